package modular_test

import (
	"fmt"
	"math/big"
	"math/rand/v2"
	"slices"
	"testing"

	"github.com/stretchr/testify/assert"

	"pbwkit/pbw/internal/arith"
	"pbwkit/pbw/internal/linalg"
	"pbwkit/pbw/internal/modular"
	"pbwkit/pbw/internal/strategy"
)

func randomInteger(random *rand.Rand, words int) arith.Int {
	n := big.NewInt(1)
	for range words {
		n.Lsh(n, 64).Add(n, new(big.Int).SetUint64(random.Uint64()))
	}
	return arith.FromBig(n)
}

func written(rows []modular.Row[arith.Rat]) (lines []string) {
	for _, row := range rows {
		line := fmt.Sprint(row.Cols)
		for _, c := range row.Coefs {
			line += fmt.Sprint(" ", c.Num(), "/", c.Den())
		}
		lines = append(lines, line)
	}
	return lines
}

// The rows are long combinations of a short echelon form. In the unlucky ones, the first
// prime or the second misses a dimension, or an entry.
func TestSwollenEchelonFormsAreLifted(t *testing.T) {
	const rank, width = 7, 12
	random, primes := rand.New(rand.NewPCG(8, 8)), arith.NewPrimes()
	first, second := int64(primes.Next().Prime()), int64(primes.Next().Prime())
	for _, unlucky := range [][2]int64{{1, 1}, {first, 1}, {1, first}, {second, 1}, {1, second}} {
		dimension, entry := arith.NewInt(unlucky[0]), arith.NewInt(unlucky[1])
		var want []modular.Row[arith.Rat]
		var summands []*modular.Row[arith.Rat]
		for i := range uint32(rank) {
			var row modular.Row[arith.Rat]
			row.Append(i, arith.Whole(arith.NewInt(3)))
			row.Append(rank+i%2, arith.Whole(entry))
			row.Append(rank+2+i%3, arith.Whole(randomInteger(random, 2)))
			want = append(want, row)
			summands = append(summands, &row)
		}
		var rows []modular.Row[arith.Rat]
		for range rank + 2 {
			factors := make([]arith.Rat, rank)
			for i := range factors {
				factors[i] = arith.Whole(randomInteger(random, 10))
			}
			factors[rank-1] = arith.Whole(factors[rank-1].Num().Mul(dimension))
			rows = append(rows, linalg.Over[arith.Rat](arith.Rationals{}).NewCombiner().Combine(summands, factors, width))
		}
		basis, independent, lifted := modular.LiftEchelon(t.Context(), rows, width, strategy.Default().Primes(), modular.Door{})
		assert.Equal(t, !slices.Contains(unlucky[:], first), lifted)
		if lifted {
			assert.Equal(t, written(want), written(basis))
			assert.Len(t, independent, rank)
		}
	}
}
