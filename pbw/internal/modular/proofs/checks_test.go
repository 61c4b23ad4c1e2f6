package proofs

import (
	"context"
	"fmt"
	"math/big"
	"testing"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"pbwkit/pbw"
	"pbwkit/pbw/coeff"
	"pbwkit/pbw/internal/arith"
	"pbwkit/pbw/internal/modular"
	"pbwkit/pbw/internal/strategy"
	"pbwkit/pbw/weyl"
	. "pbwkit/testdata/sample"
)

// Each check has a problem here that comes out right with it, and wrong without it.

// unlucky is the product of the first primes that a computation takes, so that they all agree that it is 0.
var unlucky = func() *big.Int {
	product, primes := big.NewInt(1), arith.NewPrimes()
	for range 20 {
		product.Mul(product, primes.Next().Characteristic())
	}
	return product
}()

// withUnlucky parses a matrix in which %[1]d stands for that product.
func withUnlucky(r *pbw.Algebra, text string) pbw.Matrix {
	return Matrix(r, fmt.Sprintf(text, unlucky))
}

type witness struct {
	name   string
	check  modular.Check
	route  strategy.Route // by which the wrong answer leaves
	policy strategy.Policy
	answer func(ctx context.Context) string
}

func basisOf(a pbw.Matrix) func(context.Context) string {
	return func(ctx context.Context) string { return Must(pbw.LeftBasis(ctx, fresh(a))).String() }
}

func trimOf(a pbw.Matrix) func(context.Context) string {
	return func(ctx context.Context) string { return fmt.Sprint(Must(pbw.Trim(ctx, a))) }
}

// fivePoints is an ideal in whose images two points have the same y.
func fivePoints(r *pbw.Algebra) pbw.Matrix {
	points := withUnlucky(r, "[x - 2, y - 3 - %[1]d]")
	for _, point := range []string{"[x - 7, y - 3]", "[x + 5, y - 11]", "[x - 13, y + 4]", "[x - 17, y - 19]"} {
		points = Must(pbw.Intersect(reference, points, Matrix(r, point)))
	}
	return points
}

func witnesses() []witness {
	plain := byImages()
	lifting := eager(0)
	lifting.Primes = plain.Primes
	converting := byImages()
	converting.OwnTurn = 0

	plane, lex := Algebra(coeff.QQ(), "x y"), Ordered(coeff.QQ(), "x y", pbw.Lex())
	skew, scalars := Algebra(coeff.QQ(), "x y", "y*x = 2^31*x*y"), plane.Scalars()
	twoParallels := withUnlucky(plane, "[x + 1, x + 1 + %[1]d]")
	onFivePoints := Must(lex.Quotient(reference, fivePoints(lex)))
	withRoot := Must(lex.Quotient(reference, withUnlucky(lex, "[y^2 - 1 - %[1]d]")))
	parallelForms := withUnlucky(Algebra(coeff.QQ(), "x y", Weyl...),
		"[[y, y, x^2, 0, 0], [y, (1 + %[1]d)*y, 0, x^2, 0], [0, 0, 0, 0, x^3]]")
	return []witness{
		{"a pair that a commutative image spares", modular.PairsVanish, strategy.ByReplay, plain,
			basisOf(Matrix(skew, "[x + 1, y + 1]"))},
		{"an input that vanishes in the image", modular.PairsVanish, strategy.ByReplay, plain, basisOf(twoParallels)},
		{"a right multiple that a commutative image spares", modular.PairsVanish, strategy.ByReplay, plain,
			func(ctx context.Context) string {
				return Must(pbw.TwoSidedBasis(ctx, Matrix(skew, "[x + 1]"))).String()
			}},
		{"a lifted basis of too little", modular.PairsVanish, strategy.ByLiftedBasis, lifting, basisOf(twoParallels)},
		{"a lifted basis that loses points at infinity", modular.FinitelyMissing, strategy.ByLiftedBasis, lifting,
			basisOf(withUnlucky(plane, "[x^2 - x*y - 1, x - (1 + %[1]d)*y]"))},
		{"a converted basis of other points", modular.PairsVanish, strategy.ByConversion, converting,
			basisOf(fivePoints(lex))},
		{"a converted basis that the known rows complete", modular.KnownLeads, strategy.ByConversion, converting,
			basisOf(Must(onFivePoints.Zero(0, 1)))},
		{"a wrong member for which a known row stands in", modular.PairsVanish, strategy.ByConversion, converting,
			func(ctx context.Context) string {
				return Must(pbw.Reduce(ctx, Matrix(withRoot, "[x*y]"), Matrix(withRoot, "[x - y]"))).String()
			}},
		{"a syzygy of the images alone", modular.InKernel, strategy.ByLiftedKernel, lifting,
			func(ctx context.Context) string { return basisOf(Must(pbw.Syzygies(ctx, twoParallels)))(reference) }},
		{"a rank that drops", modular.RowsVanish, strategy.ByLiftedEchelon, lifting,
			trimOf(withUnlucky(scalars, "[[1, 1], [1, 1 + %[1]d]]"))},
		{"a row that is independent too late", modular.IndependentFirst, strategy.ByLiftedEchelon, lifting,
			trimOf(withUnlucky(scalars, "[[1, 1], [1, 1 + %[1]d], [1, 2]]"))},
		{"a basis for a weight whose replay has strayed", modular.SeriesIsReached, strategy.BySeries, plain,
			func(ctx context.Context) string { return Must(weyl.Initial(ctx, parallelForms, []int{1})).String() }},
		{"a complex with homology", modular.RanksAddUp, strategy.ByRanks, lifting,
			func(ctx context.Context) string {
				return fmt.Sprint(Must(pbw.ProvesExact(ctx, Matrix(scalars, "[[1, 0, 0]]"), Matrix(scalars, "[0, 0, 1]"))))
			}},
	}
}

func TestEachCheckIsNeeded(t *testing.T) {
	for _, w := range append(witnesses(), parametricWitnesses()...) {
		t.Run(w.name, func(t *testing.T) {
			want := w.answer(reference)
			require.Equal(t, want, w.answer(strategy.With(t.Context(), w.policy)))

			var seen routes
			w.policy.Waived = []modular.Check{w.check}
			assert.NotEqual(t, want, w.answer(seen.watch(w.policy)))
			assert.Contains(t, seen.taken, w.route)
		})
	}
}
