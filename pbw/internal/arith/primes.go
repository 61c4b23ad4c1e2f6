package arith

import (
	"errors"
	"fmt"
	"math/big"
	"math/bits"
	"slices"
)

// IsPrime is exact below 2^64. Above, it is the Baillie-PSW test with further
// Miller-Rabin rounds, which no known composite passes.
func IsPrime(n *big.Int) bool { return n != nil && n.ProbablyPrime(10) }

// NewGF returns GF(p): a PrimeField if p <= MaxWordPrime, and else Residues.
func NewGF(p *big.Int) (Domain, error) {
	switch {
	case p == nil:
		return nil, errors.New("GF needs a prime")
	case IsPrime(p):
		return residueRing(p, true, true), nil
	}
	if d := smallFactor(p); d != nil {
		return nil, fmt.Errorf("GF needs a prime, and %v is divisible by %v; use Zmod, or an extension such as GF(3)(a | a^2 + 1)", p, d)
	}
	return nil, fmt.Errorf("GF needs a prime, and %v is not one", p)
}

// NewZmod returns Zmod(n): a PrimeField for a prime n <= MaxWordPrime, and else Residues.
func NewZmod(n *big.Int) (Domain, error) {
	if n == nil || n.Cmp(big.NewInt(2)) < 0 {
		return nil, fmt.Errorf("the modulus of Zmod must be at least 2, not %v", n)
	}
	return residueRing(n, IsPrime(n), false), nil
}

func residueRing(n *big.Int, prime, galois bool) Domain {
	if prime && n.Cmp(big.NewInt(MaxWordPrime)) <= 0 {
		f := NewPrimeField(uint32(n.Uint64()))
		f.zmod = !galois
		return f
	}
	return Residues{n: FromBig(new(big.Int).Set(n)), prime: prime, galois: galois}
}

// smallFactor returns a proper factor of n, if trial division, a square root
// or a short run of Pollard's rho method finds one.
func smallFactor(n *big.Int) *big.Int {
	const trials, rhoSteps, rhoBits = 1 << 12, 1 << 17, 256
	if n.Cmp(big.NewInt(4)) < 0 {
		return nil
	}
	z := Residues{n: FromBig(n)}
	for d := int64(2); d < trials; d++ {
		if z.n.Mod64(uint64(d)) == 0 {
			return big.NewInt(d)
		}
	}
	if root := FromBig(new(big.Int).Sqrt(n)); root.Mul(root).Equal(z.n) {
		return root.Big()
	}
	next := func(x Int) Int { return z.Add(z.Mul(x, x), one) }
	slow, fast := one, one
	for i := 0; i < rhoSteps && n.BitLen() <= rhoBits; i++ {
		slow, fast = next(slow), next(next(fast))
		if slow.Equal(fast) {
			break
		}
		if g := slow.Sub(fast).GCD(z.n); !g.IsOne() {
			return g.Big()
		}
	}
	return nil
}

// oddPrimes yields the odd word primes, the smallest first.
func oddPrimes(yield func(PrimeField) bool) {
	for p := uint32(3); p <= MaxWordPrime; p += 2 {
		if isWordPrime(p) && !yield(NewPrimeField(p)) {
			return
		}
	}
}

// Primes hands out word primes, the largest first.
type Primes struct{ bound uint32 }

// NewPrimes starts from the largest that a PrimeField takes.
func NewPrimes() *Primes { return PrimesBelow(MaxWordPrime + 1) }

// PrimesBelow starts below a bound.
func PrimesBelow(bound uint32) *Primes { return &Primes{bound} }

// Next returns the field of the next prime.
func (p *Primes) Next() PrimeField {
	for p.bound--; !isWordPrime(p.bound); p.bound-- {
	}
	return NewPrimeField(p.bound)
}

// isWordPrime is the Miller–Rabin test to the bases 2, 7 and 61, which no composite below
// 2^32 passes (Jaeschke). It is many times faster than that of math/big.
func isWordPrime(n uint32) bool {
	if n < 3 || n%2 == 0 {
		return n == 2
	}
	f, twos := NewPrimeField(n), bits.TrailingZeros32(n-1)
	return !slices.ContainsFunc([]uint32{2, 7, 61}, func(base uint32) bool {
		x := Pow[uint32](f, base%n, int64((n-1)>>twos))
		if base == n || x == 1 {
			return false
		}
		for i := 1; i < twos && x != n-1; i++ {
			x = f.Mul(x, x)
		}
		return x != n-1
	})
}
