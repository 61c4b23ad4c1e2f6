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
)

// maxRank bounds the rows and the columns of a matrix.
const maxRank = 1 << 24

// Matrix is a list of rows over an algebra. They span a left submodule of the
// free module with a generator for each column. A matrix may have no rows or no
// columns. It remembers the Gröbner basis of its rows once that is computed.
type Matrix struct {
	r     *Algebra
	cols  int
	rows  []engine.Vec
	den   engine.Poly // of all entries, in a local ring; zero stands for 1
	order ModuleOrder
	span  *span
}

// matrix takes rows that are in normal form.
func (r *Algebra) matrix(cols int, rows []engine.Vec) Matrix {
	checkShape(len(rows), cols)
	return r.unchecked(cols, rows)
}

// unchecked is matrix for a shape that is known to be within the limits. It raises nothing.
func (r *Algebra) unchecked(cols int, rows []engine.Vec) Matrix {
	return Matrix{r: r, cols: cols, rows: rows, span: &span{}}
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
	if rows > maxRank || cols > maxRank {
		fault.Raise(fault.Limit("a matrix has at most %d rows and as many columns", maxRank))
	}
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
			if r.ownPolys(p); !p.IsZero() {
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
	sorted := slices.SortedFunc(slices.Values(entries), func(e, f Entry) int { return cmp.Or(e.Row-f.Row, e.Col-f.Col) })
	var places []Entry
	var values []Poly
	for _, e := range sorted {
		if r.ownPolys(e.Value); e.Row < 0 || e.Row >= rows || e.Col < 0 || e.Col >= cols {
			refuse("a matrix of size %s has no entry (%d, %d), counting from 0", a.shape(), e.Row, e.Col)
		}
		if last := len(places) - 1; last >= 0 && places[last].Row == e.Row && places[last].Col == e.Col {
			values[last] = r.sum([]Poly{values[last], e.Value})
		} else {
			places, values = append(places, e), append(values, e.Value)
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
	one, rows := r.poly(r.one()).num, make([]engine.Vec, n)
	for i := range rows {
		rows[i] = engine.Single(i, one)
	}
	return r.matrix(n, rows)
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

// IsZero reports whether every entry is, in the sense of [Poly.IsZero].
func (a Matrix) IsZero() bool { return allZero(a.rows) }

func allZero(rows []engine.Vec) bool {
	return !slices.ContainsFunc(rows, func(row engine.Vec) bool { return len(row) > 0 })
}

func nonzero(rows []engine.Vec) []engine.Vec {
	return slices.DeleteFunc(slices.Clone(rows), func(row engine.Vec) bool { return len(row) == 0 })
}

// Terms returns the number of terms of all entries.
func (a Matrix) Terms() (terms int) {
	for _, row := range a.rows {
		terms += termsOf(row)
	}
	return terms
}

func termsOf(row engine.Vec) (terms int) {
	for _, entry := range row {
		terms += entry.Len()
	}
	return terms
}

// String returns the matrix on one line, a single column as a flat list.
// [Algebra.ParseMatrix] reads it back, unless it has no rows to tell its width.
func (a Matrix) String() string {
	rows := make([]string, len(a.rows))
	for i := range rows {
		entries := make([]string, a.cols)
		for j := range entries {
			entries[j] = a.At(i, j).String()
		}
		if rows[i] = strings.Join(entries, ", "); a.cols != 1 {
			rows[i] = "[" + rows[i] + "]"
		}
	}
	return "[" + strings.Join(rows, ", ") + "]"
}

func (a Matrix) shape() string { return fmt.Sprintf("%d×%d", len(a.rows), a.cols) }

// mapped applies f to every nonzero entry.
func mapped(rows []engine.Vec, f func(engine.Poly) engine.Poly) []engine.Vec {
	images := make([]engine.Vec, len(rows))
	for i, row := range rows {
		for _, entry := range row {
			if p := f(entry.Poly); p.Len() > 0 {
				images[i] = append(images[i], engine.Entry{Col: entry.Col, Poly: p})
			}
		}
	}
	return images
}

// entries lists the nonzero entries, row by row.
func entries(rows []engine.Vec) (polys []engine.Poly) {
	for _, row := range rows {
		for _, entry := range row {
			polys = append(polys, entry.Poly)
		}
	}
	return polys
}

func column(polys []engine.Poly) []engine.Vec {
	rows := make([]engine.Vec, len(polys))
	for i, p := range polys {
		rows[i] = engine.Single(0, p)
	}
	return rows
}
