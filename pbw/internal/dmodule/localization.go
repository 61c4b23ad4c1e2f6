package dmodule

import (
	"context"
	"slices"

	"pbwkit/pbw/internal/engine"
	"pbwkit/pbw/internal/linear"
)

// Localized returns m[1/f] for a polynomial that is not zero, on the generators of m divided by f^pole.
func (m Module) Localized(ctx context.Context, f engine.Poly) (localized Module, pole int64) {
	switch {
	case f.IsConstant():
		return m, 0
	case m.isPolynomials(ctx):
		return NewPowers(ctx, m.Coefficients, m.Pairs, f).Fractions(ctx)
	}
	return m.localizedOnGraph(ctx, f)
}

func (m Module) isPolynomials(ctx context.Context) bool {
	derivatives := m.Matrix(1, engine.Column(m.Variables()[m.Pairs:]))
	return m.Relations.Cols == 1 && m.Relations.Contains(ctx, derivatives) && m.Dim(ctx) >= 0
}

// localizedOnGraph is Localized without a shortcut. It puts m on the graph f·v = 1,
// and integrates over v. There v^j·e stands for e/f^(j+2) (Oaku, Takayama and Walther).
func (m Module) localizedOnGraph(ctx context.Context, f engine.Poly) (localized Module, pole int64) {
	n, cols := m.Pairs, m.Relations.Cols
	d := New(m.Coefficients, n+1, 0)
	onGraph := d.Engine.Adopt(f, samePlace)
	twist := d.Monomial(d.Exponents(n, n, 2*n+1)) // v^2·∂v
	images := make([]engine.Poly, 2*n)
	for i := range n {
		images[i] = d.X(i)
		images[n+i] = d.minus(d.D(i), d.Product(ctx, d.Engine.Derivative(onGraph, i), twist))
	}
	graph := d.Scalar(cols, d.minus(d.One(), d.Product(ctx, onGraph, d.X(n))))
	rows := slices.Concat(d.Substituted(ctx, m.Relations.Rows, images), graph.Rows)

	w := make([]int64, n+1)
	w[n] = 1
	filtered := d.Coker(cols, rows).Transformed(ctx, []int{n}).Filter(ctx, w)
	var top int64
	for _, root := range filtered.roots(ctx) {
		top = max(top, root)
	}
	kept := window{0, top}
	rows = filtered.slicing([]int{n}).relations(ctx, filtered, []window{kept}).rows

	// The relation f·v = 1 writes each v^j·e as a multiple of v^top·e.
	var multiples []engine.Vec
	for _, term := range derivativesIn([]window{kept}, w[n:], filtered.shifts) {
		multiples = append(multiples, engine.Single(term.generator, m.Engine.Pow(ctx, f, top-int64(term.exps[0]))))
	}
	return m.Coker(cols, engine.Nonzero(m.Engine.Mul(ctx, rows, multiples))), top + 2
}

// DeRham returns the dimensions of the cohomology of the complement of f = 0, from H^0 on, for an f that is not zero.
// The variables that f lacks are a factor without cohomology.
func (d *Algebra) DeRham(ctx context.Context, f engine.Poly) []int {
	dims := make([]int, d.Pairs+1)
	support := engine.Support(f)
	if len(support) == 0 {
		dims[0] = 1
		return dims
	}
	pairs := len(support)
	f = New(d.Coefficients, pairs, 0).Engine.Adopt(f, func(v int) int { return slices.Index(support, v) })
	fractions, _ := NewPowers(ctx, d.Coefficients, pairs, f).Fractions(ctx)
	copy(dims, fractions.Transformed(ctx, linear.UpTo(pairs)).AtOrigin(ctx, linear.UpTo(pairs+1)))
	slices.Reverse(dims[:pairs+1])
	return dims
}
