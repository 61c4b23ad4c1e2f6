package resolution

import (
	"context"
	"slices"

	"pbwkit/pbw"
	"pbwkit/pbw/module"
)

// cancelUnits splits off the trivial summands R → R, from one map on. A unit in a map removes a
// generator on each side of it: the next map loses a column, and the one before a row.
func (r *Resolution) cancelUnits(ctx context.Context, first int) error {
	for k := first; k < len(r.maps); k++ {
		c, err := pbw.CancelUnits(ctx, r.maps[k])
		if err != nil {
			return err
		}
		r.maps[k] = c.Rest()
		if k > 0 {
			r.maps[k-1], err = r.maps[k-1].SelectRows(c.Cols()...)
		} else {
			r.generators = picked(r.generators, c.Cols())
		}
		if err == nil && k+1 < len(r.maps) {
			r.maps[k+1], err = r.maps[k+1].SelectCols(c.Rows()...)
		}
		if err != nil {
			return err
		}
	}
	if end := slices.IndexFunc(r.maps, pbw.Matrix.IsZero); end >= 0 {
		r.maps = r.maps[:end]
		r.complete = true
	}
	return nil
}

func picked(items, positions []int) []int {
	chosen := make([]int, len(positions))
	for k, i := range positions {
		chosen[k] = items[i]
	}
	return chosen
}

// truncate keeps at most length maps.
func (r *Resolution) truncate(length int) {
	if len(r.maps) > length {
		r.maps = r.maps[:length]
		r.complete = false
	}
}

// shrink cancels the units, keeps at most length maps, and leaves none of them a zero row.
func (r *Resolution) shrink(ctx context.Context, length int) error {
	if err := r.cancelUnits(ctx, 0); err != nil {
		return err
	}
	r.truncate(length)
	for k := 0; k < len(r.maps); k++ {
		if err := r.dropZeroRows(ctx, k); err != nil {
			return err
		}
		r.truncate(length)
	}
	return nil
}

// dropZeroRows removes the generators that r.maps[k] sends to zero, where no unit of the next map has.
//
// Such a generator e is the image of some u under the next map, which loses the column of e.
// Its kernel thereby gains the free summand R·u. So the map after it gains the row u, and
// the one after that a zero column.
func (r *Resolution) dropZeroRows(ctx context.Context, k int) error {
	zero, others := zeroRows(r.maps[k])
	if len(zero) == 0 {
		return nil
	}
	var err error
	r.maps[k], err = r.maps[k].SelectRows(others...)
	if err != nil || k+1 == len(r.maps) {
		return err
	}
	if k+2 < len(r.maps) || r.complete {
		if err := r.addPreimages(ctx, k+1, zero); err != nil {
			return err
		}
	}
	r.maps[k+1], err = r.maps[k+1].SelectCols(others...)
	if err != nil {
		return err
	}
	return r.cancelUnits(ctx, k+1)
}

// addPreimages gives the map after r.maps[k] a row for each of some generators in the image of r.maps[k].
func (r *Resolution) addPreimages(ctx context.Context, k int, generators []int) error {
	d := r.maps[k]
	units, err := unitRows(d.Algebra(), d.Cols(), generators)
	if err != nil {
		return err
	}
	preimages, err := pbw.Solve(ctx, d, units)
	if err != nil {
		return err
	}
	if k+1 == len(r.maps) {
		r.maps = append(r.maps, preimages)
		return nil
	}
	r.maps[k+1], err = pbw.Stack(r.maps[k+1], preimages)
	if err != nil || k+2 == len(r.maps) {
		return err
	}
	padding, err := d.Algebra().Zero(0, len(generators))
	if err != nil {
		return err
	}
	r.maps[k+2], err = pbw.Diagonal(r.maps[k+2], padding)
	return err
}

// zeroRows returns the positions of the rows that are zero, and of the others.
func zeroRows(a pbw.Matrix) (zero, others []int) {
	for i := range a.Rows() {
		isZero := true
		for range a.Row(i) {
			isZero = false
			break
		}
		if isZero {
			zero = append(zero, i)
		} else {
			others = append(others, i)
		}
	}
	return zero, others
}

// trimLast drops the rows of the last map that cancellation has made spare. In
// any other map they show as units of the next.
func (r *Resolution) trimLast(ctx context.Context) (err error) {
	if last := len(r.maps) - 1; last >= 0 && !r.complete {
		r.maps[last], err = trimmed(ctx, r.maps[last])
	}
	return err
}

func trimmed(ctx context.Context, a pbw.Matrix) (pbw.Matrix, error) {
	m, err := module.New(a, pbw.Grading{}).Trim(ctx)
	return m.Relations(), err
}
