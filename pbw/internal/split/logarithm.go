package split

import (
	"pbwkit/pbw/internal/arith"
	"pbwkit/pbw/internal/grading"
)

// integerOf returns a coefficient as an integer, if it is one. One that is beyond every weight comes as tooFar.
func integerOf[E any](ring arith.Ring[E], c E) (n int64, isInteger bool) {
	q, isRational := arith.RatOf(ring, c)
	if !isRational || !q.IsWhole() {
		return 0, false
	}
	n, fits := q.Word()
	if !fits || max(n, -n) >= tooFar {
		return tooFar, true
	}
	return n, true
}

// tooFar is more than the weight of any chain with finitely many terms to choose from.
const tooFar = 4 * grading.MaxWeight

// multiplicative is the group of units of a field of characteristic 0.
type multiplicative[E any] struct{ arith.Ring[E] }

func (r multiplicative[E]) add(a, b E) E { return r.Mul(a, b) }

func (r multiplicative[E]) times(n int64, a E) E {
	if n < 0 {
		a, _ = r.Inv(a)
	}
	return arith.Pow(r.Ring, a, max(n, -n))
}

// hasLogarithm reports whether ratio can take the base. Such a one is no root of unity.
func (r multiplicative[E]) hasLogarithm(base E) bool {
	if q, isRational := arith.RatOf(r.Ring, base); isRational {
		return height(q) > 1
	}
	field, isFunction := r.Ring.(arith.OreField[E])
	for k := 0; isFunction && k < len(field.Parameters()); k++ {
		if !r.IsZero(field.Partial(base, k)) {
			return true
		}
	}
	return false
}

// height is the number of bits of the numerator or the denominator, whichever is longer.
func height(q arith.Rat) int { return max(q.Num().BitLen(), q.Den().BitLen()) }

// ratio is a logarithm.
func (r multiplicative[E]) ratio(a, base E) (int64, bool) {
	if _, isRational := arith.RatOf(r.Ring, base); isRational {
		return r.rationalLogarithm(a, base)
	}
	// If a = base^n, then a'/a = n·base'/base.
	field := r.Ring.(arith.OreField[E])
	for k := range field.Parameters() {
		slope := arith.Quo(r.Ring, field.Partial(base, k), base)
		if r.IsZero(slope) {
			continue
		}
		n, exists := additive[E](r).ratio(arith.Quo(r.Ring, field.Partial(a, k), a), slope)
		return n, exists && n != tooFar && r.Equal(r.times(n, base), a)
	}
	return 0, false
}

// rationalLogarithm tries the powers in both directions. Their heights grow, so it can stop past that of a.
func (r multiplicative[E]) rationalLogarithm(a, base E) (int64, bool) {
	wanted, isRational := arith.RatOf(r.Ring, a)
	power := r.One()
	for n := int64(0); isRational; n++ {
		switch q, _ := arith.RatOf(r.Ring, power); {
		case r.Equal(power, a):
			return n, true
		case arith.IsOne(r.Ring, r.Mul(power, a)):
			return -n, true
		case height(q) > height(wanted):
			return 0, false
		}
		power = r.Mul(power, base)
	}
	return 0, false
}
