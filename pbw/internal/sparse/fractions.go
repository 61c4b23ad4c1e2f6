package sparse

import (
	"context"
	"math/big"

	"pbwkit/pbw/internal/arith"
	"pbwkit/pbw/internal/work"
)

// fractions guesses a vector over QQ from its first digits in base p, where digits[j][i] is digit j of entry i.
// It finds the vector once its common denominator and its numerators are all at most √(modulus/2).
// Each entry takes over the denominator so far, so nearly all are integers at once. The last ones go first: they
// belong to the dense part of a system, and are the likeliest to show that the digits are too few.
func fractions(ctx context.Context, digits [][]uint32, p uint64) (numerators []arith.Int, den arith.Int, ok bool) {
	modulus := new(big.Int).Exp(new(big.Int).SetUint64(p), big.NewInt(int64(len(digits))), nil)
	bound := new(big.Int).Rsh(modulus, 1)
	bound.Sqrt(bound)
	n := len(digits[0])
	numerators = make([]arith.Int, n)
	growth := map[int]arith.Int{} // of the denominator, by entry
	den = arith.NewInt(1)
	var residue, quotient, scratch big.Int
	for i := n - 1; i >= 0; i-- {
		setFromDigits(&residue, digits, i, p)
		if residue.Sign() == 0 {
			continue
		}
		work.Check(ctx)
		quotient.QuoRem(residue.Mul(&residue, den.View(&scratch)), modulus, &residue)
		numerator, factor := smallFraction(&residue, modulus, bound)
		numerators[i] = numerator
		if !factor.IsOne() {
			growth[i] = factor
			den = den.Mul(factor)
			if den.Big().Cmp(bound) > 0 {
				return nil, den, false
			}
		}
	}
	missing := arith.NewInt(1)
	for i := range numerators {
		numerators[i] = numerators[i].Mul(missing)
		if factor, grew := growth[i]; grew {
			missing = missing.Mul(factor)
		}
	}
	return numerators, den, true
}

// setFromDigits is Horner's rule, two digits at a time.
func setFromDigits(z *big.Int, digits [][]uint32, i int, p uint64) {
	var base, word big.Int
	base.SetUint64(p * p)
	j := len(digits)
	z.SetUint64(0)
	if j%2 == 1 {
		j--
		z.SetUint64(uint64(digits[j][i]))
	}
	for ; j > 0; j -= 2 {
		z.Mul(z, &base)
		z.Add(z, word.SetUint64(uint64(digits[j-1][i])*p+uint64(digits[j-2][i])))
	}
}

// smallFraction runs Euclid's algorithm on num = den·residue until |num| is within the bound. Then den is positive.
func smallFraction(residue, modulus, bound *big.Int) (num, den arith.Int) {
	rest := new(big.Int).Sub(residue, modulus)
	if rest.CmpAbs(bound) <= 0 {
		return arith.FromBig(new(big.Int).Set(rest)), arith.NewInt(1)
	}
	if residue.Cmp(bound) <= 0 {
		return arith.FromBig(new(big.Int).Set(residue)), arith.NewInt(1)
	}
	rest.Set(residue)
	before := new(big.Int).Set(modulus)
	denBefore, denNow := new(big.Int), big.NewInt(1)
	var quotient, product big.Int
	for rest.Cmp(bound) > 0 {
		quotient.QuoRem(before, rest, before)
		denBefore.Sub(denBefore, product.Mul(&quotient, denNow))
		before, rest = rest, before
		denBefore, denNow = denNow, denBefore
	}
	if denNow.Sign() < 0 {
		rest.Neg(rest)
	}
	return arith.FromBig(rest), arith.FromBig(denNow.Abs(denNow))
}
