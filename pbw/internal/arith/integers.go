package arith

import (
	"math/big"

	"pbwkit/pbw/internal/fault"
)

// maxBits bounds a product of integers, and the length times the height of a
// dense product of polynomials. Either would take minutes, and cannot be cancelled.
const maxBits = 1 << 28

var errBits = fault.Limit("a coefficient takes at most %d bits", maxBits)

var one = Int{small: 1}

// Integers is ZZ. Remainders lie in [0, |b|), and canonical generators are positive.
type Integers struct{}

func (Integers) String() string             { return "ZZ" }
func (Integers) Characteristic() *big.Int   { return new(big.Int) }
func (Integers) IsField() bool              { return false }
func (Integers) Parameters() []string       { return nil }
func (Integers) Parameter(int) Int          { panic("arith: the ring has no parameters") }
func (Integers) One() Int                   { return one }
func (Integers) FromInt(n Int) Int          { return n }
func (Integers) IsZero(a Int) bool          { return a.IsZero() }
func (Integers) Equal(a, b Int) bool        { return a.Equal(b) }
func (Integers) Add(a, b Int) Int           { return a.Add(b) }
func (Integers) Neg(a Int) Int              { return a.Neg() }
func (Integers) QuoRem(a, b Int) (q, r Int) { return a.DivMod(b) }
func (Integers) Annihilator(Int) Int        { return Int{} }
func (Integers) Normalizer(row []Int) Int   { return signOf(row[0]) }

func (Integers) Mul(a, b Int) Int {
	if (a.large != nil || b.large != nil) && a.BitLen()+b.BitLen() > maxBits {
		fault.Raise(errBits)
	}
	return a.Mul(b)
}

// NearestQuoRem is QuoRem with a remainder in (-|b|/2, |b|/2].
func (Integers) NearestQuoRem(a, b Int) (q, r Int) {
	if a.BitLen() < b.BitLen()-1 {
		return Int{}, a
	}
	q, r = a.DivMod(b)
	if r.BitLen() < b.BitLen()-1 {
		return q, r
	}
	if least := leastResidue(r, b.Abs()); least.Sign() < 0 {
		return q.Add(signOf(b)), least
	}
	return q, r
}

func (Integers) Inv(a Int) (Int, bool) {
	if a.BitLen() != 1 {
		return Int{}, false
	}
	return a, true
}

func (Integers) Bezout(a, b Int) (g, s, t Int) {
	x, y := new(big.Int), new(big.Int)
	g = FromBig(new(big.Int).GCD(x, y, a.Big(), b.Big()))
	return g, FromBig(x), FromBig(y)
}

func (Integers) Cofactors(a, b Int) (u, v Int) {
	g := a.GCD(b).Mul(signOf(b))
	return b.Quo(g), a.Quo(g)
}

func signOf(a Int) Int { return Int{small: int64(a.Sign())} }

// leastResidue returns the representative of least absolute value of a in [0, n).
func leastResidue(a, n Int) Int {
	if rest := n.Sub(a); rest.Sub(a).Sign() < 0 {
		return rest.Neg()
	}
	return a
}
