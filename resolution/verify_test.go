package resolution

import (
	"context"
	"testing"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"pbwkit/pbw"
	"pbwkit/pbw/coeff"
	"pbwkit/pbw/module"
	"pbwkit/testdata/sample"
)

var verifying = pbw.WithOptions(context.Background(), pbw.Options{Verify: func(string) {}})

// byHand returns the given maps as a resolution of a cokernel, on all of its generators.
func byHand(r *pbw.Algebra, relations string, complete bool, maps ...string) *Resolution {
	res := &Resolution{module: module.Coker(sample.Matrix(r, relations)), complete: complete}
	for i := range res.module.Generators() {
		res.generators = append(res.generators, i)
	}
	for _, d := range maps {
		res.maps = append(res.maps, sample.Matrix(r, d))
	}
	return res
}

func TestEachCheckFailsOnACorruptedResolution(t *testing.T) {
	r := sample.Algebra(coeff.QQ(), "x y")
	assert.NoError(t, byHand(r, "[x, y]", true, "[x, y]", "[[y, -x]]").verify(verifying))
	notOnto := byHand(r, "[[x, 0]]", true, "[x]")
	notOnto.generators = []int{0}
	for _, c := range []struct {
		corrupted *Resolution
		check     string
	}{
		{notOnto, checkOnto},
		{byHand(r, "[x, y]", true, "[x, y]", "[[y, x]]"), checkComplex},
		{byHand(r, "[x^2]", true, "[x]"), checkComplex},
		{byHand(r, "[x, y]", true, "[x]"), checkExact},
		{byHand(r, "[x, y]", false, "[x, y]", "[[x*y, -x^2]]"), checkExact},
		{byHand(r, "[x, y]", true, "[x, y]"), checkExact},
	} {
		err := c.corrupted.verify(verifying)
		assert.ErrorIs(t, err, pbw.ErrVerification)
		assert.ErrorContains(t, err, c.check)
	}
}

// The kernel holds the generator of the zero row, and no entry of the next map is a unit.
func TestZeroRowsGoWhereNoUnitShowsThem(t *testing.T) {
	plane := sample.Algebra(coeff.QQ(), "x y")
	quotient := sample.Quotient(plane, "[y^2]")
	for _, r := range []*Resolution{
		byHand(plane, "[y]", true, "[y, 0]", "[[0, x], [0, 1 - x]]", "[[x - 1, x]]"),
		byHand(plane, "[y]", false, "[y, 0]", "[[0, x], [0, 1 - x]]"),
		byHand(quotient, "[y]", false, "[y, 0]", "[[y, 0], [0, x], [0, 1 - x]]",
			"[[y, 0, 0], [0, x - 1, x]]", "[[y, 0]]", "[y]"),
		byHand(plane, "[x*y, x - x*y]", true, "[x*y, x - x*y, 0]",
			"[[x - x*y, -x*y, 1 - x], [(1 + x)*(1 - y), -(1 + x)*y, -x]]"),
	} {
		require.NoError(t, r.verify(verifying))
		require.NoError(t, r.shrink(verifying, 9))
		assert.NoError(t, r.verify(verifying))
		for _, d := range r.maps {
			zero, _ := zeroRows(d)
			assert.Empty(t, zero)
		}
	}
}
