package work

import (
	"context"
	"errors"
	"sync/atomic"

	"pbwkit/pbw/internal/fault"
)

// Work is counted in steps, never timed, so the same input takes the same route
// on every machine. A step is about one product of residues in a vector kernel.

// A Meter counts the steps of a job that has a budget. A nil Meter counts nothing.
type Meter struct {
	outer *Meter
	left  atomic.Int64
	// pause, if not nil, waits for more budget, and reports whether the job is to go on.
	pause func() bool
}

var errBudget = errors.New("the budget of work is spent")

type meterKey struct{}

// MeterOf returns the meter of the innermost job with a budget, or nil.
func MeterOf(ctx context.Context) *Meter {
	meter, _ := ctx.Value(meterKey{}).(*Meter)
	return meter
}

// Spend counts steps. It pauses or ends the job once it, or one around it, is past its budget.
// It must be called between parallel loops, where the count so far is the same in every run.
func (m *Meter) Spend(steps int64) {
	for each := m; each != nil; each = each.outer {
		each.left.Add(-steps)
	}
	for each := m; each != nil; each = each.outer {
		for each.left.Load() < 0 {
			if each.pause == nil || !each.pause() {
				fault.Raise(errBudget)
			}
		}
	}
}

// Within runs a job, and reports whether it ended within a budget of steps.
func Within(ctx context.Context, budget int64, job func(context.Context)) bool {
	meter := &Meter{outer: MeterOf(ctx)}
	meter.left.Store(budget)
	err := fault.Try(func() { job(context.WithValue(ctx, meterKey{}, meter)) })
	Check(ctx)
	if meter.left.Load() < 0 {
		return false
	}
	if err != nil {
		fault.Raise(err)
	}
	return true
}

// Unmetered returns a context for work that its caller counts afterwards.
func Unmetered(ctx context.Context) context.Context {
	return context.WithValue(ctx, meterKey{}, (*Meter)(nil))
}
