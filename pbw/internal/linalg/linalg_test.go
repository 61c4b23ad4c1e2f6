package linalg

import (
	"context"
	"fmt"
	"math/big"
	"math/rand/v2"
	"slices"
	"testing"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"pbwkit/pbw/internal/arith"
	"pbwkit/pbw/internal/work"
)

var primes = []uint32{2, 3, 32003, 65521, 1<<31 - 1}

// extreme draws from the ends of [0, bound) as often as from its middle.
func extreme(random *rand.Rand, bound uint64) uint64 {
	return []uint64{0, bound - 1, random.Uint64N(bound)}[random.IntN(3)]
}

func TestKernelsMatchTheirTwins(t *testing.T) {
	random := rand.New(rand.NewPCG(1, 1))
	for _, p := range primes {
		m := newModulus(arith.NewPrimeField(p))
		for m.vectors = noVectors; m.vectors <= bestVectorUnit; m.vectors++ {
			for length := range 40 {
				cells, factors := make([]cell, 50), new(cell)
				for lane := range factors {
					factors[lane] = extreme(random, m.p)
					for col := range cells {
						cells[col][lane] = extreme(random, m.square)
					}
				}
				var row Row[uint32]
				for _, col := range random.Perm(len(cells))[:length] {
					row.Append(uint32(col), uint32(extreme(random, m.p)))
				}
				want, wantMarks, gotMarks := slices.Clone(cells), make(marks, 50), make(marks, 50)
				m.subMulGo(want, wantMarks, row, factors)
				m.subMul(cells, gotMarks, row, factors)
				require.Equal(t, want, cells)
				require.Equal(t, wantMarks, gotMarks)

				cells[1] = cell{}
				cells[1][length%laneCount] = m.p * uint64(length%2)
				cells[2] = cell{}
				cells[2][length%laneCount] = 1
				for _, x := range cells {
					var z, wantZ cell
					c := uint32(extreme(random, m.p))
					require.Equal(t, m.scaleGo(&wantZ, &x, c), m.scale(&z, &x, c))
					require.Equal(t, wantZ, z)
					require.Equal(t, x[0]%m.p*uint64(c)%m.p, z[0])
				}
			}
		}
	}
}

func randomRows[E any](random *rand.Rand, count, width int, draw func() E) []Row[E] {
	rows := make([]Row[E], count)
	for i := range rows {
		for _, col := range random.Perm(width)[:random.IntN(width/2)] {
			rows[i].Append(uint32(col), draw())
		}
	}
	return rows
}

func text[E any](ring arith.Ring[E], rows ...Row[E]) (lines []string) {
	for _, row := range rows {
		line := fmt.Sprint(row.Cols)
		for _, c := range row.Coefs {
			line += " " + ring.Format(c)
		}
		lines = append(lines, line)
	}
	return lines
}

// agreeWithPlain holds a ring's own kernels to those that serve every ring.
func agreeWithPlain[E any](t *testing.T, ring arith.Ring[E], random *rand.Rand, width int, draw func() E) {
	pivots := make([]Row[E], width)
	for col := range pivots {
		if random.IntN(2) == 0 {
			pivots[col].Append(uint32(col), draw())
			for _, later := range random.Perm(width - col - 1)[:min(3, width-col-1)] {
				pivots[col].Append(uint32(col+1+later), draw())
			}
		}
	}
	rows := randomRows(random, 1+random.IntN(2*width), width, draw)
	var summands []*Row[E]
	var factors []E
	for i := range rows {
		summands, factors = append(summands, &rows[i]), append(factors, draw())
	}
	var results [][]string
	for threads, a := range []Arithmetic[E]{{plainKernels[E]{ring}}, Over(ring), Over(ring)} {
		ctx := work.With(context.Background(), work.Settings{Threads: max(1, 3*threads-2)})
		triangle, result := a.NewSolver().NewTriangle(ctx, slices.Clone(pivots)), text(ring, a.NewCombiner().Combine(summands, factors, width))
		for _, mode := range []Mode{Remainder, Normalized, WithQuotients} {
			reduced := slices.Clone(rows)
			triangle.Reduce(reduced, mode)
			result = append(result, text(ring, reduced...)...)
		}
		basis, independent := triangle.Echelon(slices.Clone(rows))
		results = append(results, append(append(result, text(ring, basis...)...), fmt.Sprint(independent)))
	}
	assert.Equal(t, results[0], results[1])
	assert.Equal(t, results[0], results[2])
}

func TestModularKernels(t *testing.T) {
	random := rand.New(rand.NewPCG(2, 2))
	for _, p := range primes {
		for range 10 {
			agreeWithPlain(t, arith.NewPrimeField(p), random, 120, func() uint32 { return 1 + uint32(extreme(random, uint64(p-1))) })
		}
	}
}

func TestRationalKernels(t *testing.T) {
	random := rand.New(rand.NewPCG(3, 3))
	integer := func(most int) arith.Int {
		n := new(big.Int).Lsh(big.NewInt(1), uint([]int{1, 62, 63, 64, 128, 700}[random.IntN(most)]))
		return arith.FromBig(n.Sub(n, big.NewInt(random.Int64N(2))).Mul(n, big.NewInt(2*random.Int64N(2)-1)))
	}
	for trial := range 24 {
		agreeWithPlain(t, qq, random, 16, func() arith.Rat { return arith.NewRat(integer(1+trial%6), integer(1+trial%2)) })
	}
}

func BenchmarkSubMul(b *testing.B) {
	random := rand.New(rand.NewPCG(4, 4))
	m := newModulus(arith.NewPrimeField(1<<31 - 1))
	cells, marked, factors := make([]cell, 4096), make(marks, 4096), &cell{1, 2, 3}
	var row Row[uint32]
	for _, col := range slices.Sorted(slices.Values(random.Perm(len(cells))[:1000])) {
		row.Append(uint32(col), random.Uint32N(1<<31-1))
	}
	for m.vectors = noVectors; m.vectors <= bestVectorUnit; m.vectors++ {
		b.Run([]string{"go", "avx2", "avx512"}[m.vectors], func(b *testing.B) {
			for b.Loop() {
				m.subMul(cells, marked, row, factors)
			}
			b.ReportMetric(float64(b.Elapsed().Nanoseconds())/float64(b.N*row.Len()*laneCount), "ns/product")
		})
	}
}
