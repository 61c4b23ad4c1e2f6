package tor

import (
	"context"

	"pbwkit/bimodule"
	"pbwkit/pbw"
	"pbwkit/pbw/module"
)

// options returns the pairings that may serve a question, of which the first is the plain one, and the
// functor in whose terms the cycles are to be shown. That is nil if it may follow the pairing that is taken.
type options func(ctx context.Context) ([]*pairing, *functor, error)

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

// spaceFunctor returns the functor of one-sided coefficients. Chains are
// shown in their basis if they have a finite one.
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
		if plain.isSmall() && (r.IsCommutative() || plain.dimension > smallSpace) {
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
