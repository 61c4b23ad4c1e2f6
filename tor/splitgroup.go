package tor

import (
	"context"
	"slices"
	"sync"

	"pbwkit/pbw"
	"pbwkit/pbw/module"
	"pbwkit/resolution"
)

// splitCall is what the groups of one call by weight share.
type splitCall struct {
	*pairing
	weight  *pbw.Weight
	functor *functor
	// shown is the pairing to whose resolution the cycles of a [Group] refer. It may resolve the other argument.
	shown *pairing

	mu    sync.Mutex
	lifts []pbw.Matrix // of the left action to a resolution of the first argument, once needed
}

// splitGroup is a group whose dimensions are known. Everything else is computed when it is asked for.
type splitGroup struct {
	*splitCall
	degree   int
	homology *pbw.SplitHomology
	module   *module.Module
	// Once the module is presented: its generators as classes, unless they are those of the homology.
	generators *pbw.Matrix
	// With those come the matrices of the variables on the generators of the homology.
	scalarActions []pbw.Matrix
}

func (w *byWeight) groups(ctx context.Context, p *pairing, shown *functor, degrees []int) ([]*Group, error) {
	homology, err := p.homology(ctx, w.weight, degrees)
	if err == nil && shown == nil {
		shown, err = p.spaceFunctor(ctx)
	}
	if err != nil {
		return nil, err
	}
	w.taken = p
	call := &splitCall{pairing: p, weight: w.weight, functor: shown, shown: p}
	if !p.dual && p.resolvesFirst != shown.swapped {
		call.shown = p.exchanged()
	}
	ring := p.resolved.Algebra().Scalars()
	if shown.bimodule != nil {
		ring = shown.factor.relations().Algebra()
	}
	groups := make([]*Group, len(degrees))
	for i, k := range degrees {
		relations, grading, err := homology[i].Outline()
		if err != nil {
			return nil, err
		}
		g := &splitGroup{splitCall: call, degree: k, homology: homology[i]}
		g.module = module.Defer(ctx, ring, relations, grading, g.present)
		groups[i] = &Group{functor: shown, degree: k, module: g.module, complex: g, split: g}
	}
	return groups, nil
}

func (g *splitGroup) resolution(ctx context.Context) (*resolution.Resolution, error) {
	return g.shown.resolution(ctx)
}

// ownCycles returns the generators of the module as chains of the complex that was computed.
func (g *splitGroup) ownCycles(ctx context.Context) (pbw.Matrix, error) {
	if err := g.module.Present(ctx); err != nil {
		return pbw.Matrix{}, err
	}
	cycles, err := g.homology.Cycles(ctx)
	if err != nil || g.generators == nil {
		return cycles, err
	}
	classes, err := cycles.Algebra().Import(ctx, *g.generators)
	if err != nil {
		return classes, err
	}
	return classes.Mul(ctx, cycles)
}

// cyclesFor returns them as chains for a pairing of the same arguments, which is the own one or resolves the other.
func (g *splitGroup) cyclesFor(ctx context.Context, p *pairing) (pbw.Matrix, error) {
	cycles, err := g.ownCycles(ctx)
	if err != nil || p == g.pairing {
		return cycles, err
	}
	return g.walk(ctx, p, g.degree, cycles)
}

func (g *splitGroup) cycles(ctx context.Context) (pbw.Matrix, error) {
	cycles, err := g.cyclesFor(ctx, g.shown)
	if err != nil {
		return cycles, err
	}
	width := g.shown.coefficients.Generators()
	count := cycles.Cols() / max(width, 1)
	if space, isSpace := g.functor.factor.(spaceFactor); isSpace {
		return blockwise(cycles, count, width, func(elements pbw.Matrix) (pbw.Matrix, error) {
			return space.space.Coordinates(ctx, elements)
		})
	}
	if g.functor.bimodule != nil && g.shown != g.pairing {
		return fromOpposite(ctx, g.functor.bimodule, cycles, count)
	}
	return cycles, nil
}

// fewRelations is how many are still trimmed where every variable acts as zero, and no generator can be spared.
const fewRelations = 100

// present gives the homology the action that the bimodule has on its other side, if there is one.
func (g *splitGroup) present(ctx context.Context) (*module.Module, error) {
	scalarRelations, grading, err := g.homology.Presentation(ctx)
	if err != nil || g.functor.bimodule == nil {
		return module.New(scalarRelations, grading), err
	}
	actions, err := g.actions(ctx, scalarRelations)
	if err != nil {
		return nil, err
	}
	r := g.module.Algebra()
	isTrivial := !slices.ContainsFunc(actions, func(a pbw.Matrix) bool { return !a.IsZero() })
	if isTrivial && scalarRelations.Cols()*len(actions) > fewRelations {
		relations, err := r.PresentOnAll(ctx, scalarRelations, actions)
		return module.New(relations, grading), err
	}
	relations, generators, err := r.Present(ctx, scalarRelations, actions)
	if err != nil {
		return nil, err
	}
	elements, err := r.Import(ctx, generators)
	if err != nil {
		return nil, err
	}
	iso, err := module.New(relations, grading.Rows(elements)).Prune(ctx)
	if err != nil {
		return nil, err
	}
	kept, err := generators.Algebra().Import(ctx, iso.Matrix())
	if err != nil {
		return nil, err
	}
	generators, err = kept.Mul(ctx, generators)
	g.generators = &generators
	g.scalarActions = actions
	return iso.Source(), err
}

// actions returns the matrix of each variable on the generators of the homology.
func (g *splitGroup) actions(ctx context.Context, scalarRelations pbw.Matrix) ([]pbw.Matrix, error) {
	variables, err := variableColumn(g.module.Algebra())
	if err != nil {
		return nil, err
	}
	size := scalarRelations.Cols()
	// The variables act through the bimodule, so they kill the homology if they kill that.
	relations := g.functor.factor.relations()
	if relations.Algebra().IsCommutative() {
		relations = g.coefficients.Relations()
	}
	images, err := variables.Spread(relations.Cols())
	if err != nil {
		return nil, err
	}
	killed, err := pbw.Contains(ctx, relations, images)
	if err != nil {
		return nil, err
	}
	if killed || size == 0 {
		zero, err := scalarRelations.Algebra().Zero(size, size)
		return slices.Repeat([]pbw.Matrix{zero}, variables.Rows()), err
	}
	cycles, err := g.homology.Cycles(ctx)
	if err != nil {
		return nil, err
	}
	moved := make([]pbw.Matrix, variables.Rows())
	for v := range moved {
		moved[v], err = g.act(ctx, variables.At(v, 0), v, cycles)
		if err != nil {
			return nil, err
		}
	}
	stacked, err := pbw.Stack(moved[0], moved[1:]...)
	if err != nil {
		return nil, err
	}
	classes, err := g.homology.Classes(ctx, stacked)
	if err != nil {
		return nil, err
	}
	return split(classes, len(moved))
}

// act applies x, which is variable v, to chains. Where a noncommutative bimodule is resolved, it acts by a chain map.
func (g *splitGroup) act(ctx context.Context, x pbw.Poly, v int, chains pbw.Matrix) (pbw.Matrix, error) {
	if g.acting != nil || x.Algebra().IsCommutative() {
		return chains.LeftScale(ctx, x)
	}
	lift, err := g.liftOf(ctx, v, g.degree)
	if err != nil {
		return lift, err
	}
	return actOnOneSide(ctx, lift, chains, g.coefficients.Generators())
}

// liftOf returns the chain map of a variable in degree k, on the resolution of the first argument.
func (c *splitCall) liftOf(ctx context.Context, v, k int) (pbw.Matrix, error) {
	c.mu.Lock()
	defer c.mu.Unlock()
	if len(c.lifts) <= k {
		p, err := c.pairing.resolution(ctx)
		if err != nil {
			return pbw.Matrix{}, err
		}
		c.lifts, err = liftedActions(ctx, c.functor.bimodule, p, min(c.length-1, p.Length()))
		if err != nil {
			return pbw.Matrix{}, err
		}
	}
	variables := len(c.resolved.Algebra().Variables())
	lifts, err := split(c.lifts[k], variables)
	if err != nil {
		return pbw.Matrix{}, err
	}
	return lifts[variables-1-v], nil // The opposite algebra lists the variables backwards.
}

// classes writes cycles of the complex that was computed in the generators of the module.
func (g *splitGroup) classes(ctx context.Context, cycles pbw.Matrix) (pbw.Matrix, error) {
	if err := g.module.Present(ctx); err != nil {
		return cycles, err
	}
	r := g.module.Algebra()
	classes, err := g.homology.Classes(ctx, cycles)
	if err != nil {
		return classes, err
	}
	if g.generators == nil {
		return r.Import(ctx, classes)
	}
	// The standard terms of the module generate it over the scalars.
	space, err := pbw.NewRepresentation(ctx, g.module.Relations())
	if err != nil {
		return classes, err
	}
	relations, _, err := g.homology.Presentation(ctx)
	if err != nil {
		return classes, err
	}
	terms, err := g.classesOf(ctx, space.Basis(), relations)
	if err != nil {
		return classes, err
	}
	classes, err = pbw.Solve(ctx, terms, classes, relations)
	if err != nil {
		return classes, err
	}
	classes, err = r.Import(ctx, classes)
	if err != nil {
		return classes, err
	}
	return classes.Mul(ctx, space.Basis())
}

// classesOf writes elements of the module in the generators of the homology.
// On all of those, each x·e leads a relation, so a normal form is constant.
func (g *splitGroup) classesOf(ctx context.Context, elements, scalarRelations pbw.Matrix) (pbw.Matrix, error) {
	r := g.module.Algebra()
	relations, err := r.PresentOnAll(ctx, scalarRelations, g.scalarActions)
	if err != nil {
		return relations, err
	}
	generators, err := r.Import(ctx, *g.generators)
	if err != nil {
		return generators, err
	}
	elements, err = elements.Mul(ctx, generators)
	if err != nil {
		return elements, err
	}
	forms, err := pbw.Reduce(ctx, elements, relations)
	if err != nil {
		return forms, err
	}
	return scalarRelations.Algebra().Import(ctx, forms)
}
