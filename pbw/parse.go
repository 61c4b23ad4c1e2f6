package pbw

import (
	"context"

	"pbwkit/pbw/formula"
	"pbwkit/pbw/internal/arith"
	"pbwkit/pbw/internal/engine"
	"pbwkit/pbw/internal/expr"
	"pbwkit/pbw/internal/fault"
)

// Parse reads an element: numbers, variables and parameters with + - * / ^ and
// parentheses. Decimals are exact, f/c is (1/c)*f, and [f, g] is f*g - g*f.
// A number such as 2e3 is refused as ambiguous where e, e3 or e_3 is a name.
func (r *Algebra) Parse(ctx context.Context, text string) (p Poly, err error) {
	defer fault.Catch(&err)
	r.check()
	return r.Eval(ctx, must(expr.Parse(text, r.elements().HasName)))
}

// Eval returns the value of a formula in the variables and parameters of r.
func (r *Algebra) Eval(ctx context.Context, f formula.Formula) (p Poly, err error) {
	defer fault.Catch(&err)
	r.check()
	return expr.Eval[Poly](reader{r, ctx}, f)
}

// ParseMatrix reads a list of rows, "[[x, 1], [0, y]]", or a flat list, which is one column.
func (r *Algebra) ParseMatrix(ctx context.Context, text string) (a Matrix, err error) {
	defer fault.Catch(&err)
	r.check()
	var rows [][]Poly
	for _, formulas := range must(expr.ParseMatrix(text, r.elements().HasName)) {
		row := make([]Poly, len(formulas))
		for j, f := range formulas {
			row[j] = must(r.Eval(ctx, f))
		}
		rows = append(rows, row)
	}
	return r.Matrix(rows)
}

// Import moves a matrix from another algebra to r, matching variables and
// parameters by name. Each standard monomial is multiplied out in r as it is written.
func (r *Algebra) Import(ctx context.Context, a Matrix) (imported Matrix, err error) {
	defer fault.Catch(&err)
	r.check()
	if a.r.check(); a.r == r {
		return a, nil
	}
	sameCoefficients := a.r.coefficients.Equal(r.coefficients)
	move := func(p engine.Poly) Poly {
		if a.r.core == r.core {
			return Poly{r: r, num: p}
		}
		if p.IsConstant() && sameCoefficients {
			return Poly{r: r, num: r.engine.Adopt(p, samePlace)}
		}
		return must(r.global.Eval(ctx, a.r.formula(p)))
	}
	imported = r.entered(ctx, a.cols, engine.Mapped(a.rows, func(p engine.Poly) engine.Poly { return move(p).num }))
	if a.den.Len() == 0 {
		return imported, nil
	}
	return imported.LeftScale(ctx, must(r.poly(move(a.den).num).Inv(ctx)))
}

// reader evaluates expressions in an algebra.
type reader struct {
	r   *Algebra
	ctx context.Context
}

func (t reader) Integer(n arith.Int) (Poly, error) { return t.r.poly(t.r.engine.Integer(n)), nil }
func (t reader) Name(name string) (Poly, error)    { return t.r.Var(name) }
func (t reader) Sum(terms []Poly) (Poly, error)    { return t.r.sum(terms), nil }
func (t reader) Neg(p Poly) Poly                   { return t.r.sum([]Poly{p.negatedTerms()}) }
func (t reader) Mul(p, q Poly) (Poly, error)       { return p.Mul(t.ctx, q) }
func (t reader) Inv(p Poly) (Poly, error)          { return p.Inv(t.ctx) }
func (t reader) Pow(p Poly, n int64) (Poly, error) { return p.Pow(t.ctx, int(n)) }
