package smith_test

import (
	"math/big"
	"math/rand/v2"
	"slices"
	"testing"

	"github.com/stretchr/testify/require"

	"pbwkit/pbw/internal/arith"
	"pbwkit/pbw/internal/smith"
)

func words(factors []*big.Int) []int64 {
	result := []int64{}
	for _, factor := range factors {
		result = append(result, factor.Int64())
	}
	return result
}

// The second method is Z/a + Z/b = Z/gcd + Z/lcm, on every pair.
func TestFactorsAgreeWithPairwiseExchanges(t *testing.T) {
	random := rand.New(rand.NewPCG(1, 2))
	for range 500 {
		orders := make([]arith.Int, random.IntN(14))
		for i := range orders {
			orders[i] = arith.NewInt(random.Int64N(19))
		}
		got := words(smith.Factors(orders))
		want := []int64{}
		for i := range orders {
			for j := i + 1; j < len(orders); j++ {
				gcd := orders[i].GCD(orders[j])
				if !gcd.IsZero() {
					orders[j] = orders[i].Mul(orders[j]).Quo(gcd)
					orders[i] = gcd
				}
			}
			if !orders[i].IsOne() {
				want = append(want, orders[i].Big().Int64())
			}
		}
		require.Equal(t, want, got)
	}
}

func TestFactorsOfAMillionSummands(t *testing.T) {
	const each = 250_000
	orders := slices.Repeat([]arith.Int{arith.NewInt(2), arith.NewInt(3), arith.NewInt(4), {}}, each)
	want := slices.Concat(
		slices.Repeat([]int64{2}, each), slices.Repeat([]int64{12}, each), slices.Repeat([]int64{0}, each))
	require.True(t, slices.Equal(want, words(smith.Factors(orders))))
}
