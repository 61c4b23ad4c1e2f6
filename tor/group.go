package tor

import (
	"context"
	"errors"
	"sync/atomic"

	"pbwkit/pbw"
	"pbwkit/pbw/module"
	"pbwkit/pbw/weyl"
	"pbwkit/resolution"
)

// Group is one Tor or Ext, with the complex that it is the homology of.
type Group struct {
	functor *functor
	degree  int
	module  *module.Module
	complex origin
	split   *splitGroup // if it was computed by weight
	// holonomic is set in place of a complex, if only the dimension was computed.
	holonomic *byRestriction
	call      *call
	settled   atomic.Pointer[Group] // whose cycles stand for the generators, once that is known: see [Bases]
}

// origin places a group in its complex. A route that avoids the complex builds it on demand.
type origin interface {
	resolution(ctx context.Context) (*resolution.Resolution, error)
	cycles(ctx context.Context) (pbw.Matrix, error)
}

type known struct {
	res        *resolution.Resolution
	generators pbw.Matrix
}

func (k known) resolution(context.Context) (*resolution.Resolution, error) { return k.res, nil }
func (k known) cycles(context.Context) (pbw.Matrix, error)                 { return k.generators, nil }

// Module returns the group. Its presentation may be deferred: see [module.Module.Present].
func (g *Group) Module() *module.Module { return g.module }

// Degree returns the k of Tor_k or Ext^k.
func (g *Group) Degree() int { return g.degree }

// Resolution returns the resolution F of the second argument of Tor, or of the
// first of Ext. (For the exception, see [TorSpaces].)
func (g *Group) Resolution(ctx context.Context) (*resolution.Resolution, error) {
	g, err := g.settle(ctx)
	if err != nil {
		return nil, err
	}
	return g.complex.resolution(ctx)
}

// Segment returns the complex around this degree. Its middle term is one copy of
// the argument that is not resolved for each generator of F_k, and its maps are the block matrices.
// There is none, and the error is [pbw.ErrInfinite], where that argument is one-sided and infinite-dimensional.
func (g *Group) Segment(ctx context.Context) (resolution.Segment, error) {
	g, err := g.settle(ctx)
	if err != nil {
		return resolution.Segment{}, err
	}
	res, err := g.Resolution(ctx)
	if err != nil {
		return resolution.Segment{}, err
	}
	return freeSegment{resolution: res, degree: g.degree, dual: g.functor.dual}.tensored(ctx, g.functor.factor)
}

// Cycles returns the generators of the group as elements of the middle term of
// its [Group.Segment]. Multiply a basis of the module by them to get a basis of cycles.
func (g *Group) Cycles(ctx context.Context) (pbw.Matrix, error) {
	g, err := g.settle(ctx)
	if err != nil {
		return pbw.Matrix{}, err
	}
	return g.complex.cycles(ctx)
}

// Maps returns the generators of an Ext^0 as the homomorphisms that they are.
func (g *Group) Maps(ctx context.Context) ([]*module.Map, error) {
	if !g.functor.dual || g.degree != 0 {
		return nil, errors.New("only the generators of a Hom are maps; ask for the cycles")
	}
	h := g.holonomic
	g, err := g.settle(ctx)
	if errors.Is(err, errNoCycles) {
		return weyl.Homs(ctx, h.first, h.second)
	}
	if err != nil {
		return nil, err
	}
	var hom known
	hom.res, err = g.Resolution(ctx)
	if err != nil {
		return nil, err
	}
	hom.generators, err = g.Cycles(ctx)
	if err != nil {
		return nil, err
	}
	section, err := sectionOf(ctx, hom.res)
	if err != nil {
		return nil, err
	}
	var maps []*module.Map
	for i := range hom.generators.Rows() {
		images, err := g.images(ctx, hom, i)
		if err != nil {
			return nil, err
		}
		images, err = section.Mul(ctx, images)
		if err != nil {
			return nil, err
		}
		f, err := module.NewMap(ctx, hom.res.Module(), g.functor.other, images)
		if err != nil {
			return nil, err
		}
		maps = append(maps, f)
	}
	return maps, nil
}

// sectionOf writes the generators of the resolved module in those of F_0.
func sectionOf(ctx context.Context, res *resolution.Resolution) (pbw.Matrix, error) {
	identity, err := module.Identity(res.Module())
	if err != nil {
		return pbw.Matrix{}, err
	}
	lifts, err := res.Lift(ctx, identity.Matrix(), nil)
	if err != nil {
		return pbw.Matrix{}, err
	}
	return lifts[0], nil
}

// images returns where the i-th generator of a Hom sends the basis of F_0.
func (g *Group) images(ctx context.Context, hom known, i int) (pbw.Matrix, error) {
	cycle, err := hom.generators.SelectRows(i)
	if err != nil {
		return cycle, err
	}
	cycle, err = cycle.Reshape(hom.res.Rank(0), g.functor.factor.relations().Cols())
	if err != nil {
		return cycle, err
	}
	return g.functor.fromFactor(ctx, cycle)
}

// fromFactor rewrites elements of the factor in the generators of the argument that it stands for.
func (f *functor) fromFactor(ctx context.Context, elements pbw.Matrix) (_ pbw.Matrix, err error) {
	if space, ok := f.factor.(spaceFactor); ok {
		elements, err = f.other.Algebra().Import(ctx, elements)
		if err != nil {
			return elements, err
		}
		return elements.Mul(ctx, space.space.Basis())
	}
	if f.dual && f.bimodule != nil {
		return f.bimodule.FromOpposite(ctx, elements)
	}
	return elements, nil
}

// toFactor is the converse of fromFactor.
func (f *functor) toFactor(ctx context.Context, elements pbw.Matrix) (pbw.Matrix, error) {
	if space, ok := f.factor.(spaceFactor); ok {
		return space.space.Coordinates(ctx, elements)
	}
	if f.dual && f.bimodule != nil {
		return f.bimodule.ToOpposite(ctx, elements)
	}
	return elements, nil
}
