package dmodule

import (
	"context"
	"testing"

	"github.com/stretchr/testify/assert"

	"pbwkit/pbw/internal/arith"
	"pbwkit/pbw/internal/engine"
	"pbwkit/pbw/internal/growth"
)

// polynomial takes rows of a coefficient and its exponents.
func polynomial(d *Algebra, terms ...[]int32) engine.Poly {
	var sum []engine.Poly
	for _, term := range terms {
		exps := d.Exponents()
		copy(exps, term[1:])
		sum = append(sum, d.Engine.Term(d.Int(int64(term[0])), exps))
	}
	return d.sum(sum...)
}

// A race would hide the direct image behind the other method.
func TestDirectImagesKeepTheMinimalPolynomial(t *testing.T) {
	ctx, d := context.Background(), New(arith.Rationals{}, 3, 0)
	line := New(d.Coefficients, 0, 1)
	for name, terms := range map[string][][]int32{
		"three axes, of which a projection contracts two": {{1, 1, 1, 1}},
		"Whitney's umbrella":                              {{1, 2, 0, 0}, {-1, 0, 2, 1}},
		"a double plane":                                  {{1, 2, 1, 0}, {1, 2, 0, 2}},
		"a family of cusps":                               {{1, 2, 0, 0}, {1, 0, 3, 2}},
		"an annihilator of order 2":                       {{1, 4, 0, 0}, {1, 0, 5, 0}, {1, 1, 4, 0}},
		"an isolated point":                               {{1, 4, 0, 0}, {1, 0, 4, 0}, {1, 0, 0, 3}, {1, 1, 1, 1}},
	} {
		p := NewPowers(ctx, d.Coefficients, d.Pairs, polynomial(d, terms...))
		first, second := p.annihilatorInBlocks(ctx, p.f).Relations, p.annihilatorBySeries(ctx, p.f).Relations
		assert.True(t, first.Contains(ctx, second) && second.Contains(ctx, first), name)
		want := line.Expanded(ctx, p.vanishingCycles().minimalPolynomialOfS(ctx)...)
		got := line.Expanded(ctx, p.directImage(ctx).minimalPolynomialOfS(ctx)...)
		assert.True(t, line.Engine.Equal(want, got), name)
	}
}

// The critical cells have the Euler characteristic of all cells, which for the boundary of a simplex is 1 or -1.
func TestMatchingsOfSpheres(t *testing.T) {
	for size := 2; size <= 6; size++ {
		all := subset(1)<<size - 1
		m := newMatching(all, []subset{all})
		assert.Len(t, m.criticals, 1)
		assert.Equal(t, 1, m.criticals[0].size())
		for cell, i := range m.partners {
			if i != critical {
				assert.Equal(t, i, m.partner(cell^1<<i))
			}
		}
		assert.Equal(t, size, newMatching(all|1<<size, []subset{all}).apex)
	}
}

// The b-function of a sum of n squares has the root -n/2, and that of a cubic form in three variables has -2.
func TestThePoleNeedsNoBFunction(t *testing.T) {
	ctx, d := context.Background(), New(arith.Rationals{}, 4, 0)
	quadric := polynomial(d, []int32{1, 2}, []int32{1, 0, 2}, []int32{1, 0, 0, 2}, []int32{1, 0, 0, 0, 2})
	assert.EqualValues(t, 2, NewPowers(ctx, d.Coefficients, 4, quadric).generatingPole(ctx, poleBudget))
	cubic := polynomial(d, []int32{1, 3}, []int32{1, 0, 3}, []int32{1, 0, 0, 3})
	assert.EqualValues(t, 2, NewPowers(ctx, d.Coefficients, 4, cubic).generatingPole(ctx, 0))
}

// At isolated singular points the direct image is the saturated Brieskorn
// lattice modulo f (Malgrange). Its dimension is the sum of the Milnor numbers.
func TestDirectImagesHaveAllTheirRelations(t *testing.T) {
	ctx, d := context.Background(), New(arith.Rationals{}, 2, 0)
	for milnor, terms := range map[int64][][]int32{
		12: {{1, 4, 0}, {1, 0, 5}, {1, 1, 4}},
		20: {{1, 5, 0}, {1, 0, 6}, {1, 1, 5}},
		11: {{1, 5, 0}, {1, 0, 5}, {1, 2, 2}},
	} {
		image := NewPowers(ctx, d.Coefficients, d.Pairs, polynomial(d, terms...)).directImage(ctx)
		assert.EqualValues(t, milnor, growth.VectorDim(ctx, image.Relations).Int64())
	}
}
