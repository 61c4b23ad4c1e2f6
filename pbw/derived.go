package pbw

import (
	"context"
	"errors"
	"slices"

	"pbwkit/pbw/internal/engine"
	"pbwkit/pbw/internal/fault"
)

// Quotient returns r modulo the two-sided ideal that a column generates.
func (r *Algebra) Quotient(ctx context.Context, ideal Matrix) (q *Algebra, err error) {
	defer fault.Catch(&err)
	if r.own(ideal); ideal.cols != 1 {
		refuse("an ideal is a single column, such as [f, g], not %d columns", ideal.cols)
	}
	basis := r.ambient.matrix(1, slices.Concat(r.Ideal().rows, ideal.rows)).twoSided(ctx)
	q = &Algebra{core: r.core, ambient: r.ambient}
	if q.global = q; basis.Rows() > 0 {
		basis.workingBasis(ctx)
		q.ideal = &basis
	}
	if r.IsLocal() {
		if !r.maximal.contains(ctx, r.global.matrix(1, ideal.rows)) {
			refuse("the ideal holds a unit, so the quotient is zero and no local ring")
		}
		return q.at(q.entered(ctx, 1, r.maximal.rows)), nil
	}
	return q, nil
}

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
	if r.opposite.Load() == nil {
		var opposite *Algebra
		if r == r.ambient {
			opposite = r.mirrorCore(ctx).algebra()
		} else {
			opposite = must(r.ambient.mirror(ctx).Quotient(ctx, r.Ideal().opposed(ctx)))
		}
		opposite.mirrored = true
		opposite.opposite.Store(r)
		r.opposite.CompareAndSwap(nil, opposite)
	}
	return r.opposite.Load()
}

func (c *core) mirrorCore(ctx context.Context) *core {
	m := &core{coefficients: c.coefficients, variables: slices.Clone(c.variables)}
	slices.Reverse(m.variables)
	actions, err := c.engine.OppositeActions()
	if failed, ok := errors.AsType[*engine.ActionError](err); ok {
		refuse("right modules need the opposite algebra, which needs the inverse of how %s twists the coefficients: %w", c.variables[failed.Var], failed.Err)
	}
	for _, a := range actions {
		a.Var = m.backwards(a.Var)
		m.actions = append(m.actions, a)
	}
	m.start(DegRevLex().compile(0, len(c.variables)))
	var relations []engine.Relation
	for _, s := range c.relations {
		relations = append(relations, m.newRelation(m.backwards(s.Earlier), m.backwards(s.Later), m.opposedPoly(ctx, c.rightSide(s))))
	}
	m.relations = relations
	weights := converted[int](c.weights)
	slices.Reverse(weights)
	m.chooseWeights(ctx, weights)
	m.scalars.Store(c.algebra().Scalars())
	return m
}

// chooseWeights starts the engine under an order that compares first by weights that filter the algebra.
func (c *core) chooseWeights(ctx context.Context, weights []int) {
	order, _ := c.naturalOrder(ctx)
	if slices.ContainsFunc(weights, func(w int) bool { return w != 1 }) {
		if order = Weights(weights, order); c.fits(WDegRevLex(weights...)) {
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
	return m.entered(ctx, a.cols, mapped(a.rows, func(p engine.Poly) engine.Poly { return m.opposedPoly(ctx, p) }))
}

// Scalars returns the coefficient ring, as an algebra without variables. Its
// modules are vector spaces, or abelian groups.
func (r *Algebra) Scalars() *Algebra {
	if len(r.variables) == 0 {
		return r.ambient
	}
	return r.scalars.Load()
}

// Tensor returns the tensor product of two algebras over their coefficients: the
// variables of r, then those of s, which commute with them. A name of s that is
// already taken gets the suffix.
func Tensor(ctx context.Context, r, s *Algebra, suffix string) (t *Algebra, err error) {
	defer fault.Catch(&err)
	r.check()
	s.check()
	switch {
	case !r.coefficients.Equal(s.coefficients):
		refuse("a tensor product needs the same coefficients, not %s and %s", r.coefficients, s.coefficients)
	case r.ActsOnCoefficients() || s.ActsOnCoefficients():
		refuse("a tensor product needs coefficients that commute with the variables")
	case r.IsLocal() || s.IsLocal():
		refuse("a tensor product of a local ring is not finitely generated")
	}
	c := &core{coefficients: r.coefficients, variables: r.Variables()}
	for _, name := range s.variables {
		for taken := slices.Contains(r.variables, name); taken && suffix != ""; {
			name += suffix
			taken = slices.Contains(c.variables, name) || slices.Contains(s.variables, name)
		}
		c.variables = append(c.variables, name)
	}
	c.checkNames()
	c.start(DegRevLex().compile(0, len(c.variables)))
	places := []func(int) int{samePlace, func(v int) int { return len(r.variables) + v }}
	for i, factor := range []*Algebra{r, s} {
		for _, relation := range factor.relations {
			place := places[i]
			c.relations = append(c.relations, engine.Relation{Later: place(relation.Later), Earlier: place(relation.Earlier),
				C: c.engine.Adopt(relation.C, place), Tail: c.engine.Adopt(relation.Tail, place)})
		}
	}
	c.chooseWeights(ctx, slices.Concat(r.Weights(), s.Weights()))
	var ideal []engine.Vec
	for i, factor := range []*Algebra{r, s} {
		ideal = append(ideal, mapped(factor.Ideal().rows, func(p engine.Poly) engine.Poly { return c.engine.Adopt(p, places[i]) })...)
	}
	if t = c.algebra(); len(ideal) == 0 {
		return t, nil
	}
	return t.Quotient(ctx, t.matrix(1, ideal))
}
