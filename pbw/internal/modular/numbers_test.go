package modular

import (
	"context"
	"testing"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"pbwkit/pbw/coeff"
	"pbwkit/pbw/internal/arith"
)

// Over QQ(i) each row and each column stands for two over QQ. An unlucky image can take one without the other.
func TestAnImageMustNotSplitWhatStandsForOneRowOrColumn(t *testing.T) {
	field, err := coeff.Extension(t.Context(), coeff.QQ(), "i", "i^2 + 1")
	require.NoError(t, err)
	restriction := arith.Handle(field).Domain().(*arith.Extension).OverRationals()
	guessWith := func(p pivoting) (independent []int, ok bool) {
		guess := func(context.Context, []Row[Rat], int, int) ([]Row[Rat], pivoting, bool) { return nil, p, true }
		_, independent, ok = guessRestricted(t.Context(), restriction, guess, nil, 2)
		return independent, ok
	}

	independent, ok := guessWith(pivoting{independent: []int{2, 3}, leads: []uint32{1, 0}})
	assert.True(t, ok)
	assert.Equal(t, []int{1}, independent)
	for _, split := range []pivoting{
		{independent: []int{0, 2}, leads: []uint32{0, 1}},
		{independent: []int{1, 2}, leads: []uint32{0, 1}},
		{independent: []int{0, 1}, leads: []uint32{0, 2}},
		{independent: []int{0, 1}, leads: []uint32{1, 2}},
	} {
		_, ok := guessWith(split)
		assert.False(t, ok, split)
	}
}
