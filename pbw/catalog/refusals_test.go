package catalog_test

import (
	"context"
	"math"
	"testing"

	"github.com/stretchr/testify/assert"

	"pbwkit/pbw"
	"pbwkit/pbw/catalog"
	"pbwkit/pbw/coeff"
	. "pbwkit/testdata/sample"
)

func failure[T any](_ T, err error) error { return err }

type refusal struct {
	reason string
	err    error
}

func assertRefused(t *testing.T, refusals []refusal) {
	t.Helper()
	for i, r := range refusals {
		assert.ErrorContains(t, r.err, r.reason, "case %d", i)
	}
}

func TestSizesAreChecked(t *testing.T) {
	k := coeff.QQ()
	for n, reason := range map[int]string{0: "at least 1", -1: "at least 1", math.MinInt: "at least 1", 513: "at most 512", math.MaxInt: "at most 512"} {
		for _, err := range []error{
			failure(catalog.Weyl(ctx, k, n)), failure(catalog.RationalShift(ctx, k, n)), failure(catalog.Exterior(ctx, k, n)),
			failure(catalog.QuantumMatrices(ctx, k, n, "2")), failure(catalog.Simple('A', n)), failure(catalog.GL(n)), failure(catalog.Heisenberg(n)),
		} {
			assert.ErrorContains(t, err, reason)
		}
	}
	assert.ErrorIs(t, failure(catalog.Simple('B', 16)), pbw.ErrLimit)
	assert.NoError(t, failure(catalog.Simple('A', 21)))
}

func TestAlgebrasAreRefused(t *testing.T) {
	var missing *catalog.Lie
	cancelled, cancel := context.WithCancel(ctx)
	cancel()
	assertRefused(t, []refusal{
		{"no simple Lie algebra of type E9", failure(catalog.Simple('E', 9))},
		{"no simple Lie algebra of type D2", failure(catalog.Simple('D', 2))},
		{"no simple Lie algebra of type H3", failure(catalog.Simple('H', 3))},
		{"2 must be a unit of ZZ", failure(catalog.QuantumAffine(ctx, coeff.ZZ(), 2, "2"))},
		{"0 must be a unit of QQ", failure(catalog.QuantumMatrices(ctx, coeff.QQ(), 2, "0"))},
		{"q must be a unit of QQ", failure(catalog.QuantumAffine(ctx, coeff.QQ(), 2, "q"))},
		{"divides by q - 1/q", failure(catalog.QuantumSL2(ctx, coeff.QQ(), "-1"))},
		{"not over ZZ", failure(catalog.RationalWeyl(ctx, coeff.ZZ(), 1))},
		{"x", failure(catalog.RationalWeyl(ctx, Functions("x"), 1))},
		{"needs a simple Lie algebra", failure(Must(catalog.Heisenberg(1)).Borel())},
		{"needs a simple Lie algebra", failure(missing.Nilpotent())},
		{"is nil", failure(missing.Enveloping(ctx, coeff.QQ()))},
		{"canceled", failure(simple("F4").Enveloping(cancelled, coeff.QQ()))},
	})
}

func TestMatricesAreRefused(t *testing.T) {
	k, z := Algebra(coeff.QQ(), "t"), Algebra(coeff.ZZ(), "t")
	e, f := Matrix(k, "[[0, 1], [0, 0]]"), Matrix(k, "[[0, 0], [1, 0]]")
	span := func(basis ...pbw.Matrix) error { return failure(catalog.FromMatrices(ctx, nil, basis)) }
	table := func(constants ...pbw.Matrix) error {
		return failure(catalog.FromStructureConstants(ctx, nil, constants))
	}
	assertRefused(t, []refusal{
		{"it lacks [x1, x2]", span(e, f)},
		{"not closed", span(Matrix(z, "[[0, 1], [0, 0]]"), Matrix(z, "[[0, 0], [1, 0]]"), Matrix(z, "[[2, 0], [0, -2]]"))},
		{"linearly dependent", span(e, e)},
		{"linearly dependent", span(Matrix(Algebra(Zmod(4), ""), "[[2]]"))},
		{"at least one matrix", span()},
		{"belongs to no algebra", span(e, pbw.Matrix{})},
		{"must all be 2×2", span(e, Matrix(k, "[[1]]"))},
		{"must be coefficients", span(Matrix(k, "[[t]]"))},
		{"is over GF(7)", span(e, Matrix(Algebra(GF(7), ""), "[[5, 0], [0, 0]]"))},
		{"need not be ZZ", span(Matrix(Quotient(z, "[2]"), "[[1]]"))},
		{"as many names", failure(catalog.FromMatrices(ctx, []string{"a", "b"}, []pbw.Matrix{e}))},
		{"are 1×1 matrices", table(e)},
		{"not alternating", table(e, f)},
		{"not alternating", table(Matrix(Algebra(GF(2), ""), "[[1]]"))},
		// [x1, x2] = x1 and [x1, x3] = x2 break the Jacobi identity.
		{"not associative", table(Matrix(k, "[[0, 0, 0], [1, 0, 0], [0, 1, 0]]"), Matrix(k, "[[-1, 0, 0], [0, 0, 0], [0, 0, 0]]"), Matrix(k, "[[0, -1, 0], [0, 0, 0], [0, 0, 0]]"))},
	})
}

func TestModulesAreRefused(t *testing.T) {
	g, gl1, gl2 := simple("A1"), Must(catalog.GL(1)), Must(catalog.GL(2))
	r := overQQ(g)
	assertRefused(t, []refusal{
		{"not dominant", failure(g.SimpleModule(ctx, r, []int{-1}))},
		{"not dominant", failure(gl2.SimpleModule(ctx, overQQ(gl2), []int{math.MinInt, math.MaxInt}))},
		{"exponent", failure(gl2.SimpleModule(ctx, overQQ(gl2), []int{math.MaxInt, math.MinInt}))},
		{"has 2 entries", failure(gl2.SimpleModule(ctx, overQQ(gl2), []int{1}))},
		{"characteristic zero", failure(g.SimpleModule(ctx, Must(g.Enveloping(ctx, GF(3))), []int{1}))},
		{"characteristic zero", failure(g.SimpleModule(ctx, Must(g.Enveloping(ctx, coeff.ZZ())), []int{1}))},
		{"other variables", failure(g.SimpleModule(ctx, overQQ(gl2), []int{1}))},
		{"not the enveloping algebra", failure(simple("B3").SimpleModule(ctx, overQQ(simple("C3")), []int{0, 0, 1}))},
		{"not the enveloping algebra", failure(g.SimpleModule(ctx, Must(r.Opposite(ctx)), []int{1}))},
		{"further relations", failure(gl1.SimpleModule(ctx, Algebra(Functions("t"), "e11", "e11*t = t*e11 + 1"), []int{1}))},
		{"local rings", failure(gl1.SimpleModule(ctx, Local(overQQ(gl1), "[e11]"), []int{1}))},
		{"is nil", failure(g.SimpleModule(ctx, nil, []int{1}))},
		{"entry 1 is no coefficient", failure(g.Verma(ctx, r, []pbw.Poly{Poly(r, "h")}))},
		{"entry 1 is no coefficient", failure(g.Verma(ctx, r, []pbw.Poly{{}}))},
		{"entry 1 is no coefficient", failure(g.Verma(ctx, r, []pbw.Poly{Poly(Algebra(GF(7), ""), "5")}))},
		{"is nil", failure(catalog.Trivial(ctx, &pbw.Algebra{}))},
		{"cannot all act as zero", failure(catalog.Trivial(ctx, Must(catalog.Weyl(ctx, coeff.QQ(), 1))))},
		{"cannot all act as zero", failure(catalog.Trivial(ctx, Must(catalog.RationalWeyl(ctx, coeff.QQ(), 1))))},
		{"holds 2", failure(catalog.Trivial(ctx, Algebra(coeff.ZZ(), "x y", "y*x = x*y + 2")))},
		{"does not act on it as zero", failure(catalog.Trivial(ctx, Must(catalog.QuantumSL2(ctx, coeff.QQ(), "2"))))},
	})
}
