package wedge

import (
	"context"
	"math/rand/v2"
	"slices"
	"testing"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"pbwkit/pbw/internal/split/weights"
)

// Every subset must be found once, under its own weight: from a table and from its neighbour, in one word and in two.
func TestSubsetsAgainstCounting(t *testing.T) {
	random := rand.New(rand.NewPCG(1, 2))
	for _, c := range []struct {
		elements int
		sizes    []int
		moduli   []int64
	}{
		{11, []int{0, 1, 4, 5, 6, 10, 11}, []int64{0, 0}},
		{11, []int{3, 6, 9}, []int64{0, 3}},
		{64, []int{2, 63}, []int64{0, 0}},
		{70, []int{2, 68}, []int64{0, 2}},
	} {
		elements := make([]weights.Weight, c.elements)
		for i := range elements {
			elements[i] = weights.Weight{random.Int64N(5) - 2, random.Int64N(3)}
		}
		for _, size := range c.sizes {
			numbering, table := NewNumbering(c.elements, size), weights.NewTable(c.moduli)
			want := map[int32][]int{}
			for number := range numbering.Count() {
				sum := weights.Weight{0, 0}
				for _, member := range numbering.Members(number) {
					sum.SetSum(sum, 1, elements[member])
				}
				want[table.Intern(sum)] = append(want[table.Intern(sum)], number)
			}
			for _, tabulated := range []int{size, max(min(size, c.elements-size)-1, 0)} {
				subsets := NewSubsets(c.moduli, elements)
				subsets.Tabulate(context.Background(), tabulated)
				for w, numbers := range want {
					require.Equal(t, numbers, found(subsets, numbering, size, table.At(w)))
				}
				assert.Empty(t, found(subsets, numbering, size, weights.Weight{1000, 0}))
			}
		}
	}
}

func found(subsets *Subsets, numbering Numbering, size int, w weights.Weight) (numbers []int) {
	search := subsets.NewSearch()
	search.Find(size, w)
	for set := range slices.Chunk(search.Found, subsets.Words()) {
		numbers = append(numbers, numbering.Of(Set(set).AppendMembers(nil)))
	}
	slices.Sort(numbers)
	return numbers
}

func TestAWeightIsNotTakenForOneWithItsKey(t *testing.T) {
	subsets := NewSubsets([]int64{0, 0}, []weights.Weight{{0, 0}, {0, 0}})
	subsets.Tabulate(context.Background(), 1)
	twin := weights.Weight{int64(weights.Salt(1)), -int64(weights.Salt(0))}
	assert.Empty(t, found(subsets, NewNumbering(2, 1), 1, twin))
}
