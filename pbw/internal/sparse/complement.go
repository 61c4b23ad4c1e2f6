package sparse

import (
	"context"
	"slices"

	"pbwkit/pbw/internal/arith"
	"pbwkit/pbw/internal/linalg"
)

// complement is the Schur complement of a matching, on some of the other rows and columns. Its
// rows are those of the matrix, less the combination of matched rows that clears the matched columns.
type complement[E any] struct {
	matrix     *matrix[E]
	matched    []pair
	rows, cols []uint32
}

const (
	// A complement is lopsided when one side is this many times the other,
	lopsidedRatio = 4
	// and the side that the sweeps go by fills more than a few of them.
	fewRows = 64
)

func (s complement[E]) isEmpty() bool {
	return len(s.rows) == 0 || len(s.cols) == 0 || len(s.matrix.cols) == 0
}

func (s complement[E]) isTall() bool {
	return !s.isEmpty() && len(s.rows) > fewRows && len(s.rows) > lopsidedRatio*len(s.cols)
}

func (s complement[E]) isWide() bool {
	return len(s.rows) > fewRows && len(s.cols) > lopsidedRatio*len(s.rows)
}

func (s complement[E]) transposed() complement[E] {
	return complement[E]{matrix: s.matrix.transpose(), matched: mirrored(s.matched), rows: s.cols, cols: s.rows}
}

// A triangle is a complement without the pivots and entries that lie on no path from its rows to its columns.
// The pivots come first among the columns, in their order, and those of the complement follow.
type triangle[E any] struct {
	pivots []linalg.Row[E] // by column; empty where there is none
	offset int             // of the complement's columns
	rows   []linalg.Row[E]
}

// A sweeper computes complements. It belongs to one goroutine, and a triangle lasts until it makes the next.
type sweeper[E any] struct {
	ring   arith.Ring[E]
	solver *linalg.Solver[E]
	// quick, unless it is nil or returns false, replaces the rows of a triangle by their remainders.
	quick   func(ctx context.Context, t triangle[E]) bool
	reached []bool   // by column
	needed  []pair   // the pivots that the rows reach
	numbers []uint32 // by column: one more than its number in the triangle, or 0
	cols    []uint32
	coefs   []E
	pivots  []linalg.Row[E]
}

func newSweeper[E any](ring arith.Ring[E]) sweeper[E] {
	w := sweeper[E]{ring: ring, solver: linalg.Over(ring).NewSolver()}
	if integers, ok := any(&w).(*sweeper[arith.Int]); ok {
		residues, fits := wordResiduesOf(ring)
		if fits {
			integers.quick = residues.sweep
		} else if ring.Characteristic().Sign() == 0 {
			integers.quick = sweepWords
		}
	}
	return w
}

// triangle leaves spare columns at the end.
func (w *sweeper[E]) triangle(s complement[E], spare int) triangle[E] {
	entries := w.findNeeded(s)
	w.cols = resized(w.cols, entries)[:0]
	w.coefs = resized(w.coefs, entries)[:0]
	t := triangle[E]{offset: len(w.needed), rows: make([]linalg.Row[E], len(s.rows))}
	// linalg appends a column of its own.
	w.pivots = zeroed(w.pivots, t.offset+len(s.cols)+spare+1)
	t.pivots = w.pivots[:len(w.pivots)-1]
	w.numbers = zeroed(w.numbers, s.matrix.width)
	for j, col := range s.cols {
		w.numbers[col] = uint32(t.offset + j + 1)
	}
	for i, p := range slices.Backward(w.needed) {
		start := len(w.cols)
		w.cols = append(w.cols, uint32(i))
		w.coefs = append(w.coefs, s.matrix.coefs[s.matrix.position(p.row, p.col)])
		pivot := w.renumbered(start, s.matrix.row(p.row))
		if pivot.Len() > 1 {
			t.pivots[i] = pivot
			w.numbers[p.col] = uint32(i + 1)
		}
	}
	for i, row := range s.rows {
		t.rows[i] = w.renumbered(len(w.cols), s.matrix.row(row))
	}
	return t
}

// findNeeded returns a bound on the number of entries of the triangle.
func (w *sweeper[E]) findNeeded(s complement[E]) (entries int) {
	w.reached = zeroed(w.reached, s.matrix.width)
	w.needed = w.needed[:0]
	reached := w.reached
	reach := func(row uint32) {
		cols := s.matrix.columns(row)
		entries += len(cols) + 1
		for _, col := range cols {
			reached[col] = true
		}
	}
	for _, row := range s.rows {
		reach(row)
	}
	for _, p := range s.matched {
		if reached[p.col] {
			w.needed = append(w.needed, p)
			reach(p.row)
		}
	}
	return entries
}

// renumbered appends the entries of a row whose columns have a number, and returns all from start on.
func (w *sweeper[E]) renumbered(start int, row linalg.Row[E]) linalg.Row[E] {
	end := len(w.cols)
	cols, coefs := w.cols[:end+row.Len()], w.coefs[:end+row.Len()]
	for k, col := range row.Cols {
		number := w.numbers[col]
		cols[end] = number - 1
		coefs[end] = row.Coefs[k]
		if number != 0 {
			end++
		}
	}
	w.cols = cols[:end]
	w.coefs = coefs[:end]
	return linalg.Row[E]{Cols: cols[start:end:end], Coefs: coefs[start:end:end]}
}

// entries returns the rows of a complement, with its own columns numbered from zero and ascending.
func (w *sweeper[E]) entries(ctx context.Context, s complement[E]) []linalg.Row[E] {
	t := w.triangle(s, 0)
	if w.quick == nil || !w.quick(ctx, t) {
		t.normalize(w.ring)
		w.solver.NewTriangle(ctx, t.pivots).Reduce(t.rows, linalg.Remainder)
	}
	for _, row := range t.rows {
		for k := range row.Cols {
			row.Cols[k] -= uint32(t.offset)
		}
	}
	return t.rows
}

// normalize makes the pivots lead with 1, except over a field of fractions. They own their entries.
func (t triangle[E]) normalize(ring arith.Ring[E]) {
	one := ring.One()
	minusOne := ring.Neg(one)
	for _, pivot := range t.pivots[:t.offset] {
		if pivot.Len() == 0 || ring.Equal(pivot.Coefs[0], one) {
			continue
		}
		unit := minusOne
		if !ring.Equal(pivot.Coefs[0], minusOne) {
			unit = ring.Normalizer(pivot.Coefs)
		}
		for k, c := range pivot.Coefs {
			pivot.Coefs[k] = ring.Mul(unit, c)
		}
	}
}
