package linalg

import (
	"context"
	"slices"

	"pbwkit/pbw/internal/work"
)

// Mode says what a reduction returns.
type Mode uint8

const (
	// Remainder is the row minus the combination of pivots that clears their columns.
	Remainder Mode = iota
	// Normalized is the remainder up to a unit, in the ring's working form.
	Normalized
	// withQuotients is for Divide.
	withQuotients
	// unitMultiple is the remainder up to any unit, for the rings that ask for it in upToUnit.
	unitMultiple
)

// A sweeper reduces a few rows at once in a dense accumulator, from the first
// column to the last. It belongs to one goroutine.
type sweeper[E any] interface {
	// reduce replaces each row by its reduction, with columns ascending.
	reduce(ctx context.Context, rows, pivots []Row[E], mode Mode)
	// extend reduces each row in turn to Normalized form, and makes it a pivot unless it is zero.
	extend(ctx context.Context, rows, pivots []Row[E])
}

// Solver keeps the accumulators of each thread from one matrix to the next.
type Solver[E any] struct {
	Arithmetic[E]
	sweepers []sweeper[E]
}

// NewSolver returns a solver, which serves one Triangle at a time.
func (a Arithmetic[E]) NewSolver() *Solver[E] { return &Solver[E]{Arithmetic: a} }

// Triangle is a set of pivots: at index c, the row that leads in column c with
// a unit and has its other entries in later columns, or an empty row.
type Triangle[E any] struct {
	*Solver[E]
	ctx     context.Context
	pivots  []Row[E] // with one spare column at the end
	threads int
}

// NewTriangle takes over the slice of pivots, which has an entry for every column.
func (s *Solver[E]) NewTriangle(ctx context.Context, pivots []Row[E]) *Triangle[E] {
	t := &Triangle[E]{s, ctx, append(pivots, Row[E]{}), work.From(ctx).Threads}
	for len(s.sweepers) < t.threads {
		s.sweepers = append(s.sweepers, s.kernels.newSweeper())
	}
	s.kernels.prepare(ctx, t.pivots, s.sweepers)
	return t
}

// Reduce replaces each row by its reduction, with columns ascending.
func (t *Triangle[E]) Reduce(rows []Row[E], mode Mode) {
	lanes := t.kernels.lanes()
	if lanes == 1 || len(rows) <= lanes {
		t.reduceBlocks(rows, mode)
		return
	}
	positions := byKinship(rows, t.pivots)
	arranged := make([]Row[E], len(rows))
	for k, i := range positions {
		arranged[k] = rows[i]
	}
	t.reduceBlocks(arranged, mode)
	for k, i := range positions {
		rows[i] = arranged[k]
	}
}

func (t *Triangle[E]) reduceBlocks(rows []Row[E], mode Mode) {
	lanes := t.kernels.lanes()
	work.Each(t.ctx, t.threads, (len(rows)+lanes-1)/lanes, 1, func(thread, block int) {
		t.sweepers[thread].reduce(t.ctx, rows[block*lanes:min((block+1)*lanes, len(rows))], t.pivots, mode)
	})
}

// Divide replaces each row by a unit multiple of its remainder, with in each pivot's column
// the value that the pivot cleared there. A last entry, past all columns, is that unit.
func (t *Triangle[E]) Divide(rows []Row[E], one E) {
	for i, row := range rows {
		rows[i] = Row[E]{slices.Clip(row.Cols), slices.Clip(row.Coefs)}
		rows[i].Append(uint32(t.Width()), one)
	}
	t.Reduce(rows, withQuotients)
}

// ReduceTails reduces all but the leading entry of each row, and normalizes it.
func (t *Triangle[E]) ReduceTails(rows []Row[E]) {
	leads := make([]uint32, len(rows))
	for i, row := range rows {
		leads[i] = row.Cols[0]
		rows[i].Cols = slices.Clone(row.Cols)
		rows[i].Cols[0] = uint32(len(t.pivots) - 1)
	}
	t.Reduce(rows, t.upToUnit())
	work.Each(t.ctx, t.threads, len(rows), 16, func(_, i int) {
		row, last := rows[i], rows[i].Len()-1
		rows[i] = t.Normalize(Row[E]{
			append(append(make([]uint32, 0, last+1), leads[i]), row.Cols[:last]...),
			append(append(make([]E, 0, last+1), row.Coefs[last]), row.Coefs[:last]...),
		})
	})
}

// An Eliminator does what [Eliminate] does, perhaps by another method.
type Eliminator[E any] func(t *Triangle[E], rows []Row[E]) (basis []Row[E], independent []int)

// Width returns the number of columns.
func (t *Triangle[E]) Width() int { return len(t.pivots) - 1 }

// Echelon returns, over a field, the reduced echelon form of the rows modulo
// the pivots, by ascending leading column. With it come the positions of the
// rows that are independent of the pivots and the rows before them. It uses up rows.
func (t *Triangle[E]) Echelon(rows []Row[E], eliminate Eliminator[E]) (basis []Row[E], independent []int) {
	t.Reduce(rows, t.upToUnit())
	origins := NonzeroAt(rows)
	rest := slices.DeleteFunc(rows, func(row Row[E]) bool { return row.Len() == 0 })
	columns := compact(rest, len(t.pivots))
	inner := t.NewTriangle(t.ctx, make([]Row[E], len(columns)))
	basis, independent = eliminate(inner, rest)
	for k, i := range independent {
		independent[k] = origins[i]
	}
	for _, row := range basis {
		for k, c := range row.Cols {
			row.Cols[k] = columns[c]
		}
	}
	return basis, independent
}

// Eliminate is [Triangle.Echelon] by Gaussian elimination, for a triangle that has no pivots yet.
func Eliminate[E any](t *Triangle[E], rows []Row[E]) (basis []Row[E], independent []int) {
	t.Extend(rows)
	return t.BackSubstitute(), NonzeroAt(rows)
}

// compact renumbers the columns that the rows use, in place, and returns their old numbers.
func compact[E any](rows []Row[E], width int) (columns []uint32) {
	number := make([]uint32, width)
	for _, row := range rows {
		for _, c := range row.Cols {
			number[c] = 1
		}
	}
	for c, used := range number {
		if used != 0 {
			number[c] = uint32(len(columns))
			columns = append(columns, uint32(c))
		}
	}
	for _, row := range rows {
		for k, c := range row.Cols {
			row.Cols[k] = number[c]
		}
	}
	return columns
}

// Wave is how many rows are reduced in parallel between two changes to the pivots.
// Where rows go one at a time, each is costly, and the waves are as short as can be.
func (t *Triangle[E]) Wave() int {
	if lanes := t.kernels.lanes(); lanes > 1 {
		return 2 * lanes * t.threads
	}
	return t.threads
}

// Extend replaces each row by its reduction, and makes that a pivot unless it is zero. Each
// is fully reduced by all before it, so the outcome does not depend on the number of threads.
func (t *Triangle[E]) Extend(rows []Row[E]) {
	for wave := range slices.Chunk(rows, t.Wave()) {
		if t.threads > 1 && len(wave) > t.kernels.lanes() {
			t.reduceBlocks(wave, Normalized)
		}
		for block := range slices.Chunk(wave, t.kernels.lanes()) {
			t.sweepers[0].extend(t.ctx, block, t.pivots)
		}
	}
}

// BackSubstitute reduces the pivots by each other, the last ones first, and returns them.
// They must have come from [Triangle.Extend].
func (t *Triangle[E]) BackSubstitute() []Row[E] {
	basis := slices.DeleteFunc(slices.Clone(t.pivots), func(row Row[E]) bool { return row.Len() == 0 })
	open := slices.DeleteFunc(slices.Clone(basis), func(row Row[E]) bool { return !meets(row.Tail(), t.pivots) })
	for end := len(open); end > 0; end -= t.Wave() {
		wave := open[max(0, end-t.Wave()):end]
		t.ReduceTails(wave)
		for _, row := range wave {
			t.pivots[row.Cols[0]] = row
		}
	}
	for i, row := range basis {
		basis[i] = t.pivots[row.Cols[0]]
	}
	return basis
}

// meets reports whether a row has an entry in the column of a pivot.
func meets[E any](row Row[E], pivots []Row[E]) bool {
	return slices.ContainsFunc(row.Cols, func(col uint32) bool { return pivots[col].Len() > 0 })
}
