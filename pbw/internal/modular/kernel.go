package modular

import (
	"pbwkit/pbw/internal/groebner"
	"pbwkit/pbw/internal/linalg"
	"pbwkit/pbw/internal/product"
)

// The cofactors in the tags can swell to thousands of digits where the reduced basis has dozens.
// The rows [a | I] and the known ones span a kernel K: the [g | x] with g - x·a in the known span.
//
// Hypothesis: G has the leading terms of the basis of K modulo a prime p, or those of them in the tags.
//             The known rows are a basis that keeps its terms modulo p, so the quotient by K has no p-torsion.
// Check:      InKernel: G lies in K.
// Conclusion: G is a Gröbner basis of K, or of its part in the tags.
//
// For if an element of K had a nonzero remainder by G, a primitive multiple of that
// would be, modulo p, a nonzero element of the image of K with no reducible term.

// LiftKernel solves a problem whose goal is Syzygies or Cofactors, unless the next prime is unlucky.
func LiftKernel(
	space *product.Space[Rat], p groebner.Problem[Rat], primes *Primes, door Door,
) (rows []Row[Rat], ok bool) {
	firstWanted := 0
	if p.Goal == groebner.Syzygies {
		firstWanted = p.Rank - p.Tags
	}
	whole := p
	whole.Tags = 0
	whole.Goal = groebner.Basis
	lifter := liftTrace(newTrace(space, whole, Source[Rat](primes)), primes, func(run *groebner.F4[uint32]) []Row[uint32] {
		return run.ReducedFrom(firstWanted)
	})
	return certify(door, claim[[]Row[Rat]]{
		guess: lifter.guess,
		conditions: func(rows []Row[Rat]) []condition {
			return []condition{{InKernel, func() bool { return liesInKernel(space, p, rows) }}}
		},
	})
}

// liesInKernel reports whether each row is the combination that its tags name, modulo the known span.
func liesInKernel[E any](space *product.Space[E], p groebner.Problem[E], rows []Row[E]) bool {
	minusOne := space.Ring.Neg(space.Ring.One())
	negatives := make([]*product.Multiples[E], p.Rank) // by tag
	for i, row := range p.Rows {
		negatives[p.Rank-p.Tags+i] = &product.Multiples[E]{Row: space.Rows.Scale(minusOne, row)}
	}
	negative := func(comp int32) *product.Multiples[E] { return negatives[comp] }
	differences := make([]Row[E], len(rows))
	space.Each(len(rows), 1, func(w *product.Worker[E], i int) {
		differences[i] = w.Apply(rows[i], rows[i], negative)
	})
	return linalg.NonzeroAt(groebner.NormalFormsByMatrix(space, p.Setting, p.Known, differences)) == nil
}
