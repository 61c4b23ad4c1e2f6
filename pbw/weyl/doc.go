// Package weyl computes with D-modules: modules over a Weyl algebra in characteristic 0.
//
// A Weyl algebra is known by its relations. Its variables fall into pairs with [d, x] = c for a nonzero
// constant c, and all others commute. Of the two, d is the one with which c does not start with a minus
// sign, and ∂ = d/c. A weight w has an entry for each x, in the order of [Coordinates].
// It gives x the order -w and ∂ the order w, and the generators of a module have order 0.
//
// A right module is a module over the opposite algebra, which has the same x. Results are on the same side.
//
// Results that lie in another algebra, such as D[s], lie in the same one at every call. They are proved
// unless [pbw.Options.Probable] is set. The conventions and the methods are in docs/dmodules.md.
package weyl

import (
	"errors"
	"fmt"

	"pbwkit/pbw/internal/dmodule"
	"pbwkit/pbw/internal/fault"
)

// The kinds of error that a program may want to tell apart, with [errors.Is].
var (
	// ErrNotWeyl is a ring that is no Weyl algebra over a field of characteristic 0.
	ErrNotWeyl = errors.New("the ring is no Weyl algebra over a field of characteristic 0")
	// ErrNotHolonomic is a module that had to be holonomic, and is not.
	ErrNotHolonomic = errors.New("the module is not holonomic")
	// ErrNoBFunction is a module that is proved to have no b-function for a weight. It is not holonomic.
	ErrNoBFunction = dmodule.ErrNoBFunction
)

// must raises an error, for the nearest exported function to return.
func must[T any](value T, err error) T {
	if err != nil {
		fault.Raise(err)
	}
	return value
}

func refuse(format string, args ...any) { fault.Raise(fmt.Errorf(format, args...)) }

// explained is an error of one of those kinds, in words of its own.
type explained struct {
	kind error
	text string
}

func (e explained) Error() string { return e.text }
func (e explained) Unwrap() error { return e.kind }
