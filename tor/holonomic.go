package tor

import (
	"context"
	"errors"
	"fmt"

	"pbwkit/pbw"
	"pbwkit/pbw/module"
	"pbwkit/pbw/weyl"
	"pbwkit/resolution"
)

// byRestriction is the route for two holonomic modules over a Weyl algebra. It
// finds dimensions, in a complex other than that of a resolution. It verifies itself.
type byRestriction struct {
	first, second *module.Module
	dual          bool
	// obstacle says why it does not apply.
	obstacle error
}

// weightEffort is what the route by weights, which also gives cycles, may spend
// on such modules before it is given up: a few hundredths of a second.
const weightEffort = 5_000_000

// before returns the routes with this one in its place. Only an attempt of bounded effort at the first precedes it.
func (h *byRestriction) before(ctx context.Context, routes []route) []route {
	_, h.obstacle = weyl.Coordinates(ctx, h.second.Algebra())
	if h.obstacle != nil || h.second.Algebra().IsCommutative() {
		return routes
	}
	brief := routes[0]
	brief.applies = func(ctx context.Context, degrees []int) (applies bool, err error) {
		finished, err := pbw.Within(ctx, weightEffort, func(ctx context.Context) (err error) {
			applies, err = routes[0].applies(ctx, degrees)
			return err
		})
		return finished && applies, err
	}
	return append([]route{brief, h.route()}, routes...)
}

func (h *byRestriction) route() route {
	var dims []int
	applies := func(ctx context.Context, degrees []int) (_ bool, err error) {
		if h.dual {
			dims, err = weyl.ExtDims(ctx, h.first, h.second, degrees...)
		} else {
			dims, err = weyl.TorDims(ctx, h.first, h.second, degrees...)
		}
		if errors.Is(err, weyl.ErrNotHolonomic) {
			h.obstacle = err
			return false, nil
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
			groups = append(groups, &Group{functor: f, degree: k, module: module.New(relations, pbw.Grading{}), complex: h})
		}
		return groups, nil
	}
	return route{name: "restriction", applies: applies, run: run, verifiesItself: true}
}

var errNoCycles = fmt.Errorf("of two holonomic modules, the dimensions of Tor and Ext and the maps of Hom are computed; "+
	"cycles, induced maps and products are not implemented where %w", pbw.ErrInfinite)

func (*byRestriction) resolution(context.Context) (*resolution.Resolution, error) {
	return nil, errNoCycles
}
func (*byRestriction) cycles(context.Context) (pbw.Matrix, error) { return pbw.Matrix{}, errNoCycles }

// explained adds to a refusal why this route was of no use, if the ring looks like a Weyl algebra.
func (h *byRestriction) explained(refusal error) error {
	if errors.Is(h.obstacle, weyl.ErrNotHolonomic) || h.obstacle != nil && hasConstantCommutator(h.second.Algebra()) {
		return fmt.Errorf("%w. Without that, %w", h.obstacle, refusal)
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
