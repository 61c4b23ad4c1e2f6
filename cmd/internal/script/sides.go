package script

import (
	"context"
	"errors"
	"fmt"
	"slices"

	"pbwkit/bimodule"
	"pbwkit/cmd/internal/value"
	"pbwkit/pbw"
	"pbwkit/pbw/module"
)

// A kernel, an image or a cokernel within a bimodule is made as a left module. It remembers where
// it lies, and takes its right action from there when a function needs one, if it is closed under it.

var errNoRightAction = errors.New("this is a left module and no bimodule, so it has no right action; " +
	"make it with bimodule(A) or bispan(A), or as a right module with rightcoker(A)")

// bimoduleOf returns m as a bimodule if it is known to be one, or nil.
func bimoduleOf(m value.Module) *bimodule.Bimodule {
	if m.Bimodule != nil {
		return m.Bimodule
	}
	b, _ := bimodule.FromModule(m.Module)
	return b
}

// withRightAction returns m as a bimodule, be it by inheritance.
func withRightAction(ctx context.Context, m value.Module) (value.Module, error) {
	switch {
	case bimoduleOf(m) != nil:
		return m, nil
	case m.Side() == value.Right:
		return m, errors.New("this is a right module and no bimodule; make one with bimodule(A) or bispan(A)")
	case m.Inherit == nil:
		return m, errNoRightAction
	}
	b, err := m.Inherit(ctx)
	if err != nil {
		return m, err
	}
	return fromBimodule(b), nil
}

// mayBeTwoSided reports whether a module over a noncommutative ring has a right action to hand on.
func mayBeTwoSided(m value.Module) bool { return m.Side() == value.Both || m.Inherit != nil }

// placement finds the elements and the divisor of [bimodule.Bimodule.Subquotient].
type placement func(ctx context.Context) (elements, divisor pbw.Matrix, err error)

// subquotientOf returns m, which lies in the direct sum of some modules.
func subquotientOf(m *module.Module, place placement, summands ...value.Module) value.Module {
	result := summands[0].Like(m)
	if slices.ContainsFunc(summands, func(summand value.Module) bool { return !mayBeTwoSided(summand) }) {
		return result
	}
	result.Inherit = value.Once(func(ctx context.Context) (*bimodule.Bimodule, error) {
		parent, err := inheritedSum(ctx, summands)
		if err != nil {
			return nil, err
		}
		elements, divisor, err := place(ctx)
		if err != nil {
			return nil, err
		}
		b, err := parent.Subquotient(ctx, m, elements, divisor)
		if err != nil {
			return nil, fmt.Errorf("this left module inherits no right action from its bimodule: %w", err)
		}
		return b, nil
	})
	return result
}

func inheritedSum(ctx context.Context, summands []value.Module) (*bimodule.Bimodule, error) {
	bimodules := make([]*bimodule.Bimodule, len(summands))
	for i, summand := range summands {
		both, err := withRightAction(ctx, summand)
		if err != nil {
			return nil, err
		}
		bimodules[i] = both.Bimodule
	}
	if len(bimodules) == 1 {
		return bimodules[0], nil
	}
	return bimodule.DirectSum(bimodules[0], bimodules[1:]...)
}

// modulo places a module on some elements, modulo others.
func modulo(elements, divisor pbw.Matrix) placement {
	return func(context.Context) (pbw.Matrix, pbw.Matrix, error) { return elements, divisor, nil }
}

// on places a submodule.
func on(elements pbw.Matrix) placement { return modulo(elements, must(elements.SelectRows())) }

// unmoved places a module that has the generators of its parent, and these relations.
func unmoved(m *module.Module) placement {
	return func(context.Context) (pbw.Matrix, pbw.Matrix, error) {
		identity, err := m.Algebra().Identity(m.Generators())
		return identity, m.Relations(), err
	}
}

// into returns a new injective map to a module that the script knows.
func into(to value.Module, f *module.Map) value.Map {
	return value.Map{Map: f, From: subquotientOf(f.Source(), on(f.Matrix()), to), To: to}
}

// fromFree returns a new map from a free module, which is a bimodule too if the target may be one.
func fromFree(to value.Module, f *module.Map) value.Map {
	free := to.Like(f.Source())
	if mayBeTwoSided(to) {
		both := must(bimodule.Free(to.Home, free.Generators())).WithGrading(free.Grading())
		free.Inherit = func(context.Context) (*bimodule.Bimodule, error) { return both, nil }
	}
	return value.Map{Map: f, From: free, To: to}
}

// sumOf returns the direct sum of some modules, given that of their left modules.
func sumOf(sum *module.Module, summands ...value.Module) value.Module {
	var bimodules []*bimodule.Bimodule
	for _, m := range summands {
		if m.Bimodule == nil {
			return subquotientOf(sum, unmoved(sum), summands...)
		}
		bimodules = append(bimodules, m.Bimodule)
	}
	return fromBimodule(must(bimodule.DirectSum(bimodules[0], bimodules[1:]...)))
}

// isRightLinear reports whether a map between two bimodules commutes with the right action.
func (e *evaluator) isRightLinear(f *module.Map, from, to *bimodule.Bimodule) bool {
	r := from.Algebra()
	for _, name := range slices.Concat(r.Variables(), r.Coefficients().Parameters()) {
		x := must(r.Var(name)).Matrix()
		actThenMap := must(must(from.Blocks(e.ctx, x)).Mul(e.ctx, f.Matrix()))
		mapThenAct := must(f.Matrix().Mul(e.ctx, must(to.Blocks(e.ctx, x))))
		if !must(pbw.Contains(e.ctx, to.Left().Relations(), must(actThenMap.Sub(mapThenAct)))) {
			return false
		}
	}
	return true
}

// onTheRight returns a map of bimodules as one of their right modules.
func (e *evaluator) onTheRight(f *module.Map, from, to *bimodule.Bimodule) *module.Map {
	if !e.isRightLinear(f, from, to) {
		refuse("the map is no map of bimodules: it does not commute with the right action")
	}
	source := must(from.Opposite(e.ctx)).Left()
	target := must(to.Opposite(e.ctx)).Left()
	generators := must(from.FromOpposite(e.ctx, must(source.Algebra().Identity(source.Generators()))))
	images := must(to.ToOpposite(e.ctx, must(generators.Mul(e.ctx, f.Matrix()))))
	return must(module.NewMap(e.ctx, source, target, images))
}

// asRight returns the i-th argument, a bimodule or a map of bimodules, on its right side.
func (c *call) asRight(i int) value.Value {
	a := c.argument(i)
	c.giveRightAction(&a)
	from, to := bimoduleOf(a.from), bimoduleOf(a.to)
	if a.Map == nil {
		return a.from.Like(must(from.Opposite(c.ctx)).Left())
	}
	f := c.onTheRight(a.Map, from, to)
	return value.Map{Map: f, From: a.from.Like(f.Source()), To: a.to.Like(f.Target())}
}
