package command

import (
	"context"
	"errors"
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
		Use: "singular-worker", Hidden: true, Args: cobra.NoArgs,
		RunE: func(*cobra.Command, []string) error {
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
