package weyl

import (
	"context"
	"fmt"
	"math/big"
	"slices"

	"pbwkit/pbw"
	"pbwkit/pbw/formula"
	"pbwkit/pbw/internal/dmodule"
	"pbwkit/pbw/internal/engine"
	"pbwkit/pbw/internal/fault"
	"pbwkit/pbw/module"
)

// GKZ returns the hypergeometric module of Gelfand, Kapranov and Zelevinsky. The matrix a has a column for each x of r,
// and beta a constant of r for each row. The relations are ∂^u - ∂^v for a·u = a·v, and Σ_j a_ij·x_j·∂_j - beta_i.
func GKZ(ctx context.Context, r *pbw.Algebra, a [][]int, beta []pbw.Poly) (m *module.Module, err error) {
	defer fault.Catch(&err)
	c := chartOf(ctx, r)
	if len(beta) != len(a) {
		refuse("the matrix has %d rows, and each needs one parameter, but there are %d", len(a), len(beta))
	}
	var eulers []engine.Poly
	for i, row := range a {
		if len(row) != len(c.pairs) {
			refuse("the matrix needs a column for each x, %s, and has %d", listed(c.names[:len(c.pairs)]), len(row))
		}
		if beta[i].Algebra() != r || !beta[i].IsConstant() {
			refuse("a parameter is a constant of the ring, and %.100s is none", beta[i])
		}
		shift := c.own.Negative(c.constant(beta[i].Formula()))
		eulers = append(eulers, c.own.Engine.Sum([]engine.Poly{c.own.Euler(c.weight(row)), shift}))
	}
	return module.Coker(c.matrix(1, slices.Concat(c.toric(a), engine.Column(eulers)))), nil
}

// toric returns the relations among the monomials t^a that the columns name, in the ∂. They have integer coefficients.
// A negative exponent is one of the inverse u of the product of the t.
func (c chart) toric(a [][]int) []engine.Vec {
	n := len(c.pairs)
	torus, names := []string{"u"}, make([]string, n)
	product := []formula.Formula{formula.Name("u")}
	for i := range a {
		torus = append(torus, fmt.Sprint("t", i))
		product = append(product, formula.Name(torus[i+1]))
	}
	var graph []formula.Formula
	needsInverse := false
	for j := range names {
		names[j] = fmt.Sprint("d", j)
		depth := 0
		for _, row := range a {
			depth = max(depth, -row[j])
		}
		factors := []formula.Formula{formula.Power(product[0], depth)}
		for i, row := range a {
			factors = append(factors, formula.Power(product[i+1], row[j]+depth))
		}
		graph = append(graph, formula.Sum(formula.Name(names[j]), formula.Neg(formula.Product(factors...))))
		needsInverse = needsInverse || depth > 0
	}
	if needsInverse {
		graph = append(graph, formula.Sum(formula.Product(product...), formula.Int(big.NewInt(-1))))
	}

	both := must(pbw.New(c.ctx, pbw.Definition{Variables: slices.Concat(torus, names)}))
	rows := make([][]pbw.Poly, len(graph))
	for k, f := range graph {
		rows[k] = []pbw.Poly{must(both.Eval(c.ctx, f))}
	}
	ideal := must(pbw.Eliminate(c.ctx, must(both.Matrix(rows)), torus...))
	own := newChart(c.ctx, both, dmodule.New(c.own.Coefficients, 0, len(torus)+n), nil, both.Variables()...)
	return c.own.Substituted(
		c.ctx,
		own.rows(ideal),
		slices.Concat(make([]engine.Poly, len(torus)), c.own.Variables()[n:]),
	)
}
