package tor

import (
	"context"
	"slices"

	"pbwkit/bimodule"
	"pbwkit/pbw"
	"pbwkit/pbw/module"
	"pbwkit/resolution"
)

// diagonal is a ring R as a left module over E = R ⊗ R^op, where x_op has the weight of x.
//
// A local ring is taken before its localization. That is exact and commutes with Tor, and with Ext
// out of a finitely generated module, and the enveloping algebra of the local ring is flat over E.
type diagonal struct {
	*module.Module
	ring *pbw.Algebra // perhaps local
}

func newDiagonal(ctx context.Context, r *pbw.Algebra) (diagonal, error) {
	d := diagonal{ring: r}
	enveloping, err := bimodule.Enveloping(ctx, r.Global())
	if weights, graded := r.Multidegrees(); graded && err == nil {
		twins := slices.Clone(weights)
		if !r.IsCommutative() {
			slices.Reverse(twins)
		}
		enveloping, err = enveloping.Graded(slices.Concat(weights, twins))
	}
	if err != nil {
		return d, err
	}
	ring, err := bimodule.Free(r.Global(), 1)
	if err != nil {
		return d, err
	}
	d.Module, err = ring.Over(ctx, enveloping)
	return d, err
}

// restrict sets each x_op to x, where the ring is commutative.
func (d diagonal) restrict(ctx context.Context, a pbw.Matrix) (pbw.Matrix, error) {
	own, names := d.ring.Variables(), d.Algebra().Variables()
	values := map[string]pbw.Poly{}
	for v, name := range own {
		x, err := d.Algebra().Var(name)
		if err != nil {
			return a, err
		}
		values[names[len(own)+v]] = x
	}
	a, err := a.Substitute(ctx, values)
	if err != nil {
		return a, err
	}
	return d.ring.Import(ctx, a)
}

// overEnveloping follows the definition.
func (h hochschild) overEnveloping(ctx context.Context, degrees []int) ([]*module.Module, error) {
	d, err := newDiagonal(ctx, h.bimodule.Algebra())
	if err != nil {
		return nil, err
	}
	b := h.bimodule
	if d.ring.IsLocal() {
		b, err = bimodule.Quotient(ctx, b.Left().Relations().Numerators())
		if err != nil {
			return nil, err
		}
	}
	m, err := b.Over(ctx, d.Algebra())
	if err != nil {
		return nil, err
	}
	groups, err := h.groupsOver(ctx, d, m, degrees)
	if err != nil {
		return nil, err
	}
	modules := make([]*module.Module, len(groups))
	for i, g := range groups {
		modules[i], err = d.bringBack(ctx, g.module, h.isOverRing())
		if err != nil {
			return nil, err
		}
	}
	return modules, nil
}

// isOverRing reports whether the result is a module over R, and not only over the scalars.
func (h hochschild) isOverRing() bool { return h.weight == nil && h.bimodule.Algebra().IsCommutative() }

func (h hochschild) groupsOver(ctx context.Context, d diagonal, m *module.Module, degrees []int) ([]*Group, error) {
	if h.isOverRing() {
		both, err := bimodule.FromModule(m)
		if err != nil {
			return nil, err
		}
		if h.dual {
			return Ext(ctx, d.Module, both, degrees...)
		}
		return Tor(ctx, both, d.Module, degrees...)
	}
	if h.dual {
		return extSpaces(ctx, d.Module, m, h.weight, degrees)
	}
	right, err := module.RightCoker(ctx, d.Relations())
	if err != nil {
		return nil, err
	}
	return torSpaces(ctx, right, m, h.weight, degrees)
}

// bringBack takes a group over E, which every x - x_op kills, to R, and one over the scalars of E to those of R.
func (d diagonal) bringBack(ctx context.Context, m *module.Module, toRing bool) (*module.Module, error) {
	if err := m.Present(ctx); err != nil {
		return nil, err
	}
	if !toRing {
		relations, err := d.ring.Scalars().Import(ctx, m.Relations())
		return module.New(relations, m.Grading()), err
	}
	relations, err := d.restrict(ctx, m.Relations())
	if err != nil {
		return nil, err
	}
	iso, err := module.New(relations, m.Grading()).Prune(ctx)
	return iso.Source(), err
}

// onDiagonal serves a commutative ring. There x and x_op act alike on the module, so a resolution of R over E may
// be restricted to the diagonal, and the homology is taken in half as many variables.
func (h hochschild) onDiagonal(ctx context.Context, degrees []int) ([]*module.Module, error) {
	d, err := newDiagonal(ctx, h.bimodule.Algebra())
	if err != nil {
		return nil, err
	}
	res, err := resolution.Resolve(ctx, d.Module, slices.Max(degrees)+1)
	if err != nil {
		return nil, err
	}
	modules := make([]*module.Module, len(degrees))
	for i, k := range degrees {
		segment := freeSegment{resolution: res, degree: k, dual: h.dual}
		modules[i], _, err = segment.presentHomology(ctx, diagonalFactor{d, h.bimodule.Left()})
		if err != nil {
			return nil, err
		}
	}
	return modules, nil
}

// diagonalFactor is a module over a commutative ring, on which E acts through the diagonal.
type diagonalFactor struct {
	diagonal diagonal
	module   *module.Module
}

func (f diagonalFactor) relations() pbw.Matrix { return f.module.Relations() }
func (f diagonalFactor) grading() pbw.Grading  { return f.module.Grading() }

func (f diagonalFactor) blocks(ctx context.Context, d pbw.Matrix) (pbw.Matrix, error) {
	d, err := f.diagonal.restrict(ctx, d)
	if err != nil {
		return d, err
	}
	return d.Spread(f.module.Generators())
}
