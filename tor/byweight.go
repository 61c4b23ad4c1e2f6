package tor

import (
	"context"
	"errors"
	"fmt"
	"slices"

	"pbwkit/pbw"
)

// byWeight is the route that splits a complex of vector spaces, or of abelian groups, into its weights.
type byWeight struct {
	options options
	weight  *pbw.Weight // or nil for all
	taken   *pairing    // once one has served
	// obstacle says why the last pairing had infinitely many chains.
	obstacle error
}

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
	return route{name: name, applies: applies, run: func(context.Context, []int) ([]*Group, error) { return groups, nil }}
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

// firstEffort is small enough that a hopeless first attempt goes unnoticed. It is not tuned further.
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
	return fmt.Errorf("%s is not implemented unless weights leave finitely many chains, but %w; "+
		"ask for one weight, as a last argument, which may do",
		situation, w.obstacle)
}
