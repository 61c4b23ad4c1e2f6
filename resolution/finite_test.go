package resolution_test

import (
	"context"
	"testing"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"pbwkit/pbw"
	"pbwkit/pbw/coeff"
	"pbwkit/pbw/module"
	"pbwkit/resolution"
	. "pbwkit/testdata/sample"
)

func dihedral(k coeff.Ring, rotation string) *pbw.Algebra {
	return Quotient(Algebra(k, "s t z", "t*s = z - s*t"), "[s^2 - 1, t^2 - 1, (s*t)^"+rotation+" - 1]")
}

func TestFiniteRingsContinueExactly(t *testing.T) {
	algebras := []*pbw.Algebra{
		dihedral(coeff.ZZ(), "3"), dihedral(Zmod(4), "2"), dihedral(Zmod(6), "3"), dihedral(GF(2), "3"),
		dihedral(coeff.QQ(), "3"),
		Quotient(Algebra(coeff.ZZ(), "x y"), "[x^2, 2*x*y, y^2 - 3*x]"),
		Quotient(Algebra(coeff.ZZ(), "x"), "[x^2 + 5]"),
		Quotient(Algebra(Zmod(9), "x y"), "[x^3 - 1, y^2]"),
		Quotient(Algebra(coeff.ZZi(), "x"), "[x^3 - x]"),
		Quotient(Algebra(Functions("q"), "x y", "y*x = q*x*y"), "[x^2, y^2]"),
		Quotient(Algebra(GF(2), "x y", Weyl...), "[x^2, y^2]"), // Each variable is nilpotent, and the ring is simple.
		Quotient(Ordered(GF(5), "x y", pbw.Lex()), "[x - y^2, y^4 - y^2]"),
	}
	Each(t, algebras, 6, func(t *testing.T, s Source) {
		const length = 2
		d := Must(s.Small().Trimmed(ctx))
		maps := Must(Must(pbw.NewFiniteRing(ctx, s.Algebra)).Continue(ctx, d, length))
		for _, next := range maps {
			require.True(t, Must(pbw.SameSpan(ctx, next, Must(pbw.Syzygies(ctx, d)))), d)
			d = next
		}
		if len(maps) < length {
			assert.True(t, Must(pbw.Syzygies(ctx, d)).IsZero())
		}
	})
}

// The cohomology of a dihedral 2-group modulo 2 has dimension k + 1 in degree k, so no resolution is smaller.
// Only the last map may have spare rows, which the next would show.
func TestDihedralGroupsResolveWithTheLeastRanks(t *testing.T) {
	for _, k := range []coeff.Ring{coeff.ZZ(), Zmod(4), GF(2)} {
		f := Must(resolution.Resolve(ctx, module.Coker(Matrix(dihedral(k, "4"), "[s - 1, t - 1]")), 11))
		assert.Equal(t, []int{1, 2, 3, 4, 5, 6, 7, 8, 9, 10, 11}, f.Ranks()[:11])
	}
}

// Both ideals have leading coefficients that are no units. But the group is a basis of its ring, where syzygies
// swell. In the ring with torsion it is the linear algebra that swells.
func TestSyzygiesGetMoreEffortOnlyWithoutABasis(t *testing.T) {
	const length, effort = 8, 1 << 23
	group := dihedral(coeff.ZZ(), "4")
	torsion := Quotient(Algebra(coeff.ZZ(), "x y"), "[x^3, y^3, 2*x*y^2]")
	assert.True(t, Must(Must(pbw.NewFiniteRing(ctx, group)).HasBasis(ctx)))
	assert.False(t, Must(Must(pbw.NewFiniteRing(ctx, torsion)).HasBasis(ctx)))

	finished := Must(pbw.Within(t.Context(), effort, func(ctx context.Context) error {
		_, err := resolution.Resolve(ctx, module.Coker(Matrix(group, "[s - 1, t - 1]")), length)
		return err
	}))
	assert.True(t, finished)

	m := module.Coker(Matrix(torsion, "[6*x*y, 4294967296*y]"))
	want, got := Must(resolution.BySyzygies(ctx, m, length)), Must(resolution.Resolve(ctx, m, length))
	assert.Equal(t, Must(want.Map(length-1)).String(), Must(got.Map(length-1)).String())
}

func TestOnlyFiniteRingsAreTaken(t *testing.T) {
	plane := Algebra(coeff.ZZ(), "x y")
	for _, ideal := range []string{"[0]", "[x^2]", "[2*x - 1, y]", "[1]"} {
		assert.Nil(t, Must(pbw.NewFiniteRing(ctx, Quotient(plane, ideal))), ideal)
	}
}
