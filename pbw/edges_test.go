package pbw_test

import (
	"context"
	"errors"
	"fmt"
	"math/big"
	"runtime"
	"strings"
	"sync"
	"testing"
	"time"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"pbwkit/pbw"
	"pbwkit/pbw/coeff"
	"pbwkit/pbw/internal/work"
	. "pbwkit/testdata/sample"
)

// d^n·x^n is the sum over k of k!·binomial(n, k)²·x^(n-k)·d^(n-k).
func TestLeibnizFormula(t *testing.T) {
	const n = 300
	var terms []string
	for k := range int64(n + 1) {
		c := new(big.Int).Binomial(n, k)
		terms = append(terms, fmt.Sprintf("%d*x^%d*y^%[2]d", c.Mul(c, c).Mul(c, new(big.Int).MulRange(1, k)), n-k))
	}
	for _, k := range []coeff.Ring{coeff.QQ(), GF(7), Zmod(1 << 40)} {
		r := Algebra(k, "x y", Weyl...)
		assert.Equal(t, Poly(r, strings.Join(terms, " + ")).String(), Poly(r, fmt.Sprintf("y^%d*x^%[1]d", n)).String())
	}
}

func TestExponentsAtTheLimit(t *testing.T) {
	r := Algebra(coeff.QQ(), "x y", Weyl...)
	assert.Equal(t, "x^1073741822*y + 1073741822*x^1073741821", Poly(r, "y*x^1073741822").String())
	assert.Equal(t, "x*y^1073741822 + 1073741822*y^1073741821", Poly(r, "y^1073741822*x").String())
	for _, text := range []string{"x^(2^30)", "x^1073741823*x", "y*x^1073741823", "(x + 1)^(2^30)", "x^(2^32)", "2^(10^12)", "3^(10^9)"} {
		_, err := r.Parse(ctx, text)
		assert.ErrorIs(t, err, pbw.ErrLimit, text)
	}
	_, err := pbw.LeftBasis(ctx, Matrix(Algebra(GF(7), "x y z"), "[x^1000000000*z - 1, y^1000000000*z - 1]"))
	assert.ErrorIs(t, err, pbw.ErrLimit)
	_, err = r.Identity(1 << 40)
	assert.ErrorIs(t, err, pbw.ErrLimit)
}

func TestBadText(t *testing.T) {
	r := Algebra(GF(5), "x y")
	for text, message := range map[string]string{
		"x +":                    "character 4: expected a number",
		"2x":                     "character 2: expected an operator",
		"x/y":                    "only a coefficient can divide",
		"0.2":                    "division by zero in GF(5)",
		"x^y":                    "an exponent is an integer",
		"1e999999999999":         "not a decimal number",
		"1.2.3":                  "not a decimal number",
		strings.Repeat("(", 2e6): "nested more than",
	} {
		_, err := r.Parse(ctx, text)
		assert.ErrorContains(t, err, message)
	}
	_, err := r.ParseMatrix(ctx, "[[x, y], [1]]")
	assert.ErrorContains(t, err, "ragged: row 1 has 2 entries, but row 2 has 1")
	assert.Equal(t, "1/8*x + 1500", Poly(Algebra(coeff.QQ(), "x"), "0.125*x + 1.5e3").String())
}

func FuzzParse(f *testing.F) {
	for _, seed := range []string{"x*y - 3/4", "[x, y]^2", "1.5e-3*(q + x)", "-x^-1", "y*x = q*x*y + 1"} {
		f.Add(seed)
	}
	r := Algebra(Functions("q"), "x y", Weyl...)
	f.Fuzz(func(t *testing.T, text string) {
		if len(text) > 40 || strings.Count(text, "^") > 1 {
			return
		}
		ctx, cancel := context.WithTimeout(ctx, 50*time.Millisecond)
		defer cancel()
		if s, err := pbw.New(ctx, pbw.Definition{Coefficients: r.Coefficients(), Variables: r.Variables(), Relations: []string{text}}); err == nil {
			assert.Equal(t, s.String(), Must(pbw.New(context.Background(), s.Definition())).String())
		}
		if p, err := r.Parse(ctx, text); err == nil && len(p.String()) < 1000 {
			assert.Equal(t, p.String(), Poly(r, p.String()).String())
		}
	})
}

// operations calls everything that takes two matrices.
func operations(a, b pbw.Matrix) (errs []error) {
	keep := func(_ pbw.Matrix, err error) { errs = append(errs, err) }
	keep(pbw.Stack(a, b))
	keep(a.Add(b))
	keep(a.Mul(ctx, b.Transpose()))
	keep(pbw.Reduce(ctx, a, b))
	keep(pbw.Syzygies(ctx, a, b))
	keep(pbw.Solve(ctx, a, b, b))
	keep(pbw.Intersect(ctx, a, b))
	keep(pbw.Colon(ctx, a, b))
	keep(a.Trimmed(ctx, b))
	keep(pbw.Augment(a, b))
	keep(pbw.Diagonal(a, b))
	return errs
}

func TestEmptyAndZeroMatrices(t *testing.T) {
	for _, r := range append(All(), Quotient(Algebra(coeff.QQ(), "x"), "[1]"), Algebra(coeff.ZZ(), "")) {
		for _, shape := range [][2]int{{0, 0}, {0, 2}, {2, 0}, {2, 2}} {
			zero := Must(r.Zero(shape[0], shape[1]))
			assert.NoError(t, errors.Join(operations(zero, zero)...))
			assertSameSpan(t, Must(r.Identity(shape[0])), Must(pbw.Syzygies(ctx, zero)))
			assert.Empty(t, Must(pbw.Trim(ctx, zero)))
			assert.Equal(t, shape[1] == 0 || r.Int(big.NewInt(1)).IsZero(), Must(zero.CokernelDim(ctx)) == -1)
		}
	}
}

func TestForeignAndZeroValuesAreRefused(t *testing.T) {
	a, b := Matrix(Algebra(coeff.QQ(), "x"), "[x]"), Matrix(Algebra(coeff.QQ(), "x"), "[x]")
	for _, pair := range [][2]pbw.Matrix{{a, b}, {a, {}}, {{}, a}, {{}, {}}} {
		for i, err := range operations(pair[0], pair[1]) {
			assert.Error(t, err, "operation %d", i)
		}
	}
	_, err := pbw.Poly{}.Mul(ctx, pbw.Poly{})
	assert.Error(t, err)
	_, err = (*pbw.Algebra)(nil).Parse(ctx, "1")
	assert.Error(t, err)
}

func TestModuleOrders(t *testing.T) {
	r := Algebra(coeff.QQ(), "x y")
	a := Matrix(r, "[[2*x^2, 3*y]]")
	for want, order := range map[string]pbw.ModuleOrder{
		"[[x^2, 3/2*y]]": pbw.TermOverPosition(),
		"[[2/3*x^2, y]]": pbw.PositionOverTerm(),
	} {
		assert.Equal(t, want, Must(pbw.LeftBasis(ctx, Must(a.Ordered(order)))).String())
	}
	// y·x^3 is above x^2·y.
	assert.Equal(t, "[[2/3*x^2, y]]", Must(pbw.LeftBasis(ctx, Must(a.Ordered(pbw.Schreyer(Matrix(r, "[y, x^3]")))))).String())
	_, err := a.Ordered(pbw.Schreyer(Matrix(r, "[y, 0]")))
	assert.ErrorContains(t, err, "image 2 is zero")
}

func TestElimination(t *testing.T) {
	curve := Matrix(Algebra(coeff.QQ(), "t x y"), "[x - t^2, y - t^3]")
	assert.Equal(t, "[x^3 - y^2]", Must(pbw.Eliminate(ctx, curve, "t")).String())
	_, err := pbw.Eliminate(ctx, Matrix(Algebra(coeff.QQ(), "x y z", SL2...), "[x]"), "z")
	assert.ErrorContains(t, err, "no subalgebra")
	_, err = pbw.Eliminate(ctx, Matrix(Algebra(coeff.QQ(), "x y", "y*x = x*y + y^2"), "[x]"), "y")
	assert.ErrorContains(t, err, "no order")
}

func TestDenominatorsOnlyWhereNeeded(t *testing.T) {
	r := Local(Algebra(coeff.QQ(), "x y"), "[x, y]")
	assert.Equal(t, "x + 1", Poly(r, "(x^2 - 1)/(x - 1)").String())
	assert.Equal(t, "[x]", Must(pbw.Solve(ctx, Matrix(r, "[x - x^2]"), Matrix(r, "[x^2 - x^3]"))).String())
	assert.Equal(t, "[-1/(x - 1)]", Must(pbw.Solve(ctx, Matrix(r, "[x - x^2]"), Matrix(r, "[x]"))).String())
	_, err := r.Parse(ctx, "1/(x + y)")
	assert.ErrorContains(t, err, "maximal ideal")
	// x·(x - 1) = 0 and x - 1 is a unit.
	point := Local(Quotient(Algebra(coeff.QQ(), "x"), "[x^2 - x]"), "[x]")
	assert.True(t, Must(Poly(point, "x").Equal(ctx, Poly(point, "0"))))
}

func TestCancellationStopsEveryGoroutine(t *testing.T) {
	before := runtime.NumGoroutine()
	for _, k := range []coeff.Ring{GF(32003), coeff.QQ(), coeff.ZZ()} {
		stopping, cancel := context.WithCancel(ctx)
		stopping = pbw.WithOptions(stopping, pbw.Options{Threads: 4, Progress: func(p pbw.Progress) {
			if p.Degree > 45 {
				cancel()
			}
		}})
		r := Algebra(k, "x y z", SL2...)
		_, err := pbw.LeftBasis(stopping, Matrix(r, "[x^30, y^30]"))
		require.ErrorIs(t, err, context.Canceled)
		assert.Equal(t, "x*y - z", Poly(r, "y*x").String())
	}
	assert.Eventually(t, func() bool { return runtime.NumGoroutine() <= before+2 }, time.Minute, time.Millisecond)
}

func TestOneAlgebraServesManyGoroutines(t *testing.T) {
	shared := Matrix(Algebra(coeff.QQ(), "x y z", SL2...), "[x^3, y^3, z^3 - 4*z]")
	var group sync.WaitGroup
	for range 8 {
		group.Go(func() {
			// The simple modules of dimensions 1 and 3, by Wedderburn.
			assert.EqualValues(t, 1+9, Must(Must(pbw.TwoSidedBasis(ctx, shared)).CokernelVectorDim(ctx)).Int64())
			assert.True(t, Must(pbw.Contains(ctx, shared, Must(pbw.LeftBasis(ctx, shared)))))
			assertEqual(t, shared, Must(Must(shared.Opposite(ctx)).Opposite(ctx)))
		})
	}
	group.Wait()
}

func TestEvictedCachesChangeNothing(t *testing.T) {
	forgetful := work.With(ctx, work.Settings{CacheTerms: 1})
	Each(t, OverWordFields(), 5, func(t *testing.T, s Source) {
		a := s.Matrix(2, 1, 3)
		assertEqual(t, Must(pbw.TwoSidedBasis(ctx, a)), Must(pbw.TwoSidedBasis(forgetful, a)))
		assertEqual(t, Must(pbw.LeftBasis(ctx, fresh(a))), Must(pbw.LeftBasis(forgetful, fresh(a))))
	})
}

// Each module swells, so that it is lifted. Beside it stands a unit ideal that is
// proper modulo the first prime, the second, or every one of the first three.
func TestUnluckyPrimesWhileLifting(t *testing.T) {
	const rows = "[[2*x^2*y + 3*z, y^2 - 4*x + 1], [x*y*z - 6*y, 3*x^2 + z], [4*y^2*z + x, 2*x*z - 3*y]]"
	r, modular := Algebra(coeff.QQ(), "x y z", Heisenberg...), Algebra(GF(32003), "x y z", Heisenberg...)
	weyl, weylModular := Algebra(coeff.QQ(), "x y z", Weyl...), Algebra(GF(32003), "x y z", Weyl...)
	for _, p := range []string{"2147483647", "2147483629", "2147483647*2147483629*2147483587"} {
		unit := "[z + 1, z + 1 + " + p + "]"
		a := Must(pbw.Diagonal(Matrix(r, rows), Matrix(r, unit)))
		assertEqual(t, Must(pbw.LeftBasis(ctx, Must(modular.Import(ctx, a)))), Must(modular.Import(ctx, Must(pbw.LeftBasis(ctx, a)))))

		b := Must(pbw.Diagonal(Matrix(weyl, swellingRows), Matrix(weyl, unit)))
		modulo := Must(pbw.Diagonal(Matrix(weyl, swellingModulo), Matrix(weyl, "[0]")))
		want := Must(pbw.Syzygies(ctx, Must(weylModular.Import(ctx, b)), Must(weylModular.Import(ctx, modulo))))
		assertSameSpan(t, want, Must(weylModular.Import(ctx, Must(pbw.Syzygies(verifying, b, modulo)))))
	}
}

func TestUnluckyPrimes(t *testing.T) {
	r := Algebra(coeff.QQ(), "x y", Weyl...)
	const p = 2147483647 // the first prime of the modular trace
	for text, want := range map[string]string{
		fmt.Sprintf("[x, x + %d]", p):                              "[1]",     // a coefficient vanishes
		fmt.Sprintf("[x + 1, x + %d]", p+1):                        "[1]",     // a row vanishes in the reduction
		fmt.Sprintf("[x^2 + x, x^2 + %d*x + 1]", p+1):              "[1]",     // a leading term does
		fmt.Sprintf("[x^2 - 1, (x - 1)*(x + %d)]", p+1):            "[x - 1]", // a common factor appears
		fmt.Sprintf("[x^2/%d + 1, x^2 + %[1]d, x^3 + %[1]d*x]", p): fmt.Sprintf("[x^2 + %d]", p),
	} {
		assert.Equal(t, want, Must(pbw.LeftBasis(ctx, Matrix(r, text))).String(), text)
	}
	unproved := false
	probable := pbw.WithOptions(ctx, pbw.Options{Probable: func() { unproved = true }})
	Must(pbw.LeftBasis(probable, Matrix(r, "[x^2, 2*x^2]")))
	assert.True(t, unproved)
}
