package tor

import (
	"context"
	"errors"

	"pbwkit/pbw"
)

// A cocycle of degree i on a resolution F, with values in a module that F' resolves, lifts to maps
// F_(i+j) → F'_j that commute with the differentials, without a sign. For i = 0 that is the comparison theorem.

// eachLift visits the map F_(i+j) → F'_j of each cocycle, which is a row with an element for each generator of F_i.
func (p *pairing) eachLift(
	ctx context.Context, target *pairing, i, j int, cocycles pbw.Matrix, visit func(lift pbw.Matrix) error,
) error {
	count, width := cocycles.Rows(), target.resolved.Generators()
	rank := cocycles.Cols() / width
	if p.sharesExterior(target) {
		inCore, err := blockwise(cocycles, rank, width, func(elements pbw.Matrix) (pbw.Matrix, error) {
			return target.exterior.Coordinates(ctx, elements)
		})
		if err == nil {
			return p.eachExteriorLift(ctx, target, i, j, inCore, visit)
		}
		if !errors.Is(err, pbw.ErrNoSolution) {
			return err
		}
	}
	start, err := cocycles.Reshape(count*rank, width)
	if err != nil {
		return err
	}
	stacked, err := p.liftBySolving(ctx, target, i, j, start, count)
	if err != nil {
		return err
	}
	lifts, err := split(stacked, count)
	for k := 0; k < len(lifts) && err == nil; k++ {
		err = visit(lifts[k])
	}
	return err
}

func (p *pairing) eachExteriorLift(
	ctx context.Context, target *pairing, i, j int, cocycles pbw.Matrix, visit func(lift pbw.Matrix) error,
) error {
	for row := range cocycles.Rows() {
		cocycle, err := cocycles.SelectRows(row)
		if err != nil {
			return err
		}
		lift, err := p.exterior.Lift(ctx, target.exterior, i, j, cocycle)
		if err != nil {
			return err
		}
		if err := visit(lift); err != nil {
			return err
		}
	}
	return nil
}

// liftBySolving lifts so many cocycles at once. Their matrices come one below the other, and so do the lifts.
func (p *pairing) liftBySolving(
	ctx context.Context, target *pairing, i, j int, cocycles pbw.Matrix, count int,
) (pbw.Matrix, error) {
	maps := make([]pbw.Matrix, j)
	for step := range maps {
		d, err := p.differential(ctx, i+step+1)
		if err != nil {
			return d, err
		}
		maps[step], err = d.Repeat(count)
		if err != nil {
			return d, err
		}
	}
	res, err := target.resolution(ctx)
	if err != nil {
		return cocycles, err
	}
	lifts, err := res.Lift(ctx, cocycles, maps)
	if err != nil {
		return cocycles, err
	}
	return lifts[j], nil
}

// isCopyOf reports whether the identity lifts a map from F_0 up to degree k, since the two resolutions agree so far.
func (p *pairing) isCopyOf(ctx context.Context, q *pairing, k int, start pbw.Matrix) (bool, error) {
	augmentation, err := q.augmentation(ctx)
	if err != nil {
		return false, err
	}
	if same, err := start.Equal(ctx, augmentation); !same {
		return false, err
	}
	for j := 1; j <= k; j++ {
		own, err := p.differential(ctx, j)
		if err != nil {
			return false, err
		}
		other, err := q.differential(ctx, j)
		if err != nil {
			return false, err
		}
		if same, err := own.Equal(ctx, other); !same {
			return false, err
		}
	}
	return true, nil
}
