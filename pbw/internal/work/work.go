// Package work carries the settings of a computation in its context, and
// spreads loops over threads.
package work

import (
	"context"
	"runtime"
	"sync/atomic"

	"golang.org/x/sync/errgroup"

	"pbwkit/pbw/internal/fault"
)

// Settings are what a caller may choose about a computation.
type Settings struct {
	Threads    int  // 0 for every processor
	Probable   bool // certainty may be traded for time
	Reference  bool // use plain Buchberger wherever F4 would run
	CacheTerms int  // past which cached products are forgotten; 0 for the default
	Progress   func(Status)
	Unproved   func()             // called when Probable was made use of
	Verified   func(check string) // if not nil, results are checked, and it is told of each check that passes
}

// Status is the state of a running basis or resolution.
type Status struct {
	Stage                        string
	Degree, Pairs, Rows, Columns int
}

type settingsKey struct{}

// With returns a context that carries s.
func With(ctx context.Context, s Settings) context.Context {
	return context.WithValue(ctx, settingsKey{}, s)
}

// From returns the settings of ctx, with the defaults filled in.
func From(ctx context.Context) Settings {
	s, _ := ctx.Value(settingsKey{}).(Settings)
	if s.Threads <= 0 {
		s.Threads = runtime.GOMAXPROCS(0)
	}
	if s.CacheTerms == 0 {
		s.CacheTerms = 1 << 25
	}
	if s.Progress == nil {
		s.Progress = func(Status) {}
	}
	if s.Unproved == nil {
		s.Unproved = func() {}
	}
	return s
}

// Alone returns a context for work that is itself one thread's share.
func Alone(ctx context.Context) context.Context {
	s := From(ctx)
	s.Threads = 1
	return With(ctx, s)
}

// Check raises the context's cause once it is done.
func Check(ctx context.Context) {
	if ctx.Err() != nil {
		fault.Raise(context.Cause(ctx))
	}
}

// Each calls body(thread, i) for every i below n, with thread below threads.
// A thread is started only for each grain items. A fault in any is raised here.
func Each(ctx context.Context, threads, n, grain int, body func(thread, i int)) {
	threads = min(threads, n/grain)
	if threads <= 1 {
		for i := range n {
			Check(ctx)
			body(0, i)
		}
		return
	}
	var next atomic.Int64
	step := max(1, min(grain, n/(8*threads)))
	drain := func(thread int) (err error) {
		defer next.Store(int64(n))
		defer fault.Catch(&err)
		for {
			end := int(next.Add(int64(step)))
			if end-step >= n {
				return nil
			}
			Check(ctx)
			for i := end - step; i < min(end, n); i++ {
				body(thread, i)
			}
		}
	}
	var group errgroup.Group
	for thread := 1; thread < threads; thread++ {
		group.Go(func() error { return drain(thread) })
	}
	own := drain(0)
	for _, err := range []error{own, group.Wait()} {
		if err != nil {
			fault.Raise(err)
		}
	}
}
