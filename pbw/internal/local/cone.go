package local

import (
	"context"
	"slices"

	"pbwkit/pbw/internal/engine"
	"pbwkit/pbw/internal/fault"
	"pbwkit/pbw/internal/groebner"
	"pbwkit/pbw/internal/linear"
	"pbwkit/pbw/internal/mono"
)

// A module has the dimension and the length of its tangent cone, the sum of the m^k·M/m^(k+1)·M, and so of the terms
// that do not lead under a local order. That needs variables that generate m. Away from the origin there are none,
// so each generator g that is no variable gets a new one, y, with the relation y - g.

// A chart is a module over a polynomial ring, some of whose variables generate the maximal ideal.
type chart struct {
	engine    engine.Engine
	cols      int
	rows      []engine.Vec
	vanishing []int64
}

func polynomialRing(over *linear.Ring, vars int) engine.Engine {
	order := mono.RevLex(0, vars).Under(mono.Ones(vars))
	ring, err := engine.New(engine.Definition{Domain: over.Coefficients, Vars: vars, Order: order})
	if err != nil {
		fault.Raise(err)
	}
	return ring
}

func samePlace(v int) int { return v }

func (l Ring) chartOf(ctx context.Context, a linear.Matrix) chart {
	r := a.Ring
	c := chart{engine: r.Engine, cols: a.Cols, vanishing: make([]int64, r.Vars())}
	c.rows = engine.Nonzero(slices.Concat(a.Rows, r.IdealRows(a.Cols)))
	var others []engine.Poly
	for _, g := range engine.Entries(l.Maximal.WorkingBasis(ctx)) {
		if g.Len() == 1 && mono.Total(g.Exps(0)) == 1 {
			c.vanishing[mono.FirstVariable(g.Exps(0))] = 1
		} else {
			others = append(others, g)
		}
	}
	if len(others) == 0 {
		return c
	}
	c.vanishing = append(c.vanishing, mono.Ones(len(others))...)
	c.engine = polynomialRing(r, len(c.vanishing))
	adopt := func(p engine.Poly) engine.Poly { return c.engine.Adopt(p, samePlace) }
	c.rows = engine.Mapped(c.rows, adopt)
	for k, g := range others {
		y := make([]int32, len(c.vanishing))
		y[r.Vars()+k] = 1
		relation := c.engine.Sum([]engine.Poly{adopt(g), c.engine.Neg(c.engine.Term(adopt(r.One()), y))})
		for col := range a.Cols {
			c.rows = append(c.rows, engine.Single(col, relation))
		}
	}
	return c
}

// cone returns the leading terms of the tangent cone, with their number of variables. The coefficients must be
// a field. Roughly, they may be too few where they are cofinite.
func (l Ring) cone(ctx context.Context, a linear.Matrix, roughly bool) (leads mono.Ideals, vars int) {
	c := l.chartOf(ctx, a)
	leads = c.engine.LocalLeads(ctx, c.cols, c.vanishing, c.rows, roughly)
	if !roughly || !leads.AreCofinite(len(c.vanishing)) {
		linear.Verify(ctx, "a tangent cone leads as the homogenised module does", func(plain context.Context) bool {
			other := c.homogenisedLeads(plain, a.Ring)
			return leads.Contain(other) && other.Contain(leads)
		})
	}
	return leads, len(c.vanishing)
}

// homogenisedLeads is Lazard's method as it stands, with one more variable.
func (c chart) homogenisedLeads(ctx context.Context, over *linear.Ring) mono.Ideals {
	vars := len(c.vanishing)
	ring := polynomialRing(over, vars+1)
	rows := make([]engine.Vec, len(c.rows))
	for i, row := range c.rows {
		rows[i] = homogenised(ring, row)
	}
	order := &mono.ModuleOrder{Monomials: groebner.LocalOrder(c.vanishing).Monomials.Under(mono.Ones(vars + 1))}
	setting := groebner.Setting{Rank: c.cols, Order: order, Weights: mono.Ones(vars + 1), Graded: true}
	basis, _ := ring.Solve(ctx, engine.Problem{Setting: setting, Rows: rows, Working: order.Monomials})
	leads := make(mono.Ideals, c.cols)
	for _, row := range basis {
		entry, term := row.Lead(order)
		leads[entry.Col] = append(leads[entry.Col], entry.Exps(term)[:vars])
	}
	return leads
}

// homogenised returns a row in a ring with one more variable.
func homogenised(ring engine.Engine, row engine.Vec) engine.Vec {
	degree := 0
	for _, entry := range row {
		for k := range entry.Len() {
			degree = max(degree, mono.Total(entry.Exps(k)))
		}
	}
	return engine.Mapped([]engine.Vec{row}, func(p engine.Poly) engine.Poly {
		terms := make([]engine.Poly, p.Len())
		for k := range terms {
			exps := append(slices.Clone(p.Exps(k)), int32(degree-mono.Total(p.Exps(k))))
			terms[k] = ring.Term(ring.Coefficient(p, k), exps)
		}
		return ring.Sum(terms)
	})[0]
}
