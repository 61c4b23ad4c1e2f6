package sparse

import (
	"container/heap"
	"context"
	"slices"

	"pbwkit/pbw/internal/linalg"
	"pbwkit/pbw/internal/work"
)

// A pivot is an entry of a diagonal form.
type pivot[E any] struct {
	row, col uint32
	value    E
}

// An operation adds factor times one row, or column, to another.
type operation[E any] struct {
	to, from uint32
	factor   E
}

// outcome is the entries of a diagonal form.
type outcome[E any] struct {
	pivots []pivot[E]
	// plain counts the first pivots, up to which no basis element has changed but those of the pivots' columns.
	plain int
	mixed bool // a column has been changed by one that did not then get a pivot
}

func (o *outcome[E]) add(p pivot[E]) {
	o.pivots = append(o.pivots, p)
	if !o.mixed {
		o.plain = len(o.pivots)
	}
}

// diagonal is D = P·M·Q for invertible P and Q, where no two entries of D share a row or a column.
type diagonal[E any] struct {
	euclid[E]
	outcome[E]
	height, width  int
	rowOps, colOps []operation[E] // P and Q, if they were recorded
}

// elimination makes a matrix diagonal by Euclid's algorithm, which on a unit is Gauss's. It takes small
// pivots first, and among them those in short rows and columns (Markowitz).
type elimination[E any] struct {
	*diagonal[E]
	rows     []linalg.Row[E] // empty once they have their pivot
	holders  [][]uint32      // by column, the rows that have had an entry there
	queue    rowQueue
	versions []int // how often each row has changed
	record   record
	entries  int           // of all rows
	latest   linalg.Row[E] // the row with which the last step began
}

func (e euclid[E]) newElimination(rows []linalg.Row[E], width int) *elimination[E] {
	el := &elimination[E]{
		diagonal: &diagonal[E]{euclid: e, height: len(rows), width: width},
		rows:     make([]linalg.Row[E], len(rows)),
		holders:  make([][]uint32, width),
		versions: make([]int, len(rows)),
	}
	for i, row := range rows {
		el.replace(uint32(i), row)
	}
	return el
}

// A record says which of P and Q are kept.
type record struct{ rows, cols bool }

func (e euclid[E]) diagonalize(ctx context.Context, rows []linalg.Row[E], width int, keep record) *diagonal[E] {
	el := e.newElimination(rows, width)
	el.record = keep
	el.run(ctx)
	return el.diagonal
}

// eliminate finds only the entries of the diagonal form, and their columns.
func (e euclid[E]) eliminate(ctx context.Context, rows []linalg.Row[E], width int) outcome[E] {
	var found outcome[E]
	if e.eliminateUnits != nil && isDense(rows, width) {
		found, rows = e.eliminateUnits(ctx, rows, width)
	}
	el := e.newElimination(rows, width)
	el.outcome = found
	el.run(ctx)
	return el.outcome
}

func (el *elimination[E]) run(ctx context.Context) {
	if el.swollenBits > 0 && !(el.record.rows && el.record.cols) {
		el.runTamed(ctx)
		return
	}
	for el.step(ctx) {
	}
}

// step finds one more pivot, unless the rest is zero.
func (el *elimination[E]) step(ctx context.Context) bool {
	for el.queue.Len() > 0 {
		next := heap.Pop(&el.queue).(queuedRow)
		if next.version == el.versions[next.row] {
			el.latest = el.rows[next.row]
			el.isolate(ctx, el.bestEntry(next.row))
			return true
		}
	}
	return false
}

// isolate clears the column and the row of a pivot. Where a remainder stays, that becomes the pivot.
func (el *elimination[E]) isolate(ctx context.Context, p pivot[E]) {
	for {
		smaller, found := el.reduceColumn(ctx, p)
		if !found {
			smaller, found = el.reduceRow(p)
		}
		if !found {
			break
		}
		p = smaller
	}
	el.replace(p.row, linalg.Row[E]{})
	el.add(p)
}

// reduceColumn divides the other entries of the pivot's column by it, and returns the least remainder.
func (el *elimination[E]) reduceColumn(ctx context.Context, p pivot[E]) (least pivot[E], found bool) {
	divide := el.divider(p.value)
	holders := el.holders[p.col]
	slices.Sort(holders)
	kept := []uint32{p.row}
	for _, i := range slices.Compact(holders) {
		entry, holds := entryAt(el.rows[i], p.col)
		if !holds || i == p.row {
			continue
		}
		work.Check(ctx)
		q, r := divide(entry)
		if !el.ring.IsZero(q) {
			factor := el.ring.Neg(q)
			el.replace(i, el.addMul(el.rows[i], factor, el.rows[p.row]))
			if el.record.rows {
				el.rowOps = append(el.rowOps, operation[E]{i, p.row, factor})
			}
		}
		if el.ring.IsZero(r) {
			continue
		}
		kept = append(kept, i)
		if !found || el.size(r) < el.size(least.value) {
			least = pivot[E]{i, p.col, r}
			found = true
		}
	}
	el.holders[p.col] = kept
	return least, found
}

// reduceRow does the same in the row of a pivot that is alone in its column, so that no other row changes.
func (el *elimination[E]) reduceRow(p pivot[E]) (least pivot[E], found bool) {
	if !el.record.cols && el.isUnit(p.value) {
		return least, false
	}
	divide := el.divider(p.value)
	var rest linalg.Row[E]
	for k, col := range el.rows[p.row].Cols {
		if col == p.col {
			rest.Append(col, p.value)
			continue
		}
		q, r := divide(el.rows[p.row].Coefs[k])
		if el.record.cols && !el.ring.IsZero(q) {
			el.colOps = append(el.colOps, operation[E]{col, p.col, el.ring.Neg(q)})
		}
		if el.ring.IsZero(r) {
			continue
		}
		rest.Append(col, r)
		if !found || el.size(r) < el.size(least.value) {
			least = pivot[E]{p.row, col, r}
			found = true
		}
	}
	el.replace(p.row, rest)
	el.mixed = el.mixed || found
	return least, found
}

// bestEntry returns, of the least entries of a row, that whose column has the fewest holders.
func (el *elimination[E]) bestEntry(i uint32) pivot[E] {
	row := el.rows[i]
	best, bestSize := 0, el.size(row.Coefs[0])
	for k, col := range row.Cols {
		size := el.size(row.Coefs[k])
		if size < bestSize || size == bestSize && len(el.holders[col]) < len(el.holders[row.Cols[best]]) {
			best, bestSize = k, size
		}
	}
	return pivot[E]{i, row.Cols[best], row.Coefs[best]}
}

func (el *elimination[E]) replace(i uint32, row linalg.Row[E]) {
	old := el.rows[i].Cols
	el.rows[i] = row
	el.entries += row.Len() - len(old)
	el.versions[i]++
	if row.Len() == 0 {
		return
	}
	least := el.size(row.Coefs[0])
	for k, col := range row.Cols {
		for len(old) > 0 && old[0] < col {
			old = old[1:]
		}
		if len(old) == 0 || old[0] != col {
			el.holders[col] = append(el.holders[col], i)
		}
		if least > 1 {
			least = min(least, el.size(row.Coefs[k]))
		}
	}
	heap.Push(&el.queue, queuedRow{row: i, version: el.versions[i], least: least, length: el.length(row)})
}

type queuedRow struct {
	row                    uint32
	version, least, length int
}

// rowQueue is a heap of rows, by their least entry and then their length.
type rowQueue []queuedRow

func (q rowQueue) Len() int      { return len(q) }
func (q rowQueue) Swap(i, j int) { q[i], q[j] = q[j], q[i] }
func (q *rowQueue) Push(x any)   { *q = append(*q, x.(queuedRow)) }

func (q rowQueue) Less(i, j int) bool {
	if q[i].least != q[j].least {
		return q[i].least < q[j].least
	}
	return q[i].length < q[j].length
}

func (q *rowQueue) Pop() any {
	last := (*q)[len(*q)-1]
	*q = (*q)[:len(*q)-1]
	return last
}
