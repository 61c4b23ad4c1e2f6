package pbw

import (
	"context"
	"slices"

	"pbwkit/pbw/internal/engine"
	"pbwkit/pbw/internal/fault"
)

// Tensor returns the tensor product of two algebras over their coefficients: the
// variables of r, then those of s, which commute with them. A name of s that is
// already taken gets the suffix. The [Algebra.Multidegrees] of r and s stand side by side, so that the
// variables of either have 0 in the coordinates of the other.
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
	return tensor(ctx, r, s, suffix, r.Weights()), nil
}

// tensor gives the variables of r other weights, which must filter it.
func tensor(ctx context.Context, r, s *Algebra, suffix string, weights []int) *Algebra {
	c := &core{coefficients: r.coefficients, variables: r.joinedNames(s.variables, suffix)}
	c.checkNames()
	c.start(DegRevLex().compile(0, len(c.variables)))
	ideal := slices.Concat(c.include(r, 0), c.include(s, len(r.variables)))
	c.chooseWeights(ctx, slices.Concat(weights, s.Weights()))
	t := c.algebra()
	for _, axis := range r.axes() {
		t.setAxes(append(t.axes(), slices.Concat(axis, make([]int64, len(s.variables)))))
	}
	for _, axis := range s.axes() {
		t.setAxes(append(t.axes(), slices.Concat(make([]int64, len(r.variables)), axis)))
	}
	if len(ideal) == 0 {
		return t
	}
	// The order has changed since the terms were sorted.
	ideal = engine.Mapped(ideal, func(p engine.Poly) engine.Poly { return c.engine.Adopt(p, samePlace) })
	return must(t.Quotient(ctx, t.matrix(1, ideal)))
}

func (r *Algebra) joinedNames(second []string, suffix string) []string {
	names := slices.Clone(r.variables)
	reserved := slices.Concat(second, r.coefficients.Parameters())
	for _, name := range second {
		taken := slices.Contains(r.variables, name)
		for taken && suffix != "" {
			name += suffix
			taken = slices.Contains(names, name) || slices.Contains(reserved, name)
		}
		names = append(names, name)
	}
	return names
}

// include adds the relations of a factor whose variables start at an offset, and returns its ideal.
func (c *core) include(factor *Algebra, offset int) (ideal []engine.Vec) {
	move := func(p engine.Poly) engine.Poly { return c.engine.Adopt(p, func(v int) int { return offset + v }) }
	for _, s := range factor.relations {
		moved := engine.Relation{Later: offset + s.Later, Earlier: offset + s.Earlier, C: move(s.C), Tail: move(s.Tail)}
		c.relations = append(c.relations, moved)
	}
	return engine.Mapped(factor.Ideal().rows, move)
}
