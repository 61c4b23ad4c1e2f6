package catalog_test

import (
	"testing"

	"github.com/stretchr/testify/assert"

	"pbwkit/pbw"
	"pbwkit/pbw/catalog"
	"pbwkit/pbw/coeff"
	. "pbwkit/testdata/sample"
)

// The simple quotient ends before the first F^k·v that E kills.
func TestQuantumSimpleModulesEndAtTheFirstSingularVector(t *testing.T) {
	const longest = 12
	fifthRoot := Must(coeff.Extension(ctx, coeff.QQ(), "w", "w^4 + w^3 + w^2 + w + 1"))
	for _, r := range []*pbw.Algebra{
		Must(catalog.QuantumSL2(ctx, Functions("q"), "q")), Must(catalog.QuantumSL2(ctx, coeff.QQ(), "-2")),
		Must(catalog.QuantumSL2(ctx, fifthRoot, "-w")), Must(catalog.QuantumSL2(ctx, fifthRoot, "w + 1")),
		Must(catalog.QuantumSL2(ctx, GF(13), "2")),
		Must(catalog.QuantumSL2(ctx, Must(coeff.RationalFunctions(GF(7), "t")), "2")),
		Must(catalog.QuantumSL2(ctx, Must(coeff.RationalFunctions(GF(7), "t")), "t")),
	} {
		for _, n := range []int{-3, -1, 0, 2, 7} {
			verma, irreducible := Must(catalog.QuantumVerma(ctx, r, n)), Must(catalog.QuantumIrreducible(ctx, r, n))
			first := 0
			for k := longest; k > 0; k-- {
				raised := Must(Poly(r, "E").Mul(ctx, Must(Poly(r, "F").Pow(ctx, k))))
				if Must(pbw.Contains(ctx, verma.Relations(), raised.Matrix())) {
					first = k
				}
			}
			if first == 0 {
				assert.True(t, Must(verma.Equal(ctx, irreducible)), "%d over %s", n, r)
			} else {
				assert.Equal(t, first, vdim(irreducible), "%d over %s", n, r)
			}
			assert.Equal(t, pbw.IntWeight(n).String(), placeOf(t, irreducible))
		}
	}
}

func TestTypedQuantumSL2(t *testing.T) {
	relations := []string{"k*e = 4*e*k", "k*f = f*k/4", "l*e = e*l/4", "l*f = 4*f*l", "[e, f] = 2/3*(k - l)"}
	ambient := Algebra(coeff.QQ(), "e f k l", relations...)
	r := Quotient(ambient, "[k*l - 1]")
	assert.Equal(t, "coker([e, k - 8, l - 1/8])", Must(catalog.QuantumVerma(ctx, r, 3)).String())
	assert.False(t, catalog.IsQuantumSL2(ctx, ambient))
	relations[4] = "[e, f] = k - l"
	assert.False(t, catalog.IsQuantumSL2(ctx, Quotient(Algebra(coeff.QQ(), "e f k l", relations...), "[k*l - 1]")))
	assert.False(t, catalog.IsQuantumSL2(ctx, Algebra(coeff.QQ(), "e f k l")))
	assert.False(t, catalog.IsQuantumSL2(ctx, nil))

	assert.Equal(t, "l^2", Poly(r, "k^-2").String())
	assert.ErrorContains(t, failure(r.Parse(ctx, "e^-1")), "no unit")
	assert.ErrorContains(t, failure(r.Parse(ctx, "e/k")), "only a coefficient can divide")
}
