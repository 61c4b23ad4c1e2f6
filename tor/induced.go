package tor

import (
	"context"
	"errors"
	"fmt"

	"pbwkit/bimodule"
	"pbwkit/pbw"
	"pbwkit/pbw/module"
)

// Induced returns the map between two groups of one kind and degree that maps of
// their first and second arguments induce. A nil map is the identity. Each goes
// from the argument of from to that of to, except that Ext reverses the first.
// A map of bimodules must commute with the right action.
//
// With two nil maps it identifies two computations of one group, whose generators may differ: see [Bases].
func Induced(ctx context.Context, from, to *Group, first, second *module.Map) (*module.Map, error) {
	source, target, err := sitesOf(ctx, from, to)
	if err != nil {
		return nil, err
	}
	if from.degree != to.degree || !source.isKindOf(target) {
		return nil, errors.New("a map is induced only between groups of the same kind and degree")
	}
	maps := argumentMaps{first, second}
	if err := source.checkMaps(ctx, target, maps); err != nil {
		return nil, err
	}
	return mapOfCycles(ctx, source, target, func(cycles pbw.Matrix) (pbw.Matrix, error) {
		return source.carry(ctx, target.chainComplex, from.degree, maps, cycles)
	})
}

// mapOfCycles returns the map between two groups that a function on their cycles gives.
// That is called only if neither group is zero, so that no argument is, and no resolution has ended.
func mapOfCycles(ctx context.Context, from, to site, image transform) (*module.Map, error) {
	zero, err := eitherIsZero(ctx, from.module, to.module)
	if err != nil {
		return nil, err
	}
	if zero {
		return module.ZeroMap(from.module, to.module)
	}
	cycles, err := from.ownCycles(ctx)
	if err != nil {
		return nil, err
	}
	cycles, err = image(cycles)
	if err != nil {
		return nil, err
	}
	classes, err := to.classes(ctx, cycles)
	if err != nil {
		return nil, err
	}
	return module.NewMap(ctx, from.module, to.module, classes)
}

// eitherIsZero presents both modules.
func eitherIsZero(ctx context.Context, m, n *module.Module) (either bool, err error) {
	for _, each := range []*module.Module{m, n} {
		if err := each.Present(ctx); err != nil {
			return false, err
		}
		zero, err := each.IsZero(ctx)
		if err != nil {
			return false, err
		}
		either = either || zero
	}
	return either, nil
}

// checkMaps refuses maps that induce none between two groups of one kind.
func (s site) checkMaps(ctx context.Context, to site, maps argumentMaps) error {
	if err := checkWeights(ctx, s.weight, to.weight, maps[:]...); err != nil {
		return err
	}
	for place, f := range maps {
		source, target := s.operands[place], to.operands[place]
		if s.free.dual && Argument(place) == First {
			source, target = target, source
		}
		if err := source.checkMap(ctx, target, f); err != nil {
			return err
		}
		if f != nil || s.weight == nil {
			continue
		}
		if !sameWeights(source.module, target.module) {
			return errors.New("an argument has other weights in the two groups, so their parts of one weight differ")
		}
	}
	return nil
}

// checkMap checks the ends of f, which is the identity if it is nil, and that it respects any right action.
func (o operand) checkMap(ctx context.Context, to operand, f *module.Map) (err error) {
	if f == nil && o == to {
		return nil
	}
	if f == nil {
		f, err = module.Identity(o.module)
		if err != nil {
			return err
		}
	}
	for _, ends := range [][2]*module.Module{{f.Source(), o.module}, {f.Target(), to.module}} {
		same, err := ends[0].Equal(ctx, ends[1])
		if err != nil {
			return err
		}
		if !same {
			return errors.New("a map does not join the arguments of the two groups")
		}
	}
	if o.bimodule == nil || to.bimodule == nil {
		return nil
	}
	return checkRightLinear(ctx, o.bimodule, to.bimodule, f.Matrix())
}

func checkRightLinear(ctx context.Context, from, to *bimodule.Bimodule, f pbw.Matrix) error {
	generators, err := algebraGenerators(f.Algebra())
	if err != nil {
		return err
	}
	for _, x := range generators {
		before, err := from.Blocks(ctx, x.Matrix())
		if err != nil {
			return err
		}
		after, err := to.Blocks(ctx, x.Matrix())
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
		commutes, err := pbw.Contains(ctx, to.Left().Relations(), after)
		if err != nil {
			return err
		}
		if !commutes {
			return fmt.Errorf("the map is no map of bimodules: it does not commute with %s on the right", x)
		}
	}
	return nil
}

// checkWeights refuses maps that would take the part of one weight elsewhere.
func checkWeights(ctx context.Context, from, to *pbw.Weight, maps ...*module.Map) error {
	if from == nil && to == nil {
		return nil
	}
	if from == nil || to == nil || !from.Equal(*to) {
		return errors.New("a map is induced only between the parts of the same weight")
	}
	for _, f := range maps {
		if f == nil {
			continue
		}
		keeps, err := keepsWeights(ctx, f)
		if err != nil {
			return err
		}
		if !keeps {
			return errors.New("the map does not keep the weights, so it induces none on the part of one weight")
		}
	}
	return nil
}

func keepsWeights(ctx context.Context, f *module.Map) (bool, error) {
	images, err := pbw.Reduce(ctx, f.Matrix(), f.Target().Relations())
	if err != nil {
		return false, err
	}
	vectors, terms, err := images.Vectors()
	if err != nil || images.IsZero() {
		return err == nil, err
	}
	before, sourceIsGraded := f.Source().Grading().Weights()
	after, targetIsGraded := f.Target().Grading().Rows(terms).Weights()
	if !sourceIsGraded || !targetIsGraded {
		return false, nil
	}
	for i, w := range before {
		for term := range vectors.Row(i) {
			if !w.Equal(after[term]) {
				return false, nil
			}
		}
	}
	return true, nil
}
