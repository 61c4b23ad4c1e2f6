package pbw

import (
	"context"
	"errors"
	"math/big"
	"slices"

	"pbwkit/pbw/internal/arith"
	"pbwkit/pbw/internal/engine"
	"pbwkit/pbw/internal/fault"
)

// CokernelInvariants describes the cokernel as an abelian group, which must be
// finitely generated: its invariant factors above 1, each dividing the next,
// and then a 0 for each free summand.
func (a Matrix) CokernelInvariants(ctx context.Context) (invariants []*big.Int, err error) {
	defer fault.Catch(&err)
	r := a.r
	r.check()
	gaussian := !r.coefficients.IsField() && len(r.coefficients.Parameters()) > 0
	if r.coefficients.IsField() && (r.coefficients.Characteristic().Sign() == 0 || len(r.coefficients.Parameters()) > 0) {
		refuse("invariants are for abelian groups over ZZ, Zmod(n), ZZi or GF(p); over %s ask for vdim", r.coefficients)
	}
	if r.IsLocal() {
		var finite bool
		if a, finite = a.finitePart(ctx); !finite {
			refuse("a module over a local ring has invariants only if its length is finite")
		}
	}
	v, err := NewRepresentation(ctx, a)
	if errors.Is(err, ErrInfinite) {
		refuse("the module is not finitely generated as an abelian group: %w", err)
	}
	diagonal := must(v, err).relations.diagonalized(ctx)

	orders := slices.Repeat([]arith.Int{arith.FromBig(r.coefficients.Characteristic())}, diagonal.cols-len(diagonal.rows))
	if gaussian {
		orders = append(orders, orders...)
	}
	for _, entry := range entries(diagonal.rows) {
		// ZZi/(a + bi) is cyclic of order a² + b² once gcd(a, b) is split off.
		re, im := r.engine.GaussianParts(entry)
		content := re.GCD(im)
		if orders = append(orders, content); gaussian {
			orders = append(orders, re.Mul(re).Add(im.Mul(im)).Quo(content))
		}
	}
	return invariantFactors(orders), nil
}

// diagonalized returns a matrix over the scalars with an isomorphic cokernel
// and one entry in each row, by Hermite forms of rows and columns in turn.
func (a Matrix) diagonalized(ctx context.Context) Matrix {
	a = a.cancel(ctx).rest
	cols := a.cols
	for {
		a = a.r.matrix(a.cols, a.ownBasis(ctx))
		if !slices.ContainsFunc(a.rows, func(row engine.Vec) bool { return len(row) > 1 }) {
			return a.r.matrix(cols, a.rows)
		}
		a = a.Transpose()
	}
}

// invariantFactors rewrites a sum of cyclic groups, with Z/a + Z/b = Z/gcd + Z/lcm.
func invariantFactors(orders []arith.Int) (factors []*big.Int) {
	finite := slices.DeleteFunc(slices.Clone(orders), arith.Int.IsZero)
	for i := range finite {
		for j := i + 1; j < len(finite) && !finite[i].IsOne(); j++ {
			finite[i], finite[j] = finite[i].GCD(finite[j]), finite[i].LCM(finite[j])
		}
		if !finite[i].IsOne() {
			factors = append(factors, new(big.Int).Set(finite[i].Big()))
		}
	}
	for range len(orders) - len(finite) {
		factors = append(factors, new(big.Int))
	}
	return factors
}
