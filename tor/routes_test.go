package tor_test

import (
	"context"
	"errors"
	"maps"
	"math/big"
	"slices"
	"testing"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"pbwkit/bimodule"
	"pbwkit/commutative"
	"pbwkit/pbw"
	"pbwkit/pbw/coeff"
	"pbwkit/pbw/module"
	. "pbwkit/testdata/sample"
	"pbwkit/tor"
)

var ctx = context.Background()

// summand returns a quotient or a sub-bimodule, on shifted generators. The relations may be central.
func summand(s GradedSource, finite bool) *bimodule.Bimodule {
	columns := s.Columns(1 + s.IntN(2))
	modulo := s.Rows(1, columns)
	switch {
	case finite:
		modulo = s.Cofinite(modulo)
	case len(s.Variables()) == 3 && s.IntN(3) == 0:
		modulo = Must(Matrix(s.Algebra, "[z^2]").Repeat(len(columns)))
	}
	b := Must(bimodule.Quotient(ctx, modulo))
	if s.IntN(2) == 0 {
		b = Must(bimodule.Span(ctx, s.Rows(1+s.IntN(2), columns), modulo))
	}
	return b.WithGrading(s.Grading(columns))
}

func gradedBimodule(s GradedSource) *bimodule.Bimodule {
	finite := s.IntN(2) == 0
	if s.IntN(3) == 0 {
		return Must(bimodule.DirectSum(summand(s, finite), summand(s, finite)))
	}
	return summand(s, finite)
}

func leastDegree(m *module.Module) int {
	degrees, _ := m.Degrees()
	if len(degrees) == 0 {
		return 0
	}
	return slices.Min(degrees)
}

// seriesUpTo expands the Hilbert series that a module reports.
func seriesUpTo(m *module.Module, last int) map[int]int64 {
	series := Must(m.Hilbert(ctx))
	coefficients := map[int]int64{}
	for degree, c := range series.Numerator {
		coefficients[degree] = c.Int64()
	}
	for _, w := range series.Denominator {
		for degree := leastDegree(m) + w; degree <= last; degree++ {
			coefficients[degree] += coefficients[degree-w]
		}
	}
	maps.DeleteFunc(coefficients, func(degree int, c int64) bool { return c == 0 || degree > last })
	return coefficients
}

// far is a degree past every numerator here, so series that agree up to it are equal.
const far = 40

// assertAgree checks that the routes give one series in each degree, and returns the alternating sum.
func assertAgree(t *testing.T, results map[string][]*module.Module, upTo int) Character {
	t.Helper()
	reference := results["block matrices"]
	euler := Character{}
	for k, m := range reference {
		character := CharacterOf(m, upTo)
		euler.Add(1-k%2*2, character, Weight{}, upTo)
		for route, others := range results {
			assert.Equal(t, seriesUpTo(m, far), seriesUpTo(others[k], far), "%s, degree %d", route, k)
			assert.Equal(t, character, CharacterOf(others[k], upTo), "%s, degree %d", route, k)
		}
	}
	return euler
}

type kronecker func(context.Context, *module.Module, *module.Module, int) (*commutative.Group, error)

// modulesOf sorts the answers by route, with that by Kronecker products where the ring is commutative.
func modulesOf(answers []tor.Answer, f kronecker, m, n *module.Module) map[string][]*module.Module {
	results := map[string][]*module.Module{}
	for _, answer := range answers {
		for _, g := range answer.Groups {
			results[answer.Route] = append(results[answer.Route], g.Module())
		}
	}
	if m.Algebra().IsCommutative() {
		for _, g := range answers[0].Groups {
			results["Kronecker"] = append(results["Kronecker"], Must(f(ctx, m, n, g.Degree())).Module)
		}
	}
	return results
}

// For graded modules, H(R)·Σ (-1)^k H(Tor_k(M, N)) = H(M)·H(N). Tor_k starts at least k above the generators.
func TestEveryRouteToTorGivesOneSeries(t *testing.T) {
	const last = 3
	routes := map[string]bool{}
	EachGraded(t, 6, func(t *testing.T, s GradedSource) {
		m, n := gradedBimodule(s), s.Module(s.IntN(2) == 0)
		results := modulesOf(tor.EveryTor(ctx, m, n, 0, 1, 2, last), commutative.Tor, m.Left(), n)
		for route := range results {
			routes[route] = true
		}
		upTo := leastDegree(m.Left()) + leastDegree(n) + last
		euler := assertAgree(t, results, upTo+1)
		ring := CharacterOf(module.New(Must(s.Zero(0, 1)), s.Grading([]Weight{{}})), last)
		first, second := CharacterOf(m.Left(), leastDegree(m.Left())+last), CharacterOf(n, leastDegree(n)+last)
		assert.Equal(t, first.Times(second, upTo), euler.Times(ring, upTo))
	})
	assert.Len(t, routes, 12, "%v", routes)
}

// Over a PBW algebra let P = H(M)·Π(1 - t^w) be the polynomial that counts a resolution
// of M. Then Σ (-1)^k H(Ext^k(M, N)) = P(1/t)·H(N).
func TestEveryRouteToExtGivesOneSeries(t *testing.T) {
	const longest, upTo = 9, 1 // P lies within longest of the generators
	routes := map[string]bool{}
	EachGraded(t, 5, func(t *testing.T, s GradedSource) {
		m, n := s.Module(s.IntN(2) == 0), gradedBimodule(s)
		results := modulesOf(tor.EveryExt(ctx, m, n, 0, 1, 2, 3), commutative.Ext, m, n.Left())
		for route := range results {
			routes[route] = true
		}
		last := leastDegree(n.Left()) - leastDegree(m) + upTo
		euler := assertAgree(t, results, last)
		if s.Ideal().Rows() > 0 {
			return
		}
		top := leastDegree(m) + longest
		p := CharacterOf(m, top)
		for _, w := range s.VariableWeights() {
			p = p.Times(Character{{}: 1, w: -1}, top)
		}
		want, target := Character{}, CharacterOf(n.Left(), last+top)
		for w, count := range p {
			want.Add(count, target, Weight{}.Plus(-1, w), last)
		}
		assert.Equal(t, want, euler)
	})
	assert.Len(t, routes, 9, "%v", routes)
}

func TestCyclesGenerateOnEveryRoute(t *testing.T) {
	EachGraded(t, 4, func(t *testing.T, s GradedSource) {
		m, n := gradedBimodule(s), s.Module(s.IntN(2) == 0)
		for _, answer := range append(tor.EveryTor(ctx, m, n, 0, 1, 2), tor.EveryExt(ctx, n, m, 0, 1, 2)...) {
			for _, g := range answer.Groups {
				if _, err := g.Segment(ctx); errors.Is(err, pbw.ErrInfinite) {
					continue
				}
				tor.AssertPresents(t, g)
				// Each generator lies where its cycle does.
				inComplex := Must(g.Segment(ctx)).Middle.Grading().Rows(Must(g.Cycles(ctx)))
				assert.Equal(t, multidegrees(t, inComplex), multidegrees(t, g.Module().Grading()), answer.Route)
			}
		}
	})
}

// Hom(R/I, B) is the part of B that I kills, so its cycles embed it in B, on the generators that B has.
func TestCyclesOfAHomLieInTheBimodule(t *testing.T) {
	EachGraded(t, 6, func(t *testing.T, s GradedSource) {
		b := Must(bimodule.DirectSum(summand(s, false), summand(s, s.IntN(2) == 0)))
		ideal := s.Rows(1, []Weight{{}})
		right := Must(b.Opposite(ctx))
		for _, answer := range tor.EveryExt(ctx, Must(module.RightCoker(ctx, ideal)), right, 0) {
			if g := answer.Groups[0]; g.Module().Algebra() == s.Algebra {
				inclusion := Must(module.NewMap(ctx, g.Module(), b.Left(), Must(g.Cycles(ctx))))
				action := Must(module.NewMap(ctx, b.Left(), b.Left(), Must(b.Blocks(ctx, ideal))))
				assert.True(t, Must(inclusion.IsMono(ctx)), answer.Route)
				assert.True(t, Must(module.IsExact(ctx, inclusion, action)), answer.Route)
			}
		}
	})
}

func multidegrees(t *testing.T, g pbw.Grading) [][]int {
	t.Helper()
	weights, graded := g.Multidegrees()
	require.True(t, graded)
	return weights
}

// weightsOf lists the multidegrees of a basis of each group.
func weightsOf(t *testing.T, groups []*tor.Group) (all [][][]int) {
	t.Helper()
	for _, g := range groups {
		weights := multidegrees(t, g.Module().Grading().Rows(Must(g.Module().Basis(ctx))))
		slices.SortFunc(weights, slices.Compare)
		all = append(all, weights)
	}
	return all
}

// U(gl2) has no degrees, and is graded by its roots. By Kostant's theorem the (co)homology of
// a root line with coefficients in L(a, b) lies in the weights (a, b) and (b - 1, a + 1).
func TestRootsGradeTorAndExt(t *testing.T) {
	r := Algebra(coeff.QQ(), "e f g h", "[e, f] = g - h", "[g, e] = e", "[g, f] = -f", "[h, e] = -e", "[h, f] = f")
	roots := [][]int{{1, -1}, {-1, 1}, {0, 0}, {0, 0}}
	at := func(weight ...int) pbw.Grading {
		return Must(r.FreeGrading(1).WithMultidegrees(roots, [][]int{weight}))
	}
	simple := module.New(Matrix(r, "[e, g - 1, h + 2, f^4]"), at(1, -2))
	_, graded := simple.Degrees()
	assert.False(t, graded)

	kostant := [][][]int{{{1, -2}}, {{-3, 2}}}
	left := module.New(Matrix(r, "[e]"), at(0, 0))
	assert.Equal(t, kostant, weightsOf(t, Must(tor.ExtSpaces(ctx, left, simple, 0, 1))))
	right := module.New(Must(Matrix(r, "[f]").Opposite(ctx)), at(0, 0))
	assert.Equal(t, kostant, weightsOf(t, Must(tor.TorSpaces(ctx, right, simple, 0, 1))))

	// U/ann(L) is L ⊗ L*, so Tor_k(U/ann(L), L) is L ⊗ H_k(gl2), and that homology lies in weight 0.
	matrices := Must(bimodule.Quotient(ctx, Must(simple.Annihilator(ctx)))).WithGrading(at(0, 0))
	weights := [][]int{{-2, 1}, {-1, 0}, {0, -1}, {1, -2}}
	for _, answer := range tor.EveryTor(ctx, matrices, simple, 0, 1, 2, 3) {
		assert.Equal(t, [][][]int{weights, weights, {}, weights}, weightsOf(t, answer.Groups), answer.Route)
	}
	dual := [][]int{{-1, 2}, {0, 1}, {1, 0}, {2, -1}}
	for _, answer := range tor.EveryExt(ctx, simple, matrices, 0, 1, 2, 3) {
		assert.Equal(t, [][][]int{dual, dual, {}, dual}, weightsOf(t, answer.Groups), answer.Route)
	}
}

// H_2 of the Heisenberg algebra [x, y] = 2z over ZZ has the cycles x∧z and y∧z, and z is torsion in H_1.
func TestAbelianGroupsAreGraded(t *testing.T) {
	r := Algebra(coeff.ZZ(), "x y z", "[x, y] = 2*z")
	grading := Must(r.FreeGrading(1).WithMultidegrees([][]int{{1, 0}, {0, -1}, {1, -1}}, [][]int{{0, 0}}))
	trivial := Must(bimodule.Quotient(ctx, Matrix(r, "[x, y, z]"))).WithGrading(grading)
	for _, answer := range tor.EveryTor(ctx, trivial, trivial.Left(), 1, 2) {
		first, second := answer.Groups[0].Module(), answer.Groups[1].Module()
		assert.Equal(t, []*big.Int{big.NewInt(2), new(big.Int), new(big.Int)}, Must(first.Invariants(ctx)))
		assert.ElementsMatch(t, [][]int{{1, 0}, {0, -1}, {1, -1}}, multidegrees(t, first.Grading()), answer.Route)
		assert.ElementsMatch(t, [][]int{{2, -1}, {1, -2}}, multidegrees(t, second.Grading()), answer.Route)
	}
}

func TestAnUngradedArgumentGivesNoDegrees(t *testing.T) {
	for _, r := range []*pbw.Algebra{Algebra(coeff.QQ(), "x y"), Algebra(coeff.QQ(), "x y", "y*x = -x*y")} {
		trivial := Must(bimodule.Quotient(ctx, Matrix(r, "[x, y]")))
		n := module.Coker(Matrix(r, "[x^2 + x^4]"))
		tors := modulesOf(tor.EveryTor(ctx, trivial, n, 1), commutative.Tor, trivial.Left(), n)
		exts := modulesOf(tor.EveryExt(ctx, n, trivial, 1), commutative.Ext, n, trivial.Left())
		for _, results := range []map[string][]*module.Module{tors, exts} {
			for route, modules := range results {
				_, graded := modules[0].Degrees()
				assert.False(t, graded, route)
			}
		}
	}
}

func TestPurityKeepsTheGrading(t *testing.T) {
	EachGraded(t, 3, func(t *testing.T, s GradedSource) {
		m := s.Module(false)
		upTo := leastDegree(m) + 4
		f := Must(tor.Purity(ctx, m))
		sum := Character{}
		for _, part := range f.Parts {
			sum.Add(1, CharacterOf(part, upTo), Weight{}, upTo)
		}
		assert.Equal(t, CharacterOf(m, upTo), sum)
		assert.Equal(t, sum, CharacterOf(f.Triangular.Source(), upTo))
	})
}
