package strategy_test

import (
	"context"
	"testing"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"pbwkit/pbw"
	"pbwkit/pbw/coeff"
	"pbwkit/pbw/internal/strategy"
	"pbwkit/pbw/internal/work"
	. "pbwkit/testdata/sample"
)

var reference = work.With(context.Background(), work.Settings{Reference: true})

// routesTaken counts those of the contexts that it makes.
type routesTaken map[strategy.Route]int

func (r routesTaken) under(policy strategy.Policy) context.Context {
	policy.Taken = func(route strategy.Route) { r[route]++ }
	return strategy.With(context.Background(), policy)
}

// unspanned returns the same matrix without the bases that it remembers.
func unspanned(a pbw.Matrix) pbw.Matrix { return a.Transpose().Transpose() }

// eliminationPolicies let each attempt win where it can.
func eliminationPolicies() []strategy.Policy {
	shortTurns := strategy.Default()
	shortTurns.EliminationTurn = 1000
	shortTurns.WalkTurn = 1
	walking := strategy.Default()
	walking.EliminationTurn = 1000
	walking.WalkTurn = 100_000
	walking.OwnOrderShare = 1
	return []strategy.Policy{strategy.Default(), shortTurns, walking}
}

func TestEveryEliminationAgreesWithBuchberger(t *testing.T) {
	algebras := []*pbw.Algebra{
		Algebra(GF(101), "x y z"),
		Algebra(coeff.QQ(), "x y"),
		Ordered(GF(2), "x y z", pbw.Lex()),
		Ordered(GF(101), "x y z", pbw.Block(pbw.DegRevLex().On(2), pbw.Lex())),
		Algebra(GF(101), "x y z", "y*x = x*y + x"),
		Algebra(GF(101), "x y z", Skew...),
		Algebra(coeff.ZZ(), "x y"),
		Quotient(Algebra(GF(101), "x y z"), "[x*y - z^2 + 1]"),
		Quotient(Ordered(GF(101), "x y z", pbw.Lex()), "[x*y - z^2 + 1]"),
	}
	taken := routesTaken{}
	for _, doomed := range [][]string{{"x"}, {"x", "y"}, {"y"}} {
		Each(t, algebras, 4, func(t *testing.T, s Source) {
			cols := 1 + s.IntN(4)/3
			a := s.Matrix(cols+1+s.IntN(2), cols, 3-cols)
			want, err := pbw.Eliminate(reference, a, doomed...)
			if err != nil {
				return
			}
			for _, policy := range eliminationPolicies() {
				ctx := pbw.WithOptions(taken.under(policy), pbw.Options{Verify: func(string) {}})
				got := Must(pbw.Eliminate(ctx, unspanned(a), doomed...))
				assert.Equal(t, want.String(), got.String(), "%v from %v", doomed, a)
				// The result hands on a basis.
				basis := Must(pbw.LeftBasis(t.Context(), got))
				assert.Equal(t, Must(pbw.LeftBasis(reference, unspanned(want))).String(), basis.String())
			}
		})
	}
	for _, route := range []strategy.Route{strategy.ByOwnOrder, strategy.ByBlockOrder, strategy.ByWalk} {
		assert.Positive(t, taken[route], route)
	}
}

// The roots are those of Singular's bernsteinBM. In two blocks the second step takes minutes.
func TestEliminationFindsABernsteinPolynomialWithLittleEffort(t *testing.T) {
	r := Algebra(coeff.QQ(), "t s x y dx dy", "t*s = s*t - t", "[dx, x] = 1", "[dy, y] = 1")
	const f = "x^4 + y^5 + x*y^4"
	const b = "[(s + 9/20)*(s + 11/20)*(s + 13/20)*(s + 7/10)*(s + 17/20)*(s + 9/10)*(s + 19/20)*(s + 1)*" +
		"(s + 21/20)*(s + 11/10)*(s + 23/20)*(s + 13/10)*(s + 27/20)]"
	taken := routesTaken{}
	finished := Must(pbw.Within(taken.under(strategy.Default()), 5_000_000, func(ctx context.Context) error {
		ideal := Matrix(r, "[s + ("+f+")*t, dx + (4*x^3 + y^4)*t, dy + (5*y^4 + 4*x*y^3)*t]")
		annihilator, err := pbw.Eliminate(ctx, ideal, "t")
		require.NoError(t, err)
		rest, err := pbw.Eliminate(ctx, Must(pbw.Stack(annihilator, Matrix(r, "["+f+"]"))), "t", "x", "y", "dx", "dy")
		require.NoError(t, err)
		assert.Equal(t, Matrix(r, b).String(), rest.String())
		return nil
	}))
	assert.True(t, finished)
	assert.Positive(t, taken[strategy.ByEntangledOrder])
	assert.Positive(t, taken[strategy.ByWalk])
}

// The rows are homogeneous for weights that the ring does not have. In the last two rings its relations are not.
func TestBasesUnderHiddenWeights(t *testing.T) {
	const rows = "[x^2*y - 3*z + y^2, x^6 + y*z - 2*y^3, x^2*z + y^3]"
	for _, relations := range [][]string{nil, Skew, {"z*y = y*z + x^6"}, {"z*y = y*z + x"}, {"z*y = y*z + 1"}} {
		r := Ordered(GF(101), "x y z", pbw.Weights([]int{0, 1, 1}, pbw.Lex()), relations...)
		want := Must(pbw.LeftBasis(reference, Matrix(r, rows)))
		assert.Equal(t, want.String(), Must(pbw.LeftBasis(t.Context(), Matrix(r, rows))).String(), relations)
	}
}

func TestAProbableEliminationHandsOnNoBasis(t *testing.T) {
	r := Algebra(coeff.QQ(), "t x")
	probable := pbw.WithOptions(t.Context(), pbw.Options{Probable: func() {}})
	rest := Must(pbw.Eliminate(probable, Matrix(r, "[x^2 + x + 1, t]"), "t"))
	taken := routesTaken{}
	Must(rest.CokernelDim(taken.under(strategy.Default())))
	assert.NotEmpty(t, taken)
}

// Each is the graph of a map, and homogeneous for some weights. In the last the first prime sees a smaller ideal.
func TestGraphsAreEliminatedByTheirWeights(t *testing.T) {
	untidy := strategy.Default()
	untidy.EliminationTurn = 1
	untidy.WeightedShare = 1 << 40
	untidy.OwnOrderShare = 1 << 60
	untidy.LeastTidying = 0
	taken := routesTaken{}
	graphs := []string{
		"[a - s^4, b - s^3*t, c - s*t^3, d - t^4]",
		"[a - s^2 - t, b - s^3 + 2*s*t, c - t^2 + s^4, d - s*t^2]",
		"[a - s^3 - t^3, b - s*t^2 + s^2*t, c - 3*s*t, d - s^2, s^5 - t^5, a*c - b*d]",
		"[a - s^2, b - s*t, c - t^2, d - s*a, s^3 + t^3, s^3 + 2147483648*t^3]",
	}
	for _, k := range []coeff.Ring{GF(2), GF(101), coeff.QQ()} {
		for _, r := range []*pbw.Algebra{Algebra(k, "s t a b c d"), Algebra(k, "s t a b c d", "b*a = -a*b")} {
			for _, graph := range graphs {
				want := Must(pbw.Eliminate(reference, Matrix(r, graph), "s", "t"))
				assert.Equal(t, want.String(), Must(pbw.Eliminate(t.Context(), Matrix(r, graph), "s", "t")).String(), graph)

				got := Must(pbw.Eliminate(taken.under(untidy), Matrix(r, graph), "s", "t"))
				assert.Equal(t, Must(want.CokernelDim(reference)), Must(got.CokernelDim(t.Context())), graph)
				assert.True(t, Must(pbw.SameSpan(t.Context(), want, got)), graph)
			}
		}
	}
	assert.Positive(t, taken[strategy.ByWeightedOrder])
}
