package tor

import (
	"context"
	"slices"

	"golang.org/x/sync/errgroup"

	"pbwkit/bimodule"
	"pbwkit/pbw"
	"pbwkit/pbw/module"
	"pbwkit/resolution"
)

// functor is factor ⊗ F, or factor ⊗ F* if dual, for a resolution F.
type functor struct {
	factor   factor
	other    *module.Module     // the argument that is not resolved
	bimodule *bimodule.Bimodule // the same, if it is one
	dual     bool
	swapped  bool // the first argument of Tor is the one resolved
}

// groups returns the homology in each of the degrees. The resolution must have a map into the last.
func (f *functor) groups(
	ctx context.Context, whole wholeFactor, res *resolution.Resolution, degrees []int,
) ([]*Group, error) {
	shared := &tensoredMaps{maps: map[int]func() (pbw.Matrix, error){}}
	return inParallel(ctx, degrees, func(ctx context.Context, k int) (*Group, error) {
		m, cycles, err := whole.homology(ctx, freeSegment{res, k, f.dual, shared})
		return &Group{functor: f, degree: k, module: m, complex: known{res, cycles}}, err
	})
}

// tensoring is the plain way: resolve one argument, and apply the functor of the other.
type tensoring struct {
	functor  functor // without its factor
	factor   factorMaker
	resolved *module.Module
}

// A resolver returns the first maps of some resolution of m, which is to be tensored with f.
type resolver func(f wholeFactor, ctx context.Context, m *module.Module, length int) (*resolution.Resolution, error)

// route applies where the other argument can be made a factor.
func (t tensoring) route(name string) route { return t.routeBy(name, wholeFactor.resolve) }

// secondOpinion is the same route on a resolution that is found in another way.
func (t tensoring) secondOpinion() route { return t.routeBy("a second resolution", resolveAfresh) }

func (t tensoring) routeBy(name string, resolve resolver) route {
	f := t.functor
	var whole wholeFactor
	applies := func(ctx context.Context, _ []int) (_ bool, err error) {
		whole, err = t.factor(ctx)
		f.factor = whole
		return whole != nil, err
	}
	run := func(ctx context.Context, degrees []int) ([]*Group, error) {
		res, err := resolve(whole, ctx, t.resolved, slices.Max(degrees)+1)
		if err != nil {
			return nil, err
		}
		return f.groups(ctx, whole, res, degrees)
	}
	return route{name: name, applies: applies, run: run}
}

func inParallel(
	ctx context.Context, degrees []int, group func(context.Context, int) (*Group, error),
) ([]*Group, error) {
	groups := make([]*Group, len(degrees))
	workers, ctx := errgroup.WithContext(ctx)
	workers.SetLimit(pbw.OptionsOf(ctx).Threads)
	for i, k := range degrees {
		workers.Go(func() (err error) {
			groups[i], err = group(ctx, k)
			return err
		})
	}
	if err := workers.Wait(); err != nil {
		return nil, err
	}
	return groups, nil
}
