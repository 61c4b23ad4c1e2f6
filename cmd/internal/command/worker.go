package command

import (
	"context"
	"crypto/sha256"
	"encoding/json"
	"errors"
	"fmt"
	"os"
	"sync"
	"time"

	"github.com/spf13/cobra"

	"pbwkit/cmd/internal/batch"
	"pbwkit/cmd/internal/limits"
	"pbwkit/cmd/internal/source"
	"pbwkit/cmd/internal/syntax"
)

const workerName = "batch-worker"

// newWorker is the process in which a batch checks one script. It is no part of the interface.
func newWorker() *cobra.Command {
	var s settings
	var parent int
	command := &cobra.Command{
		Use: workerName, Hidden: true, Args: cobra.ExactArgs(1),
		RunE: func(_ *cobra.Command, paths []string) error {
			go endWith(parent)
			r, err := newRunner(s)
			if err != nil {
				return err
			}
			w := &worker{runner: r, parts: json.NewEncoder(os.Stdout)}
			return w.finish(r.supervise(func(ctx context.Context) error { return w.check(ctx, paths[0]) }))
		},
	}
	command.Flags().IntVar(&parent, "parent", os.Getppid(), "the process of the batch")
	s.addFlags(command)
	return command
}

// worker prints the record of a script in parts, as [batch.Worker] describes.
type worker struct {
	*runner
	found batch.Findings

	sending sync.Mutex
	// parts is nil after the last one, since a script that was given up may go on.
	parts  *json.Encoder
	sent   int
	sentAt time.Time
}

func (w *worker) check(ctx context.Context, path string) error {
	hash := sha256.New()
	file, err := source.OpenAndCopy(path, hash)
	if err != nil {
		return err
	}
	w.send(batch.Record{SHA256: fmt.Sprintf("%x", hash.Sum(nil))})
	session, err := w.newSession(ctx)
	if err != nil {
		return err
	}
	seen := map[string]bool{}
	session.Loading = func(path string) {
		if !seen[path] {
			seen[path] = true
			w.send(batch.Record{Loaded: map[string]string{source.Valid(path): batch.Fingerprint(path)}})
		}
	}
	session.Warn = func(warning *source.Error) {
		if w.isNew(warning) {
			w.send(batch.Record{Outcome: batch.Outcome{Warnings: []string{warning.Warning()}}})
		}
	}
	return w.found.Check(ctx, file, session, func(s *syntax.Statement) {
		w.begin(s)
		w.sendSettled()
	})
}

// send gives no error: only the end of the batch makes it fail, and that ends the worker.
func (w *worker) send(part batch.Record) {
	w.sending.Lock()
	defer w.sending.Unlock()
	if w.parts != nil {
		w.parts.Encode(part)
	}
}

// sendSettled lets the findings of a flood of quick statements go together, since a part costs more than they do.
func (w *worker) sendSettled() {
	const flood, pause = 100, 20 * time.Millisecond
	w.sending.Lock()
	defer w.sending.Unlock()
	if w.parts == nil || w.sent > flood && time.Since(w.sentAt) < pause {
		return
	}
	if settled := w.found.Take(); !settled.IsEmpty() {
		w.parts.Encode(batch.Record{Outcome: settled})
		w.sent++
		w.sentAt = time.Now()
	}
}

// finish sends the last part. After a signal the script has no status.
func (w *worker) finish(err error) error {
	if isSignal(err) {
		return err
	}
	w.sending.Lock()
	defer w.sending.Unlock()
	last := batch.Record{Status: scriptStatus(err), Outcome: w.found.TakeAll()}
	if err != nil {
		last.Message = batch.WithTrace(err)
	}
	parts := w.parts
	w.parts = nil
	return parts.Encode(last)
}

// scriptStatus leaves the failed checks to the batch, which has all the parts.
func scriptStatus(err error) batch.Status {
	switch {
	case err == nil:
		return batch.Passed
	case errors.Is(err, errBug):
		return batch.Crashed
	case errors.Is(err, limits.ErrTime):
		return batch.OutOfTime
	case errors.Is(err, limits.ErrMemory):
		return batch.OutOfMemory
	}
	return batch.Failed
}
