package command

import (
	"cmp"
	"context"
	"errors"
	"os"
	"strings"
	"sync/atomic"

	"github.com/spf13/cobra"

	"pbwkit/cmd/internal/source"
)

func newRun() *cobra.Command {
	var s settings
	var texts []string
	run := &cobra.Command{
		Use:   "run [FILE | -]...",
		Short: "Run scripts, and print their values",
		Long:  "Runs the files and then the -e texts in one session, so a later one sees the names of an earlier one.",
		RunE: func(_ *cobra.Command, paths []string) error {
			if len(paths)+len(texts) == 0 {
				return errors.New("run needs a file, - for standard input, or -e TEXT")
			}
			return runScripts(s, texts, paths)
		},
	}
	run.Flags().StringArrayVarP(&texts, "eval", "e", nil, "run this text")
	s.addFlags(run)
	s.addOutputFlags(run)
	return run
}

func runScripts(s settings, texts, paths []string) error {
	if needsGuard() {
		return runGuarded()
	}
	r, err := newRunner(s)
	if err != nil {
		return err
	}
	r.leavesStuckOutput = !isRegular(os.Stdout)
	var started atomic.Bool
	err = r.supervise(func(ctx context.Context) error {
		files, err := readScripts(texts, paths)
		if err != nil {
			return err
		}
		started.Store(true)
		session, err := r.newSession(ctx)
		if err != nil {
			return err
		}
		for _, file := range files {
			if err := r.run(ctx, session, file); err != nil {
				return err
			}
		}
		session.WarnOfUnreadSettings()
		return nil
	})
	if !started.Load() {
		return err
	}
	return cmp.Or(err, r.writer.Close())
}

// readScripts reads them all before any runs, so that a mistyped name costs no computation.
func readScripts(texts, paths []string) (files []*source.File, err error) {
	for _, path := range paths {
		file, err := readScript(path)
		if err != nil {
			return nil, err
		}
		files = append(files, file)
	}
	for _, text := range texts {
		file, err := source.Read("-e", strings.NewReader(text))
		if err != nil {
			return nil, err
		}
		files = append(files, file)
	}
	return files, nil
}

func readScript(path string) (*source.File, error) {
	if path == "-" {
		return source.Read("stdin", os.Stdin)
	}
	return source.Open(path)
}
