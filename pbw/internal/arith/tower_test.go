package arith_test

import (
	"testing"

	"github.com/stretchr/testify/require"

	"pbwkit/pbw/internal/arith"
	"pbwkit/pbw/internal/arith/dense"
)

func TestFactorsOverATower(t *testing.T) {
	gaussian := tower(t, qq, "w^2 + 1", "t")
	f4, f9 := tower(t, gf("2"), "w^2 + w + 1", "t"), tower(t, gf("3"), "w^2 + 1", "s t")
	// x^n - t^n splits as x^n - 1 does, and x^n - t is irreducible by Eisenstein's criterion.
	require.Equal(t, orbits(12, units(12, 4)...),
		factorDegrees(t, gaussian, readRow(gaussian, "-t^12,0,0,0,0,0,0,0,0,0,0,0,1")))
	require.Equal(t, orbits(5, 4), factorDegrees(t, f4, readRow(f4, "t^5,0,0,0,0,1")))
	require.Equal(t, orbits(4, 9), factorDegrees(t, f9, readRow(f9, "-(s + t)^4,0,0,0,1")))
	require.Equal(t, []int{4}, factorDegrees(t, gaussian, readRow(gaussian, "w*t,0,0,0,1")))
	// In characteristic p every constant is a p-th power, and no parameter is.
	require.Equal(t, []int{1, 1}, factorDegrees(t, f4, readRow(f4, "(w*t^2 + 1)/t^4,0,1")))
	require.Equal(t, []int{2}, factorDegrees(t, f4, readRow(f4, "w*t,0,1")))
	polys := dense.New(gaussian)
	linear, quadratic := readRow(gaussian, "1/(t + w),1"), readRow(gaussian, "t,w,1")
	require.Equal(t, []int{1, 1, 2}, factorDegrees(t, gaussian, polys.Mul(polys.Mul(linear, linear), quadratic)))
}

func TestActionsOnATower(t *testing.T) {
	field, random := tower(t, qq, "w^2 + w + 1", "q t"), newRandom()
	for _, rule := range [][2]string{
		{"w, q, t", "0, w, t^2"}, {"w, q, t + w", "0, 0, 0"}, {"w, q, w*q*t", "0, 0, 1"}, {"w, q + 1, w*t", "0, 0, 0"},
	} {
		x := must(field.NewAction(readRow(field, rule[0]), readRow(field, rule[1])))
		opposite := must(x.Opposite())
		for k, image := range readRow(field, rule[0]) {
			requireEqual(t, field, image, x.Sigma(field.Parameter(k)), "sigma")
			requireEqual(t, field, readRow(field, rule[1])[k], x.Delta(field.Parameter(k)), "delta")
		}
		for range 3 {
			a := arith.Quo(field, randomPolynomial(field, random, 2, 1), read(field, "t + w*q"))
			b := randomPolynomial(field, random, 2, 2)
			requireEqual(t, field, field.Mul(x.Sigma(a), x.Sigma(b)), x.Sigma(field.Mul(a, b)), "sigma multiplies")
			leibniz := field.Add(field.Mul(x.Sigma(a), x.Delta(b)), field.Mul(x.Delta(a), b))
			requireEqual(t, field, leibniz, x.Delta(field.Mul(a, b)), "Leibniz")
			requireEqual(t, field, a, opposite.Sigma(x.Sigma(a)), "the opposite undoes sigma")
			requireEqual(t, field, field.Neg(x.Delta(a)), opposite.Delta(x.Sigma(a)), "the opposite delta")
		}
	}
	for rule, cause := range map[[2]string]string{
		{"w^2, q, t", "0, 0, 0"}: "algebraic", {"w, q, t", "1, 0, 0"}: "algebraic", {"w, q, t^2", "0, 0, 0"}: "form",
		{"w, q, w", "0, 0, 0"}: "form", {"w, t, q", "0, 0, 0"}: "form", {"w, q, 2*t", "0, 1, 0"}: "different results",
	} {
		_, err := field.NewAction(readRow(field, rule[0]), readRow(field, rule[1]))
		require.ErrorContains(t, err, cause)
	}
}

func TestPrimitiveRowsAreThoseOfTheNormalizer(t *testing.T) {
	random := newRandom()
	for _, field := range []*arith.Functions{functions(qq, "q"), functions(qq, "a b"), functions(gf("7"), "t")} {
		for range 60 {
			common, some := randomNonzero(field, random), randomNonzero(field, random)
			row := []arith.Fraction{some, randomNonzero(field, random), field.Mul(some, some)}
			for i := range row {
				row[i] = field.Mul(common, row[i])
			}
			nums, den := field.Cleared(row)
			for i, a := range field.Primitive(nums) {
				requireEqual(t, field, row[i], field.Ratio(nums[i], den), "cleared")
				requireEqual(t, field, field.Mul(field.Normalizer(row), row[i]), arith.Entire(a), "primitive")
			}
		}
	}
}
