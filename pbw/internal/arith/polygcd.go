package arith

import (
	"math"
	"math/big"
	"sync"

	"pbwkit/pbw/internal/arith/sparse"
	"pbwkit/pbw/internal/fault"
)

type (
	polynomial = sparse.Poly[Int]
	common     = sparse.Common[Int]
)

// polynomials is a polynomial ring over ZZ or GF(p), with gcds.
type polynomials struct {
	*sparse.Ring[Int]
	variables int
	scalars   Ring[Int]
	p         Int // the characteristic
	logFields sync.Map
}

func newPolynomials(scalars Ring[Int], variables int) *polynomials {
	return &polynomials{Ring: sparse.New(scalars, variables), variables: variables, scalars: scalars, p: FromBig(scalars.Characteristic())}
}

// unit returns the unit that makes f != 0 canonical: monic over GF(p), and with
// a positive leading coefficient over ZZ.
func (r *polynomials) unit(f polynomial) Int { return r.scalars.Normalizer(f.Coeffs()[f.Len()-1:]) }

// primitive returns the canonical associate of f != 0 over QQ or GF(p).
func (r *polynomials) primitive(f polynomial) polynomial {
	if r.p.IsZero() {
		f = r.Unscale(f, r.Content(f, Int.GCD))
	}
	return r.Scale(f, r.unit(f))
}

// gcd returns a greatest common divisor of a, b != 0, up to a unit.
func (r *polynomials) gcd(a, b polynomial) common {
	if r.IsOne(a) || r.IsOne(b) {
		return common{GCD: r.One(), A: a, B: b}
	}
	if !r.p.IsZero() {
		return r.GCD(a, b, r.finiteGCD)
	}
	aContent, bContent := r.Content(a, Int.GCD), r.Content(b, Int.GCD)
	shared := aContent.GCD(bContent)
	c := r.GCD(r.Unscale(a, aContent), r.Unscale(b, bContent), r.integerGCD)
	return common{GCD: r.Scale(c.GCD, shared), A: r.Scale(c.A, aContent.Quo(shared)), B: r.Scale(c.B, bContent.Quo(shared))}
}

func (r *polynomials) integerGCD(a, b polynomial) common {
	if support := r.Support(a, b); len(support) == 1 {
		if c, ok := r.heuristicGCD(a, b, support[0]); ok {
			return c
		}
	}
	const spareBits = 6
	c, ok := sparse.LiftGCD(r.Ring, sparse.Euclidean[Int, uint32]{
		GCD:   Int.GCD,
		Small: func(c, modulus Int) bool { return c.BitLen()+spareBits < modulus.BitLen() },
		Primes: func(yield func(sparse.Prime[Int, uint32]) bool) {
			for primes := NewPrimes(); ; {
				f := primes.Next()
				prime := sparse.Prime[Int, uint32]{Generator: NewInt(int64(f.p)), Reduce: f.FromInt, Lift: f.leastResidue, Images: r.over(f)}
				if !yield(prime) {
					return
				}
			}
		},
	}, a, b)
	if !ok {
		fault.Raise(errTooFewPoints)
	}
	return c
}

// heuristicGCD reads the gcd of primitive polynomials in variable k off the gcd
// of their values at a point beyond 2*height + 2. A candidate that divides both
// is the gcd (Char, Geddes and Gonnet, 1989).
func (r *polynomials) heuristicGCD(a, b polynomial, k int) (common, bool) {
	const (
		spareBits = 16      // room for an accidental common factor of the values
		maxPacked = 1 << 16 // the integer gcd is quadratic in this, so lifting overtakes it
	)
	width := max(height(a.Coeffs()), height(b.Coeffs())) + spareBits
	if width*max(r.Degree(a, k), r.Degree(b, k)) > maxPacked {
		return common{}, false
	}
	value := new(big.Int).GCD(nil, nil, pack(r.Dense(a, k), width), pack(r.Dense(b, k), width))
	g := r.FromDense(unpack(value, width), k)
	return r.DivideBoth(a, b, r.primitive(g))
}

var errTooFewPoints = fault.Limit("the degrees are too high for a gcd in several parameters")

func (r *polynomials) over(f PrimeField) *sparse.Field[uint32] {
	return sparse.NewField(f, r.variables, f.p, wordPoint)
}

func wordPoint(i uint64) uint32 { return uint32(i) }

// finiteGCD computes over GF(p) if that has enough points, and else over an
// extension, which leaves the monic gcd unchanged.
func (r *polynomials) finiteGCD(a, b polynomial) common {
	const minPoints, minLogField, maxLogField = 1 << 8, 1 << 12, 1 << 22
	var g polynomial
	var ok bool
	if p, fits := r.p.Int64(); !fits || p > MaxWordPrime {
		g, ok = sparse.NewField(r.scalars, r.variables, math.MaxInt32, func(i uint64) Int { return NewInt(int64(i)) }).GCD(a, b)
	} else {
		if p >= minPoints || len(r.Support(a, b)) == 1 {
			same := func(c uint32) uint32 { return c }
			g, ok = r.wordGCD(r.over(NewPrimeField(uint32(p))), a, b, same, same)
		}
		for size := p * p; !ok && size <= maxLogField && size/p < sparse.MaxPoints; size *= p {
			if size >= minLogField {
				f := r.logField(uint32(p), uint32(size))
				g, ok = r.wordGCD(sparse.NewField(f, r.variables, uint64(size), wordPoint), a, b,
					func(c uint32) uint32 { return f.element[c] }, func(c uint32) uint32 { return f.vector[c] })
			}
		}
	}
	if !ok {
		fault.Raise(errTooFewPoints)
	}
	c, _ := r.DivideBoth(a, b, g)
	return c
}

// wordGCD computes in a field that embed takes GF(p) into, and restrict back from.
func (r *polynomials) wordGCD(f *sparse.Field[uint32], a, b polynomial, embed, restrict func(uint32) uint32) (polynomial, bool) {
	image := func(c Int) uint32 { return embed(uint32(c.small)) }
	g, ok := f.GCD(sparse.Map(f.Ring, a, image), sparse.Map(f.Ring, b, image))
	return sparse.Map(r.Ring, g, func(c uint32) Int { return NewInt(int64(restrict(c))) }), ok
}

func (r *polynomials) logField(p, size uint32) *logField {
	f, ok := r.logFields.Load(size)
	if !ok {
		f, _ = r.logFields.LoadOrStore(size, newLogField(p, size))
	}
	return f.(*logField)
}
