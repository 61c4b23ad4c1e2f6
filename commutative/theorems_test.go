package commutative_test

import (
	"math"
	"testing"

	"github.com/stretchr/testify/assert"

	"pbwkit/commutative"
	"pbwkit/pbw"
	"pbwkit/pbw/coeff"
	"pbwkit/pbw/module"
	. "pbwkit/testdata/sample"
	"pbwkit/tor"
)

// The Koszul complex gives binomial coefficients, and ends.
func TestResidueFieldOfSpace(t *testing.T) {
	k := module.Coker(Matrix(Algebra(coeff.QQ(), "x y z"), "[x, y, z]"))
	for degree, want := range map[int]int64{0: 1, 1: 3, 2: 3, 3: 1, 4: 0, 5: 0, math.MaxInt: 0} {
		assert.Equal(t, want, Must(Must(commutative.Tor(ctx, k, k, degree)).Module.VectorDim(ctx)).Int64())
		assert.Equal(t, want, Must(Must(commutative.Ext(ctx, k, k, degree)).Module.VectorDim(ctx)).Int64())
	}
}

// The generators of a group are cycles of its own resolution.
func TestCycles(t *testing.T) {
	r := Algebra(coeff.QQ(), "x y")
	m, n := module.Coker(Matrix(r, "[x^2, x*y]")), module.Coker(Matrix(r, "[[x, y], [0, x^2]]"))
	isCycle := func(g *commutative.Group, out pbw.Matrix) bool {
		images := Must(g.Cycles.Mul(ctx, Must(out.Spread(n.Generators()))))
		return g.Cycles.Rows() > 0 && Must(pbw.Contains(ctx, Must(n.Relations().Repeat(out.Cols())), images))
	}
	torOne, extOne := Must(commutative.Tor(ctx, m, n, 1)), Must(commutative.Ext(ctx, m, n, 1))
	assert.True(t, isCycle(torOne, torOne.Resolution[0]))
	assert.True(t, isCycle(extOne, extOne.Resolution[1].Transpose()))
}

func TestFlatnessRankAndDimension(t *testing.T) {
	line, space := Algebra(coeff.QQ(), "x"), Algebra(coeff.QQ(), "x y z")
	twoPoints := Quotient(line, "[x^2 - x]")
	for name, c := range map[string]struct {
		ring            *pbw.Algebra
		relations       string
		rank, dimension int
	}{
		"zero":                          {line, "[1]", 0, -1},
		"free":                          {line, "[[0, 0]]", 2, 0},
		"over the zero ring":            {Quotient(line, "[1]"), "[0]", 0, -1},
		"the tangent bundle of S^2":     {Quotient(space, "[x^2 + y^2 + z^2 - 1]"), "[[x, y, z]]", 2, 0},
		"one of two points":             {twoPoints, "[x]", -1, 0},
		"that point, at itself":         {Local(twoPoints, "[x]"), "[x]", 1, 0},
		"that point, at the other":      {Local(twoPoints, "[x - 1]"), "[x]", 0, -1},
		"a regular sequence over ZZ":    {Algebra(coeff.ZZ(), "x y"), "[2, x, y]", -1, 3},
		"a regular sequence over ZZi":   {Algebra(coeff.ZZi(), "x"), "[1 + i, x]", -1, 2},
		"a regular element over ZZ/4":   {Algebra(Zmod(4), "x"), "[x]", -1, 1},
		"a nilpotent element over ZZ/4": {Algebra(Zmod(4), "x"), "[2]", -1, tor.Infinity},
		"a ruling of the cone":          {Quotient(space, "[x*y - z^2]"), "[x, z]", -1, tor.Infinity},
		"that, away from the vertex":    {Local(Quotient(space, "[x*y - z^2]"), "[x, y - 1, z]"), "[x, z]", -1, 1},
	} {
		m := module.Coker(Matrix(c.ring, c.relations))
		assert.Equal(t, c.dimension <= 0, Must(commutative.IsFlat(ctx, m)), name)
		assert.Equal(t, c.rank, Must(commutative.FlatRank(ctx, m)), name)
		assert.Equal(t, c.dimension, Must(commutative.ProjectiveDimension(ctx, m)), name)
	}
}

func TestVandermondeDeterminant(t *testing.T) {
	a := Matrix(Algebra(coeff.ZZ(), "x y z w"), "[[1, x, x^2, x^3], [1, y, y^2, y^3], [1, z, z^2, z^3], [1, w, w^2, w^3]]")
	assertSpan(t, "[(x - y)*(x - z)*(x - w)*(y - z)*(y - w)*(z - w)]", Must(commutative.Minors(ctx, a, 4)))
	assertSpan(t, "[0]", Must(commutative.Minors(ctx, a, math.MaxInt)))
	assertSpan(t, "[1]", Must(commutative.Minors(ctx, a, math.MinInt)))
}

// The i-th Fitting ideal of (R/I)^n is I^(n - i). Expanding its minors would never end.
func TestFittingIdealOfADirectSum(t *testing.T) {
	m := module.Coker(Must(Matrix(Algebra(coeff.QQ(), "x y"), "[x, y]").Repeat(40)))
	assert.EqualValues(t, 20*21/2, Must(module.Coker(Must(commutative.Fitting(ctx, m, 20))).VectorDim(ctx)).Int64())
	assertSpan(t, "[1]", Must(commutative.Fitting(ctx, m, math.MaxInt)))
	assertSpan(t, "[0]", Must(commutative.Fitting(ctx, m, math.MinInt)))
}
