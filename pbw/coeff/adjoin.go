package coeff

import (
	"cmp"
	"context"
	"errors"
	"fmt"
	"slices"

	"pbwkit/pbw/formula"
	"pbwkit/pbw/internal/arith"
	"pbwkit/pbw/internal/arith/literal"
	"pbwkit/pbw/internal/expr"
	"pbwkit/pbw/internal/fault"
)

// RationalFunctions returns the field of rational functions in the named
// parameters over QQ, GF(p) or an [Extension] of these. Over rational functions
// it adds to their parameters. The variables of an algebra may act on it.
//
// Over an extension, an element is written with no root in its denominator:
// 1/(t + a) is (t - a)/(t^2 + 1) where a^2 = -1.
//
// An exponent of a parameter is below 2^31. A computation that needs a
// coefficient of more than 2^23 terms or 2^28 bits, or a gcd of that degree,
// stops with an error.
func RationalFunctions(base Ring, names ...string) (field Ring, err error) {
	defer fault.Catch(&err)
	if len(names) == 0 {
		return Ring{}, errors.New("a field of rational functions needs at least one parameter")
	}
	all := slices.Concat(base.Parameters(), names)
	if err := checkNames(all); err != nil {
		return Ring{}, err
	}
	switch k := base.domain().(type) {
	case *arith.Functions:
		return checked(arith.NewFunctions(k.Base(), all))
	case *arith.Extension:
		return wrap(arith.NewTower(k, names)), nil
	case *arith.Tower:
		return wrap(arith.NewTower(k.Constants(), all[1:])), nil
	}
	return checked(arith.NewFunctions(base.domain(), names))
}

func checkNames(names []string) error {
	for i, name := range names {
		if !expr.IsName(name) {
			return fmt.Errorf("%q cannot name a parameter: a name is a letter or _, then letters, digits and _", name)
		}
		if slices.Contains(names[:i], name) {
			return fmt.Errorf("the parameter %s is named twice", name)
		}
	}
	return nil
}

// checkBaseOfRoot refuses the towers that are not implemented.
func checkBaseOfRoot(base Ring, name string) error {
	_, hasRoot := base.MinimalFormula()
	switch {
	case hasRoot:
		return fmt.Errorf("a tower of two algebraic extensions is not supported: "+
			"adjoin to %s one root that generates both %s and %s", base.Base(), base.Parameters()[0], name)
	case arith.HasFunctions(base.domain()):
		return fmt.Errorf("a tower with a root over %s is not supported: adjoin the root first, as in "+
			"QQ(a | a^2 + 1)(t), or make %s a variable if it depends on the parameters", base, name)
	}
	return nil
}

// Extension returns the field that a root of minimalPolynomial, a polynomial in
// name of degree 1 to 4096, generates over QQ or GF(p). The polynomial need not
// be monic. It is proved irreducible, or else refused with a factor.
func Extension(ctx context.Context, base Ring, name, minimalPolynomial string) (Ring, error) {
	if err := checkBaseOfRoot(base, name); err != nil {
		return Ring{}, err
	}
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
	if err := cmp.Or(checkBaseOfRoot(base, name), checkNames([]string{name})); err != nil {
		return Ring{}, err
	}
	field, err := arith.NewFunctions(base.domain(), []string{name})
	if err != nil {
		return Ring{}, err
	}
	minimal, err := literal.Eval(field, f)
	if err != nil {
		return Ring{}, fmt.Errorf("in the minimal polynomial of %s: %w", name, err)
	}
	return checked(arith.NewExtension(ctx, field, minimal))
}
