package sparse

import (
	"math/rand/v2"
	"testing"

	"pbwkit/pbw/internal/arith"
	"pbwkit/pbw/internal/work"
)

func benchmarkBlocks[E any](b *testing.B, name string, ring arith.Ring[E], blocks func() []*listed) {
	b.Run(name+"/"+ring.String(), func(b *testing.B) {
		ctx := work.With(b.Context(), work.Settings{})
		solver := NewSolver(ring, lieValues(ring))
		complexes, chains := blocks(), 0
		for b.Loop() {
			for _, c := range complexes {
				solver.Homology(ctx, c)
				for _, size := range c.sizes {
					chains += size
				}
			}
		}
		b.ReportMetric(float64(b.Elapsed().Nanoseconds())/float64(chains), "ns/chain")
	})
}

func zeroBlock(g lie, top int) func() []*listed {
	return func() []*listed { return []*listed{g.block(0, top)} }
}

// someBlocks takes the blocks of random chains.
func someBlocks(g lie, count int) func() []*listed {
	return func() (blocks []*listed) {
		random := rand.New(rand.NewPCG(1, 1))
		n := len(g.weights)
		for range count {
			blocks = append(blocks, g.block(g.weightOf(random.Uint32N(1<<n)), n+1))
		}
		return blocks
	}
}

func BenchmarkHomology(b *testing.B) {
	qq, zz := arith.Rationals{}, arith.Integers{}
	two, three, medium := arith.NewPrimeField(2), arith.NewPrimeField(3), arith.NewPrimeField(32003)
	benchmarkBlocks(b, "sl5", qq, zeroBlock(specialLinear(5), 13))
	benchmarkBlocks(b, "sl5", two, zeroBlock(specialLinear(5), 13))
	benchmarkBlocks(b, "sl5", medium, zeroBlock(specialLinear(5), 13))
	benchmarkBlocks(b, "sl5", residues(1<<61-1), zeroBlock(specialLinear(5), 13))
	benchmarkBlocks(b, "n7", residues(4), someBlocks(strictlyUpper(7), 300))
	benchmarkBlocks(b, "sp6", qq, zeroBlock(classical(3, 1), 11))
	benchmarkBlocks(b, "sp6", zz, zeroBlock(classical(3, 1), 11))
	benchmarkBlocks(b, "so8", qq, zeroBlock(classical(4, -1), 14))
	benchmarkBlocks(b, "witt18", medium, someBlocks(witt(18), 10))
	benchmarkBlocks(b, "witt18", qq, someBlocks(witt(18), 10))
	benchmarkBlocks(b, "witt18", zz, someBlocks(witt(18), 1))
	benchmarkBlocks(b, "n7", two, someBlocks(strictlyUpper(7), 300))
	benchmarkBlocks(b, "n7", zz, someBlocks(strictlyUpper(7), 300))
	benchmarkBlocks(b, "n8", two, someBlocks(strictlyUpper(8), 60))
	benchmarkBlocks(b, "n8", three, someBlocks(strictlyUpper(8), 60))
	benchmarkBlocks(b, "n8", zz, someBlocks(strictlyUpper(8), 60))
}
