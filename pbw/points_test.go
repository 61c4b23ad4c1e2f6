package pbw_test

import (
	"context"
	"fmt"
	"math/rand/v2"
	"strings"
	"testing"

	"github.com/stretchr/testify/assert"

	"pbwkit/pbw"
	"pbwkit/pbw/coeff"
	"pbwkit/pbw/internal/strategy"
	"pbwkit/pbw/internal/work"
	. "pbwkit/testdata/sample"
)

// bothBases returns the left and the two-sided basis, and whether each was read off a point.
// It holds them against Buchberger's algorithm.
func bothBases(t *testing.T, r *pbw.Algebra, rows string) (bases [2]string, byPoint [2]bool) {
	t.Helper()
	reference := work.With(ctx, work.Settings{Reference: true})
	sides := []func(context.Context, pbw.Matrix) (pbw.Matrix, error){pbw.LeftBasis, pbw.TwoSidedBasis}
	for side, basisOf := range sides {
		policy := strategy.Default()
		policy.Taken = func(route strategy.Route) { byPoint[side] = byPoint[side] || route == strategy.ByPoint }
		bases[side] = Must(basisOf(strategy.With(ctx, policy), Matrix(r, rows))).String()
		assert.Equal(t, Must(basisOf(reference, Matrix(r, rows))).String(), bases[side], "%s over %s", rows, r)
	}
	return bases, byPoint
}

func TestPointsAreBasesOnlyWhereTheRelationsCloseOnThem(t *testing.T) {
	sl2, weyl := Algebra(coeff.QQ(), "x y z", SL2...), Algebra(coeff.QQ(), "x d", "d*x = x*d + 1")
	for _, c := range []struct {
		why            string
		r              *pbw.Algebra
		rows           string
		left, twoSided string
		byPoint        [2]bool
	}{
		{"the trivial module", sl2, "[x, y, z]", "[z, y, x]", "[z, y, x]", [2]bool{true, true}},
		{"a Verma module", sl2, "[x, 2*z - 1]", "[z - 1/2, x]", "[1]", [2]bool{true, false}},
		{"commutators fill the ideal", sl2, "[x]", "[x]", "[z, y, x]", [2]bool{true, true}},
		{"a tail leaves the set", sl2, "[x, y]", "[z, y, x]", "[z, y, x]", [2]bool{false, true}},
		{"a tail does not vanish", weyl, "[x, d]", "[1]", "[1]", [2]bool{}},
		{"not two-sided", weyl, "[x]", "[x]", "[1]", [2]bool{true, false}},
		{"a skew pair", Algebra(coeff.QQ(), "x y", "y*x = 2*x*y"), "[x - 1, y - 1]", "[1]", "[1]", [2]bool{}},
		{"a skew pair has no commutator", Algebra(coeff.QQ(), "x y", "y*x = 2*x*y - y"),
			"[x - 1]", "[x - 1]", "[x - 1]", [2]bool{true, false}},
		{"a commutator that is no unit", Algebra(coeff.ZZ(), "x y", "[x, y] = 2*y"), "[x]", "[x]", "[2*y, x]",
			[2]bool{true, false}},
		{"another row vanishes", sl2, "[x, z - 2, z^2 - 4]", "[z - 2, x]", "[1]", [2]bool{true, false}},
		{"another row does not", sl2, "[z - 2, z^2 - 3]", "[1]", "[1]", [2]bool{}},
		{"another row leaves the set", sl2, "[x, z - 1, y^2]", "[z - 1, x, y^2]", "[1]", [2]bool{}},
		{"no unit leads", Algebra(coeff.ZZ(), "x"), "[2*x - 1]", "[2*x - 1]", "[2*x - 1]", [2]bool{}},
		{"an action", Algebra(Functions("t"), "d e", "d*t = t*d + 1"), "[d, e - t]", "[1]", "[1]", [2]bool{}},
	} {
		bases, byPoint := bothBases(t, c.r, c.rows)
		assert.Equal(t, [2]string{c.left, c.twoSided}, bases, c.why)
		assert.Equal(t, c.byPoint, byPoint, c.why)
	}
	_, byPoint := bothBases(t, sl2, "[[x, 0], [z - 1, 0], [0, y], [0, z]]")
	assert.True(t, byPoint[0])
	_, byPoint = bothBases(t, sl2, "[[x, 1], [0, y]]")
	assert.False(t, byPoint[0], "a row lies in two components")
}

func TestRandomPointsAgainstBuchberger(t *testing.T) {
	taken := 0
	random := rand.New(rand.NewPCG(3, 4))
	for _, r := range append(OverWordFields(), OverOtherRings()...) {
		for range 4 {
			var rows []string
			for _, name := range r.Variables() {
				if random.IntN(3) > 0 {
					rows = append(rows, fmt.Sprintf("%d*%s - %d", 1-3*random.IntN(2), name, random.IntN(5)/3))
				}
			}
			if _, byPoint := bothBases(t, r, "["+strings.Join(append(rows, "0"), ", ")+"]"); byPoint[0] {
				taken++
			}
		}
	}
	assert.Greater(t, taken, 20)
}
