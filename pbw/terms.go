package pbw

import (
	"iter"
	"math/big"

	"pbwkit/pbw/formula"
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
