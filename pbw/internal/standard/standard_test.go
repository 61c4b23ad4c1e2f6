package standard

import (
	"context"
	"fmt"
	"math/rand/v2"
	"slices"
	"testing"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"pbwkit/pbw/internal/fault"
	"pbwkit/pbw/internal/mono"
)

var ctx = context.Background()

// count returns -1 for infinitely many.
func count(m *Monomials, weight ...int64) (n int) {
	if !m.OfWeight(ctx, weight, func([]int32) { n++ }) {
		return -1
	}
	return n
}

// byTrial sorts the monomials outside an ideal by weight, as far as their exponents lie below a bound.
func byTrial(ideal [][]int32, vars int, axes [][]int64, bound int32) map[[2]int64][]string {
	found := map[[2]int64][]string{}
	exps := make([]int32, vars)
	for v := 0; v < vars; {
		if !slices.ContainsFunc(ideal, func(g []int32) bool { return mono.Divides(g, exps) }) {
			weight := [2]int64{mono.Weigh(axes[0], exps), mono.Weigh(axes[1], exps)}
			if max(weight[0], -weight[0], weight[1], -weight[1]) <= 2 {
				found[weight] = append(found[weight], fmt.Sprint(exps))
			}
		}
		for v = 0; v < vars && exps[v] == bound-1; v++ {
			exps[v] = 0
		}
		if v < vars {
			exps[v]++
		}
	}
	return found
}

func TestAgainstTrial(t *testing.T) {
	random := rand.New(rand.NewPCG(1, 2))
	infinite, finite := 0, 0
	for range 150 {
		vars := 2 + random.IntN(3)
		axes := [][]int64{make([]int64, vars), make([]int64, vars)}
		for v := range vars {
			axes[0][v] = random.Int64N(5) - 2
			axes[1][v] = random.Int64N(3) - 1
		}
		ideal := make([][]int32, random.IntN(4))
		for i := range ideal {
			ideal[i] = make([]int32, vars)
			for range 1 + random.IntN(3) {
				ideal[i][random.IntN(vars)]++
			}
		}
		m := New(ctx, ideal, vars, axes)
		near, far := byTrial(ideal, vars, axes, 14), byTrial(ideal, vars, axes, 19)
		for at := range int64(25) {
			weight := [2]int64{at/5 - 2, at%5 - 2}
			var listed []string
			about := fmt.Sprint(ideal, axes, weight)
			if m.OfWeight(ctx, weight[:], func(exps []int32) { listed = append(listed, fmt.Sprint(exps)) }) {
				require.ElementsMatch(t, far[weight], listed, about)
				finite += len(listed)
			} else {
				require.Greater(t, len(far[weight]), len(near[weight]), about)
				require.Empty(t, listed)
				infinite++
			}
		}
	}
	assert.Greater(t, infinite, 100)
	assert.Greater(t, finite, 100)
}

func TestConesThatAreNotPointed(t *testing.T) {
	cross := New(ctx, [][]int32{{1, 1}}, 2, [][]int64{{1, -1}})
	assert.Equal(t, []int{1, 1, 1}, []int{count(cross, -7), count(cross, 0), count(cross, 7)})
	even := New(ctx, nil, 2, [][]int64{{4, -6}})
	assert.Equal(t, []int{0, -1}, []int{count(even, 3), count(even, 2)})
	// Modulo the line, the weights are those of the semigroup of 3 and 5, which lacks 7.
	halfPlane := New(ctx, nil, 4, [][]int64{{1, -1, 0, 0}, {0, 0, 3, 5}})
	assert.Equal(t, []int{0, 0, -1}, []int{count(halfPlane, 0, -3), count(halfPlane, 0, 7), count(halfPlane, 9, 8)})
}

func TestWithoutAxes(t *testing.T) {
	assert.Equal(t, 5, count(New(ctx, [][]int32{{3, 0}, {2, 1}, {0, 2}}, 2, nil)))
	assert.Equal(t, -1, count(New(ctx, [][]int32{{3, 0}}, 2, nil)))
	assert.Equal(t, 0, count(New(ctx, [][]int32{{0, 0}}, 2, nil)))
	assert.Equal(t, 1, count(New(ctx, nil, 0, nil)))
}

func TestKostantsPartitionFunction(t *testing.T) {
	// The positive roots of sl5, as values on the coroots. The highest is a sum of them in 2^3 ways.
	axes := make([][]int64, 4)
	for j := range 5 {
		for i := range j {
			root := make([]int64, 5)
			root[i], root[j] = 1, -1
			for a := range axes {
				axes[a] = append(axes[a], root[a]-root[a+1])
			}
		}
	}
	m := New(ctx, nil, 10, axes)
	assert.Equal(t, 8, count(m, 1, 0, 0, 1))
	assert.Equal(t, 0, count(m, 1, 0, 0, 0))
	// At (1, 2, 3, 4, -10) it is the product of the first four Catalan numbers, by Zeilberger's theorem.
	assert.Equal(t, 1*2*5*14, count(m, -1, -1, -1, 14))
}

func TestLargeNumbers(t *testing.T) {
	const huge = 1<<31 - 1
	m := New(ctx, [][]int32{{huge, 0}, {0, huge}}, 2, [][]int64{{2, 2}})
	assert.Equal(t, []int{0, 3}, []int{count(m, huge), count(m, 4*(huge-2))})
	skew := New(ctx, nil, 3, [][]int64{{huge, 1, 5}, {1, huge, 7}, {3, 2, -huge}})
	assert.Equal(t, 1, count(skew, huge+7, 2*huge+8, 7-huge))
	assert.ErrorIs(t, fault.Try(func() { count(New(ctx, nil, 1, [][]int64{{1}}), 1<<40) }), fault.ErrLimit)
}

func TestDeadEndsAreNotWalkedTwice(t *testing.T) {
	// No subset of 80 threes and a one has the sum 122, and there are 2^80 to try.
	const vars = 81
	ideal := make([][]int32, vars)
	for v := range ideal {
		ideal[v] = make([]int32, vars)
		ideal[v][v] = 2
	}
	assert.Equal(t, 0, count(New(ctx, ideal, vars, [][]int64{append(slices.Repeat([]int64{3}, vars-1), 1)}), 122))
}
