// Package batch checks many scripts, each in a process of its own.
package batch

import (
	"bytes"
	"cmp"
	"context"
	"crypto/sha256"
	"encoding/json"
	"fmt"
	"io"
	"io/fs"
	"math"
	"os"
	"os/exec"
	"path/filepath"
	"slices"
	"strings"
	"sync"
	"time"
	"unicode/utf8"

	"golang.org/x/sync/errgroup"
)

// Batch is one run over many scripts.
type Batch struct {
	Paths  []string
	Jobs   int
	Report string // a file to append to, or ""
	Resume bool
	// Settings are those of the worker.
	Settings
	// Shard of Shards, from 1, takes every Shards-th script.
	Shard, Shards int
	// Worker is the command that checks the script whose path is appended to it, and prints a Record.
	Worker []string
}

// scripts lists the files that are named and the .pbw files under the folders, sorted.
func (b Batch) scripts() (found []string, err error) {
	for _, root := range b.Paths {
		if info, err := os.Stat(root); err != nil {
			return nil, err
		} else if !info.IsDir() {
			found = append(found, filepath.Clean(root))
			continue
		}
		err := fs.WalkDir(os.DirFS(root), ".", func(path string, entry fs.DirEntry, err error) error {
			if err == nil && !entry.IsDir() && strings.EqualFold(filepath.Ext(path), ".pbw") {
				found = append(found, filepath.Join(root, path))
			}
			return err
		})
		if err != nil {
			return nil, fmt.Errorf("%s: %w", root, err)
		}
	}
	if len(found) == 0 {
		return nil, fmt.Errorf("there is no .pbw file under %s", strings.Join(b.Paths, ", "))
	}
	var own []string
	for i, path := range slices.Compact(slices.Sorted(slices.Values(found))) {
		if i%b.Shards == b.Shard-1 {
			own = append(own, path)
		}
	}
	return own, nil
}

// Run prints a row for each script as it ends, and the totals. It returns how many failed.
func (b Batch) Run(ctx context.Context, out io.Writer) (failed int, err error) {
	paths, err := b.scripts()
	if err != nil {
		return 0, err
	}
	log := &report{}
	if b.Report != "" {
		log, err = openReport(b.Report)
		if err != nil {
			return 0, err
		}
		defer log.file.Close()
	}
	width, passed := 0, 0
	for _, path := range paths {
		width = max(width, utf8.RuneCountInString(path))
	}
	var mu sync.Mutex
	workers, ctx := errgroup.WithContext(ctx)
	workers.SetLimit(b.Jobs)
	for _, path := range paths {
		workers.Go(func() error {
			record, resumed := b.record(ctx, path, log)
			if ctx.Err() != nil {
				return context.Cause(ctx)
			}
			mu.Lock()
			defer mu.Unlock()
			if record.Status == Passed {
				passed++
			} else {
				failed++
			}
			io.WriteString(out, row(record, width, resumed))
			if resumed || log.file == nil {
				return nil
			}
			return log.add(record)
		})
	}
	err = workers.Wait()
	fmt.Fprintf(out, "%d passed, %d failed\n", passed, failed)
	return failed, err
}

func (b Batch) record(ctx context.Context, path string, log *report) (record Record, resumed bool) {
	hash, err := HashOf(path)
	earlier, found := log.recorded[keyOf(path, hash, b.Set)]
	if b.Resume && found && err == nil && earlier.standsUnder(b.Settings) {
		return earlier, true
	}
	start := time.Now()
	if err != nil {
		record = Record{Status: Failed, Message: err.Error()}
	} else {
		record = b.spawn(ctx, path)
	}
	record.Version = reportVersion
	record.Path = path
	record.SHA256 = hash
	record.Settings = b.Settings
	record.Seconds = math.Round(time.Since(start).Seconds()*1000) / 1000
	return record, false
}

// HashOf returns the SHA-256 of a file.
func HashOf(path string) (string, error) {
	file, err := os.Open(path)
	if err != nil {
		return "", err
	}
	defer file.Close()
	hash := sha256.New()
	_, err = io.Copy(hash, file)
	return fmt.Sprintf("%x", hash.Sum(nil)), err
}

// spawn runs the worker, which keeps to its own limits. Should it not, it is killed soon after.
func (b Batch) spawn(ctx context.Context, path string) (record Record) {
	const grace = 5 * time.Second
	if b.Timeout > 0 {
		var cancel context.CancelFunc
		ctx, cancel = context.WithTimeout(ctx, time.Duration(b.Timeout*float64(time.Second))+grace)
		defer cancel()
	}
	var complaints bytes.Buffer
	worker := exec.CommandContext(ctx, b.Worker[0], slices.Concat(b.Worker[1:], []string{"--", path})...)
	worker.Stderr = &complaints
	printed, err := worker.Output()
	switch firstLine, _, _ := strings.Cut(complaints.String(), "\n"); {
	case json.Unmarshal(printed, &record) == nil:
		return record
	case ctx.Err() != nil:
		return Record{Status: OutOfTime}
	default:
		return Record{Status: Crashed, Message: cmp.Or(firstLine, fmt.Sprint(err))}
	}
}

func row(r Record, width int, resumed bool) string {
	text := fmt.Sprintf("%-7s  %-*s  %8.2f s  %3d checks", r.Status, width, r.Path, r.Seconds, r.Checks)
	if resumed {
		text += "  (recorded)"
	}
	for _, f := range r.Failures {
		text += fmt.Sprintf("\n    line %d: wanted %s, got %.300s", f.Line, cmp.Or(f.Wanted, "no error"), f.Got)
	}
	for _, warning := range r.Warnings {
		text += "\n    " + warning
	}
	if r.Message != "" {
		text += "\n    " + r.Message
	}
	return text + "\n"
}
