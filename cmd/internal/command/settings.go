package command

import (
	"context"
	"errors"
	"fmt"
	"io"
	"strings"
	"time"

	"github.com/spf13/cobra"

	"pbwkit/cmd/internal/limits"
	"pbwkit/cmd/internal/render"
	"pbwkit/cmd/internal/script"
	"pbwkit/cmd/internal/source"
	"pbwkit/cmd/internal/syntax"
)

const maxThreads = 4096

// settings are the flags that shape a computation.
type settings struct {
	threads                   int
	timeout                   time.Duration
	maxMemory                 limits.Bytes
	explain, verify, probable bool
	format                    string
	set                       []string
}

func (s *settings) addFlags(c *cobra.Command) {
	s.format = render.Formats[0]
	c.Flags().IntVar(&s.threads, "threads", 0, "threads for each script (default: its share of the processors)")
	c.Flags().DurationVar(&s.timeout, "timeout", 0, "stop after this time, such as 30s or 2h")
	c.Flags().Var(&s.maxMemory, "max-memory",
		"stop above this memory, such as 2G (default: 3/4 of the machine's or the job's)")
	c.Flags().BoolVar(&s.verify, "verify", false, "check results by second methods, and report the checks")
	c.Flags().BoolVar(&s.probable, "probable", false, "allow answers that are very likely, not proved")
	c.Flags().StringArrayVar(&s.set, "set", nil, "bind a name before the script starts, as in n=7; may be repeated")
}

func (s *settings) addOutputFlags(c *cobra.Command) {
	c.Flags().StringVar(&s.format, "format", s.format, "of the values: "+strings.Join(render.Formats, ", "))
	c.Flags().BoolVar(&s.explain, "explain", false,
		"show the resolution, block matrices, cycles and boundaries of each Tor and Ext")
}

func (s settings) check() error {
	if s.threads < 0 || s.threads > maxThreads {
		return fmt.Errorf("--threads must lie between 1 and %d", maxThreads)
	}
	if s.timeout < 0 {
		return errors.New("--timeout cannot be negative")
	}
	for _, text := range s.set {
		if _, err := assignment(text); err != nil {
			return err
		}
	}
	return nil
}

// assignment reads the text of a --set flag. A fault in it is one of usage.
func assignment(text string) (*syntax.Statement, error) {
	file, err := source.Read("--set", strings.NewReader(text))
	if err != nil {
		return nil, errors.New(err.Error())
	}
	parser := syntax.NewParser(file)
	statement, err := parser.Next()
	if fault, isPlaced := errors.AsType[*source.Error](err); isPlaced {
		return nil, fmt.Errorf("--set takes NAME=VALUE, such as n=7, and in %q: %v", text, fault.Err)
	}
	_, after := parser.Next()
	if err != nil || statement.Action != syntax.Assign || after != io.EOF {
		return nil, fmt.Errorf("--set takes NAME=VALUE, such as n=7, not %q", text)
	}
	return statement, nil
}

// bindSettings gives a new session the names of the --set flags.
func (s settings) bindSettings(ctx context.Context, session *script.Session) error {
	for _, text := range s.set {
		statement, err := assignment(text)
		if err != nil {
			return err
		}
		if err := session.Set(ctx, statement); err != nil {
			return err
		}
	}
	return nil
}
