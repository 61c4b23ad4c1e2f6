package product

import (
	"testing"

	"github.com/stretchr/testify/assert"

	"pbwkit/pbw/internal/arith"
)

// withTail returns x_later·x_earlier = c·x_earlier·x_later + x^tail.
func withTail(later, earlier int, c uint32, tail ...int32) Relation[uint32] {
	return Relation[uint32]{Later: later, Earlier: earlier, C: c, TailExps: [][]int32{tail}, TailCoefs: []uint32{1}}
}

func inFourVariables(relations ...Relation[uint32]) *Rules[uint32] {
	return NewRules[uint32](arith.NewPrimeField(101), 4, relations, nil)
}

func TestWeylPairsCommuteWithEachOther(t *testing.T) {
	first, second := withTail(1, 0, 1, 0, 0, 0, 0), withTail(3, 2, 1, 0, 0, 0, 0)
	assert.Equal(t, 2, inFourVariables(first, second).WeylPairs())
	assert.Equal(t, 1, inFourVariables(first, withTail(2, 0, 1, 0, 0, 0, 0)).WeylPairs())
	assert.Equal(t, 0, inFourVariables(withTail(1, 0, 2, 0, 0, 0, 0)).WeylPairs())
	assert.Equal(t, 0, inFourVariables(withTail(1, 0, 1, 0, 0, 1, 0)).WeylPairs())
}

func TestTheGradedAlgebraKeepsOnlyTailsOfFullDegree(t *testing.T) {
	heisenberg := inFourVariables(withTail(1, 0, 1, 0, 0, 1, 0))
	assert.True(t, heisenberg.Graded([]int64{1, 1, 1, 1}).IsCommutative())
	assert.Equal(t, heisenberg.Relations, heisenberg.Graded([]int64{1, 1, 2, 1}).Relations)
}
