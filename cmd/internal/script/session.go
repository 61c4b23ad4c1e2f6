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
	"sync"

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

	binding   sync.Mutex // held while the names change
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
	letters []string
	symbols map[string]pbw.Poly
}

func newScope(r value.Ring) *scope {
	s := &scope{r, slices.Concat(r.Variables(), r.Coefficients().Parameters()), map[string]pbw.Poly{}}
	for _, name := range s.letters {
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

// Clone returns a session with the same names. It may be called while a cancelled statement is still running.
func (s *Session) Clone() *Session {
	s.binding.Lock()
	defer s.binding.Unlock()
	return &Session{Computed: s.Computed, names: maps.Clone(s.names), rings: maps.Clone(s.rings), ringNames: maps.Clone(s.ringNames),
		current: s.current, rationals: s.rationals}
}

// IsForeign reports whether the values of a ring need a move before they can meet those of the current one.
func (s *Session) IsForeign(r *pbw.Algebra) bool {
	return r != nil && r != s.current.Algebra && r != s.rationals
}

// RingName returns the name that reaches a ring, or "" if none does.
func (s *Session) RingName(r *pbw.Algebra) string {
	if name := s.ringNames[r]; s.rings[name].Algebra == r {
		return name
	}
	return ""
}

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
	e := &evaluator{Session: s, ctx: ctx, file: file, scope: s.current}
	bind := func(change func()) {
		s.binding.Lock()
		defer s.binding.Unlock()
		e.check(statement.Start, ctx.Err())
		change()
	}
	e.check(statement.Start, ctx.Err())
	switch name := statement.Name; statement.Action {
	case syntax.Assign:
		if _, hidden := e.scope.symbols[name.Text]; hidden {
			e.fail(name, "%s is a variable or parameter of the current ring, so it cannot be bound; compare with ==", name.Text)
		}
		e.checkNotFixed(name)
		v := e.eval(statement.Value)
		// Macaulay2 would make the ring current. Binding it quietly would leave the old one's variables in force.
		if _, isRing := v.(value.Ring); isRing {
			e.fail(name, "a ring is defined by a statement of its own: ring %s = ...", name.Text)
		}
		e.checkNesting(name, v, 0)
		bind(func() { s.names[name.Text] = v })
	case syntax.Define:
		e.checkNotFixed(name)
		r := e.define(statement)
		bind(func() {
			s.names[name.Text], s.rings[name.Text], s.ringNames[r.Algebra], s.current = r, r, name.Text, newScope(r)
		})
	case syntax.Use:
		r := e.ring(name)
		bind(func() { s.current = newScope(r) })
	default:
		return e.shown(e.eval(statement.Value)), nil
	}
	return nil, nil
}

// checkNotFixed lets only top and pot among the constants be bound, since they are everyday words.
func (e *evaluator) checkNotFixed(name *syntax.Node) {
	if v, found := constants[name.Text]; found && v.Kind() != (value.ModuleOrder{}).Kind() {
		e.fail(name, "%s has a fixed meaning, so it cannot be bound", name.Text)
	}
}

// evaluator computes the expressions of one statement. It throws faults as *source.Error.
type evaluator struct {
	*Session
	ctx   context.Context
	file  *source.File
	scope *scope
	// powers holds each x^3 by its two texts, since a long polynomial has the same few again and again.
	powers map[[2]string]value.Value
}

// in returns an evaluator that reads names in another ring.
func (e *evaluator) in(r value.Ring) *evaluator {
	return &evaluator{Session: e.Session, ctx: e.ctx, file: e.file, scope: newScope(r)}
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
