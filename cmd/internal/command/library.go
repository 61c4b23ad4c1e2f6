package command

import (
	"context"
	"errors"
	"fmt"
	"io"
	"os"

	"github.com/spf13/cobra"

	"pbwkit/cmd/internal/singular"
)

func newLibrary() *cobra.Command {
	return &cobra.Command{
		Use:       "library singular",
		Short:     "Print the library by which Singular calls pbw",
		Long:      "Prints a library for Singular, with pbwStd, pbwTwostd, pbwSyz and pbwTor. They call pbw from the PATH.",
		Example:   "  pbw library singular > pbw.lib",
		ValidArgs: []string{"singular"},
		RunE: func(c *cobra.Command, systems []string) error {
			if len(systems) != 1 || systems[0] != "singular" {
				return errors.New("the only library is that for Singular: pbw library singular > pbw.lib")
			}
			_, err := io.WriteString(c.OutOrStdout(), singular.Library)
			return err
		},
	}
}

// newSingularWorker is the process that answers a call of that library. It is no part of the interface.
func newSingularWorker() *cobra.Command {
	var s settings
	worker := &cobra.Command{
		Use: "singular-worker", Hidden: true, DisableFlagParsing: true,
		RunE: func(c *cobra.Command, words []string) error {
			if err := parseLibraryFlags(c, words); err != nil {
				return fmt.Errorf("in pbwFlags: %w; it takes %s", err, libraryFlags)
			}
			r, err := newRunner(s)
			if err != nil {
				return err
			}
			return r.supervise(func(ctx context.Context) error { return singular.Answer(ctx, os.Stdin, os.Stdout) })
		},
	}
	s.addFlags(worker)
	return worker
}

const libraryFlags = "--threads, --timeout, --max-memory, --verify and --probable, as in --timeout 30s"

// parseLibraryFlags reads the words of pbwFlags. Cobra's own errors and help would name the hidden command.
func parseLibraryFlags(c *cobra.Command, words []string) error {
	flags := c.Flags()
	if err := flags.Parse(words); err != nil {
		return err
	}
	for _, name := range []string{"help", "set"} {
		if flags.Changed(name) {
			return fmt.Errorf("unknown flag: --%s", name)
		}
	}
	if flags.NArg() > 0 {
		return fmt.Errorf("%q is not a flag", flags.Arg(0))
	}
	return nil
}
