package command

import (
	"context"
	"errors"
	"fmt"
	"io"
	"os"
	"os/signal"
	"path/filepath"
	"strconv"
	"strings"
	"sync/atomic"
	"syscall"

	"github.com/spf13/cobra"
	"github.com/spf13/pflag"

	"pbwkit/cmd/internal/jupyter"
	"pbwkit/cmd/internal/limits"
	"pbwkit/cmd/internal/notebook"
	"pbwkit/cmd/internal/progress"
	"pbwkit/cmd/internal/script"
	"pbwkit/cmd/internal/syntax"
)

const connectionFlag = "connection-file"

func newKernel(build string) *cobra.Command {
	var s settings
	var connection string
	kernel := &cobra.Command{
		Use:   "kernel",
		Short: "Serve Jupyter notebooks; pbw kernel install sets that up",
		Long:  "Jupyter runs this command, once pbw kernel install has registered it. The limits hold for each cell.",
		// Some front ends append their own arguments.
		Args:               cobra.ArbitraryArgs,
		FParseErrWhitelist: cobra.FParseErrWhitelist{UnknownFlags: true},
		RunE: func(*cobra.Command, []string) error {
			if connection == "" {
				return errors.New("pbw kernel install registers the kernel; Jupyter then starts it, with -f FILE")
			}
			return serveNotebook(s, connection, build)
		},
	}
	kernel.Flags().StringVarP(&connection, connectionFlag, "f", "", "the addresses and the key, as Jupyter writes them")
	s.addKernelFlags(kernel)
	kernel.AddCommand(newInstall())
	return kernel
}

func (s *settings) addKernelFlags(c *cobra.Command) {
	s.addFlags(c)
	c.Flags().BoolVar(&s.explain, "explain", false, "show how each Tor and Ext comes about")
}

func newInstall() *cobra.Command {
	var s settings
	var name, prefix string
	install := &cobra.Command{
		Use:     "install",
		Short:   "Register this program with Jupyter",
		Long:    "Registers this program as a Jupyter kernel, which starts with the flags that are given here.",
		Example: "  pbw kernel install\n  pbw kernel install --name pbw-verify --verify --max-memory 8G",
		Args:    cobra.NoArgs,
		RunE: func(c *cobra.Command, _ []string) error {
			if err := s.check(); err != nil {
				return err
			}
			self, err := os.Executable()
			if err != nil {
				return err
			}
			command := append([]string{self, "kernel"}, kernelFlags(c.Flags())...)
			command = append(command, "--"+connectionFlag, jupyter.ConnectionFile)
			folder, err := jupyter.Spec{Name: name, Language: notebook.Language, Command: command}.Install(prefix)
			if err != nil {
				return err
			}
			if strings.Contains(self, string(filepath.Separator)+"go-build") {
				fmt.Fprintln(os.Stderr, "note: go run will delete this program; install pbw, and register that")
			}
			_, err = fmt.Fprintf(c.OutOrStdout(), "installed the kernel %s in %s\n", name, folder)
			return err
		},
	}
	install.Flags().StringVar(&name, "name", notebook.Language, "of the kernel, to keep several with different flags")
	install.Flags().StringVar(&prefix, "prefix", "",
		"install under this folder, such as /usr/local or that of a Python environment (default: for this user)")
	s.addKernelFlags(install)
	return install
}

// kernelFlags writes the settings that were given to install, for the kernel to read.
func kernelFlags(given *pflag.FlagSet) (flags []string) {
	given.Visit(func(f *pflag.Flag) {
		if f.Name == "name" || f.Name == "prefix" {
			return
		}
		texts := []string{f.Value.String()}
		switch v := f.Value.(type) {
		case pflag.SliceValue:
			texts = v.GetSlice()
		case *limits.Bytes: // which prints rounded
			texts = []string{strconv.FormatUint(uint64(*v), 10)}
		}
		for _, text := range texts {
			flags = append(flags, "--"+f.Name+"="+text)
		}
	})
	return flags
}

func serveNotebook(s settings, path, build string) error {
	interrupts := make(chan os.Signal, 1)
	signal.Notify(interrupts, os.Interrupt)
	connection, err := jupyter.ReadConnection(path)
	if err != nil {
		return err
	}
	cells, err := newCellRunner(s)
	if err != nil {
		return err
	}
	ctx, stop := signal.NotifyContext(context.Background(), syscall.SIGTERM)
	defer stop()
	ctx, cancel := jupyter.UntilParentEnds(ctx)
	defer cancel()
	session := script.NewSession()
	cells.attach(session)
	err = cells.Supervise(ctx, os.Stderr, func(ctx context.Context) error { return cells.bindSettings(ctx, session) })
	if err != nil {
		return err
	}
	version := strings.Fields(build)[1]
	server, err := jupyter.Listen(connection, notebook.New(cells, session, version), os.Stderr)
	if err != nil {
		return err
	}
	go func() {
		for range interrupts {
			server.Interrupt()
		}
	}()
	server.Serve(ctx)
	return nil
}

// cellRunner is a runner whose notes go to the latest cell.
type cellRunner struct {
	*runner
	cellNotes atomic.Pointer[io.Writer]
}

func newCellRunner(s settings) (*cellRunner, error) {
	r, err := newRunner(s)
	if err != nil {
		return nil, err
	}
	cells := &cellRunner{runner: r}
	r.interactive = true
	r.notes = cells
	r.status = progress.New(io.Discard) // the terminal is the front end's
	return cells, nil
}

func (c *cellRunner) Write(note []byte) (int, error) { return (*c.cellNotes.Load()).Write(note) }
func (c *cellRunner) Begin(s *syntax.Statement)      { c.begin(s) }

func (c *cellRunner) Supervise(ctx context.Context, notes io.Writer, job func(context.Context) error) error {
	c.cellNotes.Store(&notes)
	return c.superviseUnder(ctx, job)
}
