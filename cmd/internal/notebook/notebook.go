// Package notebook runs the cells of a Jupyter front end in one session of the script language.
package notebook

import (
	"context"
	"errors"
	"fmt"
	"io"
	"runtime/debug"
	"strings"

	"pbwkit/cmd/internal/jupyter"
	"pbwkit/cmd/internal/limits"
	"pbwkit/cmd/internal/prompt"
	"pbwkit/cmd/internal/script"
	"pbwkit/cmd/internal/source"
	"pbwkit/cmd/internal/syntax"
	"pbwkit/cmd/internal/value"
)

// Language is the name under which notebooks know the script language.
const Language = "pbw"

// Runner holds the flags of the command line.
type Runner interface {
	// Supervise runs a job within the limits. If the job does not stop soon after
	// the context ends, it is given up. Its warnings and reports go to the notes.
	Supervise(ctx context.Context, notes io.Writer, job func(context.Context) error) error
	// Begin is told of each statement of the top level.
	Begin(*syntax.Statement)
}

// Notebook is a [jupyter.Interpreter].
type Notebook struct {
	runner  Runner
	session *script.Session
	version string
}

// New returns a notebook that begins with the names of a session.
func New(runner Runner, session *script.Session, version string) *Notebook {
	return &Notebook{runner, session, version}
}

// Info has code coloured as R, which has the same comments, strings, braces and keywords.
func (n *Notebook) Info() jupyter.Info {
	return jupyter.Info{
		Implementation: Language,
		Version:        n.version,
		Language: jupyter.Language{
			Name: Language, Version: n.version, MIMEType: "text/x-pbw", Extension: ".pbw", Pygments: "r", CodeMirror: "r",
		},
		Banner: "pbw " + n.version + ": homological algebra over PBW algebras. Type help, help ring or help tor.",
	}
}

// Execute runs a cell up to its first fault, and keeps what was bound before that.
func (n *Notebook) Execute(ctx context.Context, cell jupyter.Cell, out jupyter.Output) jupyter.Outcome {
	if answer, isRequest := prompt.Answer(n.session, cell.Code); isRequest {
		out.Print(jupyter.Stdout, answer)
		return jupyter.Outcome{}
	}
	if prompt.Quits(cell.Code) {
		return jupyter.Outcome{Quits: true}
	}
	name := "cell"
	if cell.Number > 0 {
		name = fmt.Sprintf("In[%d]", cell.Number)
	}
	file, err := source.Read(name, strings.NewReader(cell.Code))
	if err != nil {
		return jupyter.Outcome{Failure: failure(err)}
	}
	session := n.session
	session.KeepsLast = cell.Number > 0
	shown := newOutput(out)
	result, err := n.run(ctx, session, file, shown)
	if err != nil {
		// A computation that was given up may still be reading the names.
		n.session = session.Clone()
		return jupyter.Outcome{Failure: failure(err)}
	}
	return jupyter.Outcome{Result: result}
}

// run returns the value of the last statement, if that is an expression.
func (n *Notebook) run(
	ctx context.Context, session *script.Session, file *source.File, shown *output,
) (*jupyter.Bundle, error) {
	err := n.runner.Supervise(ctx, shown.notes(), func(ctx context.Context) error {
		var outermost *syntax.Statement
		begin := func(s *syntax.Statement) {
			outermost = s
			shown.release()
			n.runner.Begin(s)
		}
		return session.Run(ctx, file, begin, func(s *syntax.Statement, v value.Value) error {
			return shown.show(ctx, session, v, s == outermost)
		})
	})
	if err != nil {
		shown.release()
	}
	if errors.Is(err, limits.ErrMemory) {
		debug.FreeOSMemory() // since a kernel may now be idle for days
	}
	return shown.close(), err
}

// Evaluate runs in a copy of the session, so that nothing it binds is kept.
func (n *Notebook) Evaluate(ctx context.Context, expression string) (jupyter.Bundle, *jupyter.Failure) {
	file, err := source.Read("expression", strings.NewReader(expression))
	if err != nil {
		return jupyter.Bundle{}, failure(err)
	}
	result, err := n.run(ctx, n.session.Clone(), file, newOutput(discarded{}))
	if err == nil && result == nil {
		err = file.Errorf(0, "this is no expression")
	}
	if err != nil {
		return jupyter.Bundle{}, failure(err)
	}
	return *result, nil
}

type discarded struct{}

func (discarded) Print(jupyter.Stream, string) {}
func (discarded) Display(jupyter.Bundle)       {}

func failure(err error) *jupyter.Failure {
	name := "Error"
	switch {
	case errors.Is(err, jupyter.ErrInterrupted):
		name = "Interrupted"
	case errors.Is(err, limits.ErrTime):
		name = "TimeLimit"
	case errors.Is(err, limits.ErrMemory):
		name = "MemoryLimit"
	}
	return &jupyter.Failure{Name: name, Message: err.Error(), Traceback: strings.Split(source.Describe(err), "\n")}
}
