package bimodule_test

import (
	"testing"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"pbwkit/bimodule"
	"pbwkit/pbw"
	"pbwkit/pbw/module"
)

func TestASubquotientNeedsClosedSpansAndItsOwnPresentation(t *testing.T) {
	ctx := t.Context()
	r, err := pbw.New(ctx, pbw.Definition{Variables: []string{"x", "y"}, Relations: []string{"y*x = 2*x*y"}})
	require.NoError(t, err)
	matrix := func(text string) pbw.Matrix {
		a, err := r.ParseMatrix(ctx, text)
		require.NoError(t, err)
		return a
	}
	free, err := bimodule.Free(r, 1)
	require.NoError(t, err)
	subquotient := func(relations, elements, divisor string) (*bimodule.Bimodule, error) {
		return free.Subquotient(ctx, module.Coker(matrix(relations)), matrix(elements), matrix(divisor))
	}

	// In (x)/(x^2), the generator times y is x*y = y*x/2.
	b, err := subquotient("[x]", "[x]", "[x^2]")
	require.NoError(t, err)
	action, err := b.Blocks(ctx, matrix("[y]"))
	require.NoError(t, err)
	action, err = pbw.Reduce(ctx, action, b.Left().Relations())
	require.NoError(t, err)
	assert.Equal(t, "[1/2*y]", action.String())

	_, err = subquotient("[0]", "[x + y]", "[0]")
	assert.ErrorContains(t, err, "not closed")
	_, err = subquotient("[x + y]", "[1]", "[x + y]")
	assert.ErrorContains(t, err, "not closed")
	_, err = subquotient("[0]", "[x]", "[x^2]")
	assert.ErrorContains(t, err, "more relations")
	_, err = subquotient("[y]", "[x]", "[x^2]")
	assert.ErrorContains(t, err, "not well defined")
}
