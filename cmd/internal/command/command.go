// Package command is the command line of pbw.
package command

import (
	"cmp"
	"context"
	"fmt"
	"os"
	"runtime"
	"runtime/debug"
	"strings"

	"github.com/spf13/cobra"
	"golang.org/x/term"

	"pbwkit/cmd/internal/limits"
	"pbwkit/cmd/internal/prompt"
	"pbwkit/cmd/internal/script"
	"pbwkit/cmd/internal/source"
)

// Main runs the program with the arguments of the process, and returns its exit status.
// An empty version is taken from the build information.
func Main(version string) int {
	limits.SpareAddressSpace()
	adoptGuard()
	out := &checkedWriter{w: os.Stdout}
	root := newRoot(describeBuild(version))
	root.SetOut(out)
	err := root.Execute()
	return conclude(cmp.Or(err, out.err))
}

func describeBuild(version string) string {
	if info, ok := debug.ReadBuildInfo(); ok && version == "" {
		version = info.Main.Version
	}
	return fmt.Sprintf("pbw %s %s %s/%s", version, runtime.Version(), runtime.GOOS, runtime.GOARCH)
}

func newRoot(build string) *cobra.Command {
	var s settings
	root := &cobra.Command{
		Use:   "pbw",
		Short: "Homological algebra over PBW algebras",
		Long: "pbw computes Tor, Ext, resolutions and Gröbner bases over enveloping, Weyl, quantum\n" +
			"and polynomial algebras. Without a command it opens a prompt, or runs standard input.",
		Example:       "  pbw run -e 'ring U = enveloping(QQ, A1); vdim(tor(0..3, trivial(), trivial()))'",
		Version:       build,
		SilenceUsage:  true,
		SilenceErrors: true,
		Args: func(_ *cobra.Command, args []string) error {
			if len(args) == 0 {
				return nil
			}
			return fmt.Errorf("unknown command %s; pbw run %[1]s runs a script, and pbw help lists the commands",
				args[0])
		},
		RunE: func(*cobra.Command, []string) error {
			if term.IsTerminal(int(os.Stdin.Fd())) {
				return interact(s)
			}
			return runScripts(s, nil, []string{"-"})
		},
	}
	s.addFlags(root)
	s.addOutputFlags(root)
	// Without this text, a double click on Windows opens the prompt.
	cobra.MousetrapHelpText = ""
	root.SetVersionTemplate("{{.Version}}\n")
	root.SetFlagErrorFunc(func(c *cobra.Command, err error) error {
		return fmt.Errorf("%w; see %s --help", err, c.CommandPath())
	})
	root.AddCommand(newRun(), newBatch(), newWorker(), newKernel(build), &cobra.Command{
		Use: "version", Short: "Name this build", Args: cobra.NoArgs,
		Run: func(c *cobra.Command, _ []string) { c.Println(build) },
	})
	root.AddCommand(newLibrary(), newSingularWorker())
	root.SetHelpCommand(&cobra.Command{
		Use:   "help [FUNCTION | COMMAND | WORD...]",
		Short: "List the functions, describe one, or search their descriptions",
		RunE:  func(_ *cobra.Command, names []string) error { return help(root, names) },
	})
	return root
}

func help(root *cobra.Command, names []string) error {
	command, rest, err := root.Find(names)
	if err != nil || len(rest) > 0 || command == root && len(names) > 0 {
		text, err := script.Help(strings.Join(names, " "))
		root.Print(text)
		return err
	}
	if err := command.Help(); err != nil || command != root {
		return err
	}
	root.Print("\nThe functions of the script language; pbw help NAME describes one.\n\n", script.Overview())
	return nil
}

func interact(s settings) error {
	r, err := newRunner(s)
	if err != nil {
		return err
	}
	r.interactive = true
	session := script.NewSession()
	r.attach(session)
	if err := r.supervise(func(ctx context.Context) error { return r.bindSettings(ctx, session) }); err != nil {
		return err
	}
	defer r.writer.Close()
	return prompt.Run(os.Stdout, func() *script.Session { return session }, func(file *source.File) {
		own := session
		if err := r.supervise(func(ctx context.Context) error { return r.run(ctx, own, file) }); err != nil {
			fmt.Fprintln(os.Stderr, source.Describe(err))
			// A computation that was given up may still be reading the names.
			session = own.Clone()
			r.attach(session)
			go debug.FreeOSMemory()
		}
	})
}
