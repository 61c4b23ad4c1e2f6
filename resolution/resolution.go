// Package resolution computes free resolutions of left modules, their Betti
// diagrams, and the homology of complexes.
//
// The k-th map of a resolution has a row for each generator of F_k and a column
// for each of F_(k-1), so the product of a map and the one before it is zero.
package resolution

import (
	"context"
	"fmt"
	"slices"

	"pbwkit/pbw"
	"pbwkit/pbw/module"
)

// Resolution is a free resolution ··· → F_1 → F_0 → M → 0, or its beginning.
type Resolution struct {
	module     *module.Module
	generators []int // of the module, which are the basis of F_0
	maps       []pbw.Matrix
	complete   bool
}

// Resolve returns the first maps of a free resolution, at most length of them.
// It is minimal if the module is graded over a field, or the ring is local.
// Otherwise its length need not be the projective dimension.
func Resolve(ctx context.Context, m *module.Module, length int) (*Resolution, error) {
	if length < 0 {
		return nil, fmt.Errorf("a resolution cannot have %d maps", length)
	}
	presentation, err := pbw.CancelUnits(ctx, m.Relations())
	if err != nil {
		return nil, err
	}
	// The units of one more map show which generators of the last module are needed.
	wanted := min(length, 1<<30)
	if _, graded := m.Degrees(); graded {
		wanted++
	}
	maps, applies, err := pbw.SchreyerMaps(ctx, presentation.Rest(), wanted)
	if err == nil && !applies {
		wanted = length
		maps, err = iterate(ctx, presentation.Rest(), length)
	}
	if err != nil {
		return nil, err
	}
	r := &Resolution{m, presentation.Cols(), maps, len(maps) < wanted}
	if err := r.cancelUnits(ctx); err != nil {
		return nil, err
	}
	if len(r.maps) > length {
		r.maps, r.complete = r.maps[:length], false
	}
	return r, r.verify(ctx)
}

// Complete returns a finite free resolution. Over a PBW algebra whose
// coefficients are a domain there always is one. Elsewhere it fails unless one
// turns up within as many maps as the dimension of the ring allows.
func Complete(ctx context.Context, m *module.Module) (*Resolution, error) {
	if m.Algebra() == nil {
		return Resolve(ctx, m, 0)
	}
	most := len(m.Algebra().Variables()) + 2
	r, err := Resolve(ctx, m, most+1)
	if err == nil && !r.complete {
		return nil, fmt.Errorf("the resolution has not ended after %d maps and may never end; say how many maps are wanted", most)
	}
	return r, err
}

// iterate takes syzygies of syzygies, which needs nothing but a computable ring.
func iterate(ctx context.Context, a pbw.Matrix, length int) (maps []pbw.Matrix, err error) {
	for len(maps) < length {
		if len(maps) > 0 {
			if a, err = pbw.Syzygies(ctx, a); err != nil {
				return nil, err
			}
		}
		if a, err = a.Trimmed(ctx); err != nil || a.Rows() == 0 {
			break
		}
		maps = append(maps, a)
	}
	return maps, err
}

// cancelUnits splits off the trivial summands R → R. A unit in a map removes a
// generator on each side of it: the next map loses a column, and the one before a row.
func (r *Resolution) cancelUnits(ctx context.Context) error {
	for k := range r.maps {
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
		r.maps, r.complete = r.maps[:end], true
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

func (r *Resolution) verify(ctx context.Context) error {
	if pbw.OptionsOf(ctx).Verify == nil {
		return nil
	}
	for k := 1; k < len(r.maps); k++ {
		free, err := module.Free(r.module.Algebra(), r.Rank(k-1))
		if err != nil {
			return err
		}
		if err := verifyZero(ctx, r.maps[k], r.maps[k-1], free, "consecutive maps of a resolution compose to zero"); err != nil {
			return err
		}
	}
	return nil
}

// Module returns the module that is resolved.
func (r *Resolution) Module() *module.Module { return r.module }

// Length returns the number of maps.
func (r *Resolution) Length() int { return len(r.maps) }

// IsComplete reports whether the last map is known to be injective.
func (r *Resolution) IsComplete() bool { return r.complete }

// Rank returns that of F_k, and 0 past the part that was computed.
func (r *Resolution) Rank(k int) int {
	switch {
	case k < 0 || k > len(r.maps):
		return 0
	case k == 0:
		return len(r.generators)
	}
	return r.maps[k-1].Rows()
}

// Ranks returns those of F_0, F_1 and so on, without a trailing zero.
func (r *Resolution) Ranks() []int {
	ranks := []int{}
	for k := 0; r.Rank(k) > 0; k++ {
		ranks = append(ranks, r.Rank(k))
	}
	return ranks
}

// Map returns the matrix of F_k → F_(k-1). It is empty for k <= 0 and past the
// end of a complete resolution, and an error past the end of any other.
func (r *Resolution) Map(k int) (pbw.Matrix, error) {
	switch {
	case k > len(r.maps) && !r.complete:
		return pbw.Matrix{}, fmt.Errorf("only %d maps of the resolution were computed, so there is no map %d", len(r.maps), k)
	case k < 1 || k > len(r.maps):
		return r.module.Algebra().Zero(r.Rank(k), r.Rank(k-1))
	}
	return r.maps[k-1], nil
}

// Augmentation returns the matrix of F_0 → M. It picks some of the generators of M.
func (r *Resolution) Augmentation() (pbw.Matrix, error) {
	units, err := r.module.Algebra().Identity(r.module.Generators())
	if err != nil {
		return units, err
	}
	return units.SelectRows(r.generators...)
}

// Lift is the comparison theorem. It takes a complex of free modules
// ··· → P_1 → P_0 by its maps, the first being P_1 → P_0, and the matrix of a map
// P_0 → M that kills the image of P_1. It returns the matrices of P_k → F_k, from k = 0.
func (r *Resolution) Lift(ctx context.Context, start pbw.Matrix, maps []pbw.Matrix) ([]pbw.Matrix, error) {
	augmentation, err := r.Augmentation()
	if err != nil {
		return nil, err
	}
	lift, err := pbw.Solve(ctx, augmentation, start, r.module.Relations())
	if err != nil {
		return nil, err
	}
	lifts := []pbw.Matrix{lift}
	for k, d := range maps {
		own, err := r.Map(k + 1)
		if err != nil {
			return nil, err
		}
		if lift, err = d.Mul(ctx, lift); err != nil {
			return nil, err
		}
		if lift, err = pbw.Solve(ctx, own, lift); err != nil {
			return nil, err
		}
		lifts = append(lifts, lift)
	}
	return lifts, nil
}

// Degrees returns those of the generators of F_k, if the module is graded.
func (r *Resolution) Degrees(k int) (degrees []int, graded bool) {
	if degrees, graded = r.module.Degrees(); !graded || r.Rank(k) == 0 {
		return nil, graded
	}
	degrees = picked(degrees, r.generators)
	for i := 0; i < k && graded; i++ {
		degrees, graded = r.maps[i].RowDegrees(degrees)
	}
	return degrees, graded
}
