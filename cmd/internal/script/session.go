// Package script is the interpreter. Its functions stand in one table, which
// also feeds the help, completion and the reference page.
package script

import (
	"context"
	"errors"
	"fmt"
	"io"
	"maps"
	"slices"

	"pbwkit/cmd/internal/source"
	"pbwkit/cmd/internal/syntax"
	"pbwkit/cmd/internal/value"
	"pbwkit/pbw"
	"pbwkit/pbw/coeff"
)

// Session holds the names that statements have bound.
type Session struct {
	// Computed, if not nil, is told of every Tor and Ext.
	Computed func(ctx context.Context, group value.Module) error

	names     map[string]value.Value
	rings     map[string]value.Ring
	ringNames map[*pbw.Algebra]string
	current   *scope
	// rationals is current before any ring is. Its constants enter every other ring.
	rationals *pbw.Algebra
}

// scope is a ring with its variables and parameters by name.
type scope struct {
	value.Ring
	symbols map[string]pbw.Poly
}

func newScope(r value.Ring) *scope {
	s := &scope{r, map[string]pbw.Poly{}}
	for _, name := range slices.Concat(r.Variables(), r.Coefficients().Parameters()) {
		s.symbols[name], _ = r.Var(name)
	}
	return s
}

var constants = map[string]value.Value{
	"true": value.Bool(true), "false": value.Bool(false), "infinity": value.Infinity{},
	"QQ": value.Coefficients{Ring: coeff.QQ()}, "ZZ": value.Coefficients{Ring: coeff.ZZ()}, "ZZi": value.Coefficients{Ring: coeff.ZZi()},
	"top": value.ModuleOrder{ModuleOrder: pbw.TermOverPosition()}, "pot": value.ModuleOrder{ModuleOrder: pbw.PositionOverTerm()},
}

// NewSession returns a session without names.
func NewSession() *Session {
	rationals, _ := pbw.New(context.Background(), pbw.Definition{})
	return &Session{names: maps.Clone(constants), rings: map[string]value.Ring{}, ringNames: map[*pbw.Algebra]string{rationals: "QQ"},
		current: newScope(value.Ring{Algebra: rationals}), rationals: rationals}
}

// Current returns the current ring.
func (s *Session) Current() *pbw.Algebra { return s.current.Algebra }

// RingName returns the name that a ring was defined under, or "" if it has none.
func (s *Session) RingName(r *pbw.Algebra) string { return s.ringNames[r] }

// Names lists every name that means something now.
func (s *Session) Names() []string {
	all := slices.Concat(slices.Collect(maps.Keys(s.names)), slices.Collect(maps.Keys(s.current.symbols)), slices.Collect(maps.Keys(functions)))
	return slices.Compact(slices.Sorted(slices.Values(all)))
}

// Run executes a file up to its first fault. It calls begin before each
// statement, and show with each value that the script prints.
func (s *Session) Run(ctx context.Context, file *source.File, begin func(*syntax.Statement), show func(*syntax.Statement, value.Value) error) error {
	for parser := syntax.NewParser(file); ; {
		statement, err := parser.Next()
		if err == io.EOF {
			return nil
		} else if err != nil {
			return err
		}
		begin(statement)
		result, err := s.Execute(ctx, file, statement)
		if err == nil && result != nil {
			if err = show(statement, result); err != nil {
				err = &source.Error{File: file, At: statement.Start, Err: err}
			}
		}
		if err != nil {
			return err
		}
	}
}

// Execute runs one statement, and returns the value to print or nil. After a fault the session is as it was.
func (s *Session) Execute(ctx context.Context, file *source.File, statement *syntax.Statement) (result value.Value, err error) {
	defer source.Catch(&err)
	e := &evaluator{s, ctx, file, s.current}
	e.check(statement.Start, context.Cause(ctx))
	switch statement.Action {
	case syntax.Assign:
		if _, hidden := e.scope.symbols[statement.Name.Text]; hidden {
			e.fail(statement.Name, "%s is a variable or parameter of the current ring, so it cannot be bound", statement.Name.Text)
		}
		s.names[statement.Name.Text] = e.eval(statement.Value)
	case syntax.Define:
		r, name := e.define(statement), statement.Name.Text
		s.names[name], s.rings[name], s.ringNames[r.Algebra], s.current = r, r, name, newScope(r)
	case syntax.Use:
		s.current = newScope(e.ring(statement.Name))
	default:
		return e.eval(statement.Value), nil
	}
	return nil, nil
}

// evaluator computes the expressions of one statement. It throws faults as *source.Error.
type evaluator struct {
	*Session
	ctx   context.Context
	file  *source.File
	scope *scope
}

// in returns an evaluator that reads names in another ring.
func (e *evaluator) in(r value.Ring) *evaluator {
	return &evaluator{e.Session, e.ctx, e.file, newScope(r)}
}

func (e *evaluator) fail(n *syntax.Node, format string, args ...any) {
	e.check(n.At, fmt.Errorf(format, args...))
}

func (e *evaluator) check(at source.Pos, err error) {
	if err == nil {
		return
	}
	if cause := context.Cause(e.ctx); cause != nil {
		err = cause
	}
	panic(&source.Error{File: e.file, At: at, Err: err})
}

// unplaced is an error of the library on its way to the nearest expression.
type unplaced struct{ error }

// must throws an error, which place gives a position.
func must[T any](result T, err error) T {
	if err != nil {
		panic(unplaced{err})
	}
	return result
}

func refuse(format string, args ...any) { panic(unplaced{fmt.Errorf(format, args...)}) }

// place, when deferred, puts an unplaced error at a node.
func (e *evaluator) place(n *syntax.Node) {
	switch thrown := recover().(type) {
	case nil:
	case unplaced:
		e.check(n.At, thrown.error)
	default:
		panic(thrown)
	}
}

var errNoRing = errors.New("there is no ring yet; define one, as in: ring R = QQ[x, y]")
