package pbw_test

import (
	"context"
	"math"
	"testing"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"pbwkit/pbw"
	"pbwkit/pbw/coeff"
	"pbwkit/pbw/internal/groebner"
	"pbwkit/pbw/internal/strategy"
	. "pbwkit/testdata/sample"
)

// swollenAtOnce returns a context in which every check over QQ is made modulo a prime, if it can be.
func swollenAtOnce(ctx context.Context) context.Context {
	policy := strategy.Default()
	policy.SwellBits = math.MinInt32
	return strategy.With(ctx, policy)
}

func TestVerificationRefusesForgedResults(t *testing.T) {
	const (
		tooLittle  = "a basis reduces its pairs and its input to zero"
		tooMuch    = "a basis lies in the span of its input"
		noSyzygies = "syzygies multiply to zero"
		tooFew     = "syzygies are complete"
		dropped    = "the rows that are kept span those that are dropped"
		solvable   = "a row without a solution lies outside the span"
	)
	plane := func() *pbw.Algebra { return Algebra(coeff.QQ(), "x y") }
	space := func() *pbw.Algebra { return Algebra(GF(7), "x y z") }
	lex := func() *pbw.Algebra { return Ordered(coeff.QQ(), "x y", pbw.Lex()) }
	sl2 := func() *pbw.Algebra { return Algebra(coeff.QQ(), "x y z", SL2...) }
	integers := func() *pbw.Algebra { return Algebra(coeff.ZZ(), "x") }
	dualNumbers := func() *pbw.Algebra { return Quotient(Algebra(coeff.QQ(), "x y"), "[x^2]") }
	origin := func() *pbw.Algebra { return Local(plane(), "[x, y]") }
	operations := map[groebner.Goal]func(context.Context, pbw.Matrix) (pbw.Matrix, error){
		groebner.Basis:         pbw.LeftBasis,
		groebner.TwoSidedBasis: pbw.TwoSidedBasis,
		groebner.Needed:        func(ctx context.Context, a pbw.Matrix) (pbw.Matrix, error) { return a.Trimmed(ctx) },
		groebner.Cofactors:     func(ctx context.Context, a pbw.Matrix) (pbw.Matrix, error) { return pbw.Solve(ctx, a, a) },
		groebner.Syzygies:      func(ctx context.Context, a pbw.Matrix) (pbw.Matrix, error) { return pbw.Syzygies(ctx, a) },
	}
	for _, forgery := range []struct {
		ring                 func() *pbw.Algebra
		goal                 groebner.Goal
		input, answer, check string
	}{
		{plane, groebner.Basis, "[x^2, y]", "[1]", tooMuch},
		{plane, groebner.Basis, "[x^2, y]", "[y, x]", tooMuch},
		{plane, groebner.Basis, "[x^2, y]", "[y]", tooLittle},
		{plane, groebner.Basis, "[x^2 - y, x*y]", "[x*y, x^2 - y]", tooLittle},
		{lex, groebner.Basis, "[x^2 - y, y^2 - x]", "[y^2 - y, x - y]", tooMuch},
		{lex, groebner.Basis, "[x^2 - x*y^2]", "[x]", tooMuch},
		{integers, groebner.Basis, "[4, 2*x]", "[2]", tooMuch},
		{dualNumbers, groebner.Basis, "[y]", "[y, x]", tooMuch},
		{sl2, groebner.TwoSidedBasis, "[x^2]", "[z, y, x]", tooMuch},
		{sl2, groebner.TwoSidedBasis, "[x^2]", "[x^2]", tooLittle},
		{space, groebner.Syzygies, "[x, y, z]", "[[y, -x, 0], [z, 0, -x]]", tooFew},
		{space, groebner.Syzygies, "[x, y, z]", "[[y, x, 0]]", noSyzygies},
		{plane, groebner.Syzygies, "[x, y]", "[[x*y, -x^2], [y^2, -x*y]]", tooFew},
		{sl2, groebner.Syzygies, "[x, y, z]", "[[y, -x, 1]]", tooFew},
		{integers, groebner.Syzygies, "[2, x]", "[[2*x, -4]]", tooFew},
		{dualNumbers, groebner.Syzygies, "[x]", "[x*y]", tooFew},
		{plane, groebner.Needed, "[x, y]", "[]", dropped},
		{integers, groebner.Needed, "[4, 6]", "[]", dropped},
		{plane, groebner.Cofactors, "[x, y]", "[]", solvable},
		{origin, groebner.Syzygies, "[x, y]", "[[x*y, -x^2]]", tooFew},
	} {
		for _, ctx := range []context.Context{verifying, swollenAtOnce(verifying)} {
			r := forgery.ring()
			input := Matrix(r, forgery.input)
			r.Forge(forgery.goal, Matrix(r, forgery.answer))
			_, err := operations[forgery.goal](ctx, input)
			require.ErrorIs(t, err, pbw.ErrVerification, forgery)
			assert.ErrorContains(t, err, forgery.check, forgery)
		}
	}
}

func TestVerificationSaysWhenItUsedAPrime(t *testing.T) {
	var checks []string
	listing := pbw.WithOptions(ctx, pbw.Options{Verify: func(check string) { checks = append(checks, check) }})
	a := Matrix(Algebra(coeff.QQ(), "x y z", SL2...), "[x^2, y^2]")
	Must(pbw.LeftBasis(listing, fresh(a)))
	Must(pbw.Syzygies(listing, fresh(a)))
	assert.Subset(t, checks, []string{"a basis lies in the span of its input", "syzygies are complete"})

	Must(pbw.LeftBasis(swollenAtOnce(listing), fresh(a)))
	Must(pbw.Syzygies(swollenAtOnce(listing), fresh(a)))
	assert.Subset(t, checks, []string{
		"a basis lies in the span of its input, modulo a further prime", "syzygies are complete, modulo a further prime",
	})
}

// The two rows agree modulo the first prime, so a probable basis of them is wrong.
func TestARememberedBasisServesNoStricterCall(t *testing.T) {
	const rows = "[x + y, x + 2147483648*y]"
	r := Algebra(coeff.QQ(), "x y")
	probable := pbw.WithOptions(ctx, pbw.Options{Probable: func() {}})
	guessed := func() pbw.Matrix {
		a := Matrix(r, rows)
		require.Equal(t, "[x + y]", Must(pbw.LeftBasis(probable, a)).String())
		return a
	}
	assert.Equal(t, "[y, x]", Must(pbw.LeftBasis(ctx, guessed())).String())
	assert.True(t, Must(pbw.Contains(ctx, guessed(), Matrix(r, "[y]"))))
	assert.Zero(t, Must(Must(pbw.Stack(guessed(), Matrix(r, "[0]"))).CokernelDim(ctx)))
	assert.Zero(t, Must(Must(guessed().Repeat(2)).CokernelDim(ctx)))
	assert.Equal(t, "[y, x]", Must(r.Quotient(probable, Matrix(r, rows))).Ideal().String())

	both := pbw.WithOptions(ctx, pbw.Options{Probable: func() {}, Verify: func(string) {}})
	_, err := pbw.LeftBasis(both, guessed())
	assert.ErrorIs(t, err, pbw.ErrVerification)
}

func TestVerificationRefusesForgedSchreyerMaps(t *testing.T) {
	for second, check := range map[string]string{
		"[[y, x]]":                   "syzygies multiply to zero",
		"[[x^2, -x*y], [x*y, -y^2]]": "syzygies are complete",
		"[[x, -y], [x^2, -x*y]]":     "syzygies are complete", // The resolution would not end here.
	} {
		r := Algebra(coeff.QQ(), "x y")
		r.Forge(groebner.Syzygies, Matrix(r, second))
		_, _, err := pbw.SchreyerMaps(verifying, Matrix(r, "[y, x]"), 3)
		require.ErrorIs(t, err, pbw.ErrVerification, second)
		assert.ErrorContains(t, err, check, second)
	}
}

// The rows span (x, y), and their probable basis only the ideal of a line.
func TestAProbableBasisKeepsItsOwnSpan(t *testing.T) {
	a := Matrix(Ordered(coeff.QQ(), "x y", pbw.Lex()), "[x + y, x + 2147483648*y]")
	require.Zero(t, Must(a.CokernelDim(ctx)))
	guess := Must(pbw.LeftBasis(pbw.WithOptions(ctx, pbw.Options{Probable: func() {}}), a))
	require.Equal(t, "[x + y]", guess.String())
	assert.Equal(t, 1, Must(guess.CokernelDim(ctx)))
}
