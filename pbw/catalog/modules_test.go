package catalog_test

import (
	"slices"
	"testing"

	"github.com/stretchr/testify/assert"

	"pbwkit/pbw"
	"pbwkit/pbw/catalog"
	"pbwkit/pbw/coeff"
	"pbwkit/pbw/module"
	. "pbwkit/testdata/sample"
)

func TestWeylsDimensionFormula(t *testing.T) {
	formulas := map[rune]func(a, b int) int{
		'A': func(a, b int) int { return a * b * (a + b) / 2 },
		'B': func(a, b int) int { return a * b * (a + b) * (2*a + b) / 6 },
		'C': func(a, b int) int { return a * b * (a + b) * (a + 2*b) / 6 },
		'G': func(a, b int) int { return a * b * (a + b) * (a + 2*b) * (a + 3*b) * (2*a + 3*b) / 120 },
	}
	dimension := func(g *catalog.Lie, weight ...int) int {
		return int(Must(Must(g.SimpleModule(ctx, Must(g.Enveloping(ctx, coeff.QQ())), weight)).CokernelVectorDim(ctx)).Int64())
	}
	for family, formula := range formulas {
		for _, w := range [][]int{{0, 0}, {1, 0}, {0, 1}, {2, 0}, {1, 1}} {
			assert.Equal(t, formula(w[0]+1, w[1]+1), dimension(Must(catalog.Simple(family, 2)), w...), "%c2 %v", family, w)
		}
	}
	assert.Equal(t, 8, dimension(Must(catalog.Simple('B', 3)), 0, 0, 1))
	assert.Equal(t, 14, dimension(simple("C3"), 0, 0, 1))
	assert.Equal(t, 16, dimension(simple("D5"), 0, 0, 0, 0, 1))
	assert.Equal(t, 1, dimension(Must(catalog.GL(1)), -3))
	assert.Equal(t, 20, dimension(Must(catalog.GL(4)), 2, 1, 0, 0))
	assert.Equal(t, 28, dimension(Must(catalog.Simple('D', 4)), 0, 1, 0, 0))
	assert.Equal(t, 26, dimension(Must(catalog.Simple('F', 4)), 0, 0, 0, 1))
	assert.Equal(t, 27, dimension(Must(catalog.Simple('E', 6)), 1, 0, 0, 0, 0, 0))
	assert.Equal(t, 8, dimension(Must(catalog.GL(3)), 1, 0, -1))
}

func TestVermaModulesAreFreeOverTheNegativeRoots(t *testing.T) {
	for value, k := range map[string]coeff.Ring{"1/2": coeff.QQ(), "2": GF(3), "a/(a + 1)": Functions("a")} {
		g := simple("B2")
		r := Must(g.Enveloping(ctx, k))
		verma := module.Coker(Must(g.Verma(ctx, r, []pbw.Poly{Poly(r, value), Poly(r, "3")})))
		assert.Equal(t, 4, Must(verma.Dim(ctx)))
		assert.EqualValues(t, 1, Must(verma.Degree(ctx)).Int64())
	}
}

// The Casimir element of sl2 acts as λ(λ + 2), which is 8 for λ = 2 and λ = -4.
func TestModulesOverACentralQuotient(t *testing.T) {
	g := simple("A1")
	r := Quotient(overQQ(g), "[4*f*e + h^2 + 2*h - 8]")
	assert.EqualValues(t, 3, Must(Must(g.SimpleModule(ctx, r, []int{2})).CokernelVectorDim(ctx)).Int64())
	assert.Equal(t, 1, Must(Must(g.Verma(ctx, r, []pbw.Poly{Poly(r, "-4")})).CokernelDim(ctx)))
	assert.ErrorContains(t, failure(g.SimpleModule(ctx, r, []int{1})), "does not act on it as zero")
	assert.ErrorContains(t, failure(g.Verma(ctx, r, []pbw.Poly{Poly(r, "4")})), "does not act on it as zero")
	assert.ErrorContains(t, failure(catalog.Trivial(ctx, r)), "does not act on it as zero")
}

func TestModulesInAnotherOrderOfTheVariables(t *testing.T) {
	g := simple("A2")
	d := overQQ(g).Definition()
	slices.Reverse(d.Variables)
	d.Order = pbw.DegLex()
	assert.EqualValues(t, 8, Must(Must(g.SimpleModule(ctx, Must(pbw.New(ctx, d)), []int{1, 1})).CokernelVectorDim(ctx)).Int64())
}
