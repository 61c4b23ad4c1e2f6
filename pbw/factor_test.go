package pbw_test

import (
	"fmt"
	"testing"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"pbwkit/pbw"
	"pbwkit/pbw/coeff"
	. "pbwkit/testdata/sample"
)

func TestFactorsAndRoots(t *testing.T) {
	root2 := Must(coeff.Extension(t.Context(), coeff.QQ(), "w", "w^2 - 2"))
	for _, c := range []struct {
		k                 coeff.Ring
		p, factors, roots string
	}{
		{coeff.QQ(), "x^2*(3 - 2*x)*(x^2 - 2)", "-2 [{x 2} {x - 3/2 1} {x^2 - 2 1}]", "[0 0 3/2]"},
		{coeff.ZZ(), "6*(3 - 2*x)^3*(x + 5)", "-6 [{x + 5 1} {2*x - 3 3}]", "[-5]"},
		{GF(5), "x^10 - x^2", "1 [{x + 2 1} {x + 1 1} {x 2} {x - 1 1} {x - 2 1} {x^2 + 2 1} {x^2 - 2 1}]", "[-2 -1 0 0 1 2]"},
		{root2, "x^3 - 2*x", "1 [{x 1} {x + w 1} {x - w 1}]", "[0 -w w]"},
		{Functions("q"), "q*x^2 - 1/q", "q [{x + 1/q 1} {x - 1/q 1}]", "[-1/q 1/q]"},
		{coeff.QQ(), "7", "7 []", "[]"},
	} {
		p := Poly(Algebra(c.k, "y x"), c.p)
		constant, factors, err := p.Factors(t.Context())
		require.NoError(t, err)
		assert.Equal(t, c.factors, fmt.Sprint(constant, factors))
		assert.Equal(t, c.roots, fmt.Sprint(Must(p.Roots(t.Context()))))
	}
	plane := Algebra(coeff.QQ(), "x y")
	for reason, p := range map[string]pbw.Poly{
		"zero": Poly(plane, "0"), "one variable": Poly(plane, "x*y"), "Zmod(4)": Poly(Algebra(Zmod(4), "x"), "x^2"),
		"quotient": Poly(Quotient(plane, "[x^3]"), "x^2"), "commutes": Poly(Algebra(Functions("t"), "d", "d*t = t*d + 1"), "d^2"),
	} {
		_, err := p.Roots(t.Context())
		assert.ErrorContains(t, err, reason)
	}
}

// The gcd times the lcm, which generates the intersection, is the product.
func TestGCD(t *testing.T) {
	number := Must(coeff.Extension(t.Context(), coeff.QQ(), "w", "w^2 - 2"))
	var algebras []*pbw.Algebra
	for _, k := range []coeff.Ring{coeff.QQ(), coeff.ZZ(), coeff.ZZi(), GF(2), GF(1<<61 - 1), Functions("q"), number} {
		algebras = append(algebras, Algebra(k, "x y"))
	}
	Each(t, algebras, 15, func(t *testing.T, s Source) {
		ctx, common := t.Context(), s.Poly(2)
		p, q := Must(common.Mul(ctx, s.Poly(2))), Must(common.Mul(ctx, s.Poly(1)))
		gcd := Must(pbw.GCD(ctx, p, q)).Matrix()
		lcm := Must(pbw.Intersect(ctx, p.Matrix(), q.Matrix()))
		assert.True(t, Must(pbw.SameSpan(ctx, Must(lcm.Mul(ctx, gcd)), Must(p.Mul(ctx, q)).Matrix())))
		assert.True(t, Must(pbw.Contains(ctx, gcd, Must(pbw.Stack(p.Matrix(), q.Matrix())))))
	})
}

func TestMinimalPolynomials(t *testing.T) {
	plane, weyl := Algebra(coeff.QQ(), "x y"), Algebra(coeff.QQ(), "x y", Weyl...)
	for _, c := range []struct {
		r              *pbw.Algebra
		p, ideal, want string
	}{
		{plane, "x + y", "[x^2 - 2, y^2 - 3]", "s^4 - 10*s^2 + 1"},
		{plane, "x", "[1]", "1"},
		{plane, "0", "[]", "s"},
		{plane, "x", "[x^50 - 1]", "s^50 - 1"},
		{Quotient(plane, "[x^2]"), "x*y", "[]", "s^2"},
		{weyl, "x*y", "[y^3]", "s^3 - 3*s^2 + 2*s"}, // x^3*y^3 = xy(xy - 1)(xy - 2)
		{Algebra(Functions("s"), "x"), "x", "[x^2 - s]", "s_^2 - s"},
	} {
		assert.Equal(t, c.want, Must(pbw.MinimalPolynomial(t.Context(), Poly(c.r, c.p), Matrix(c.r, c.ideal))).String())
	}
	for _, ideal := range []pbw.Matrix{Matrix(weyl, "[y]"), Matrix(plane, "[x^2 - y]")} {
		_, err := pbw.MinimalPolynomial(t.Context(), Poly(ideal.Algebra(), "x"), ideal)
		assert.ErrorContains(t, err, "powers are independent")
	}
}

func TestMaximalIdealsOverImperfectFields(t *testing.T) {
	for _, p := range []int64{2, 3} {
		r := Algebra(Must(coeff.RationalFunctions(GF(p), "a", "b")), "x y z")
		for ideal, reason := range map[string]string{
			"[x^%d - a, y^%[1]d - b, z]":                   "",
			"[x^%d - a, y^%[1]d - b, z^%[1]d - z - a]":     "",
			"[x^%d - a, y^%[1]d - a, z]":                   "nilpotent", // x - y
			"[x^%d - a, y^%[1]d - b, z^%[1]d - a*b - 1]":   "nilpotent",
			"[x^%d - a, y^%[1]d - b, (z - x)*(z - y)]":     "zero divisor",
			"[x^%d - x - a, y^%[1]d - y - a, z^%[1]d - b]": "zero divisor",
		} {
			_, err := r.Localize(t.Context(), Matrix(r, fmt.Sprintf(ideal, p)))
			if reason == "" {
				assert.NoError(t, err, ideal)
			} else {
				assert.ErrorContains(t, err, reason, ideal)
			}
		}
	}
}

// A power holds the products with any elements between the generators, and no more than I^(n-1)·I does.
func TestIdealPowers(t *testing.T) {
	Each(t, All(), 2, func(t *testing.T, s Source) {
		ctx := t.Context()
		ideal := s.Matrix(2, 1, 1)
		square := Must(pbw.IdealPower(ctx, ideal, 2))
		twoSided := Must(pbw.TwoSidedBasis(ctx, ideal.Numerators()))
		products := Must(Must(twoSided.Mul(ctx, ideal.Numerators().Transpose())).Reshape(2*twoSided.Rows(), 1))
		assert.True(t, Must(pbw.SameSpan(ctx, square, Must(s.Import(ctx, products)))))
		between := Must(Must(ideal.At(0, 0).Mul(ctx, s.Poly(2))).Mul(ctx, ideal.At(1, 0)))
		assert.True(t, Must(pbw.Contains(ctx, square, between.Matrix())))
	})
}
