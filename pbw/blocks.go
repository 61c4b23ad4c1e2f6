package pbw

import (
	"slices"

	"pbwkit/pbw/internal/engine"
	"pbwkit/pbw/internal/fault"
)

// The operations that rearrange entries. Those that keep a span, or make one of
// blocks, pass on what is known of its Gröbner basis.

// Transpose returns the matrix with rows and columns exchanged. Over a
// noncommutative algebra it does not reverse products: see [Matrix.Opposite].
func (a Matrix) Transpose() Matrix {
	b := a.r.unchecked(len(a.rows), transposed(a.rows, a.cols))
	b.den = a.den
	return b
}

func transposed(rows []engine.Vec, cols int) []engine.Vec {
	columns := make([]engine.Vec, cols)
	for i, row := range rows {
		for _, entry := range row {
			columns[entry.Col] = append(columns[entry.Col], engine.Entry{Col: i, Poly: entry.Poly})
		}
	}
	return columns
}

// relabelled moves the entries to the columns that an increasing function gives, and drops those at -1.
func relabelled(rows []engine.Vec, place func(col int) int) []engine.Vec {
	moved := make([]engine.Vec, len(rows))
	for i, row := range rows {
		moved[i] = make(engine.Vec, 0, len(row))
		for _, entry := range row {
			if entry.Col = place(entry.Col); entry.Col >= 0 {
				moved[i] = append(moved[i], entry)
			}
		}
	}
	return moved
}

// shifted moves the entries to the right, or to the left and off the edge.
func shifted(rows []engine.Vec, by int) []engine.Vec {
	return relabelled(rows, func(col int) int { return col + by })
}

func pick[T any](items []T, positions []int) []T {
	picked := make([]T, len(positions))
	for k, i := range positions {
		if i < 0 || i >= len(items) {
			refuse("there is no row or column %d among %d, counting from 0", i, len(items))
		}
		picked[k] = items[i]
	}
	return picked
}

// SelectRows returns the rows at the given positions, counting from 0.
func (a Matrix) SelectRows(positions ...int) (b Matrix, err error) {
	defer fault.Catch(&err)
	a.r.check()
	return a.with(a.cols, pick(a.rows, positions)), nil
}

// SelectCols returns the columns at the given positions, counting from 0.
func (a Matrix) SelectCols(positions ...int) (b Matrix, err error) {
	b, err = a.Transpose().SelectRows(positions...)
	return b.Transpose(), err
}

// Stack returns the rows of all the matrices, which span the sum of their spans.
func Stack(first Matrix, others ...Matrix) (a Matrix, err error) {
	defer fault.Catch(&err)
	return first.stack(others...), nil
}

func (a Matrix) stack(others ...Matrix) Matrix {
	if a.r.own(others...); len(others) == 0 {
		return a
	}
	parts := a.r.alike(append([]Matrix{a}, others...)...)
	var rows []engine.Vec
	best := 0
	for k, part := range parts {
		a.checkWidth(part)
		if rows = append(rows, part.rows...); part.span.weight() > parts[best].span.weight() {
			best = k
		}
	}
	stacked := parts[0].with(a.cols, rows)
	if parts[best].span.weight() > 0 {
		known, rest := parts[best].generators()
		for k, part := range parts {
			if k != best {
				rest = append(slices.Clip(rest), part.rows...)
			}
		}
		stacked.span.hint(known, rest)
	}
	return stacked
}

func (a Matrix) checkWidth(b Matrix) {
	if a.r.own(b); a.cols != b.cols {
		refuse("the matrices must have the same number of columns, not %d and %d", a.cols, b.cols)
	}
}

// Augment returns the matrices side by side.
func Augment(first Matrix, others ...Matrix) (a Matrix, err error) {
	defer fault.Catch(&err)
	first.r.own(others...)
	var transposes []Matrix
	for _, b := range others {
		if len(b.rows) != len(first.rows) {
			refuse("the matrices must have the same number of rows, not %d and %d", len(first.rows), len(b.rows))
		}
		transposes = append(transposes, b.Transpose())
	}
	return first.Transpose().stack(transposes...).Transpose(), nil
}

// Diagonal returns the block diagonal matrix, which presents the direct sum of the cokernels.
func Diagonal(first Matrix, others ...Matrix) (a Matrix, err error) {
	defer fault.Catch(&err)
	first.r.own(others...)
	return first.r.diagonal(append([]Matrix{first}, others...)), nil
}

func (r *Algebra) diagonal(blocks []Matrix) Matrix {
	var rows, known, rest []engine.Vec
	a := r.matrix(0, nil)
	for _, block := range r.alike(blocks...) {
		checkShape(len(rows)+len(block.rows), a.cols+block.cols)
		k, g := block.generators()
		rows, known, rest = append(rows, shifted(block.rows, a.cols)...), append(known, shifted(k, a.cols)...), append(rest, shifted(g, a.cols)...)
		a.cols, a.den = a.cols+block.cols, block.den
	}
	a.rows = rows
	a.span.hint(known, rest)
	return a
}

// Repeat returns the Kronecker product I_n ⊗ a: n copies of a down the diagonal.
func (a Matrix) Repeat(n int) (b Matrix, err error) {
	defer fault.Catch(&err)
	a.r.check()
	checkShape(n, n)
	return a.r.diagonal(slices.Repeat([]Matrix{a}, n)), nil
}

// Spread returns the Kronecker product a ⊗ I_n: each entry g becomes the block g·I_n.
func (a Matrix) Spread(n int) (b Matrix, err error) {
	defer fault.Catch(&err)
	a.r.check()
	return a.spread(n), nil
}

func (a Matrix) spread(n int) Matrix {
	checkShape(n, n)
	checkShape(n*len(a.rows), n*a.cols)
	rows := make([]engine.Vec, n*len(a.rows))
	for k := range n {
		for i, row := range relabelled(a.rows, func(col int) int { return col*n + k }) {
			rows[i*n+k] = row
		}
	}
	return a.with(n*a.cols, rows)
}

// Reshape returns the same entries, read row by row, in rows of another length.
func (a Matrix) Reshape(rows, cols int) (b Matrix, err error) {
	defer fault.Catch(&err)
	a.r.check()
	if checkShape(rows, cols); rows*cols != len(a.rows)*a.cols {
		refuse("a matrix of size %s cannot be reshaped to %d×%d", a.shape(), rows, cols)
	}
	b = a.with(cols, make([]engine.Vec, rows))
	for i, row := range a.rows {
		for _, entry := range row {
			at := i*a.cols + entry.Col
			b.rows[at/cols] = append(b.rows[at/cols], engine.Entry{Col: at % cols, Poly: entry.Poly})
		}
	}
	return b, nil
}
