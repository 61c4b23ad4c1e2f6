// Package notation lays elements out as formulas: where signs, units and
// parentheses go in 2*q^2 - q + 1 or -(q + 1)/q*x. Every printed form starts here.
package notation

import "pbwkit/pbw/formula"

// Monomials writes products of powers of some names. It is not safe for concurrent use.
type Monomials struct {
	names   []string
	factors []formula.Formula // scratch
}

// NewMonomials returns the monomials in the given names.
func NewMonomials(names []string) *Monomials { return &Monomials{names: names} }

func (m *Monomials) power(variable int, exponent int32) formula.Formula {
	if exponent == 1 {
		return formula.Name(m.names[variable])
	}
	return formula.Power(formula.Name(m.names[variable]), int(exponent))
}

// Monomial returns the product of the names with the given exponents.
func (m *Monomials) Monomial(exps []int32) formula.Formula { return m.Term(formula.Int64(1), exps) }

// Term returns a coefficient times a monomial. The sign comes first, and a factor 1 is left out.
func (m *Monomials) Term(coefficient formula.Formula, exps []int32) formula.Formula {
	if coefficient.Kind() == formula.KindNeg {
		return formula.Neg(m.Term(coefficient.Operand(0), exps))
	}
	m.factors = m.factors[:0]
	if coefficient != formula.Int64(1) {
		m.factors = append(m.factors, coefficient)
	}
	for variable, exponent := range exps {
		if exponent > 0 {
			m.factors = append(m.factors, m.power(variable, exponent))
		}
	}
	return formula.Product(m.factors...)
}

// Polynomial returns the sum of count terms, none of them zero. A constant term
// that is itself a sum loses its parentheses.
func Polynomial(names []string, count int, term func(k int) (formula.Formula, []int32)) formula.Formula {
	monomials := NewMonomials(names)
	terms := make([]formula.Formula, 0, count)
	for k := range count {
		written := monomials.Term(term(k))
		if written.Kind() != formula.KindSum {
			terms = append(terms, written)
			continue
		}
		for i := range written.Len() {
			terms = append(terms, written.Operand(i))
		}
	}
	return formula.Sum(terms...)
}

// Fraction returns num/den, with the sign of a single term in front of it.
func Fraction(num, den formula.Formula) formula.Formula {
	if num.Kind() == formula.KindNeg {
		return formula.Neg(formula.Quotient(num.Operand(0), den))
	}
	return formula.Quotient(num, den)
}
