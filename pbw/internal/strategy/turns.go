package strategy

import (
	"context"
	"slices"

	"pbwkit/pbw/internal/groebner"
	"pbwkit/pbw/internal/mono"
	"pbwkit/pbw/internal/product"
	"pbwkit/pbw/internal/work"
)

// Under an order that does not compare by degree, a basis with a finite-dimensional
// cokernel is often best found in the working order, and converted by linear algebra.
// The working order is seldom the harder one, but may be, so the two take turns.

// mayBeConverted rules out commutative equations that are too few or vanish
// on an axis, and Weyl pairs, which have no small modules.
func (j job[E]) mayBeConverted() bool {
	if !j.Homogenise || j.space.ActsOnCoefficients() {
		return false
	}
	if j.space.IsCommutative() {
		rows := slices.Concat(j.Known, j.Rows)
		return len(rows) >= j.space.Vars && !groebner.VanishOnAnAxis(j.space.Table, j.Rank, j.space.Vars, rows)
	}
	return j.space.WeylPairs() == 0
}

func (j job[E]) byTurns() groebner.Result[E] {
	ctx, working := j.space.Ctx, j.inWorkingOrder()
	var result, inWorking groebner.Result[E]
	ownRun, workingRun := j.inTurns(&result), working.inTurns(&inWorking)
	defer j.space.Begin(ctx)
	defer ownRun.Stop()
	defer workingRun.Stop()
	for {
		if ownRun.Take(j.policy.OwnTurn) {
			return result
		}
		if workingRun.Take(j.policy.WorkingTurn) {
			break
		}
	}
	dim := groebner.LeadsOf(j.space.Table, j.Rank, inWorking.Rows).Count(ctx, j.space.Vars)
	if dim == nil || !dim.IsInt64() || dim.Int64() > j.policy.LargestConverted {
		ownRun.Take(unlimited)
		return result
	}
	ownRun.Stop()
	j.space.Begin(ctx)
	from := groebner.Finite[E]{Setting: working.Setting, Basis: inWorking.Rows, Dim: int(dim.Int64())}
	converted := methodsOf[E]().convert(j, from)
	j.policy.Taken(ByConversion)
	return groebner.Result[E]{Rows: converted}
}

// unlimited is a budget that no job spends.
const unlimited = 1 << 62

// inWorkingOrder returns the same span, in a space of its own. The known rows are no basis there.
func (j job[E]) inWorkingOrder() job[E] {
	ctx := j.space.Ctx
	j.space = product.NewSpace(j.space.Rules, j.space.Table)
	j.space.Begin(ctx)
	j.Order = &mono.ModuleOrder{Monomials: j.working}
	j.Homogenise = false
	j.Rows = groebner.Reordered(j.space.Table, j.Order, slices.Concat(j.Known, j.Rows))
	j.Known = nil
	return j
}

// inTurns prepares to solve the job directly. Its space serves nothing else until that has ended.
func (j job[E]) inTurns(result *groebner.Result[E]) *work.Turns {
	return work.InTurns(j.space.Ctx, func(ctx context.Context) {
		j.space.Begin(ctx)
		*result = j.directly()
	})
}
