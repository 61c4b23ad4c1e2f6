package tor

import (
	"context"
	"errors"
	"fmt"
	"slices"

	"pbwkit/bimodule"
	"pbwkit/pbw"
	"pbwkit/pbw/module"
)

// byWeight is the route that splits a complex of vector spaces, or of abelian groups, into its weights.
type byWeight struct {
	options options
	weight  *pbw.Weight // or nil for all
	taken   *pairing    // once one has served
	// obstacle says why the last pairing had infinitely many chains.
	obstacle error
}

// options returns the pairings that may serve a question, of which the first is the plain one, and the
// functor in whose terms the cycles are to be shown. That is nil if it may follow the pairing that is taken.
type options func(ctx context.Context) ([]*pairing, *functor, error)

func (w *byWeight) route() route { return w.routeBy("weights", cheapestFirst) }

// secondOpinion is the same route on a resolution that is found in another way. It applies only where that did.
func (w *byWeight) secondOpinion() route {
	// That is of another presentation, so its cycles are shown in their own terms.
	second := &byWeight{weight: w.weight, options: func(ctx context.Context) ([]*pairing, *functor, error) {
		if w.taken == nil {
			return nil, nil, nil
		}
		p := w.taken
		return []*pairing{{
			resolved: p.resolved, coefficients: p.coefficients,
			dual: p.dual, resolvesFirst: p.resolvesFirst, dimension: p.dimension,
		}}, nil, nil
	}}
	return second.routeBy("a second resolution, split by weight", resolvedAfresh)
}

// An arrangement gives pairings their resolutions, and makes attempts with them until one is done.
type arrangement func(ctx context.Context, pairings []*pairing, try attempt) error

// An attempt reports false if its pairing cannot serve.
type attempt func(ctx context.Context, p *pairing) (done bool, err error)

// routeBy finds out whether a complex is finite by computing it.
func (w *byWeight) routeBy(name string, arrange arrangement) route {
	var groups []*Group
	applies := func(ctx context.Context, degrees []int) (bool, error) {
		pairings, shown, err := w.options(ctx)
		if err != nil {
			return false, err
		}
		for _, p := range pairings {
			p.length = slices.Max(degrees) + 1
		}
		err = arrange(ctx, pairings, func(ctx context.Context, p *pairing) (_ bool, err error) {
			groups, err = w.groups(ctx, p, shown, degrees)
			// A module with infinitely many terms may still be easy to resolve.
			if errors.Is(err, pbw.ErrInfinite) || errors.Is(err, pbw.ErrLimit) && p.dimension == infinite {
				w.obstacle = err
				return false, nil
			}
			return true, err
		})
		return groups != nil, err
	}
	return route{name, applies, func(context.Context, []int) ([]*Group, error) { return groups, nil }}
}

// cheapestFirst tries exterior resolutions by their size, and then maps where the coefficients are finite or must do.
func cheapestFirst(ctx context.Context, pairings []*pairing, try attempt) error {
	var exterior, others []*pairing
	for i, p := range pairings {
		found, err := p.findExterior(ctx)
		switch {
		case err != nil:
			return err
		case found:
			exterior = append(exterior, p)
		case i == 0 || pairings[0].dimension == infinite:
			others = append(others, p)
		}
	}
	slices.SortStableFunc(exterior, func(p, q *pairing) int { return p.chains().Cmp(q.chains()) })
	ordered := append(exterior, others...)
	if len(ordered) == 2 && ordered[0].dimension == infinite && ordered[1].dimension != infinite {
		return byTurns(ctx, ordered[0], ordered[1], try)
	}
	for _, p := range ordered {
		if done, err := try(ctx, p); done {
			return err
		}
	}
	return nil
}

// firstEffort covers the homology of sl3 with coefficients in a simple module of its principal block.
const firstEffort = 200_000

// byTurns lets two pairings compete with growing effort, since the size of the weight spaces that the
// first meets is not known beforehand, nor that of the resolution of the second, which always serves.
func byTurns(ctx context.Context, first, second *pairing, try attempt) error {
	const growth = 4
	for effort := firstEffort; ; effort *= growth {
		for _, p := range []*pairing{first, second} {
			var done bool
			finished, err := pbw.Within(ctx, effort, func(ctx context.Context) (err error) {
				done, err = try(ctx, p)
				return err
			})
			if finished && !done {
				_, err = try(ctx, second)
			}
			if finished || err != nil {
				return err
			}
		}
	}
}

func resolvedAfresh(ctx context.Context, pairings []*pairing, try attempt) error {
	for _, p := range pairings {
		res, err := resolveAfresh(nil, ctx, p.resolved, p.length)
		if err != nil {
			return err
		}
		p.resolved = res.Module()
		p.written.Store(res)
		if done, err := try(ctx, p); done {
			return err
		}
	}
	return nil
}

// refusal explains that no route applies.
func (w *byWeight) refusal(situation string) error {
	switch {
	case w.obstacle == nil:
		return fmt.Errorf("%s is not computed where variables act on the coefficients: %w", situation, pbw.ErrInfinite)
	case w.weight != nil:
		return fmt.Errorf("the part of weight %.100s is not computed: %w", w.weight, w.obstacle)
	}
	return fmt.Errorf("%s needs finitely many weights, but %w; ask for one weight, as a last argument", situation, w.obstacle)
}

// isLinear reports whether complexes over r are ones of modules over its coefficients.
func isLinear(r *pbw.Algebra) bool { return !r.IsLocal() && !r.ActsOnCoefficients() }

// measured gives each pairing the dimension of its coefficients.
func measured(ctx context.Context, pairings ...*pairing) (err error) {
	for _, p := range pairings {
		p.dimension, err = dimensionOver(ctx, p.coefficients)
		if err != nil {
			return err
		}
	}
	return nil
}

// isSmall reports whether coefficients are written out when there is a choice.
func (p *pairing) isSmall() bool { return p.dimension != infinite && p.dimension <= largestSpace }

func torSpaceOptions(right, left *module.Module) options {
	return func(ctx context.Context) ([]*pairing, *functor, error) {
		if !isLinear(left.Algebra()) {
			return nil, nil, nil
		}
		plain := &pairing{resolved: left, coefficients: right}
		other := plain.exchanged()
		if err := measured(ctx, plain, other); err != nil {
			return nil, nil, err
		}
		if plain.dimension == infinite && other.dimension == infinite {
			return []*pairing{plain, other}, nil, nil
		}
		if plain.dimension == infinite {
			plain, other = other, plain
		}
		shown, err := plain.spaceFunctor(ctx)
		if other.dimension > largestSpace {
			return []*pairing{plain}, shown, err
		}
		return []*pairing{plain, other}, shown, err
	}
}

func extSpaceOptions(m, n *module.Module) options {
	return func(ctx context.Context) ([]*pairing, *functor, error) {
		if !isLinear(m.Algebra()) {
			return nil, nil, nil
		}
		p := &pairing{resolved: m, coefficients: n, dual: true, resolvesFirst: true}
		return []*pairing{p}, nil, measured(ctx, p)
	}
}

// spaceFunctor returns the functor of one-sided coefficients. Chains are shown in their basis if they have a finite one.
func (p *pairing) spaceFunctor(ctx context.Context) (f *functor, err error) {
	f = &functor{factor: infiniteFactor{p.coefficients}, other: p.coefficients, dual: p.dual}
	f.swapped = p.resolvesFirst && !p.dual
	if p.dimension != infinite {
		f.factor, err = asSpace(p.coefficients)(ctx)
	}
	return f, err
}

func bimoduleExtOptions(m *module.Module, n, opposite *bimodule.Bimodule) options {
	return func(ctx context.Context) ([]*pairing, *functor, error) {
		if r := m.Algebra(); !isLinear(r) || len(r.Variables()) == 0 {
			return nil, nil, nil
		}
		p := &pairing{resolved: m, coefficients: opposite.Left(), acting: opposite, dual: true, resolvesFirst: true}
		if err := measured(ctx, p); err != nil || !p.isSmall() {
			return nil, nil, err
		}
		return []*pairing{p}, &functor{factor: bimoduleFactor{opposite}, other: n.Left(), bimodule: n, dual: true}, nil
	}
}

// bimoduleTorOptions leaves a commutative Tor with only its second argument finite to the block
// matrices, so that this package and package commutative check each other: see swapped.go.
func bimoduleTorOptions(m *bimodule.Bimodule, n *module.Module) options {
	return func(ctx context.Context) (pairings []*pairing, shown *functor, err error) {
		r := m.Algebra()
		if !isLinear(r) || len(r.Variables()) == 0 {
			return nil, nil, nil
		}
		shown = &functor{factor: bimoduleFactor{m}, other: m.Left(), bimodule: m}
		plain := &pairing{resolved: n, coefficients: m.Left(), acting: m}
		if err := measured(ctx, plain); err != nil {
			return nil, nil, err
		}
		if plain.isSmall() {
			pairings = append(pairings, plain)
		}
		if r.IsCommutative() || plain.isSmall() && plain.dimension > smallSpace {
			return pairings, shown, nil
		}
		other := &pairing{coefficients: n, resolvesFirst: true}
		if err := measured(ctx, other); err != nil {
			return nil, nil, err
		}
		// The other way serves a finite second argument, or spares an infinite one its resolution.
		if plain.isSmall() && other.dimension != infinite || !plain.isSmall() && !other.isSmall() {
			return pairings, shown, nil
		}
		right, err := m.Opposite(ctx)
		other.resolved = right.Left()
		return append(pairings, other), shown, err
	}
}
