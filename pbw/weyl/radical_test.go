package weyl

import (
	"testing"

	"github.com/stretchr/testify/assert"

	"pbwkit/pbw"
	"pbwkit/pbw/coeff"
	"pbwkit/testdata/sample"
)

// The radical of a product of powers of primes is their intersection.
func TestRadicalsOfProductsOfPrimes(t *testing.T) {
	ctx, r := t.Context(), sample.Algebra(coeff.QQ(), "x y z")
	primes := []string{
		"[x*y - z^2]",
		"[y - x^2, z - x^3]",
		"[x, y]",
		"[x^2 + 1, y - 2, z]",
		"[x, y, z]",
		"[x*z - 1, y]",
		"[y, z]",
	}
	times := func(a, b pbw.Matrix) pbw.Matrix {
		return must(must(a.Mul(ctx, b.Transpose())).Reshape(a.Rows()*b.Rows(), 1))
	}
	for i, first := range primes {
		for _, second := range primes[:i] {
			p, q := sample.Matrix(r, first), sample.Matrix(r, second)
			got := radical(ctx, times(times(p, p), q))
			assert.True(t, must(pbw.SameSpan(ctx, got, must(pbw.Intersect(ctx, p, q)))), "%s %s", first, second)
		}
	}
}
