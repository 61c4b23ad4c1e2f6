package tor

import (
	"context"
	"errors"

	"pbwkit/pbw"
	"pbwkit/pbw/module"
	"pbwkit/resolution"
)

// site is a group in the complex in which maps reach it most cheaply. As a rule that is the one it was computed in.
type site struct {
	chainComplex
	classifier
	module *module.Module
	degree int
	weight *pbw.Weight
}

// A classifier passes between the generators of a group and the cycles of its site.
type classifier interface {
	ownCycles(ctx context.Context) (pbw.Matrix, error)
	classes(ctx context.Context, cycles pbw.Matrix) (pbw.Matrix, error)
}

func sitesOf(ctx context.Context, from, to *Group) (source, target site, err error) {
	source, err = siteOf(ctx, from)
	if err == nil {
		target, err = siteOf(ctx, to)
	}
	return source, target, err
}

func siteOf(ctx context.Context, g *Group) (site, error) {
	if g == nil || g.functor == nil {
		return site{}, errors.New("the group is nil")
	}
	s := site{module: g.module, degree: g.degree}
	g, err := g.settle(ctx)
	if err != nil {
		return s, err
	}
	other := operand{g.functor.other, g.functor.bimodule}
	if g.split != nil {
		s.chainComplex = g.split.ownComplex(other)
		s.classifier = g.split
		s.weight = g.split.weight
		return s, nil
	}
	if swapped, is := g.complex.(*swappedGroup); is && swapped.central {
		s.chainComplex = chainComplex{pairingOf(swapped.p, false, true), operands{other, oneSided(swapped.n)}}
		segment := freeSegment{resolution: swapped.p, degree: g.degree}
		s.classifier = bySolving{segment, &functor{factor: centralFactor{swapped.n}}, swapped.generators}
		return s, nil
	}
	res, err := g.complex.resolution(ctx)
	if err != nil {
		return s, err
	}
	s.free = pairingOf(res, g.functor.dual, g.functor.dual || g.functor.swapped)
	resolved, coefficients := s.places()
	s.operands[resolved] = oneSided(res.Module())
	s.operands[coefficients] = other
	cycles, err := g.complex.cycles(ctx)
	s.classifier = bySolving{freeSegment{resolution: res, degree: g.degree, dual: g.functor.dual}, g.functor, cycles}
	return s, err
}

func pairingOf(res *resolution.Resolution, dual, resolvesFirst bool) *pairing {
	p := &pairing{resolved: res.Module(), dual: dual, resolvesFirst: resolvesFirst}
	p.written.Store(res)
	return p
}

// ownComplex returns the one that was computed. The argument that the shown complex does not resolve may be a bimodule.
func (c *splitCall) ownComplex(notShownResolved operand) chainComplex {
	own := chainComplex{free: c.pairing}
	resolved, coefficients := own.places()
	own.operands[resolved] = oneSided(c.resolved)
	own.operands[coefficients] = oneSided(c.coefficients)
	switch {
	case notShownResolved.bimodule == nil:
	case c.dual:
		own.operands[Second] = notShownResolved
	default:
		own.operands[First] = notShownResolved
	}
	return own
}

// isKindOf reports whether both groups are Tor or both Ext, and both modules or both only over the scalars.
func (s site) isKindOf(t site) bool {
	isModule := func(s site) bool { return s.operands[First].bimodule != nil || s.operands[Second].bimodule != nil }
	return s.free.dual == t.free.dual && isModule(s) == isModule(t)
}

// bySolving serves a complex that is written out whole.
type bySolving struct {
	segment    freeSegment
	functor    *functor
	generators pbw.Matrix // in the terms of the factor
}

func (h bySolving) ownCycles(ctx context.Context) (pbw.Matrix, error) {
	factor, isSpace := h.functor.factor.(spaceFactor)
	if !isSpace {
		return h.generators, nil
	}
	return blockwise(h.generators, h.rank(), factor.space.Dim(), func(vectors pbw.Matrix) (pbw.Matrix, error) {
		return h.functor.fromFactor(ctx, vectors)
	})
}

func (h bySolving) rank() int { return h.segment.resolution.Rank(h.segment.degree) }

func (h bySolving) classes(ctx context.Context, cycles pbw.Matrix) (_ pbw.Matrix, err error) {
	if factor, isSpace := h.functor.factor.(spaceFactor); isSpace {
		cycles, err = blockwise(cycles, h.rank(), h.functor.other.Generators(), func(a pbw.Matrix) (pbw.Matrix, error) {
			return factor.space.Coordinates(ctx, a)
		})
		if err != nil {
			return cycles, err
		}
	}
	segment, err := h.segment.tensored(ctx, h.functor.factor)
	if err != nil {
		return cycles, err
	}
	return pbw.Solve(ctx, h.generators, cycles, segment.In, segment.Middle.Relations())
}
