package linear

import (
	"context"
	"slices"

	"pbwkit/pbw/internal/engine"
	"pbwkit/pbw/internal/fault"
)

// MaxRank bounds the rows and the columns of a matrix.
const MaxRank = 1 << 24

// Matrix is a list of rows in normal form, with what is known of their span.
// The operations that keep a span, or make one of blocks, pass that on.
type Matrix struct {
	Ring *Ring
	Cols int
	Rows []engine.Vec
	Span *Span
}

// CheckRank raises a fault unless a matrix may be so large.
func CheckRank(rows, cols int) {
	if rows > MaxRank || cols > MaxRank {
		fault.Raise(fault.Limit("a matrix has at most %d rows and as many columns", MaxRank))
	}
}

// Matrix takes rows that are in normal form.
func (r *Ring) Matrix(cols int, rows []engine.Vec) Matrix {
	CheckRank(len(rows), cols)
	return Matrix{r, cols, rows, &Span{}}
}

// Entered takes rows over the PBW algebra.
func (r *Ring) Entered(ctx context.Context, cols int, rows []engine.Vec) Matrix {
	return r.Matrix(cols, r.Reduced(ctx, rows))
}

// Scalar returns the n×n matrix with p down its diagonal.
func (r *Ring) Scalar(n int, p engine.Poly) Matrix {
	CheckRank(n, n)
	rows := make([]engine.Vec, n)
	for i := range rows {
		rows[i] = engine.Single(i, p)
	}
	return r.Matrix(n, rows)
}

// Identity returns the n×n identity matrix.
func (r *Ring) Identity(ctx context.Context, n int) Matrix {
	return r.Scalar(n, r.NormalForm(ctx, r.One()))
}

// With returns other rows of the same width.
func (a Matrix) With(rows []engine.Vec) Matrix { return a.Ring.Matrix(a.Cols, rows) }

// Select returns the rows at the given positions.
func (a Matrix) Select(positions ...int) Matrix { return a.With(Pick(a.Rows, positions)) }

// IsZero reports whether every entry is.
func (a Matrix) IsZero() bool { return engine.AllZero(a.Rows) }

// Transpose exchanges rows and columns.
func (a Matrix) Transpose() Matrix {
	return a.Ring.Matrix(len(a.Rows), engine.Transposed(a.Rows, a.Cols))
}

// Times returns a·b.
func (a Matrix) Times(ctx context.Context, b Matrix) Matrix {
	return a.Ring.Entered(ctx, b.Cols, a.Ring.Engine.Mul(ctx, a.Rows, b.Rows))
}

// Plus returns a + b.
func (a Matrix) Plus(ctx context.Context, b Matrix) Matrix {
	rows := make([]engine.Vec, len(a.Rows))
	for i := range rows {
		rows[i] = a.Ring.rowSum(a.Rows[i], b.Rows[i])
	}
	if a.Ring.Coefficients.IsField() { // Only there are normal forms linear.
		return a.With(rows)
	}
	return a.Ring.Entered(ctx, a.Cols, rows)
}

// Minus returns a - b.
func (a Matrix) Minus(ctx context.Context, b Matrix) Matrix {
	return a.Plus(ctx, b.With(engine.Mapped(b.Rows, a.Ring.Negative)))
}

func (r *Ring) rowSum(u, v engine.Vec) (sum engine.Vec) {
	for len(u) > 0 && len(v) > 0 {
		switch {
		case u[0].Col < v[0].Col:
			sum = append(sum, u[0])
			u = u[1:]
		case u[0].Col > v[0].Col:
			sum = append(sum, v[0])
			v = v[1:]
		default:
			sum = append(sum, engine.Single(u[0].Col, r.Engine.Sum([]engine.Poly{u[0].Poly, v[0].Poly}))...)
			u, v = u[1:], v[1:]
		}
	}
	return slices.Concat(sum, u, v)
}

// Stack returns the rows of all the matrices. It starts from the largest basis that one of them knows.
func (a Matrix) Stack(others ...Matrix) Matrix {
	if len(others) == 0 {
		return a
	}
	parts := append([]Matrix{a}, others...)
	var rows []engine.Vec
	best := 0
	for k, part := range parts {
		rows = append(rows, part.Rows...)
		if part.Span.Weight() > parts[best].Span.Weight() {
			best = k
		}
	}
	stacked := a.With(rows)
	if parts[best].Span.Weight() == 0 {
		return stacked
	}
	hint := parts[best].best()
	hint.rest = slices.Clip(hint.rest)
	for k, part := range parts {
		if k != best {
			hint.rest = append(hint.rest, part.Rows...)
		}
	}
	stacked.Span.hint = &hint
	return stacked
}

// Diagonal returns the block diagonal matrix.
func (r *Ring) Diagonal(blocks []Matrix) Matrix {
	var rows []engine.Vec
	hint := generators{standing: beyondDoubt}
	cols := 0
	for _, block := range blocks {
		CheckRank(len(rows)+len(block.Rows), cols+block.Cols)
		part := block.best()
		rows = append(rows, engine.Shifted(block.Rows, cols)...)
		hint.known = append(hint.known, engine.Shifted(part.known, cols)...)
		hint.rest = append(hint.rest, engine.Shifted(part.rest, cols)...)
		hint.standing = hint.and(part.standing)
		cols += block.Cols
	}
	a := r.Matrix(cols, rows)
	a.Span.hint = &hint
	return a
}

// Repeat returns n copies of a down the diagonal.
func (a Matrix) Repeat(n int) Matrix { return a.Ring.Diagonal(slices.Repeat([]Matrix{a}, n)) }

// Pick returns the items at the given positions.
func Pick[T any](items []T, positions []int) []T {
	picked := make([]T, len(positions))
	for k, i := range positions {
		picked[k] = items[i]
	}
	return picked
}

// UpTo returns 0, 1, ..., n - 1.
func UpTo(n int) []int {
	numbers := make([]int, n)
	for i := range numbers {
		numbers[i] = i
	}
	return numbers
}
