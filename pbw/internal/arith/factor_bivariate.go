package arith

import (
	"context"
	"math/rand/v2"
	"slices"

	"pbwkit/pbw/internal/arith/dense"
	"pbwkit/pbw/internal/arith/scalar"
)

// Factoring over GF(p)[t], for every p, after Belabas, van Hoeij, Klüners and Steel.
//
// A monic separable f is factored modulo a prime of GF(p)[t], and the factors g_i are lifted to a
// power of it. For a true factor g, the degree of f*g'/g in t is at most that of f. So its higher
// coefficients give linear equations over GF(p) for the set of g_i that make up g. Once the precision
// is past twice the product of the two degrees of f, they have no other solutions, so the search ends.

// bivariate holds polynomials in x whose coefficients are dense polynomials in t.
type bivariate struct {
	ctx    context.Context
	line   *Functions      // GF(p)(t)
	inT    dense.Ring[Int] // GF(p)[t]
	f      [][]Int
	degree int // of f in t
}

func bivariateFactors(ctx context.Context, line *Functions, f [][]Int) [][][]Int {
	b := bivariate{ctx: ctx, line: line, inT: dense.New(line.polys.scalars).Until(ctx), f: f}
	for _, c := range f {
		b.degree = max(b.degree, len(c)-1)
	}
	prime, seeds := b.choosePrime()
	if len(seeds) == 1 {
		return [][][]Int{f}
	}
	moduli := []residuePolys[Algebraic]{b.modulo(prime)}
	for power := prime; ; {
		power = b.inT.Mul(power, power)
		moduli = append(moduli, b.modulo(power))
		if len(power)-1 <= b.degree+1 {
			continue
		}
		last := moduli[len(moduli)-1]
		image := b.image(last)
		lifted := henselLift(image, seeds, moduli)
		solutions := b.solutions(logDerivatives(last.Ring, image, lifted), len(power)-1)
		if factors := b.trueFactors(last.Ring, groupFactors(lifted, solutions, Int.Equal)); factors != nil {
			return factors
		}
	}
}

// residues returns GF(p)[t] modulo a monic polynomial. An Extension computes in that whether or not it is a field.
func (b bivariate) residues(modulus []Int) *Extension {
	return &Extension{functions: b.line, polys: b.inT, minimal: modulus}
}

func (b bivariate) modulo(modulus []Int) residuePolys[Algebraic] {
	ring := b.residues(modulus)
	reduce := func(c Algebraic) Algebraic { return ring.reduce(c.num, one) }
	return residuePolys[Algebraic]{dense.New(ring).Until(b.ctx), reduce}
}

func (b bivariate) image(r residuePolys[Algebraic]) []Algebraic {
	return scalar.Map(b.f, func(c []Int) Algebraic { return r.reduce(Algebraic{num: c}) })
}

// choosePrime returns, of a few primes that keep f squarefree, the one with the fewest factors, and those.
func (b bivariate) choosePrime() (best []Int, factors [][]Algebraic) {
	const primesCompared, drawsPerDegree = 3, 12
	scalars := b.line.polys.scalars
	base := newFiniteField(b.ctx, scalars, 1)
	random := rand.New(rand.NewPCG(1, 2))
	for draw, compared := 0, 0; compared < primesCompared && len(factors) != 1; draw++ {
		degree := 1 + draw/drawsPerDegree
		prime := append(make([]Int, degree), one)
		for i := range degree {
			prime[i] = scalars.FromInt(NewInt(random.Int64()))
		}
		if !base.isIrreducible(prime) {
			continue
		}
		field := newFiniteField(b.ctx, b.residues(prime), degree)
		image := b.image(b.modulo(prime))
		if len(field.gcd(image, field.polys.Derivative(image))) > 1 {
			continue
		}
		compared++
		if found := slices.Collect(field.split(image)); factors == nil || len(found) < len(factors) {
			best = prime
			factors = found
		}
	}
	return best, factors
}

// solutions returns a basis of the combinations of the polynomials that have no power of t above that in f.
func (b bivariate) solutions(logs [][]Algebraic, precision int) [][]Int {
	basis := make([][]Int, len(logs))
	for i := range basis {
		basis[i] = make([]Int, len(logs))
		basis[i][i] = one
	}
	equation := make([]Int, len(logs))
	for j := range logs[0] {
		for power := b.degree + 1; power < precision && len(basis) > 1; power++ {
			b.inT.Poll()
			for i, log := range logs {
				equation[i] = Int{}
				if power < len(log[j].num) {
					equation[i] = log[j].num[power]
				}
			}
			basis = b.satisfying(basis, equation)
		}
	}
	return basis
}

// satisfying returns a basis of the combinations of the rows that are orthogonal to one more vector.
func (b bivariate) satisfying(rows [][]Int, equation []Int) (kept [][]Int) {
	k := b.line.polys.scalars
	var pivot []Int
	var pivotValue Int
	for _, row := range rows {
		var value Int
		for i, c := range equation {
			value = k.Add(value, k.Mul(c, row[i]))
		}
		if value.IsZero() {
			kept = append(kept, row)
			continue
		}
		if pivot == nil {
			pivot = row
			pivotValue = value
			continue
		}
		scale := k.Neg(Quo(k, value, pivotValue))
		for i, c := range pivot {
			row[i] = k.Add(row[i], k.Mul(scale, c))
		}
		kept = append(kept, row)
	}
	return kept
}

// trueFactors returns the products of the groups if they multiply to f, and else nil.
func (b bivariate) trueFactors(r dense.Ring[Algebraic], groups [][][]Algebraic) (factors [][][]Int) {
	exact := dense.New[[]Int](b.inT).Until(b.ctx)
	for _, group := range groups {
		factors = append(factors, scalar.Map(product(r, r.One(), group), func(c Algebraic) []Int { return c.num }))
	}
	if !exact.Equal(b.f, product(exact, exact.One(), factors)) {
		return nil
	}
	return factors
}
