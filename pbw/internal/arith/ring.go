// Package arith is the arithmetic of the coefficient rings.
//
// Every ring is a principal ideal ring with a canonical remainder, which is
// what strong Gröbner bases need; a field is the case where every remainder is
// zero. The ring owns the operations and the elements stay bare. Package linalg
// adds the operations on whole rows.
package arith

import (
	"math/big"
	"slices"

	"pbwkit/pbw/formula"
	"pbwkit/pbw/internal/arith/scalar"
)

// Domain describes a coefficient ring without naming the type of its elements.
type Domain interface {
	// String is the ring as a script writes it.
	String() string
	Characteristic() *big.Int
	IsField() bool
	// Parameters names the constants beyond the integers, such as q in QQ(q) and i in ZZi.
	Parameters() []string
}

// Ring is a commutative coefficient ring with elements of type E. Elements are
// immutable, the zero value of E is 0, and a Ring is safe for concurrent use.
type Ring[E any] interface {
	Domain

	One() E
	FromInt(n Int) E
	// Parameter returns the element that Parameters()[i] names.
	Parameter(i int) E
	// Formula returns a in integers and parameters, and Format the text of that.
	Formula(a E) formula.Formula
	Format(a E) string

	IsZero(a E) bool
	Equal(a, b E) bool
	Add(a, b E) E
	Neg(a E) E
	Mul(a, b E) E
	// Inv returns the inverse of a, and whether a is a unit.
	Inv(a E) (E, bool)

	// QuoRem returns a = q*b + r for b != 0, where r depends only on the class of
	// a modulo the ideal (b), and is 0 for the class of 0.
	QuoRem(a, b E) (q, r E)
	// Bezout returns a generator g = s*a + t*b of the ideal (a, b), for a, b != 0.
	Bezout(a, b E) (g, s, t E)
	// Cofactors returns u*a = v*b for a, b != 0, such that (u, -v) and the
	// annihilators of a and b generate all relations between a and b. A field of
	// fractions keeps u and v free of denominators; any other field has u = 1.
	Cofactors(a, b E) (u, v E)
	// Annihilator generates the elements that kill a != 0.
	Annihilator(a E) E
	// Normalizer returns the unit that puts a row with row[0] != 0 in working form:
	// primitive and without denominators over a field of fractions, and else with
	// row[0] the canonical generator of its ideal.
	Normalizer(row []E) E
}

// Pow returns a^n for n >= 0.
func Pow[E any](r Ring[E], a E, n int64) E { return scalar.Pow(r, a, n) }

// IsOne reports whether a is 1.
func IsOne[E any](r Ring[E], a E) bool { return r.Equal(a, r.One()) }

// Quo returns a/b for a unit b.
func Quo[E any](r Ring[E], a, b E) E {
	inverse, _ := r.Inv(b)
	return r.Mul(a, inverse)
}

// FractionField is a field of rational functions.
type FractionField[E any] interface {
	Ring[E]
	// Split returns a = num/den in lowest terms. Both are polynomials, with integer
	// coefficients in characteristic 0.
	Split(a E) (num, den E)
}

// Action is how one variable x passes a coefficient: x*a = Sigma(a)*x + Delta(a).
type Action[E any] interface {
	Sigma(a E) E
	Delta(a E) E
	// Opposite is the action of x in the opposite algebra: the inverse of Sigma,
	// and minus Delta after it. It fails when no inverse is found.
	Opposite() (Action[E], error)
}

// OreField is a field on whose parameters variables may act.
type OreField[E any] interface {
	Ring[E]
	// NewAction extends x*t = sigma[k]*x + delta[k], for the k-th parameter t, to the
	// field. It fails unless that is an endomorphism with a skew derivation.
	NewAction(sigma, delta []E) (Action[E], error)
	// Partial differentiates by the k-th parameter.
	Partial(a E, k int) E
}

// IsDomain reports whether a ring has no zero divisors.
func IsDomain(r Domain) bool { return r.IsField() || r.Characteristic().Sign() == 0 }

// SameDomain reports whether two rings have the same definition, and so the same elements.
func SameDomain(a, b Domain) bool {
	switch a := a.(type) {
	case Residues:
		b, alike := b.(Residues)
		return alike && a.galois == b.galois && a.n.Equal(b.n)
	case *Functions:
		b, alike := b.(*Functions)
		return alike && SameDomain(a.base, b.base) && slices.Equal(a.names, b.names)
	case *Extension:
		b, alike := b.(*Extension)
		return alike && SameDomain(a.functions, b.functions) && a.polys.Equal(a.minimal, b.minimal)
	case *Tower:
		b, alike := b.(*Tower)
		return alike && SameDomain(a.constants, b.constants) && SameDomain(a.flat, b.flat)
	}
	return a == b
}

// Handle is the representation of the public coeff.Ring, which converts to it.
type Handle struct{ domain Domain }

// NewHandle wraps d.
func NewHandle(d Domain) Handle { return Handle{d} }

// Domain returns the ring. The zero Handle is QQ.
func (h Handle) Domain() Domain {
	if h.domain == nil {
		return Rationals{}
	}
	return h.domain
}
