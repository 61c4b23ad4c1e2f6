package command

import (
	"cmp"
	"context"
	"errors"
	"fmt"
	"os"
	"runtime"

	"github.com/spf13/cobra"

	"pbwkit/cmd/internal/batch"
	"pbwkit/cmd/internal/limits"
)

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
			_, err := fmt.Sscanf(shard+"\n", "%d/%d\n", &b.Shard, &b.Shards)
			if err != nil || b.Shard < 1 || b.Shard > b.Shards {
				return fmt.Errorf("--shard takes I/N with I from 1 to N, such as 2/8, not %q", shard)
			}
			return runBatch(b, s)
		},
	}
	command.Flags().IntVarP(&b.Jobs, "jobs", "j", runtime.GOMAXPROCS(0),
		"scripts at a time; they share the processors and the memory")
	command.Flags().StringVar(&b.Report, "report", "", "append a JSON line for each finished script to this file")
	command.Flags().BoolVar(&b.Resume, "resume", false,
		"skip the scripts that the report records, unless they or the settings have changed")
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
	memory := cmp.Or(s.maxMemory, limits.SafeShare()/limits.Bytes(b.Jobs))
	b.Settings = batch.Settings{
		Set:       s.set,
		Timeout:   s.timeout.Seconds(),
		MaxMemory: uint64(memory),
		Verify:    s.verify,
		Probable:  s.probable,
	}
	b.Worker = []string{self, workerName,
		fmt.Sprint("--threads=", cmp.Or(s.threads, max(1, runtime.GOMAXPROCS(0)/b.Jobs))),
		fmt.Sprint("--max-memory=", uint64(memory)),
		fmt.Sprint("--timeout=", s.timeout),
		fmt.Sprint("--verify=", s.verify),
		fmt.Sprint("--probable=", s.probable),
	}
	for _, text := range s.set {
		b.Worker = append(b.Worker, "--set="+text)
	}
	if s.probable {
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
