// Package coeff names the coefficient rings of PBW algebras.
//
// The prime rings are [QQ], [GF], [ZZ] and [Zmod], and [ZZi] is the Gaussian
// integers. Over QQ or GF(p), [RationalFunctions] adjoins parameters and
// [Extension] adjoins a root of an irreducible polynomial. Parameters may follow
// a root, as in QQ(a | a^2 + 1)(t); a root follows nothing. All arithmetic is exact.
//
// A [Ring] is only a description, immutable and safe to share: its elements are
// the constants of an algebra built on it with package pbw.
package coeff

import (
	"math/big"

	"pbwkit/pbw/formula"
	"pbwkit/pbw/internal/arith"
)

// Ring is a coefficient ring. The zero value is QQ. Compare rings with [Ring.Equal].
type Ring arith.Handle

func wrap(d arith.Domain) Ring { return Ring(arith.NewHandle(d)) }

func checked(d arith.Domain, err error) (Ring, error) {
	if err != nil {
		return Ring{}, err
	}
	return wrap(d), nil
}

func (r Ring) domain() arith.Domain { return arith.Handle(r).Domain() }

// QQ returns the rational numbers.
func QQ() Ring { return Ring{} }

// ZZ returns the integers.
func ZZ() Ring { return wrap(arith.Integers{}) }

// ZZi returns the Gaussian integers, whose parameter i is a square root of -1.
func ZZi() Ring { return wrap(arith.GaussianIntegers{}) }

// GF returns the field with p elements, for a prime p. Primes below 2^31 are the
// fastest. Primality is certain below 2^64, and rests on the Baillie-PSW test above.
// Elements print as their representatives of least absolute value.
func GF(p *big.Int) (Ring, error) { return checked(arith.NewGF(p)) }

// Zmod returns the integers modulo n >= 2, a field when n is prime.
// Elements print as their representatives in [0, n).
func Zmod(n *big.Int) (Ring, error) { return checked(arith.NewZmod(n)) }

// String returns the ring as a script writes it, such as GF(7)(a, b).
func (r Ring) String() string { return r.domain().String() }

// Characteristic returns the least n > 0 that is zero in r, or 0 if there is none.
func (r Ring) Characteristic() *big.Int { return r.domain().Characteristic() }

// IsField reports whether every nonzero element is a unit.
func (r Ring) IsField() bool { return r.domain().IsField() }

// Parameters names the constants beyond the integers, such as q in QQ(q) and i in ZZi. A root comes first.
func (r Ring) Parameters() []string { return r.domain().Parameters() }

// Equal reports whether the rings are written alike. Isomorphic rings need not
// be: QQ(s) differs from QQ(t), and GF(7) from Zmod(7).
func (r Ring) Equal(other Ring) bool { return arith.SameDomain(r.domain(), other.domain()) }

// Base returns the prime ring under a field of rational functions, an extension,
// a tower of both or ZZi. Any other ring is its own base.
func (r Ring) Base() Ring {
	if d, ok := r.domain().(interface{ Base() arith.Domain }); ok {
		return wrap(d.Base())
	}
	return r
}

// MinimalPolynomial returns the monic polynomial that defines a ring made by
// [Extension], or the constants of rational functions over one. It is "" for any other ring.
func (r Ring) MinimalPolynomial() string {
	if f, isExtension := r.MinimalFormula(); isExtension {
		return f.String()
	}
	return ""
}

// MinimalFormula is [Ring.MinimalPolynomial] as a formula. It reports whether r has one.
func (r Ring) MinimalFormula() (formula.Formula, bool) {
	if k, hasRoot := r.domain().(interface{ MinimalPolynomial() formula.Formula }); hasRoot {
		return k.MinimalPolynomial(), true
	}
	return formula.Formula{}, false
}
