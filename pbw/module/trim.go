package module

import (
	"context"
	"errors"
	"slices"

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
	return New(relations, m.Grading()), nil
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
	if err != nil || a.Rows() < 2 || a.Rows() > readableRows {
		return a, err
	}
	return withoutConsequences(ctx, a)
}

// All the syzygies are worth their cost only for a presentation that is small enough to be read.
const (
	readableRows   = 16
	trimmingEffort = 20_000
)

// withoutConsequences drops every row that follows from the others, or none if that costs too much.
func withoutConsequences(ctx context.Context, a pbw.Matrix) (pbw.Matrix, error) {
	var fewer pbw.Matrix
	finished, err := pbw.Within(ctx, trimmingEffort, func(ctx context.Context) error {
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
	kept := cancelled.Cols()
	spare, err := spareColumns(ctx, cancelled.Rest())
	if err != nil {
		return a, err
	}
	for _, col := range slices.Backward(spare) {
		kept = slices.Delete(kept, col, col+1)
	}
	if len(kept) == a.Rows() {
		return a, nil // which knows its basis
	}
	return a.SelectRows(kept...)
}

// spareColumns eliminates each column of the syzygies whose entries generate 1, and returns their positions.
func spareColumns(ctx context.Context, syzygies pbw.Matrix) (spare []int, err error) {
	if possible, err := generatesOne(ctx, syzygies); !possible {
		return nil, err
	}
	columns := syzygies.Transpose()
	for col := range syzygies.Cols() {
		entries, err := columns.SelectRows(col)
		if err != nil {
			return nil, err
		}
		generates, err := generatesOne(ctx, entries)
		if err != nil {
			return nil, err
		}
		if !generates {
			continue
		}
		syzygies, err = eliminate(ctx, syzygies, entries.Transpose())
		if err != nil {
			return nil, err
		}
		columns = syzygies.Transpose()
		spare = append(spare, col)
	}
	return spare, nil
}

// generatesOne reports whether the entries of a generate the whole algebra as a left ideal.
func generatesOne(ctx context.Context, a pbw.Matrix) (bool, error) {
	var rows [][]pbw.Poly
	for i := range a.Rows() {
		for _, entry := range a.Row(i) {
			rows = append(rows, []pbw.Poly{entry})
		}
	}
	if len(rows) == 0 {
		return false, nil
	}
	ideal, err := a.Algebra().Matrix(rows)
	if err != nil {
		return false, err
	}
	return New(ideal, pbw.Grading{}).IsZero(ctx)
}

// eliminate takes a column of the syzygies in which some combination t has the entry 1. It
// replaces each syzygy s by s - s[column]·t, and these generate the syzygies that are 0 there.
func eliminate(ctx context.Context, syzygies, column pbw.Matrix) (pbw.Matrix, error) {
	one, err := syzygies.Algebra().Identity(1)
	if err != nil {
		return syzygies, err
	}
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
