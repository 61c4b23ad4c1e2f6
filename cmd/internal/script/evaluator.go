package script

import (
	"context"
	"fmt"

	"pbwkit/cmd/internal/source"
	"pbwkit/cmd/internal/syntax"
	"pbwkit/cmd/internal/value"
)

// evaluator runs the statements of the top level or of one call. It throws faults as *source.Error.
type evaluator struct {
	*Session
	ctx       context.Context
	show      Show
	file      *source.File
	statement *syntax.Statement // the innermost that is running

	frame *frame
	// scope is the current ring, and ringFrame the frame that made it so.
	scope     *scope
	ringFrame *frame
	// inRelation makes [a, b] a commutator where it is an operand.
	inRelation bool

	depth depth
	// result is what the call returns.
	result value.Value
	// powers holds each x^3 by its two texts, since a long polynomial has the same few again and again.
	// Whatever changes the meaning of a name empties it.
	powers map[[2]string]value.Value
}

// depth counts the calls, the loaded scripts, and all the expressions and blocks that have begun and not ended.
type depth struct{ calls, loads, nesting int }

// seeing returns an evaluator that finds names in another frame and ring.
func (e *evaluator) seeing(f *frame, s *scope, ringFrame *frame) *evaluator {
	other := *e
	other.frame = f
	other.scope = s
	other.ringFrame = ringFrame
	other.powers = nil
	return &other
}

// in returns an evaluator that reads names in another ring.
func (e *evaluator) in(r value.Ring) *evaluator {
	ringFrame := e.top
	if r.Algebra == e.scope.Algebra {
		ringFrame = e.ringFrame
	}
	other := e.seeing(e.frame, newScope(r), ringFrame)
	other.inRelation = false
	return other
}

func (e *evaluator) fail(n *syntax.Node, format string, args ...any) {
	e.check(n.At, fmt.Errorf(format, args...))
}

func (e *evaluator) check(at source.Pos, err error) {
	if err != nil {
		panic(e.faultAt(at, err))
	}
}

// faultAt blames the end of the run, if it has come, since that makes anything fail.
func (e *evaluator) faultAt(at source.Pos, err error) *source.Error {
	if cause := context.Cause(e.ctx); cause != nil {
		err = cause
	}
	return &source.Error{File: e.file, At: at, Err: err}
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
	if thrown := recover(); thrown != nil {
		panic(e.placed(n, thrown))
	}
}

// placed takes what recover gave. Any panic but a fault is a bug, and goes on.
func (e *evaluator) placed(n *syntax.Node, thrown any) *source.Error {
	switch thrown := thrown.(type) {
	case unplaced:
		return e.faultAt(n.At, thrown.error)
	case *source.Error:
		return thrown
	}
	panic(thrown)
}

// faultOf runs body, and returns the placed fault that it throws, or nil. That unwinds the
// stack, which a panic thrown again from a deferred call does not: deep recursion needs it.
func faultOf(body func()) (fault *source.Error) {
	defer func() {
		switch thrown := recover().(type) {
		case nil:
		case *source.Error:
			fault = thrown
		default:
			panic(thrown)
		}
	}()
	body()
	return nil
}

// traced runs body, and adds a step to the trace of any fault in it.
func (e *evaluator) traced(at source.Pos, describe func() string, body func()) {
	fault := faultOf(body)
	if fault == nil {
		return
	}
	fault.Trace = append(fault.Trace, source.Step{File: e.file, At: at, Text: describe()})
	panic(fault)
}
