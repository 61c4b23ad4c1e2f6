package proofs

import (
	"context"
	"math"
	"slices"
	"strings"
	"testing"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"pbwkit/pbw"
	"pbwkit/pbw/coeff"
	"pbwkit/pbw/internal/arith"
	"pbwkit/pbw/internal/modular"
	"pbwkit/pbw/internal/strategy"
	. "pbwkit/testdata/sample"
)

// At the values 1, -1, 0, 2, ... of a parameter an algebra turns commutative, and coefficients vanish.

func extension(base coeff.Ring, minimal string) coeff.Ring {
	return Must(coeff.Extension(context.Background(), base, "w", minimal))
}

func over(base coeff.Ring, names ...string) coeff.Ring {
	return Must(coeff.RationalFunctions(base, names...))
}

// specialising takes every route by images as soon as it can. Its first values are the given ones.
func specialising(primes func() *modular.Primes, first ...int64) strategy.Policy {
	policy := strategy.Default()
	own := policy.Parameters.Points
	policy.Parameters.SwellBits = math.MinInt32
	policy.Parameters.EchelonBits = math.MinInt32
	policy.Parameters.LiftingShare = 1000
	policy.Parameters.LeastDetours = 0
	policy.OwnTurn = 0
	policy.Parameters.Points = func() *modular.Points {
		points := own()
		if primes != nil {
			points.Primes, points.FunctionPrimes = primes(), primes()
		}
		points.Value = func(field arith.PrimeField, number uint64) uint32 {
			if number < uint64(len(first)) {
				return field.FromInt(arith.NewInt(first[number]))
			}
			return modular.RandomValue(field, number)
		}
		return points
	}
	return policy
}

func withoutLifting(policy strategy.Policy) strategy.Policy {
	policy.Parameters.LiftingShare = 0
	policy.OwnTurn = math.MaxInt64
	return policy
}

func parametricAlgebras() []*pbw.Algebra {
	line, eisenstein := Functions("q"), extension(coeff.QQ(), "w^2 + w + 1")
	return []*pbw.Algebra{
		Algebra(line, "x y z"),
		Ordered(line, "x y", pbw.Lex()),
		Algebra(line, "x y", "y*x = q*x*y"),
		Algebra(line, "x y", "y*x = q^2*x*y + q - 1"),
		Algebra(line, "x y z", SL2...),
		Algebra(line, "d", "d*q = q*d + 1"),
		Algebra(Functions("a", "b"), "x y"),
		Algebra(Functions("a", "b"), "x y", "y*x = a/b*x*y"),
		Algebra(over(GF(503), "t"), "x y", "y*x = t*x*y"),
		Algebra(over(GF(769), "s", "t"), "x y"),
		Algebra(eisenstein, "x y", "y*x = w*x*y"),
		Algebra(extension(coeff.QQ(), "3*w^3 - w - 1"), "x y z"),
		Algebra(over(eisenstein, "t"), "x y"),
		Algebra(over(eisenstein, "t"), "x y", "y*x = w*t*x*y"),
		Algebra(over(extension(GF(503), "w^2 + 1"), "t"), "x y"),
		Quotient(Algebra(line, "x y", "y*x = q*x*y"), "[x^2*y]"),
		Quotient(Algebra(line, "x y z"), "[x*y - q*z^2]"),
	}
}

// underBadImages runs a test under several policies, and asserts that between them they took the given routes.
func underBadImages(
	t *testing.T, trials int, wanted []strategy.Route, body func(t *testing.T, s Source, contexts []context.Context),
) {
	var seen routes
	Each(t, parametricAlgebras(), trials, func(t *testing.T, s Source) {
		values := []int64{1, -1, 0, 2, 3, -2, 1, 1}
		s.Shuffle(len(values), func(i, j int) { values[i], values[j] = values[j], values[i] })
		tiny := primesFrom([]int64{2, 3, 7, 17, 97}[s.IntN(5)], rashMargin)
		body(t, s, []context.Context{
			seen.watch(withoutLifting(specialising(tiny, values...))),
			seen.watch(specialising(tiny, values...)),
			seen.watch(specialising(nil, values[0])),
		})
	})
	assert.Subset(t, slices.Compact(slices.Sorted(slices.Values(seen.taken))), wanted)
}

func TestBasesUnderBadImages(t *testing.T) {
	wanted := []strategy.Route{
		strategy.ByReplay, strategy.ByIntersection, strategy.ByLiftedBasis,
		strategy.ByLiftedEchelon, strategy.ByConversion,
	}
	underBadImages(t, 12, wanted, func(t *testing.T, s Source, contexts []context.Context) {
		a := problem(s)
		goals := []func(context.Context, pbw.Matrix) (pbw.Matrix, error){pbw.LeftBasis, pbw.TwoSidedBasis}
		for _, basis := range goals {
			want := Must(basis(reference, fresh(a)))
			for _, ctx := range contexts {
				assert.Equal(t, want.String(), Must(basis(ctx, fresh(a))).String(), a)
			}
		}
	})
}

func TestSystemsUnderBadImages(t *testing.T) {
	wanted := []strategy.Route{strategy.ByLiftedKernel, strategy.ByLiftedEchelon}
	underBadImages(t, 5, wanted, func(t *testing.T, s Source, contexts []context.Context) {
		a := s.Small()
		syzygies := Must(pbw.Syzygies(reference, fresh(a)))
		solvable := Must(s.Matrix(1, a.Rows(), 1).Mul(reference, a))
		for _, ctx := range contexts {
			assertSameSpan(t, syzygies, Must(pbw.Syzygies(ctx, fresh(a))))
			x := Must(pbw.Solve(ctx, fresh(a), solvable))
			assert.Equal(t, solvable.String(), Must(x.Mul(reference, a)).String())
			assertSameSpan(t, a, Must(fresh(a).Trimmed(ctx)))
		}
	})
}

// A guess that fails costs only time, so these say that it does not: each field lifts a basis and an echelon form.
func TestEachFieldLifts(t *testing.T) {
	const collapsing = "[(x - u)*(x*v + 1), (x - u)*y, x*y - v*y + x - u]"
	const system = "[(u + 2)*x^2 + v*y + 1, x*y - v*x + u^2, (u*v - 3)*x^2 + y^2 + 5*x]"
	eisenstein := extension(coeff.QQ(), "w^2 + w + 1")
	for _, c := range []struct {
		field       coeff.Ring
		u, v        string
		liftsABasis bool
	}{
		{Functions("q"), "q", "q^3", true},
		{Functions("a", "b"), "a", "b", true},
		{Functions("a", "b", "c"), "a*c", "b", true},
		{over(GF(32003), "t"), "t", "t^2", true},
		{over(GF(32003), "s", "t"), "s", "t", true},
		{extension(coeff.QQ(), "2*w^3 - w - 2"), "w", "w^2", true},
		{over(eisenstein, "t"), "w", "t", false},
		{over(extension(GF(32003), "w^2 + 1"), "t"), "t", "w", false},
	} {
		t.Run(c.field.String(), func(t *testing.T) {
			a := Matrix(Algebra(c.field, "x y z"), withValues(system, c.u, c.v))
			points := Matrix(Algebra(c.field, "x y"), withValues(collapsing, c.u, c.v))
			var seen routes
			for _, a := range []pbw.Matrix{a, points} {
				require.Equal(t, basisOf(a)(reference), basisOf(a)(seen.watch(specialising(nil))))
			}
			assert.Contains(t, seen.taken, strategy.ByLiftedEchelon)
			assert.Equal(t, c.liftsABasis, slices.Contains(seen.taken, strategy.ByLiftedBasis))
		})
	}
}

func withValues(text, u, v string) string {
	return strings.NewReplacer("u", "("+u+")", "v", "("+v+")").Replace(text)
}

// parametricWitnesses are [witnesses] for the routes of these fields.
func parametricWitnesses() []witness {
	atOne, atUnluckyPrimes := specialising(nil, 1), specialising(strategy.Default().Primes)
	replaying := withoutLifting(atOne)
	plane, skew := Algebra(Functions("q"), "x y"), Algebra(Functions("q"), "x y", "y*x = q*x*y")
	scalars, parallels := plane.Scalars(), Matrix(plane, "[x + 1, x + q]")
	numbers := Algebra(extension(coeff.QQ(), "w^2 - 2"), "")
	lex := Ordered(Functions("q"), "x y", pbw.Lex())
	points := Matrix(lex, "[x - 2, y - q - 2]") // At q = 1 two of them have the same y.
	for _, point := range []string{"[x - 7, y - 3]", "[x + 5, y - 11]", "[x - 13, y + 4]", "[x - 17, y - 19]"} {
		points = Must(pbw.Intersect(reference, points, Matrix(lex, point)))
	}
	return []witness{
		{"standard terms that change at q = 1", modular.CornersLead, strategy.ByConversion, atOne,
			basisOf(points)},
		{"a pair that q = 1 spares", modular.PairsVanish, strategy.ByReplay, replaying,
			basisOf(Matrix(skew, "[x + 1, y + 1]"))},
		{"an input that vanishes at q = 1", modular.PairsVanish, strategy.ByReplay, replaying, basisOf(parallels)},
		{"an image that is no complete intersection", modular.SeriesOfIntersection, strategy.ByIntersection, replaying,
			basisOf(parallels)},
		{"an interpolated basis of too little", modular.PairsVanish, strategy.ByLiftedBasis, atOne, basisOf(parallels)},
		{"an interpolated basis that loses points at infinity", modular.FinitelyMissing, strategy.ByLiftedBasis,
			atUnluckyPrimes, basisOf(withUnlucky(plane, "[x^2 - x*y - q, x - (1 + %[1]d)*y]"))},
		{"an interpolated syzygy of the images alone", modular.InKernel, strategy.ByLiftedKernel, atUnluckyPrimes,
			func(ctx context.Context) string {
				return basisOf(Must(pbw.Syzygies(ctx, withUnlucky(plane, "[x + q, x + q + %[1]d]"))))(reference)
			}},
		{"a rank that drops at q = 1", modular.RowsVanish, strategy.ByLiftedEchelon, atOne,
			trimOf(Matrix(scalars, "[[1, 1], [1, q]]"))},
		{"a row that is independent too late at q = 1", modular.IndependentFirst, strategy.ByLiftedEchelon, atOne,
			trimOf(Matrix(scalars, "[[1, 1], [1, q], [1, 2]]"))},
		{"a rank over a number field that drops", modular.RowsVanish, strategy.ByLiftedEchelon, atUnluckyPrimes,
			trimOf(withUnlucky(numbers, "[[1, w], [1, w + %[1]d]]"))},
	}
}
