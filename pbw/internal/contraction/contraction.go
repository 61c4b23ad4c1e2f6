// Package contraction reads a module over a PBW algebra E as a module over the subalgebra S of its first variables.
//
// A standard monomial of E is s·x, with s in S and x in the other variables, the outer ones. Take weights that
// filter E and are positive just on those, and a basis of the relations in an order that compares by them first.
// The elements up to a weight are a submodule over S, and it grows at each weight that has a standard term x·e.
// S is Noetherian, so the module is finitely generated over it exactly if those terms are finitely many.
// Then they generate it, and the normal form of an element is a combination of them with coefficients on the left.
//
// Where the coefficients are no field, a term is standard unless a leading term with a unit divides it.
package contraction

import (
	"context"
	"slices"

	"pbwkit/pbw/internal/engine"
	"pbwkit/pbw/internal/groebner"
	"pbwkit/pbw/internal/growth"
	"pbwkit/pbw/internal/linear"
	"pbwkit/pbw/internal/mono"
)

// Module is a cokernel over E, with its basis.
type Module struct {
	ring, inner *linear.Ring
	setting     groebner.Setting
	basis       []engine.Vec
	corners     []growth.Corner
}

// New takes the relations over E, the PBW algebra S, and the weights.
func New(ctx context.Context, relations linear.Matrix, inner *linear.Ring, weights []int64) *Module {
	r := relations.Ring
	order := &mono.ModuleOrder{Monomials: r.Working.Under(weights)}
	setting := groebner.Setting{Rank: relations.Cols, Order: order, Weights: r.Weights}
	m := &Module{ring: r, inner: inner, setting: setting}
	m.basis = r.Basis(ctx, order, relations.Cols, relations.Rows)
	m.corners = growth.CornersOf(r, m.basis, order)
	return m
}

// outerLeads returns monomials outside which lie just the standard terms x·e.
func (m *Module) outerLeads() mono.Ideals {
	leads := growth.Ideals(m.corners, m.setting.Rank, m.ring.IsUnit)
	for col := range leads {
		for s := range m.inner.Vars() {
			leads[col] = append(leads[col], m.ring.Exponents(s))
		}
	}
	return leads
}

// InnerLeads returns the leading monomials of the relations that are rows over S. The coefficients are a field.
func (m *Module) InnerLeads() mono.Ideals {
	vars := m.inner.Vars()
	leads := make(mono.Ideals, m.setting.Rank)
	for _, c := range m.corners {
		if mono.Total(c.Exps[vars:]) == 0 {
			leads[c.Col] = append(leads[c.Col], c.Exps[:vars])
		}
	}
	return leads
}

// Unbounded returns a column and a variable of E such that all its powers are standard there, if there are any.
func (m *Module) Unbounded() (col, variable int, exist bool) {
	for col, leads := range m.outerLeads() {
		for v := range m.ring.Vars() {
			isPower := func(lead []int32) bool { return mono.Total(lead) == int(lead[v]) }
			if !slices.ContainsFunc(leads, isPower) {
				return col, v, true
			}
		}
	}
	return 0, 0, false
}

func (m *Module) forms(ctx context.Context, rows []engine.Vec) []engine.Vec {
	if len(m.basis) == 0 || len(rows) == 0 {
		return rows
	}
	return m.ring.Engine.NormalForms(ctx, m.setting, m.basis, rows)
}

// Inner writes elements as rows over S, and returns the position of the first that is none, or -1.
func (m *Module) Inner(ctx context.Context, rows []engine.Vec) (inner []engine.Vec, outsider int) {
	forms := m.forms(ctx, rows)
	isOuter := func(v int) bool { return v >= m.inner.Vars() }
	for i := range forms {
		if slices.ContainsFunc(engine.Support(engine.Entries(forms[i:i+1])...), isOuter) {
			return nil, i
		}
	}
	return engine.Mapped(forms, func(p engine.Poly) engine.Poly {
		return m.inner.Engine.Adopt(p, func(v int) int { return v })
	}), -1
}

// Finite is a module that is finitely generated over S.
type Finite struct {
	*Module
	// Generators are the standard terms x·e, ascending.
	Generators []engine.Vec
	positions  map[engine.TermKey]int
}

// Finite lists the generators of a module in which nothing is [Module.Unbounded].
func (m *Module) Finite(ctx context.Context) *Finite {
	terms, _ := growth.StandardTerms(ctx, m.ring, m.outerLeads())
	slices.SortFunc(terms, func(u, v engine.Vec) int {
		return m.setting.Order.CompareTerms(u[0].Exps(0), int32(u[0].Col), v[0].Exps(0), int32(v[0].Col))
	})
	f := &Finite{m, terms, map[engine.TermKey]int{}}
	for i, term := range terms {
		f.positions[f.outerKey(term[0].Col, term[0].Exps(0))] = i
	}
	return f
}

func (f *Finite) outerKey(col int, exps []int32) engine.TermKey {
	return engine.KeyOf(col, exps[f.inner.Vars():])
}

// Coordinates writes elements in the generators, as rows over S.
func (f *Finite) Coordinates(ctx context.Context, rows []engine.Vec) []engine.Vec {
	return f.split(f.forms(ctx, rows))
}

// split takes rows in which each term is a monomial of S times a generator.
func (f *Finite) split(rows []engine.Vec) []engine.Vec {
	coordinates := make([]engine.Vec, len(rows))
	for i, row := range rows {
		terms := map[int][]engine.Poly{}
		for _, entry := range row {
			for k := range entry.Len() {
				position := f.positions[f.outerKey(entry.Col, entry.Exps(k))]
				c := f.ring.Engine.Coefficient(entry.Poly, k)
				terms[position] = append(terms[position], f.inner.Engine.Term(c, entry.Exps(k)[:f.inner.Vars()]))
			}
		}
		for position, parts := range terms {
			coordinates[i] = append(coordinates[i], engine.Entry{Col: position, Poly: f.inner.Engine.Sum(parts)})
		}
		engine.SortByColumn(coordinates[i])
	}
	return coordinates
}

// Relations returns those over S among the generators. For each generator and each leading term whose outer part
// divides it, their least common multiple equals its normal form. These reduce every combination to a normal form.
func (f *Finite) Relations(ctx context.Context) linear.Matrix {
	vars := f.inner.Vars()
	var multiples []engine.Vec
	for _, generator := range f.Generators {
		col, exps := generator[0].Col, generator[0].Exps(0)
		var reduced [][]int32 // with a unit
		for _, c := range f.corners {
			if c.Col != col || !mono.Divides(c.Exps[vars:], exps[vars:]) || mono.InIdeal(reduced, c.Exps[:vars]) {
				continue
			}
			if f.ring.IsUnit(c.Coef) {
				reduced = append(reduced, c.Exps[:vars])
			}
			multiples = append(multiples, engine.Single(col, f.ring.Engine.Term(c.Coef, mono.LCM(c.Exps, exps))))
		}
	}
	width := len(f.Generators)
	return f.inner.Matrix(width, f.split(multiples)).Minus(ctx, f.inner.Matrix(width, f.Coordinates(ctx, multiples)))
}
