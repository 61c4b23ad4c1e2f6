package standard_test

import (
	"errors"
	"testing"

	"github.com/stretchr/testify/assert"

	"pbwkit/pbw/internal/fault"
	"pbwkit/pbw/internal/standard"
)

// In three variables there are 501·502/2 monomials of degree 500.
func TestAnExcessIsCountedBeforeItIsVisited(t *testing.T) {
	const all = 501 * 502 / 2
	ctx, excess := t.Context(), errors.New("too many")
	monomials := standard.New(ctx, nil, 3, [][]int64{{1, 1, 1}})
	visited := 0
	visit := func([]int32) { visited++ }

	assert.Equal(t, excess, fault.Try(func() { monomials.AtMost(ctx, all-1, excess, []int64{500}, visit) }))
	assert.Less(t, visited, all*2/3)

	visited = 0
	assert.NoError(t, fault.Try(func() { monomials.AtMost(ctx, all, excess, []int64{500}, visit) }))
	assert.Equal(t, all, visited)
}
