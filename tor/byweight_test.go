package tor

import (
	"context"
	"errors"
	"fmt"
	"math/rand/v2"
	"strings"
	"sync"
	"sync/atomic"
	"testing"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"pbwkit/bimodule"
	"pbwkit/pbw"
	"pbwkit/pbw/catalog"
	"pbwkit/pbw/coeff"
	"pbwkit/pbw/module"
	. "pbwkit/testdata/sample"
)

// The route by weights, held against those that write a complex out whole.

var (
	borel      = []string{"[x, y] = y", "[x, z] = 2*z"}             // inner, and not unimodular
	hyperbolic = []string{"[x, y] = 3*y", "[x, z] = -3*z"}          // inner and unimodular
	rotations  = []string{"[x, y] = z", "[y, z] = x", "[z, x] = y"} // graded by no lattice
	sheared    = []string{"[x, y] = y + z", "[x, z] = z"}           // x acts by no diagonal matrix
)

const trials = 2

func algebrasOver(k coeff.Ring) (algebras []*pbw.Algebra) {
	for _, relations := range [][]string{nil, Heisenberg, SL2, borel, hyperbolic, rotations, sheared, Skew, Jordan} {
		algebras = append(algebras, Algebra(k, "x y z", relations...))
	}
	return append(algebras, Quotient(algebras[1], "[z^2]"))
}

// someModule is finite-dimensional, induced from a subalgebra, or neither, and may be a sum or have torsion.
func someModule(s Source) *module.Module {
	presentations := []string{
		"[x, y, z]", "[x - 2, y, z]", "[x^2, y, z]", "[x, y^2, z - 1]", "[x*(x - 1), y^2, z]", "[x^2, y^2, z^2]",
		"[x, z - 1]", "[y, z]", "[x - 1]", "[x^2, z]", "[x + y, z]", "[x*y]", "[x, 2*y, y^2, z]", "[x, y, z, 2]",
	}
	m := module.Coker(Matrix(s.Algebra, presentations[s.IntN(len(presentations))]))
	switch s.IntN(6) {
	case 0:
		return Must(module.DirectSum(m, module.Coker(Matrix(s.Algebra, presentations[s.IntN(3)])))).Module
	case 1:
		return Must(m.Submodule(ctx, Matrix(s.Algebra, "[y, 1]"))).Source()
	}
	return m
}

func someFiniteBimodule(s Source) *bimodule.Bimodule {
	ideals := []string{"[x, y, z]", "[x^2, y^2, z*(z^2 - 1)]", "[x*(x - 3), y^2, z^2]", "[x^2, y, z, 2*x]"}
	ideal := Matrix(s.Algebra, ideals[s.IntN(len(ideals))])
	if s.IntN(4) == 0 {
		return Must(bimodule.Span(ctx, Matrix(s.Algebra, "[y]"), ideal))
	}
	return Must(bimodule.Quotient(ctx, ideal))
}

// overScalars is what every route gives of a group, be it a module or a vector space.
func overScalars(m *module.Module) string {
	if m.Algebra().Coefficients().IsField() {
		return fmt.Sprint(Must(m.VectorDim(ctx)))
	}
	return fmt.Sprint(Must(m.Invariants(ctx)))
}

// presented returns the module on its own relations, so that nothing is read from an outline.
func presented(g *Group) *module.Module { return module.Coker(g.Module().Relations()) }

// threeWays is a group by an unsplit route, by weights, and by weights as a vector space.
type threeWays struct{ whole, split, space *Group }

func threeWaysOf(degrees []int, modules, spaces []route) (all []threeWays) {
	byName := func(routes []route, prefix string) []*Group {
		for _, r := range routes {
			if strings.HasPrefix(r.name, prefix) && Must(r.applies(ctx, degrees)) {
				return Must(r.run(ctx, degrees))
			}
		}
		panic(prefix)
	}
	whole, split, space := byName(modules, "linear algebra"), byName(modules, "weights"), byName(spaces, "weights")
	for k := range degrees {
		all = append(all, threeWays{whole[k], split[k], space[k]})
	}
	return all
}

func torThreeWays(b *bimodule.Bimodule, m *module.Module, degrees ...int) []threeWays {
	return threeWaysOf(degrees, torRoutes(b, m), torSpaceRoutes(&byWeight{}, Must(b.Opposite(ctx)).Left(), m))
}

func extThreeWays(m *module.Module, b *bimodule.Bimodule, degrees ...int) []threeWays {
	return threeWaysOf(degrees, Must(extRoutes(ctx, m, b)), extSpaceRoutes(&byWeight{}, m, b.Left()))
}

func assertSplitAgrees(t *testing.T, answers []threeWays) {
	t.Helper()
	for k, answer := range answers {
		want := answer.whole.Module()
		assert.Equal(t, Must(annihilatorOf(ctx, want)), Must(annihilatorOf(ctx, answer.split.Module())))
		for _, g := range []*Group{answer.split, answer.space} {
			assert.Equal(t, overScalars(want), overScalars(g.Module()), "degree %d", k)
			assert.Equal(t, overScalars(want), overScalars(presented(g)), "degree %d", k)
			if _, isInfinite := g.functor.factor.(infiniteFactor); !isInfinite {
				assertPresents(t, g)
			}
		}
	}
}

func TestSplitAgreesWithUnsplit(t *testing.T) {
	for _, k := range []coeff.Ring{coeff.QQ(), GF(2), GF(3), coeff.ZZ(), Zmod(6), Functions("q")} {
		t.Run(k.String(), func(t *testing.T) {
			t.Parallel()
			Each(t, algebrasOver(k), trials, func(t *testing.T, s Source) {
				s.Rand = rand.New(rand.NewPCG(s.Uint64(), k.Characteristic().Uint64()))
				b, m := someFiniteBimodule(s), someModule(s)
				t.Log(b.Left(), m)
				assertSplitAgrees(t, torThreeWays(b, m, 0, 1, 2, 3))
				assertSplitAgrees(t, extThreeWays(m, b, 0, 1, 2, 3))
			})
		})
	}
}

// Duality mirrors blocks only if the Lie algebra is unimodular and acts
// alike on both modules. Torsion moves by a degree.
func TestDualityNeedsItsHypotheses(t *testing.T) {
	filiform := []string{"[x, y] = 2*z", "[x, z] = 3*t"}
	diamond := []string{"[x, y] = 2*y", "[x, z] = -2*z", "[y, z] = 2*t"}  // with torsion in the middle
	lopsided := []string{"[x, y] = y + z", "[x, z] = z", "[x, t] = -2*t"} // whose eigenvalues are not symmetric
	for _, k := range []coeff.Ring{coeff.QQ(), GF(2), coeff.ZZ(), Zmod(4)} {
		algebras := []*pbw.Algebra{Algebra(k, "x y z", SL2...), Algebra(k, "x y z", rotations...), Algebra(k, "x y z", sheared...)}
		for _, relations := range [][]string{filiform, diamond, lopsided, borel} {
			algebras = append(algebras, Algebra(k, "x y z t", relations...))
		}
		for _, r := range algebras {
			line := func(first string) pbw.Matrix {
				return Matrix(r, "["+first+", "+strings.Join(r.Variables()[1:], ", ")+"]")
			}
			for _, pair := range [][2]string{{"x", "x"}, {"x", "x - 1"}, {"2, x", "x"}} {
				b, m := Must(bimodule.Quotient(ctx, line(pair[0]))), module.Coker(line(pair[1]))
				for k, answer := range append(torThreeWays(b, m, 0, 1, 2, 3, 4), extThreeWays(m, b, 0, 1, 2, 3, 4)...) {
					assert.Equal(t, overScalars(answer.whole.Module()), overScalars(answer.split.Module()), "%d, %s, %s", k, r, pair)
				}
			}
		}
	}
}

func cokernelAndKernel(f *module.Map) string {
	return overScalars(Must(f.Cokernel()).Target()) + " " + overScalars(Must(f.Kernel(ctx)).Source())
}

func assertMapsAgree(t *testing.T, from, to threeWays, first, second *module.Map) {
	t.Helper()
	want := cokernelAndKernel(Must(Induced(ctx, from.whole, to.whole, first, second)))
	for _, ends := range [][2]*Group{{from.split, to.split}, {from.whole, to.split}, {from.space, to.space}} {
		assert.Equal(t, want, cokernelAndKernel(Must(Induced(ctx, ends[0], ends[1], first, second))))
	}
}

func TestInducedMapsAgreeWithUnsplit(t *testing.T) {
	for _, k := range []coeff.Ring{coeff.QQ(), GF(2), coeff.ZZ()} {
		t.Run(k.String(), func(t *testing.T) {
			t.Parallel()
			Each(t, algebrasOver(k), trials, func(t *testing.T, s Source) {
				s.Rand = rand.New(rand.NewPCG(s.Uint64(), k.Characteristic().Uint64()))
				b, m := someFiniteBimodule(s), someModule(s)
				divisor := Must(Matrix(s.Algebra, []string{"[y]", "[x, y^2]", "[x*y]"}[s.IntN(3)]).Spread(m.Generators()))
				f := Must(m.Quotient(divisor))
				t.Log(b.Left(), m, divisor)
				from, to := torThreeWays(b, m, 1, 2), torThreeWays(b, f.Target(), 1, 2)
				before, after := extThreeWays(f.Target(), b, 1, 2), extThreeWays(m, b, 1, 2)
				for k := range 2 {
					assertMapsAgree(t, from[k], to[k], nil, f)
					assertMapsAgree(t, before[k], after[k], f, nil)
				}
			})
		})
	}
}

// The action on a Tor whose first argument is resolved comes from chain maps.
func TestFiniteSecondArgumentKeepsTheAction(t *testing.T) {
	for _, k := range []coeff.Ring{coeff.QQ(), GF(3), coeff.ZZ()} {
		r := Algebra(k, "x y z", borel...)
		for _, ideal := range []string{"[y, z]", "[y^2, z]", "[y*z]"} {
			b := Must(bimodule.Quotient(ctx, Matrix(r, ideal)))
			answers := torThreeWays(b, module.Coker(Matrix(r, "[x - 1, y^2, z]")), 0, 1, 2)
			require.True(t, answers[0].split.split.resolvesFirst)
			assertSplitAgrees(t, answers)
		}
	}
}

func TestOneWeightIsAWeightSpaceOfTheWhole(t *testing.T) {
	EachGraded(t, 3, func(t *testing.T, s GradedSource) {
		columns := s.Columns(1 + s.IntN(2))
		b := Must(bimodule.Quotient(ctx, s.Rows(1, columns))).WithGrading(s.Grading(columns))
		m, right := s.Module(s.IntN(3) == 0), Must(b.Opposite(ctx)).Left()
		for k, whole := range Must(Tor(ctx, b, m, 0, 1, 2)) {
			for _, w := range nearGenerators(s, whole.Module()) {
				part, err := TorInWeight(ctx, right, m, w, k)
				assertIsWeightSpace(t, whole, w, part, err)
			}
		}
		for k, whole := range Must(Ext(ctx, m, b, 0, 1, 2)) {
			for _, w := range nearGenerators(s, whole.Module()) {
				part, err := ExtInWeight(ctx, m, b.Left(), w, k)
				assertIsWeightSpace(t, whole, w, part, err)
			}
		}
	})
}

func nearGenerators(s GradedSource, m *module.Module) (weights []pbw.Weight) {
	if m.Generators() == 0 {
		return nil
	}
	x := Must(m.Algebra().Var(s.Variables()[s.IntN(len(s.Variables()))]))
	own, _ := m.Grading().Weights()
	above, _ := m.Grading().Rows(Must(x.Matrix().Spread(m.Generators()))).Weights()
	return []pbw.Weight{own[0], above[len(above)-1]}
}

func assertIsWeightSpace(t *testing.T, whole *Group, w pbw.Weight, part []*Group, err error) {
	t.Helper()
	if errors.Is(err, pbw.ErrInfinite) {
		assert.ErrorContains(t, err, "a weight space that matters is infinite-dimensional")
		return
	}
	require.NoError(t, err)
	assert.Equal(t, overScalars(Must(whole.Module().WeightSpace(ctx, w))), overScalars(part[0].Module()), "%s", w)
	weights, _ := part[0].Module().Grading().Weights()
	for _, own := range weights {
		assert.True(t, own.Equal(w))
	}
}

func dimensions(groups []*Group) (all []int) {
	for _, g := range groups {
		all = append(all, int(Must(g.Module().VectorDim(ctx)).Int64()))
	}
	return all
}

// By Shapiro's lemma Ext out of the Verma module M(μ) is the cohomology of the Borel subalgebra. Into M(λ), for λ + 1
// a positive integer, H^0(e) lies in λ and -λ - 2, and H^1(e) in -λ - 2. The Cartan subalgebra doubles each class.
func TestVermaModulesOfSL2(t *testing.T) {
	r := Algebra(Functions("l"), "x y z", SL2...)
	for _, c := range []struct {
		first, second string
		want          []int
	}{
		{"[x, z + 5]", "[x, z - 3]", []int{1, 2, 1, 0}},
		{"[x, z - 3]", "[x, z - 3]", []int{1, 1, 0, 0}},
		{"[x, z - 1]", "[x, z - 3]", []int{0, 0, 0, 0}},
		{"[x, z - l]", "[x, z - l]", []int{1, 1, 0, 0}},
		{"[x, z + l + 2]", "[x, z - l]", []int{0, 0, 0, 0}},
		// Several eigenvalues give a direct sum, and a Jordan block has one kernel and one cokernel.
		{"[x, (z + 5)*(z - 3)*(z - 1/2)]", "[x, z - 3]", []int{2, 3, 1, 0}},
		{"[x, z + 5]", "[x, (z - 3)*(z + 5)]", []int{2, 3, 1, 0}},
		{"[x, (z - 1/2)^2]", "[x, (z - 1/2)^3]", []int{2, 2, 0, 0}},
	} {
		groups := Must(ExtSpaces(verifying, module.Coker(Matrix(r, c.first)), module.Coker(Matrix(r, c.second)), 0, 1, 2, 3))
		assert.Equal(t, c.want, dimensions(groups), "%s, %s", c.first, c.second)
	}
}

// The long exact sequences of 0 → M(-4) → M(2) → L(2) → 0, in which the arguments that are resolved vary.
func TestMapsOfWeightModulesAreExactAndCompose(t *testing.T) {
	r := Algebra(coeff.QQ(), "x y z", SL2...)
	sequence := func(side func(rows string) pbw.Matrix, raising, lowering string) (f, g *module.Map) {
		top := module.Coker(side("[" + raising + ", z - 2]"))
		singular := side("[" + lowering + "^3]")
		return Must(top.Submodule(ctx, singular)), Must(top.Quotient(singular))
	}
	left := func(rows string) pbw.Matrix { return Matrix(r, rows) }
	right := func(rows string) pbw.Matrix { return Must(Matrix(r, rows).Opposite(ctx)) }
	f, g := sequence(left, "x", "y")
	p, q := sequence(right, "y", "x")
	ends := func(f, g *module.Map) []*module.Module { return []*module.Module{f.Source(), g.Source(), g.Target()} }
	nonzero := 0
	for k := range 4 {
		for i := range 3 {
			fixed, fixedRight := ends(f, g)[i], ends(p, q)[i]
			var ofFirst, ofSecond, intoSecond, outOfFirst [3]*Group
			for j := range 3 {
				ofFirst[j] = Must(TorSpaces(ctx, ends(p, q)[j], fixed, k))[0]
				ofSecond[j] = Must(TorSpaces(ctx, fixedRight, ends(f, g)[j], k))[0]
				intoSecond[j] = Must(ExtSpaces(ctx, fixed, ends(f, g)[j], k))[0]
				outOfFirst[2-j] = Must(ExtSpaces(ctx, ends(f, g)[j], fixed, k))[0]
			}
			for _, c := range []struct {
				groups        [3]*Group
				first, second [2]*module.Map
			}{
				{groups: ofFirst, first: [2]*module.Map{p, q}},
				{groups: ofSecond, second: [2]*module.Map{f, g}},
				{groups: intoSecond, second: [2]*module.Map{f, g}},
				{groups: outOfFirst, first: [2]*module.Map{g, f}},
			} {
				in := Must(Induced(ctx, c.groups[0], c.groups[1], c.first[0], c.second[0]))
				out := Must(Induced(ctx, c.groups[1], c.groups[2], c.first[1], c.second[1]))
				assert.True(t, Must(module.IsExact(ctx, in, out)), "degree %d", k)
				if !Must(in.IsZero(ctx)) || !Must(out.IsZero(ctx)) {
					nonzero++
				}
			}
		}
	}
	assert.Greater(t, nonzero, 12)
}

func TestRefusalsNameTheCondition(t *testing.T) {
	for _, c := range []struct {
		r                    *pbw.Algebra
		first, second, cause string
	}{
		{Algebra(coeff.QQ(), "x y z", SL2...), "[x]", "[x, z]", "no inner grading was found"},
		{Algebra(coeff.QQ(), "x y z", SL2...), "[x, z^2 - 2]", "[x, z]", "with eigenvalues in QQ"},
		{Algebra(coeff.QQ(), "x y z", SL2...), "[x, z]", "[z]", "a weight space that matters is infinite-dimensional"},
		{Algebra(GF(5), "x y z", SL2...), "[x, z]", "[x, z]", "only over a field of characteristic 0"},
		{Algebra(coeff.ZZ(), "x y z", SL2...), "[x, z]", "[x, z]", "and not over ZZ"},
		{Algebra(Functions("a"), "x y z", "[x, y] = y", "[x, z] = a*z"), "[x]", "[x]", "no rational multiples"},
	} {
		_, err := ExtSpaces(ctx, module.Coker(Matrix(c.r, c.first)), module.Coker(Matrix(c.r, c.second)), 1)
		assert.ErrorIs(t, err, pbw.ErrInfinite)
		assert.ErrorContains(t, err, c.cause)
		assert.ErrorContains(t, err, "ask for one weight")
	}
}

// Ext of the modules of x^a and x^b is that of the punctured line if a - b is an integer, and neither is one.
func TestEulerOperatorGradesTheWeylAlgebra(t *testing.T) {
	r := Algebra(coeff.QQ(), "x y", Weyl...)
	power := func(a string) *module.Module { return module.Coker(Matrix(r, "[x*y - "+a+"]")) }
	assert.Equal(t, []int{1, 1, 0}, dimensions(Must(ExtSpaces(verifying, power("1/3"), power("7/3"), 0, 1, 2))))
	assert.Equal(t, []int{0, 0, 0}, dimensions(Must(ExtSpaces(verifying, power("1/3"), power("1/2"), 0, 1, 2))))
	// The one extension of the delta function by the polynomials is the Laurent polynomials.
	polynomials, delta := module.Coker(Matrix(r, "[y]")), module.Coker(Matrix(r, "[x]"))
	assert.Equal(t, []int{0, 1}, dimensions(Must(ExtSpaces(verifying, delta, polynomials, 0, 1))))
}

// The Verma module of weight q^n holds that of weight q^(-n - 2), for n >= 0.
func TestUnitsGradeAQuantumGroup(t *testing.T) {
	for k, q := range map[coeff.Ring]string{Functions("q"): "q", coeff.QQ(): "(2/3)"} {
		r := Must(catalog.QuantumSL2(ctx, k, q))
		verma := func(weight string) *module.Module {
			return module.Coker(Matrix(r, "[E, K - "+strings.ReplaceAll(weight, "q", q)+"]"))
		}
		for weight, want := range map[string]int{"q^2": 1, "1/q^4": 1, "1": 0, "q^4": 0, "q": 0, "-1/q^4": 0, "q + 1": 0} {
			assert.Equal(t, []int{want}, dimensions(Must(ExtSpaces(verifying, verma(weight), verma("q^2"), 0))), weight)
		}
	}
	// Here z is normal and no unit, and rules nothing out.
	r := Quotient(Algebra(coeff.QQ(), "x z t", "z*x = 2*x*z"), "[t]")
	_, err := ExtSpaces(ctx, module.Coker(Matrix(r, "[[z, 0], [0, z - 1]]")), module.Coker(Matrix(r, "[z]")), 0)
	assert.ErrorIs(t, err, pbw.ErrInfinite)
}

func TestOnlyDimensionsAreComputedAtFirst(t *testing.T) {
	r := Algebra(coeff.QQ(), "x y z", Heisenberg...)
	b := Must(bimodule.Quotient(ctx, Matrix(r, "[x^2, y, z]")))
	var reports, mostToDo atomic.Int64
	counting := pbw.WithOptions(ctx, pbw.Options{Threads: 1, Progress: func(p pbw.Progress) {
		if p.Stage == "blocks" {
			reports.Add(1)
			mostToDo.Store(max(mostToDo.Load(), int64(p.Pairs)))
		}
	}})
	m := Must(Tor(counting, b, module.Coker(Matrix(r, "[x, y, z]")), 1))[0].Module()
	before := reports.Load()
	assert.Equal(t, before, mostToDo.Load()+1)
	dimension := Must(m.VectorDim(counting))
	assert.Equal(t, before, reports.Load())

	cancelled, cancel := context.WithCancel(ctx)
	cancel()
	assert.ErrorIs(t, m.Present(cancelled), context.Canceled)
	assert.Equal(t, dimension, Must(m.Relations().CokernelVectorDim(ctx)))
	assert.Greater(t, reports.Load(), before)
}

func TestWedges(t *testing.T) {
	r := Algebra(coeff.QQ(), "x y z", Heisenberg...)
	trivial := Must(bimodule.Quotient(ctx, Matrix(r, "[x, y, z]")))
	assert.ElementsMatch(t, []string{"x∧z ⊗ v", "y∧z ⊗ v"}, Must(Must(Tor(ctx, trivial, trivial.Left(), 2))[0].Wedges(ctx)))
	// The kernel of x on the span of v and x·v.
	line := module.Coker(Matrix(r, "[x^2, y, z]"))
	right := Must(module.RightCoker(ctx, Matrix(r, "[x]")))
	assert.Equal(t, []string{"x ⊗ x*v"}, Must(Must(TorSpaces(ctx, right, line, 1))[0].Wedges(ctx)))
	assert.Equal(t, []string{"(x)* ⊗ v"}, Must(Must(ExtSpaces(ctx, module.Coker(Matrix(r, "[x]")), line, 1))[0].Wedges(ctx)))
	_, err := Must(ExtSpaces(ctx, module.Coker(Matrix(r, "[x*y]")), line, 1))[0].Wedges(ctx)
	assert.ErrorIs(t, err, ErrNoWedges)
}

// End(V) is two copies of V* on the right, however it is generated on the left, and Tor(V*, V) is the homology of sl2.
func TestLeftGeneratorsOfABimoduleRuleNoWeightOut(t *testing.T) {
	r := Algebra(coeff.QQ(), "x y z", SL2...)
	v := module.Coker(Matrix(r, "[x, z - 1, y^2]"))
	matrices := Must(bimodule.Quotient(ctx, Must(v.Annihilator(ctx))))
	rows := Matrix(r, "[x, z + 1]")
	left := Must(matrices.Left().Submodule(ctx, rows)).Source()
	b := Must(matrices.Subquotient(ctx, left, rows, Must(rows.SelectRows())))
	assert.Equal(t, []int{2, 0, 0, 2}, dimensions(Must(Tor(ctx, b, v, 0, 1, 2, 3))))
}

func TestDistantWeights(t *testing.T) {
	r := Algebra(coeff.QQ(), "h x", "[h, x] = x")
	far := module.Coker(Matrix(r, "[x, h - 10^30]"))
	assert.Equal(t, []int{0, 0}, dimensions(Must(ExtSpaces(ctx, far, module.Coker(Matrix(r, "[x, h]")), 0, 1))))
	_, err := ExtSpaces(ctx, far, module.Coker(Matrix(r, "[h]")), 1)
	assert.ErrorIs(t, err, pbw.ErrLimit)
}

// so(3) in its antisymmetric basis is graded by signs alone. The Witt
// algebra is graded by ZZ/p, and that grading is inner.
func TestGradingsModuloAPrimeSplitToo(t *testing.T) {
	var witt []string
	for i := range 5 {
		for j := i + 1; j < 5; j++ {
			witt = append(witt, fmt.Sprintf("[x%d, x%d] = %d*x%d", i, j, j-i, (i+j)%5))
		}
	}
	for _, c := range []struct {
		r      *pbw.Algebra
		blocks int
	}{
		{Algebra(coeff.QQ(), "x y z", rotations...), 4},
		{Algebra(coeff.ZZ(), "x y z", rotations...), 4},
		{Algebra(GF(5), "x0 x1 x2 x3 x4", witt...), 1},
	} {
		trivial := Must(bimodule.Quotient(ctx, Must(variableColumn(c.r))))
		assert.Equal(t, c.blocks, blocksOf(func(ctx context.Context) { Must(Tor(ctx, trivial, trivial.Left(), 0, 1, 2)) }))
		assertSplitAgrees(t, torThreeWays(trivial, trivial.Left(), 0, 1, 2, 3, 4, 5))
	}
}

// blocksOf counts those that a job computes.
func blocksOf(job func(context.Context)) (blocks int) {
	job(pbw.WithOptions(ctx, pbw.Options{Threads: 1, Progress: func(p pbw.Progress) {
		if p.Stage == "blocks" {
			blocks = max(blocks, p.Pairs)
		}
	}}))
	return blocks
}

// The chains of sl2 have the weights -2, 0 and 2, which an inner grading rules out where they are units.
func TestInnerGradingsLeaveFewBlocks(t *testing.T) {
	for k, want := range map[coeff.Ring]int{coeff.QQ(): 1, GF(3): 1, coeff.ZZ(): 3} {
		r := Algebra(k, "x y z", SL2...)
		trivial := Must(bimodule.Quotient(ctx, Matrix(r, "[x, y, z]")))
		assert.Equal(t, want, blocksOf(func(ctx context.Context) { Must(Tor(ctx, trivial, trivial.Left(), 1)) }), "%s", k)
	}
}

// The weight spaces that the Chevalley–Eilenberg complex would meet here lie ten million steps from the generator.
func TestVastWeightSpacesGiveWayToAResolution(t *testing.T) {
	r := Algebra(coeff.QQ(), "x y z", SL2...)
	trivial := Must(bimodule.Quotient(ctx, Matrix(r, "[x, y, z]")))
	far := Must(Tor(ctx, trivial, module.Coker(Matrix(r, "[z - 10^7, x*y]")), 1))[0]
	assert.False(t, far.split.resolvesFirst)
	near := torThreeWays(trivial, module.Coker(Matrix(r, "[z, x*y]")), 0, 1, 2, 3)
	assert.True(t, near[0].split.split.resolvesFirst)
	assertSplitAgrees(t, near)
}

// The grading by ZZ/2 gives x the weight 1, as h does, and yet tells
// nothing of its eigenvalues: x^2 and x^103 have the same.
func TestAnInnerGradingNeedsAnAxisOfItsCharacteristic(t *testing.T) {
	r := Algebra(GF(101), "h x", "[h, x] = x")
	cycle := module.Coker(Matrix(r, "[h, x^202 - 1]"))
	assert.Equal(t, []int{2, 2}, dimensions(Must(ExtSpaces(ctx, module.Coker(Matrix(r, "[h - 2]")), cycle, 0, 1))))
}

// The 5×5 nilpotent matrices have hundreds of blocks. Several goroutines ask for the same deferred cycles.
func TestThreadsChangeNoCycle(t *testing.T) {
	r := Must(Must(Must(catalog.GL(5)).Nilpotent()).Enveloping(ctx, coeff.ZZ()))
	trivial := Must(bimodule.Quotient(ctx, Must(variableColumn(r))))
	alone := pbw.WithOptions(ctx, pbw.Options{Threads: 1})
	want := Must(Must(Tor(alone, trivial, trivial.Left(), 3))[0].Wedges(alone))
	shared := pbw.WithOptions(ctx, pbw.Options{Threads: 3})
	g := Must(Tor(shared, trivial, trivial.Left(), 0, 1, 2, 3, 4, 5, 6, 7, 8, 9, 10))[3]
	var askers sync.WaitGroup
	for range 3 {
		askers.Go(func() { assert.Equal(t, want, Must(g.Wedges(shared))) })
	}
	askers.Wait()
}

// Maps from two calls can be composed only if both give a group the same generators.
func TestGeneratorsDoNotDependOnTheOtherDegrees(t *testing.T) {
	r := Must(Must(catalog.GL(3)).Enveloping(ctx, coeff.QQ()))
	verma := func(cartan string) *module.Module { return module.Coker(Matrix(r, "[e12, e13, e23, "+cartan+"]")) }
	lowest, highest := verma("e11 + 2, e22, e33 - 2"), verma("e11, e22, e33")
	for k, g := range Must(ExtSpaces(ctx, lowest, highest, 0, 1, 2, 3, 4, 5, 6)) {
		alone := Must(ExtSpaces(ctx, lowest, highest, k))[0]
		assert.NotEmpty(t, Must(g.Wedges(ctx)))
		assert.Equal(t, Must(g.Wedges(ctx)), Must(alone.Wedges(ctx)), "degree %d", k)
	}
}
