package strategy

import "context"

// Shares are the thresholds for the races that run above the engine, on coefficients without a type.
type Shares struct {
	// EliminationTurn is the work of each turn at an eliminating order, and WalkTurn that of a walk in one variable.
	EliminationTurn, WalkTurn int64
	// An order of the user's own gets OwnOrderShare times the work of all other attempts.
	OwnOrderShare int64
	// One by weights that make the input homogeneous gets WeightedShare turns for one of the others.
	WeightedShare int64
	// LeastTidying is the work that may always go into changing the order of what an elimination has left.
	LeastTidying int64
	// LocalTurn is the work of each turn at a local invariant. The tangent cone gets ConeShare times that.
	LocalTurn, ConeShare int64
}

func defaultShares() Shares {
	return Shares{
		EliminationTurn: 2_000_000, // a few thousandths of a second
		WalkTurn:        2_000_000,
		OwnOrderShare:   8,
		WeightedShare:   4,
		LeastTidying:    20_000_000,
		LocalTurn:       4_000_000,
		ConeShare:       3,
	}
}

// TidyingBudget returns the work for that change of order, after an elimination that has spent so much.
func (s Shares) TidyingBudget(spent int64) int64 { return spent/s.OwnOrderShare + s.LeastTidying }

// A package that sees a [Policy], even in an inlined body, compiles all methods over QQ once more.

// SharesOf returns those of the policy of a context.
//
//go:noinline
func SharesOf(ctx context.Context) Shares { return Of(ctx).Shares }

// Took tells the policy of a context that a route has given a result.
//
//go:noinline
func Took(ctx context.Context, route Route) { Of(ctx).Taken(route) }
