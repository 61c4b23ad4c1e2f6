package tor

import (
	"context"
	"errors"
	"fmt"

	"pbwkit/pbw"
	"pbwkit/pbw/module"
	"pbwkit/resolution"
)

// Induced returns the map between two groups of one kind and degree that maps of
// their first and second arguments induce. A nil map is the identity. Each goes
// from the argument of from to that of to, except that Ext reverses the first.
// A map of bimodules must commute with the right action.
func Induced(ctx context.Context, from, to *Group, first, second *module.Map) (*module.Map, error) {
	if from == nil || to == nil {
		return nil, errors.New("the group is nil")
	}
	f, g := from.functor, to.functor
	if from.degree != to.degree || f.dual != g.dual || (f.bimodule == nil) != (g.bimodule == nil) {
		return nil, errors.New("a map is induced only between groups of the same kind and degree")
	}
	if joinsByWeight(from, to) {
		return inducedByWeight(ctx, from, to, first, second)
	}
	if f.swapped != g.swapped {
		return nil, errors.New("a map is induced on these vector spaces " +
			"only if the same argument is finite-dimensional in both")
	}
	resolved, other := second, first
	if f.dual || f.swapped {
		resolved, other = first, second
	}
	cycles, err := from.Cycles(ctx)
	if err != nil {
		return nil, err
	}
	cycles, err = alongResolutions(ctx, from, to, resolved, cycles)
	if err != nil {
		return nil, err
	}
	res, err := to.Resolution(ctx)
	if err != nil {
		return nil, err
	}
	images, err := factorMap(ctx, f, g, other)
	if err != nil {
		return nil, err
	}
	images, err = images.Repeat(res.Rank(to.degree))
	if err != nil {
		return nil, err
	}
	cycles, err = cycles.Mul(ctx, images)
	if err != nil {
		return nil, err
	}
	segment, err := to.Segment(ctx)
	if err != nil {
		return nil, err
	}
	generators, err := to.Cycles(ctx)
	if err != nil {
		return nil, err
	}
	classes, err := pbw.Solve(ctx, generators, cycles, segment.In, segment.Middle.Relations())
	if err != nil {
		return nil, err
	}
	return module.NewMap(ctx, from.module, to.module, classes)
}

// matrixBetween returns that of f, or the identity for nil, after checking its ends.
func matrixBetween(ctx context.Context, f *module.Map, source, target *module.Module) (_ pbw.Matrix, err error) {
	if f == nil {
		f, err = module.Identity(source)
		if err != nil {
			return pbw.Matrix{}, err
		}
	}
	for _, ends := range [][2]*module.Module{{f.Source(), source}, {f.Target(), target}} {
		same, err := ends[0].Equal(ctx, ends[1])
		if err != nil {
			return pbw.Matrix{}, err
		}
		if !same {
			return pbw.Matrix{}, errors.New("a map does not join the arguments of the two groups")
		}
	}
	return f.Matrix(), nil
}

// alongResolutions moves cycles by the chain map that lifts f.
func alongResolutions(ctx context.Context, from, to *Group, f *module.Map, cycles pbw.Matrix) (pbw.Matrix, error) {
	source, err := from.Resolution(ctx)
	if err != nil {
		return cycles, err
	}
	target, err := to.Resolution(ctx)
	if err != nil {
		return cycles, err
	}
	lift, err := chainMap(ctx, source, target, f, from.degree, from.functor.dual)
	if err != nil {
		return lift, err
	}
	lift, err = from.functor.factor.blocks(ctx, lift)
	if err != nil {
		return lift, err
	}
	return cycles.Mul(ctx, lift)
}

// chainMap lifts f to degree k of two resolutions. If dual, f goes the other way, and the result joins the duals.
func chainMap(
	ctx context.Context, source, target *resolution.Resolution, f *module.Map, k int, dual bool,
) (pbw.Matrix, error) {
	if dual {
		source, target = target, source
	}
	start, err := matrixBetween(ctx, f, source.Module(), target.Module())
	if err != nil {
		return start, err
	}
	augmentation, err := source.Augmentation()
	if err != nil {
		return augmentation, err
	}
	start, err = augmentation.Mul(ctx, start)
	if err != nil {
		return start, err
	}
	maps := make([]pbw.Matrix, min(k, max(source.Length(), target.Length())+1))
	for j := range maps {
		maps[j], err = source.Map(j + 1)
		if err != nil {
			return start, err
		}
	}
	lifts, err := target.Lift(ctx, start, maps)
	if err != nil {
		return start, err
	}
	if dual {
		return dualize(ctx, lifts[len(maps)])
	}
	return lifts[len(maps)], nil
}

// factorMap returns the matrix of a map between the arguments that are
// not resolved, on the generators of their factors.
func factorMap(ctx context.Context, from, to *functor, f *module.Map) (pbw.Matrix, error) {
	matrix, err := matrixBetween(ctx, f, from.other, to.other)
	if err != nil {
		return matrix, err
	}
	if from.bimodule != nil {
		if err := checkRightLinear(ctx, from, to, matrix); err != nil {
			return matrix, err
		}
	}
	relations := from.factor.relations()
	units, err := relations.Algebra().Identity(relations.Cols())
	if err != nil {
		return matrix, err
	}
	images, err := from.fromFactor(ctx, units)
	if err != nil {
		return images, err
	}
	images, err = images.Mul(ctx, matrix)
	if err != nil {
		return images, err
	}
	return to.toFactor(ctx, images)
}

func checkRightLinear(ctx context.Context, from, to *functor, f pbw.Matrix) error {
	generators, err := algebraGenerators(f.Algebra())
	if err != nil {
		return err
	}
	for _, x := range generators {
		before, err := from.bimodule.Blocks(ctx, x.Matrix())
		if err != nil {
			return err
		}
		after, err := to.bimodule.Blocks(ctx, x.Matrix())
		if err != nil {
			return err
		}
		before, err = before.Mul(ctx, f)
		if err != nil {
			return err
		}
		after, err = f.Mul(ctx, after)
		if err != nil {
			return err
		}
		after, err = after.Sub(before)
		if err != nil {
			return err
		}
		commutes, err := pbw.Contains(ctx, to.other.Relations(), after)
		if err != nil {
			return err
		}
		if !commutes {
			return fmt.Errorf("the map is no map of bimodules: it does not commute with %s on the right", x)
		}
	}
	return nil
}
