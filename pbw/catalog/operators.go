package catalog

import (
	"context"
	"fmt"
	"slices"

	"pbwkit/pbw"
	"pbwkit/pbw/coeff"
	"pbwkit/pbw/formula"
)

// operatorKind is how an operator d passes its coordinate x.
type operatorKind struct {
	stem    string
	product func(x, d formula.Formula) formula.Formula // d*x
	// The i-th coordinate and operator have these multiples of the i-th unit vector as their weights.
	coordinateWeight, operatorWeight int
}

var (
	derivative = operatorKind{"dx", func(x, d formula.Formula) formula.Formula {
		return formula.Sum(formula.Product(x, d), formula.Int64(1))
	}, 1, -1}
	shift = operatorKind{"sx", func(x, d formula.Formula) formula.Formula {
		return formula.Product(formula.Sum(x, formula.Int64(1)), d)
	}, 0, 1}
)

// operators pairs each coordinate with an operator. If rational, the coordinates are parameters.
func operators(ctx context.Context, k coeff.Ring, n int, kind operatorKind, rational bool) (*pbw.Algebra, error) {
	if err := checkSize(n, 2*n); err != nil {
		return nil, err
	}
	xs, ds := family("x", n), family(kind.stem, n)
	d := pbw.Definition{Coefficients: k, Variables: slices.Concat(xs, ds)}
	relations := make([]formula.Formula, n)
	for i := range relations {
		x, operator := formula.Name(xs[i]), formula.Name(ds[i])
		relations[i] = minus(formula.Product(operator, x), kind.product(x, operator))
	}
	weights := unitWeights(n, kind.operatorWeight)
	if !rational {
		weights = append(unitWeights(n, kind.coordinateWeight), weights...)
		return gradedBy(weights)(pbw.NewFromFormulas(ctx, d, relations))
	}
	functions, err := withParameters(k, xs)
	if err != nil {
		return nil, err
	}
	d.Coefficients = functions
	d.Variables = ds
	if kind.coordinateWeight != 0 { // which a coefficient cannot have
		return pbw.NewFromFormulas(ctx, d, relations)
	}
	return gradedBy(weights)(pbw.NewFromFormulas(ctx, d, relations))
}

// withParameters returns the rational functions over k, as one field with the parameters that k has.
func withParameters(k coeff.Ring, names []string) (coeff.Ring, error) {
	if !k.IsField() {
		return k, fmt.Errorf("a rational algebra is built over a field, not over %s", k)
	}
	return coeff.RationalFunctions(k, names...)
}

// Weyl returns the n-th Weyl algebra, on x and dx with dx*x = x*dx + 1. Each x has a unit vector
// as its weight, and its dx the negative.
func Weyl(ctx context.Context, k coeff.Ring, n int) (*pbw.Algebra, error) {
	return operators(ctx, k, n, derivative, false)
}

// RationalWeyl is [Weyl] with the x as parameters, added to any that k has.
func RationalWeyl(ctx context.Context, k coeff.Ring, n int) (*pbw.Algebra, error) {
	return operators(ctx, k, n, derivative, true)
}

// Shift returns the n-th shift algebra, on x and sx with sx*x = (x + 1)*sx. Each sx has a unit vector
// as its weight, and each x has 0.
func Shift(ctx context.Context, k coeff.Ring, n int) (*pbw.Algebra, error) {
	return operators(ctx, k, n, shift, false)
}

// RationalShift is [Shift] with the x as parameters, added to any that k has.
func RationalShift(ctx context.Context, k coeff.Ring, n int) (*pbw.Algebra, error) {
	return operators(ctx, k, n, shift, true)
}
