package arith

import (
	"math/big"
	"math/bits"
)

// Kronecker's substitution x = 2^width turns a dense integer polynomial into one
// integer. It is a ring homomorphism, and it is injective on the polynomials
// whose coefficients are below 2^(width-1) in absolute value.

// height returns the bit length of the largest coefficient.
func height(f []Int) int {
	var small uint64
	large := 0
	for _, c := range f {
		if small |= magnitude(c.small); c.large != nil {
			large = max(large, c.large.BitLen())
		}
	}
	return max(large, bits.Len64(small))
}

// productHeight bounds the height of a*b.
func productHeight(a, b []Int) int {
	return height(a) + height(b) + bits.Len(uint(min(len(a), len(b))-1))
}

// pack returns f(2^width), for width >= height(f).
func pack(f []Int, width int) *big.Int {
	size := len(f)*width/64 + 2
	words := make([]big.Word, 2*size)
	positive, negative := words[:size:size], words[size:]
	for i, c := range f {
		z := positive
		if c.Sign() < 0 {
			z = negative
		}
		digits := []big.Word{big.Word(magnitude(c.small))}
		if c.large != nil {
			digits = c.large.Bits()
		}
		at, shift := uint(i*width)/64, uint(i*width)%64
		for _, w := range digits {
			z[at] |= w << shift
			at++
			z[at] |= w >> (64 - shift)
		}
	}
	n := new(big.Int).SetBits(positive)
	return n.Sub(n, new(big.Int).SetBits(negative))
}

// unpack returns f with f(2^width) = n and coefficients of absolute value at most
// 2^(width-1), for width >= 2.
func unpack(n *big.Int, width int) []Int {
	words, sign := n.Bits(), int64(n.Sign())
	window := func(bit int) (w big.Word) {
		at, shift := bit>>6, uint(bit&63)
		if at < len(words) {
			w = words[at] >> shift
		}
		if at+1 < len(words) {
			w |= words[at+1] << (64 - shift)
		}
		return w
	}
	// A digit with its top bit set stands for digit - 2^width, and carries 1.
	f := make([]Int, n.BitLen()/width+1)
	var carry uint
	if width < 63 {
		for i := range f {
			digit := int64(window(i*width)) << (64 - width) >> (64 - width)
			f[i].small, carry = sign*(digit+int64(carry)), uint(digit>>63&1)
		}
		return integerPolys.Trim(f)
	}
	size := (width + 63) / 64
	store := newSlab(len(f), size)
	for i := range f {
		borrow := uint(window((i+1)*width-1) & 1)
		digits := store.digits(i)
		carry ^= borrow
		for j := range digits {
			w := uint(window(i*width+64*j)) ^ -borrow
			if j == size-1 {
				w &= ^uint(0) >> (64*size - width)
			}
			w, carry = bits.Add(w, 0, carry)
			digits[j] = big.Word(w)
		}
		c := store.values[i].SetBits(digits)
		if (borrow == 1) != (sign < 0) {
			c.Neg(c)
		}
		f[i], carry = FromBig(c), borrow
	}
	return integerPolys.Trim(f)
}

// A slab is storage for many integers of equal size, in two allocations.
type slab struct {
	values []big.Int
	words  []big.Word
	size   int
}

func newSlab(count, size int) slab {
	return slab{make([]big.Int, count), make([]big.Word, count*size), size}
}

func (s slab) digits(i int) []big.Word { return s.words[i*s.size : (i+1)*s.size : (i+1)*s.size] }
