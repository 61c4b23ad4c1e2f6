package command

import (
	"context"
	"encoding/json"
	"errors"
	"maps"
	"os"
	"slices"
	"sync"

	"github.com/spf13/cobra"

	"pbwkit/cmd/internal/batch"
	"pbwkit/cmd/internal/limits"
	"pbwkit/cmd/internal/source"
)

const workerName = "batch-worker"

// newWorker is the process in which a batch checks one script. It is no part of the interface.
func newWorker() *cobra.Command {
	var s settings
	command := &cobra.Command{
		Use: workerName, Hidden: true, Args: cobra.ExactArgs(1),
		RunE: func(_ *cobra.Command, paths []string) error {
			record, err := checkScript(s, paths[0])
			switch {
			case errors.Is(err, errInterrupted):
				return err
			case errors.Is(err, errBug):
				record.Status = batch.Crashed
			case errors.Is(err, limits.ErrTime):
				record.Status = batch.OutOfTime
			case errors.Is(err, limits.ErrMemory):
				record.Status = batch.OutOfMemory
			case err != nil || len(record.Failures) > 0:
				record.Status = batch.Failed
			}
			if err != nil {
				record.Message = batch.WithTrace(err)
			}
			return json.NewEncoder(os.Stdout).Encode(record)
		},
	}
	s.addFlags(command)
	return command
}

func checkScript(s settings, path string) (record batch.Record, err error) {
	r, err := newRunner(s)
	if err != nil {
		return record, err
	}
	file, err := source.Open(path)
	if err != nil {
		return record, err
	}
	var notes workerNotes
	outcomes := make(chan batch.Outcome, 1)
	err = r.supervise(func(ctx context.Context) error {
		session, err := r.newSession(ctx)
		if err != nil {
			return err
		}
		session.Loading = notes.loading
		session.Warn = func(warning *source.Error) {
			if r.isNew(warning) {
				notes.warn(warning)
			}
		}
		outcome, err := batch.Check(ctx, file, session, r.begin)
		outcomes <- outcome
		return err
	})
	record.Status = batch.Passed
	if len(outcomes) > 0 {
		record.Outcome = <-outcomes
	}
	notes.addTo(&record)
	return record, err
}

// workerNotes collects what a script loads, and its warnings. A script that was given up may still add to them.
type workerNotes struct {
	mu       sync.Mutex
	loaded   map[string]string
	warnings []string
}

func (n *workerNotes) loading(path string) {
	hash, _ := batch.HashOf(path)
	n.mu.Lock()
	defer n.mu.Unlock()
	if n.loaded == nil {
		n.loaded = map[string]string{}
	}
	n.loaded[path] = hash
}

func (n *workerNotes) warn(warning *source.Error) {
	n.mu.Lock()
	defer n.mu.Unlock()
	n.warnings = append(n.warnings, warning.Warning())
}

func (n *workerNotes) addTo(record *batch.Record) {
	n.mu.Lock()
	defer n.mu.Unlock()
	record.Loaded = maps.Clone(n.loaded)
	record.Warnings = slices.Concat(n.warnings, record.Warnings)
}
