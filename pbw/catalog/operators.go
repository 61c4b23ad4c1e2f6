package catalog

import (
	"context"
	"fmt"
	"slices"

	"pbwkit/pbw"
	"pbwkit/pbw/coeff"
)

const (
	weylRelation  = "%[2]s*%[1]s = %[1]s*%[2]s + 1"
	shiftRelation = "%[2]s*%[1]s = (%[1]s + 1)*%[2]s"
)

// operators pairs each coordinate with an operator. If rational, the coordinates are parameters.
func operators(ctx context.Context, k coeff.Ring, n int, coordinate, operator, relation string, rational bool) (*pbw.Algebra, error) {
	if err := checkSize(n, 2*n); err != nil {
		return nil, err
	}
	xs, ds := family(coordinate, n), family(operator, n)
	d := pbw.Definition{Coefficients: k, Variables: slices.Concat(xs, ds)}
	for i := range xs {
		d.Relations = append(d.Relations, fmt.Sprintf(relation, xs[i], ds[i]))
	}
	if rational {
		functions, err := withParameters(k, xs)
		if err != nil {
			return nil, err
		}
		d.Coefficients, d.Variables = functions, ds
	}
	return pbw.New(ctx, d)
}

// withParameters returns the rational functions over k, as one field with the parameters that k has.
func withParameters(k coeff.Ring, names []string) (coeff.Ring, error) {
	if !k.IsField() || k.MinimalPolynomial() != "" {
		return k, fmt.Errorf("a rational algebra is built over QQ, GF(p) or rational functions over them, not over %s", k)
	}
	return coeff.RationalFunctions(k.Base(), slices.Concat(k.Parameters(), names)...)
}

// Weyl returns the n-th Weyl algebra, on x and dx with dx*x = x*dx + 1.
func Weyl(ctx context.Context, k coeff.Ring, n int) (*pbw.Algebra, error) {
	return operators(ctx, k, n, "x", "dx", weylRelation, false)
}

// RationalWeyl is [Weyl] with the x as parameters, added to any that k has.
func RationalWeyl(ctx context.Context, k coeff.Ring, n int) (*pbw.Algebra, error) {
	return operators(ctx, k, n, "x", "dx", weylRelation, true)
}

// Shift returns the n-th shift algebra, on x and sx with sx*x = (x + 1)*sx.
func Shift(ctx context.Context, k coeff.Ring, n int) (*pbw.Algebra, error) {
	return operators(ctx, k, n, "x", "sx", shiftRelation, false)
}

// RationalShift is [Shift] with the x as parameters, added to any that k has.
func RationalShift(ctx context.Context, k coeff.Ring, n int) (*pbw.Algebra, error) {
	return operators(ctx, k, n, "x", "sx", shiftRelation, true)
}
