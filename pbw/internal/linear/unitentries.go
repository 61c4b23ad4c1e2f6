package linear

import (
	"context"
	"slices"

	"pbwkit/pbw/internal/engine"
	"pbwkit/pbw/internal/strategy"
)

// Cancellation is a matrix after Gaussian elimination on its entries that are invertible coefficients.
type Cancellation struct {
	// Rest is the rows and columns without a pivot, which are at the positions Rows and Cols.
	Rest       Matrix
	Rows, Cols []int

	width  int
	pivots []engine.Pivot
}

// CancelUnits eliminates all units if the rows are homogeneous, and otherwise those that do not swell the matrix.
func (a Matrix) CancelUnits(ctx context.Context) *Cancellation {
	_, homogeneous := a.Ring.shifts(a.Cols, a.Rows)
	return a.cancel(ctx, strategy.MostTerms(engine.Terms(a.Rows), homogeneous && a.Ring.Graded))
}

// CancelAllUnits eliminates until no entry is an invertible coefficient.
func (a Matrix) CancelAllUnits(ctx context.Context) *Cancellation {
	return a.cancel(ctx, strategy.MostTerms(engine.Terms(a.Rows), true))
}

func (a Matrix) cancel(ctx context.Context, mostTerms int) *Cancellation {
	const gone = -1
	c := &Cancellation{Rest: a, Rows: UpTo(len(a.Rows)), Cols: UpTo(a.Cols), width: a.Cols}
	rows := a.Rows
	// Reducing modulo an ideal may bring new units to light.
	for hasConstant(rows) {
		rest, pivots := a.Ring.Engine.Cancel(ctx, rows, a.Cols, mostTerms)
		if len(pivots) == 0 {
			break
		}
		for _, p := range pivots {
			c.Rows[p.Row] = gone
			c.Cols[p.Column] = gone
		}
		c.pivots = append(c.pivots, pivots...)
		rows = a.Ring.Reduced(ctx, rest)
	}
	if len(c.pivots) == 0 {
		return c
	}
	isGone := func(i int) bool { return i == gone }
	c.Rows = slices.DeleteFunc(c.Rows, isGone)
	c.Cols = slices.DeleteFunc(c.Cols, isGone)
	c.Rest = a.Ring.Matrix(len(c.Cols), c.narrowed(Pick(rows, c.Rows)))
	return c
}

func hasConstant(rows []engine.Vec) bool {
	return slices.ContainsFunc(rows, func(row engine.Vec) bool {
		return slices.ContainsFunc(row, engine.Entry.IsConstant)
	})
}

func (c *Cancellation) narrowed(rows []engine.Vec) []engine.Vec {
	return engine.Relabelled(rows, func(col int) int {
		at, _ := slices.BinarySearch(c.Cols, col)
		return at
	})
}

// Project rewrites elements of the cokernel, given as rows, in the generators that remain.
func (c *Cancellation) Project(ctx context.Context, b Matrix) Matrix {
	r, rows := b.Ring, b.Rows
	switch {
	case len(c.Cols) == 0:
		rows = make([]engine.Vec, len(rows))
	case len(c.pivots) > 0 && !b.IsZero():
		rows = r.Reduced(ctx, c.narrowed(r.Engine.Project(ctx, c.pivots, rows, c.width)))
	}
	return r.Matrix(len(c.Cols), rows)
}
