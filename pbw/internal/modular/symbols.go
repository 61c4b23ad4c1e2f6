package modular

import (
	"slices"

	"pbwkit/pbw/internal/groebner"
	"pbwkit/pbw/internal/mono"
	"pbwkit/pbw/internal/product"
)

// The elements E of a replay lead cofinitely only in its last rounds, when their coefficients are longest. Their
// symbols, the parts of highest degree, often span a cofinite module many rounds earlier, and that shows modulo p.
//
// Hypothesis: the order compares by degree. G is a basis of some J ⊇ I, and leads as the basis of I modulo p does.
//             E has an image, and T is the span of the symbols of E modulo p, over the graded algebra.
// Check:      FinitelyMissing: the leading terms of T are all but finitely many of those of G.
// Conclusion: J = I.
//
// For let T and the symbols of J have the same dimension in each degree past d. Take a basis of I modulo p up to
// degree d, and preimages in I, of degree at most D. For each degree from there to D take multiples of E whose symbols
// are a basis of T. All these lie in I and are independent modulo p, and they are as many as J has dimensions up to D.
//
// With n Weyl pairs in the algebra it is enough that the missing terms have dimension below n. They bound the growth
// of J/I, and by Bernstein's inequality no module but zero grows so slowly in characteristic 0.

// missFew reports whether the exact elements, or else their symbols, lack few enough of the leading terms of the image.
func missFew[E any](t *trace[E], exact []Row[E]) bool {
	if missFinitelyMany(t, exact) {
		return true
	}
	if t.problem.Homogenise {
		return false
	}
	found, ok := symbolLeads(t, exact)
	all := groebner.LeadsOf(t.space.Table, t.problem.Rank, t.run.Elements())
	if !ok || !all.Contain(found) {
		return false
	}
	leastDim := 1
	if t.space.Ring.Characteristic().Sign() == 0 {
		leastDim = max(1, t.space.WeylPairs())
	}
	return found.MissingDim(t.space.Ctx, all, t.space.Vars) < leastDim
}

// symbolLeads returns the leading terms of T.
func symbolLeads[E any](t *trace[E], exact []Row[E]) (leads mono.Ideals, ok bool) {
	table, weights := t.space.Table, t.problem.Weights
	degree := func(term mono.ID) int64 { return mono.Weigh(weights, table.Exps(term)) }
	// Monic rows over a number field may have no image, although their symbols have.
	if _, ok := t.image.thinnedRows(exact); !ok {
		return nil, false
	}
	tops := make([]Row[E], len(exact))
	for i, row := range exact {
		for k, term := range row.Cols {
			if degree(term) == degree(row.Cols[0]) {
				tops[i].Append(term, row.Coefs[k])
			}
		}
	}
	symbols, ok := t.image.thinnedRows(tops)
	if !ok {
		return nil, false
	}
	space := product.NewSpace(t.run.Rules.Graded(weights), table)
	space.Begin(t.space.Ctx)
	setting := groebner.Setting{Rank: t.problem.Rank, Order: t.problem.Order, Weights: weights}
	symbols = slices.DeleteFunc(symbols, func(row Row[uint32]) bool { return row.Len() == 0 })
	run := groebner.NewF4(space, groebner.Problem[uint32]{
		Setting: setting, Rows: groebner.Reordered(table, setting.Order, symbols),
	})
	for !run.Done() {
		run.Step()
	}
	return groebner.LeadsOf(table, setting.Rank, run.Elements()), true
}
