// Package units is Gaussian elimination with the pivots that a ring allows:
// entries that are invertible constants. It shrinks presentations and
// resolutions, and over a field without variables it is sparse linear algebra.
package units

import (
	"container/heap"
	"slices"

	"pbwkit/pbw/internal/linalg"
	"pbwkit/pbw/internal/mono"
	"pbwkit/pbw/internal/product"
	"pbwkit/pbw/internal/work"
)

// Pivot is a row, as it stood when it was chosen, scaled to have 1 in its column.
// It has no entry in the column of an earlier pivot.
type Pivot[E any] struct {
	Row, Column int
	Entries     linalg.Row[E]
}

// Cancel subtracts left multiples of pivot rows from the others until no unit
// is left. It replaces the rows by what remains of them, and a pivot row by zero.
// Following Markowitz, it takes a shortest row and there the emptiest column.
// It passes over a pivot that threatens to take the matrix past mostTerms.
func Cancel[E any](space *product.Space[E], rows []linalg.Row[E], columns, mostTerms int) (pivots []Pivot[E]) {
	e := elimination[E]{Space: space, rows: rows, holders: make([][]int32, columns), load: make([]int, columns), count: make([]int32, columns)}
	for i, row := range rows {
		rows[i] = linalg.Row[E]{}
		e.replace(i, row)
	}
	for e.queue.Len() > 0 {
		next := heap.Pop(&e.queue).(candidate)
		if row := rows[next.row]; row.Len() == next.length {
			if column, inverse := e.bestUnit(row); column >= 0 && e.fill(row, column) <= max(0, mostTerms-e.terms) {
				pivot := Pivot[E]{next.row, column, space.Rows.Scale(inverse, row)}
				e.clear(pivot)
				pivots = append(pivots, pivot)
			}
		}
	}
	return pivots
}

type elimination[E any] struct {
	*product.Space[E]
	rows    []linalg.Row[E]
	holders [][]int32 // by column: the rows that have had an entry there
	load    []int     // by column: its terms
	count   []int32   // by column: scratch, zero between uses
	queue   queue
	terms   int
}

// fill estimates how many terms a pivot adds to the matrix.
func (e *elimination[E]) fill(row linalg.Row[E], column int) int {
	return (row.Len()-1)*(e.load[column]-1) - row.Len() - (e.load[column] - 1)
}

func (e *elimination[E]) replace(i int, row linalg.Row[E]) {
	old := e.rows[i]
	e.terms += row.Len() - old.Len()
	for _, t := range old.Cols {
		column := e.Table.Comp(t)
		e.load[column]--
		e.count[column] = 1
	}
	for _, t := range row.Cols {
		column := e.Table.Comp(t)
		if e.load[column]++; e.count[column] == 0 {
			e.count[column], e.holders[column] = 1, append(e.holders[column], int32(i))
		}
	}
	e.resetCounts(old)
	e.resetCounts(row)
	if e.rows[i] = row; row.Len() > 0 {
		heap.Push(&e.queue, candidate{i, row.Len()})
	}
}

func (e *elimination[E]) resetCounts(row linalg.Row[E]) {
	for _, t := range row.Cols {
		e.count[e.Table.Comp(t)] = 0
	}
}

// bestUnit returns the column of a unit entry of the row and its inverse, or -1.
func (e *elimination[E]) bestUnit(row linalg.Row[E]) (best int, inverse E) {
	defer e.resetCounts(row)
	for _, t := range row.Cols {
		e.count[e.Table.Comp(t)]++
	}
	best = -1
	for k, t := range row.Cols {
		column := int(e.Table.Comp(t))
		if e.count[column] != 1 || e.Table.Degree(t) != 0 ||
			best >= 0 && (e.load[column] > e.load[best] || e.load[column] == e.load[best] && column < best) {
			continue
		}
		if c, unit := e.Ring.Inv(row.Coefs[k]); unit {
			best, inverse = column, c
		}
	}
	return best, inverse
}

// clear empties the pivot's column.
func (e *elimination[E]) clear(pivot Pivot[E]) {
	e.replace(pivot.Row, linalg.Row[E]{})
	targets := slices.Compact(slices.Sorted(slices.Values(e.holders[pivot.Column])))
	multiples := &product.Multiples[E]{Row: pivot.Entries}
	updated := make([]*linalg.Row[E], len(targets))
	e.Each(len(targets), max(1, 4096/pivot.Entries.Len()), func(w *product.Worker[E], k int) {
		var entry linalg.Row[E]
		row := e.rows[targets[k]]
		for i, t := range row.Cols {
			if int(e.Table.Comp(t)) == pivot.Column {
				entry.Append(t, e.Ring.Neg(row.Coefs[i]))
			}
		}
		if entry.Len() > 0 {
			row = w.Apply(row, entry, func(int32) *product.Multiples[E] { return multiples })
			updated[k] = &row
		}
	})
	for k, row := range updated {
		if row != nil {
			e.replace(int(targets[k]), *row)
		}
	}
	e.holders[pivot.Column] = nil
	e.Trim()
}

// Project rewrites rows, modulo the pivot rows, in the columns without a pivot.
// It substitutes backwards, and only for the columns that the rows reach.
func Project[E any](space *product.Space[E], pivots []Pivot[E], rows []linalg.Row[E], columns int) {
	table, reached := space.Table, make([]bool, columns)
	reach := func(row linalg.Row[E]) {
		for _, t := range row.Cols {
			reached[table.Comp(t)] = true
		}
	}
	for _, row := range rows {
		reach(row)
	}
	images := make([]*product.Multiples[E], columns)
	for column := range images {
		images[column] = &product.Multiples[E]{Row: space.Term(table.WithComp(mono.One, int32(column)))}
	}
	for _, pivot := range pivots {
		if images[pivot.Column] = nil; reached[pivot.Column] {
			reach(pivot.Entries)
		}
	}
	image := func(column int32) *product.Multiples[E] { return images[column] }
	for _, pivot := range slices.Backward(pivots) {
		if reached[pivot.Column] {
			work.Check(space.Ctx)
			rest := space.Worker().Apply(linalg.Row[E]{}, pivot.Entries, image)
			images[pivot.Column] = &product.Multiples[E]{Row: space.Rows.Scale(space.Ring.Neg(space.Ring.One()), rest)}
		}
	}
	space.Each(len(rows), 16, func(w *product.Worker[E], i int) { rows[i] = w.Apply(linalg.Row[E]{}, rows[i], image) })
}

type candidate struct{ row, length int }

type queue []candidate

func (q queue) Len() int      { return len(q) }
func (q queue) Swap(i, j int) { q[i], q[j] = q[j], q[i] }
func (q *queue) Push(c any)   { *q = append(*q, c.(candidate)) }

func (q queue) Less(i, j int) bool {
	return q[i].length < q[j].length || q[i].length == q[j].length && q[i].row < q[j].row
}

func (q *queue) Pop() any {
	last := (*q)[len(*q)-1]
	*q = (*q)[:len(*q)-1]
	return last
}
