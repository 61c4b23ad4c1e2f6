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

var primes = []uint32{2, 3, 32003, 65521, 65537, 1<<31 - 1}

// extreme draws from the ends of [0, bound) as often as from its middle.
func extreme(random *rand.Rand, bound uint64) uint64 {
	return []uint64{0, bound - 1, random.Uint64N(bound)}[random.IntN(3)]
}

func matchTwins[L lane](t *testing.T, kernels []cellKernels[L], primes []uint32, lanes int) {
	const columns = 50
	random := rand.New(rand.NewPCG(1, 1))
	for _, p := range primes {
		m := newModulus(arith.NewPrimeField(p), 8*cellBytes/lanes)
		for trial := range 40 * len(kernels) {
			kernel, length := kernels[trial/40], trial%40
			cells, factors := make([]L, columns*lanes), make([]L, lanes)
			for k := range cells {
				cells[k], factors[k%lanes] = L(extreme(random, m.square)), L(extreme(random, m.p))
			}
			var row Row[uint32]
			for _, col := range random.Perm(columns)[:length] {
				row.Append(uint32(col), uint32(extreme(random, m.p)))
			}
			want, wantMarks, gotMarks := slices.Clone(cells), make(marks, columns), make(marks, columns)
			subMulGo(m, want, wantMarks, row, factors)
			kernel.subMul(m, cells, gotMarks, row, factors)
			require.Equal(t, want, cells)
			require.Equal(t, wantMarks, gotMarks)

			// One cell that is zero modulo p, and one with a single lane that is not.
			clear(cells[:2*lanes])
			cells[length%lanes], cells[lanes+length%lanes] = L(p), 1
			for x := range slices.Chunk(cells, lanes) {
				z, wantZ, c := make([]L, lanes), make([]L, lanes), uint32(extreme(random, m.p))
				require.Equal(t, scaleGo(m, wantZ, x, c), kernel.scale(m, z, x, c))
				require.Equal(t, wantZ, z)
				require.EqualValues(t, uint64(x[0])%m.p*uint64(c)%m.p, z[0])
			}
		}
	}
}

func TestKernelsMatchTheirTwins(t *testing.T) {
	matchTwins(t, narrowKernels, primes[:4], cellBytes/4)
	matchTwins(t, wideKernels, primes, cellBytes/8)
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
		for _, mode := range []Mode{Remainder, Normalized} {
			reduced := slices.Clone(rows)
			triangle.Reduce(reduced, mode)
			result = append(result, text(ring, reduced...)...)
		}
		divided := slices.Clone(rows)
		triangle.Divide(divided, ring.One())
		for _, row := range divided {
			result = append(result, text(ring, a.Normalize(row))...)
		}
		sampled, ok := a.NewSolver().NewTriangle(ctx, slices.Clone(pivots)).SampledEchelon(rows)
		basis, independent := triangle.Echelon(slices.Clone(rows), Eliminate)
		if ok {
			assert.Equal(t, text(ring, basis...), text(ring, sampled...))
		}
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

// The rows overflow at every stage, or just do not: in a product, in a sum, and in scaling.
func TestRationalKernelsAroundTheLengthOfAWord(t *testing.T) {
	random := rand.New(rand.NewPCG(4, 4))
	for trial := range 400 {
		agreeWithPlain(t, qq, random, 6+trial%10, func() arith.Rat {
			n := int64(1)
			if random.IntN(3) == 0 {
				n += random.Int64N(1 << (1 + trial%62))
			}
			return arith.Whole(arith.NewInt(n * (2*random.Int64N(2) - 1)))
		})
	}
}

func TestShortRowsGiveUpWhereOnlyASumOverflows(t *testing.T) {
	const summands = 32
	long := arith.Whole(arith.NewInt(1 << 59))
	pivots := make([]Row[arith.Rat], summands+1)
	var row Row[arith.Rat]
	for col := range uint32(summands) {
		pivots[col] = Row[arith.Rat]{[]uint32{col, summands}, []arith.Rat{qq.One(), long}}
		row.Append(col, qq.One())
	}
	rows := []Row[arith.Rat]{row}
	Over[arith.Rat](qq).NewSolver().NewTriangle(t.Context(), pivots).Reduce(rows, Remainder)
	assert.Equal(t, []string{"[32] -18446744073709551616"}, text(qq, rows...))
}

func benchmarkSubMul[L lane](b *testing.B, kernels []cellKernels[L], p uint32, lanes int) {
	const columns = 4096
	random := rand.New(rand.NewPCG(4, 4))
	m := newModulus(arith.NewPrimeField(p), 8*cellBytes/lanes)
	cells, marked, factors := make([]L, columns*lanes), make(marks, columns), slices.Repeat([]L{7}, lanes)
	var row Row[uint32]
	for _, col := range slices.Sorted(slices.Values(random.Perm(columns)[:1000])) {
		row.Append(uint32(col), random.Uint32N(p))
	}
	for i, kernel := range kernels {
		b.Run(fmt.Sprint(p, "/", []string{"go", "avx2", "avx512"}[i]), func(b *testing.B) {
			for b.Loop() {
				kernel.subMul(m, cells, marked, row, factors)
			}
			b.ReportMetric(float64(b.Elapsed().Nanoseconds())/float64(b.N*row.Len()*lanes), "ns/product")
		})
	}
}

func BenchmarkSubMul(b *testing.B) {
	benchmarkSubMul(b, narrowKernels, 65521, cellBytes/4)
	benchmarkSubMul(b, wideKernels, 1<<31-1, cellBytes/8)
}
