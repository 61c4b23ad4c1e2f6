package strategy

import (
	"context"
	"slices"

	"pbwkit/pbw/internal/arith"
	"pbwkit/pbw/internal/groebner"
	"pbwkit/pbw/internal/mono"
	"pbwkit/pbw/internal/product"
	"pbwkit/pbw/internal/work"
)

// Under an order that does not compare by degree, a basis with a finite-dimensional
// cokernel is often best found in the working order, and converted by linear algebra.
// The working order is seldom the harder one, but may be, so the two get longer and longer turns.

const turnGrowth = 8

// mayBeConverted rules out too few commutative equations, and Weyl pairs, which have no small modules.
func (j job[E]) mayBeConverted() bool {
	if !j.Homogenise || j.space.ActsOnCoefficients() {
		return false
	}
	if j.space.IsCommutative() {
		return len(j.Known)+len(j.Rows) >= j.space.Vars
	}
	return !slices.ContainsFunc(j.space.Relations, func(r product.Relation[E]) bool {
		return len(r.TailExps) == 1 && mono.Total(r.TailExps[0]) == 0 && arith.IsOne(j.space.Ring, r.C)
	})
}

func (j job[E]) byTurns() groebner.Result[E] {
	working := j.inWorkingOrder()
	ownTurn, workingTurn := j.policy.OwnTurn, j.policy.WorkingTurn
	for {
		if result, finished := j.within(ownTurn); finished {
			return result
		}
		if result, finished := working.within(workingTurn); finished {
			return j.fromBasis(working.Setting, result.Rows)
		}
		ownTurn *= turnGrowth
		workingTurn *= turnGrowth
	}
}

// inWorkingOrder returns the same span. The known rows are no basis there.
func (j job[E]) inWorkingOrder() job[E] {
	j.Order = &mono.ModuleOrder{Monomials: j.working}
	j.Homogenise = false
	j.Rows = groebner.Reordered(j.space.Table, j.Order, slices.Concat(j.Known, j.Rows))
	j.Known = nil
	return j
}

// within solves the job directly, unless that takes more than a budget.
func (j job[E]) within(budget int64) (result groebner.Result[E], finished bool) {
	outer := j.space.Ctx
	defer j.space.Begin(outer)
	finished = work.Within(outer, budget, func(ctx context.Context) {
		j.space.Begin(ctx)
		result = j.directly()
	})
	return result, finished
}

// fromBasis converts a basis in another setting if its quotient is small, and otherwise starts again.
func (j job[E]) fromBasis(setting groebner.Setting, basis []Row[E]) groebner.Result[E] {
	dim := groebner.LeadsOf(j.space.Table, j.Rank, basis).Count(j.space.Ctx, j.space.Vars)
	if dim == nil || !dim.IsInt64() || dim.Int64() > j.policy.LargestConverted {
		return j.directly()
	}
	from := groebner.Finite[E]{Setting: setting, Basis: basis, Dim: int(dim.Int64())}
	converted := methodsOf[E]().convert(j, from)
	j.policy.Taken(ByConversion)
	return groebner.Result[E]{Rows: converted}
}
