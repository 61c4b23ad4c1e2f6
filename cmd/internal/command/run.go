package command

import (
	"context"
	"errors"
	"os"
	"strings"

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
	r, err := newRunner(s)
	if err != nil {
		return err
	}
	files := make([]*source.File, len(paths)+len(texts))
	for i := 0; i < len(files) && err == nil; i++ {
		switch {
		case i >= len(paths):
			files[i], err = source.Read("-e", strings.NewReader(texts[i-len(paths)]))
		case paths[i] == "-":
			files[i], err = source.Read("stdin", os.Stdin)
		default:
			files[i], err = source.Open(paths[i])
		}
	}
	if err != nil {
		return err
	}
	defer r.writer.Close()
	return r.supervise(func(ctx context.Context) error {
		session, err := r.newSession(ctx)
		if err != nil {
			return err
		}
		for _, file := range files {
			if err := r.run(ctx, session, file); err != nil {
				return err
			}
		}
		return nil
	})
}
