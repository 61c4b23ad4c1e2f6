package work

import (
	"context"
	"iter"

	"pbwkit/pbw/internal/fault"
)

// Turns is a job that runs a budget at a time, and waits in between. It never runs beside its caller.
type Turns struct {
	meter  *Meter
	resume func() (struct{}, bool)
	stop   func()
	raised error
}

// InTurns prepares a job, and runs none of it. The caller must call [Turns.Stop].
func InTurns(ctx context.Context, job func(context.Context)) *Turns {
	t := &Turns{meter: &Meter{outer: MeterOf(ctx)}}
	t.resume, t.stop = iter.Pull(func(yield func(struct{}) bool) {
		t.meter.pause = func() bool { return yield(struct{}{}) }
		t.raised = fault.Try(func() { job(context.WithValue(ctx, meterKey{}, t.meter)) })
	})
	return t
}

// Take gives the job more steps, and reports whether it has ended. It raises what the job does.
func (t *Turns) Take(budget int64) (finished bool) {
	t.meter.left.Add(budget)
	_, paused := t.resume()
	if t.raised != nil {
		fault.Raise(t.raised)
	}
	return !paused
}

// Stop abandons the job, unless it has ended.
func (t *Turns) Stop() { t.stop() }
