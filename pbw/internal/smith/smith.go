// Package smith finds the invariant factors of finitely presented abelian groups.
package smith

import (
	"context"
	"math/big"
	"slices"

	"pbwkit/pbw/internal/arith"
	"pbwkit/pbw/internal/engine"
	"pbwkit/pbw/internal/linear"
)

// Invariants describes the cokernel of a matrix over ZZ, Zmod(n), ZZi or GF(p), without variables:
// its invariant factors above 1, each dividing the next, and then a 0 for each free summand.
func Invariants(ctx context.Context, a linear.Matrix) []*big.Int {
	r := a.Ring
	gaussian := len(r.Coefficients.Parameters()) > 0
	entries, free := diagonalize(ctx, a)
	if gaussian {
		free *= 2
	}
	orders := slices.Repeat([]arith.Int{arith.FromBig(r.Coefficients.Characteristic())}, free)
	for _, entry := range entries {
		// ZZi/(a + bi) is cyclic of order a² + b² once gcd(a, b) is split off.
		re, im := r.Engine.GaussianParts(entry)
		content := re.GCD(im)
		orders = append(orders, content)
		if gaussian {
			orders = append(orders, re.Mul(re).Add(im.Mul(im)).Quo(content))
		}
	}
	return invariantFactors(orders)
}

// diagonalize writes the cokernel as a sum of cyclic modules and free
// ones, by Hermite forms of the rows and the columns in turn.
func diagonalize(ctx context.Context, a linear.Matrix) (entries []engine.Poly, free int) {
	a = a.CancelUnits(ctx).Rest
	generators := a.Cols
	for {
		a = a.With(a.OwnBasis(ctx))
		if !slices.ContainsFunc(a.Rows, func(row engine.Vec) bool { return len(row) > 1 }) {
			return engine.Entries(a.Rows), generators - len(a.Rows)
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
