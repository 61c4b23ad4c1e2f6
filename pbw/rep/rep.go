// Package rep builds representations: a module from its matrices over any algebra, and over an
// enveloping algebra the adjoint module, tensor products, duals, and exterior and symmetric powers.
//
// An enveloping algebra is known by its relations: each commutator of two variables is a linear
// combination of variables. A quotient of one serves too, if its ideal kills the result.
//
// A result that is finite-dimensional has a generator for each element of its basis, and carries the
// weights of its arguments. Over coefficients that are no field, finite-dimensional means finitely
// generated over them, and the basis is that of [pbw.Representation.Basis].
//
// Highest-weight modules are in package catalog.
package rep

import (
	"errors"
	"fmt"

	"pbwkit/pbw"
	"pbwkit/pbw/internal/fault"
)

func must[T any](value T, err error) T {
	if err != nil {
		fault.Raise(err)
	}
	return value
}

func refuse(format string, args ...any) { fault.Raise(fmt.Errorf(format, args...)) }

// checkLinear refuses an algebra whose modules are not described by matrices over the coefficients.
func checkLinear(r *pbw.Algebra) {
	switch {
	case r == nil || r.Ambient() == nil:
		fault.Raise(errors.New("the algebra is nil"))
	case r.IsLocal():
		refuse("representations are not built over local rings")
	case r.ActsOnCoefficients():
		refuse("the variables act on the coefficients, so matrices do not describe them")
	}
}

// variables returns those of r as a column.
func variables(r *pbw.Algebra) pbw.Matrix {
	var entries []pbw.Entry
	for v, name := range r.Variables() {
		entries = append(entries, pbw.Entry{Row: v, Value: must(r.Var(name))})
	}
	return must(r.Sparse(len(entries), 1, entries))
}
