// Package batch checks many scripts, each in a process of its own.
package batch

import (
	"cmp"
	"context"
	"fmt"
	"io"
	"math"
	"os"
	"slices"
	"strings"
	"sync"
	"time"

	"golang.org/x/sync/errgroup"

	"pbwkit/cmd/internal/source"
)

// Batch is one run over many scripts.
type Batch struct {
	Paths  []string
	Jobs   int
	Report string // a file to append to, or ""
	Resume bool
	// Settings are those of the worker, which knows its own memory.
	Settings
	// LiftsTimeout says that no time limit was asked for in so many words. Otherwise a recorded timeout stands.
	LiftsTimeout bool
	// Shard of Shards, from 1, takes every Shards-th script.
	Shard, Shards int
	// Worker returns that for scripts of which so many run at once.
	Worker func(atOnce int) Worker
}

// Totals counts the scripts of a batch.
type Totals struct{ Passed, Failed, Pending int }

func (t *Totals) settle(r Record) {
	t.Pending--
	if r.Status == Passed {
		t.Passed++
	} else {
		t.Failed++
	}
}

// plan is what a batch knows before any script runs.
type plan struct {
	paths   []string
	special map[string]bool
	earlier *report
}

func (b Batch) plan(notes io.Writer) (p plan, err error) {
	found, err := find(b.Paths)
	if found != nil {
		for _, note := range found.notes {
			fmt.Fprintln(notes, "note:", source.Visible(note))
		}
	}
	if err != nil {
		return p, err
	}
	for i, path := range found.scripts {
		if i%b.Shards == b.Shard-1 {
			p.paths = append(p.paths, path)
		}
	}
	p.special = found.special
	if b.Report != "" {
		p.earlier, err = readReport(b.Report)
	}
	return p, err
}

// Status runs nothing. It prints what the report holds for each script, with its values, and the totals.
func (b Batch) Status(out, notes io.Writer) (Totals, error) {
	p, err := b.plan(notes)
	if err != nil {
		return Totals{}, err
	}
	rows := newTable(out, p.paths)
	totals := Totals{Pending: len(p.paths)}
	flags := strings.Join(b.Set, ", ")
	for _, path := range p.paths {
		if record, found := p.earlier.result(path, b.Settings); found {
			totals.settle(record)
			err = rows.row(record, flags, slices.Concat(values(record), complaints(record)))
		} else {
			err = rows.pending(path, flags)
		}
		if err != nil {
			return Totals{}, err
		}
	}
	_, err = fmt.Fprintf(out, "%d passed, %d failed, %d pending\n", totals.Passed, totals.Failed, totals.Pending)
	return totals, err
}

// Run prints a row for each script as it ends, and the totals. They give way if the report goes to out.
func (b Batch) Run(ctx context.Context, out, notes *os.File) (Totals, error) {
	p, err := b.plan(notes)
	if err != nil {
		return Totals{}, err
	}
	results := &results{totals: Totals{Pending: len(p.paths)}}
	if b.Report != "" {
		results.report, err = p.earlier.appendTo(b.Report, out, notes)
		if err != nil {
			return Totals{}, err
		}
		if results.report.file == out {
			out = notes
		}
	}
	results.rows = newTable(out, p.paths)
	err = b.runAll(ctx, p, results)
	if results.report != nil {
		err = cmp.Or(err, results.report.close())
	}
	_, unwritten := fmt.Fprintf(out, "%d passed, %d failed\n", results.totals.Passed, results.totals.Failed)
	return results.totals, cmp.Or(err, unwritten)
}

func (b Batch) runAll(ctx context.Context, p plan, results *results) error {
	standing := b.standing(p)
	worker := b.workerFor(len(p.paths) - len(standing))
	workers, ctx := errgroup.WithContext(ctx)
	workers.SetLimit(b.Jobs)
	for _, path := range p.paths {
		workers.Go(func() error {
			if record, stands := standing[path]; stands {
				return results.addRecorded(record)
			}
			if ctx.Err() != nil {
				return context.Cause(ctx)
			}
			record, ended := b.check(ctx, worker, path, p.special[path])
			if !ended {
				return context.Cause(ctx)
			}
			return results.add(record)
		})
	}
	return workers.Wait()
}

func (b Batch) workerFor(scripts int) Worker { return b.Worker(max(1, min(b.Jobs, scripts))) }

// standing returns the records that make a run needless. It goes by the share of
// memory in a batch that runs every script, so that the same flags repeat none.
func (b Batch) standing(p plan) map[string]Record {
	if !b.Resume {
		return nil
	}
	offered := b.Settings
	offered.MaxMemory = b.workerFor(len(p.paths)).MaxMemory
	if b.LiftsTimeout {
		offered.Timeout = math.Inf(1)
	}
	standing := map[string]Record{}
	for _, path := range p.paths {
		if record, found := p.earlier.result(path, offered); found && record.isFinal(offered) {
			standing[path] = record
		}
	}
	return standing
}

// check reports whether the script has ended of itself, and not because the batch did.
func (b Batch) check(ctx context.Context, worker Worker, path string, isSpecial bool) (record Record, ended bool) {
	start := time.Now()
	if isSpecial {
		record = Record{Status: Failed, Message: "this " + errSpecial.Error()}
	} else {
		record = worker.run(ctx, path, b.Timeout)
	}
	record.Seconds = math.Round(time.Since(start).Seconds()*1000) / 1000
	if ctx.Err() != nil && record.Status != Passed && record.Status != Failed {
		return record, false
	}
	// The worker may not have read it all.
	if record.SHA256 == "" {
		record.SHA256, _ = hashOf(path)
	}
	record.Version = reportVersion
	record.Path = source.Valid(path)
	record.Settings = b.Settings
	record.Set = allValid(b.Set)
	record.MaxMemory = worker.MaxMemory
	record.Threads = worker.Threads
	return record, true
}

// results takes records from several goroutines.
type results struct {
	mu     sync.Mutex
	totals Totals
	rows   table
	report *appender // or nil
}

// add writes the report first: a closed pipe ends the process at the row.
func (r *results) add(record Record) (err error) {
	r.mu.Lock()
	defer r.mu.Unlock()
	r.totals.settle(record)
	if r.report != nil {
		err = r.report.add(record)
	}
	return cmp.Or(err, r.rows.row(record, "", complaints(record)))
}

func (r *results) addRecorded(record Record) error {
	r.mu.Lock()
	defer r.mu.Unlock()
	r.totals.settle(record)
	details := complaints(record)
	if record.Status == OutOfTime {
		details = append(details, "it runs again under a higher --timeout, or --timeout 0")
	}
	return r.rows.row(record, "recorded", details)
}
