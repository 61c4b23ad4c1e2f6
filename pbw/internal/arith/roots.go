package arith

// PrimesWithRoots hands out the primes below a bound that have the roots of unity of an
// order, the largest first. The caller takes no more than there are.
func PrimesWithRoots(bound, order uint32) func() PrimeField {
	candidate := (bound-2)/order*order + 1
	return func() PrimeField {
		for !isWordPrime(candidate) {
			candidate -= order
		}
		candidate -= order
		return NewPrimeField(candidate + order)
	}
}

// ReversedRoots returns w^j for a root of unity w whose order is a power of 2 that divides p - 1,
// and each j below half that order, in the order of j with its bits reversed; or their inverses.
// The list for a smaller order is the start of that for a larger.
func ReversedRoots(f PrimeField, order int, inverses bool) []uint32 {
	if order < 2 {
		return nil
	}
	units, nonSquare := int64(f.p-1), uint32(2)
	for Pow[uint32](f, nonSquare, units/2) == 1 {
		nonSquare++
	}
	if inverses {
		nonSquare, _ = f.Inv(nonSquare)
	}
	roots := append(make([]uint32, 0, order/2), 1)
	for len(roots) < order/2 {
		step := Pow[uint32](f, nonSquare, units/int64(4*len(roots)))
		for _, w := range roots {
			roots = append(roots, f.Mul(w, step))
		}
	}
	return roots
}
