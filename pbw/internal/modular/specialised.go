package modular

import (
	"context"
	"slices"

	"pbwkit/pbw/internal/groebner"
	"pbwkit/pbw/internal/linalg"
	"pbwkit/pbw/internal/product"
	"pbwkit/pbw/internal/work"
)

// The claims of this package over a field K with parameters or algebraic numbers.
//
// An image is then a map onto GF(p) from a local subring O of K: the elements whose denominators do not
// vanish at a point, or at a root. The proofs over QQ carry over with O for the integers prime to p. They
// use that a minor with a nonzero image is nonzero, and that division by units of O stays in O. That of a
// kernel also takes a primitive multiple, which exists in any valuation ring that dominates O (Chevalley).
// Its residue field may be larger than GF(p), but a Gröbner basis stays one over a larger field.

// SpecialisedEchelon is [linalg.Eliminate] for nonzero rows of a width, unless an image is unlucky.
//
// Hypothesis: B is in reduced echelon form, and has as many rows as are independent in an image.
// Check:      RowsVanish: B spans at least what the rows do.
// Conclusion: B is the echelon form, and the rows that are independent in the image span the same.
//
// Those need not be the first that do. If that matters, IndependentFirst is checked too, as in [LiftEchelon].
func SpecialisedEchelon[E any](
	space *product.Space[E], rows []Row[E], width int, images Specialiser[E], needsFirst bool, door Door,
) (basis []Row[E], independent []int, ok bool) {
	basis, ok = certify(door, claim[[]Row[E]]{
		guess: func() (basis []Row[E], ok bool) {
			basis, independent, ok = images.guessEchelon(space.Ctx, rows, width)
			return basis, ok
		},
		conditions: func(basis []Row[E]) []condition {
			return []condition{
				{IndependentFirst, func() bool { return !needsFirst || isInitialSegment(independent) }},
				{RowsVanish, func() bool { return allVanish(space, basis, rows, width) }},
			}
		},
	})
	if !ok {
		return nil, nil, false
	}
	return basis, independent, true
}

func allVanish[E any](space *product.Space[E], echelon, rows []Row[E], width int) bool {
	pivots := make([]Row[E], width)
	for _, row := range echelon {
		pivots[row.Cols[0]] = row
	}
	rests := slices.Clone(rows)
	space.Rows.NewSolver().NewTriangle(space.Ctx, pivots).Reduce(rests, linalg.Normalized)
	return linalg.NonzeroAt(rests) == nil
}

// pendingGuess is one that goes on for a budget at a time.
type pendingGuess[E any] struct {
	turns       *work.Turns
	given       int64
	rows        []Row[E]
	over, found bool
}

// fill guesses the rows that extract takes from the run of a trace.
func (g *pendingGuess[E]) fill(ctx context.Context, t *trace[E], images Specialiser[E], extract extractor) {
	repeat := func(ctx context.Context, image Image[E]) outcome { return t.repeat(ctx, image, extract) }
	g.rows, g.found = images.guessRows(ctx, leadsOf(extract(t.run)), repeat)
}

// within goes on until the work in all has reached a budget. It returns a guess only once.
func (g *pendingGuess[E]) within(budget int64) ([]Row[E], bool) {
	if g.over || budget <= g.given {
		return nil, false
	}
	g.over = g.turns.Take(budget - g.given)
	g.given = budget
	return g.rows, g.found
}

// SpecialisedBasis is a [BasisLift] over such a field. The caller must call Stop.
type SpecialisedBasis[E any] struct {
	replay *Replay[E]
	guess  *pendingGuess[E]
}

// NewSpecialisedBasis does no work yet.
func NewSpecialisedBasis[E any](replay *Replay[E], images Specialiser[E]) *SpecialisedBasis[E] {
	extract := func(run *groebner.F4[uint32]) []Row[uint32] { return run.Result().Rows }
	g := &pendingGuess[E]{}
	g.turns = work.InTurns(replay.trace.space.Ctx, func(ctx context.Context) {
		g.fill(ctx, replay.trace, images, extract)
	})
	return &SpecialisedBasis[E]{replay, g}
}

// Basis is [BasisLift.Basis].
func (l *SpecialisedBasis[E]) Basis(door Door, budget int64) (basis []Row[E], ok bool) {
	if l.guess.over {
		return nil, false
	}
	t := l.replay.trace
	return certify(door, claim[[]Row[E]]{
		premises:   l.replay.allowsLifting(),
		guess:      func() ([]Row[E], bool) { return l.guess.within(budget) },
		conditions: containsSpan(t.space, t.problem),
	})
}

// Stop abandons the guess.
func (l *SpecialisedBasis[E]) Stop() { l.guess.turns.Stop() }

// SpecialisedKernel is [LiftKernel] over such a field, a budget at a time. The caller must call Stop.
type SpecialisedKernel[E any] struct {
	space   *product.Space[E]
	problem groebner.Problem[E]
	guess   *pendingGuess[E]
}

// NewSpecialisedKernel prepares the trace too, which is part of the work.
func NewSpecialisedKernel[E any](
	space *product.Space[E], p groebner.Problem[E], first Source[E], images Specialiser[E],
) *SpecialisedKernel[E] {
	firstWanted := 0
	if p.Goal == groebner.Syzygies {
		firstWanted = p.Rank - p.Tags
	}
	whole := p
	whole.Tags = 0
	whole.Goal = groebner.Basis
	extract := func(run *groebner.F4[uint32]) []Row[uint32] { return run.ReducedFrom(firstWanted) }
	g := &pendingGuess[E]{}
	g.turns = work.InTurns(space.Ctx, func(ctx context.Context) {
		own := product.NewSpace(space.Rules, space.Table)
		own.Begin(ctx)
		g.fill(ctx, newTrace(own, whole, first), images, extract)
	})
	return &SpecialisedKernel[E]{space, p, g}
}

// Rows works until it has the result, or its work in all has reached a budget.
func (k *SpecialisedKernel[E]) Rows(door Door, budget int64) (rows []Row[E], ok bool) {
	return certify(door, claim[[]Row[E]]{
		guess: func() ([]Row[E], bool) { return k.guess.within(budget) },
		conditions: func(rows []Row[E]) []condition {
			return []condition{{InKernel, func() bool { return liesInKernel(k.space, k.problem, rows) }}}
		},
	})
}

// Stop abandons the guess.
func (k *SpecialisedKernel[E]) Stop() { k.guess.turns.Stop() }

// Detours returns how many elements the image found that its basis does
// without. If none, no coefficient of the replay is much longer than those of the result.
func (r *Replay[E]) Detours() int {
	return len(r.trace.run.History()) - len(r.trace.run.Elements())
}
