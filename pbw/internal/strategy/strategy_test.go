package strategy_test

import (
	"context"
	"errors"
	"os/exec"
	"runtime"
	"sort"
	"strings"
	"testing"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"pbwkit/pbw"
	"pbwkit/pbw/coeff"
	"pbwkit/pbw/internal/strategy"
	. "pbwkit/testdata/sample"
)

func TestNoPackageOfTheLibraryReadsAClock(t *testing.T) {
	const imports = `{{.ImportPath}} {{join .Imports " "}}`
	listing, err := exec.Command("go", "list", "-f", imports, "pbwkit/...").Output()
	require.NoError(t, err)
	require.Contains(t, string(listing), "pbwkit/pbw/internal/strategy ")
	for line := range strings.Lines(string(listing)) {
		if packages := strings.Fields(line); !strings.HasPrefix(packages[0], "pbwkit/cmd/") {
			assert.NotContains(t, packages[1:], "time", packages[0])
		}
	}
}

// A race is a problem on which two routes compete, with the one that must win.
type race struct {
	winner strategy.Route
	run    func(ctx context.Context) error
}

func basisRace(winner strategy.Route, r *pbw.Algebra, rows string) race {
	return race{winner, func(ctx context.Context) error {
		_, err := pbw.LeftBasis(ctx, Matrix(r, rows))
		return err
	}}
}

func races() []race {
	weyl := Algebra(coeff.QQ(), "x y z", Weyl...)
	const katsura = "[a + 2*b + 2*c + 2*d + 2*e + 2*f - 1, a^2 + 2*b^2 + 2*c^2 + 2*d^2 + 2*e^2 + 2*f^2 - a, " +
		"2*a*b + 2*b*c + 2*c*d + 2*d*e + 2*e*f - b, b^2 + 2*a*c + 2*b*d + 2*c*e + 2*d*f - c, " +
		"2*b*c + 2*a*d + 2*b*e + 2*c*f - d, c^2 + 2*b*d + 2*a*e + 2*b*f - e]"
	return []race{
		basisRace(strategy.ByLiftedBasis, Algebra(coeff.QQ(), "x y z", Heisenberg...),
			"[[2*x^2*y + 3*z, y^2 - 4*x + 1], [x*y*z - 6*y, 3*x^2 + z], [4*y^2*z + x, 2*x*z - 3*y]]"),
		basisRace(strategy.ByConversion, Ordered(coeff.QQ(), "a b c d e f", pbw.Lex()), katsura),
		basisRace(strategy.BySugar, Algebra(coeff.ZZ(), "x y dx dy", "[dx, x] = 1", "[dy, y] = 1"),
			"[dx^3 - y, x^3*dy + 2*x]"),
		{strategy.ByLiftedKernel, func(ctx context.Context) error {
			a := Matrix(weyl, "[[4*x, -5*y], [4*x + 6*x*y, 2*x*z + x + 2*z]]")
			_, err := pbw.Syzygies(ctx, a, Matrix(weyl, "[[4*z*x + 2*y*x + 6*x^2, x*z - x*y - y*z], [y*z, 3*z*y]]"))
			return err
		}},
	}
}

func onThreads(t *testing.T, threads int) context.Context {
	return pbw.WithOptions(t.Context(), pbw.Options{Threads: threads})
}

func TestRoutesDoNotDependOnThreads(t *testing.T) {
	for _, race := range races() {
		var routes [][]strategy.Route
		for i, threads := range []int{1, 2, 5} {
			routes = append(routes, nil)
			policy := strategy.Default()
			policy.Taken = func(route strategy.Route) { routes[i] = append(routes[i], route) }
			require.NoError(t, race.run(strategy.With(onThreads(t, threads), policy)))
			assert.Equal(t, routes[0], routes[i])
		}
		assert.Contains(t, routes[0], race.winner)
	}
}

// The least effort that suffices on one thread is, to the unit, the least on any number.
func TestEffortDoesNotDependOnThreads(t *testing.T) {
	policy := strategy.Default()
	policy.SwellBits = 0
	policy.SwellFactor = 1
	lifted := basisRace(strategy.ByLiftedBasis, Algebra(coeff.QQ(), "x y z", SL2...), "[x^2*y - 3*z, 5*y^2 + x*z - 1]")
	finishes := func(threads, effort int) bool {
		return Must(pbw.Within(strategy.With(onThreads(t, threads), policy), effort, lifted.run))
	}
	const plenty = 1 << 24
	least := sort.Search(plenty, func(effort int) bool { return finishes(1, effort) })
	require.Greater(t, least, 0)
	require.Less(t, least, plenty)
	for _, threads := range []int{2, 5} {
		assert.True(t, finishes(threads, least))
		assert.False(t, finishes(threads, least-1))
	}
}

// A budget or a cancellation that comes while one run is waiting for its turn ends both.
func TestTurnsLeaveNothingBehind(t *testing.T) {
	conversion := races()[1]
	policy := strategy.Default()
	policy.OwnTurn = 100_000
	policy.WorkingTurn = 100_000
	ctx := strategy.With(onThreads(t, 1), policy)
	before := runtime.NumGoroutine()
	assert.False(t, Must(pbw.Within(ctx, 5000, conversion.run)))

	stopping, cancel := context.WithCancel(ctx)
	rounds := 0
	stopping = pbw.WithOptions(stopping, pbw.Options{Threads: 1, Progress: func(pbw.Progress) {
		rounds++
		if rounds == 10 {
			cancel()
		}
	}})
	assert.ErrorIs(t, conversion.run(stopping), context.Canceled)
	assert.LessOrEqual(t, runtime.NumGoroutine(), before)
	assert.NoError(t, conversion.run(ctx))
}

func TestWithinReturnsTheErrorsOfItsJob(t *testing.T) {
	failure := errors.New("failure")
	_, err := pbw.Within(t.Context(), 1, func(context.Context) error { return failure })
	assert.ErrorIs(t, err, failure)

	cancelled, cancel := context.WithCancel(t.Context())
	cancel()
	_, err = pbw.Within(cancelled, 1, races()[0].run)
	assert.ErrorIs(t, err, context.Canceled)
}
