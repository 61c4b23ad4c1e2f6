package linalg

import (
	"context"
	"fmt"
	"math"
	"math/big"
	"math/rand/v2"
	"slices"
	"testing"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"pbwkit/pbw/internal/arith"
	"pbwkit/pbw/internal/work"
)

func drawn[T uint32 | uint64](random *rand.Rand, n int, bound uint64) []T {
	values := make([]T, n)
	for i := range values {
		values[i] = T(extreme(random, bound))
	}
	return values
}

func TestChannelKernelsMatchTheirTwins(t *testing.T) {
	random := rand.New(rand.NewPCG(5, 5))
	for _, kernels := range residueKernels {
		for n := 1; n < 40; n++ {
			channels, stride := channelStep*(1+n%5), channelStep*(1+n%5+n%2)
			cells, slots := drawn[uint64](random, 50*channels, 1<<62), drawn[uint32](random, n-1, 49)
			x, factors := drawn[uint32](random, n*max(stride, tableBlock), 1<<channelBits), drawn[uint64](random, channels, 1<<channelBits)
			want := slices.Clone(cells)
			addProductsGo(want, slots, x, stride, factors)
			kernels.addProducts(cells, slots, x, stride, factors)
			require.Equal(t, want, cells)

			var sums, wantSums [tableBlock]uint64
			y := drawn[uint64](random, n, 1<<channelBits)
			dotGo(&wantSums, x, y)
			kernels.dot(&sums, x, y)
			require.Equal(t, wantSums, sums)

			s, z := newResidueSystem(channels, kernels), drawn[uint64](random, channels+1, 1<<63)
			want = slices.Clone(z)
			for l, p := range s.primes {
				want[l] %= p
			}
			s.mul(z, z, s.one)
			require.Equal(t, want, z)
		}
	}
}

// randomInteger has the given length, and runs of equal bits that make carries travel.
func randomInteger(random *rand.Rand, bitLen int) *big.Int {
	n := new(big.Int).SetBit(new(big.Int), bitLen-1, 1)
	for i, bit, change := 0, random.UintN(2), []int{2, 60, 1 << 30}[random.IntN(3)]; i < bitLen-1; i++ {
		if n.SetBit(n, i, bit); random.IntN(change) == 0 {
			bit ^= 1
		}
	}
	return n.Mul(n, big.NewInt(2*random.Int64N(2)-1))
}

func TestResiduesDetermineTheirInteger(t *testing.T) {
	random := rand.New(rand.NewPCG(6, 6))
	for _, system := range []func() *residueSystem{systems[0], systems[1], systems[4], systems[len(systems)-1]} {
		c := newConverter(system())
		for trial := range 60 {
			bitLen := []int{c.capacity, 1 + trial, 1 + random.IntN(c.capacity)}[trial%3]
			x, y, back := randomInteger(random, bitLen), make([]uint64, c.channels()), new(big.Int)
			residues := c.residues(x)
			require.Equal(t, arith.FromBig(x).Mod64(c.primes[trial%8]), residues[trial%8])
			c.mul(y, residues, c.weights)
			c.integer(back, y, bitLen)
			require.Zero(t, x.Cmp(back), "%d bits in %d channels", bitLen, c.channels())
		}
	}
	for bitLen := 1; systemFor(bitLen) != nil && bitLen < 9000; bitLen++ {
		require.GreaterOrEqual(t, systemFor(bitLen).capacity, bitLen)
	}
}

// Accounts that keep a ledger on one side, whatever is entered.
const inWords, inResidues = math.MinInt64 / 2, math.MaxInt64 / 2

func sweptWith(saved int64, rows, pivots []Row[arith.Rat], mode Mode) []Row[arith.Rat] {
	triangle := Over[arith.Rat](qq).NewSolver().NewTriangle(work.Alone(context.Background()), slices.Clone(pivots))
	triangle.sweepers[0].(*rationalSweeper).ledger.saved.Store(saved)
	rows = slices.Clone(rows)
	triangle.Reduce(rows, mode)
	return rows
}

// chainOf returns pivots in the first columns, with tails of a given length.
func chainOf(random *rand.Rand, count, width, length int, lead, entry func() *big.Int) []Row[arith.Rat] {
	pivots := make([]Row[arith.Rat], width)
	for col := range count {
		pivots[col].Append(uint32(col), arith.Whole(arith.FromBig(lead())))
		for _, later := range random.Perm(width - col - 1)[:min(length, width-col-1)] {
			pivots[col].Append(uint32(col+1+later), arith.Whole(arith.FromBig(entry())))
		}
	}
	return pivots
}

func TestResiduesAgreeWithWords(t *testing.T) {
	random := rand.New(rand.NewPCG(7, 7))
	// The longest outgrow every system, and one kind of lead vanishes in the first channel.
	for _, bitLen := range []int{3, 64, 65, 300, 9000} {
		for _, factor := range []int64{1, int64(systems[0]().primes[0])} {
			draw := func() *big.Int { return randomInteger(random, 1+random.IntN(bitLen)) }
			lead := func() *big.Int { return new(big.Int).Mul(draw(), big.NewInt([]int64{1, 1, 1, factor}[random.IntN(4)])) }
			pivots := chainOf(random, 14, 20, 5, lead, draw)
			rows := randomRows(random, 6, 20, func() arith.Rat { return arith.NewRat(arith.FromBig(draw()), arith.NewInt(1+random.Int64N(3))) })
			for _, mode := range []Mode{Remainder, Normalized} {
				assert.Equal(t, text(qq, sweptWith(inWords, rows, pivots, mode)...), text(qq, sweptWith(inResidues, rows, pivots, mode)...))
			}
		}
	}
}

// Each pivot adds the largest product of residues to the last column.
func TestResiduesAtTheBoundOfTheirSums(t *testing.T) {
	const count = 3 * maxSummands
	one := qq.One()
	pivots, row := make([]Row[arith.Rat], count+1), Row[arith.Rat]{}
	for col := range uint32(count) {
		pivots[col] = Row[arith.Rat]{[]uint32{col, count}, []arith.Rat{one, qq.Neg(one)}}
		row.Append(col, one)
	}
	assert.Equal(t, []string{fmt.Sprintf("[%d] %[1]d", count)}, text(qq, sweptWith(inResidues, []Row[arith.Rat]{row}, pivots, Remainder)...))
}

// BenchmarkRationalSweep gives the costs that a ledger estimates.
func BenchmarkRationalSweep(b *testing.B) {
	random := rand.New(rand.NewPCG(9, 9))
	for _, bitLen := range []int{100, 1000, 8000} {
		for _, length := range []int{4, 100} {
			draw, lead := func() *big.Int { return randomInteger(random, bitLen) }, randomInteger(random, bitLen)
			pivots := make([]Row[arith.Rat], 300)
			for col := range 200 {
				pivots[col].Append(uint32(col), arith.Whole(arith.FromBig(lead)))
				for _, later := range random.Perm(100)[:length] {
					pivots[col].Append(uint32(200+later), arith.Whole(arith.FromBig(draw())))
				}
			}
			rows := randomRows(random, 100, 300, func() arith.Rat { return arith.Whole(arith.FromBig(draw())) })
			for i, saved := range []int64{inWords, inResidues} {
				b.Run(fmt.Sprint(bitLen, "bits/", length, "terms/", []string{"words", "residues"}[i]), func(b *testing.B) {
					for b.Loop() {
						sweptWith(saved, rows, pivots, withQuotients)
					}
				})
			}
		}
	}
}
