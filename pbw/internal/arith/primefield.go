package arith

import (
	"math/big"
	"math/bits"
)

// MaxWordPrime bounds the primes of a PrimeField, so that a product fits 62 bits.
const MaxWordPrime = 1<<31 - 1

// PrimeField is GF(p) for p <= MaxWordPrime, with elements in [0, p).
type PrimeField struct {
	field[uint32]
	p          uint64
	reciprocal uint64 // floor((2^64 - 1) / p), for Barrett's reduction
	zmod       bool   // written Zmod(p), with representatives in [0, p)
}

// NewPrimeField returns GF(p). The caller has checked that p is prime.
func NewPrimeField(p uint32) PrimeField {
	return PrimeField{p: uint64(p), reciprocal: ^uint64(0) / uint64(p)}
}

// Prime returns p.
func (f PrimeField) Prime() uint64 { return f.p }

// Reduce returns x mod p. The estimated quotient is short by at most one.
func (f PrimeField) Reduce(x uint64) uint32 {
	quotient, _ := bits.Mul64(x, f.reciprocal)
	r := x - quotient*f.p
	return uint32(min(r, r-f.p))
}

// FromInt folds a long number into two words without dividing. The high one stays below 2^32.
func (f PrimeField) FromInt(n Int) uint32 {
	if n.large == nil {
		return uint32(n.Mod64(f.p))
	}
	once := uint64(f.Reduce(-f.p)) // 2^64
	twice := uint64(f.Reduce(once * once))
	var hi, lo uint64
	for words := n.large.Bits(); len(words) > 0; words = words[:len(words)-1] {
		top, bottom := bits.Mul64(lo, once)
		sum, carry := bits.Add64(hi*twice, uint64(words[len(words)-1]), 0)
		top += carry
		lo, carry = bits.Add64(bottom, sum, 0)
		hi = top + carry
	}
	r := f.Reduce(hi*once + uint64(f.Reduce(lo)))
	if n.Sign() < 0 {
		return f.Neg(r)
	}
	return r
}

// FromRat returns the image of a, and whether its denominator is prime to p.
func (f PrimeField) FromRat(a Rat) (uint32, bool) {
	inverse, ok := f.Inv(f.FromInt(a.Den()))
	return f.Mul(f.FromInt(a.num), inverse), ok
}

func (f PrimeField) Characteristic() *big.Int { return new(big.Int).SetUint64(f.p) }
func (PrimeField) One() uint32                { return 1 }
func (PrimeField) IsZero(a uint32) bool       { return a == 0 }
func (PrimeField) Equal(a, b uint32) bool     { return a == b }
func (f PrimeField) Add(a, b uint32) uint32   { return min(a+b, a+b-uint32(f.p)) }
func (f PrimeField) Neg(a uint32) uint32      { return min(-a, uint32(f.p)-a) }
func (f PrimeField) Mul(a, b uint32) uint32   { return f.Reduce(uint64(a) * uint64(b)) }

func (f PrimeField) String() string { return f.residues().String() }

// residues returns the same field with elements of type Int.
func (f PrimeField) residues() Residues {
	return Residues{n: NewInt(int64(f.p)), prime: true, galois: !f.zmod}
}

func (f PrimeField) Inv(a uint32) (uint32, bool) {
	if a <= 1 {
		return a, a == 1
	}
	r0, r1, s0, s1 := uint32(f.p), a, int64(0), int64(1)
	for r1 != 0 {
		q := r0 / r1
		r0, r1, s0, s1 = r1, r0-q*r1, s1, s0-int64(q)*s1
	}
	if s0 < 0 {
		s0 += int64(f.p)
	}
	return uint32(s0), true
}

func (f PrimeField) QuoRem(a, b uint32) (q, r uint32)    { return Quo[uint32](f, a, b), 0 }
func (PrimeField) Bezout(a, _ uint32) (g, s, t uint32)   { return a, 1, 0 }
func (f PrimeField) Cofactors(a, b uint32) (u, v uint32) { return 1, Quo[uint32](f, a, b) }
func (f PrimeField) Normalizer(row []uint32) uint32      { return Quo[uint32](f, 1, row[0]) }

func (f PrimeField) leastResidue(a uint32) Int {
	return leastResidue(NewInt(int64(a)), NewInt(int64(f.p)))
}
