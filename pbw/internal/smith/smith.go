// Package smith finds the invariant factors of finitely presented abelian groups.
package smith

import (
	"context"
	"math/big"
	"slices"

	"pbwkit/pbw/internal/arith"
	"pbwkit/pbw/internal/engine"
	"pbwkit/pbw/internal/linear"
	"pbwkit/pbw/internal/sparse"
)

// Invariants describes the cokernel of a matrix over ZZ, Zmod(n), ZZi or GF(p), without variables:
// its invariant factors above 1, each dividing the next, and then a 0 for each free summand.
func Invariants(ctx context.Context, a linear.Matrix) []*big.Int {
	entries, free := diagonalize(ctx, a)
	return groupOf(a.Ring, free, entries)
}

// groupOf describes, as Invariants does, free copies of the ring plus ring/(t) for each nonzero t of torsion.
func groupOf(r *linear.Ring, free int, torsion []engine.Poly) []*big.Int {
	gaussian := len(r.Coefficients.Parameters()) > 0
	if gaussian {
		free *= 2
	}
	characteristic := arith.FromBig(r.Coefficients.Characteristic())
	orders := slices.Repeat([]arith.Int{characteristic}, free)
	for _, entry := range torsion {
		// ZZi/(a + bi) is cyclic of order a² + b² once gcd(a, b) is split off.
		re, im := r.Engine.GaussianParts(entry)
		content := re.GCD(im).GCD(characteristic)
		orders = append(orders, content)
		if gaussian {
			orders = append(orders, re.Mul(re).Add(im.Mul(im)).Quo(content))
		}
	}
	return Factors(orders)
}

// diagonalize writes the cokernel as a sum of cyclic modules and free
// ones, by Hermite forms of the rows and the columns in turn.
func diagonalize(ctx context.Context, a linear.Matrix) (entries []engine.Poly, free int) {
	if !isDiagonal(a) {
		a = a.CancelUnits(ctx).Rest
	}
	generators := a.Cols
	for !isDiagonal(a) {
		a = a.With(a.OwnBasis(ctx)).Transpose()
	}
	entries = engine.Entries(a.Rows)
	return entries, generators - len(entries)
}

// isDiagonal reports whether no row and no column has two entries.
func isDiagonal(a linear.Matrix) bool {
	isTaken := make([]bool, a.Cols)
	for _, row := range a.Rows {
		for k, entry := range row {
			if k > 0 || isTaken[entry.Col] {
				return false
			}
			isTaken[entry.Col] = true
		}
	}
	return true
}

// Factors returns the invariant factors of a sum of cyclic groups: those
// above 1, each dividing the next, and then a 0 for each order that is 0.
func Factors(orders []arith.Int) []*big.Int {
	var factors []*big.Int
	for _, factor := range sparse.InvariantFactors(orders) {
		factors = append(factors, new(big.Int).Set(factor.Big()))
	}
	return factors
}
