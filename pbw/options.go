package pbw

import (
	"context"

	"pbwkit/pbw/internal/work"
)

// Options apply to every computation under a context. The engine picks its own
// strategy, so there is nothing to tune. The callbacks may be called from
// several goroutines at once.
type Options struct {
	// Threads is the number of threads. Zero means one for each processor.
	Threads int
	// Probable, if not nil, allows a Gröbner basis to skip its proof, and is
	// called whenever one does. The ideal of a quotient is always proved, and no call
	// without this option reuses such a basis. See docs/checks.md for the risk.
	Probable func()
	// Verify, if not nil, has results checked by second methods, and is called
	// with the name of each check that passes. A failure is an [ErrVerification].
	Verify func(check string)
	// Progress, if not nil, is called often while a basis or resolution is computed.
	Progress func(Progress)
}

// Progress is the state of a running computation. In the stage "blocks", of
// a complex that is split by weight, Rows counts those done and Pairs those to do.
type Progress struct {
	Stage         string // "basis", "resolution", or "lifting" when coefficients over QQ have swollen
	Degree        int    // of the current pairs, or of the current map of a resolution
	Pairs         int    // that are waiting
	Rows, Columns int    // of the current matrix, or zero
}

type optionsKey struct{}

// WithOptions returns a context that carries the options.
func WithOptions(ctx context.Context, o Options) context.Context {
	settings := work.Settings{Threads: o.Threads, Probable: o.Probable != nil, Unproved: o.Probable, Verified: o.Verify}
	if o.Progress != nil {
		settings.Progress = func(s work.Status) { o.Progress(Progress(s)) }
	}
	return context.WithValue(work.With(ctx, settings), optionsKey{}, o)
}

// OptionsOf returns the options that a context carries, with Threads filled in.
func OptionsOf(ctx context.Context) Options {
	o, _ := ctx.Value(optionsKey{}).(Options)
	o.Threads = work.From(ctx).Threads
	return o
}
