package catalog_test

import (
	"context"
	"fmt"
	"testing"

	"github.com/stretchr/testify/assert"

	"pbwkit/bimodule"
	"pbwkit/pbw"
	"pbwkit/pbw/catalog"
	"pbwkit/pbw/coeff"
	"pbwkit/pbw/module"
	. "pbwkit/testdata/sample"
	"pbwkit/tor"
)

var ctx = context.Background()

// The smallest representation of G2.
func ExampleSimple() {
	g2 := Must(catalog.Simple('G', 2))
	r := Must(g2.Enveloping(ctx, coeff.QQ()))
	fmt.Println(Must(module.Coker(Must(g2.SimpleModule(ctx, r, []int{1, 0}))).VectorDim(ctx)))
	// Output: 7
}

func dims(groups []*tor.Group) (vdims []int64) {
	for _, g := range groups {
		vdims = append(vdims, Must(g.Module().VectorDim(ctx)).Int64())
	}
	return vdims
}

// Building the enveloping algebra over ZZ checks the Jacobi identity.
func TestEveryTypeIsALieAlgebra(t *testing.T) {
	for name, dim := range map[string]int{"A1": 3, "A4": 24, "B2": 10, "B4": 36, "C3": 21, "C4": 36, "D4": 28, "D5": 45, "E6": 78, "E7": 133, "E8": 248, "F4": 52, "G2": 14} {
		g := Must(catalog.Simple(rune(name[0]), int(name[1]-'0')))
		assert.Len(t, Must(g.Enveloping(ctx, coeff.ZZ())).Variables(), dim, name)
	}
}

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
	assert.Equal(t, 28, dimension(Must(catalog.Simple('D', 4)), 0, 1, 0, 0))
	assert.Equal(t, 26, dimension(Must(catalog.Simple('F', 4)), 0, 0, 0, 1))
	assert.Equal(t, 27, dimension(Must(catalog.Simple('E', 6)), 1, 0, 0, 0, 0, 0))
	assert.Equal(t, 8, dimension(Must(catalog.GL(3)), 1, 0, -1))
}

// The homology of the nilpotent part counts the Weyl group by length.
func TestKostantsTheorem(t *testing.T) {
	for g, lengths := range map[*catalog.Lie][]int64{
		Must(catalog.GL(4)):          {1, 3, 5, 6, 5, 3, 1},
		Must(catalog.Simple('B', 2)): {1, 2, 2, 2, 1, 0, 0},
		Must(catalog.Simple('G', 2)): {1, 2, 2, 2, 2, 2, 1},
	} {
		trivial := Must(bimodule.Quotient(ctx, Must(catalog.Trivial(ctx, Must(Must(g.Nilpotent()).Enveloping(ctx, coeff.QQ()))))))
		assert.Equal(t, lengths, dims(Must(tor.Tor(ctx, trivial, trivial.Left(), 0, 1, 2, 3, 4, 5, 6))))
	}
}

func TestWhiteheadsLemmas(t *testing.T) {
	g := Must(catalog.Simple('B', 2))
	r := Must(g.Enveloping(ctx, coeff.QQ()))
	trivial := module.Coker(Must(catalog.Trivial(ctx, r)))
	assert.Equal(t, []int64{1, 0, 0, 1}, dims(Must(tor.ExtSpaces(ctx, trivial, trivial, 0, 1, 2, 3))))
	vector := module.Coker(Must(g.SimpleModule(ctx, r, []int{1, 0})))
	assert.Equal(t, []int64{0, 0, 0, 0}, dims(Must(tor.ExtSpaces(ctx, trivial, vector, 0, 1, 2, 3))))
	verma := module.Coker(Must(g.Verma(ctx, r, []pbw.Poly{Poly(r, "1/2"), Poly(r, "3")})))
	assert.Equal(t, 4, Must(verma.Dim(ctx)), "the number of positive roots")
	assert.Len(t, Must(Must(g.Borel()).Enveloping(ctx, GF(2))).Variables(), 6)
}

func TestCentralElements(t *testing.T) {
	k := Functions("q")
	for element, r := range map[string]*pbw.Algebra{
		"x11*x22 - x12*x21/q":               Must(catalog.QuantumMatrices(ctx, k, 2, "q")),
		"E*F + (K/q + q*L)/(q - 1/q)^2":     Must(catalog.QuantumSL2(ctx, k, "q")),
		"x1^2 + x2^2":                       Must(catalog.QuantumAffine(ctx, coeff.ZZ(), 2, "-1")),
		"x1*x2":                             Must(catalog.Exterior(ctx, coeff.QQ(), 3)),
		"x1^5 + dx2^5":                      Must(catalog.Weyl(ctx, GF(5), 2)),
		"x^3 - x + sx^3":                    Must(catalog.Shift(ctx, GF(3), 1)),
		"dx^2":                              Must(catalog.RationalWeyl(ctx, GF(2), 1)),
		"q":                                 Must(catalog.RationalShift(ctx, k, 2)),
		"z":                                 Must(Must(catalog.Heisenberg(2)).Enveloping(ctx, k)),
		"e11^2 + e22^2 + e12*e21 + e21*e12": Must(Must(catalog.GL(2)).Enveloping(ctx, k)),
		"x11*(x22*x33 - x23*x32/2) - x12*(x21*x33 - x23*x31/2)/2 + x13*(x21*x32 - x22*x31/2)/4": Must(catalog.QuantumMatrices(ctx, coeff.QQ(), 3, "2")),
	} {
		assert.True(t, Must(bimodule.IsCentralizing(ctx, Poly(r, element).Matrix())), element)
		assert.False(t, Must(bimodule.IsCentralizing(ctx, Poly(r, r.Variables()[0]).Matrix())), element)
	}
}

func TestFromMatrices(t *testing.T) {
	k := Algebra(coeff.QQ(), "")
	e, f, h := Matrix(k, "[[0, 1], [0, 0]]"), Matrix(k, "[[0, 0], [1, 0]]"), Matrix(k, "[[1, 0], [0, -1]]")
	want := Must(Must(catalog.Simple('A', 1)).Enveloping(ctx, coeff.QQ())).Definition().Relations
	assert.ElementsMatch(t, want, Must(catalog.FromMatrices(ctx, []string{"e", "f", "h"}, []pbw.Matrix{e, f, h})).Definition().Relations)
	_, err := catalog.FromMatrices(ctx, nil, []pbw.Matrix{e, f})
	assert.ErrorContains(t, err, "not closed")
	_, err = catalog.FromMatrices(ctx, nil, []pbw.Matrix{e, e})
	assert.ErrorContains(t, err, "dependent")
	_, err = catalog.FromStructureConstants(ctx, nil, []pbw.Matrix{e, f})
	assert.ErrorContains(t, err, "not alternating")
}

func TestRefusals(t *testing.T) {
	failure := func(_ any, err error) error { return err }
	g := Must(catalog.Simple('A', 2))
	r := Must(g.Enveloping(ctx, coeff.QQ()))
	for message, err := range map[string]error{
		"no simple Lie algebra of type E9": failure(catalog.Simple('E', 9)),
		"at least 1":                       failure(catalog.Weyl(ctx, coeff.QQ(), 0)),
		"at most 2000":                     failure(catalog.GL(1 << 40)),
		"2 must be a unit of ZZ":           failure(catalog.QuantumAffine(ctx, coeff.ZZ(), 2, "2")),
		"must be a unit of QQ":             failure(catalog.QuantumSL2(ctx, coeff.QQ(), "-1")),
		"not dominant":                     failure(g.SimpleModule(ctx, r, []int{1, -1})),
		"has 2 entries":                    failure(g.SimpleModule(ctx, r, []int{1})),
		"characteristic zero":              failure(g.SimpleModule(ctx, Must(g.Enveloping(ctx, GF(3))), []int{1, 1})),
		"cannot all act as zero":           failure(catalog.Trivial(ctx, Must(catalog.Weyl(ctx, coeff.QQ(), 1)))),
		"needs a simple Lie algebra":       failure(Must(catalog.Heisenberg(1)).Borel()),
	} {
		assert.ErrorContains(t, err, message)
	}
}
