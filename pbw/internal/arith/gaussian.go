package arith

import (
	"math/big"

	"pbwkit/pbw/internal/arith/scalar"
)

// Gaussian is the Gaussian integer re + im*i.
type Gaussian struct{ re, im Int }

// Parts returns the real and the imaginary part.
func (a Gaussian) Parts() (re, im Int) { return a.re, a.im }

func (a Gaussian) conjugate() Gaussian { return Gaussian{a.re, a.im.Neg()} }
func (a Gaussian) norm() Int           { return a.re.Mul(a.re).Add(a.im.Mul(a.im)) }

// rotation returns the unit that moves a != 0 into the first quadrant, re > 0 and im >= 0.
func (a Gaussian) rotation() Gaussian {
	switch re, im := a.re.Sign(), a.im.Sign(); {
	case re > 0 && im >= 0:
		return Gaussian{re: one}
	case im > 0:
		return Gaussian{im: one.Neg()}
	case re < 0:
		return Gaussian{re: one.Neg()}
	}
	return Gaussian{im: one}
}

// GaussianIntegers is ZZi. Canonical generators lie in the first quadrant.
type GaussianIntegers struct{}

func (GaussianIntegers) String() string                     { return "ZZi" }
func (GaussianIntegers) Base() Domain                       { return Integers{} }
func (GaussianIntegers) Characteristic() *big.Int           { return new(big.Int) }
func (GaussianIntegers) IsField() bool                      { return false }
func (GaussianIntegers) Parameters() []string               { return []string{"i"} }
func (GaussianIntegers) Parameter(int) Gaussian             { return Gaussian{im: one} }
func (GaussianIntegers) One() Gaussian                      { return Gaussian{re: one} }
func (GaussianIntegers) FromInt(n Int) Gaussian             { return Gaussian{re: n} }
func (GaussianIntegers) IsZero(a Gaussian) bool             { return a == Gaussian{} }
func (GaussianIntegers) Equal(a, b Gaussian) bool           { return a.re.Equal(b.re) && a.im.Equal(b.im) }
func (GaussianIntegers) Neg(a Gaussian) Gaussian            { return Gaussian{a.re.Neg(), a.im.Neg()} }
func (GaussianIntegers) Annihilator(Gaussian) Gaussian      { return Gaussian{} }
func (GaussianIntegers) Normalizer(row []Gaussian) Gaussian { return row[0].rotation() }

func (GaussianIntegers) Add(a, b Gaussian) Gaussian {
	return Gaussian{a.re.Add(b.re), a.im.Add(b.im)}
}

func (GaussianIntegers) Mul(a, b Gaussian) Gaussian {
	return Gaussian{a.re.Mul(b.re).Sub(a.im.Mul(b.im)), a.re.Mul(b.im).Add(a.im.Mul(b.re))}
}

func (GaussianIntegers) Inv(a Gaussian) (Gaussian, bool) {
	if a.re.BitLen()+a.im.BitLen() != 1 {
		return Gaussian{}, false
	}
	return a.conjugate(), true
}

// QuoRem rounds a/b to a nearest lattice point. Ties are broken against the
// canonical generator, so associates of b leave the same remainder.
func (z GaussianIntegers) QuoRem(a, b Gaussian) (q, r Gaussian) {
	unit, norm := b.rotation(), b.norm()
	nearest := func(x Int) Int {
		rounded, _ := x.Add(x).Add(norm).DivMod(norm.Add(norm))
		return rounded
	}
	scaled := z.Mul(a, z.Mul(unit, b).conjugate())
	q = z.Mul(unit, Gaussian{nearest(scaled.re), nearest(scaled.im)})
	return q, z.Add(a, z.Neg(z.Mul(q, b)))
}

func (z GaussianIntegers) Bezout(a, b Gaussian) (g, s, t Gaussian) {
	return scalar.Bezout(z, a, b, Gaussian.rotation)
}

func (z GaussianIntegers) Cofactors(a, b Gaussian) (u, v Gaussian) {
	g, _, _ := z.Bezout(a, b)
	u, _ = z.QuoRem(b, g)
	v, _ = z.QuoRem(a, g)
	unit := u.rotation()
	return z.Mul(unit, u), z.Mul(unit, v)
}
