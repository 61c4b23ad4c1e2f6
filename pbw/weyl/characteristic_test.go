package weyl_test

import (
	"math/big"
	"testing"

	"github.com/stretchr/testify/assert"

	"pbwkit/pbw"
	"pbwkit/pbw/catalog"
	"pbwkit/pbw/coeff"
	"pbwkit/pbw/module"
	"pbwkit/pbw/weyl"
	. "pbwkit/testdata/sample"
)

// The rank is the dimension over the Weyl algebra with rational functions as its coefficients.
func TestRankAgreesWithRationalCoefficients(t *testing.T) {
	ctx, d := t.Context(), seeded(10)
	rational := Algebra(Functions("x", "y"), "dx dy", "dx*x = x*dx + 1", "dy*y = y*dy + 1")
	systems := []string{cusp, appell, "[dx]", "[x*dx, x*dy]", "[x]", "[[x*dx, y], [dy, 0], [0, dx], [0, dy^2]]",
		"[[x^3, dy], [dx, 0], [dy^2, 0], [0, dx^2]]"}
	for range 10 {
		systems = append(systems, d.system())
	}
	for _, text := range systems {
		assert.Equal(
			t,
			Must(coker(rational, text).VectorDim(ctx)).String(),
			Must(weyl.Rank(ctx, coker(plane, text))).String(),
			text,
		)
	}
}

func TestCharacteristicVarieties(t *testing.T) {
	ctx := t.Context()
	for _, c := range []struct {
		m            *module.Module
		ideal, locus string
	}{
		{coker(plane, "[dx, dy]"), "[dx, dy]", "[1]"},
		{coker(plane, "[x*dx + 1, y*dy + 1]"), "[x*dx, y*dy]", "[x*y]"},
		{coker(plane, "[[x, 0], [y, 0], [0, dx], [0, y - 1]]"),
			"[x*dx, y*dx, x*(y - 1), y*(y - 1)]", "[x*(y - 1), y*(y - 1)]"},
		{rightCoker(plane, "[dx + 2*x*dy, y - x^2]"), "[dx + 2*x*dy, y - x^2]", "[y - x^2]"},
		{coker(plane, "[dx]"), "[dx]", "[0]"},
		{Must(module.Free(plane, 0)), "[1]", "[1]"},
	} {
		ideal, locus := Must(weyl.CharacteristicIdeal(ctx, c.m)), Must(weyl.SingularLocus(ctx, c.m))
		assert.True(t, Must(pbw.SameSpan(ctx, ideal, Matrix(ideal.Algebra(), c.ideal))), ideal)
		assert.True(t, Must(pbw.SameSpan(ctx, locus, Matrix(locus.Algebra(), c.locus))), locus)
	}
}

// For general parameters the rank is the normalised volume of the hull of 0 and the columns (Adolphson).
func TestHypergeometricRanks(t *testing.T) {
	ctx := t.Context()
	for _, c := range []struct {
		a      [][]int
		volume int64
	}{
		{[][]int{{1, 1, 1}, {0, 2, 5}}, 5},
		{[][]int{{1, 0, 0, -1}, {0, 1, 0, 1}, {0, 0, 1, 1}}, 2},
		{[][]int{{2, 3}}, 3},
		{[][]int{{-1, 2}}, 3},
	} {
		r := Must(catalog.Weyl(ctx, Functions("b"), len(c.a[0])))
		beta := []pbw.Poly{Poly(r, "b"), Poly(r, "1/7"), Poly(r, "2/11")}[:len(c.a)]
		m := Must(weyl.GKZ(ctx, r, c.a, beta))
		assert.True(t, Must(weyl.IsHolonomic(ctx, m)))
		assert.Equal(t, big.NewInt(c.volume), Must(weyl.Rank(ctx, m)), c.a)
	}

	// The singular locus of a quadratic equation is its discriminant, with the outer coefficients.
	r := Algebra(coeff.QQ(), "a b c da db dc", "[da, a] = 1", "[db, b] = 1", "[dc, c] = 1")
	locus := Must(
		weyl.SingularLocus(
			ctx,
			Must(weyl.GKZ(ctx, r, [][]int{{1, 1, 1}, {0, 1, 2}}, []pbw.Poly{Poly(r, "0"), Poly(r, "-1")})),
		),
	)
	assert.True(t, Must(pbw.SameSpan(ctx, locus, Matrix(locus.Algebra(), "[a*c*(b^2 - 4*a*c)]"))), locus)
}
