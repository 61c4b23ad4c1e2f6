package groebner

import (
	"slices"

	"pbwkit/pbw/internal/arith"
	"pbwkit/pbw/internal/product"
)

// Over QQ the cofactors in the tags can swell to thousands of digits where the
// reduced basis has dozens. That basis is then lifted from many primes.
//
// The rows [a | I] and the known ones span a kernel K: the [g | x] with g - x·a
// in the known span. This makes the proof short. Multiplication shows that the
// lifted rows lie in K, and they lead as the basis of K modulo a prime p does.
// Had an element of K a nonzero remainder by them, a primitive multiple of it
// would be, modulo p, an element of K with no reducible term. So there is none.

// solveTagged computes exactly while that stays cheap.
func (p rational) solveTagged() Result[arith.Rat] {
	f := newF4(p.space, p.Problem)
	for f.peek() != nil && !f.swollen {
		f.reduce(f.nextRound(false))
	}
	if f.peek() == nil {
		return f.result()
	}
	p.reportSwelling()
	whole, wanted := p, p.isTag
	if whole.Tags, whole.Goal = 0, Basis; p.Goal == Cofactors {
		wanted = func(int32) bool { return true }
	}
	for primes := arith.NewPrimes(); ; {
		lifter := whole.newLifter(primes, func(f *f4[uint32]) []Row[uint32] {
			return f.reduceTails(f.minimal(func(e *element[uint32]) bool { return wanted(e.comp) }))
		})
		for !lifter.stuck() {
			if rows, ok := lifter.advance(); ok && p.holdsKernel(rows) {
				return Result[arith.Rat]{Rows: rows}
			}
		}
	}
}

// holdsKernel reports whether each row is the combination that its tags name, modulo the known span.
func (p rational) holdsKernel(rows []Row[arith.Rat]) bool {
	negatives := make([]*product.Multiples[arith.Rat], p.Rank)
	for i, row := range p.Rows {
		negatives[p.Rank-p.Tags+i] = &product.Multiples[arith.Rat]{Row: p.space.Rows.Scale(arith.Whole(arith.NewInt(-1)), row)}
	}
	rests := make([]Row[arith.Rat], len(rows))
	p.space.Each(len(rows), 1, func(w *product.Worker[arith.Rat], i int) {
		rests[i] = w.Apply(rows[i], rows[i], func(comp int32) *product.Multiples[arith.Rat] { return negatives[comp] })
	})
	return !slices.ContainsFunc(NormalForms(p.space, p.Setting, p.Known, rests), func(rest Row[arith.Rat]) bool { return rest.Len() > 0 })
}
