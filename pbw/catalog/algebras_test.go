package catalog_test

import (
	"testing"

	"github.com/stretchr/testify/assert"

	"pbwkit/bimodule"
	"pbwkit/pbw"
	"pbwkit/pbw/catalog"
	"pbwkit/pbw/coeff"
	. "pbwkit/testdata/sample"
)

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

func TestOperators(t *testing.T) {
	for _, k := range []coeff.Ring{coeff.QQ(), GF(5), Functions("a"), coeff.ZZ(), Zmod(6), coeff.ZZi()} {
		weyl, shift := []*pbw.Algebra{Must(catalog.Weyl(ctx, k, 2))}, []*pbw.Algebra{Must(catalog.Shift(ctx, k, 2))}
		if k.IsField() {
			weyl, shift = append(weyl, Must(catalog.RationalWeyl(ctx, k, 2))), append(shift, Must(catalog.RationalShift(ctx, k, 2)))
			assertZero(t, weyl[1], "[dx1, 1/x1] + 1/x1^2")
			assertZero(t, shift[1], "sx1*(1/x1) - (1/(x1 + 1))*sx1")
		}
		for i := range weyl {
			assertZero(t, weyl[i], "[dx1, x1^3] - 3*x1^2", "[dx2, x2] - 1", "[dx1, x2]", "[dx1, dx2]")
			assertZero(t, shift[i], "sx2^2*x2 - (x2 + 2)*sx2^2", "[sx1, x2]")
		}
	}
}

// Quantum affine space and the exterior algebra are Koszul, with exterior and symmetric duals.
func TestKoszulDuality(t *testing.T) {
	assert.Equal(t, []int64{1, 3, 3, 1, 0}, homology(Must(catalog.QuantumAffine(ctx, Functions("q"), 3, "q")), 4))
	for _, k := range []coeff.Ring{coeff.QQ(), GF(2)} {
		r := Must(catalog.Exterior(ctx, k, 3))
		assert.Equal(t, []int64{1, 3, 6, 10}, homology(r, 3))
		assert.EqualValues(t, 8, Must(Must(r.Zero(0, 1)).CokernelVectorDim(ctx)).Int64())
	}
}

// At a root of unity of odd order l, the l-th powers are central and the small quantum group has dimension l³.
func TestSmallQuantumGroup(t *testing.T) {
	for q, k := range map[string]coeff.Ring{"w": Must(coeff.Extension(ctx, coeff.QQ(), "w", "w^2 + w + 1")), "2": GF(7)} {
		powers := Matrix(Must(catalog.QuantumSL2(ctx, k, q)), "[E^3, F^3, K^3 - 1]")
		assert.True(t, Must(bimodule.IsCentralizing(ctx, powers)))
		assert.EqualValues(t, 27, Must(powers.CokernelVectorDim(ctx)).Int64())
	}
}
