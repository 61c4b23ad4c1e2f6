package command

import (
	"cmp"
	"context"
	"errors"
	"fmt"
	"os"
	"time"

	"github.com/dustin/go-humanize/english"
	"github.com/spf13/cobra"

	"pbwkit/cmd/internal/batch"
	"pbwkit/cmd/internal/limits"
)

func newBatch() *cobra.Command {
	var s settings
	var b batch.Batch
	var shard string
	var onlyStatus bool
	command := &cobra.Command{
		Use:   "batch PATH...",
		Short: "Run every script under the paths, and check its #=> values",
		Args:  cobra.MinimumNArgs(1),
		RunE: func(c *cobra.Command, paths []string) error {
			b.Paths = paths
			b.LiftsTimeout = c.Flags().Changed("timeout") && s.timeout == 0
			_, err := fmt.Sscanf(shard+"\n", "%d/%d\n", &b.Shard, &b.Shards)
			if err != nil || b.Shard < 1 || b.Shard > b.Shards {
				return fmt.Errorf("--shard takes I/N with I from 1 to N, such as 2/8, not %q", shard)
			}
			if err := checkBatch(b, s, onlyStatus); err != nil {
				return err
			}
			b.Settings = batch.Settings{Set: s.set, Timeout: s.timeout.Seconds(), Verify: s.verify, Probable: s.probable}
			if onlyStatus {
				return verdict(b.Status(os.Stdout, os.Stderr))
			}
			return runBatch(b, s)
		},
	}
	command.Flags().IntVarP(&b.Jobs, "jobs", "j", limits.Processors(),
		"scripts at a time; they share the processors and the memory")
	command.Flags().StringVar(&b.Report, "report", "", "append a JSON line for each finished script to this file")
	command.Flags().BoolVar(&b.Resume, "resume", false,
		"skip the scripts that the report records, unless they or the settings have changed")
	command.Flags().BoolVar(&onlyStatus, "status", false,
		"run nothing: show the results in the report, and the scripts that are pending")
	command.Flags().StringVar(&shard, "shard", "1/1", "run only part I of N")
	s.addFlags(command)
	return command
}

func checkBatch(b batch.Batch, s settings, onlyStatus bool) error {
	switch {
	case b.Jobs < 1:
		return errors.New("--jobs must be at least 1")
	case b.Resume && b.Report == "":
		return errors.New("--resume needs --report FILE")
	case onlyStatus && b.Report == "":
		return errors.New("--status needs --report FILE")
	}
	return s.check()
}

func runBatch(b batch.Batch, s settings) error {
	// After a signal the workers are killed at once. Only a stream that nothing reads takes longer than this.
	const patience = 3 * time.Second
	self, err := os.Executable()
	if err != nil {
		return err
	}
	b.Worker = func(atOnce int) batch.Worker { return workerFor(self, s, atOnce) }
	if s.probable {
		fmt.Fprintln(os.Stderr, "note: these results are probable, not proved")
	}
	ctx, stop := untilSignal(context.Background(), endingSignals())
	defer stop()
	disarm := context.AfterFunc(ctx, func() { exitAfter(patience, context.Cause(ctx)) })
	defer disarm()
	return verdict(b.Run(ctx, os.Stdout, os.Stderr))
}

// workerFor shares out the processors and the memory, unless the flags say what each script gets.
func workerFor(self string, s settings, atOnce int) batch.Worker {
	memory := uint64(limits.Attainable(cmp.Or(s.maxMemory, limits.ShareOf(atOnce))))
	threads := cmp.Or(s.threads, max(1, limits.Processors()/atOnce))
	command := []string{self, workerName,
		fmt.Sprint("--parent=", os.Getpid()),
		fmt.Sprint("--threads=", threads),
		fmt.Sprint("--max-memory=", memory),
		fmt.Sprint("--timeout=", s.timeout),
		fmt.Sprint("--verify=", s.verify),
		fmt.Sprint("--probable=", s.probable),
	}
	for _, text := range s.set {
		command = append(command, "--set="+text)
	}
	return batch.Worker{Command: command, Threads: threads, MaxMemory: memory}
}

func verdict(totals batch.Totals, err error) error {
	switch {
	case err != nil && totals.Pending > 0:
		return fmt.Errorf("%w, with %s not finished", err, english.Plural(totals.Pending, "script", ""))
	case err != nil:
		return err
	case totals.Pending > 0:
		return reported(unfinished)
	case totals.Failed > 0:
		return reported(fault)
	}
	return nil
}
