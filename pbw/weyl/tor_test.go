package weyl_test

import (
	"fmt"
	"slices"
	"testing"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"pbwkit/bimodule"
	"pbwkit/pbw"
	"pbwkit/pbw/catalog"
	"pbwkit/pbw/coeff"
	"pbwkit/pbw/module"
	"pbwkit/pbw/weyl"
	. "pbwkit/testdata/sample"
	"pbwkit/tor"
)

// dual returns Ext^n(m, D), a right module, by block matrices.
func dual(t *testing.T, m *module.Module) *module.Module {
	r := m.Algebra()
	return Must(tor.Ext(t.Context(), m, Must(bimodule.Free(r, 1)), len(r.Variables())/2))[0].Module()
}

// Duality reverses arrows, and makes a Tor of an Ext.
func TestDuality(t *testing.T) {
	ctx, d := t.Context(), seeded(7)
	var pairs [][2]*module.Module
	for range 25 {
		pairs = append(pairs, [2]*module.Module{coker(line, "["+d.operator()+"]"), coker(line, "["+d.operator()+"]")})
	}
	for _, n := range []string{"[dx, dy]", "[x, dy - y]", "[dx - y, dy - x]", "[x*dx + 1, dy]", "[x*dx, y*dy + 1]"} {
		pairs = append(pairs, [2]*module.Module{coker(plane, cusp), coker(plane, n)})
		pairs = append(pairs, [2]*module.Module{coker(plane, d.system()), coker(plane, n)})
	}
	for _, pair := range pairs {
		m, n := pair[0], pair[1]
		degrees := []int{0, 1, 2}[:1+len(m.Algebra().Variables())/2]
		want := Must(weyl.ExtDims(ctx, m, n, degrees...))
		assert.Equal(t, want, Must(weyl.ExtDims(ctx, dual(t, n), dual(t, m), degrees...)), pair)
		// The Euler form depends on the characteristic cycles alone, which duality keeps.
		assert.Equal(t, alternatingSum(want), alternatingSum(Must(weyl.ExtDims(ctx, n, m, degrees...))), pair)
		slices.Reverse(want)
		assert.Equal(t, want, Must(weyl.TorDims(ctx, dual(t, m), n, degrees...)), pair)
	}
}

// padded presents a cyclic module on two generators, so that it is taken for no point.
func padded(m *module.Module) *module.Module {
	return Must(module.DirectSum(m, module.Coker(Must(m.Algebra().Identity(1))))).Module
}

func TestPointsAgreeWithTheDiagonal(t *testing.T) {
	ctx := t.Context()
	points := []string{
		"[dx, dy]", "[x, y]", "[2*dx - 1, y - 3]", "[dx - 2*x*y, dy - x^2]", "[y - x^2, dx + 2*x*dy]",
		"[dx - y, dy + x]", "[dx - y, y*dy]", // These look like points. The first is zero.
	}
	for _, text := range points {
		for _, other := range []string{cusp, "[x*dx - 1 + x, y*dy + 1]"} {
			m, n := coker(plane, other), coker(plane, text)
			assert.Equal(t, Must(weyl.ExtDims(ctx, padded(m), padded(n), 0, 1, 2, 3)),
				Must(weyl.ExtDims(ctx, m, n, 0, 1, 2, 3)), text)
			m = rightCoker(plane, other)
			assert.Equal(t, Must(weyl.TorDims(ctx, m, padded(n), 0, 1, 2)), Must(weyl.TorDims(ctx, m, n, 0, 1, 2)), text)
		}
	}
}

func TestTorIsVerified(t *testing.T) {
	d := seeded(8)
	for range 10 {
		ctx, checks := verifying(t)
		Must(tor.TorSpaces(ctx, rightCoker(line, "["+d.operator()+" + x^2]"), coker(line, "["+d.operator()+"]"), 0, 1))
		assert.Contains(t, *checks, "the homology of a Koszul complex agrees with that by an adapted resolution")
	}
}

// Hermite's and Legendre's equations have one polynomial solution.
func TestPolynomialSolutions(t *testing.T) {
	ctx := t.Context()
	for equation, want := range map[string]string{
		"[dx^2 - 2*x*dx + 8]":            "[4*x^4 - 12*x^2 + 3]",
		"[(1 - x^2)*dx^2 - 2*x*dx + 12]": "[5*x^3 - 3*x]",
		"[(x + 1)*dx - 50]":              "[(x + 1)^50]",
		"[[dx, -1], [-6, (x + 1)^2*dx]]": "[(x + 1)^3, 3*(x + 1)^2]",
	} {
		hom := Must(tor.ExtSpaces(ctx, coker(line, equation), coker(line, "[dx]"), 0))[0]
		maps := Must(hom.Maps(ctx))
		require.Len(t, maps, 1, equation)
		got, _, err := Must(pbw.Stack(maps[0].Matrix().Transpose(), Matrix(line, want).Transpose())).Vectors()
		require.NoError(t, err)
		assert.Equal(t, 1, Must(got.Rank(ctx)), equation)
		assert.False(t, maps[0].Matrix().IsZero())
	}
}

// The maps are found by linear algebra, which fails loudly if there are more than the dimension says.
func TestMapsAreABasis(t *testing.T) {
	ctx, d := t.Context(), seeded(9)
	for range 15 {
		p, q := d.operator(), d.operator()
		m, n := coker(line, fmt.Sprintf("[(%s)*(%s)]", q, p)), coker(line, "["+p+"]")
		maps := Must(weyl.Homs(ctx, m, n))
		require.NotEmpty(t, maps)
		images := Must(line.Zero(0, 1))
		for _, f := range maps {
			images = Must(pbw.Stack(images, Must(pbw.Reduce(ctx, f.Matrix(), n.Relations()))))
		}
		vectors, _, err := images.Vectors()
		require.NoError(t, err)
		assert.Equal(t, Must(weyl.ExtDims(ctx, m, n, 0))[0], Must(vectors.Rank(ctx)))
	}
}

// It is one-dimensional, in degree 2n for homology and 0 for cohomology (Sridharan).
func TestHochschildGroups(t *testing.T) {
	ctx := t.Context()
	assert.Equal(
		t,
		[]int{0, 0, 0, 0, 1, 0},
		dimsOf(tor.HochschildHomology(ctx, Must(bimodule.Free(plane, 1)), 0, 1, 2, 3, 4, 5)),
	)
	assert.Equal(t, []int{2, 0, 0}, dimsOf(tor.HochschildCohomology(ctx, Must(bimodule.Free(line, 2)), 0, 1, 2)))
}

func TestCyclesComeFromWeightsOrNotAtAll(t *testing.T) {
	ctx := tor.WithBases(t.Context(), new(tor.Bases))
	groups := Must(tor.TorSpaces(ctx, rightCoker(line, "[dx]"), coker(line, "[x*dx + 1]"), 0, 1))
	for _, g := range groups {
		assert.Equal(t, 1, Must(g.Cycles(ctx)).Rows())
		assert.True(t, Must(Must(tor.Induced(ctx, g, g, nil, nil)).IsIso(ctx)))
	}

	g := Must(tor.TorSpaces(ctx, rightCoker(line, "[dx^2 - x]"), coker(line, "[dx + x^2]"), 0))[0]
	assert.ErrorContains(t, second(g.Cycles(ctx)), "not implemented")
	assert.ErrorIs(t, second(tor.Induced(ctx, g, g, nil, nil)), pbw.ErrInfinite)
}

func TestTorNeedsHolonomicModules(t *testing.T) {
	_, err := tor.TorSpaces(t.Context(), rightCoker(plane, "[dx - x, dy - y]"), coker(plane, "[dx + y]"), 0)
	assert.ErrorIs(t, err, weyl.ErrNotHolonomic)
	assert.ErrorIs(t, err, pbw.ErrInfinite)
	assert.ErrorContains(t, err, "the second module is not holonomic: its dimension is 3")

	r := Algebra(GF(5), "x dx", "[dx, x] = 1")
	assert.ErrorContains(
		t,
		second(tor.ExtSpaces(t.Context(), coker(r, "[dx]"), coker(r, "[dx]"), 0)),
		"positive characteristic",
	)
}

func TestTorAndHomAreAdditiveInBothArguments(t *testing.T) {
	ctx, d := t.Context(), seeded(12)
	for range 4 {
		var parts [4]*module.Module
		for i := range parts {
			parts[i] = dual(t, coker(line, "["+d.operator()+"]"))
		}
		want := []int{0, 0}
		for _, m := range parts[:2] {
			for _, n := range parts[2:] {
				want = added(want, Must(weyl.ExtDims(ctx, m, n, 0, 1)))
			}
		}
		m, n := mixedSum(parts[0], parts[1], "x"), mixedSum(parts[2], parts[3], "dx")
		assert.Equal(t, want, Must(weyl.ExtDims(ctx, m, n, 0, 1)))
		assert.Len(t, Must(weyl.Homs(ctx, m, n)), want[0])
	}
}

func TestWeightsDoNotHideAParameter(t *testing.T) {
	ctx := t.Context()
	r := Must(catalog.Weyl(ctx, Functions("a"), 1))
	assert.ErrorContains(t, second(tor.ExtSpaces(ctx, coker(r, "[x*dx - a]"), coker(r, "[dx]"), 0)), "vary with a")
	ext := Must(tor.ExtSpaces(ctx, coker(r, "[x*dx - 2]"), coker(r, "[dx]"), 0))[0]
	assert.Equal(t, "[[[2], 1]]", Must(ext.Module().Character(ctx)).String())
}

// The class dx/x and the inclusion of the polynomials have weight 0.
func TestLocalizationsKeepTheWeights(t *testing.T) {
	ctx := t.Context()
	r := Must(catalog.Weyl(ctx, coeff.QQ(), 1))
	for _, text := range []string{"[dx]", "[x*dx]"} {
		fractions := Must(weyl.Localize(ctx, coker(r, text), Poly(r, "x"))).Target()
		for _, g := range Must(tor.ExtSpaces(ctx, coker(r, "[dx]"), fractions, 0, 1, 1)) {
			assert.Equal(t, "[[[0], 1]]", Must(g.Module().Character(ctx)).String())
		}
	}
	_, graded := Must(weyl.Localize(ctx, coker(r, "[dx]"), Poly(r, "x + 1"))).Target().Grading().Weights()
	assert.False(t, graded)

	scaled := Algebra(coeff.QQ(), "d x", "[d, x] = 2")
	toFractions := Must(weyl.Localize(ctx, rightCoker(scaled, "[d]"), Poly(Must(scaled.Opposite(ctx)), "x")))
	assert.True(t, Must(toFractions.Target().Equal(ctx, rightCoker(scaled, "[x*d]"))))
}
