package pbw

import (
	"cmp"
	"context"
	"fmt"
	"iter"
	"slices"
	"strings"

	"pbwkit/pbw/internal/engine"
	"pbwkit/pbw/internal/fault"
	"pbwkit/pbw/internal/linear"
)

// maxRank bounds the rows and the columns of a matrix.
const maxRank = linear.MaxRank

// Matrix is a list of rows over an algebra. They span a left submodule of the
// free module with a generator for each column. A matrix may have no rows or no
// columns. It remembers the Gröbner basis of its rows once that is computed.
type Matrix struct {
	r    *Algebra
	cols int
	rows []engine.Vec
	den  engine.Poly // of all entries, in a local ring; zero stands for 1
	span *linear.Span
}

// matrix takes rows that are in normal form.
func (r *Algebra) matrix(cols int, rows []engine.Vec) Matrix {
	checkShape(len(rows), cols)
	return r.unchecked(cols, rows)
}

// unchecked is matrix for a shape that is known to be within the limits. It raises nothing.
func (r *Algebra) unchecked(cols int, rows []engine.Vec) Matrix {
	return Matrix{r: r, cols: cols, rows: rows, span: &linear.Span{}}
}

// entered takes rows over the ambient algebra.
func (r *Algebra) entered(ctx context.Context, cols int, rows []engine.Vec) Matrix {
	return r.matrix(cols, r.reduced(ctx, rows))
}

// with returns other rows over the same denominator.
func (a Matrix) with(cols int, rows []engine.Vec) Matrix {
	b := a.r.matrix(cols, rows)
	b.den = a.den
	return b
}

func checkShape(rows, cols int) {
	if rows < 0 || cols < 0 {
		refuse("a matrix cannot be %d×%d", rows, cols)
	}
	linear.CheckRank(rows, cols)
}

// Matrix returns the matrix with these rows, which must have one length. Without rows it has one column.
func (r *Algebra) Matrix(rows [][]Poly) (a Matrix, err error) {
	defer fault.Catch(&err)
	r.check()
	cols := 1
	var entries []Entry
	for i, row := range rows {
		if i == 0 {
			cols = len(row)
		} else if len(row) != cols {
			refuse("the rows are ragged: row 1 has %s, but row %d has %d", plural(cols, "entry", "entries"), i+1, len(row))
		}
		for j, p := range row {
			r.ownPolys(p)
			if !p.IsZero() {
				entries = append(entries, Entry{i, j, p})
			}
		}
	}
	return r.Sparse(len(rows), cols, entries)
}

// Entry is a value at a place in a matrix, counting from 0.
type Entry struct {
	Row, Col int
	Value    Poly
}

// Sparse returns the matrix with these entries and zeros elsewhere. Entries at the same place add up.
func (r *Algebra) Sparse(rows, cols int, entries []Entry) (a Matrix, err error) {
	defer fault.Catch(&err)
	a = must(r.Zero(rows, cols))
	byPlace := func(e, f Entry) int { return cmp.Or(e.Row-f.Row, e.Col-f.Col) }
	sorted := slices.SortedFunc(slices.Values(entries), byPlace)
	var places []Entry
	var values []Poly
	for _, e := range sorted {
		r.ownPolys(e.Value)
		if e.Row < 0 || e.Row >= rows || e.Col < 0 || e.Col >= cols {
			refuse("a matrix of size %s has no entry (%d, %d), counting from 0", a.shape(), e.Row, e.Col)
		}
		if last := len(places) - 1; last >= 0 && places[last].Row == e.Row && places[last].Col == e.Col {
			values[last] = r.sum([]Poly{values[last], e.Value})
		} else {
			places = append(places, e)
			values = append(values, e.Value)
		}
	}
	nums, den := r.overOneDenominator(values)
	for k, e := range places {
		a.rows[e.Row] = append(a.rows[e.Row], engine.Single(e.Col, nums[k])...)
	}
	a.den = den
	return a, nil
}

func plural(count int, one, many string) string {
	if count == 1 {
		return "1 " + one
	}
	return fmt.Sprintf("%d %s", count, many)
}

// Zero returns a zero matrix.
func (r *Algebra) Zero(rows, cols int) (a Matrix, err error) {
	defer fault.Catch(&err)
	r.check()
	checkShape(rows, cols)
	return r.matrix(cols, make([]engine.Vec, rows)), nil
}

// Identity returns the n×n identity matrix.
func (r *Algebra) Identity(n int) (a Matrix, err error) {
	defer fault.Catch(&err)
	r.check()
	return r.identity(n), nil
}

func (r *Algebra) identity(n int) Matrix {
	checkShape(n, n)
	return r.wrap(r.ring().Identity(context.Background(), n))
}

// Algebra returns the algebra of the entries.
func (a Matrix) Algebra() *Algebra { return a.r }

// Rows returns the number of rows.
func (a Matrix) Rows() int { return len(a.rows) }

// Cols returns the number of columns.
func (a Matrix) Cols() int { return a.cols }

// At returns an entry, counting from 0. Outside the matrix it is zero.
func (a Matrix) At(row, col int) Poly {
	if row < 0 || row >= len(a.rows) {
		return Poly{r: a.r}
	}
	return a.r.fraction(a.rows[row].At(col), a.den)
}

// Row yields the nonzero entries of a row with their columns, from the left.
func (a Matrix) Row(row int) iter.Seq2[int, Poly] {
	return func(yield func(int, Poly) bool) {
		if row < 0 || row >= len(a.rows) {
			return
		}
		for _, entry := range a.rows[row] {
			if !yield(entry.Col, Poly{a.r, entry.Poly, a.den}) {
				return
			}
		}
	}
}

// Numerators returns a matrix over a local ring without its common denominator,
// over the global ring. It returns any other matrix as it is.
func (a Matrix) Numerators() Matrix {
	if a.r != nil {
		a.r = a.r.global
		a.den = engine.Poly{}
	}
	return a
}

// IsZero reports whether every entry is, in the sense of [Poly.IsZero].
func (a Matrix) IsZero() bool { return engine.AllZero(a.rows) }

// Terms returns the number of terms of all entries.
func (a Matrix) Terms() (terms int) { return engine.Terms(a.rows) }

// String returns the matrix on one line, a single column as a flat list.
// [Algebra.ParseMatrix] reads it back, unless it has no rows to tell its width.
func (a Matrix) String() string {
	rows := make([]string, len(a.rows))
	for i := range rows {
		entries := make([]string, a.cols)
		for j := range entries {
			entries[j] = a.At(i, j).String()
		}
		rows[i] = strings.Join(entries, ", ")
		if a.cols != 1 {
			rows[i] = "[" + rows[i] + "]"
		}
	}
	return "[" + strings.Join(rows, ", ") + "]"
}

func (a Matrix) shape() string { return fmt.Sprintf("%d×%d", len(a.rows), a.cols) }
