package arith

import (
	"context"
	"math/big"
	"math/bits"
	"slices"

	"pbwkit/pbw/internal/arith/dense"
	"pbwkit/pbw/internal/arith/scalar"
	"pbwkit/pbw/internal/fault"
)

const (
	// primeTrials is how many primes compete to give the fewest modular factors.
	primeTrials = 7
	// maxSubsets bounds the products of modular factors that are tried.
	maxSubsets = 1 << 25
)

var univariateIntegers = newPolynomials(Integers{}, 1)

func primitivePart(f []Int) []Int {
	r := univariateIntegers
	return r.Dense(r.primitive(r.FromDense(f, 0)), 0)
}

// repeatedPart returns gcd(f, f') over QQ, for f of positive degree.
func repeatedPart(f []Int) []Int {
	r := univariateIntegers
	return r.Dense(r.primitive(r.gcd(r.FromDense(f, 0), r.FromDense(integerPolys.Derivative(f), 0)).GCD), 0)
}

// integerFactor returns a proper factor of f over QQ, primitive with a positive
// leading coefficient, or nil if there is none. It is Zassenhaus's method: factor
// modulo a prime, lift past the size of any factor, and try every product.
func integerFactor(ctx context.Context, f []Int) []Int {
	if len(f) == 2 {
		return nil
	}
	if f[0].IsZero() {
		return []Int{{}, one}
	}
	if repeated := repeatedPart(f); len(repeated) > 1 {
		return repeated
	}
	f = primitivePart(f)
	p, factors, degrees := modularFactors(ctx, f)
	if factors == nil {
		return nil
	}
	// Mignotte: for a factor g, the coefficients of g*lead(f)/lead(g) are at most
	// 2^deg(f) times the Euclidean norm of f.
	boundBits := len(f) + height(f) + bits.Len(uint(len(f)))
	moduli := []Residues{p.residues()}
	for m := moduli[0].n; m.BitLen() <= boundBits+1; {
		m = m.Mul(m)
		moduli = append(moduli, Residues{n: m})
	}
	z := moduli[len(moduli)-1]
	polys := dense.New(z).Until(ctx)
	search := recombination{f: f, z: z, polys: polys, degrees: degrees, ends: f[0].Mul(f[len(f)-1])}
	search.factors = henselLift(ctx, polys.Monic(scalar.Map(f, z.FromInt)), factors, moduli)
	for size := 1; 2*size <= len(factors); size++ {
		if factor := search.extend(nil, size, 0, z.FromInt(f[len(f)-1])); factor != nil {
			return factor
		}
	}
	return nil
}

// modularFactors factors a squarefree f modulo a prime that keeps it squarefree
// and of the same degree. Bit d of degrees is set unless some prime rules out a
// factor of degree d. If that proves f irreducible, there are no factors.
func modularFactors(ctx context.Context, f []Int) (best PrimeField, factors [][]Int, degrees *big.Int) {
	degrees = big.NewInt(-1)
	var image []uint32
	fewest, trials := len(f), 0
	for p := range oddPrimes {
		k := newFiniteField(ctx, p, 1)
		g := k.polys.Trim(scalar.Map(f, p.FromInt))
		if len(g) < len(f) || len(k.polys.GCD(g, k.polys.Derivative(g))) > 1 {
			continue
		}
		g = k.polys.Monic(g)
		count, sums := 0, big.NewInt(1)
		for d, product := range k.distinctDegrees(g) {
			for range (len(product) - 1) / d {
				count++
				sums.Or(sums, new(big.Int).Lsh(sums, uint(d)))
			}
		}
		if degrees.And(degrees, sums.SetBit(sums, 0, 0)).TrailingZeroBits() == uint(len(f)-1) {
			return best, nil, nil
		}
		if count < fewest {
			best, image, fewest = p, g, count
		}
		if trials++; trials == primeTrials {
			break
		}
	}
	k := newFiniteField(ctx, best, 1)
	for d, product := range k.distinctDegrees(image) {
		for factor := range k.equalDegrees(product, d) {
			factors = append(factors, scalar.Map(factor, func(c uint32) Int { return NewInt(int64(c)) }))
		}
	}
	return best, factors, degrees
}

// henselLift lifts the coprime monic factors of a monic f from the first modulus,
// a prime, to the last. Each modulus is the square of the one before.
func henselLift(ctx context.Context, f []Int, factors [][]Int, moduli []Residues) [][]Int {
	if len(factors) == 1 {
		return [][]Int{f}
	}
	left, right := factors[:len(factors)/2], factors[len(factors)/2:]
	r := dense.New(moduli[0]).Until(ctx)
	g, h := product(r, r.One(), left), product(r, r.One(), right)
	_, inverse, _ := dense.Bezout(r, g, h)
	// Newton's iteration for f = g*h, and for inverse*g = 1 modulo h.
	for _, z := range moduli[1:] {
		r = dense.New(z).Until(ctx)
		image := scalar.Map(f, z.FromInt)
		h = r.Add(h, r.Rem(r.Mul(inverse, r.Rem(image, h)), h))
		g, _ = r.QuoRem(image, h)
		defect := r.Rem(r.Sub(r.One(), r.Mul(inverse, g)), h)
		inverse = r.Add(inverse, r.Rem(r.Mul(inverse, defect), h))
	}
	return slices.Concat(henselLift(ctx, g, left, moduli), henselLift(ctx, h, right, moduli))
}

func product(r dense.Ring[Int], first []Int, others [][]Int) []Int {
	for _, f := range others {
		first = r.Mul(first, f)
	}
	return first
}

// recombination searches the products of lifted factors for a factor of f.
type recombination struct {
	f       []Int
	z       Residues
	polys   dense.Ring[Int]
	factors [][]Int
	degrees *big.Int
	ends    Int // lead(f)*f(0), which the constant term of a true candidate divides
	tried   int
}

// extend adds missing more factors, from index next on, to those chosen. The
// constant term of lead(f) times the chosen ones is given.
func (s *recombination) extend(chosen [][]Int, missing, next int, constant Int) []Int {
	if missing == 0 {
		return s.try(chosen, constant)
	}
	for i := next; i+missing <= len(s.factors); i++ {
		g := s.factors[i]
		if factor := s.extend(append(chosen, g), missing-1, i+1, s.z.Mul(constant, g[0])); factor != nil {
			return factor
		}
	}
	return nil
}

func (s *recombination) try(chosen [][]Int, constant Int) []Int {
	s.polys.Poll()
	if s.tried++; s.tried > maxSubsets {
		fault.Raise(fault.Limit("%v: the polynomial has %d factors modulo the best prime, too many to combine", ErrUndecided, len(s.factors)))
	}
	degree := 0
	for _, g := range chosen {
		degree += len(g) - 1
	}
	if s.degrees.Bit(degree) == 0 || constant.IsZero() {
		return nil
	}
	if _, rest := s.ends.DivMod(leastResidue(constant, s.z.n)); !rest.IsZero() {
		return nil
	}
	image := product(s.polys, []Int{s.z.FromInt(s.f[len(s.f)-1])}, chosen)
	candidate := primitivePart(scalar.Map(image, func(c Int) Int { return leastResidue(c, s.z.n) }))
	if _, divides := integerPolys.Divide(s.f, candidate); !divides {
		return nil
	}
	return candidate
}
