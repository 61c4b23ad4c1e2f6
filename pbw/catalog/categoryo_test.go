package catalog_test

import (
	"testing"

	"github.com/stretchr/testify/assert"

	"pbwkit/pbw"
	"pbwkit/pbw/internal/linear"
	. "pbwkit/testdata/sample"
	"pbwkit/tor"
)

// In category O, Ext from M(x) to L(w) has the coefficient of q^i in P_{x,w} as its dimension in degree
// ℓ(w) - ℓ(x) - 2i. Over U(g) it is tensored with the exterior algebra on the Cartan subalgebra.
func TestExtHoldsTheKazhdanLusztigPolynomials(t *testing.T) {
	for name, sampled := range map[string]func(x, w int) bool{
		"A2": func(int, int) bool { return true },
		"B2": func(int, int) bool { return true },
		"A3": func(x, w int) bool { return (x+2*w)%29 == 0 },
	} {
		g := simple(name)
		r := overQQ(g)
		group := newWeylGroup(r)
		polynomials := group.kazhdanLusztig()
		rank, longest := len(group.weights[0]), group.lengths[len(group.lengths)-1]
		singularities := 0
		for w, top := range group.weights {
			irreducible := Must(g.Irreducible(ctx, r, pbw.IntWeight(top...)))
			for x, weight := range group.weights {
				p := polynomials[w][x]
				if p[1] == 0 && !sampled(x, w) {
					continue
				}
				singularities += p[1]
				expected := make([]int64, longest+rank+1)
				for i, c := range p {
					if c != 0 {
						expected[group.lengths[w]-group.lengths[x]-2*i] = int64(c)
					}
				}
				for range rank {
					for k := len(expected) - 1; k > 0; k-- {
						expected[k] += expected[k-1]
					}
				}
				verma := Must(g.VermaModule(ctx, r, pbw.IntWeight(weight...)))
				found := dims(Must(tor.ExtSpaces(ctx, verma, irreducible, linear.UpTo(longest+rank+1)...)))
				assert.Equal(t, expected, found, "%s %v %v", name, weight, top)
			}
		}
		// The two singular Schubert varieties of A3 are singular at two and at four fixed points.
		assert.Equal(t, map[string]int{"A3": 6}[name], singularities)
	}
}
