package tor

import (
	"fmt"
	"slices"
	"testing"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"pbwkit/bimodule"
	"pbwkit/pbw"
	"pbwkit/pbw/coeff"
	"pbwkit/pbw/module"
	. "pbwkit/testdata/sample"
)

// assertSameClasses compares coordinates in a group.
func assertSameClasses(t *testing.T, g *Group, a, b pbw.Matrix) {
	t.Helper()
	assert.True(t, Must(pbw.Contains(ctx, Must(frameOf(ctx, g)).relations(), Must(a.Sub(b)))), "%s and %s", a, b)
}

func dimensionOfGroup(g *Group) int { return Must(frameOf(ctx, g)).relations().Cols() }

// extOf takes the second module as a bimodule if it is one.
func extOf(m, n operand, degree int) *Group {
	return family{true, Second, oneSided(m.module)}.groups(n, degree)[0]
}

func someFinite(s Source) operand {
	if s.IntN(3) == 0 {
		return twoSided(someFiniteBimodule(s))
	}
	presentations := []string{"[x, y, z]", "[x, y, z]", "[x^2, y, z]", "[x, y^2, z]", "[[x, 0], [y, 0], [z, 0], [0, x], [0, y], [0, z]]"}
	return oneSided(module.Coker(Matrix(s.Algebra, presentations[s.IntN(len(presentations))])))
}

func TestProductsAreAssociative(t *testing.T) {
	quotients := []*pbw.Algebra{
		Quotient(Algebra(GF(3), "x y z", Skew...), "[x^2, y^3, z]"),
		Quotient(Algebra(coeff.ZZ(), "x y z"), "[x^2 + 2*x, y^2, z]"),
		Local(Quotient(Algebra(GF(5), "x y z"), "[x*y*(x - 1)]"), "[x, y, z]"),
	}
	nonzero := 0
	Each(t, append(smallRings(), quotients...), 3, func(t *testing.T, s Source) {
		var m [4]operand
		for i := range m {
			m[i] = someFinite(s)
			if s.IsLocal() {
				m[i] = twoSided(Must(bimodule.FromModule(m[i].module)))
			}
		}
		i, j, k := s.IntN(2), 1, s.IntN(2)
		a, b, c := extOf(m[0], m[1], i), extOf(m[1], m[2], j), extOf(m[2], m[3], k)
		ab, bc, abc := extOf(m[0], m[2], i+j), extOf(m[1], m[3], j+k), extOf(m[0], m[3], i+j+k)
		left := Must(Must(Must(Yoneda(ctx, a, b, ab)).Spread(dimensionOfGroup(c))).Mul(ctx, Must(Yoneda(ctx, ab, c, abc))))
		right := Must(Must(Must(Yoneda(ctx, b, c, bc)).Repeat(dimensionOfGroup(a))).Mul(ctx, Must(Yoneda(ctx, a, bc, abc))))
		assertSameClasses(t, abc, left, right)
		if !left.IsZero() {
			nonzero++
		}
	})
	assert.Greater(t, nonzero, 5)
}

// Over a Hopf algebra, Ext(K, K) is graded-commutative.
func TestProductsOverHopfAlgebrasAreGradedCommutative(t *testing.T) {
	restricted := Quotient(Algebra(GF(3), "x y z", Heisenberg...), "[x^3, y^3, z^3]")
	groupRing := Quotient(Algebra(coeff.ZZ(), "x y z"), "[(x + 1)^2 - 1, (y + 1)^4 - 1, z]")
	algebras := slices.Concat(algebrasOver(coeff.QQ())[:7], algebrasOver(coeff.ZZ())[:4], []*pbw.Algebra{restricted, groupRing})
	Each(t, algebras, 1, func(t *testing.T, s Source) {
		k := module.Coker(Matrix(s.Algebra, "[x, y, z]"))
		e := Must(ExtSpaces(ctx, k, k, 0, 1, 2, 3, 4))
		for _, degrees := range [][2]int{{0, 2}, {1, 1}, {1, 2}, {2, 2}, {1, 3}} {
			i, j := degrees[0], degrees[1]
			var exchange []int
			for a := range dimensionOfGroup(e[i]) {
				for b := range dimensionOfGroup(e[j]) {
					exchange = append(exchange, b*dimensionOfGroup(e[i])+a)
				}
			}
			reversed := Must(Must(Yoneda(ctx, e[j], e[i], e[i+j])).SelectRows(exchange...))
			if i*j%2 == 1 {
				reversed = reversed.Neg()
			}
			assertSameClasses(t, e[i+j], Must(Yoneda(ctx, e[i], e[j], e[i+j])), reversed)
		}
	})
}

func TestTheProductIsTheWedgeInReverse(t *testing.T) {
	r := Algebra(coeff.QQ(), "x y")
	k := module.Coker(Matrix(r, "[x, y]"))
	e := Must(ExtSpaces(ctx, k, k, 1, 2))
	require.Equal(t, []string{"(x∧y)* ⊗ v"}, Must(e[1].Wedges(ctx)))
	forms := Must(e[0].Wedges(ctx))
	x, y := slices.Index(forms, "(x)* ⊗ v"), slices.Index(forms, "(y)* ⊗ v")
	products := Must(Yoneda(ctx, e[0], e[0], e[1]))
	assert.Equal(t, "-1", products.At(2*x+y, 0).String())
	assert.Equal(t, "1", products.At(2*y+x, 0).String())
}

// The cup product formula is held against lifts that are solved for, on Schreyer's resolution.
func TestProductsDoNotDependOnTheResolutions(t *testing.T) {
	nonzero := 0
	Each(t, algebrasOver(GF(7))[:7], 3, func(t *testing.T, s Source) {
		l, m, n := oneSided(someModule(s)), oneSided(someFinite(s).module), oneSided(someFinite(s).module)
		i, j := s.IntN(2), 1+s.IntN(2)
		var split, whole [3]*Group
		var isos [3]pbw.Matrix
		for k, c := range []struct {
			m, n   operand
			degree int
		}{{l, m, i}, {m, n, j}, {l, n, i + j}} {
			split[k] = extOf(c.m, c.n, c.degree)
			plain := extSpaceRoutes(&byWeight{}, c.m.module, c.n.module)[1]
			require.True(t, Must(plain.applies(ctx, nil)))
			whole[k] = Must(plain.run(ctx, []int{c.degree}))[0]
			isos[k] = Must(Induced(ctx, split[k], whole[k], nil, nil)).Matrix()
		}
		pairs := Must(Must(isos[0].Spread(isos[1].Rows())).Mul(ctx, Must(isos[1].Repeat(isos[0].Cols()))))
		got := Must(Must(Yoneda(ctx, split[0], split[1], split[2])).Mul(ctx, isos[2]))
		assertSameClasses(t, whole[2], got, Must(pairs.Mul(ctx, Must(Yoneda(ctx, whole[0], whole[1], whole[2])))))
		if !got.IsZero() {
			nonzero++
		}
	})
	assert.Greater(t, nonzero, 3)
}

// The class of 0 → A → B → C → 0 is the image of the identity of C, and both connecting maps multiply by it.
func TestConnectingMapsAreProductsWithTheClassOfTheSequence(t *testing.T) {
	Each(t, []*pbw.Algebra{Algebra(coeff.QQ(), "x y z", Heisenberg...), Derived()[1]}, 1, func(t *testing.T, s Source) {
		sequence := bySubmodule(module.Coker(Matrix(s.Algebra, "[x^2, y, z]")), Matrix(s.Algebra, "[x]"))
		ofC := family{true, Second, sequence.terms[2]}.upTo2(sequence)
		hom, extensions := ofC.groups[2], ofC.groups[3]
		class := Must(Must(Must(frameOf(ctx, hom)).identity(ctx)).Mul(ctx, ofC.maps[2].Matrix()))
		other := oneSided(module.Coker(Matrix(s.Algebra, "[x, y^2, z]")))
		second, first := family{true, Second, other}.upTo2(sequence), family{true, First, other}.upTo2(sequence)
		for _, i := range []int{2, 5} {
			from, to := second.groups[i], second.groups[i+1]
			products := Must(Must(class.Repeat(dimensionOfGroup(from))).Mul(ctx, Must(Yoneda(ctx, from, extensions, to))))
			assertSameClasses(t, to, products, second.maps[i].Matrix())
			assert.False(t, products.IsZero())

			from, to = first.groups[i], first.groups[i+1]
			products = Must(Must(class.Spread(dimensionOfGroup(from))).Mul(ctx, Must(Yoneda(ctx, extensions, from, to))))
			assertSameClasses(t, to, products, first.maps[i].Matrix())
			assert.False(t, products.IsZero())
		}
	})
}

func TestYonedaRefuses(t *testing.T) {
	r := Algebra(coeff.QQ(), "x y")
	k, line := Must(bimodule.Quotient(ctx, Matrix(r, "[x, y]"))), Must(bimodule.Quotient(ctx, Matrix(r, "[x]")))
	e := Must(Ext(ctx, k.Left(), k, 1, 2))
	ofLine, infinite := Must(Ext(ctx, line.Left(), k, 1, 2)), Must(Ext(ctx, line.Left(), line, 0))[0]
	for complaint, groups := range map[string][3]*Group{
		"with the same M":        {e[0], ofLine[0], e[1]},
		"lie in Ext^2(L, N)":     {e[0], e[0], ofLine[1]},
		"lie in Ext^3(L, N)":     {e[0], e[1], e[1]},
		"this is a Tor":          {Must(Tor(ctx, k, k.Left(), 1))[0], e[0], e[1]},
		"not finite-dimensional": {infinite, infinite, infinite},
		"nil":                    {e[0], e[0], nil},
	} {
		_, err := Yoneda(ctx, groups[0], groups[1], groups[2])
		assert.ErrorContains(t, err, complaint)
	}
}

func algebraUpTo(m *module.Module, last int) (generators []int, relations []string) {
	groups := Must(ExtSpaces(ctx, m, m, upTo(last+1)...))
	for k, part := range Must(AlgebraUpTo(ctx, groups)) {
		generators = append(generators, slices.Repeat([]int{k}, len(part.Names))...)
		for _, relation := range part.Relations {
			relations = append(relations, fmt.Sprint(k, ": ", relation))
		}
	}
	return generators, relations
}

func TestKnownExtAlgebras(t *testing.T) {
	line := Algebra(coeff.QQ(), "x")
	for _, c := range []struct {
		name       string
		ring       *pbw.Algebra
		module     string
		generators []int
		relations  []string
	}{
		{"a polynomial ring", Quotient(line, "[x^2]"), "[x]", []int{1}, nil},
		{"an exterior algebra times one", Quotient(line, "[x^3]"), "[x]", []int{1, 2}, []string{"2: a1^2", "3: a2*a1 - a1*a2"}},
		{"a free algebra", Quotient(Algebra(GF(2), "x y"), "[x^2, x*y, y^2]"), "[x, y]", []int{1, 1}, nil},
		{"the sphere of sl2", Algebra(coeff.QQ(), "x y z", SL2...), "[x, y, z]", []int{3}, []string{"6: a1^2"}},
		{"a cyclic group", Quotient(Algebra(coeff.ZZ(), "x"), "[x^6 - 1]"), "[x - 1]", []int{2}, []string{"2: 6*a1"}},
		{"an exterior algebra over End(M)", line, "[x^2]", []int{0, 1}, []string{"0: a1^2", "1: a1*a2 - a2*a1", "2: a2^2"}},
		{"the zero ring", line, "[1]", nil, []string{"0: 1"}},
	} {
		generators, relations := algebraUpTo(module.Coker(Matrix(c.ring, c.module)), 6)
		assert.Equal(t, c.generators, generators, c.name)
		assert.Equal(t, c.relations, relations, c.name)
	}
}

// A quantum space is Koszul. Its dual has a generator for each variable, and a quadratic relation for each pair or square.
func TestTheExtAlgebraOfAKoszulAlgebraIsQuadratic(t *testing.T) {
	r := Algebra(Functions("q"), "x y z", "y*x = q*x*y", "z*y = 2*y*z")
	generators, relations := algebraUpTo(module.Coker(Matrix(r, "[x, y, z]")), 5)
	assert.Equal(t, []int{1, 1, 1}, generators)
	assert.Len(t, relations, 6)
	for _, relation := range relations {
		assert.Equal(t, "2: ", relation[:3])
	}
}
