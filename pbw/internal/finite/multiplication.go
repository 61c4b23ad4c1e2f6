package finite

import (
	"context"

	"pbwkit/pbw/internal/engine"
	"pbwkit/pbw/internal/linear"
	"pbwkit/pbw/internal/mono"
)

// Blocks replaces each entry g of a by the square matrix whose k-th row holds
// g times the k-th standard term. No variable may act on the coefficients.
func (m *Module) Blocks(ctx context.Context, a linear.Matrix) linear.Matrix {
	dim := m.Dim()
	linear.CheckRank(dim*len(a.Rows), dim*a.Cols)
	monomials := monomialActions{
		module:  m,
		starts:  map[engine.TermKey]int{engine.KeyOf(0, a.Ring.Exponents()): 0},
		stacked: m.scalars.Identity(ctx, dim).Rows,
	}
	// Row k of the block of an entry combines the k-th rows of the matrices of its monomials.
	var combinations []engine.Vec
	for _, p := range engine.Entries(a.Rows) {
		var combination engine.Vec
		for k := range p.Len() {
			start := monomials.start(ctx, p.Exps(k))
			combination = append(combination, engine.Entry{Col: start, Poly: m.scalars.Engine.Coefficient(p, k)})
		}
		for k := range dim {
			combinations = append(combinations, engine.Shifted([]engine.Vec{combination}, k)[0])
		}
	}
	products := m.scalars.Engine.Mul(ctx, combinations, monomials.stacked)
	rows := make([]engine.Vec, dim*len(a.Rows))
	for i, row := range a.Rows {
		for _, entry := range row {
			for k, product := range engine.Shifted(products[:dim], dim*entry.Col) {
				rows[dim*i+k] = append(rows[dim*i+k], product...)
			}
			products = products[dim:]
		}
	}
	return m.scalars.Matrix(dim*a.Cols, rows)
}

// monomialActions stacks the matrices of monomials, each from that of a divisor.
type monomialActions struct {
	module  *Module
	starts  map[engine.TermKey]int
	stacked []engine.Vec
}

// highPower is the exponent past which a power is halved, so that it costs few products.
const highPower = 32

// start returns the row at which the matrix of a monomial begins.
func (m *monomialActions) start(ctx context.Context, exps []int32) int {
	key := engine.KeyOf(0, exps)
	if start, known := m.starts[key]; known {
		return start
	}
	rows := m.matrixOf(ctx, exps)
	m.starts[key] = len(m.stacked)
	m.stacked = append(m.stacked, rows...)
	return m.starts[key]
}

func (m *monomialActions) matrixOf(ctx context.Context, exps []int32) []engine.Vec {
	first := mono.FirstVariable(exps)
	if mono.Total(exps) == 1 {
		return m.module.action(ctx, first).Rows
	}
	left := make([]int32, len(exps))
	left[first] = 1
	if exps[first] > highPower {
		left[first] = exps[first] / 2
	}
	inner := m.start(ctx, mono.Colon(make([]int32, len(exps)), exps, left))
	outer := m.start(ctx, left)
	dim := m.module.Dim()
	return m.module.scalars.Engine.Mul(ctx, m.stacked[inner:inner+dim], m.stacked[outer:outer+dim])
}
