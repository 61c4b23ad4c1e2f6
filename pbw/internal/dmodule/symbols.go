package dmodule

import (
	"context"
	"math/big"
	"slices"

	"pbwkit/pbw/internal/linear"
	"pbwkit/pbw/internal/mono"
)

// Symbols returns the graded module for the order of operators, over the polynomials in the x and the symbols of the ∂.
func (m Module) Symbols(ctx context.Context) Module {
	f := m.filterBy(ctx, m.operatorOrders())
	polynomials := ranked(f.Coefficients, 0, f.Weights, f.ranking)
	return polynomials.withBasis(ctx, f.Relations.Cols, f.initialForms())
}

func (d *Algebra) operatorOrders() []int64 {
	return slices.Concat(make([]int64, d.Pairs), mono.Ones(d.Pairs))
}

// Rank returns the dimension once all polynomials in the x are inverted, or nil if that is infinite. It is that
// of the symbols. Under an order that looks at the x last, their leading terms stay leading when the x are units.
func (m Module) Rank(ctx context.Context) *big.Int {
	symbols, cols := m.Symbols(ctx), m.Relations.Cols
	inSymbols := mono.RevLex(m.Pairs, m.Pairs).Under(m.operatorOrders())
	order := &mono.ModuleOrder{Monomials: slices.Concat(inSymbols, m.Working)}
	for _, col := range linear.UpTo(cols) {
		order.Blocks = append(order.Blocks, int32(col))
	}
	leads := leadsOf(symbols.Ring.Basis(ctx, order, cols, symbols.Relations.Rows), cols, order)
	for _, ideal := range leads {
		for k, lead := range ideal {
			ideal[k] = lead[m.Pairs:]
		}
	}
	return leads.Count(ctx, m.Pairs)
}
