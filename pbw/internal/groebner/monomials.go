package groebner

import (
	"context"
	"slices"

	"pbwkit/pbw/internal/mono"
	"pbwkit/pbw/internal/product"
	"pbwkit/pbw/internal/work"
)

// MonomialBasis returns the reduced basis of rows that are single terms, in a polynomial
// ring over a field. Every S-polynomial is zero, so that is the terms that no other divides.
func MonomialBasis[E any](space *product.Space[E], p Problem[E]) (basis []Row[E], found bool) {
	wantsBasis := p.Goal == Basis || p.Goal == TwoSidedBasis
	if !wantsBasis || p.Tags > 0 || !space.IsCommutative() || !space.Ring.IsField() {
		return nil, false
	}
	isLong := func(row Row[E]) bool { return row.Len() > 1 }
	if slices.ContainsFunc(p.Known, isLong) || slices.ContainsFunc(p.Rows, isLong) {
		return nil, false
	}
	var terms []mono.ID
	for _, row := range slices.Concat(p.Known, p.Rows) {
		terms = append(terms, row.Cols...)
	}
	for _, t := range minimalTerms(space.Ctx, space.Table, p.Setting, terms) {
		basis = append(basis, space.Term(t))
	}
	return basis, true
}

// minimalTerms returns them in ascending order. A divisor comes before its multiples there.
func minimalTerms(ctx context.Context, table *mono.Table, s Setting, terms []mono.ID) (minimal []mono.ID) {
	slices.SortFunc(terms, func(t, u mono.ID) int { return s.Order.Compare(table, t, u) })
	terms = slices.Compact(terms)
	lists := map[int32][][]int32{}
	for _, t := range terms {
		lists[table.Comp(t)] = append(lists[table.Comp(t)], table.Exps(t))
	}
	divisors := map[int32]*mono.Divisors{}
	for comp, list := range lists {
		divisors[comp] = mono.NewDivisors(len(list[0]), list)
	}
	for _, t := range terms {
		work.Check(ctx)
		exps, comp := table.Exps(t), table.Comp(t)
		if first := divisors[comp].First(exps, func(int) bool { return true }); slices.Equal(lists[comp][first], exps) {
			minimal = append(minimal, t)
		}
	}
	return minimal
}
