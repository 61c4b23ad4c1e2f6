package coeff

import (
	"context"
	"errors"
	"fmt"
	"slices"

	"pbwkit/pbw/formula"
	"pbwkit/pbw/internal/arith"
	"pbwkit/pbw/internal/arith/literal"
	"pbwkit/pbw/internal/expr"
)

// RationalFunctions returns the field of rational functions in the named
// parameters over QQ or GF(p). The variables of an algebra may act on it.
//
// An exponent of a parameter is below 2^31. A computation that needs a
// coefficient of more than 2^23 terms or 2^28 bits, or a gcd of that degree,
// stops with an error.
func RationalFunctions(base Ring, names ...string) (Ring, error) {
	return checked(functions(base, names))
}

func functions(base Ring, names []string) (*arith.Functions, error) {
	if len(names) == 0 {
		return nil, errors.New("a field of rational functions needs at least one parameter")
	}
	for i, name := range names {
		if !expr.IsName(name) {
			return nil, fmt.Errorf("%q cannot name a parameter: a name is a letter or _, then letters, digits and _",
				name)
		}
		if slices.Contains(names[:i], name) {
			return nil, fmt.Errorf("the parameter %s is named twice", name)
		}
	}
	return arith.NewFunctions(base.domain(), names)
}

// Extension returns the field that a root of minimalPolynomial, a polynomial in
// name of degree 1 to 4096, generates over QQ or GF(p). The polynomial need not
// be monic. It is proved irreducible, or else refused with a factor.
func Extension(ctx context.Context, base Ring, name, minimalPolynomial string) (Ring, error) {
	f, err := expr.Parse(minimalPolynomial, func(other string) bool { return other == name })
	if err != nil {
		return Ring{}, fmt.Errorf("in the minimal polynomial of %s: %w", name, err)
	}
	return ExtensionFromFormula(ctx, base, name, f)
}

// ExtensionFromFormula is [Extension] with the polynomial as a formula.
func ExtensionFromFormula(ctx context.Context, base Ring, name string, f formula.Formula) (Ring, error) {
	if ctx == nil {
		return Ring{}, errors.New("the context is nil")
	}
	if err := ctx.Err(); err != nil {
		return Ring{}, err
	}
	field, err := functions(base, []string{name})
	if err != nil {
		return Ring{}, err
	}
	minimal, err := literal.Eval(field, f)
	if err != nil {
		return Ring{}, fmt.Errorf("in the minimal polynomial of %s: %w", name, err)
	}
	return checked(arith.NewExtension(ctx, field, minimal))
}
