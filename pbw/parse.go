package pbw

import (
	"context"

	"pbwkit/pbw/formula"
	"pbwkit/pbw/internal/arith"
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
	return expr.Eval[Poly](reader{r: r, ctx: ctx}, f)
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

// reader evaluates expressions in an algebra.
type reader struct {
	r      *Algebra
	ctx    context.Context
	values map[string]Poly // of the names that do not stand for themselves
}

func (t reader) Name(name string) (Poly, error) {
	if p, found := t.values[name]; found {
		return p, nil
	}
	return t.r.Var(name)
}

func (t reader) Integer(n arith.Int) (Poly, error) { return t.r.poly(t.r.engine.Integer(n)), nil }
func (t reader) Sum(terms []Poly) (Poly, error)    { return t.r.sum(terms), nil }
func (t reader) Neg(p Poly) Poly                   { return t.r.sum([]Poly{p.negatedTerms()}) }
func (t reader) Mul(p, q Poly) (Poly, error)       { return p.Mul(t.ctx, q) }
func (t reader) Inv(p Poly) (Poly, error)          { return p.Inv(t.ctx) }
func (t reader) InvUnit(p Poly) (Poly, error)      { return p.Pow(t.ctx, -1) }
func (t reader) Pow(p Poly, n int64) (Poly, error) { return p.Pow(t.ctx, int(n)) }
