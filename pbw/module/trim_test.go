package module_test

import (
	"testing"

	"github.com/stretchr/testify/assert"

	"pbwkit/pbw"
	"pbwkit/pbw/coeff"
	"pbwkit/pbw/module"
	. "pbwkit/testdata/sample"
)

func TestNoRelationFollowsFromTheOthers(t *testing.T) {
	algebras := append(OverOtherRings()[:5], Quotient(Algebra(coeff.QQ(), "x y"), "[x^2 - x]"), Derived()[3])
	Each(t, algebras, 12, func(t *testing.T, s Source) {
		a := s.Matrix(2, 1+s.IntN(2), 1)
		m := module.Coker(Must(pbw.Stack(Must(s.Matrix(2, 2, s.IntN(2)).Mul(ctx, a)), a)))
		trimmed := Must(m.Trim(ctx))
		assert.True(t, Must(m.Equal(ctx, trimmed)))
		AssertNoSpareRow(t, trimmed.Relations())
		AssertNoSpareRow(t, Must(m.Prune(ctx)).Source().Relations())
	})
}

// Here it takes several syzygies to write one row in the others.
func TestSpareRowsThatNoUnitShows(t *testing.T) {
	r := Algebra(coeff.ZZ(), "x")
	for _, relations := range []string{"[30*x, 42*x, 70*x, 105*x, 77*x]", "[35*x, 15*x, 21*x, 55*x, 33*x, 14*x]"} {
		m := module.Coker(Matrix(r, relations))
		assert.True(t, Must(m.Equal(ctx, Must(m.Trim(ctx)))))
		AssertNoSpareRow(t, Must(m.Trim(ctx)).Relations())
	}
}

// With so many relations only the constant syzygies are computed.
func TestMultiplesGoFromLargePresentations(t *testing.T) {
	const copies = 50
	block := Matrix(Algebra(coeff.ZZ(), "x y z"), "[6*x, 2*x, 3*x, 2*y^2 + 2*z, y^2 + z, z^3]")
	assert.Equal(t, 4*copies, Must(module.Coker(Must(block.Repeat(copies))).Prune(ctx)).Source().Relations().Rows())
}
