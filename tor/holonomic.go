package tor

import (
	"context"
	"errors"
	"fmt"
	"slices"
	"sync/atomic"

	"pbwkit/pbw"
	"pbwkit/pbw/module"
	"pbwkit/pbw/weyl"
)

// byRestriction is the route for two holonomic modules over a Weyl algebra. It
// finds dimensions, in a complex other than that of a resolution. It verifies itself.
type byRestriction struct {
	first, second *module.Module
	dual          bool
	// byWeight asks the same question of the other routes. Where one applies, it gives the groups their cycles.
	byWeight func(ctx context.Context, degrees []int) ([]*Group, error)
	twins    atomic.Pointer[[]*Group]
	// obstacle says why the route does not apply.
	obstacle error
}

// answer tries this route first, unless both modules have weights, which the result is then to have too.
func (h *byRestriction) answer(ctx context.Context, s subject, q question, degrees []int) ([]*Group, error) {
	if s.weight != nil || q.algebra.IsCommutative() {
		return s.groups(ctx, q, degrees)
	}
	others := q
	h.byWeight = func(ctx context.Context, degrees []int) ([]*Group, error) { return s.groups(ctx, others, degrees) }
	restriction := h.route()
	switch {
	case !hasWeights(h.first) || !hasWeights(h.second):
		q.routes = slices.Concat([]route{restriction}, q.routes)
	case len(q.algebra.Coefficients().Parameters()) > 0:
		q.routes = slices.Concat([]route{restriction.onlyRefusing(), q.routes[0], restriction}, q.routes[1:])
	default:
		q.routes = slices.Concat([]route{q.routes[0], restriction}, q.routes[1:])
	}
	return s.groups(ctx, q, degrees)
}

// onlyRefusing returns a route that never applies, and fails
// where r does. Weights would take a parameter for no integer.
func (r route) onlyRefusing() route {
	return route{applies: func(ctx context.Context, degrees []int) (bool, error) {
		_, err := r.applies(ctx, degrees)
		return false, err
	}}
}

func hasWeights(m *module.Module) bool {
	_, graded := m.Grading().Weights()
	return graded
}

func (h *byRestriction) route() route {
	var dims []int
	applies := func(ctx context.Context, degrees []int) (_ bool, err error) {
		if h.dual {
			dims, err = weyl.ExtDims(ctx, h.first, h.second, degrees...)
		} else {
			dims, err = weyl.TorDims(ctx, h.first, h.second, degrees...)
		}
		for _, obstacle := range []error{weyl.ErrNotWeyl, weyl.ErrNotHolonomic} {
			if errors.Is(err, obstacle) {
				h.obstacle = err
				return false, nil
			}
		}
		return err == nil, err
	}
	run := func(_ context.Context, degrees []int) (groups []*Group, err error) {
		for i, k := range degrees {
			relations, err := h.second.Algebra().Scalars().Zero(0, dims[i])
			if err != nil {
				return nil, err
			}
			f := &functor{other: h.second, dual: h.dual}
			groups = append(groups, &Group{functor: f, degree: k, module: module.New(relations, pbw.Grading{}), holonomic: h})
		}
		return groups, nil
	}
	return route{name: "restriction", applies: applies, run: run, verifiesItself: true}
}

// infiniteChains is a [pbw.ErrInfinite] in words of its own.
type infiniteChains struct{ error }

func (e infiniteChains) Unwrap() []error { return []error{e.error, pbw.ErrInfinite} }

var errNoCycles = infiniteChains{errors.New("for two holonomic modules, cycles, induced maps and products are not " +
	"implemented unless weights leave finitely many chains; the dimensions are, and the maps of a Hom")}

// twin returns the same group with cycles, if weights leave finitely many chains.
func (h *byRestriction) twin(ctx context.Context, g *Group) (*Group, error) {
	if h.twins.Load() == nil {
		var degrees []int
		for _, each := range g.call.groups {
			degrees = append(degrees, each.degree)
		}
		twins, err := h.byWeight(WithBases(ctx, g.call.bases), degrees)
		if errors.Is(err, errNoRoute) {
			return nil, errNoCycles
		}
		if err != nil {
			return nil, err
		}
		h.twins.CompareAndSwap(nil, &twins)
	}
	twin := (*h.twins.Load())[slices.Index(g.call.groups, g)]
	if err := twin.module.Present(ctx); err != nil {
		return nil, err
	}
	if twin.module.Generators() != g.module.Generators() {
		return nil, fmt.Errorf("%w: a group of degree %d has another dimension by weights", pbw.ErrVerification, g.degree)
	}
	return twin.settle(ctx)
}

// explained adds to a refusal why this route was of no use, if the ring looks like a Weyl algebra.
func (h *byRestriction) explained(refusal error) error {
	switch {
	case errors.Is(h.obstacle, weyl.ErrNotHolonomic):
		return infiniteChains{fmt.Errorf("%w; nor do weights leave finitely many chains", h.obstacle)}
	case h.obstacle != nil && hasConstantCommutator(h.second.Algebra()):
		return fmt.Errorf("%w; nor do the methods for D-modules apply, since %w", refusal, h.obstacle)
	}
	return refusal
}

// hasConstantCommutator reports whether some relation is y·x = x·y + a constant that is not zero.
func hasConstantCommutator(r *pbw.Algebra) bool {
	for _, product := range r.Relations() {
		monomials, err := product.Monomials()
		if err == nil && len(monomials) == 2 && monomials[1].IsConstant() {
			return true
		}
	}
	return false
}
