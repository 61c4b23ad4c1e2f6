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
	r, policy := a.Ring, strategy.Of(ctx)
	attempts := a.attempts(ctx, e)
	results := make([]remains, len(attempts))
	racers := make([]work.Racer, len(attempts))
	for i, attempt := range attempts {
		racers[i] = work.Racer{Turn: attempt.turn, Run: func(ctx context.Context) { results[i] = attempt.run(ctx) }}
	}
	winner, spent := work.Race(ctx, racers...)
	policy.Taken(attempts[winner].route)
	rest := results[winner]
	if !rest.isWorking {
		work.Within(ctx, policy.TidyingBudget(spent), func(ctx context.Context) {
			rest = remains{r.Basis(ctx, r.WorkingOrder(), a.Cols, rest.basis), r.WorkingOrder(), true}
		})
	}
	eliminated := a.With(engine.Nonzero(r.Reduced(ctx, r.Monic(rest.basis, rest.order))))
	if rest.isWorking && r.Ideal == nil && standingOf(ctx).proved {
		// The pairs of elements of a subalgebra reduce within it.
		eliminated.Span.working.Keep(ctx, rest.basis)
	}
	return eliminated
}

func (a Matrix) attempts(ctx context.Context, e Elimination) (attempts []attempt) {
	r, policy := a.Ring, strategy.Of(ctx)
	plain := attempt{policy.EliminationTurn, strategy.ByBlockOrder, func(ctx context.Context) remains {
		rest := a.remainsUnder(ctx, e, r.Working.Under(e.Doomed))
		rest.isWorking = true
		return rest
	}}
	if work.From(ctx).Reference {
		return []attempt{plain}
	}
	attempts = []attempt{plain}
	if e.Entangled != nil {
		attempts = append(attempts, attempt{policy.EliminationTurn, strategy.ByEntangledOrder, func(ctx context.Context) remains {
			return a.remainsUnder(ctx, e, r.Working.Under(e.Entangled).Under(e.Doomed))
		}})
	}
	attempts = append(attempts, a.walks(ctx, e)...)
	if a.Span.order != nil || !r.Order.Eliminates(e.Doomed) {
		return attempts
	}
	own := attempt{route: strategy.ByOwnOrder, run: func(ctx context.Context) remains {
		return freeOf(e, a.OwnBasis(ctx), a.OwnOrder())
	}}
	for _, other := range attempts {
		own.turn += policy.OwnOrderShare * other.turn
	}
	return slices.Insert(attempts, 0, own)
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

// walks returns none where there are too few rows for a finite cokernel, in a commutative ring at least.
// Nor does it for a graded span, where linear algebra degree by degree is what a basis does anyway.
func (a Matrix) walks(ctx context.Context, e Elimination) (walks []attempt) {
	r := a.Ring
	var kept []int
	for v, weight := range e.Doomed {
		if weight == 0 {
			kept = append(kept, v)
		}
	}
	rows := slices.Concat(r.IdealRows(a.Cols), a.Rows)
	if !r.Coefficients.IsField() || len(kept) == 0 || len(kept) == r.Vars() || len(rows) < len(kept) {
		return nil
	}
	eliminating := &mono.ModuleOrder{Monomials: r.Working.Under(e.Doomed)}
	if r.regraded(ctx, r.problem(eliminating, a.Cols, groebner.Basis, nil, rows)).Graded {
		return nil
	}
	// The more variables are kept, the less likely a walk is to end.
	turn := max(1, strategy.Of(ctx).WalkTurn/int64(len(kept)*len(kept)))
	walks = append(walks, attempt{turn, strategy.ByWalk, func(ctx context.Context) remains {
		return a.walk(ctx, kept, r.WorkingOrder(), a.WorkingBasis(ctx))
	}})
	if e.Kept != nil {
		walks = append(walks, attempt{turn, strategy.ByWalk, func(ctx context.Context) remains {
			order := &mono.ModuleOrder{Monomials: r.Working.Under(e.Kept)}
			return a.walk(ctx, kept, order, a.basisUnder(ctx, order))
		}})
	}
	return walks
}

func (a Matrix) walk(ctx context.Context, kept []int, order *mono.ModuleOrder, basis []engine.Vec) remains {
	r := a.Ring
	setting := groebner.Setting{Rank: a.Cols, Order: order, Weights: r.Weights}
	relations := r.Engine.Restrict(ctx, setting, basis, kept, r.Working)
	Verify(ctx, "the rows that remain lie in the span", func(plain context.Context) bool {
		return engine.AllZero(a.normalForms(plain, order, basis, relations))
	})
	return remains{relations, r.WorkingOrder(), true}
}
