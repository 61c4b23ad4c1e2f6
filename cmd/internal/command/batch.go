package command

import (
	"cmp"
	"context"
	"encoding/json"
	"errors"
	"fmt"
	"os"
	"runtime"

	"github.com/spf13/cobra"

	"pbwkit/cmd/internal/batch"
	"pbwkit/cmd/internal/limits"
	"pbwkit/cmd/internal/source"
)

const workerName = "batch-worker"

func newBatch() *cobra.Command {
	var s settings
	var b batch.Batch
	var shard string
	command := &cobra.Command{
		Use:   "batch PATH...",
		Short: "Run every script under the paths, and check its #=> values",
		Args:  cobra.MinimumNArgs(1),
		RunE: func(_ *cobra.Command, paths []string) error {
			b.Paths = paths
			if _, err := fmt.Sscanf(shard+"\n", "%d/%d\n", &b.Shard, &b.Shards); err != nil || b.Shard < 1 || b.Shard > b.Shards {
				return fmt.Errorf("--shard takes I/N with I from 1 to N, such as 2/8, not %q", shard)
			}
			return runBatch(b, s)
		},
	}
	command.Flags().IntVarP(&b.Jobs, "jobs", "j", runtime.GOMAXPROCS(0), "scripts at a time; they share the processors and the memory")
	command.Flags().StringVar(&b.Report, "report", "", "append a JSON line for each finished script to this file")
	command.Flags().BoolVar(&b.Resume, "resume", false, "skip the scripts that the report records, unless they have changed")
	command.Flags().StringVar(&shard, "shard", "1/1", "run only part I of N")
	s.addFlags(command)
	return command
}

func runBatch(b batch.Batch, s settings) error {
	self, err := os.Executable()
	switch {
	case err != nil:
		return err
	case b.Jobs < 1:
		return errors.New("--jobs must be at least 1")
	case b.Resume && b.Report == "":
		return errors.New("--resume needs --report FILE")
	case s.check() != nil:
		return s.check()
	}
	b.Timeout, b.Worker = s.timeout, []string{self, workerName,
		fmt.Sprint("--threads=", cmp.Or(s.threads, max(1, runtime.GOMAXPROCS(0)/b.Jobs))),
		fmt.Sprint("--max-memory=", uint64(cmp.Or(s.maxMemory, limits.SafeShare()/limits.Bytes(b.Jobs)))),
		fmt.Sprint("--timeout=", s.timeout), fmt.Sprint("--verify=", s.verify), fmt.Sprint("--probable=", s.probable)}
	if b.Probable = s.probable; s.probable {
		fmt.Fprintln(os.Stderr, "note: these results are probable, not proved")
	}
	ctx, stop := untilInterrupt(context.Background())
	defer stop()
	failed, err := b.Run(ctx, os.Stdout)
	if err == nil && failed > 0 {
		return errFailedChecks
	}
	return err
}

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
				record.Message = err.Error()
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
	outcomes := make(chan batch.Outcome, 1)
	err = r.supervise(func(ctx context.Context) error {
		outcome, err := batch.Check(ctx, file, r.newSession(), r.beginning(file))
		outcomes <- outcome
		return err
	})
	if record.Status = batch.Passed; len(outcomes) > 0 {
		record.Outcome = <-outcomes
	}
	return record, err
}
