package command

import (
	"context"
	"fmt"
	"io"
	"maps"
	"os"
	"runtime"
	"slices"
	"sync"
	"sync/atomic"

	"github.com/dustin/go-humanize/english"

	"pbwkit/cmd/internal/batch"
	"pbwkit/cmd/internal/limits"
	"pbwkit/cmd/internal/progress"
	"pbwkit/cmd/internal/render"
	"pbwkit/cmd/internal/script"
	"pbwkit/cmd/internal/source"
	"pbwkit/cmd/internal/syntax"
	"pbwkit/cmd/internal/value"
	"pbwkit/pbw"
)

// runner runs scripts within the settings.
type runner struct {
	settings
	interactive bool
	status      *progress.Line
	notes       io.Writer
	writer      *render.Writer
	running     atomic.Pointer[syntax.Statement]

	// job is the context of the job that is being supervised, or nil.
	job atomic.Pointer[context.Context]
	// abandoned gets the result of the last job that was given up, if there is one.
	abandoned <-chan error
	// leavesStuckOutput ends the process after a stop, even if nothing reads what it has still to write.
	leavesStuckOutput bool

	mu       sync.Mutex
	checks   map[string]int
	unproved bool
	warned   map[warnedPlace]bool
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
	} else if processors := limits.Processors(); processors < runtime.GOMAXPROCS(0) {
		runtime.GOMAXPROCS(processors)
	}
	r = &runner{settings: s, status: progress.New(os.Stderr), checks: map[string]int{}, warned: map[warnedPlace]bool{}}
	r.notes = r.status.Around(r.outlet(os.Stderr))
	r.writer, err = render.New(s.format, r.status.Around(r.outlet(os.Stdout)))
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
	clear(r.checks)
	clear(r.warned)
	r.unproved = false
}

// newSession returns one with the names of the --set flags.
func (r *runner) newSession(ctx context.Context) (*script.Session, error) {
	session := script.NewSession()
	r.attach(session)
	return session, r.bindSettings(ctx, session)
}

// attach sends the notes of a session to standard error.
func (r *runner) attach(session *script.Session) {
	session.KeepsLast = r.interactive
	session.Warn = func(warning *source.Error) {
		if r.isNew(warning) {
			fmt.Fprintln(r.notes, warning.Warning())
		}
	}
	if r.explain {
		session.Computed = func(ctx context.Context, group value.Module) error {
			explanation, err := render.Explain(ctx, session, group)
			io.WriteString(r.notes, explanation)
			return err
		}
	}
}

// isNew keeps a loop from giving one warning at every turn, and a long script from giving a flood.
func (r *runner) isNew(warning *source.Error) bool {
	r.mu.Lock()
	defer r.mu.Unlock()
	place := warnedPlace{warning.File.Name, warning.At}
	if r.warned[place] || len(r.warned) == batch.MaxWarnings {
		return false
	}
	r.warned[place] = true
	return true
}

type warnedPlace struct {
	file string
	at   source.Pos
}

func (r *runner) begin(s *syntax.Statement) {
	r.running.Store(s)
	r.status.Start()
}

func (r *runner) run(ctx context.Context, session *script.Session, file *source.File) error {
	return session.Run(ctx, file, r.begin, func(s *syntax.Statement, v value.Value) error {
		return r.writer.Write(ctx, session, render.Place{File: s.File, Line: s.Line}, v)
	})
}
