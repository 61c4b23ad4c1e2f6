package growth

import (
	"context"

	"pbwkit/pbw/internal/engine"
	"pbwkit/pbw/internal/fault"
	"pbwkit/pbw/internal/linear"
	"pbwkit/pbw/internal/mono"
	"pbwkit/pbw/internal/work"
)

// StandardTerms lists the terms outside a monomial submodule, column by column, if they are finitely many.
func StandardTerms(ctx context.Context, r *linear.Ring, leads mono.Ideals) (terms []engine.Vec, finite bool) {
	count := leads.Count(ctx, r.Vars())
	if count == nil {
		return nil, false
	}
	if !count.IsInt64() || count.Int64() > linear.MaxRank {
		fault.Raise(fault.Limit("a basis has at most %d elements, and this one would have %s", linear.MaxRank, count))
	}
	one := r.One()
	for col, ideal := range leads {
		mono.Outside(ideal, r.Vars(), func(exps []int32) {
			work.Check(ctx)
			terms = append(terms, engine.Single(col, r.Engine.Term(one, exps)))
		})
	}
	return terms, true
}
