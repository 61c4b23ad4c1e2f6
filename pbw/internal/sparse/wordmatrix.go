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
	norms []float64 // their squared norms
	outcome[arith.Int]
}

// newWordElimination returns false unless all entries fit words.
func newWordElimination(rows []linalg.Row[arith.Int], width int) (*wordElimination, bool) {
	el := &wordElimination{names: upTo(width)}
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
		p, col := el.choose()
		var alone bool
		alone, safe = el.reduceColumn(p, col)
		if alone && safe {
			el.reduceRow(p, col)
		}
		el.rows = slices.DeleteFunc(el.rows, func(row wordRow) bool { return row.least == 0 })
	}
}

// choose returns, of the least entries, that for which the product of the norms of its row and its column is least.
// That bounds what the step adds to the other entries (Havas, Holt and Rees).
func (el *wordElimination) choose() (p *wordRow, col int) {
	least := uint64(math.MaxUint64)
	el.norms = zeroed(el.norms, len(el.names))
	for _, row := range el.rows {
		least = min(least, row.least)
		for j, x := range row.entries {
			el.norms[j] += float64(float64(x) * float64(x))
		}
	}
	best := math.Inf(1)
	for i, row := range el.rows {
		if row.least != least {
			continue
		}
		norm := 0.0
		for _, x := range row.entries {
			norm += float64(float64(x) * float64(x))
		}
		for j, x := range row.entries {
			if absolute(x) == least && norm*el.norms[j] < best {
				best = norm * el.norms[j]
				p = &el.rows[i]
				col = j
			}
		}
	}
	return p, col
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

// rest returns the rows that are left, with the given numbers for the columns.
func (el *wordElimination) rest(e euclid[arith.Int], names []uint32) []linalg.Row[arith.Int] {
	rows := make([]linalg.Row[arith.Int], len(el.rows))
	for i, row := range el.rows {
		rows[i] = sparseRow(e, names, row.entries)
	}
	return rows
}

// sparseRow takes an entry for each of the named columns.
func sparseRow[W int64 | uint64](e euclid[arith.Int], names []uint32, entries []W) linalg.Row[arith.Int] {
	var terms []term[arith.Int]
	for j, name := range names {
		if entries[j] != 0 {
			terms = append(terms, term[arith.Int]{name, arith.NewInt(int64(entries[j]))})
		}
	}
	return e.sum(terms)
}

// isDense reports whether a matrix is better held in words, each of which costs about a thirtieth of a sparse entry.
func isDense[E any](rows []linalg.Row[E], width int) bool {
	const sparsity = 32
	return int64(len(linalg.NonzeroAt(rows)))*int64(width) <= sparsity*int64(entriesOf(rows))
}
