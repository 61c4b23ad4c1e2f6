package catalog_test

import (
	"math"
	"math/big"
	"slices"
	"testing"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"pbwkit/pbw"
	"pbwkit/pbw/catalog"
	"pbwkit/pbw/coeff"
	"pbwkit/pbw/module"
	. "pbwkit/testdata/sample"
)

func vdim(m *module.Module) int { return int(Must(m.VectorDim(ctx)).Int64()) }

func multiplicity(m *module.Module, weight pbw.Weight) int {
	return vdim(Must(m.WeightSpace(ctx, weight)))
}

func placeOf(t *testing.T, m *module.Module) string {
	weights, graded := m.Grading().Weights()
	require.True(t, graded)
	return weights[0].String()
}

// The character of L(w) is the sum of ±P_{x,w}(1) times those of the M(x). A quotient of M(w) that is not simple
// is too large in a weight of the orbit.
func TestSimpleModulesHaveTheCharactersOfKazhdanAndLusztig(t *testing.T) {
	for _, name := range []string{"A2", "B2", "G2", "A3"} {
		g := simple(name)
		r := overQQ(g)
		group := newWeylGroup(r)
		polynomials := group.kazhdanLusztig()
		partitions := make([][]int, len(group.weights))
		for x, top := range group.weights {
			verma := Must(g.VermaModule(ctx, r, pbw.IntWeight(top...)))
			for _, weight := range group.weights {
				partitions[x] = append(partitions[x], multiplicity(verma, pbw.IntWeight(weight...)))
			}
		}
		for w, top := range group.weights {
			irreducible := Must(g.Irreducible(ctx, r, pbw.IntWeight(top...)))
			for y, weight := range group.weights {
				expected := 0
				for x := range group.weights {
					sign := 1 - 2*((group.lengths[w]+group.lengths[x])%2)
					for _, c := range polynomials[w][x] {
						expected += sign * c * partitions[x][y]
					}
				}
				assert.Equal(t, expected, multiplicity(irreducible, pbw.IntWeight(weight...)), "%s %v %v", name, top, weight)
			}
		}
	}
}

// assertRanksOfTheForm holds a simple module against its definition. In each weight, its dimension is the rank
// of the pairing of the raising monomials with the lowering ones on the highest vector of the Verma module.
func assertRanksOfTheForm(t *testing.T, g *catalog.Lie, r *pbw.Algebra, top pbw.Weight, height int) {
	t.Helper()
	verma, irreducible := Must(g.VermaModule(ctx, r, top)), Must(g.Irreducible(ctx, r, top))
	roots, _ := r.Multidegrees()
	names, rank := r.Variables(), top.Len()
	count := (len(names) - rank) / 2
	heights := slices.Repeat([]int{1}, rank)
	for k := rank; k < count; k++ {
		for j := range k {
			difference := Must(pbw.IntWeight(roots[k]...).Sub(pbw.IntWeight(roots[j]...)))
			if len(heights) == k && slices.ContainsFunc(roots[:rank], func(simple []int) bool {
				return difference.Equal(pbw.IntWeight(simple...))
			}) {
				heights = append(heights, heights[j]+1)
			}
		}
	}
	type pairing struct {
		weight   pbw.Weight
		up, down [][]pbw.Poly
	}
	pairings := map[string]*pairing{}
	var extend func(first, room int, weight pbw.Weight, up, down pbw.Poly)
	extend = func(first, room int, weight pbw.Weight, up, down pbw.Poly) {
		if pairings[weight.String()] == nil {
			pairings[weight.String()] = &pairing{weight: weight}
		}
		p := pairings[weight.String()]
		p.up = append(p.up, []pbw.Poly{up})
		p.down = append(p.down, []pbw.Poly{down})
		for k := first; k < count && heights[k] <= room; k++ {
			extend(k, room-heights[k], Must(weight.Sub(pbw.IntWeight(roots[k]...))),
				Must(up.Mul(ctx, Poly(r, names[k]))), Must(down.Mul(ctx, Poly(r, names[count+k]))))
		}
	}
	extend(0, height, top, Poly(r, "1"), Poly(r, "1"))
	for _, p := range pairings {
		size := len(p.up)
		products := Must(Must(r.Matrix(p.up)).Mul(ctx, Must(r.Matrix(p.down)).Transpose()))
		form := Must(Must(pbw.Reduce(ctx, Must(products.Reshape(size*size, 1)), verma.Relations())).Reshape(size, size))
		expected := Must(Must(r.Scalars().Import(ctx, form)).Rank(ctx))
		assert.Equal(t, expected, multiplicity(irreducible, p.weight), "%v at %v over %v", top, p.weight, r.Coefficients())
	}
}

func TestSimpleModulesOfSingularAndFractionalWeights(t *testing.T) {
	values := []string{"0", "-1", "-2", "1", "-1/2", "1/2", "-3/2", "-2/3"}
	for _, name := range []string{"A2", "B2", "G2"} {
		g := simple(name)
		r := overQQ(g)
		for i, a := range values {
			for j, b := range values {
				if name == "A2" && i <= j || name == "B2" && (i+j)%2 == 1 || (i+j)%4 == 3 {
					assertRanksOfTheForm(t, g, r, weightOf(r, a, b), 5)
				}
			}
		}
	}
	g := simple("A3")
	r := overQQ(g)
	for _, top := range [][]string{{"-1", "0", "-1"}, {"0", "-1", "-2"}, {"-1/2", "-1/2", "-1/2"}, {"0", "-2", "0"}} {
		assertRanksOfTheForm(t, g, r, weightOf(r, top...), 5)
	}
}

func TestSimpleModulesOfIrrationalWeights(t *testing.T) {
	g := simple("B2")
	for _, k := range []coeff.Ring{Functions("l"), Must(coeff.Extension(ctx, coeff.QQ(), "l", "l^2 - 2"))} {
		r := Must(g.Enveloping(ctx, k))
		for _, top := range [][]string{{"l", "-l - 1"}, {"l", "-2*l - 1"}, {"1", "l"}, {"l", "l"}, {"l^2 - 2", "-l"}} {
			assertRanksOfTheForm(t, g, r, weightOf(r, top...), 5)
		}
		assert.Equal(t, "[l, 1]", placeOf(t, Must(g.Irreducible(ctx, r, weightOf(r, "l", "1")))))
	}
}

func TestRestrictedSimpleModules(t *testing.T) {
	for _, c := range []struct {
		name string
		p    int64
		top  []int
		dim  int
	}{
		// Steinberg modules have the dimension p^N.
		{"A1", 7, []int{6}, 7}, {"B2", 2, []int{1, 1}, 16}, {"B2", 3, []int{2, 2}, 81}, {"G2", 2, []int{1, 1}, 64},
		// The special isogenies make the simple root vectors too few to find the singular vectors.
		{"B2", 2, []int{1, 0}, 4}, {"G2", 3, []int{0, 1}, 7}, {"G2", 2, []int{1, 0}, 6}, {"C3", 2, []int{0, 0, 1}, 8},
		{"A2", 5, []int{2, 2}, 19}, {"A2", 32003, []int{2, 2}, 27},
	} {
		g := simple(c.name)
		r := Must(g.Enveloping(ctx, GF(c.p)))
		assert.Equal(t, c.dim, vdim(Must(g.Irreducible(ctx, r, pbw.IntWeight(c.top...)))), "%v", c)
		assertRanksOfTheForm(t, g, r, pbw.IntWeight(c.top...), 5)
	}
}

// The simple modules of gl(n) are those of sl(n), whatever the centre does.
func TestSimpleModulesOfGL(t *testing.T) {
	gl, sl := Must(catalog.GL(4)), simple("A3")
	r := overQQ(gl)
	m := Must(gl.Irreducible(ctx, r, weightOf(r, "1/3", "-2/3", "4/3", "1/3")))
	n := Must(sl.Irreducible(ctx, overQQ(sl), pbw.IntWeight(1, -2, 1)))
	assert.Equal(t, Must(n.Dim(ctx)), Must(m.Dim(ctx)))
	assert.Equal(t, Must(n.Degree(ctx)), Must(m.Degree(ctx)))
	gl3 := Must(catalog.GL(3))
	assert.Equal(t, 7, vdim(Must(gl3.Irreducible(ctx, Must(gl3.Enveloping(ctx, GF(3))), pbw.IntWeight(6, 5, 4)))))
}

func TestParabolicSubalgebras(t *testing.T) {
	g := simple("A3")
	assert.Equal(t, []string{"e2", "e4", "e5", "e6"}, overQQ(Must(g.Nilradical(1, 3))).Variables())
	assert.Len(t, overQQ(Must(g.Parabolic(3, 1))).Variables(), 11)
	assert.Equal(t, overQQ(Must(g.Borel())).String(), overQQ(Must(g.Parabolic())).String())
	assert.Len(t, overQQ(Must(simple("E7").Nilradical(1, 2, 3, 4, 5, 6))).Variables(), 27)
	roots, _ := overQQ(Must(Must(catalog.GL(3)).Nilradical(1))).Multidegrees()
	assert.Equal(t, [][]int{{1, 0, -1}, {0, 1, -1}}, roots)

	// A generalised Verma module is free over the opposite nilradical, on a simple module of the Levi factor.
	r := overQQ(g)
	m := Must(g.VermaModule(ctx, r, weightOf(r, "2", "1/2", "1"), 1, 3))
	assert.Equal(t, 4, Must(m.Dim(ctx)))
	assert.EqualValues(t, 3*2, Must(m.Degree(ctx)).Int64())
}

func TestHighestWeightsAreRefused(t *testing.T) {
	g := simple("A2")
	r := overQQ(g)
	over := func(k coeff.Ring) *pbw.Algebra { return Must(g.Enveloping(ctx, k)) }
	assertRefused(t, []refusal{
		{"it is 3 on simple coroot 1", failure(g.Irreducible(ctx, over(GF(3)), pbw.IntWeight(3, 0)))},
		{"it is -1 on simple coroot 2", failure(g.Irreducible(ctx, over(GF(3)), pbw.IntWeight(0, -1)))},
		{"list of integers", failure(g.Irreducible(ctx, over(GF(3)), weightOf(r, "1/2", "0")))},
		{"over fields", failure(g.Irreducible(ctx, over(coeff.ZZ()), pbw.IntWeight(1, 0)))},
		{"coefficients in ZZ", failure(g.VermaModule(ctx, over(coeff.ZZ()), weightOf(r, "1/2", "0")))},
		{"has 2 entries", failure(g.Irreducible(ctx, r, pbw.Weight{}))},
		{"is nil", failure(g.Irreducible(ctx, nil, pbw.IntWeight(1, 0)))},
		{"exponent", failure(g.Irreducible(ctx, r, pbw.IntWeight(math.MaxInt, 0)))},
		{"exponent", failure(g.Irreducible(ctx, r, weightOf(r, "1/2", "10^30 + 1/2")))},
		{"it is -1 on simple coroot 2", failure(g.VermaModule(ctx, r, pbw.IntWeight(0, -1), 2))},
		{"characteristic zero", failure(g.VermaModule(ctx, over(GF(3)), pbw.IntWeight(0, 0), 2))},
		{"no simple root 0", failure(g.Parabolic(0))},
		{"listed twice", failure(g.Nilradical(1, 1))},
		{"needs a simple Lie algebra", failure(Must(g.Borel()).Parabolic(1))},
	})
	far := Must(g.Irreducible(ctx, r, weightOf(r, "-10^30", "0")))
	assert.Equal(t, big.NewInt(1), Must(far.Degree(ctx)))
}
