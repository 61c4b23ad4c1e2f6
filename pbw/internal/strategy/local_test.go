package strategy_test

import (
	"context"
	"fmt"
	"slices"
	"testing"

	"github.com/stretchr/testify/assert"

	"pbwkit/pbw"
	"pbwkit/pbw/coeff"
	"pbwkit/pbw/internal/strategy"
	. "pbwkit/testdata/sample"
)

func byConesAlone() strategy.Policy {
	policy := strategy.Default()
	policy.ConeShare = 1 << 30
	return policy
}

// localInvariants returns the dimension and the length, or nothing if they cost more than a little effort.
func localInvariants(ctx context.Context, a pbw.Matrix) (text string) {
	const effort = 200_000
	Must(pbw.Within(ctx, effort, func(ctx context.Context) error {
		dim, err := unspanned(a).CokernelDim(ctx)
		if err != nil {
			return err
		}
		length, err := unspanned(a).CokernelLength(ctx)
		if err == nil {
			text = fmt.Sprint(dim, length)
		}
		return err
	}))
	return text
}

func TestTangentConesAgreeWithTruncationsAndGrades(t *testing.T) {
	points := []struct {
		ring    *pbw.Algebra
		maximal string
	}{
		{Algebra(GF(101), "x y z"), "[x, y, z]"},
		{Algebra(GF(2), "x y"), "[x, y]"},
		{Algebra(coeff.QQ(), "x y"), "[x - 1, y]"},
		{Algebra(GF(7), "x y"), "[x^2 + 1, y - x]"},
		{Quotient(Algebra(GF(101), "x y z"), "[x*y - z^3 + z^4]"), "[x, y, z]"},
		{Quotient(Algebra(GF(101), "x y"), "[y^2 - x^3 - x]"), "[x, y]"},
	}
	verifying := pbw.Options{Verify: func(string) {}}
	compared := 0
	for _, point := range points {
		Each(t, []*pbw.Algebra{point.ring}, 20, func(t *testing.T, s Source) {
			local := Local(point.ring, point.maximal)
			maximal := Matrix(point.ring, point.maximal)
			cols := 1 + s.IntN(3)/2
			// Most entries are to vanish at the point.
			inside := Must(pbw.Diagonal(maximal, slices.Repeat([]pbw.Matrix{maximal}, cols-1)...))
			a := Must(s.Matrix(cols+s.IntN(3), inside.Rows(), 3-cols).Mul(t.Context(), inside))
			if s.IntN(4) == 0 {
				a = Must(pbw.Stack(a, s.Matrix(1, cols, 2)))
			}
			a = Must(local.Import(t.Context(), a))
			taken := routesTaken{}
			ctx := pbw.WithOptions(taken.under(byConesAlone()), verifying)
			got, want := localInvariants(ctx, a), localInvariants(reference, a)
			if got != "" && want != "" {
				compared++
				assert.Equal(t, want, got, a)
				assert.Positive(t, taken[strategy.ByTangentCone])
			}
		})
	}
	assert.Greater(t, compared, 100)
}

// The Milnor number of a semi-quasi-homogeneous function is that of its principal part, here (a - 1)(b - 1)(c - 1).
// In the last, x^p + y^q + z^r + xyz has p + q + r - 1, and pure powers lead only late.
func TestMilnorNumbersByTangentCones(t *testing.T) {
	r := Local(Algebra(GF(32003), "x y z"), "[x, y, z]")
	for jacobian, milnor := range map[string]int64{
		"[5*x^4 + 3*x^2*y^3*z, 6*y^5 + 3*x^3*y^2*z + 2*y*z^6, 7*z^6 + x^3*y^3 + 6*y^2*z^5]": 4 * 5 * 6,
		"[2*x + y^30, 50*y^49 + 30*x*y^29 + z^3*y^40, z^2 + y^41*z^2]":                      49 * 2,
		"[11*x^10 + y*z, 12*y^11 + x*z, 13*z^12 + x*y]":                                     11 + 12 + 13 - 1,
	} {
		length := Must(Matrix(r, jacobian).CokernelLength(strategy.With(t.Context(), byConesAlone())))
		assert.Equal(t, milnor, length.Int64(), jacobian)
	}
}
