package pbw

import (
	"context"
	"math/big"

	"pbwkit/pbw/internal/engine"
	"pbwkit/pbw/internal/fault"
	"pbwkit/pbw/internal/linear"
)

// IdealPower returns generators of the n-th power of the left ideal that a column spans: of all sums of
// products of n of its elements. In a commutative ring they are the nonzero products of n rows.
func IdealPower(ctx context.Context, ideal Matrix, n int) (power Matrix, err error) {
	defer fault.Catch(&err)
	ideal.checkColumn()
	r := ideal.r
	switch {
	case n < 0:
		refuse("an ideal has no power %d", n)
	case n > maxPower:
		return power, fault.Limit("an exponent is at most %d", maxPower)
	case n == 0:
		return r.identity(1), nil
	case !r.IsCommutative():
		return ideal.leftPower(ctx, n), nil
	}
	generators := engine.Entries(ideal.rows) // a denominator is a unit
	if m := int64(len(generators)); m > 1 && !fewProducts(m, int64(n)) {
		return power, fault.Limit("a power of an ideal has at most %d generators", linear.MaxRank)
	}
	return r.matrix(1, engine.Column(r.appendProducts(ctx, nil, r.poly(r.one()).num, generators, n))), nil
}

// fewProducts reports whether a matrix can hold the monomials of degree n in m variables.
func fewProducts(m, n int64) bool {
	return new(big.Int).Binomial(m+n-1, m-1).Cmp(big.NewInt(linear.MaxRank)) <= 0
}

// appendProducts appends a factor times each product of n generators.
func (r *Algebra) appendProducts(
	ctx context.Context, products []engine.Poly, factor engine.Poly, generators []engine.Poly, n int,
) []engine.Poly {
	switch {
	case factor.Len() == 0:
		return products
	case n == 0:
		return append(products, factor)
	}
	for i, g := range generators {
		rest := generators[i+1:]
		for exponent := n; exponent == n || exponent > 0 && len(rest) > 0; exponent-- {
			larger := r.normalForm(ctx, r.times(ctx, factor, r.power(ctx, g, exponent)))
			products = r.appendProducts(ctx, products, larger, rest, n-exponent)
		}
	}
	return products
}

// leftPower uses I·J = (I·R)·J: the generators of J are multiplied by those of the two-sided span of I.
func (a Matrix) leftPower(ctx context.Context, n int) Matrix {
	if n == 1 {
		return a
	}
	twoSided := must(TwoSidedBasis(ctx, a))
	power := a
	for ; n > 1 && !power.IsZero(); n-- {
		products := must(twoSided.Mul(ctx, power.Transpose()))
		next := must(must(products.Reshape(products.Rows()*products.Cols(), 1)).Trimmed(ctx))
		if must(Contains(ctx, next, power)) { // the powers descend, and have come to rest
			break
		}
		power = next
	}
	return power
}
