package commutative_test

import (
	"slices"
	"testing"

	"github.com/stretchr/testify/assert"

	"pbwkit/bimodule"
	"pbwkit/commutative"
	"pbwkit/pbw"
	"pbwkit/pbw/coeff"
	"pbwkit/pbw/module"
	. "pbwkit/testdata/sample"
	"pbwkit/tor"
)

func rings() []*pbw.Algebra {
	all := append(All(), Algebra(coeff.ZZi(), "x"), Quotient(Algebra(GF(3), "x y"), "[x^2 - x]"))
	return slices.DeleteFunc(all, func(r *pbw.Algebra) bool { return !r.IsCommutative() })
}

func TestTheTwoRoutesAgree(t *testing.T) {
	Each(t, rings(), 8, func(t *testing.T, s Source) {
		m, n := module.Coker(s.Small()), module.Coker(s.Small())
		tors, exts := Must(tor.Tor(ctx, Must(bimodule.FromModule(m)), n, 0, 1, 2)), Must(tor.Ext(ctx, m, Must(bimodule.FromModule(n)), 0, 1, 2))
		for k := range tors {
			assert.NoError(t, commutative.VerifyTor(ctx, m, n, k, tors[k].Module()))
			assert.NoError(t, commutative.VerifyTor(ctx, n, m, k, tors[k].Module()), "Tor is symmetric")
			assert.NoError(t, commutative.VerifyExt(ctx, m, n, k, exts[k].Module()))
		}
		assert.Equal(t, Must(tor.ProjectiveDimension(ctx, m)), Must(commutative.ProjectiveDimension(ctx, m)))
		assert.Equal(t, Must(tor.IsProjective(ctx, m)), Must(commutative.IsFlat(ctx, m)))
	})
}

func TestInvariantsIgnoreThePresentation(t *testing.T) {
	Each(t, rings(), 8, func(t *testing.T, s Source) {
		m := Must(module.DirectSum(module.Coker(s.Small()), module.Coker(s.Matrix(s.IntN(2), 1, 1)))).Module
		generators := Must(pbw.Stack(s.Matrix(1, m.Generators(), 1), Must(s.Identity(m.Generators()))))
		other := Must(m.Submodule(ctx, generators)).Source()
		for i := -1; i <= m.Generators(); i++ {
			want := Must(commutative.Minors(ctx, m.Relations(), m.Generators()-i))
			assert.True(t, Must(pbw.SameSpan(ctx, want, Must(commutative.Fitting(ctx, m, i)))), "Fitting ideal %d", i)
			assert.True(t, Must(pbw.SameSpan(ctx, want, Must(commutative.Fitting(ctx, other, i)))), "Fitting ideal %d", i)
		}
		assert.Equal(t, Must(commutative.IsFlat(ctx, m)), Must(commutative.IsFlat(ctx, other)))
		assert.Equal(t, Must(commutative.FlatRank(ctx, m)), Must(commutative.FlatRank(ctx, other)))
		assert.Equal(t, Must(commutative.ProjectiveDimension(ctx, m)), Must(commutative.ProjectiveDimension(ctx, other)))
	})
}

func TestVandermondeDeterminant(t *testing.T) {
	a := Matrix(Algebra(coeff.ZZ(), "x y z w"), "[[1, x, x^2, x^3], [1, y, y^2, y^3], [1, z, z^2, z^3], [1, w, w^2, w^3]]")
	assertSpan(t, "[(x - y)*(x - z)*(x - w)*(y - z)*(y - w)*(z - w)]", Must(commutative.Minors(ctx, a, 4)))
}

// Tor_1(R/(x^2), R/(x^2)) is R/(x^2).
func TestVerificationCatchesCorruptedResults(t *testing.T) {
	r := Algebra(coeff.QQ(), "x y")
	m := module.Coker(Matrix(r, "[x^2]"))
	assert.NoError(t, commutative.VerifyTor(ctx, m, m, 1, m))
	for relations, invariant := range map[string]string{"[1]": "sizes", "[y^2]": "annihilators", "[[x^2, 0], [0, x]]": "Fitting ideals"} {
		err := commutative.VerifyTor(ctx, m, m, 1, module.Coker(Matrix(r, relations)))
		assert.ErrorIs(t, err, pbw.ErrVerification)
		assert.ErrorContains(t, err, invariant)
	}
}

func TestRefusals(t *testing.T) {
	_, err := commutative.IsFlat(ctx, module.Coker(Matrix(Algebra(coeff.QQ(), "x y", Weyl...), "[x]")))
	assert.ErrorContains(t, err, "commutative ring")
	plane := Algebra(coeff.QQ(), "x y")
	for message, ideal := range map[string]pbw.Matrix{
		"localize first":     Matrix(plane, "[x, y]"),
		"positive dimension": Matrix(Local(plane, "[x, y]"), "[x]"),
		"does not end":       Matrix(Local(Quotient(plane, "[x*y]"), "[x, y]"), "[x, y]"),
	} {
		_, err := commutative.Serre(ctx, ideal, ideal)
		assert.ErrorContains(t, err, message)
	}
}
