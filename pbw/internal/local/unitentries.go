package local

import (
	"context"
	"slices"

	"pbwkit/pbw/internal/engine"
	"pbwkit/pbw/internal/linear"
)

// Cancellation is a matrix after Gaussian elimination on its unit entries.
type Cancellation struct {
	// Rest is the rows and columns without a pivot, which are at the positions Rows and Cols.
	Rest       Fractions
	Rows, Cols []int

	constants *linear.Cancellation
	further   *Fractions // takes the generators that the constants leave to those at Cols
}

// AfterConstants starts from an elimination on the constants of a matrix with a denominator.
func AfterConstants(c *linear.Cancellation, den engine.Poly) *Cancellation {
	return &Cancellation{Rest: Fractions{c.Rest, den}, Rows: slices.Clone(c.Rows), Cols: slices.Clone(c.Cols), constants: c}
}

// CancelUnits goes on from the constants to the other units, the shortest first.
func (l Ring) CancelUnits(ctx context.Context, a Fractions) *Cancellation {
	c := AfterConstants(a.CancelAllUnits(ctx), a.Den)
	for {
		row, pivot, found := l.shortestUnit(ctx, c.Rest.Rows)
		if !found {
			return c
		}
		c.eliminate(ctx, row, pivot)
	}
}

func (l Ring) shortestUnit(ctx context.Context, rows []engine.Vec) (row int, pivot engine.Entry, found bool) {
	units := l.AreUnits(ctx, engine.Entries(rows))
	for i := range rows {
		for _, entry := range rows[i] {
			if units[0] && (!found || entry.Len()*rows[i].Terms() < pivot.Len()*rows[row].Terms()) {
				row, pivot, found = i, entry, true
			}
			units = units[1:]
		}
	}
	return row, pivot, found
}

// eliminate does not divide: a row r becomes u·r - e·p, for a pivot u in row p.
func (c *Cancellation) eliminate(ctx context.Context, row int, pivot engine.Entry) {
	a, r := c.Rest.Matrix, c.Rest.Ring
	withoutPivot := func(col int) int {
		switch {
		case col == pivot.Col:
			return -1
		case col > pivot.Col:
			return col - 1
		}
		return col
	}
	// The generator in the pivot's column is minus the rest of its row, over the pivot.
	projection := r.Scalar(a.Cols, pivot.Poly).Rows
	projection[pivot.Col] = engine.Mapped(a.Rows[row:row+1], r.Negative)[0]
	step := Fractions{r.Entered(ctx, a.Cols-1, engine.Relabelled(projection, withoutPivot)), pivot.Poly}

	rest := engine.Relabelled(a.Rows, withoutPivot)
	for i, other := range a.Rows {
		if other.At(pivot.Col).Len() > 0 {
			rest[i] = a.Select(i).Times(ctx, step.Matrix).Rows[0]
		}
	}
	if c.further != nil {
		step = c.further.Product(ctx, step)
	}
	c.further = &step
	c.Rest = Fractions{Matrix: r.Matrix(a.Cols-1, slices.Delete(rest, row, row+1))}
	c.Rows = slices.Delete(c.Rows, row, row+1)
	c.Cols = slices.Delete(c.Cols, pivot.Col, pivot.Col+1)
}

// Project rewrites elements of the cokernel, given as rows, in the generators that remain.
func (c *Cancellation) Project(ctx context.Context, b Fractions) Fractions {
	b.Matrix = c.constants.Project(ctx, b.Matrix)
	if c.further == nil {
		return b
	}
	return b.Product(ctx, *c.further)
}
