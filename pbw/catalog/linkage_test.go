package catalog

import (
	"context"
	"testing"

	"github.com/stretchr/testify/assert"

	"pbwkit/pbw"
	"pbwkit/pbw/coeff"
)

// The sum formula spares most weights the search. None of those may have a singular vector left.
func TestNoSingularVectorLiesOutsideTheSumFormula(t *testing.T) {
	ctx := context.Background()
	for dynkinType, weights := range map[rune][]string{
		'A': {"[0, -1, 0]", "[-1, 1, -2]", "[1/2, -1, -3/2]", "[0, -3/2, 0]", "[-1/2, 0, -1/2]", "[-1/3, -2/3, 0]"},
		'B': {"[0, -1, -1]", "[-1, 0, -2]", "[0, -2, 0]", "[-1/2, 0, -1]", "[0, -3/2, 0]"},
		'C': {"[0, -1, -1]", "[-1, 0, -2]", "[0, 0, -1/2]", "[0, 1, -3/2]", "[-1/2, -1, 0]"},
	} {
		g := must(Simple(dynkinType, 3))
		r := must(g.Enveloping(ctx, coeff.QQ()))
		var box []root
		for n := 1; n < 4*4*4; n++ {
			box = append(box, root{n / 16, n / 4 % 4, n % 4})
		}
		for _, text := range weights {
			values := must(r.ParseMatrix(ctx, text))
			weight := must(pbw.NewWeight([]pbw.Poly{values.At(0, 0), values.At(1, 0), values.At(2, 0)}))
			h := g.highestWeight(ctx, r, weight)
			assert.Empty(t, h.quotient(ctx, h.simple(ctx)).singular(ctx, box), "%c3 %s", dynkinType, text)
			assert.NotEmpty(t, h.quotient(ctx, h.relations(ctx, nil)).singular(ctx, box), "%c3 %s", dynkinType, text)
		}
	}
}
