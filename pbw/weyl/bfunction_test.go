package weyl_test

import (
	"fmt"
	"math/big"
	"slices"
	"testing"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"pbwkit/pbw"
	"pbwkit/pbw/coeff"
	"pbwkit/pbw/module"
	"pbwkit/pbw/weyl"
	. "pbwkit/testdata/sample"
)

// For an isolated singularity that has degree 1 under weights, the roots are -1 and, once each, the
// negatives of the sum of the weights plus the degree of a monomial in a basis of the Milnor algebra.
func TestQuasiHomogeneousSingularities(t *testing.T) {
	r := Algebra(coeff.QQ(), "x y z")
	for _, c := range []struct {
		f       string
		weights [3]int64
		degree  int64
	}{
		{"x^2 + y^2 + z^2", [3]int64{1, 1, 1}, 2},
		{"x^2 + y^3 + z^5", [3]int64{15, 10, 6}, 30},
		{"x^2 + y^3 + y*z^3", [3]int64{9, 6, 4}, 18},
		{"x^2 + y^2*z + z^5", [3]int64{5, 4, 2}, 10},
		{"x^3 + y^3 + z^3 + x*y*z", [3]int64{1, 1, 1}, 3},
		{"x^2 + y^4 + z^4 + y^2*z^2", [3]int64{2, 1, 1}, 4},
		{"x^3*y + y^3*z + z^3*x", [3]int64{1, 1, 1}, 4},
		{"x^4 + y^5 + z^2", [3]int64{5, 4, 10}, 20},
	} {
		t.Run(c.f, func(t *testing.T) {
			f := Poly(r, c.f)
			jacobian := Must(r.Zero(0, 1))
			for _, name := range r.Variables() {
				jacobian = Must(pbw.Stack(jacobian, Must(f.Matrix().Derivative(t.Context(), name))))
			}
			basis := Must(module.Coker(jacobian).Basis(t.Context()))
			var want []*big.Rat
			for i := range basis.Rows() {
				for _, exponents := range basis.At(i, 0).All() {
					var degree int64
					for v, e := range exponents {
						degree += int64(e+1) * c.weights[v]
					}
					want = append(want, big.NewRat(-degree, c.degree))
				}
			}
			slices.SortFunc(want, (*big.Rat).Cmp)
			want = append(slices.CompactFunc(want, func(a, b *big.Rat) bool { return a.Cmp(b) == 0 }), big.NewRat(-1, 1))
			slices.SortFunc(want, (*big.Rat).Cmp)
			assert.Equal(t, ratStrings(want), rootsOf(weyl.BernsteinSato(t.Context(), f)))
		})
	}
}

func TestBernsteinSatoByFormulas(t *testing.T) {
	for f, want := range map[string][]string{
		"7":                   nil,
		"x - y^2":             {"-1"},
		"x^2*y^3":             {"-1", "-1", "-2/3", "-1/2", "-1/3"},       // the product of those of the factors
		"x*y*z*(x + y + z)":   {"-3/2", "-5/4", "-1", "-1", "-1", "-3/4"}, // a generic arrangement (Walther)
		"(x^2 - 2)^2 + y^3":   {"-7/6", "-1", "-5/6"},                     // two cusps, at irrational points
		"(x + y + z)^2 - y^3": {"-7/6", "-1", "-5/6"},                     // a cylinder over one
		"x^2*(x - 1)^3":       {"-1", "-2/3", "-1/2", "-1/3"},             // the lcm over the points
	} {
		assert.Equal(t, want, rootsOf(weyl.BernsteinSato(t.Context(), Poly(space, f))), f)
	}
}

// With s = -θ - 1, it is the b-function of the graph of f for the weight of the new variable (Malgrange).
func TestBernsteinSatoAgreesWithTheGraph(t *testing.T) {
	curves := []string{"x^4 + y^5 + x*y^4", "x*y*(x + y)*(x - y + 1)", "x^5 + y^5 + x^2*y^2", "x^2*(y^2 - x^3)"}
	for _, text := range curves {
		f := Poly(space, text).Matrix()
		inX, inY := Must(f.Derivative(t.Context(), "x")).At(0, 0), Must(f.Derivative(t.Context(), "y")).At(0, 0)
		graph := coker(space, fmt.Sprintf("[z - (%s), dx + (%s)*dz, dy + (%s)*dz]", text, inX, inY))
		b := Must(weyl.BFunction(t.Context(), graph, []int{0, 0, 1}))
		turned := Must(b.Matrix().Substitute(t.Context(), map[string]pbw.Poly{"s": Poly(b.Algebra(), "-s - 1")}))
		assert.Equal(t, rootsOf(turned.At(0, 0), nil), rootsOf(weyl.BernsteinSato(t.Context(), f.At(0, 0))), text)
	}
}

// A free divisor of this kind has an annihilator of order 1.
func TestPowerAnnihilator(t *testing.T) {
	got := Must(weyl.PowerAnnihilator(t.Context(), Poly(Algebra(coeff.QQ(), "s y"), "s*y^2")))
	require.Equal(t, []string{"s", "y", "ds", "dy", "s_"}, got.Algebra().Variables())
	assert.True(t, Must(pbw.SameSpan(t.Context(), got, Matrix(got.Algebra(), "[s*ds - s_, y*dy - 2*s_]"))))

	first := Must(weyl.PowerAnnihilator(t.Context(), Poly(plane, "x")))
	second := Must(weyl.PowerAnnihilator(t.Context(), Poly(plane, "3")))
	assert.Same(t, first.Algebra(), second.Algebra())
	assert.True(t, Must(pbw.SameSpan(t.Context(), second, Matrix(second.Algebra(), "[dx, dy]"))))
}

// In one variable it is the indicial polynomial.
func TestBFunctionsOfModules(t *testing.T) {
	for _, c := range []struct {
		m    *module.Module
		w    []int
		want string
	}{
		{coker(line, "[x^2*dx^2 - 2*x*dx + 1]"), []int{1}, "s^2 - 3*s + 1"},
		{coker(line, "[x*dx - 2 - x*(x*dx + 5)]"), []int{1}, "s - 2"},
		{coker(line, "[x*dx - 2 - x*(x*dx + 5)]"), []int{-1}, "s^2 - 6*s + 5"},
		{coker(line, "[x*dx - 2]"), []int{3}, "s - 6"},
		{coker(line, "[x^2*dx + 1]"), []int{1}, "1"},
		{coker(line, "[[x*dx, -1], [0, x*dx]]"), []int{1}, "s^2"},
		{coker(line, "[[x*dx - 1, 0], [0, x*dx + 2]]"), []int{1}, "s^2 + s - 2"},
		{coker(line, "[1]"), []int{1}, "1"},
		{rightCoker(line, "[x*dx - 2]"), []int{1}, "s - 2"},
		{coker(plane, "[x*dx - 2]"), []int{1, 0}, "s - 2"},
		{coker(plane, "[dx^40]"), []int{1, 0}, fallingFactorial(40)},
	} {
		ctx, _ := verifying(t)
		assert.Equal(t, c.want, Must(weyl.BFunction(ctx, c.m, c.w)).String(), c.m)
	}
}

func fallingFactorial(n int) string {
	text := "1"
	for k := range n {
		text += fmt.Sprintf("*(s - %d)", k)
	}
	return Poly(Algebra(coeff.QQ(), "s"), text).String()
}

func TestTheLackOfABFunctionIsDecided(t *testing.T) {
	for _, text := range []string{"[dy]", "[x*dx - y]", "[x*dx*dy - 1]", "[[x*dx, 0], [0, dy]]", "[0]"} {
		_, err := weyl.BFunction(t.Context(), coker(plane, text), []int{1, 0})
		assert.ErrorIs(t, err, weyl.ErrNoBFunction, text)
		_, err = weyl.Restriction(t.Context(), coker(plane, text), []string{"x"}, 0)
		assert.ErrorIs(t, err, weyl.ErrNoBFunction, text)
	}
}
