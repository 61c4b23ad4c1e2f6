package sparse

import (
	"context"
	"math"
	"slices"

	"pbwkit/pbw/internal/arith"
	"pbwkit/pbw/internal/linalg"
	"pbwkit/pbw/internal/work"
)

// Over ZZ the entries of a Morse complex nearly always fit machine words. These loops give up before one overflows.

const (
	// wordLanes rows are swept at once, which fills a line of the cache.
	wordLanes = 8
	// safeBits is the length below which two numbers have a sum that fits a word.
	safeBits = 62
)

type wordCell [wordLanes]int64

func (c *wordCell) isZero() bool { return c[0]|c[1]|c[2]|c[3]|c[4]|c[5]|c[6]|c[7] == 0 }

func absolute(x int64) uint64 { return uint64(max(x, -x)) }

// sweepWords replaces the rows of a triangle by their remainders, unless they might overflow.
//
// A cell is a sum of entries of the triangle, each taken at most once and with a factor. So it
// cannot overflow while each factor, times the sum of all absolute values, stays below 2^62.
func sweepWords(ctx context.Context, t triangle[arith.Int]) bool {
	total := 1 + absoluteSum(t.pivots) + absoluteSum(t.rows)
	if total >= 1<<(safeBits-1) {
		return false
	}
	limit := uint64((1 << safeBits) / total)
	return sweepInLanes(ctx, t, func(cells []wordCell) bool { return sweepCells(cells, t.pivots[:t.offset], limit) })
}

// sweepInLanes loads the rows into cells, a few at a time. It replaces them unless one of the sweeps fails.
func sweepInLanes(ctx context.Context, t triangle[arith.Int], sweep func(cells []wordCell) bool) bool {
	remainders := make([]linalg.Row[arith.Int], len(t.rows))
	done := make([]bool, (len(t.rows)+wordLanes-1)/wordLanes)
	threads := work.From(ctx).Threads
	cells := make([][]wordCell, threads)
	work.Each(ctx, threads, len(done), 1, func(thread, i int) {
		cells[thread] = zeroed(cells[thread], len(t.pivots))
		from, to := i*wordLanes, min((i+1)*wordLanes, len(t.rows))
		for lane, row := range t.rows[from:to] {
			for k, col := range row.Cols {
				cells[thread][col][lane], _ = row.Coefs[k].Int64()
			}
		}
		done[i] = sweep(cells[thread])
		for lane := range to - from {
			remainders[from+lane] = laneOf(cells[thread], lane, t.offset)
		}
	})
	if slices.Contains(done, false) {
		return false
	}
	copy(t.rows, remainders)
	return true
}

// absoluteSum is infinite if an entry is too long for a word. Its rounding is far within the spare bit.
func absoluteSum(rows []linalg.Row[arith.Int]) (sum float64) {
	for _, row := range rows {
		for _, c := range row.Coefs {
			word, fits := c.Int64()
			if !fits {
				return math.Inf(1)
			}
			sum += math.Abs(float64(word))
		}
	}
	return sum
}

// sweepCells clears the columns of pivots that lead with 1 or -1, unless a factor passes the limit.
func sweepCells(cells []wordCell, pivots []linalg.Row[arith.Int], limit uint64) bool {
	for col := range pivots {
		f := &cells[col]
		if f.isZero() {
			continue
		}
		size := uint64(0)
		for _, factor := range f {
			size |= absolute(factor)
		}
		if size > limit {
			return false
		}
		pivot := &pivots[col]
		lead, _ := pivot.Coefs[0].Int64()
		for k := 1; k < len(pivot.Cols); k++ {
			x, _ := pivot.Coefs[k].Int64()
			x *= lead
			z := &cells[pivot.Cols[k]]
			z[0] -= x * f[0]
			z[1] -= x * f[1]
			z[2] -= x * f[2]
			z[3] -= x * f[3]
			z[4] -= x * f[4]
			z[5] -= x * f[5]
			z[6] -= x * f[6]
			z[7] -= x * f[7]
		}
	}
	return true
}

// laneOf returns one row, in the columns from offset on.
func laneOf(cells []wordCell, lane, offset int) linalg.Row[arith.Int] {
	count := 0
	for col := offset; col < len(cells); col++ {
		if cells[col][lane] != 0 {
			count++
		}
	}
	row := newRow[arith.Int](count)
	for col := offset; col < len(cells); col++ {
		if cells[col][lane] != 0 {
			row.Append(uint32(col), arith.NewInt(cells[col][lane]))
		}
	}
	return row
}
