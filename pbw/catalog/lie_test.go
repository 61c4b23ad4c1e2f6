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

func simple(name string) *catalog.Lie { return Must(catalog.Simple(rune(name[0]), int(name[1]-'0'))) }

func overQQ(g *catalog.Lie) *pbw.Algebra { return Must(g.Enveloping(ctx, coeff.QQ())) }

func assertZero(t *testing.T, r *pbw.Algebra, elements ...string) {
	t.Helper()
	for _, element := range elements {
		assert.Equal(t, "0", Poly(r, element).String(), element)
	}
}

// homology returns the dimensions of Tor_k of the trivial module with itself, from k = 0 to top.
func homology(r *pbw.Algebra, top int) []int64 {
	trivial := Must(bimodule.Quotient(ctx, Must(catalog.Trivial(ctx, r))))
	degrees := make([]int, top+1)
	for k := range degrees {
		degrees[k] = k
	}
	return dims(Must(tor.Tor(ctx, trivial, trivial.Left(), degrees...)))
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
		assert.Len(t, Must(simple(name).Enveloping(ctx, coeff.ZZ())).Variables(), dim, name)
	}
}

// Row i of a Cartan matrix holds the values of the simple roots on hi.
func TestSerresRelations(t *testing.T) {
	for name, cartan := range map[string][][]int{
		"B3": {{2, -1, 0}, {-1, 2, -1}, {0, -2, 2}},
		"C3": {{2, -1, 0}, {-1, 2, -2}, {0, -1, 2}},
		"D4": {{2, -1, 0, 0}, {-1, 2, -1, -1}, {0, -1, 2, 0}, {0, -1, 0, 2}},
		"F4": {{2, -1, 0, 0}, {-1, 2, -1, 0}, {0, -2, 2, -1}, {0, 0, -1, 2}},
		"G2": {{2, -3}, {-1, 2}},
		"E6": {{2, 0, -1, 0, 0, 0}, {0, 2, 0, -1, 0, 0}, {-1, 0, 2, -1, 0, 0}, {0, -1, -1, 2, -1, 0}, {0, 0, 0, -1, 2, -1}, {0, 0, 0, 0, -1, 2}},
	} {
		r := overQQ(simple(name))
		for i, row := range cartan {
			assertZero(t, r, fmt.Sprintf("[e%d, f%[1]d] - h%[1]d", i+1))
			for j, a := range row {
				assertZero(t, r, fmt.Sprintf("[h%d, e%d] - (%d)*e%[2]d", i+1, j+1, a), fmt.Sprintf("[h%d, f%d] + (%d)*f%[2]d", i+1, j+1, a))
				nested := fmt.Sprintf("e%d", j+1)
				for range 1 - a {
					assert.False(t, Poly(r, nested).IsZero(), nested)
					nested = fmt.Sprintf("[e%d, %s]", i+1, nested)
				}
				if i != j {
					assertZero(t, r, nested)
				}
			}
		}
	}
}

// [e_a, e_b] = ±(p + 1)·e_(a+b) when b - p·a ends the string, with + for the first simple a.
func TestNumberingAndSignsOfRootVectors(t *testing.T) {
	assertZero(t, overQQ(simple("G2")), "[e1, e2] - e3", "[e1, e3] - 2*e4", "[e1, e4] - 3*e5", "[e2, e5] - e6",
		"[f1, f3] + 2*f4", "[e3, f3] - h1 - 3*h2", "[e6, f6] - h1 - 2*h2")
	assertZero(t, overQQ(simple("B3")), "[e1, e2] - e4", "[e2, e3] - e5", "[e1, e5] - e6", "[e3, e5] - 2*e7", "[e1, e7] - e8", "[e2, e8] - e9")
}

// The homology of the nilpotent part counts the Weyl group by length.
func TestKostantsTheorem(t *testing.T) {
	for g, lengths := range map[*catalog.Lie][]int64{
		Must(catalog.GL(1)):          {1, 0, 0, 0, 0, 0, 0},
		Must(catalog.GL(4)):          {1, 3, 5, 6, 5, 3, 1},
		Must(catalog.Simple('B', 2)): {1, 2, 2, 2, 1, 0, 0},
		Must(catalog.Simple('G', 2)): {1, 2, 2, 2, 2, 2, 1},
	} {
		assert.Equal(t, lengths, homology(overQQ(Must(g.Nilpotent())), 6))
	}
}

func TestWhiteheadsLemmas(t *testing.T) {
	g := Must(catalog.Simple('B', 2))
	r := Must(g.Enveloping(ctx, coeff.QQ()))
	trivial := module.Coker(Must(catalog.Trivial(ctx, r)))
	assert.Equal(t, []int64{1, 0, 0, 1}, dims(Must(tor.ExtSpaces(ctx, trivial, trivial, 0, 1, 2, 3))))
	vector := module.Coker(Must(g.SimpleModule(ctx, r, []int{1, 0})))
	assert.Equal(t, []int64{0, 0, 0, 0}, dims(Must(tor.ExtSpaces(ctx, trivial, vector, 0, 1, 2, 3))))
}

func TestClassicalHomology(t *testing.T) {
	assert.Equal(t, []int64{1, 2, 1, 0}, homology(overQQ(Must(simple("B2").Borel())), 3), "that of the Cartan subalgebra")
	assert.Equal(t, []int64{1, 1, 0, 1, 1}, homology(overQQ(Must(catalog.GL(2))), 4), "that of the unitary group")
	assert.Equal(t, []int64{1, 4, 5, 5, 4, 1}, homology(overQQ(Must(catalog.Heisenberg(2))), 5), "C(2n, k) - C(2n, k - 2), and duality")
}

// H_1 is g/[g, g], and the brackets of sl2 span h, 2e and 2f.
func TestHomologyOverTheIntegers(t *testing.T) {
	trivial := Must(bimodule.Quotient(ctx, Must(catalog.Trivial(ctx, Must(simple("A1").Enveloping(ctx, coeff.ZZ()))))))
	assert.Equal(t, "[2 2]", fmt.Sprint(Must(Must(tor.Tor(ctx, trivial, trivial.Left(), 1))[0].Module().Invariants(ctx))))
}

func TestFromMatrices(t *testing.T) {
	k := Algebra(coeff.QQ(), "")
	e, f, h := Matrix(k, "[[0, 1], [0, 0]]"), Matrix(k, "[[0, 0], [1, 0]]"), Matrix(k, "[[1, 0], [0, -1]]")
	want := Must(Must(catalog.Simple('A', 1)).Enveloping(ctx, coeff.QQ())).Definition().Relations
	assert.ElementsMatch(t, want, Must(catalog.FromMatrices(ctx, []string{"e", "f", "h"}, []pbw.Matrix{e, f, h})).Definition().Relations)
}

// In the basis of the cross product, the structure constants are also a faithful representation.
func TestCrossProduct(t *testing.T) {
	for _, k := range []coeff.Ring{coeff.QQ(), coeff.ZZ(), Zmod(6), GF(2), Functions("q")} {
		s := Algebra(k, "")
		constants := []pbw.Matrix{
			Matrix(s, "[[0, 0, 0], [0, 0, 1], [0, -1, 0]]"),
			Matrix(s, "[[0, 0, -1], [0, 0, 0], [1, 0, 0]]"),
			Matrix(s, "[[0, 1, 0], [-1, 0, 0], [0, 0, 0]]"),
		}
		adjoint := []pbw.Matrix{constants[0].Transpose(), constants[1].Transpose(), constants[2].Transpose()}
		for _, r := range []*pbw.Algebra{Must(catalog.FromStructureConstants(ctx, nil, constants)), Must(catalog.FromMatrices(ctx, nil, adjoint))} {
			assert.True(t, r.Coefficients().Equal(k))
			assertZero(t, r, "[x1, x2] - x3", "[x2, x3] - x1", "[x3, x1] - x2")
		}
	}
}
