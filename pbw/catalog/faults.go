package catalog

import (
	"fmt"

	"pbwkit/pbw/internal/fault"
)

// Long computations raise their errors, and the exported function catches them.

func check(err error) {
	if err != nil {
		fault.Raise(err)
	}
}

func must[T any](value T, err error) T {
	check(err)
	return value
}

func refuse(format string, args ...any) { fault.Raise(fmt.Errorf(format, args...)) }
