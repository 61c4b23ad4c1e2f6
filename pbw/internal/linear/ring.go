// Package linear is linear algebra over a PBW algebra or a quotient of one: spans,
// normal forms, syzygies and linear systems, by the Gröbner bases of the engine.
//
// A span lies in a free module over the PBW algebra, and in a quotient it includes the
// ideal in every column. So the engine need not know of quotients at all.
//
// The package trusts its callers with shapes and rings, and raises faults.
package linear

import (
	"context"
	"slices"

	"pbwkit/pbw/internal/arith"
	"pbwkit/pbw/internal/engine"
	"pbwkit/pbw/internal/mono"
	"pbwkit/pbw/internal/work"
)

// Ring is a PBW algebra, or a quotient of one.
type Ring struct {
	Engine       engine.Engine
	Coefficients arith.Domain
	// Order is the user's. Whatever does not depend on it is computed in
	// Working, which compares by the positive Weights first.
	Order, Working mono.Order
	SameOrder      bool // the two are one
	Weights        []int64
	// Graded says that the relations and the ideal are homogeneous under the weights.
	Graded bool
	// Drops returns, for each term of the tail of a relation, the exponents of its left side less its own.
	// It is nil if a variable acts on the coefficients.
	Drops func() [][]int32
	// Ideal is nil unless the ring is a quotient.
	Ideal *Ideal
}

// Ideal is a two-sided ideal of a PBW algebra.
type Ideal struct {
	// Matrix is the reduced basis, as users see it.
	Matrix
	own, working []engine.Vec
}

// NewIdeal returns the two-sided ideal that a column generates, or nil if that is zero.
// Every later result over the quotient rests on its bases, so these are always proved.
func NewIdeal(ctx context.Context, generators Matrix) *Ideal {
	settings := work.From(ctx)
	settings.Probable = false
	ctx = work.With(ctx, settings)
	basis := generators.TwoSidedBasis(ctx)
	if len(basis.Rows) == 0 {
		return nil
	}
	return &Ideal{basis, basis.OwnBasis(ctx), basis.WorkingBasis(ctx)}
}

func (i *Ideal) reduce(ctx context.Context, column []engine.Vec) []engine.Vec {
	if engine.AllZero(column) {
		return column
	}
	return i.normalForms(ctx, i.OwnOrder(), i.own, column)
}

// Vars returns the number of variables.
func (r *Ring) Vars() int { return len(r.Weights) }

// One returns 1 in the PBW algebra.
func (r *Ring) One() engine.Poly { return r.Engine.Integer(arith.NewInt(1)) }

// Exponents returns those of the product of the given variables.
func (r *Ring) Exponents(variables ...int) []int32 {
	exps := make([]int32, r.Vars())
	for _, v := range variables {
		exps[v]++
	}
	return exps
}

// Variable returns a variable of the PBW algebra.
func (r *Ring) Variable(v int) engine.Poly { return r.Engine.Term(r.One(), r.Exponents(v)) }

// Negative returns -p in the PBW algebra.
func (r *Ring) Negative(p engine.Poly) engine.Poly {
	return r.Engine.Scale(r.Engine.Integer(arith.NewInt(-1)), p)
}

// Product returns p·q in the PBW algebra.
func (r *Ring) Product(ctx context.Context, p, q engine.Poly) engine.Poly {
	return r.Engine.Mul(ctx, []engine.Vec{engine.Single(0, p)}, []engine.Vec{engine.Single(0, q)})[0].At(0)
}

// IsUnit reports whether p is an invertible coefficient.
func (r *Ring) IsUnit(p engine.Poly) bool {
	_, unit := r.Engine.Inv(p)
	return unit
}

// WorkingOrder returns the working order, term over position.
func (r *Ring) WorkingOrder() *mono.ModuleOrder { return &mono.ModuleOrder{Monomials: r.Working} }

// Reduced brings every entry to its normal form modulo the ideal.
func (r *Ring) Reduced(ctx context.Context, rows []engine.Vec) []engine.Vec {
	if r.Ideal == nil {
		return rows
	}
	return engine.Refilled(rows, r.Ideal.reduce(ctx, engine.Column(engine.Entries(rows))))
}

// NormalForm is [Ring.Reduced] for one element.
func (r *Ring) NormalForm(ctx context.Context, p engine.Poly) engine.Poly {
	if r.Ideal == nil {
		return p
	}
	return r.Ideal.reduce(ctx, []engine.Vec{engine.Single(0, p)})[0].At(0)
}

// IdealRows returns a working basis of the ideal in each column.
func (r *Ring) IdealRows(cols int) []engine.Vec {
	if r.Ideal == nil {
		return nil
	}
	return inEachColumn(r.Ideal.working, cols)
}

// OwnIdealRows is [Ring.IdealRows] for the user's order.
func (r *Ring) OwnIdealRows(cols int) []engine.Vec {
	if r.Ideal == nil {
		return nil
	}
	return inEachColumn(r.Ideal.Rows, cols)
}

func inEachColumn(column []engine.Vec, cols int) (rows []engine.Vec) {
	for col := range cols {
		rows = append(rows, engine.Shifted(column, col)...)
	}
	return rows
}

// Monic scales each row to the leading coefficient 1, if the coefficients are a field.
func (r *Ring) Monic(rows []engine.Vec, order *mono.ModuleOrder) []engine.Vec {
	if !r.Coefficients.IsField() {
		return rows
	}
	one, monic := r.One(), slices.Clone(rows)
	for i, row := range rows {
		entry, term := row.Lead(order)
		inverse, _ := r.Engine.Inv(r.Engine.Coefficient(entry.Poly, term))
		if !r.Engine.Equal(inverse, one) {
			scale := func(p engine.Poly) engine.Poly { return r.Engine.Scale(inverse, p) }
			monic[i] = engine.Mapped(rows[i:i+1], scale)[0]
		}
	}
	return monic
}

// OutsideIdeal drops the members of a reduced basis that lead as a member of the ideal's does.
func (r *Ring) OutsideIdeal(basis []engine.Vec, order *mono.ModuleOrder) []engine.Vec {
	if r.Ideal == nil {
		return basis
	}
	return slices.DeleteFunc(slices.Clone(basis), func(row engine.Vec) bool {
		entry, _ := row.Lead(order)
		return slices.ContainsFunc(r.Ideal.Rows, func(g engine.Vec) bool { return r.leadAlike(g[0].Poly, entry.Poly) })
	})
}

func (r *Ring) leadAlike(p, q engine.Poly) bool {
	if !slices.Equal(p.Exps(0), q.Exps(0)) {
		return false
	}
	return r.Coefficients.IsField() || r.Engine.Equal(r.Engine.Coefficient(p, 0), r.Engine.Coefficient(q, 0))
}
