// Package fault carries a refusal (a limit, a cancelled context) out of deep
// arithmetic, where returning an error from every product would hide the
// mathematics. A raised fault never crosses a package's public boundary.
package fault

import (
	"errors"
	"fmt"
)

// ErrLimit marks a computation that would pass one of the documented limits.
var ErrLimit = errors.New("limit exceeded")

// ErrVerification marks a result that failed a check.
var ErrVerification = errors.New("verification failed")

type raised struct{ err error }

// Raise unwinds to the nearest Catch on this goroutine.
func Raise(err error) { panic(raised{err}) }

// Limit returns an error that wraps ErrLimit.
func Limit(format string, args ...any) error {
	return fmt.Errorf("%w: %s", ErrLimit, fmt.Sprintf(format, args...))
}

// Catch, when deferred, stores a raised fault in *err. Any other panic is a bug and goes on.
func Catch(err *error) {
	switch p := recover().(type) {
	case nil:
	case raised:
		*err = p.err
	default:
		panic(p)
	}
}

// Try runs body, and returns the fault that it raises, if any.
func Try(body func()) (err error) {
	defer Catch(&err)
	body()
	return nil
}
