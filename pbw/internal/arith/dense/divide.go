package dense

import (
	"slices"

	"pbwkit/pbw/internal/arith/scalar"
	"pbwkit/pbw/internal/fault"
)

// maxSteps bounds the scalar products of one division or gcd, which are quadratic
// in the degree and cannot always be cancelled.
const maxSteps = 1 << 33

// eliminate cancels the leading terms of a against b, in place, for as long as
// the leading coefficient of b divides them. It records the multipliers in
// quotient unless that is nil, adds its work to steps, and returns what is left.
func (r Ring[E]) eliminate(a, b, quotient []E, steps *int) []E {
	s, tail, lead := r.Scalars, b[:len(b)-1], b[len(b)-1]
	inverse, isUnit := s.Inv(lead)
	for len(a) >= len(b) {
		var c, rest E
		if isUnit {
			c = s.Mul(a[len(a)-1], inverse)
		} else if c, rest = s.QuoRem(a[len(a)-1], lead); !s.IsZero(rest) {
			break
		}
		if *steps += len(b); *steps > maxSteps {
			fault.Raise(fault.Limit("dividing by a polynomial of degree %d in the coefficients takes too many steps", len(tail)))
		}
		shift := len(a) - len(b)
		if quotient != nil {
			quotient[shift] = c
		}
		r.addMul(a[shift:], tail, s.Neg(c))
		a = r.Trim(a[:len(a)-1])
	}
	return a
}

// QuoRem returns a = q*b + rest. If the leading coefficient of b is a unit, rest
// has lower degree than b; over any domain, rest is 0 exactly when b divides a.
func (r Ring[E]) QuoRem(a, b []E) (q, rest []E) {
	if len(a) < len(b) {
		return nil, a
	}
	q = make([]E, len(a)-len(b)+1)
	rest = r.eliminate(slices.Clone(a), b, q, new(int))
	return r.Trim(q), rest
}

// Rem is the second result of QuoRem.
func (r Ring[E]) Rem(a, b []E) []E {
	if len(a) < len(b) {
		return a
	}
	return r.eliminate(slices.Clone(a), b, nil, new(int))
}

// Divide returns a/b over a domain, and whether b divides a.
func (r Ring[E]) Divide(a, b []E) ([]E, bool) {
	if kernel, ok := r.Scalars.(deconvolver[E]); ok && len(a) >= len(b) {
		if q, divides, decided := kernel.Deconvolve(a, b); decided {
			return q, divides
		}
	}
	q, rest := r.QuoRem(a, b)
	return q, len(rest) == 0
}

// GCD returns the monic greatest common divisor over a field, or 0 for two zeros.
func (r Ring[E]) GCD(a, b []E) []E {
	a, b = slices.Clone(a), slices.Clone(b)
	for steps := 0; len(b) > 1; {
		a, b = b, r.eliminate(a, b, nil, &steps)
	}
	switch {
	case len(b) == 1:
		return r.One()
	case len(a) == 0:
		return nil
	}
	return r.Monic(a)
}

// Bezout returns the monic gcd g = s*a + t*b over a field, for a != 0.
func Bezout[E any](r Ring[E], a, b []E) (g, s, t []E) {
	return scalar.Bezout(r, a, b, r.normalizer)
}
