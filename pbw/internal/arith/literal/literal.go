// Package literal evaluates a formula in a coefficient ring.
package literal

import (
	"errors"
	"fmt"
	"slices"

	"pbwkit/pbw/formula"
	"pbwkit/pbw/internal/arith"
	"pbwkit/pbw/internal/expr"
	"pbwkit/pbw/internal/fault"
)

// Eval evaluates a formula in integers and the parameters of r.
func Eval[E any](r arith.Ring[E], f formula.Formula) (value E, err error) {
	defer fault.Catch(&err)
	return expr.Eval[E](target[E]{r}, f)
}

type target[E any] struct{ ring arith.Ring[E] }

func (t target[E]) Integer(n arith.Int) (E, error) { return t.ring.FromInt(n), nil }
func (t target[E]) Neg(a E) E                      { return t.ring.Neg(a) }
func (t target[E]) Mul(a, b E) (E, error)          { return t.ring.Mul(a, b), nil }
func (t target[E]) Pow(a E, n int64) (E, error)    { return arith.Pow(t.ring, a, n), nil }

func (t target[E]) Name(name string) (value E, err error) {
	k := slices.Index(t.ring.Parameters(), name)
	if k < 0 {
		return value, fmt.Errorf("unknown name %s", name)
	}
	return t.ring.Parameter(k), nil
}

func (t target[E]) Sum(terms []E) (sum E, err error) {
	for _, term := range terms {
		sum = t.ring.Add(sum, term)
	}
	return sum, nil
}

func (t target[E]) Inv(a E) (E, error) {
	if t.ring.IsZero(a) {
		return a, errors.New("division by zero")
	}
	inverse, ok := t.ring.Inv(a)
	if !ok {
		return a, fmt.Errorf("%s is not a unit of %v", t.ring.Format(a), t.ring)
	}
	return inverse, nil
}
