package module

import (
	"context"
	"errors"

	"pbwkit/pbw"
)

// pbw.Trim drops a row that follows from those before it, in the order of their leading
// monomials. That leaves 2·x before x over ZZ, and over a quotient a multiple whose degree has
// fallen. A row follows from all the others exactly when some syzygy has the entry 1 in its
// column, so the syzygies show what is left to drop.

// Trim returns the same module on the same generators, without the relations that are found to
// follow from others. None that remains is zero or, over coefficients that are no field, a combination
// of the others with constant factors. None follows from the others at all if the
// relations are homogeneous and the coefficients a field, or the ring is local.
func (m *Module) Trim(ctx context.Context) (*Module, error) {
	relations, err := trimmed(ctx, m.Relations())
	if err != nil {
		return nil, err
	}
	return New(relations, m.grading), nil
}

func trimmed(ctx context.Context, a pbw.Matrix) (pbw.Matrix, error) {
	a, err := a.Trimmed(ctx)
	if err != nil || !mayHoldSpareRows(a) {
		return a, err
	}
	return withoutSpareRows(ctx, a)
}

// mayHoldSpareRows reports whether one row of a trimmed matrix can be a multiple of another. Over
// a PBW algebra with a field it would have been met later, and over a local ring Trim is minimal.
func mayHoldSpareRows(a pbw.Matrix) bool {
	r := a.Algebra()
	switch {
	case a.Rows() < 2 || r.IsLocal():
		return false
	case !r.Coefficients().IsField():
		return true
	}
	_, homogeneous := a.ColumnDegrees()
	return r.Ideal().Rows() > 0 && !homogeneous
}

func withoutSpareRows(ctx context.Context, a pbw.Matrix) (pbw.Matrix, error) {
	vectors, _, err := a.Vectors()
	if err != nil {
		return a, err
	}
	dependencies, err := pbw.Syzygies(ctx, vectors)
	if err != nil {
		return a, err
	}
	a, err = dropBySyzygies(ctx, a, dependencies)
	if err != nil || a.Rows() < 2 {
		return a, err
	}
	return withoutConsequences(ctx, a)
}

// trimmingEffort is what all the syzygies may cost. It covers a presentation that is small enough to be read.
const trimmingEffort = 50_000

// withoutConsequences drops every row that follows from the others, or none if that costs too much.
func withoutConsequences(ctx context.Context, a pbw.Matrix) (pbw.Matrix, error) {
	options := pbw.OptionsOf(ctx)
	options.Verify = nil // Checks would count as effort, and so change the result.
	var fewer pbw.Matrix
	finished, err := pbw.Within(pbw.WithOptions(ctx, options), trimmingEffort, func(ctx context.Context) error {
		syzygies, err := pbw.Syzygies(ctx, a)
		if err != nil {
			return err
		}
		fewer, err = dropBySyzygies(ctx, a, syzygies)
		return err
	})
	if errors.Is(err, pbw.ErrLimit) {
		return a, nil
	}
	if !finished {
		return a, err
	}
	return fewer, nil
}

// dropBySyzygies drops rows of a while a combination of the syzygies writes one in the others.
// Most such combinations are a single syzygy with a unit, and those go first and all together.
func dropBySyzygies(ctx context.Context, a, syzygies pbw.Matrix) (pbw.Matrix, error) {
	cancelled, err := pbw.CancelUnits(ctx, syzygies)
	if err != nil {
		return a, err
	}
	one, err := syzygies.Algebra().Identity(1)
	if err != nil {
		return a, err
	}
	var kept []int
	columns := cancelled.Rest().Transpose()
	for col, row := range cancelled.Cols() {
		entries, err := columns.SelectRows(col)
		if err != nil {
			return a, err
		}
		spare := false
		if !entries.IsZero() {
			spare, err = pbw.Contains(ctx, entries.Transpose(), one)
		}
		if spare {
			columns, err = eliminate(ctx, columns.Transpose(), entries.Transpose(), one)
			columns = columns.Transpose()
		} else {
			kept = append(kept, row)
		}
		if err != nil {
			return a, err
		}
	}
	if len(kept) == a.Rows() {
		return a, nil // which knows its basis
	}
	return a.SelectRows(kept...)
}

// eliminate takes a column of the syzygies in which some combination t has the entry 1. It
// replaces each syzygy s by s - s[column]·t, and these generate the syzygies that are 0 there.
func eliminate(ctx context.Context, syzygies, column, one pbw.Matrix) (pbw.Matrix, error) {
	combination, err := pbw.Solve(ctx, column, one)
	if err != nil {
		return syzygies, err
	}
	t, err := combination.Mul(ctx, syzygies)
	if err != nil {
		return syzygies, err
	}
	multiples, err := column.Mul(ctx, t)
	if err != nil {
		return syzygies, err
	}
	return syzygies.Sub(multiples)
}
