package arith

import (
	"context"
	"iter"
	"math/big"
	"math/bits"
	"slices"

	"pbwkit/pbw/internal/arith/dense"
	"pbwkit/pbw/internal/arith/scalar"
)

const (
	// primeTrials is how many primes compete to give the fewest modular factors.
	primeTrials = 7
	// maxSubsets bounds the products of one number of modular factors that are tried. Past it a lattice is quicker.
	maxSubsets = 1 << 16
)

var univariateIntegers = newPolynomials(Integers{}, 1)

func primitivePart(f []Int) []Int {
	r := univariateIntegers
	return r.Dense(r.primitive(r.FromDense(f, 0)), 0)
}

// integerGCD returns the primitive gcd over QQ of two nonzero polynomials.
func integerGCD(a, b []Int) []Int {
	r := univariateIntegers
	return r.Dense(r.primitive(r.gcd(r.FromDense(a, 0), r.FromDense(b, 0)).GCD), 0)
}

// rationalField factors over QQ, by way of ZZ.
type rationalField struct{ ctx context.Context }

func monicOverQQ(f []Int) []Rat { return rationalPolys.Monic(scalar.Map(f, Whole)) }

func (rationalField) pthRoot(c Rat) (Rat, bool) { return c, false }

func (rationalField) gcd(a, b []Rat) []Rat {
	wholeA, _ := clearDenominators(a)
	wholeB, _ := clearDenominators(b)
	return monicOverQQ(integerGCD(wholeA, wholeB))
}

func (k rationalField) split(f []Rat) iter.Seq[[]Rat] {
	whole, _ := clearDenominators(f)
	return yieldEach(integerFactors(k.ctx, whole), monicOverQQ)
}

// integerFactors yields the irreducible factors over QQ of a squarefree f of positive degree, each
// primitive with a positive leading coefficient. It is Zassenhaus's method: factor modulo a prime,
// lift past the size of any factor, and find the products that are true factors.
func integerFactors(ctx context.Context, f []Int) iter.Seq[[]Int] {
	return func(yield func([]Int) bool) {
		s := recombination{ctx: ctx, f: primitivePart(f)}
		if len(f) > 2 && f[0].IsZero() {
			s.f = s.f[1:]
			if !yield([]Int{{}, one}) {
				return
			}
		}
		if len(s.f) > 2 {
			s.prime, s.factors, s.degrees = modularFactors(ctx, s.f)
		}
		if s.factors == nil {
			yield(s.f)
			return
		}
		s.height = height(s.f)
		s.lift(factorBits(s.f) + 1)
		s.recombine(yield)
	}
}

// factorBits is Mignotte's bound: for a factor g, the coefficients of g*lead(f)/lead(g)
// are at most 2^deg(f) times the Euclidean norm of f.
func factorBits(f []Int) int { return len(f) + height(f) + bits.Len(uint(len(f))) }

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
		degrees.And(degrees, sums.SetBit(sums, 0, 0))
		if degrees.TrailingZeroBits() == uint(len(f)-1) {
			return best, nil, nil
		}
		if count < fewest {
			best = p
			image = g
			fewest = count
		}
		trials++
		if trials == primeTrials {
			break
		}
	}
	for factor := range newFiniteField(ctx, best, 1).split(image) {
		factors = append(factors, scalar.Map(factor, wordInt))
	}
	return best, factors, degrees
}

// recombination searches the products of lifted factors for the factors of f, and divides them out.
type recombination struct {
	ctx     context.Context
	f       []Int // with a nonzero constant term
	height  int   // of the first f, whose roots include those of f, and whose lead is a multiple
	prime   PrimeField
	z       Residues
	polys   dense.Ring[Int]
	factors [][]Int  // of f over z, monic
	degrees *big.Int // a bit for each that a factor may have
}

// lift takes the factors to a modulus of more than the given number of bits.
func (s *recombination) lift(precision int) {
	s.z = s.prime.residues()
	seeds := scalar.Map(s.factors, func(g []Int) []Int { return scalar.Map(g, s.z.FromInt) })
	var moduli []residuePolys[Int]
	for {
		s.polys = dense.New(s.z).Until(s.ctx)
		moduli = append(moduli, residuePolys[Int]{s.polys, s.z.FromInt})
		if s.z.n.BitLen() > precision {
			break
		}
		s.z = Residues{n: s.z.n.Mul(s.z.n)}
	}
	s.factors = henselLift(s.polys.Monic(scalar.Map(s.f, s.z.FromInt)), seeds, moduli)
}

// recombine tries the smallest sets first, so each factor that it finds is irreducible.
func (s *recombination) recombine(yield func([]Int) bool) {
	for size := 1; 2*size <= len(s.factors); {
		if new(big.Int).Binomial(int64(len(s.factors)), int64(size)).Cmp(big.NewInt(maxSubsets)) > 0 {
			slices.Values(s.knapsackFactors())(yield)
			return
		}
		factor := s.extend(nil, size, 0, s.z.FromInt(s.f[len(s.f)-1]))
		if factor == nil {
			size++
		} else if !yield(factor) {
			return
		}
	}
	yield(s.f)
}

// extend adds missing more factors, from index next on, to those chosen. The constant term
// of lead(f) times the chosen ones is given. A true factor is divided out, and returned.
func (s *recombination) extend(chosen [][]Int, missing, next int, constant Int) []Int {
	if missing == 0 {
		return s.try(chosen, constant)
	}
	for i := next; i+missing <= len(s.factors); i++ {
		g := s.factors[i]
		if factor := s.extend(append(chosen, g), missing-1, i+1, s.z.Mul(constant, g[0])); factor != nil {
			s.factors = slices.Delete(s.factors, i, i+1)
			return factor
		}
	}
	return nil
}

// try spares most sets their product: the constant term of a true one divides lead(f)*f(0).
func (s *recombination) try(chosen [][]Int, constant Int) []Int {
	s.polys.Poll()
	degree := 0
	for _, g := range chosen {
		degree += len(g) - 1
	}
	if s.degrees.Bit(degree) == 0 || constant.IsZero() {
		return nil
	}
	if !s.hasSmallTrace(chosen, degree) {
		return nil
	}
	ends := s.f[0].Mul(s.f[len(s.f)-1])
	if _, rest := ends.DivMod(leastResidue(constant, s.z.n)); !rest.IsZero() {
		return nil
	}
	factor := s.trueFactor(chosen)
	if factor != nil {
		s.f, _ = integerPolys.Divide(s.f, factor)
	}
	return factor
}

// hasSmallTrace tests lead(f) times the sum of the roots. By Cauchy's bound, lead(f)
// times a root is less than twice the largest coefficient of f.
func (s *recombination) hasSmallTrace(chosen [][]Int, degree int) bool {
	var sum Int
	for _, g := range chosen {
		sum = s.z.Add(sum, g[len(g)-2])
	}
	trace := leastResidue(s.z.Mul(sum, s.z.FromInt(s.f[len(s.f)-1])), s.z.n)
	return trace.BitLen() <= s.height+1+bits.Len(uint(degree))
}

// trueFactor returns the factor of f whose image is the product of the chosen ones, or nil.
func (s *recombination) trueFactor(chosen [][]Int) []Int {
	image := product(s.polys, []Int{s.z.FromInt(s.f[len(s.f)-1])}, chosen)
	candidate := primitivePart(scalar.Map(image, func(c Int) Int { return leastResidue(c, s.z.n) }))
	if _, divides := integerPolys.Divide(s.f, candidate); !divides {
		return nil
	}
	return candidate
}
