package commutative_test

import (
	"context"
	"testing"

	"github.com/stretchr/testify/assert"

	"pbwkit/commutative"
	"pbwkit/pbw"
	"pbwkit/pbw/coeff"
	"pbwkit/pbw/module"
	. "pbwkit/testdata/sample"
)

// Tor_0(R, M) and Ext^0(R, M) are M, and each claim differs from M first in the named invariant.
func TestVerificationCatchesCorruptedResults(t *testing.T) {
	plane, integers := Algebra(coeff.QQ(), "x y"), Algebra(coeff.ZZ(), "x")
	for invariant, c := range map[string]struct {
		ring         *pbw.Algebra
		truth, claim string
	}{
		"vanishing":          {plane, "[x^2]", "[1]"},
		"dimension":          {plane, "[x^2]", "[x^2, y]"},
		"multiplicity":       {plane, "[x^2]", "[[x^2, 0], [0, x]]"},
		"length":             {Local(plane, "[x, y]"), "[x^2, y]", "[x^3, y]"},
		"abelian invariants": {integers, "[4, x]", "[2, x^2]"},
		"annihilator":        {plane, "[x^2]", "[y^2]"},
		"Fitting ideals":     {plane, "[0]", "[[y, -x]]"},
	} {
		ring, truth := Must(module.Free(c.ring, 1)), module.Coker(Matrix(c.ring, c.truth))
		for _, verify := range []func(context.Context, *module.Module, *module.Module, int, *module.Module) error{commutative.VerifyTor, commutative.VerifyExt} {
			assert.NoError(t, verify(ctx, ring, truth, 0, truth))
			err := verify(ctx, ring, truth, 0, module.Coker(Matrix(c.ring, c.claim)))
			assert.ErrorIs(t, err, pbw.ErrVerification)
			assert.ErrorContains(t, err, "in "+invariant)
		}
	}
}

func TestVerificationCatchesThePrintedExt(t *testing.T) {
	r, m, n := running()
	printed := module.Coker(Must(Matrix(r, "[2, x, y]").Repeat(3)))
	assert.ErrorIs(t, commutative.VerifyExt(ctx, m, n, 1, printed), pbw.ErrVerification)
}

func TestVerificationReportsEachCheck(t *testing.T) {
	var checks []string
	reporting := pbw.WithOptions(ctx, pbw.Options{Threads: 1, Verify: func(check string) { checks = append(checks, check) }})
	m := module.Coker(Matrix(Algebra(coeff.QQ(), "x y"), "[x^2]"))
	assert.NoError(t, commutative.VerifyTor(reporting, m, m, 1, m))
	for _, invariant := range []string{"vanishing", "dimension", "multiplicity", "annihilator", "Fitting ideals"} {
		assert.Contains(t, checks, "Tor agrees with the Kronecker-product route in "+invariant)
	}
}

func errorOf[T any](_ T, err error) error { return err }

func errorsOfOne(ctx context.Context, m *module.Module) []error {
	return []error{
		errorOf(commutative.IsFlat(ctx, m)), errorOf(commutative.FlatRank(ctx, m)), errorOf(commutative.ProjectiveDimension(ctx, m)),
		errorOf(commutative.Fitting(ctx, m, 0)), errorOf(commutative.Minors(ctx, m.Relations(), 1)),
	}
}

func errorsOfTwo(ctx context.Context, m, n *module.Module) []error {
	_, _, hom := commutative.Hom(ctx, m, n)
	return []error{
		hom, errorOf(commutative.Tor(ctx, m, n, 1)), errorOf(commutative.Ext(ctx, m, n, 1)),
		errorOf(commutative.Serre(ctx, m.Relations(), n.Relations())),
		commutative.VerifyTor(ctx, m, n, 1, m), commutative.VerifyExt(ctx, m, m, 1, n),
	}
}

func TestBadModulesAreRefused(t *testing.T) {
	good := module.Coker(Matrix(Algebra(coeff.QQ(), "x y"), "[x]"))
	for _, c := range []struct {
		message string
		bad     *module.Module
		alone   bool
	}{
		{"nil", nil, true},
		{"no ring", &module.Module{}, true},
		{"commutative ring", module.Coker(Matrix(Algebra(coeff.QQ(), "x y", Weyl...), "[x]")), true},
		{"same ring", module.Coker(Matrix(Algebra(coeff.QQ(), "x y"), "[x]")), false},
	} {
		errs := append(errorsOfTwo(ctx, good, c.bad), errorsOfTwo(ctx, c.bad, good)...)
		if errs = append(errs, errorOf(commutative.Tensor(good, c.bad))); c.alone {
			errs = append(errs, errorsOfOne(ctx, c.bad)...)
		}
		for _, err := range errs {
			assert.ErrorContains(t, err, c.message)
		}
	}
	assert.ErrorContains(t, errorOf(commutative.Ext(ctx, good, good, -1)), "negative")
}

func TestCancellationIsNoAnswer(t *testing.T) {
	cancelled, cancel := context.WithCancel(ctx)
	cancel()
	m := module.Coker(Matrix(Local(Algebra(coeff.QQ(), "x y"), "[x, y]"), "[x^2 + y^3, x*y]"))
	for _, err := range append(errorsOfOne(cancelled, m), errorsOfTwo(cancelled, m, m)...) {
		assert.ErrorIs(t, err, context.Canceled)
	}
}

func TestSerreRefusals(t *testing.T) {
	plane := Algebra(coeff.QQ(), "x y")
	for message, ideal := range map[string]pbw.Matrix{
		"localize first":              Matrix(plane, "[x, y]"),
		"single column":               Matrix(Local(plane, "[x, y]"), "[[x, y]]"),
		"positive dimension":          Matrix(Local(plane, "[x, y]"), "[x]"),
		"finite projective dimension": Matrix(Local(Quotient(plane, "[x*y]"), "[x, y]"), "[x, y]"),
	} {
		assert.ErrorContains(t, errorOf(commutative.Serre(ctx, ideal, ideal)), message)
	}
}
