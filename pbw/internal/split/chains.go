package split

import (
	"context"
	"slices"

	"pbwkit/pbw/internal/fault"
	"pbwkit/pbw/internal/linalg"
	"pbwkit/pbw/internal/sparse"
	"pbwkit/pbw/internal/split/wedge"
	"pbwkit/pbw/internal/work"
)

// layout numbers the chains of one degree in a block. They come in cells: a generator of F with a whole space of V.
type layout struct {
	spaces []int32 // of each cell
	starts []int32 // its first chain
	cells  []int32 // of each chain
}

func (l *layout) reset() {
	l.spaces = l.spaces[:0]
	l.starts = l.starts[:0]
	l.cells = l.cells[:0]
}

func (l *layout) addCell(space int32, dim int) {
	if len(l.cells)+dim > wedge.MostChains {
		fault.Raise(wedge.ErrChains)
	}
	cell := int32(len(l.spaces))
	l.spaces = append(l.spaces, space)
	l.starts = append(l.starts, int32(len(l.cells)))
	for range dim {
		l.cells = append(l.cells, cell)
	}
}

// relations repeats those of each space in its cells. The function gives them with places in a table of values.
func (l *layout) relations(ofSpace func(space int32) [][]sparse.Entry) (rows [][]sparse.Entry) {
	for cell, space := range l.spaces {
		for _, relation := range ofSpace(space) {
			rows = append(rows, appendMoved(nil, relation, l.starts[cell], 0))
		}
	}
	return rows
}

// appendMoved appends entries further to the right, and negated if sign is 1.
func appendMoved(row, entries []sparse.Entry, start, sign int32) []sparse.Entry {
	for _, entry := range entries {
		row = append(row, sparse.Entry{Col: start + entry.Col, Value: entry.Value ^ sign})
	}
	return row
}

// tabulate appends the coefficients of a row to a table of values, and returns the row with their places.
func tabulate[E any](values *[]E, row linalg.Row[E]) []sparse.Entry {
	entries := make([]sparse.Entry, row.Len())
	for k, col := range row.Cols {
		entries[k] = sparse.Entry{Col: int32(col), Value: int32(len(*values) + k)}
	}
	*values = append(*values, row.Coefs...)
	return entries
}

// opened is a block that is written out. Its terms are listed by ascending degree.
type opened[E any] struct {
	solver  *sparse.Solver[E]
	complex sparse.Complex
	// descends says that the complex starts from the highest degree.
	descends bool
	layouts  []*layout
	// generator returns the number in F of the generator of a cell.
	generator func(term int, cell int32) int
	// close gives the memory back for the next block.
	close func()
}

// written is a complex whose rows are all in memory.
type written struct {
	sizes     []int
	rows      [][][]sparse.Entry
	relations [][][]sparse.Entry
}

func (w *written) Terms() int                       { return len(w.sizes) }
func (w *written) Size(k int) int                   { return w.sizes[k] }
func (w *written) Relations(k int) [][]sparse.Entry { return w.relations[k] }

func (w *written) AppendRow(row []sparse.Entry, k, i int) []sparse.Entry {
	return append(row, w.rows[k][i]...)
}

// transposed returns the complex with every matrix transposed, and so the terms backwards. Each keeps its relations.
func transposed(ctx context.Context, c sparse.Complex) *written {
	w := &written{}
	for k := range c.Terms() {
		w.sizes = append(w.sizes, c.Size(k))
		w.relations = append(w.relations, c.Relations(k))
		if k > 0 {
			w.rows = append(w.rows, transposedMap(ctx, c, k-1))
		}
	}
	slices.Reverse(w.sizes)
	slices.Reverse(w.relations)
	slices.Reverse(w.rows)
	return w
}

func transposedMap(ctx context.Context, c sparse.Complex, k int) [][]sparse.Entry {
	work.Check(ctx)
	var entries []sparse.Entry
	ends := make([]int, c.Size(k))
	for i := range ends {
		entries = c.AppendRow(entries, k, i)
		ends[i] = len(entries)
	}
	lengths := make([]int, c.Size(k+1))
	for _, entry := range entries {
		lengths[entry.Col]++
	}
	storage := make([]sparse.Entry, len(entries))
	columns := make([][]sparse.Entry, len(lengths))
	for col, length := range lengths {
		columns[col] = storage[:0:length]
		storage = storage[length:]
	}
	start := 0
	for i, end := range ends {
		for _, entry := range entries[start:end] {
			columns[entry.Col] = append(columns[entry.Col], sparse.Entry{Col: int32(i), Value: entry.Value})
		}
		start = end
	}
	return columns
}
