package linear

import (
	"context"
	"slices"

	"pbwkit/pbw/internal/engine"
	"pbwkit/pbw/internal/groebner"
	"pbwkit/pbw/internal/mono"
	"pbwkit/pbw/internal/strategy"
	"pbwkit/pbw/internal/work"
)

// Any order that puts the doomed variables above the others eliminates them, and the costs of two such orders can
// differ a thousandfold. No rule tells the best, so a few take turns. So do walks by linear algebra, which end
// only if what remains has a finite-dimensional cokernel, but start from a basis in any order.

// An Elimination names variables to be rid of. The others generate a subalgebra.
// Each field holds weights that no relation raises, or is nil.
type Elimination struct {
	// Doomed is positive just on those variables.
	Doomed []int64
	// Entangled is positive on the others that fail to commute with one of them.
	Entangled []int64
	// Kept is positive on all the others. Under it, a graph y - f(x) is a basis as it stands.
	Kept []int64
}

// remains is a reduced basis of the rows that are free of the doomed variables.
type remains struct {
	basis []engine.Vec
	order *mono.ModuleOrder
	// isWorking says that the order is the working one, on the subalgebra.
	isWorking bool
}

// An attempt is a way to the remains, with the steps that it gets in each turn.
type attempt struct {
	turn  int64
	route strategy.Route
	run   func(ctx context.Context) remains
}

// Eliminate returns a reduced basis of the rows in the span that are free of some variables.
// It is for the working order, unless that costs more than the elimination has.
func (a Matrix) Eliminate(ctx context.Context, e Elimination) Matrix {
	r, shares := a.Ring, strategy.SharesOf(ctx)
	attempts := a.attempts(ctx, e)
	results := make([]remains, len(attempts))
	racers := make([]work.Racer, len(attempts))
	for i, attempt := range attempts {
		racers[i] = work.Racer{Turn: attempt.turn, Run: func(ctx context.Context) { results[i] = attempt.run(ctx) }}
	}
	winner, spent := work.Race(ctx, racers...)
	strategy.Took(ctx, attempts[winner].route)
	rest := results[winner]
	if !rest.isWorking {
		work.Within(ctx, shares.TidyingBudget(spent), func(ctx context.Context) {
			rest = remains{r.Basis(ctx, r.WorkingOrder(), a.Cols, rest.basis), r.WorkingOrder(), true}
		})
	}
	eliminated := a.With(engine.Nonzero(r.Reduced(ctx, r.Monic(rest.basis, rest.order))))
	// The pairs of elements of a subalgebra reduce within it.
	switch {
	case r.Ideal != nil:
	case rest.isWorking:
		eliminated.Span.working.Keep(ctx, rest.basis)
	default:
		eliminated.Span.other.Keep(ctx, OrderedBasis{rest.basis, rest.order})
	}
	return eliminated
}

func (a Matrix) attempts(ctx context.Context, e Elimination) (attempts []attempt) {
	r, shares := a.Ring, strategy.SharesOf(ctx)
	plain := attempt{shares.EliminationTurn, strategy.ByBlockOrder, func(ctx context.Context) remains {
		rest := a.remainsUnder(ctx, e, r.Working.Under(e.Doomed))
		rest.isWorking = true
		return rest
	}}
	if work.From(ctx).Reference {
		return []attempt{plain}
	}
	attempts = []attempt{plain}
	if weights := a.hiddenWeights(ctx, e); weights != nil {
		byWeights := func(ctx context.Context) remains {
			return a.remainsUnder(ctx, e, mono.RevLex(0, r.Vars()).Under(weights).Under(e.Doomed))
		}
		turn := shares.WeightedShare * shares.EliminationTurn
		attempts = append(attempts, attempt{turn, strategy.ByWeightedOrder, byWeights})
	}
	if e.Entangled != nil {
		inThreeBlocks := func(ctx context.Context) remains {
			return a.remainsUnder(ctx, e, r.Working.Under(e.Entangled).Under(e.Doomed))
		}
		attempts = append(attempts, attempt{shares.EliminationTurn, strategy.ByEntangledOrder, inThreeBlocks})
	}
	attempts = append(attempts, a.walks(ctx, e)...)
	if a.Span.order != nil || !r.Order.Eliminates(e.Doomed) {
		return attempts
	}
	own := attempt{route: strategy.ByOwnOrder, run: func(ctx context.Context) remains {
		return freeOf(e, a.OwnBasis(ctx), a.OwnOrder())
	}}
	for _, other := range attempts {
		own.turn += shares.OwnOrderShare * other.turn
	}
	return slices.Insert(attempts, 0, own)
}

// regradedFor returns the problem of the plain attempt, with the weights that it is computed under.
func (a Matrix) regradedFor(ctx context.Context, e Elimination) engine.Problem {
	r := a.Ring
	order := &mono.ModuleOrder{Monomials: r.Working.Under(e.Doomed)}
	return r.regraded(ctx, r.problem(order, a.Cols, groebner.Basis, nil, slices.Concat(r.IdealRows(a.Cols), a.Rows)))
}

// hiddenWeights returns those that make the span homogeneous, if they are not the ring's. Their reverse
// lexicographic order tends to have by far the smallest basis. It is sure to fit only relations without tails.
func (a Matrix) hiddenWeights(ctx context.Context, e Elimination) []int64 {
	r := a.Ring
	if r.Drops == nil || len(r.Drops()) > 0 {
		return nil
	}
	weights := a.regradedFor(ctx, e).Weights
	if slices.Equal(weights, r.Weights) {
		return nil
	}
	return weights
}

func (a Matrix) basisUnder(ctx context.Context, order *mono.ModuleOrder) []engine.Vec {
	return a.Ring.Basis(ctx, order, a.Cols, slices.Concat(a.Ring.IdealRows(a.Cols), a.Rows))
}

func (a Matrix) remainsUnder(ctx context.Context, e Elimination, monomials mono.Order) remains {
	order := &mono.ModuleOrder{Monomials: monomials}
	return freeOf(e, a.basisUnder(ctx, order), order)
}

// freeOf keeps the members of a basis that have no doomed variable. The order eliminates those.
func freeOf(e Elimination, basis []engine.Vec, order *mono.ModuleOrder) remains {
	return remains{order: order, basis: slices.DeleteFunc(slices.Clone(basis), func(row engine.Vec) bool {
		entry, term := row.Lead(order)
		return mono.Weigh(e.Doomed, entry.Exps(term)) > 0
	})}
}
