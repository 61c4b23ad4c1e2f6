package audit

import (
	"math/big"
	"slices"

	"pbwkit/pbw/internal/groebner"
	"pbwkit/pbw/internal/mono"
	"pbwkit/pbw/internal/strategy"
)

// The claimed rows are a Gröbner basis of some J ⊇ I. Either of two findings shows that J = I:
// elements of I whose leading terms divide all of theirs, or, in any order, elements
// of I that leave no more standard terms than they do, where those are finitely many.

func (t trial[E]) liesInSpan(working mono.Order) Verdict {
	t.Homogenise = !strategy.ComparesByDegree(t.Order, t.Weights)
	searches := t.searches(t.coversLeads)
	if t.Homogenise && t.space.Ring.IsField() {
		if dim := t.countOutside(t.claimed); dim != nil {
			searches = append(searches, t.forDimension(working, dim))
		}
	}
	return t.pursue(searches...)
}

func (t trial[E]) coversLeads(run *groebner.Buchberger[E]) func() bool {
	missing := t.claimed
	return func() bool {
		for len(missing) > 0 && run.DividesLead(missing[0]) {
			missing = missing[1:]
		}
		return len(missing) == 0
	}
}

func (t trial[E]) forDimension(working mono.Order, dim *big.Int) search[E] {
	p := t.Problem
	p.Order = &mono.ModuleOrder{Monomials: working}
	p.Homogenise = false
	p.Rows = groebner.Reordered(t.space.Table, p.Order, slices.Concat(p.Known, p.Rows))
	p.Known = nil
	run := groebner.NewBuchberger(t.space, p)
	return search[E]{run, func() bool {
		left := t.countOutside(run.Elements())
		return left != nil && left.Cmp(dim) <= 0
	}}
}

// countOutside returns the number of terms that the rows do not reduce, or nil if that is infinite.
func (t trial[E]) countOutside(rows []Row[E]) *big.Int {
	return groebner.LeadsOf(t.space.Table, t.Rank, rows).Count(t.space.Ctx, t.space.Vars)
}
