package proofs

import (
	"context"
	"testing"

	"github.com/stretchr/testify/assert"

	"pbwkit/pbw"
	"pbwkit/pbw/coeff"
	"pbwkit/pbw/internal/strategy"
	. "pbwkit/testdata/sample"
)

// A replay of these rows passes through integers of 20,000 bits. Modulo any large prime they span everything.
func TestACollapseIsProvedFromItsSymbols(t *testing.T) {
	r := Algebra(coeff.QQ(), "x y dx dy", "[dx, x] = 1", "[dy, y] = 1")
	a := Matrix(r, "[[dy^2, -6*x + y - 6*dy], [4*x*dx + 3*y*dy, -6*x*dy - 6*x + 4*dy], [4*y^2 + dy^2, y*dx - 6*dx]]")
	var seen routes
	finished := Must(pbw.Within(seen.watch(strategy.Default()), 5_000_000, func(ctx context.Context) error {
		basis, err := pbw.LeftBasis(ctx, a)
		assert.Equal(t, Matrix(r, "[[1, 0], [0, 1]]").String(), basis.String())
		return err
	}))
	assert.True(t, finished)
	assert.Contains(t, seen.taken, strategy.ByLiftedBasis)
}

// Each quotient is zero in the first images, where two points in x and y have gone to infinity. Over QQ it has just
// the least dimension that its algebra allows, so a lift that tolerated any more would return the whole ring.
func TestMissingTermsMustBeFewerThanAnyModuleHas(t *testing.T) {
	const points = "x^2 - x*y - 1, x - (1 + %[1]d)*y"
	lifting := eager(0)
	lifting.Primes = strategy.Default().Primes
	for _, a := range []pbw.Matrix{
		withUnlucky(Algebra(coeff.QQ(), "x y z dz", "[dz, z] = 1"), "["+points+", z]"),
		// These are one Weyl pair and a central variable.
		withUnlucky(Algebra(coeff.QQ(), "x y z w d", "[d, z] = 1", "[d, w] = 1"), "["+points+", z, w]"),
	} {
		assert.Equal(t, basisOf(a)(reference), basisOf(a)(strategy.With(t.Context(), lifting)))
	}
}
