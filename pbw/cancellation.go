package pbw

import (
	"context"
	"slices"

	"pbwkit/pbw/internal/fault"
	"pbwkit/pbw/internal/local"
)

// Cancellation is a matrix after Gaussian elimination on its unit entries. Each
// pivot expresses one generator of the cokernel by the others, so the rest
// presents the same module on fewer generators.
type Cancellation struct {
	shape  Matrix // the algebra and the width of the original
	result local.Cancellation
}

// CancelUnits eliminates until no entry is an invertible coefficient or, in a
// local ring, until none is a unit. Only where rows are not homogeneous, over a
// ring that is not local, does it leave units whose elimination would swell the matrix.
func CancelUnits(ctx context.Context, a Matrix) (c *Cancellation, err error) {
	defer fault.Catch(&err)
	a.r.check()
	shape := Matrix{r: a.r, cols: a.cols}
	if a.r.IsLocal() {
		return &Cancellation{shape, *a.r.point().CancelUnits(ctx, a.fractions())}, nil
	}
	return &Cancellation{shape, *local.AfterConstants(a.numerators().CancelUnits(ctx), a.den)}, nil
}

// Rest returns the rows and columns without a pivot, after multiples of the
// pivot rows were subtracted. In a local ring the rows are also scaled by units.
func (c *Cancellation) Rest() Matrix { return c.shape.r.wrapFractions(c.result.Rest) }

// Rows returns the positions of the rows without a pivot.
func (c *Cancellation) Rows() []int { return slices.Clone(c.result.Rows) }

// Cols returns the positions of the columns without a pivot.
func (c *Cancellation) Cols() []int { return slices.Clone(c.result.Cols) }

// Project rewrites elements of the cokernel, given as rows, in the generators that remain.
func (c *Cancellation) Project(ctx context.Context, b Matrix) (image Matrix, err error) {
	defer fault.Catch(&err)
	c.shape.checkWidth(b)
	return b.r.wrapFractions(c.result.Project(ctx, b.fractions())), nil
}
