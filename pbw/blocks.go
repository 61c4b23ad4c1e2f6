package pbw

import (
	"pbwkit/pbw/internal/engine"
	"pbwkit/pbw/internal/fault"
	"pbwkit/pbw/internal/linear"
)

// The operations that rearrange entries.

// Transpose returns the matrix with rows and columns exchanged. Over a
// noncommutative algebra it does not reverse products: see [Matrix.Opposite].
func (a Matrix) Transpose() Matrix {
	b := a.r.unchecked(len(a.rows), engine.Transposed(a.rows, a.cols))
	b.den = a.den
	return b
}

// SelectRows returns the rows at the given positions, counting from 0.
func (a Matrix) SelectRows(positions ...int) (b Matrix, err error) {
	defer fault.Catch(&err)
	a.r.check()
	for _, i := range positions {
		if i < 0 || i >= len(a.rows) {
			refuse("there is no row or column %d among %d, counting from 0", i, len(a.rows))
		}
	}
	return a.with(a.cols, linear.Pick(a.rows, positions)), nil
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
	a.r.own(others...)
	if len(others) == 0 {
		return a
	}
	for _, b := range others {
		a.checkWidth(b)
	}
	parts, den := a.r.alike(append([]Matrix{a}, others...)...)
	return a.r.wrapOver(parts[0].Stack(parts[1:]...), den)
}

func (a Matrix) checkWidth(b Matrix) {
	a.r.own(b)
	if a.cols != b.cols {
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
	r := first.r
	r.own(others...)
	blocks, den := r.alike(append([]Matrix{first}, others...)...)
	return r.wrapOver(r.ring().Diagonal(blocks), den), nil
}

// Repeat returns the Kronecker product I_n ⊗ a: n copies of a down the diagonal.
func (a Matrix) Repeat(n int) (b Matrix, err error) {
	defer fault.Catch(&err)
	a.r.check()
	checkShape(n, n)
	return a.r.wrapOver(a.numerators().Repeat(n), a.den), nil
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
		for i, row := range engine.Relabelled(a.rows, func(col int) int { return col*n + k }) {
			rows[i*n+k] = row
		}
	}
	return a.with(n*a.cols, rows)
}

// Reshape returns the same entries, read row by row, in rows of another length.
func (a Matrix) Reshape(rows, cols int) (b Matrix, err error) {
	defer fault.Catch(&err)
	a.r.check()
	checkShape(rows, cols)
	if rows*cols != len(a.rows)*a.cols {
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
