package arith

import (
	"fmt"
	"math/big"
	"slices"
	"strings"
)

// Fraction is a rational function: a quotient of coprime polynomials over ZZ or
// GF(p), whose denominator has a positive leading coefficient or is monic.
type Fraction struct {
	num polynomial
	den *polynomial // nil stands for 1
}

// Functions is a field of rational functions over QQ or GF(p).
type Functions struct {
	base  Domain
	names []string
	polys *polynomials
}

// NewFunctions returns base(names...). The caller has checked that the names are
// well formed and distinct, and that there is at least one.
func NewFunctions(base Domain, names []string) (*Functions, error) {
	var scalars Ring[Int]
	switch base := base.(type) {
	case Rationals:
		scalars = Integers{}
	case PrimeField:
		scalars = base.residues()
	case Residues:
		scalars = base
	}
	switch {
	case !base.IsField():
		return nil, fmt.Errorf("parameters are adjoined to QQ or GF(p), and %v is not a field; "+
			"make them variables instead", base)
	case scalars == nil:
		return nil, fmt.Errorf("the numerators of rational functions are over QQ or GF(p), not over %v", base)
	}
	return &Functions{base, slices.Clone(names), newPolynomials(scalars, len(names))}, nil
}

func (f *Functions) String() string {
	return f.base.String() + "(" + strings.Join(f.names, ", ") + ")"
}

func (f *Functions) Base() Domain                  { return f.base }
func (f *Functions) Characteristic() *big.Int      { return f.base.Characteristic() }
func (f *Functions) IsField() bool                 { return true }
func (f *Functions) Parameters() []string          { return slices.Clone(f.names) }
func (f *Functions) Parameter(i int) Fraction      { return Fraction{num: f.polys.Variable(i)} }
func (f *Functions) One() Fraction                 { return Fraction{num: f.polys.One()} }
func (f *Functions) IsZero(a Fraction) bool        { return a.num.Len() == 0 }
func (f *Functions) Neg(a Fraction) Fraction       { return Fraction{f.polys.Neg(a.num), a.den} }
func (f *Functions) Annihilator(Fraction) Fraction { return Fraction{} }

func (f *Functions) FromInt(n Int) Fraction {
	return Fraction{num: f.polys.Constant(f.polys.scalars.FromInt(n))}
}

func (f *Functions) den(a Fraction) polynomial {
	if a.den == nil {
		return f.polys.One()
	}
	return *a.den
}

func (f *Functions) Split(a Fraction) (num, den Fraction) {
	return Fraction{num: a.num}, Fraction{num: f.den(a)}
}

// coprime returns num/den, which is in lowest terms already.
func (f *Functions) coprime(num, den polynomial) Fraction {
	r := f.polys
	if num.Len() == 0 {
		return Fraction{}
	}
	unit := r.unit(den)
	num, den = r.Scale(num, unit), r.Scale(den, unit)
	if r.IsOne(den) {
		return Fraction{num: num}
	}
	return Fraction{num, new(den)}
}

// reduced returns num/den for den != 0.
func (f *Functions) reduced(num, den polynomial) Fraction {
	if num.Len() == 0 {
		return Fraction{}
	}
	c := f.polys.gcd(num, den)
	return f.coprime(c.A, c.B)
}

func (f *Functions) Equal(a, b Fraction) bool {
	return f.polys.Equal(a.num, b.num) && (a.den == b.den || f.polys.Equal(f.den(a), f.den(b)))
}

// Add follows Henrici: only the common part of the denominators can cancel.
func (f *Functions) Add(a, b Fraction) Fraction {
	r := f.polys
	switch {
	case a.den == nil && b.den == nil:
		return Fraction{num: r.Add(a.num, b.num)}
	case f.IsZero(a):
		return b
	case f.IsZero(b):
		return a
	}
	dens := r.gcd(f.den(a), f.den(b))
	num := r.Add(r.Mul(a.num, dens.B), r.Mul(b.num, dens.A))
	if num.Len() == 0 {
		return Fraction{}
	}
	c := r.gcd(num, dens.GCD)
	return f.coprime(c.A, r.Mul(r.Mul(dens.A, dens.B), c.B))
}

func (f *Functions) sub(a, b Fraction) Fraction { return f.Add(a, f.Neg(b)) }

func (f *Functions) Mul(a, b Fraction) Fraction {
	r := f.polys
	switch {
	case a.den == nil && b.den == nil:
		return Fraction{num: r.Mul(a.num, b.num)}
	case f.IsZero(a) || f.IsZero(b):
		return Fraction{}
	}
	x, y := r.gcd(a.num, f.den(b)), r.gcd(b.num, f.den(a))
	return f.coprime(r.Mul(x.A, y.A), r.Mul(x.B, y.B))
}

func (f *Functions) Inv(a Fraction) (Fraction, bool) {
	if f.IsZero(a) {
		return Fraction{}, false
	}
	return f.coprime(f.den(a), a.num), true
}

func (f *Functions) QuoRem(a, b Fraction) (q, r Fraction)    { return Quo(f, a, b), Fraction{} }
func (f *Functions) Bezout(a, _ Fraction) (g, s, t Fraction) { return a, f.One(), Fraction{} }

func (f *Functions) Cofactors(a, b Fraction) (u, v Fraction) {
	if a.den == nil && b.den == nil {
		v, u = f.Split(f.reduced(a.num, b.num))
	} else {
		v, u = f.Split(Quo(f, a, b))
	}
	return u, v
}

// Normalizer divides the lcm of the denominators by the gcd of the numerators.
// These are coprime, because each entry is in lowest terms.
func (f *Functions) Normalizer(row []Fraction) Fraction {
	r := f.polys
	content, den := row[0].num, r.One()
	for _, c := range row {
		if n := c.num.Len(); 0 < n && n < content.Len() {
			content = c.num
		}
		if c.den != nil {
			den = r.Mul(den, r.gcd(den, *c.den).B)
		}
	}
	for _, c := range row {
		content = r.Scale(content, r.unit(content))
		if r.IsOne(content) {
			break
		}
		if !f.IsZero(c) {
			content = r.gcd(c.num, content).GCD
		}
	}
	return f.coprime(r.Scale(den, r.scalars.Mul(r.unit(den), r.unit(row[0].num))), r.Scale(content, r.unit(content)))
}

// parametersOf lists the parameters that a depends on.
func (f *Functions) parametersOf(a Fraction) []int { return f.polys.Support(a.num, f.den(a)) }

// pthRoot returns b with b^p = a in characteristic p > 0, and whether there is one.
func (f *Functions) pthRoot(a Fraction) (Fraction, bool) {
	p, fits := f.polys.p.Int64()
	if !fits || p == 0 {
		return a, false
	}
	num, numOK := f.polys.Deflate(a.num, int(p))
	den, denOK := f.polys.Deflate(f.den(a), int(p))
	return f.coprime(num, den), numOK && denOK
}

// Partial differentiates by parameter k. For g = gcd(d, d'), the derivative of
// n/d is (n'*(d/g) - n*(d'/g)) / (d*(d/g)), where only a factor of g can cancel.
func (f *Functions) Partial(a Fraction, k int) Fraction {
	r := f.polys
	integer := func(n int) Int { return r.scalars.FromInt(NewInt(int64(n))) }
	top := r.Derivative(a.num, k, integer)
	if a.den == nil {
		return Fraction{num: top}
	}
	bottom := r.Derivative(*a.den, k, integer)
	if bottom.Len() == 0 {
		return f.reduced(top, *a.den)
	}
	c := r.gcd(*a.den, bottom)
	part := f.reduced(r.Add(r.Mul(top, c.A), r.Neg(r.Mul(a.num, c.B))), c.GCD)
	return f.coprime(part.num, r.Mul(f.den(part), r.Mul(c.A, c.A)))
}
