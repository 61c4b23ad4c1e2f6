package pbw

import (
	"context"
	"math"
	"slices"

	"pbwkit/pbw/internal/engine"
	"pbwkit/pbw/internal/fault"
)

// Cancellation is a matrix after Gaussian elimination on its unit entries. Each
// pivot expresses one generator of the cokernel by the others, so the rest
// presents the same module on fewer generators.
type Cancellation struct {
	width      int
	rest       Matrix
	rows, cols []int
	pivots     []engine.Pivot
	survivors  []int   // the columns that the pivots leave
	further    *Matrix // in a local ring: takes the survivors to cols
}

// CancelUnits eliminates until no entry is an invertible coefficient or, in a
// local ring, until none is a unit. Only where rows are not homogeneous, over a
// ring that is not local, does it leave units whose elimination would swell the matrix.
func CancelUnits(ctx context.Context, a Matrix) (c *Cancellation, err error) {
	defer fault.Catch(&err)
	a.r.check()
	if c = a.cancel(ctx); a.r.IsLocal() {
		c.cancelLocally(ctx)
	}
	return c, nil
}

func (a Matrix) cancel(ctx context.Context) *Cancellation {
	c := &Cancellation{width: a.cols, rest: a, rows: upTo(len(a.rows)), cols: upTo(a.cols)}
	// Reducing modulo an ideal may bring new units to light.
	for rows := a.rows; slices.ContainsFunc(entries(rows), engine.Poly.IsConstant); {
		rest, pivots := a.r.engine.Cancel(ctx, rows, a.cols, a.mostTerms())
		if len(pivots) == 0 {
			break
		}
		for _, p := range pivots {
			c.rows[p.Row], c.cols[p.Column] = -1, -1
		}
		rows, c.pivots = a.r.reduced(ctx, rest), append(c.pivots, pivots...)
		c.rest = a.with(a.cols, rows)
	}
	gone := func(i int) bool { return i < 0 }
	c.rows, c.cols = slices.DeleteFunc(c.rows, gone), slices.DeleteFunc(c.cols, gone)
	if c.survivors = c.cols; len(c.pivots) > 0 {
		c.rest = a.with(len(c.cols), c.narrowed(pick(c.rest.rows, c.rows)))
	}
	return c
}

// mostTerms bounds the swell. Without a grading, degrees add up at every pivot:
// a map of 13,000 terms in a resolution over U(sl3) reaches 1,500,000.
func (a Matrix) mostTerms() int {
	if _, graded := a.ColumnDegrees(); graded || a.r.IsLocal() {
		return math.MaxInt
	}
	return 2*a.Terms() + 2000
}

func (c *Cancellation) narrowed(rows []engine.Vec) []engine.Vec {
	return relabelled(rows, func(col int) int {
		at, _ := slices.BinarySearch(c.survivors, col)
		return at
	})
}

// Rest returns the rows and columns without a pivot, after multiples of the
// pivot rows were subtracted. In a local ring the rows are also scaled by units.
func (c *Cancellation) Rest() Matrix { return c.rest }

// Rows returns the positions of the rows without a pivot.
func (c *Cancellation) Rows() []int { return slices.Clone(c.rows) }

// Cols returns the positions of the columns without a pivot.
func (c *Cancellation) Cols() []int { return slices.Clone(c.cols) }

// Project rewrites elements of the cokernel, given as rows, in the generators that remain.
func (c *Cancellation) Project(ctx context.Context, b Matrix) (image Matrix, err error) {
	defer fault.Catch(&err)
	Matrix{r: c.rest.r, cols: c.width}.checkWidth(b)
	return c.project(ctx, b), nil
}

func (c *Cancellation) project(ctx context.Context, b Matrix) Matrix {
	rows := b.rows
	switch {
	case len(c.survivors) == 0:
		rows = make([]engine.Vec, len(rows))
	case len(c.pivots) > 0 && !b.IsZero():
		rows = b.r.reduced(ctx, c.narrowed(b.r.engine.Project(ctx, c.pivots, rows, c.width)))
	}
	if b = b.with(len(c.survivors), rows); c.further != nil {
		return b.times(ctx, *c.further)
	}
	return b
}
