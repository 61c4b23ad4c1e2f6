package arith

import (
	"math/big"
	"strings"

	"pbwkit/pbw/formula"
	"pbwkit/pbw/internal/notation"
)

// How each ring writes its elements.

func (z Integers) Format(a Int) string              { return a.String() }
func (q Rationals) Format(a Rat) string             { return q.Formula(a).String() }
func (f PrimeField) Format(a uint32) string         { return f.Formula(a).String() }
func (z Residues) Format(a Int) string              { return z.Formula(a).String() }
func (z GaussianIntegers) Format(a Gaussian) string { return z.Formula(a).String() }
func (f *Functions) Format(a Fraction) string       { return f.Formula(a).String() }
func (k *Extension) Format(a Algebraic) string      { return k.Formula(a).String() }

// Formula returns the integer as a formula.
func (a Int) Formula() formula.Formula {
	if a.large != nil {
		return formula.Int(a.large)
	}
	return formula.Int64(a.small)
}

func (Integers) Formula(a Int) formula.Formula { return a.Formula() }

func (Rationals) Formula(a Rat) formula.Formula {
	if a.IsWhole() {
		return a.num.Formula()
	}
	return notation.Fraction(a.num.Formula(), a.den.Formula())
}

// Formula returns the representative of least absolute value, except over Zmod(p).
func (f PrimeField) Formula(a uint32) formula.Formula {
	if !f.zmod && uint64(a) > f.p/2 {
		return formula.Int64(int64(a) - int64(f.p))
	}
	return formula.Int64(int64(a))
}

func (z Residues) Formula(a Int) formula.Formula {
	if z.galois {
		return leastResidue(a, z.n).Formula()
	}
	return a.Formula()
}

func (z GaussianIntegers) Formula(a Gaussian) formula.Formula {
	var terms []formula.Formula
	if !a.re.IsZero() {
		terms = append(terms, a.re.Formula())
	}
	if !a.im.IsZero() {
		terms = append(terms, notation.NewMonomials(z.Parameters()).Term(a.im.Formula(), []int32{1}))
	}
	return formula.Sum(terms...)
}

func (k *Extension) Formula(a Algebraic) formula.Formula {
	return k.functions.polynomialFormula(k.functions.polys.FromDense(a.num, 0), a.denominator())
}

// Formula takes the sign of the numerator's leading term out of a proper fraction.
func (f *Functions) Formula(a Fraction) formula.Formula {
	den := f.den(a)
	if den.IsConstant() {
		return f.polynomialFormula(a.num, den.Lead())
	}
	top, bottom := f.polynomialFormula(a.num, one), f.polynomialFormula(den, one)
	if top.Kind() == formula.KindSum && top.Operand(0).Kind() == formula.KindNeg {
		top = formula.Neg(f.polynomialFormula(f.polys.Neg(a.num), one))
	}
	return notation.Fraction(top, bottom)
}

// polynomialFormula returns a/den, where den is 1 unless the base is QQ.
func (f *Functions) polynomialFormula(a polynomial, den Int) formula.Formula {
	exps := make([]int32, len(f.names))
	return notation.Polynomial(f.names, a.Len(), func(k int) (formula.Formula, []int32) {
		i := a.Len() - 1 - k // the terms are stored in ascending order
		for t := range exps {
			exps[t] = int32(f.polys.Exponent(a, i, t))
		}
		if den.IsOne() {
			return f.polys.scalars.Formula(a.Coeffs()[i]), exps
		}
		return Rationals{}.Formula(NewRat(a.Coeffs()[i], den)), exps
	})
}

// RatOf returns a as a rational number, and whether it is one. In positive characteristic nothing is.
func RatOf[E any](r Ring[E], a E) (q Rat, isRational bool) {
	if r.Characteristic().Sign() != 0 {
		return q, false
	}
	if r.IsZero(a) {
		return q, true
	}
	switch a := any(a).(type) {
	case Rat:
		return a, true
	case Int:
		return Whole(a), true
	case Gaussian:
		return Whole(a.re), a.im.IsZero()
	case Algebraic:
		return NewRat(a.num[0], a.denominator()), len(a.num) == 1
	case Fraction:
		if a.den == nil {
			return Whole(a.num.Lead()), a.num.IsConstant()
		}
		return NewRat(a.num.Lead(), a.den.Lead()), a.num.IsConstant() && a.den.IsConstant()
	}
	return q, false
}

// compareWritten orders elements as they are printed: numbers by size, and after them all others by their text.
func compareWritten(f, g formula.Formula) int {
	switch a, b := numberOf(f), numberOf(g); {
	case a != nil && b != nil:
		return a.Cmp(b)
	case a != nil:
		return -1
	case b != nil:
		return 1
	}
	return strings.Compare(f.String(), g.String())
}

// numberOf returns the value of a signed integer or fraction, and nil for any other formula.
func numberOf(f formula.Formula) *big.Rat {
	switch f.Kind() {
	case formula.KindInt:
		return new(big.Rat).SetInt(f.Int())
	case formula.KindNeg:
		if q := numberOf(f.Operand(0)); q != nil {
			return q.Neg(q)
		}
	case formula.KindQuotient:
		if num, den := f.Operand(0).Int(), f.Operand(1).Int(); num != nil && den != nil {
			return new(big.Rat).SetFrac(num, den)
		}
	}
	return nil
}
