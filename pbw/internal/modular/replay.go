package modular

import (
	"pbwkit/pbw/internal/groebner"
	"pbwkit/pbw/internal/linalg"
	"pbwkit/pbw/internal/product"
)

// Most of an exact run would go into rows that reduce to zero while their entries are
// at their largest. A replay computes only the rows that were useful in an image.
//
// Hypothesis: G is computed exactly from the input, so it lies in the span I.
// Checks:     PairsVanish and KnownLeads: G is a Gröbner basis of a module that contains I.
// Conclusion: G is the reduced basis of I.
//
// The proof asks nothing of the image. Even a trace that dropped no row needs it: where
// y·x = 2^31·x·y, the image modulo 2^31 - 1 is commutative, and never queues coprime pairs.

// Replay follows, in exact arithmetic, the trace of a problem whose goal is a basis.
type Replay[E any] struct {
	trace *trace[E]
	exact *groebner.F4[E]
	next  int
}

// NewReplay runs F4 on the next image that loses no term of the problem.
func NewReplay[E any](
	space *product.Space[E], p groebner.Problem[E], images Source[E], eliminate linalg.Eliminator[E],
) *Replay[E] {
	r := &Replay[E]{trace: newTrace(space, p, images), exact: groebner.NewF4(space, p)}
	r.exact.Eliminate = eliminate
	return r
}

// Done reports whether every round is repeated.
func (r *Replay[E]) Done() bool { return r.next == len(r.trace.rounds) }

// Step repeats the next round. If that leads otherwise than in the image, it returns false, and the replay is of no use.
func (r *Replay[E]) Step() bool {
	round := r.trace.rounds[r.next]
	r.next++
	return r.exact.Repeat(round)
}

// Steps returns the work done in exact arithmetic.
func (r *Replay[E]) Steps() int64 { return r.exact.Steps() }

// Heights is [groebner.F4.Heights] of the exact run.
func (r *Replay[E]) Heights() (input, found int) { return r.exact.Heights() }

// Shrinkage returns how many times more terms the image has found on its way than its basis has.
func (r *Replay[E]) Shrinkage() int {
	return termsIn(r.trace.run.History()) / (1 + termsIn(r.trace.run.Elements()))
}

func termsIn(rows []Row[uint32]) (terms int) {
	for _, row := range rows {
		terms += row.Len()
	}
	return terms
}

// Basis returns the reduced basis after the last round, unless the image was unlucky.
func (r *Replay[E]) Basis(door Door) (basis []Row[E], ok bool) {
	return certify(door, claim[[]Row[E]]{
		guess:      func() ([]Row[E], bool) { return r.exact.Result().Rows, true },
		conditions: containsSpan(r.trace.space, r.trace.problem),
	})
}

// containsSpan returns the conditions under which reduced rows
// are a Gröbner basis of a module that contains the span of a problem.
func containsSpan[E any](space *product.Space[E], p groebner.Problem[E]) func(rows []Row[E]) []condition {
	return func(rows []Row[E]) []condition {
		return []condition{
			{KnownLeads, func() bool { return groebner.DividesLeads(space, p.Setting, rows, p.Known) }},
			{PairsVanish, func() bool { return groebner.PassesCriterion(space, p, rows) }},
		}
	}
}
