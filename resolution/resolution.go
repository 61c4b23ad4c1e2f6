// Package resolution computes free resolutions of left modules, their Betti
// diagrams, and the homology of complexes.
//
// The k-th map of a resolution has a row for each generator of F_k and a column
// for each of F_(k-1), so the product of a map and the one before it is zero.
package resolution

import (
	"context"
	"fmt"

	"pbwkit/pbw"
	"pbwkit/pbw/module"
)

// Resolution is a free resolution ··· → F_1 → F_0 → M → 0, or its beginning.
type Resolution struct {
	module       *module.Module
	generators   []int                   // of the module, which are the basis of F_0
	exterior     *pbw.ExteriorResolution // or nil; its core is that basis instead
	maps         []pbw.Matrix
	complete     bool
	fromSchreyer bool
	gradings     []pbw.Grading // of F_0, F_1 and so on
	deferred     *deferred     // or nil; with it there are no maps, and just F_0 has its grading
}

// Module returns the module that is resolved.
func (r *Resolution) Module() *module.Module { return r.module }

// Length returns the number of maps.
func (r *Resolution) Length() int {
	if r.deferred != nil {
		return len(r.deferred.betti) - 1
	}
	return len(r.maps)
}

// IsComplete reports whether the last map is known to be injective.
func (r *Resolution) IsComplete() bool { return r.complete }

// Rank returns that of F_k, and 0 past the part that was computed.
func (r *Resolution) Rank(k int) int {
	switch {
	case k < 0 || k > r.Length():
		return 0
	case r.deferred != nil:
		return total(r.deferred.betti[k])
	case k == 0 && r.exterior != nil:
		return r.exterior.Core().Rows()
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
	case k > r.Length() && !r.complete:
		return pbw.Matrix{}, fmt.Errorf("only %d maps of the resolution were computed, so there is no map %d",
			r.Length(), k)
	case k < 1 || k > r.Length():
		return r.module.Algebra().Zero(r.Rank(k), r.Rank(k-1))
	}
	built, err := r.withMaps()
	if err != nil {
		return pbw.Matrix{}, err
	}
	return built.maps[k-1], nil
}

// Augmentation returns the matrix of F_0 → M. It picks some of the generators of M, or for [Exterior] the core.
func (r *Resolution) Augmentation() (pbw.Matrix, error) {
	if r.exterior != nil {
		return r.exterior.Core(), nil
	}
	return unitRows(r.module.Algebra(), r.module.Generators(), r.generators)
}

// unitRows returns some rows of an identity matrix.
func unitRows(r *pbw.Algebra, size int, positions []int) (pbw.Matrix, error) {
	units, err := r.Identity(size)
	if err != nil {
		return units, err
	}
	return units.SelectRows(positions...)
}

// Lift is the comparison theorem. It takes a complex of free modules
// ··· → P_1 → P_0 by its maps, the first being P_1 → P_0, and the matrix of a map
// P_0 → M that kills the image of P_1. It returns the matrices of P_k → F_k, from k = 0.
func (r *Resolution) Lift(ctx context.Context, start pbw.Matrix, maps []pbw.Matrix) ([]pbw.Matrix, error) {
	if err := r.Build(ctx); err != nil {
		return nil, err
	}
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
		images, err := d.Mul(ctx, lift)
		if err != nil {
			return nil, err
		}
		lift, err = pbw.Solve(ctx, own, images)
		if err != nil {
			return nil, err
		}
		lifts = append(lifts, lift)
	}
	return lifts, nil
}

// Grading returns that of F_k, under which the maps and the augmentation keep every weight.
func (r *Resolution) Grading(k int) pbw.Grading {
	switch {
	case k < 0 || k > r.Length():
		return r.module.Grading().Select()
	case k == 0:
		return r.gradings[0]
	}
	built, err := r.withMaps()
	if err != nil {
		return pbw.Grading{}
	}
	return built.gradings[k]
}

// Degrees returns those of the generators of F_k, if the module has any.
func (r *Resolution) Degrees(k int) (degrees []int, graded bool) {
	degrees, graded = r.Grading(k).Degrees()
	if len(degrees) == 0 {
		return nil, graded
	}
	return degrees, graded
}

// grade hands the grading of the module up the maps.
func (r *Resolution) grade() error {
	augmentation, err := r.Augmentation()
	if err != nil {
		return err
	}
	r.gradings = []pbw.Grading{r.module.Grading().Rows(augmentation)}
	for k, d := range r.maps {
		r.gradings = append(r.gradings, r.gradings[k].Rows(d))
	}
	return nil
}

// finished grades the maps, and verifies them if that is asked for.
func (r *Resolution) finished(ctx context.Context) (*Resolution, error) {
	if err := r.grade(); err != nil {
		return nil, err
	}
	if err := r.verify(ctx); err != nil {
		return nil, err
	}
	return r, nil
}
