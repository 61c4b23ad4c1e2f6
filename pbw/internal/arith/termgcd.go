package arith

import (
	"slices"

	"pbwkit/pbw/internal/arith/scalar"
	"pbwkit/pbw/internal/arith/sparse"
)

// Term is one of a commutative polynomial over a coefficient ring.
type Term[E any] = sparse.Term[E]

// PolynomialGCD returns a greatest common divisor, up to a unit, of two nonzero polynomials in
// at least one variable. It reports false unless they are over ZZ, QQ, GF(p) or rational functions.
func PolynomialGCD[E any](r Ring[E], variables int, a, b []Term[E]) ([]Term[E], bool) {
	var scalars Ring[Int] = Integers{}
	var whole func(row []E) []Int // a row times a unit
	switch k := any(r).(type) {
	case *Functions:
		return any(k.polynomialGCD(variables, any(a).([]Term[Fraction]), any(b).([]Term[Fraction]))).([]Term[E]), true
	case Rationals:
		whole = func(row []E) []Int {
			numerators, _ := clearDenominators(any(row).([]Rat))
			return numerators
		}
	case PrimeField:
		scalars = k.residues()
		whole = func(row []E) []Int { return scalar.Map(any(row).([]uint32), wordInt) }
	case Ring[Int]:
		if !IsDomain(k) {
			return nil, false
		}
		scalars = k
		whole = func(row []E) []Int { return any(row).([]Int) }
	default:
		return nil, false
	}
	polys := newPolynomials(scalars, variables)
	flat := func(terms []Term[E]) polynomial {
		converted := make([]Term[Int], len(terms))
		for i, c := range whole(coefficientsOf(terms)) {
			converted[i] = Term[Int]{Exps: terms[i].Exps, Coef: c}
		}
		return polys.FromTerms(converted)
	}
	return scalar.Map(polys.Terms(polys.gcd(flat(a), flat(b)).GCD), func(t Term[Int]) Term[E] {
		return Term[E]{Exps: t.Exps, Coef: r.FromInt(t.Coef)}
	}), true
}

func wordInt(c uint32) Int { return NewInt(int64(c)) }

func coefficientsOf[E any](terms []Term[E]) []E {
	return scalar.Map(terms, func(t Term[E]) E { return t.Coef })
}

// polynomialGCD clears denominators, and takes the parameters as further variables (Gauss's lemma).
func (f *Functions) polynomialGCD(variables int, a, b []Term[Fraction]) (gcd []Term[Fraction]) {
	polys := newPolynomials(f.polys.scalars, variables+len(f.names))
	flat := func(terms []Term[Fraction]) polynomial {
		scale := f.Normalizer(coefficientsOf(terms))
		var all []Term[Int]
		for _, outer := range terms {
			for _, inner := range f.polys.Terms(f.Mul(scale, outer.Coef).num) {
				all = append(all, Term[Int]{Exps: slices.Concat(outer.Exps, inner.Exps), Coef: inner.Coef})
			}
		}
		return polys.FromTerms(all)
	}
	// The variables come first in the order, so the terms of one coefficient are adjacent.
	for terms := polys.Terms(polys.gcd(flat(a), flat(b)).GCD); len(terms) > 0; {
		exps := terms[0].Exps[:variables]
		var inner []Term[Int]
		for len(terms) > 0 && slices.Equal(terms[0].Exps[:variables], exps) {
			inner = append(inner, Term[Int]{Exps: terms[0].Exps[variables:], Coef: terms[0].Coef})
			terms = terms[1:]
		}
		gcd = append(gcd, Term[Fraction]{Exps: exps, Coef: Fraction{num: f.polys.FromTerms(inner)}})
	}
	return gcd
}

func (f *Functions) commonDenominator(row []Fraction) Fraction {
	return f.Normalizer(append([]Fraction{f.One()}, row...))
}
