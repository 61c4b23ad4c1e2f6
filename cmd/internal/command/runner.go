package command

import (
	"context"
	"errors"
	"fmt"
	"io"
	"maps"
	"os"
	"os/signal"
	"runtime"
	"runtime/debug"
	"slices"
	"strings"
	"sync"
	"sync/atomic"
	"time"

	"github.com/dustin/go-humanize/english"
	"github.com/spf13/cobra"

	"pbwkit/cmd/internal/limits"
	"pbwkit/cmd/internal/progress"
	"pbwkit/cmd/internal/render"
	"pbwkit/cmd/internal/script"
	"pbwkit/cmd/internal/source"
	"pbwkit/cmd/internal/syntax"
	"pbwkit/cmd/internal/value"
	"pbwkit/pbw"
)

const maxThreads = 4096

// settings are the flags that shape a computation.
type settings struct {
	threads                   int
	timeout                   time.Duration
	maxMemory                 limits.Bytes
	explain, verify, probable bool
	format                    string
}

func (s *settings) addFlags(c *cobra.Command) {
	s.format = render.Formats[0]
	c.Flags().IntVar(&s.threads, "threads", 0, "threads for each script (default: all processors)")
	c.Flags().DurationVar(&s.timeout, "timeout", 0, "stop after this time, such as 30s or 2h")
	c.Flags().Var(&s.maxMemory, "max-memory", "stop above this memory, such as 2G (default: 3/4 of the machine's)")
	c.Flags().BoolVar(&s.verify, "verify", false, "check results by second methods, and report the checks")
	c.Flags().BoolVar(&s.probable, "probable", false, "allow answers that are very likely, not proved")
}

func (s *settings) addOutputFlags(c *cobra.Command) {
	c.Flags().StringVar(&s.format, "format", s.format, "of the values: "+strings.Join(render.Formats, ", "))
	c.Flags().BoolVar(&s.explain, "explain", false, "show the resolution, block matrices, cycles and boundaries of each Tor and Ext")
}

func (s settings) check() error {
	if s.threads < 0 || s.threads > maxThreads {
		return fmt.Errorf("--threads must lie between 1 and %d", maxThreads)
	}
	if s.timeout < 0 {
		return errors.New("--timeout cannot be negative")
	}
	return nil
}

// runner runs scripts within the settings.
type runner struct {
	settings
	interactive bool
	status      *progress.Line
	notes       io.Writer
	writer      *render.Writer
	running     atomic.Pointer[source.Error] // the place of the current statement

	mu       sync.Mutex
	checks   map[string]int
	unproved bool
}

func newRunner(s settings) (r *runner, err error) {
	if err := s.check(); err != nil {
		return nil, err
	}
	if s.maxMemory == 0 {
		s.maxMemory = limits.SafeShare()
	}
	if s.threads > 0 {
		runtime.GOMAXPROCS(min(s.threads, runtime.NumCPU()))
	}
	r = &runner{settings: s, status: progress.New(os.Stderr), checks: map[string]int{}}
	r.notes = r.status.Around(os.Stderr)
	r.writer, err = render.New(s.format, r.status.Around(os.Stdout))
	return r, err
}

func (r *runner) options() pbw.Options {
	o := pbw.Options{Threads: r.threads, Progress: r.status.Report}
	if r.verify {
		o.Verify = func(check string) {
			r.mu.Lock()
			defer r.mu.Unlock()
			r.checks[check]++
		}
	}
	if r.probable {
		o.Probable = func() {
			r.mu.Lock()
			defer r.mu.Unlock()
			r.unproved = true
		}
	}
	return o
}

// report says on standard error what was checked, and what was not proved.
func (r *runner) report() {
	r.status.Stop()
	r.mu.Lock()
	defer r.mu.Unlock()
	for _, check := range slices.Sorted(maps.Keys(r.checks)) {
		fmt.Fprintf(r.notes, "verified %s: %s\n", english.Plural(r.checks[check], "time", ""), check)
	}
	if r.verify && len(r.checks) == 0 && !r.interactive {
		fmt.Fprintln(r.notes, "verified nothing: no basis, syzygy, solution or complex was computed")
	}
	if r.unproved {
		fmt.Fprintln(r.notes, "note: a proof was skipped, so these results are probable, not proved")
	} else if r.probable && !r.interactive {
		fmt.Fprintln(r.notes, "note: --probable skipped no proof in this run")
	}
	r.checks, r.unproved = map[string]int{}, false
}

// supervise runs a job until it ends, a limit is reached, or the user interrupts it.
func (r *runner) supervise(job func(ctx context.Context) error) error {
	// One multiplication of huge numbers cannot be cancelled, so the job is given up after this.
	const grace = 300 * time.Millisecond
	defer r.report()
	ctx, stop := untilInterrupt(pbw.WithOptions(context.Background(), r.options()))
	defer stop()
	ctx, cancel := limits.Watch(ctx, r.timeout, r.maxMemory)
	defer cancel()
	done := make(chan error, 1)
	go func() {
		defer func() {
			if thrown := recover(); thrown != nil {
				done <- fmt.Errorf("%w: %v\n%s", errBug, thrown, debug.Stack())
			}
		}()
		done <- job(ctx)
	}()
	select {
	case err := <-done:
		return err
	case <-ctx.Done():
	}
	select {
	case err := <-done:
		return err
	case <-time.After(grace):
	}
	if place := r.running.Load(); place != nil {
		return &source.Error{File: place.File, At: place.At, Err: context.Cause(ctx)}
	}
	return context.Cause(ctx)
}

func untilInterrupt(ctx context.Context) (context.Context, func()) {
	ctx, cancel := context.WithCancelCause(ctx)
	signals := make(chan os.Signal, 1)
	signal.Notify(signals, os.Interrupt)
	go func() {
		select {
		case <-signals:
			cancel(errInterrupted)
		case <-ctx.Done():
		}
	}()
	return ctx, func() {
		signal.Stop(signals)
		cancel(nil)
	}
}

func (r *runner) newSession() *script.Session {
	session := script.NewSession()
	if r.explain {
		session.Computed = func(ctx context.Context, group value.Module) error {
			explanation, err := render.Explain(ctx, session, group)
			io.WriteString(r.notes, explanation)
			return err
		}
	}
	return session
}

func (r *runner) beginning(file *source.File) func(*syntax.Statement) {
	return func(s *syntax.Statement) {
		r.running.Store(&source.Error{File: file, At: s.Start})
		r.status.Start()
	}
}

func (r *runner) run(ctx context.Context, session *script.Session, file *source.File) error {
	return session.Run(ctx, file, r.beginning(file), func(s *syntax.Statement, v value.Value) error {
		return r.writer.Write(ctx, session, render.Place{File: file, Line: s.Line}, v)
	})
}
