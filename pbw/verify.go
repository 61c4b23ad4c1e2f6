package pbw

import (
	"context"
	"slices"

	"pbwkit/pbw/internal/engine"
	"pbwkit/pbw/internal/groebner"
	"pbwkit/pbw/internal/work"
)

// The checks of Options.Verify. They multiply plainly and divide with the
// reference reducer, so they share no matrix code with what they check.

// verify runs a check, if the options ask for checks.
func verify(ctx context.Context, check string, holds func(plain context.Context) bool) {
	options := OptionsOf(ctx)
	if options.Verify == nil {
		return
	}
	plain := work.With(WithOptions(ctx, Options{}), work.Settings{Threads: options.Threads, Reference: true})
	if !holds(plain) {
		refuse("%w: it is not true that %s", ErrVerification, check)
	}
	options.Verify(check)
}

func (r *Algebra) verifyBasis(ctx context.Context, s groebner.Setting, goal groebner.Goal, basis []engine.Vec, inputs ...[]engine.Vec) {
	verify(ctx, "a basis reduces its pairs and its input to zero", func(plain context.Context) bool {
		members := slices.Concat(inputs...)
		if goal == groebner.TwoSidedBasis {
			factors := r.parameters()
			for v := range r.variables {
				factors = append(factors, r.variable(v))
			}
			for _, factor := range factors {
				members = append(members, r.engine.Mul(plain, basis, Poly{r: r, num: factor}.Matrix().spread(s.Rank).rows)...)
			}
		}
		return r.engine.IsBasis(plain, s, basis, members)
	})
}

func (r *Algebra) verifySyzygies(ctx context.Context, syzygies, a, modulo Matrix) {
	verify(ctx, "syzygies multiply to zero", func(plain context.Context) bool {
		return modulo.contains(plain, syzygies.times(plain, a))
	})
}

func (r *Algebra) verifySolution(ctx context.Context, x, a, b, modulo Matrix) {
	verify(ctx, "a solution solves its system", func(plain context.Context) bool {
		return modulo.contains(plain, must(x.times(plain, a).Sub(b)))
	})
}
