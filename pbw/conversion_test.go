package pbw_test

import (
	"fmt"
	"math/big"
	"strings"
	"testing"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"pbwkit/pbw"
	"pbwkit/pbw/coeff"
	"pbwkit/pbw/internal/arith"
	"pbwkit/pbw/internal/strategy"
	"pbwkit/pbw/internal/work"
	. "pbwkit/testdata/sample"
)

// convertedBasis is LeftBasis by conversion, which otherwise only slow problems take.
func convertedBasis(t *testing.T, a pbw.Matrix) pbw.Matrix {
	t.Helper()
	converted := false
	policy := strategy.Default()
	policy.OwnTurn = 0
	policy.Taken = func(route strategy.Route) { converted = converted || route == strategy.ByConversion }
	basis := Must(pbw.LeftBasis(strategy.With(ctx, policy), a))
	isMonomial := a.Terms() <= a.Rows() && basis.Terms() == basis.Rows()
	require.True(t, converted || isMonomial)
	return basis
}

func TestConversionAgreesWithBuchberger(t *testing.T) {
	plain := work.With(ctx, work.Settings{Reference: true})
	algebras := []*pbw.Algebra{
		Ordered(coeff.QQ(), "x y", pbw.Lex()),
		Ordered(GF(2), "x y z", pbw.Lex()),
		Ordered(coeff.QQ(), "x y z", pbw.Lex(), SL2...),
		Ordered(GF(5), "x y z", pbw.Block(pbw.DegRevLex().On(2), pbw.Lex()), Heisenberg...),
		Ordered(Functions("q"), "x y", pbw.Lex(), "y*x = q*x*y"),
		Quotient(Ordered(coeff.QQ(), "x y z", pbw.Lex(), Skew...), "[x^2 - y^2]"),
	}
	Each(t, algebras, 12, func(t *testing.T, s Source) {
		cols, powers := 1+s.IntN(2), []string{}
		for _, v := range s.Variables() {
			powers = append(powers, fmt.Sprint(v, "^", 2+s.IntN(3)))
		}
		generator := Must(s.Matrix(1, cols, 2).LeftScale(ctx, Poly(s.Algebra, "y")))
		a := Must(pbw.Stack(generator, Must(Matrix(s.Algebra, "["+strings.Join(powers, ", ")+"]").Repeat(cols))))
		for _, order := range []pbw.ModuleOrder{pbw.TermOverPosition(), pbw.PositionOverTerm()} {
			converted := convertedBasis(t, Must(fresh(a).Ordered(order)))
			assertEqual(t, Must(pbw.LeftBasis(plain, Must(fresh(a).Ordered(order)))), converted)
		}
	})
}

// Modulo the first prime, z^3 is x + y, which does not tell the four points apart.
func TestConversionPastAnUnluckyPrime(t *testing.T) {
	r := Ordered(coeff.QQ(), "x y z", pbw.Lex())
	converted := convertedBasis(t, Matrix(r, "[x^2 - 1, y^2 - 1, z^3 - x - 2147483648*y]"))
	assertEqual(t, Must(pbw.LeftBasis(work.With(ctx, work.Settings{Reference: true}), Matrix(r, "[x^2 - 1, y^2 - 1, z^3 - x - 2147483648*y]"))), converted)
}

// Katsura's system has 2^n solutions, which its last variable tells apart.
func TestKatsuraHasAShapeBasis(t *testing.T) {
	const n = 8
	var names, equations []string
	sum := "-1"
	for m := 0; m <= n; m++ {
		names = append(names, fmt.Sprint("x", m))
		sum += fmt.Sprintf(" + %d*x%d", min(m+1, 2), m)
		equation := fmt.Sprint("-x", m)
		for i := m - n; i <= n; i++ {
			equation += fmt.Sprintf(" + x%d*x%d", max(i, -i), max(m-i, i-m))
		}
		equations = append(equations, equation)
	}
	equations[n] = sum
	r := Ordered(GF(32003), strings.Join(names, " "), pbw.Lex())
	basis := Must(pbw.LeftBasis(verifying, Matrix(r, "["+strings.Join(equations, ", ")+"]")))
	assert.Equal(t, n+1, basis.Rows())
	assert.Regexp(t, `^x8\^256 `, basis.At(0, 0).String())
}

// Modulo each of the first primes, two of five points have the same y. The basis that
// those primes agree on, together with that of the ring's ideal, is one of four points.
func TestConversionPastPrimesThatAllAgree(t *testing.T) {
	offset := big.NewInt(1)
	for primes, k := arith.NewPrimes(), 0; k < 20; k++ {
		offset.Mul(offset, primes.Next().Characteristic())
	}
	r := Ordered(coeff.QQ(), "x y", pbw.Lex())
	points := Matrix(r, fmt.Sprintf("[x - 2, y - 3 - %d]", offset))
	for _, point := range [][2]int{{7, 3}, {-5, 11}, {13, -4}, {17, 19}} {
		points = Must(pbw.Intersect(ctx, points, Matrix(r, fmt.Sprintf("[x - (%d), y - (%d)]", point[0], point[1]))))
	}
	converted := convertedBasis(t, Must(Must(r.Quotient(ctx, points)).Zero(0, 1)))
	assert.Zero(t, converted.Rows())
}
