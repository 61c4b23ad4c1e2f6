package script

import (
	"io"
	"path/filepath"
	"strings"

	"github.com/dustin/go-humanize/english"

	"pbwkit/cmd/internal/source"
	"pbwkit/cmd/internal/syntax"
	"pbwkit/cmd/internal/value"
	"pbwkit/pbw"
)

const (
	maxCalls = 10_000
	maxLoads = 100
	// maxNesting bounds the expressions and blocks of all those calls together, so that the stack holds them.
	maxNesting = 150_000
)

// closure is a function of a script, with the frame around its text.
type closure struct {
	definition *syntax.Statement
	outer      *frame
}

func (*closure) Kind() string { return "a function" }

func (f *closure) Signature() string {
	return f.written(func(i int) string { return f.definition.Parameters[i].Text })
}

func (f *closure) written(argument func(i int) string) string {
	arguments := make([]string, len(f.definition.Parameters))
	for i := range arguments {
		arguments[i] = argument(i)
	}
	return f.definition.Name.Text + "(" + strings.Join(arguments, ", ") + ")"
}

func (e *evaluator) defineFunction(s *syntax.Statement) {
	e.checkBindable(s.Name)
	for _, parameter := range s.Parameters {
		e.checkNotFixed(parameter)
	}
	e.bind(s.Name, &closure{s, e.enclosing()})
}

// invoke runs a function in the current ring of its caller, and returns its value or nil.
func (e *evaluator) invoke(f *closure, n *syntax.Node) value.Value {
	parameters := f.definition.Parameters
	if count := len(n.Args) - 1; count != len(parameters) {
		refuseCount(f.definition.Name.Text, []string{f.Signature()}, count)
	}
	if e.depth.calls == maxCalls {
		refuse("%w: calls are nested at most %d deep; does this recursion end?", pbw.ErrLimit, maxCalls)
	}
	e.checkStack()
	arguments := value.Each(n.Args[1:], e.eval)
	inner := e.seeing(&frame{outer: f.outer, slots: make([]slot, 0, len(parameters))}, e.scope, e.ringFrame)
	inner.file = f.definition.File
	inner.inRelation = false
	inner.result = nil
	inner.depth.calls++
	for i, parameter := range parameters {
		inner.frame.set(parameter.Text, arguments[i])
	}
	describe := func() string {
		return "in " + f.written(func(i int) string { return brief(arguments[i]) }) + ", called"
	}
	e.traced(n.At, describe, func() { inner.block(f.definition.Body) })
	return inner.result
}

func refuseCount(name string, forms []string, count int) {
	refuse("%s is called as %s, and this call has %s", name, strings.Join(forms, " or "),
		english.Plural(count, "argument", ""))
}

func (e *evaluator) checkStack() {
	if e.depth.nesting > maxNesting {
		refuse("%w: the expressions and blocks of all calls are nested at most %d deep", pbw.ErrLimit, maxNesting)
	}
}

// load runs another script as if its statements stood here.
func (e *evaluator) load(at *syntax.Node, path string) {
	if e.depth.loads == maxLoads {
		refuse("%w: scripts load one another at most %d deep; does %s load itself?", pbw.ErrLimit, maxLoads, path)
	}
	e.checkStack()
	if !filepath.IsAbs(path) {
		path = filepath.Join(e.file.Folder, path)
	}
	if e.Loading != nil {
		e.Loading(path)
	}
	file, err := source.Open(path)
	if fault, isPlaced := err.(*source.Error); isPlaced {
		refuse("%s: %w", path, fault.Err)
	}
	statements := e.read(must(file, err), e.isBound)
	statements.parser.Context = e.ctx
	e.traced(at.At, func() string { return "in " + path + ", loaded" }, func() {
		outside := e.file
		defer func() { e.file = outside }()
		e.file = file
		e.depth.loads++
		e.executeAll(statements)
		e.depth.loads--
	})
}

func (e *evaluator) executeAll(statements Statements) {
	for {
		statement, err := statements.Next()
		if err == io.EOF {
			return
		} else if err != nil {
			panic(err)
		}
		e.execute(statement)
	}
}
