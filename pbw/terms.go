package pbw

import (
	"iter"
	"math/big"

	"pbwkit/pbw/formula"
	"pbwkit/pbw/internal/fault"
	"pbwkit/pbw/internal/notation"
)

// All yields the terms of p, the largest first: the coefficient, as a constant of
// the same algebra, and the exponent of each variable, in a slice that the caller
// may keep. If p has a denominator, they are those of its numerator.
func (p Poly) All() iter.Seq2[Poly, []int] {
	return func(yield func(Poly, []int) bool) {
		for k := range p.num.Len() {
			exponents := make([]int, len(p.r.variables))
			for v, e := range p.num.Exps(k) {
				exponents[v] = int(e)
			}
			if !yield(Poly{r: p.r, num: p.r.engine.Coefficient(p.num, k)}, exponents) {
				return
			}
		}
	}
}

// checkTerms refuses a fraction.
func (p Poly) checkTerms() {
	p.r.check()
	if p.den.Len() > 0 {
		refuse("%.100s has a denominator, and so no terms; take its numerator", p)
	}
}

// LeadTerm returns the largest term of p, with its coefficient, or 0 for 0. A fraction is refused.
func (p Poly) LeadTerm() (lead Poly, err error) {
	defer fault.Catch(&err)
	p.checkTerms()
	if p.IsZero() {
		return p, nil
	}
	return Poly{r: p.r, num: p.r.engine.Term(p.r.engine.Coefficient(p.num, 0), p.num.Exps(0))}, nil
}

// Monomials returns those of the terms of p, the largest first. A fraction is refused.
func (p Poly) Monomials() (monomials []Poly, err error) {
	defer fault.Catch(&err)
	p.checkTerms()
	for k := range p.num.Len() {
		monomials = append(monomials, Poly{r: p.r, num: p.r.engine.Term(p.r.one(), p.num.Exps(k))})
	}
	return monomials, nil
}

// Coefficients returns those that stand at the left of the [Poly.Monomials].
func (p Poly) Coefficients() (coefficients []Poly, err error) {
	defer fault.Catch(&err)
	p.checkTerms()
	for c := range p.All() {
		coefficients = append(coefficients, c)
	}
	return coefficients, nil
}

// Formula returns p in the names of its variables and parameters, laid out as
// [Poly.String] writes it. [Algebra.Eval] gives p back.
func (p Poly) Formula() formula.Formula {
	switch {
	case p.IsZero():
		return formula.Formula{}
	case p.den.Len() == 0:
		return p.r.formula(p.num)
	}
	return notation.Fraction(p.r.formula(p.num), p.r.formula(p.den))
}

// Rat returns p as a rational number, and whether it is one. A residue, in
// positive characteristic, is none.
func (p Poly) Rat() (*big.Rat, bool) {
	if p.r == nil || p.r.core == nil {
		return nil, false
	}
	num, isRational := p.r.engine.Rational(p.num)
	if !isRational {
		return nil, false
	}
	q := new(big.Rat).SetFrac(num.Num().Big(), num.Den().Big())
	if p.den.Len() == 0 {
		return q, true
	}
	den, isRational := Poly{r: p.r, num: p.den}.Rat()
	if !isRational {
		return nil, false
	}
	return q.Quo(q, den), true
}
