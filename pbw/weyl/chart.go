package weyl

import (
	"context"
	"slices"

	"pbwkit/pbw"
	"pbwkit/pbw/formula"
	"pbwkit/pbw/internal/arith"
	"pbwkit/pbw/internal/dmodule"
	"pbwkit/pbw/internal/element"
	"pbwkit/pbw/internal/engine"
	"pbwkit/pbw/internal/expr"
	"pbwkit/pbw/internal/mono"
	"pbwkit/pbw/module"
)

// A chart identifies a user's algebra with one of package dmodule. For an opposite algebra that is the transposition.
type chart struct {
	ctx   context.Context
	user  *pbw.Algebra
	own   *dmodule.Algebra
	pairs []pair
	// The user's variable with names[v] is scales[v] times the own variable v.
	names  []string
	scales []engine.Poly
}

func domainOf(r *pbw.Algebra) arith.Domain { return arith.Handle(r.Coefficients()).Domain() }

// chartOf takes a Weyl algebra.
func chartOf(ctx context.Context, r *pbw.Algebra) chart {
	pairs := pairsOf(ctx, r)
	return newChart(ctx, r, dmodule.New(domainOf(r), len(pairs), 0), pairs)
}

// newChart takes an own algebra whose variables are those of the pairs, and then some others.
func newChart(ctx context.Context, user *pbw.Algebra, own *dmodule.Algebra, pairs []pair, others ...string) chart {
	c := chart{ctx: ctx, user: user, own: own, pairs: pairs}
	c.names = slices.Concat(make([]string, 2*len(pairs)), others)
	c.scales = slices.Repeat([]engine.Poly{own.One()}, len(c.names))
	for i, p := range pairs {
		d := len(pairs) + i
		c.names[i] = p.x
		c.names[d] = p.d
		c.scales[d] = c.constant(p.c)
		if user.IsOpposite() {
			c.scales[d] = own.Negative(c.scales[d])
		}
	}
	return c
}

func (c chart) elements() element.Ring {
	return element.Ring{Engine: c.own.Engine, Coefficients: c.own.Coefficients, Variables: c.names}
}

func (c chart) constant(f formula.Formula) engine.Poly {
	return must(expr.Eval[engine.Poly](constants{c.ctx, c.elements()}, f))
}

// rows takes a matrix over the user's algebra.
func (c chart) rows(a pbw.Matrix) []engine.Vec {
	// The exponents first stand as they are, in any algebra with as many variables.
	rows := make([]engine.Vec, a.Rows())
	for i := range rows {
		for col, p := range a.Row(i) {
			var terms []engine.Poly
			for coefficient, exponents := range p.All() {
				exps := c.own.Exponents()
				for v, e := range exponents {
					exps[v] = int32(e)
				}
				terms = append(terms, c.own.Engine.Term(c.constant(coefficient.Formula()), exps))
			}
			rows[i] = append(rows[i], engine.Single(col, c.own.Engine.Sum(terms))...)
		}
	}
	var images []engine.Poly
	for _, name := range c.user.Variables() {
		v := slices.Index(c.names, name)
		images = append(images, c.own.Engine.Scale(c.scales[v], c.own.Variable(v)))
	}
	return c.own.Substituted(c.ctx, rows, images)
}

func (c chart) coker(a pbw.Matrix) dmodule.Module { return c.own.Coker(a.Cols(), c.rows(a)) }

// open returns a module over a Weyl algebra, with its chart.
func open(ctx context.Context, m *module.Module) (chart, dmodule.Module) {
	if m == nil {
		refuse("the module is nil")
	}
	must(0, m.Present(ctx))
	c := chartOf(ctx, m.Algebra())
	return c, c.coker(m.Relations())
}

// matrix is the converse of rows.
func (c chart) matrix(cols int, rows []engine.Vec) pbw.Matrix {
	images := c.own.Variables()
	for v, scale := range c.scales {
		inverse, _ := c.own.Engine.Inv(scale)
		images[v] = c.own.Engine.Scale(inverse, images[v])
	}
	var entries []pbw.Entry
	for i, row := range c.own.Substituted(c.ctx, rows, images) {
		for _, entry := range row {
			value := must(c.user.Eval(c.ctx, c.elements().Formula(entry.Poly)))
			entries = append(entries, pbw.Entry{Row: i, Col: entry.Col, Value: value})
		}
	}
	return must(c.user.Sparse(len(rows), cols, entries))
}

// function takes a polynomial in the x.
func (c chart) function(f pbw.Poly) engine.Poly {
	p := c.rows(f.Matrix())[0].At(0)
	for _, v := range engine.Support(p) {
		if v >= len(c.pairs) {
			refuse("expected a polynomial in the x alone, and %.100s has the derivative %s", f, c.names[v])
		}
	}
	return p
}

// weight checks one.
func (c chart) weight(w []int) []int64 {
	if len(w) != len(c.pairs) {
		refuse("the weight needs an entry for each x, %s, and has %d", listed(c.names[:len(c.pairs)]), len(w))
	}
	weight := make([]int64, len(w))
	for i, entry := range w {
		if entry < -mono.MaxWeight || entry > mono.MaxWeight {
			refuse("%w: a weight is at most %d in size", pbw.ErrLimit, mono.MaxWeight)
		}
		weight[i] = int64(entry)
	}
	return weight
}

// constants evaluates the formulas of coefficients.
type constants struct {
	ctx context.Context
	element.Ring
}

func (t constants) Integer(n arith.Int) (engine.Poly, error)     { return t.Ring.Integer(n), nil }
func (t constants) Name(name string) (engine.Poly, error)        { return t.Named(name) }
func (t constants) Sum(terms []engine.Poly) (engine.Poly, error) { return t.Ring.Sum(terms), nil }
func (t constants) Mul(p, q engine.Poly) (engine.Poly, error)    { return t.Scale(p, q), nil }
func (t constants) Inv(p engine.Poly) (engine.Poly, error)       { return t.Inverse(p) }

func (t constants) Pow(p engine.Poly, n int64) (engine.Poly, error) {
	return t.Ring.Pow(t.ctx, p, n), nil
}
