package tor

import (
	"context"
	"fmt"
	"testing"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"pbwkit/pbw"
	"pbwkit/pbw/coeff"
	"pbwkit/pbw/module"
	. "pbwkit/testdata/sample"
)

// primitiveQuotient returns U(sl2) modulo the central character of a highest weight.
func primitiveQuotient(weight string) *pbw.Algebra {
	return Quotient(Algebra(coeff.QQ(), "x y z", SL2...), fmt.Sprintf("[4*x*y + z^2 - 2*z - (%s)*(%[1]s + 2)]", weight))
}

func TestProjectiveDimensionsOverNoncommutativeRings(t *testing.T) {
	sl2 := Algebra(GF(3), "x y z", SL2...)
	axes := Quotient(Algebra(coeff.QQ(), "x y", "y*x = 2*x*y"), "[x*y]")
	triangular := Quotient(Algebra(GF(5), "x y", "y*x = x*y + x"), "[x^2, x*y, y^2 - y]")
	fatPoint := Quotient(Algebra(coeff.QQ(), "x y z", Skew...), "[x^2, x*y, y^2]")
	for _, c := range []struct {
		r         *pbw.Algebra
		relations string
		want      int
	}{
		// By Stafford, the global dimension is 2 at an integral weight n ≥ 0, and 1 at a weight that is no integer.
		{primitiveQuotient("3"), "[x, z - 3, y^4]", 2},
		{primitiveQuotient("1/2"), "[x, z - 1/2]", 1},
		{primitiveQuotient("1/2"), "[x - 1]", 1},
		// The sum has no splitting of low degree, and each summand is decided on its own.
		{primitiveQuotient("10"), "[[x, 0], [z - 10, 0], [y^11, 0], [0, x - 1]]", 2},
		// A restricted enveloping algebra is self-injective, and the Steinberg module its only projective simple one.
		{Quotient(sl2, "[x^3, y^3, z^3 - z]"), "[x, y, z]", Infinity},
		{Quotient(sl2, "[x^3, y^3, z^3 - z]"), "[x, z - 2]", 0},
		// These are induced from K over K[x]/(x^3), and over K[y].
		{Quotient(sl2, "[x^3]"), "[x]", Infinity},
		{Quotient(sl2, "[x^3]"), "[y]", 1},
		// The first resolution alternates x and y, and the second module has the first as a summand.
		{axes, "[x]", Infinity},
		{axes, "[x^2 - x]", Infinity},
		{fatPoint, "[x, y]", Infinity},
		{fatPoint, "[z]", 1},
		// The upper triangular 2×2 matrices are hereditary, with one simple module that is not projective.
		{triangular, "[x, y]", 1},
		{triangular, "[x, y - 1]", 0},
		// Only a module that is free over the coefficients can have a finite resolution here.
		{Algebra(Zmod(4), "x y", Weyl...), "[2]", Infinity},
		{Algebra(Zmod(4), "x y", Weyl...), "[2, y]", Infinity},
		{Algebra(Zmod(6), "x y", Weyl...), "[2]", 0},
		{Algebra(Zmod(6), "x y", Weyl...), "[2, y]", 1},
	} {
		m := module.Coker(Matrix(c.r, c.relations))
		assert.Equal(t, c.want, Must(ProjectiveDimension(ctx, m)), "%v over %v", m, c.r)
		assert.Equal(t, c.want == 0, Must(IsProjective(ctx, m)), "%v over %v", m, c.r)
	}
}

// Over a finite-dimensional algebra every test applies, so each is held against the extension class.
func TestVerdictsAgree(t *testing.T) {
	algebras := []*pbw.Algebra{
		Quotient(Algebra(GF(2), "x y", "y*x = x*y + x"), "[x^2, y^2 - y]"),
		Quotient(Algebra(coeff.QQ(), "x y", "y*x = -x*y"), "[x^2 - 1, y^2]"),
		Quotient(Algebra(GF(5), "x y", "y*x = x*y + x"), "[x^2, x*y, y^2 - y]"),
	}
	seen := map[verdict]int{}
	Each(t, algebras, 20, func(t *testing.T, s Source) {
		d := Must(newDuals(ctx, module.Coker(s.Matrix(1, 1+s.IntN(2), 2))))
		question := syzygy{d, s.IntN(2), 2}
		require.NoError(t, d.resolve(ctx, question.k+2))
		if d.resolution.Rank(question.k+1) == 0 {
			return
		}
		want := Must(question.byOwnExtension(ctx))
		seen[want]++
		assert.Equal(t, want, Must(question.byTranspose(ctx)))
		assert.Equal(t, want == projective, Must(question.bySplitting(ctx)) == projective)
		for _, partial := range []func(context.Context) (verdict, error){question.byQuotients, question.byHigherExt} {
			assert.Contains(t, []verdict{open, want}, Must(partial(ctx)))
		}
	})
	assert.NotZero(t, seen[projective])
	assert.NotZero(t, seen[notProjective])
	assert.Zero(t, seen[open])
}

func TestOnlyARegularNormalSequenceGivesABound(t *testing.T) {
	skew, borel := Algebra(coeff.QQ(), "x y z", Skew...), Algebra(coeff.QQ(), "x y", "y*x = x*y + x")
	for _, c := range []struct {
		r      *pbw.Algebra
		length int // or -1
	}{
		{Quotient(skew, "[x^2, y^3]"), 2},
		{Quotient(Algebra(coeff.QQ(), "x y z", Heisenberg...), "[x, y]"), 3}, // x is normal only modulo z
		{Quotient(skew, "[x^2, x*y]"), -1},                                   // not regular
		{Quotient(Algebra(coeff.QQ(), "x y z", SL2...), "[x]"), -1},          // regular, and not normal
		{Quotient(borel, "[x^2, x*y, y^2 - y]"), -1},
	} {
		length, found, err := regularNormalSequence(ctx, c.r.Ideal())
		require.NoError(t, err)
		if !found {
			length = -1
		}
		assert.Equal(t, c.length, length, "%v", c.r)
	}
}

func TestWhatIsNotProvedIsRefused(t *testing.T) {
	// The algebra is not graded, and its ideal no complete intersection.
	r := Quotient(Algebra(GF(3), "x y z", Heisenberg...), "[x^2, x*y, y^2]")
	_, err := ProjectiveDimension(ctx, module.Coker(Matrix(r, "[x, y]")))
	assert.ErrorContains(t, err, "does not prove it infinite")

	// The Verma module at the singular weight has no splitting, and no quotient of the simple ring shows that.
	singular := Quotient(Algebra(coeff.QQ(), "x y z", SL2...), "[4*x*y + z^2 - 2*z + 1]")
	_, err = ProjectiveDimension(ctx, module.Coker(Matrix(singular, "[x, z + 1]")))
	assert.ErrorContains(t, err, "neither a splitting")
}
