package pbw

import (
	"errors"
	"fmt"

	"pbwkit/pbw/internal/fault"
)

// The kinds of error that a program may want to tell apart, with [errors.Is].
var (
	// ErrNoSolution is a linear system without a solution.
	ErrNoSolution = errors.New("the system has no solution")
	// ErrInfinite is a module that had to be finitely generated over the coefficients, and is not.
	ErrInfinite = errors.New("the module is not finite-dimensional")
	// ErrNotFinitelyGenerated is a restriction along a map of algebras that is proved to have no presentation.
	ErrNotFinitelyGenerated = errors.New("the module is not finitely generated")
	// ErrUndecided is a question about a map of algebras to which none of the methods applies.
	ErrUndecided = errors.New("no method decides that")
	// ErrLimit is a size past one of the documented limits.
	ErrLimit = fault.ErrLimit
	// ErrVerification is a result that failed a check of Options.Verify: a fault in this library.
	ErrVerification = fault.ErrVerification
)

var errNoAlgebra = errors.New("the value belongs to no algebra: it is a zero Poly, Matrix or Algebra")

// explained is an error of one of those kinds, in words of its own.
type explained struct {
	kind error
	text string
}

func (e explained) Error() string { return e.text }
func (e explained) Unwrap() error { return e.kind }

// RelationError is a fault in one of the relations of a [Definition].
type RelationError struct {
	Index int // in Definition.Relations
	Err   error
}

func (e *RelationError) Error() string { return fmt.Sprintf("relation %d: %v", e.Index+1, e.Err) }
func (e *RelationError) Unwrap() error { return e.Err }

// must raises an error, for the nearest exported function to return.
func must[T any](value T, err error) T {
	if err != nil {
		fault.Raise(err)
	}
	return value
}

func refuse(format string, args ...any) { fault.Raise(fmt.Errorf(format, args...)) }
