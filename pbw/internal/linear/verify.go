package linear

import (
	"context"
	"fmt"
	"slices"

	"pbwkit/pbw/internal/audit"
	"pbwkit/pbw/internal/engine"
	"pbwkit/pbw/internal/fault"
	"pbwkit/pbw/internal/groebner"
	"pbwkit/pbw/internal/work"
)

// The checks that a caller may ask for. They multiply plainly, and divide with
// the reference reducer, so they share no matrix code with what they check.

// Verify runs a check, if the settings ask for checks.
func Verify(ctx context.Context, check string, holds func(plain context.Context) bool) {
	judge(ctx, check, func(plain context.Context) audit.Verdict {
		if holds(plain) {
			return audit.Holds
		}
		return audit.Fails
	})
}

func judge(ctx context.Context, check string, verdict func(plain context.Context) audit.Verdict) {
	settings := work.From(ctx)
	if settings.Verified == nil {
		return
	}
	// A check spends no budget, so that asking for it changes no route.
	reference := work.Settings{Threads: settings.Threads, Probable: settings.Probable, Reference: true}
	plain := work.With(work.Unmetered(ctx), reference)
	switch verdict(plain) {
	case audit.Holds:
		settings.Verified(check)
	case audit.HoldsModuloPrime:
		settings.Verified(check + ", modulo a further prime")
	default:
		fault.Raise(fmt.Errorf("%w: it is not true that %s", fault.ErrVerification, check))
	}
}

func (r *Ring) verifyBasis(ctx context.Context, p engine.Problem, basis []engine.Vec) {
	Verify(ctx, "a basis reduces its pairs and its input to zero", func(plain context.Context) bool {
		members := slices.Concat(p.Known, p.Rows)
		if p.Goal == groebner.TwoSidedBasis {
			members = append(members, r.rightMultiples(plain, basis, p.Rank)...)
		}
		return r.Engine.IsBasis(plain, p.Setting, basis, members)
	})
	judge(ctx, "a basis lies in the span of its input", func(plain context.Context) audit.Verdict {
		return r.Engine.LiesInSpan(plain, p, basis)
	})
}

// rightMultiples returns each row times each parameter and each variable.
func (r *Ring) rightMultiples(ctx context.Context, rows []engine.Vec, cols int) (multiples []engine.Vec) {
	var factors []engine.Poly
	for k := range r.Coefficients.Parameters() {
		factors = append(factors, r.Engine.Parameter(k))
	}
	for v := range r.Vars() {
		factors = append(factors, r.Variable(v))
	}
	for _, factor := range factors {
		multiples = append(multiples, r.Engine.Mul(ctx, rows, r.Scalar(cols, factor).Rows)...)
	}
	return multiples
}

func (a Matrix) verifySyzygies(ctx context.Context, modulo, syzygies Matrix) {
	Verify(ctx, "syzygies multiply to zero", func(plain context.Context) bool {
		return modulo.Contains(plain, syzygies.Times(plain, a))
	})
	judge(ctx, "syzygies are complete", func(plain context.Context) audit.Verdict {
		p := a.tagged(plain, modulo, groebner.Syzygies)
		return a.Ring.Engine.GeneratesSyzygies(plain, p, engine.Shifted(syzygies.Rows, a.Cols))
	})
}

// verifyNeeded checks that the rows that were kept span the others.
func (r *Ring) verifyNeeded(ctx context.Context, p engine.Problem, needed []int) {
	judge(ctx, "the rows that are kept span those that are dropped", func(plain context.Context) audit.Verdict {
		dropped := slices.Clone(p.Rows)
		for _, i := range needed {
			dropped[i] = nil
		}
		p.Goal = groebner.Basis
		p.Rows = Pick(p.Rows, needed)
		return r.Engine.Spans(plain, p, engine.Nonzero(dropped))
	})
}

// verifyUnsolved checks by a basis of the span, which is itself checked, that rows lie outside it.
func (a Matrix) verifyUnsolved(ctx context.Context, modulo, unsolved Matrix) {
	if len(unsolved.Rows) == 0 || work.From(ctx).Verified == nil {
		return
	}
	span := a.Stack(modulo)
	span.WorkingBasis(work.Unmetered(ctx))
	Verify(ctx, "a row without a solution lies outside the span", func(plain context.Context) bool {
		return len(engine.NonzeroAt(span.Remainders(plain, unsolved.Rows))) == len(unsolved.Rows)
	})
}
