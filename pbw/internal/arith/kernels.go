package arith

import (
	"math"
	"math/big"
	"math/bits"
	"slices"

	"pbwkit/pbw/internal/arith/dense"
	"pbwkit/pbw/internal/fault"
)

// This file holds the loops that package dense looks for on its scalars.

var integerPolys = dense.New[Int](Integers{})

// Convolve multiplies dense polynomials, for len(a) >= len(b) > 0.
func (Integers) Convolve(a, b []Int) []Int {
	const shortFactor = 12 // so short a factor does not repay packing
	width, length := max(productHeight(a, b)+1, 2), len(a)+len(b)-1
	if width*length > maxBits {
		fault.Raise(errBits)
	}
	if width <= 64 && len(b) <= shortFactor {
		product := make([]Int, length)
		for i := range b {
			z, c := product[i:][:len(a)], b[i].small
			for j := range z {
				z[j].small += c * a[j].small
			}
		}
		return product
	}
	if packingPays(a, b, width) {
		x := pack(a, width)
		return unpack(x.Mul(x, pack(b, width)), width)
	}
	sums := newSlab(length, width/64+2)
	for i := range sums.values {
		sums.values[i].SetBits(sums.digits(i)[:0])
	}
	var term, x, y big.Int
	for i, c := range b {
		if c.IsZero() {
			continue
		}
		factor := c.View(&x)
		for j := range a {
			sum := &sums.values[i+j]
			sum.Add(sum, term.Mul(factor, a[j].View(&y)))
		}
	}
	product := make([]Int, length)
	for i := range product {
		product[i] = FromBig(&sums.values[i])
	}
	return product
}

// packingPays compares the word products spent on one pair of coefficients.
// Packing pads both to the full width, but gains from Karatsuba's method.
func packingPays(a, b []Int, width int) bool {
	const callCost, karatsubaWords = 40, 40
	padded := float64(width) / 64
	if padded*padded <= callCost {
		return true
	}
	gain := math.Pow(max(1, padded*float64(len(b))/karatsubaWords), 2-math.Log2(3))
	return padded*padded/gain <= callCost+float64((height(a)/64+1)*(height(b)/64+1))
}

// Deconvolve divides packed polynomials. A remainder disproves divisibility, and
// a quotient is right if its product with b is within the range of the packing.
func (z Integers) Deconvolve(a, b []Int) (q []Int, divides, decided bool) {
	if q, divides, decided = divideWords(a, b); decided {
		return q, divides, true
	}
	width := max(height(a), height(b)) + 2*bits.Len(uint(len(b))) + 4
	if width*len(a) > maxBits {
		return nil, false, false
	}
	n := pack(a, width)
	if _, rest := n.QuoRem(n, pack(b, width), new(big.Int)); rest.Sign() != 0 {
		return nil, false, true
	}
	q = unpack(n, width)
	divides = productHeight(q, b) < width || integerPolys.Equal(integerPolys.Mul(q, b), a)
	return q, divides, divides
}

// divideWords is long division in machine words. It leaves undecided what is long, or might overflow.
func divideWords(a, b []Int) (q []Int, divides, decided bool) {
	const wordHeight, shortLength = 61, 96
	length := len(a) - len(b) + 1
	// What is left of a coefficient is that of a, less fewer than len(b) products. Either part stays below 2^wordHeight.
	room := wordHeight - height(b) - bits.Len(uint(len(b)))
	if height(a) > wordHeight || room <= 0 || min(length, len(b)) > shortLength {
		return nil, false, false
	}
	rest := make([]int64, len(a))
	for i, c := range a {
		rest[i] = c.small
	}
	q = make([]Int, length)
	tail, lead := b[:len(b)-1], b[len(b)-1].small
	for i := length - 1; i >= 0; i-- {
		c := rest[i+len(tail)]
		if lead != 1 {
			if c%lead != 0 {
				return nil, false, true
			}
			c /= lead
		}
		if magnitude(c)>>room != 0 {
			return nil, false, false
		}
		q[i].small = c
		sums := rest[i:][:len(tail)]
		for j := range tail {
			sums[j] -= c * tail[j].small
		}
	}
	return q, !slices.ContainsFunc(rest[:len(tail)], func(c int64) bool { return c != 0 }), true
}

// Convolve multiplies dense polynomials over ZZ, and reduces once.
func (z Residues) Convolve(a, b []Int) []Int {
	product := Integers{}.Convolve(a, b)
	for i, c := range product {
		product[i] = z.FromInt(c)
	}
	return product
}

// AddMulDense adds c*x[i] to sums[i].
func (z Residues) AddMulDense(sums, x []Int, c Int) {
	if z.n.large != nil {
		for i := range x {
			sums[i] = z.FromInt(sums[i].Add(c.Mul(x[i])))
		}
		return
	}
	// Shoup: with floor(c*2^64/n), the quotient of c*x by n is short by at most one.
	n := uint64(z.n.small)
	scaled, _ := bits.Div64(uint64(c.small), 0, n)
	for i := range x {
		quotient, _ := bits.Mul64(scaled, uint64(x[i].small))
		r := uint64(c.small)*uint64(x[i].small) - quotient*n
		r = min(r, r-n) + uint64(sums[i].small)
		sums[i].small = int64(min(r, r-n))
	}
}

// AddMulDense adds c*x[i] to sums[i].
func (f PrimeField) AddMulDense(sums, x []uint32, c uint32) {
	sums = sums[:len(x)]
	for i, v := range x {
		sums[i] = f.Reduce(uint64(sums[i]) + uint64(c)*uint64(v))
	}
}
