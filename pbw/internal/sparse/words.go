package sparse

import (
	"context"
	"math"
	"math/bits"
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
		done[i] = sweepCells(cells[thread], t.pivots[:t.offset], limit)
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
		if f[0]|f[1]|f[2]|f[3]|f[4]|f[5]|f[6]|f[7] == 0 {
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

// A wordRow is dense. The absolute values of its entries have no bit outside mask, and least is that of the least
// one that is not zero, or else 0.
type wordRow struct {
	entries     []int64
	least, mask uint64
}

// subMul subtracts q times a row.
func (r *wordRow) subMul(q int64, other []int64) {
	below, mask := uint64(math.MaxUint64), uint64(0)
	entries := r.entries[:len(other)]
	for j, y := range other {
		x := entries[j] - q*y
		entries[j] = x
		mask |= absolute(x)
		below = min(below, absolute(x)-1)
	}
	r.least = below + 1
	r.mask = mask
}

func (r *wordRow) measure() { r.subMul(0, r.entries) }

// wordElimination is an elimination on a dense matrix of words. It divides by the least entry until that is alone
// in its row and column. Among equals it takes the one in the row with the shortest entries, against swell.
type wordElimination struct {
	rows  []wordRow // none is zero between two steps
	names []uint32  // of the columns that are left
	outcome[arith.Int]
}

// newWordElimination returns false unless all entries fit words.
func newWordElimination(rows []linalg.Row[arith.Int], width int) (*wordElimination, bool) {
	el := &wordElimination{names: make([]uint32, width)}
	for j := range el.names {
		el.names[j] = uint32(j)
	}
	for _, i := range linalg.NonzeroAt(rows) {
		row := wordRow{entries: make([]int64, width)}
		for k, col := range rows[i].Cols {
			word, fits := rows[i].Coefs[k].Int64()
			if !fits {
				return nil, false
			}
			row.entries[col] = word
		}
		row.measure()
		el.rows = append(el.rows, row)
	}
	return el, true
}

// run stops early where a word might overflow.
func (el *wordElimination) run(ctx context.Context) {
	for safe := true; safe && len(el.rows) > 0; {
		work.Check(ctx)
		p := &el.rows[0]
		for i := range el.rows {
			row := &el.rows[i]
			if row.least < p.least || row.least == p.least && row.mask < p.mask {
				p = row
			}
		}
		col := slices.IndexFunc(p.entries, func(x int64) bool { return absolute(x) == p.least })
		var alone bool
		alone, safe = el.reduceColumn(p, col)
		if alone && safe {
			el.reduceRow(p, col)
		}
		el.rows = slices.DeleteFunc(el.rows, func(row wordRow) bool { return row.least == 0 })
	}
}

// nearestQuotient leaves a remainder of at most half of b.
func nearestQuotient(a, b int64) int64 {
	if absolute(b) == 1 {
		return a * b
	}
	q, r := a/b, a%b
	switch {
	case absolute(r) <= absolute(b)/2:
		return q
	case r > 0 == (b > 0):
		return q + 1
	}
	return q - 1
}

func (el *wordElimination) reduceColumn(p *wordRow, col int) (alone, safe bool) {
	alone = true
	for i := range el.rows {
		row := &el.rows[i]
		if row == p || row.entries[col] == 0 {
			continue
		}
		q := nearestQuotient(row.entries[col], p.entries[col])
		if bits.Len64(absolute(q))+bits.Len64(p.mask) > safeBits || bits.Len64(row.mask) > safeBits {
			return false, false
		}
		row.subMul(q, p.entries)
		alone = alone && row.entries[col] == 0
	}
	return alone, true
}

// reduceRow takes the pivot out if it divides its row, and else leaves the remainders there.
func (el *wordElimination) reduceRow(p *wordRow, col int) {
	value := p.entries[col]
	for j, x := range p.entries {
		// The true remainder fits, so a product that wraps around does no harm.
		p.entries[j] = x - nearestQuotient(x, value)*value
	}
	p.measure()
	if p.least != 0 {
		p.entries[col] = value
		p.measure()
		el.mixed = true
		return
	}
	el.add(pivot[arith.Int]{col: el.names[col], value: arith.NewInt(value)})
	last := len(el.names) - 1
	el.names[col] = el.names[last]
	el.names = el.names[:last]
	for i := range el.rows {
		entries := el.rows[i].entries
		entries[col] = entries[last]
		el.rows[i].entries = entries[:last]
	}
}

// rest returns the rows that are left, in the first numbering of the columns.
func (el *wordElimination) rest(e euclid[arith.Int]) []linalg.Row[arith.Int] {
	rows := make([]linalg.Row[arith.Int], len(el.rows))
	var terms []term[arith.Int]
	for i, row := range el.rows {
		terms = terms[:0]
		for j, x := range row.entries {
			terms = append(terms, term[arith.Int]{el.names[j], arith.NewInt(x)})
		}
		rows[i] = e.sum(terms)
	}
	return rows
}
