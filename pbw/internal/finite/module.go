// Package finite passes between a module that is finitely generated
// over the coefficients and the matrices by which the variables act on it.
package finite

import (
	"context"
	"slices"
	"sync/atomic"

	"pbwkit/pbw/internal/engine"
	"pbwkit/pbw/internal/growth"
	"pbwkit/pbw/internal/linear"
)

// Module is a cokernel, written out over the scalars.
type Module struct {
	// Presentation is the relations over the algebra.
	Presentation linear.Matrix
	// Basis is the standard terms, ascending. They generate the module over the scalars.
	Basis linear.Matrix
	// Relations are those among the standard terms. Over a field there are none.
	Relations linear.Matrix

	scalars   *linear.Ring
	positions map[engine.TermKey]int
	actions   []atomic.Pointer[linear.Matrix] // by variable, once needed
}

// New writes out the cokernel of a, or returns nil if that is not finitely generated over the scalars.
func New(ctx context.Context, a linear.Matrix, scalars *linear.Ring) *Module {
	r, corners := a.Ring, growth.Corners(ctx, a)
	terms, finite := growth.StandardTerms(ctx, r, growth.Ideals(corners, a.Cols, r.IsUnit))
	if !finite {
		return nil
	}
	return onTerms(ctx, a, scalars, corners, terms)
}

// onTerms sorts standard terms, and finds the relations among them.
func onTerms(
	ctx context.Context, a linear.Matrix, scalars *linear.Ring, corners []growth.Corner, terms []engine.Vec,
) *Module {
	r, order := a.Ring, a.Ring.WorkingOrder()
	slices.SortFunc(terms, func(u, v engine.Vec) int {
		return order.CompareTerms(u[0].Exps(0), int32(u[0].Col), v[0].Exps(0), int32(v[0].Col))
	})
	m := &Module{
		Presentation: a,
		Basis:        a.With(terms),
		scalars:      scalars,
		positions:    map[engine.TermKey]int{},
		actions:      make([]atomic.Pointer[linear.Matrix], r.Vars()),
	}
	for i, term := range m.Basis.Rows {
		m.positions[engine.KeyOf(term[0].Col, term[0].Exps(0))] = i
	}
	torsion, _ := growth.Torsion(m.Basis.Ring, corners, m.Basis.Rows)
	m.Relations = m.vectors(torsion).Minus(ctx, m.Coordinates(ctx, torsion))
	return m
}

// Dim returns the number of standard terms.
func (m *Module) Dim() int { return len(m.Basis.Rows) }

// Coordinates writes elements of the module in the standard terms.
func (m *Module) Coordinates(ctx context.Context, rows []engine.Vec) linear.Matrix {
	return m.vectors(m.Presentation.WorkingRemainders(ctx, rows))
}

// action returns the matrix of a variable.
func (m *Module) action(ctx context.Context, variable int) linear.Matrix {
	if known := m.actions[variable].Load(); known != nil {
		return *known
	}
	r := m.Basis.Ring
	products := r.Engine.Mul(ctx, r.Scalar(m.Dim(), r.Variable(variable)).Rows, m.Basis.Rows)
	action := m.Coordinates(ctx, products)
	m.actions[variable].Store(&action)
	return action
}

// vectors writes combinations of standard terms as rows over the scalars.
func (m *Module) vectors(rows []engine.Vec) linear.Matrix {
	vectors := make([]engine.Vec, len(rows))
	for i, row := range rows {
		for _, entry := range row {
			for k := range entry.Len() {
				position := m.positions[engine.KeyOf(entry.Col, entry.Exps(k))]
				coefficient := m.scalars.Engine.Coefficient(entry.Poly, k)
				vectors[i] = append(vectors[i], engine.Entry{Col: position, Poly: coefficient})
			}
		}
		engine.SortByColumn(vectors[i])
	}
	return m.scalars.Matrix(m.Dim(), vectors)
}
