package command

import (
	"context"
	"fmt"
	"os"
	"runtime/debug"
	"time"

	"pbwkit/cmd/internal/limits"
	"pbwkit/cmd/internal/source"
	"pbwkit/pbw"
)

// supervise runs a job until it ends, a limit is reached, or a signal stops it.
// In a session only an interrupt is caught, since the other signals are meant for the program.
func (r *runner) supervise(job func(ctx context.Context) error) error {
	signals := endingSignals()
	if r.interactive {
		signals = []os.Signal{os.Interrupt}
	}
	ctx, stop := untilSignal(context.Background(), signals)
	defer stop()
	return r.superviseUnder(ctx, job)
}

// superviseUnder runs a job until it or the context ends, or a limit is reached.
func (r *runner) superviseUnder(ctx context.Context, job func(ctx context.Context) error) error {
	const patienceWithOutput = 500 * time.Millisecond
	defer r.report()
	ctx = pbw.WithOptions(ctx, r.options())
	if err := r.awaitAbandoned(ctx); err != nil {
		return err
	}
	ctx, cancel := limits.Watch(ctx, r.timeout, r.maxMemory)
	defer cancel()
	r.job.Store(&ctx)
	defer r.job.Store(nil)
	r.running.Store(nil)
	err := r.resultOf(ctx, job)
	if err != nil && ctx.Err() != nil && r.leavesStuckOutput {
		exitAfter(patienceWithOutput, err)
	}
	return err
}

// resultOf gives up a job that does not stop when it is told to, as in one multiplication of huge numbers.
func (r *runner) resultOf(ctx context.Context, job func(ctx context.Context) error) error {
	result := make(chan error, 1)
	go func() {
		defer func() {
			if thrown := recover(); thrown != nil {
				result <- fmt.Errorf("%w: %v\n%s", errBug, thrown, debug.Stack())
			}
		}()
		result <- job(ctx)
	}()
	select {
	case err := <-result:
		return err
	case <-ctx.Done():
	}
	if ended, err := limits.Await(result, r.maxMemory); ended {
		return err
	}
	r.abandoned = result
	if s := r.running.Load(); s != nil {
		return &source.Error{File: s.File, At: s.Start, Err: context.Cause(ctx)}
	}
	return context.Cause(ctx)
}

// awaitAbandoned keeps the next job from being blamed for the memory of one that was given up.
func (r *runner) awaitAbandoned(ctx context.Context) error {
	if r.abandoned == nil || len(r.abandoned) > 0 || limits.InUse() < limits.Attainable(r.maxMemory)/2 {
		return nil
	}
	const unnoticed = 3 * time.Second
	note := time.AfterFunc(unnoticed, func() {
		fmt.Fprintln(r.notes, "note: waiting for the computation that was stopped to give its memory back")
	})
	defer note.Stop()
	select {
	case <-r.abandoned:
		r.abandoned = nil
		return nil
	case <-ctx.Done():
		return context.Cause(ctx)
	}
}
