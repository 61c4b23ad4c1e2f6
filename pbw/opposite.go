package pbw

import (
	"context"
	"errors"
	"slices"

	"pbwkit/pbw/internal/engine"
	"pbwkit/pbw/internal/fault"
)

// Opposite returns the algebra with the product reversed. Its variables have
// the same names, listed backwards, and its left modules are the right modules
// of r. A commutative algebra is its own opposite, and the opposite of the
// opposite is r. It fails if a variable twists the coefficients by a map without an inverse.
func (r *Algebra) Opposite(ctx context.Context) (opposite *Algebra, err error) {
	defer fault.Catch(&err)
	r.check()
	return r.mirror(ctx), nil
}

// IsOpposite reports whether [Algebra.Opposite] made r.
func (r *Algebra) IsOpposite() bool { return r.mirrored }

func (r *Algebra) mirror(ctx context.Context) *Algebra {
	if r.IsCommutative() {
		return r
	}
	if known := r.opposite.Load(); known != nil {
		return known
	}
	var opposite *Algebra
	if r == r.ambient {
		opposite = r.mirrorCore(ctx).algebra()
		for _, axis := range r.axes() {
			reversed := slices.Clone(axis)
			slices.Reverse(reversed)
			opposite.setAxes(append(opposite.axes(), reversed))
		}
	} else {
		opposite = must(r.ambient.mirror(ctx).Quotient(ctx, r.Ideal().opposed(ctx)))
	}
	opposite.mirrored = true
	opposite.opposite.Store(r)
	r.opposite.CompareAndSwap(nil, opposite)
	return r.opposite.Load()
}

func (c *core) mirrorCore(ctx context.Context) *core {
	m := &core{coefficients: c.coefficients, variables: slices.Clone(c.variables)}
	slices.Reverse(m.variables)
	actions, err := c.engine.OppositeActions()
	if failed, ok := errors.AsType[*engine.ActionError](err); ok {
		refuse("right modules need the opposite algebra, which needs the inverse of how %s twists the coefficients: %w",
			c.variables[failed.Var], failed.Err)
	}
	for _, a := range actions {
		a.Var = m.backwards(a.Var)
		m.actions = append(m.actions, a)
	}
	m.start(DegRevLex().compile(0, len(c.variables)))
	var relations []engine.Relation
	for _, s := range c.relations {
		relations = append(relations, m.opposedRelation(ctx, c, s))
	}
	m.relations = relations
	weights := converted[int](c.weights)
	slices.Reverse(weights)
	m.chooseWeights(ctx, weights)
	m.scalars.Store(c.algebra().Scalars())
	return m
}

// opposedRelation takes a relation of the opposite algebra.
func (c *core) opposedRelation(ctx context.Context, from *core, s engine.Relation) engine.Relation {
	later, earlier := c.backwards(s.Earlier), c.backwards(s.Later)
	if len(c.actions) > 0 { // a coefficient changes, and spills other terms, as it passes the variables
		return c.newRelation(later, earlier, c.opposedPoly(ctx, from.rightSide(s)))
	}
	return engine.Relation{Later: later, Earlier: earlier, C: s.C, Tail: c.opposedPoly(ctx, s.Tail)}
}

// chooseWeights starts the engine under an order that compares first by weights that filter the algebra.
func (c *core) chooseWeights(ctx context.Context, weights []int) {
	order, _ := c.naturalOrder(ctx)
	if slices.ContainsFunc(weights, func(w int) bool { return w != 1 }) {
		order = Weights(weights, order)
		if c.fits(WDegRevLex(weights...)) {
			order = WDegRevLex(weights...)
		}
	}
	if err := c.chooseOrder(ctx, order); err != nil {
		fault.Raise(err)
	}
}

func (c *core) backwards(v int) int { return len(c.variables) - 1 - v }

// opposedPoly takes an element of the opposite algebra. There c·x·y was the product that is y·x·c here.
func (c *core) opposedPoly(ctx context.Context, p engine.Poly) engine.Poly {
	return c.engine.CoefficientsRight(ctx, c.engine.Adopt(p, c.backwards))
}

// Opposite returns the same entries, in the same places, over the opposite algebra.
func (a Matrix) Opposite(ctx context.Context) (opposite Matrix, err error) {
	defer fault.Catch(&err)
	a.r.check()
	return a.opposed(ctx), nil
}

func (a Matrix) opposed(ctx context.Context) Matrix {
	if a.r.IsCommutative() {
		return a
	}
	m := a.r.mirror(ctx)
	rows := engine.Mapped(a.rows, func(p engine.Poly) engine.Poly { return m.opposedPoly(ctx, p) })
	return m.entered(ctx, a.cols, rows)
}
