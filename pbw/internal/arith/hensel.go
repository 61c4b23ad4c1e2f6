package arith

import (
	"slices"

	"pbwkit/pbw/internal/arith/dense"
	"pbwkit/pbw/internal/arith/scalar"
)

// What factoring over ZZ and over GF(p)[t] share: lifting the factors modulo a prime, and grouping them.

// residuePolys is the polynomials over a ring modulo a power of a prime.
type residuePolys[E any] struct {
	dense.Ring[E]
	reduce func(E) E
}

// henselLift lifts the coprime monic factors of a monic f from the first modulus,
// a prime, to the last. Each modulus is the square of the one before.
func henselLift[E any](f []E, factors [][]E, moduli []residuePolys[E]) [][]E {
	if len(factors) == 1 {
		return [][]E{f}
	}
	left, right := factors[:len(factors)/2], factors[len(factors)/2:]
	field := moduli[0].Ring
	g, h := product(field, field.One(), left), product(field, field.One(), right)
	_, inverse, _ := dense.Bezout(field, g, h)
	// Newton's iteration for f = g*h, and for inverse*g = 1 modulo h.
	for _, r := range moduli[1:] {
		image := scalar.Map(f, r.reduce)
		h = r.Add(h, r.Rem(r.Mul(inverse, r.Rem(image, h)), h))
		g, _ = r.QuoRem(image, h)
		defect := r.Rem(r.Sub(r.One(), r.Mul(inverse, g)), h)
		inverse = r.Add(inverse, r.Rem(r.Mul(inverse, defect), h))
	}
	return slices.Concat(henselLift(g, left, moduli), henselLift(h, right, moduli))
}

func product[E any](r dense.Ring[E], first []E, others [][]E) []E {
	for _, f := range others {
		first = r.Mul(first, f)
	}
	return first
}

// logDerivatives returns f*g'/g for each monic factor g of f, with len(f) - 1 coefficients.
// These add up where the factors multiply, and for a true factor of f the sum is small.
// So the sets of factors that make a true one are found by linear algebra.
func logDerivatives[E any](r dense.Ring[E], f []E, factors [][]E) [][]E {
	return scalar.Map(factors, func(g []E) []E {
		cofactor, _ := r.QuoRem(f, g)
		padded := make([]E, len(f)-1)
		copy(padded, r.Mul(cofactor, r.Derivative(g)))
		return padded
	})
}

// groupFactors takes rows, with an entry for each factor, that span the indicator vector of every
// true factor. Factors with equal columns then lie in the same true one. So if the product of
// each such group is a true factor, it is irreducible. There are no groups while that cannot be so yet.
func groupFactors[E, C any](factors [][]E, rows [][]C, equal func(a, b C) bool) (groups [][][]E) {
	var firsts []int
	for i, factor := range factors {
		group := slices.IndexFunc(firsts, func(first int) bool {
			return !slices.ContainsFunc(rows, func(row []C) bool { return !equal(row[first], row[i]) })
		})
		if group >= 0 {
			groups[group] = append(groups[group], factor)
			continue
		}
		if len(groups) == len(rows) {
			return nil
		}
		firsts = append(firsts, i)
		groups = append(groups, [][]E{factor})
	}
	return groups
}
