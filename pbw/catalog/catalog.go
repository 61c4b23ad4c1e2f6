// Package catalog builds named algebras from their definitions: Weyl and shift
// algebras, quantum and exterior algebras, and enveloping algebras with their
// highest-weight modules. Tensor products and opposites are [pbw.Tensor] and
// [pbw.Algebra.Opposite].
//
// A family of variables is x for one and x1, x2, ... for more.
package catalog

import (
	"context"
	"fmt"
	"slices"
	"strconv"

	"pbwkit/pbw"
	"pbwkit/pbw/coeff"
)

// maxVariables is the limit of package pbw, checked before any relation is written out.
const maxVariables = 2000

func checkSize(n, variables int) error {
	if n < 1 {
		return fmt.Errorf("the size must be at least 1, not %d", n)
	}
	if n > maxVariables || variables > maxVariables {
		return fmt.Errorf("%w: an algebra has at most %d variables", pbw.ErrLimit, maxVariables)
	}
	return nil
}

func family(stem string, n int) []string {
	if n == 1 {
		return []string{stem}
	}
	names := make([]string, n)
	for i := range names {
		names[i] = stem + strconv.Itoa(i+1)
	}
	return names
}

// entryName names the entry (i, j) of an n×n matrix, counting from 0.
func entryName(stem string, i, j, n int) string {
	if n < 10 {
		return fmt.Sprintf("%s%d%d", stem, i+1, j+1)
	}
	return fmt.Sprintf("%s%d_%d", stem, i+1, j+1)
}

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
		if k.MinimalPolynomial() == "" && k.IsField() {
			k, xs = k.Base(), append(k.Parameters(), xs...)
		}
		functions, err := coeff.RationalFunctions(k, xs...)
		if err != nil {
			return nil, err
		}
		d.Coefficients, d.Variables = functions, ds
	}
	return pbw.New(ctx, d)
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
