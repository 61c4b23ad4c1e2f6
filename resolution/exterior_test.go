package resolution_test

import (
	"testing"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"pbwkit/pbw"
	"pbwkit/pbw/coeff"
	"pbwkit/pbw/module"
	"pbwkit/resolution"
	. "pbwkit/testdata/sample"
)

// The checks of Options.Verify show that the maps are a resolution, and its ranks are binomials times the core.
func TestExteriorResolutions(t *testing.T) {
	checking := pbw.WithOptions(ctx, pbw.Options{Verify: func(string) {}})
	sl2 := Algebra(coeff.QQ(), "x y z", SL2...)
	for _, c := range []struct {
		r         *pbw.Algebra
		relations string
		ranks     []int
	}{
		{sl2, "[x, y, z]", []int{1, 3, 3, 1}},
		{sl2, "[x, z - 2, y^3]", []int{3, 9, 9, 3}},
		{sl2, "[x, (z - 1/2)^2]", []int{2, 4, 2}},
		{sl2, "[[x, -1], [0, x]]", []int{2, 2}},
		{sl2, "[1]", []int{}},
		{Algebra(coeff.ZZ(), "x y z", Heisenberg...), "[x^2, y, z]", []int{2, 6, 6, 2}},
		{Algebra(GF(2), "x y", Weyl...), "[y^2]", []int{2, 2}},
	} {
		m := module.Coker(Matrix(c.r, c.relations))
		e := Must(pbw.NewExteriorResolution(ctx, m.Relations(), 0))
		require.NotNil(t, e, c.relations)
		f := Must(resolution.Exterior(checking, m, e, 5))
		assert.Equal(t, c.ranks, f.Ranks(), c.relations)
		assert.True(t, f.IsComplete())
	}
}

func TestAnExteriorResolutionNeedsItsHypothesis(t *testing.T) {
	plane := Algebra(coeff.QQ(), "x y")
	for cause, a := range map[string]pbw.Matrix{
		"a quotient":              Matrix(Quotient(plane, "[x^2]"), "[x]"),
		"no commutator":           Matrix(Algebra(coeff.QQ(), "x y", "y*x = 2*x*y"), "[x, y]"),
		"a quadratic bracket":     Matrix(Algebra(coeff.QQ(), "x y", Jordan...), "[x, y]"),
		"a constant bracket":      Matrix(Algebra(GF(2), "x y", Weyl...), "[x^2, y^2]"),
		"no subalgebra":           Matrix(Algebra(coeff.QQ(), "x y z", "[x, y] = z"), "[[x, 0], [0, y]]"),
		"torsion":                 Matrix(Algebra(coeff.ZZ(), "x"), "[x^2, 2*x]"),
		"an infinite core":        Matrix(plane, "[x*y]"),
		"a core that is not kept": Matrix(plane, "[x - y]"),
	} {
		assert.Nil(t, Must(pbw.NewExteriorResolution(ctx, a, 0)), cause)
	}
}
