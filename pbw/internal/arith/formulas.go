package arith

import (
	"math/big"
	"strings"

	"pbwkit/pbw/formula"
	"pbwkit/pbw/internal/notation"
)

// How each ring writes its elements, as a formula and as the text of that formula.

// Formula returns the integer as a formula.
func (a Int) Formula() formula.Formula {
	if a.large != nil {
		return formula.Int(a.large)
	}
	return formula.Int64(a.small)
}

func (Integers) Formula(a Int) formula.Formula { return a.Formula() }
func (Integers) Format(a Int) string           { return a.String() }

func (Rationals) Formula(a Rat) formula.Formula {
	if a.IsWhole() {
		return a.num.Formula()
	}
	return notation.Fraction(a.num.Formula(), a.den.Formula())
}

func (Rationals) Format(a Rat) string {
	if a.IsWhole() {
		return a.num.String()
	}
	return a.num.String() + "/" + a.den.String()
}

func (f PrimeField) Formula(a uint32) formula.Formula { return f.representative(a).Formula() }
func (f PrimeField) Format(a uint32) string           { return f.representative(a).String() }
func (z Residues) Formula(a Int) formula.Formula      { return z.representative(a).Formula() }
func (z Residues) Format(a Int) string                { return z.representative(a).String() }

// representative is that of least absolute value, except over Zmod(p).
func (f PrimeField) representative(a uint32) Int {
	if !f.zmod && uint64(a) > f.p/2 {
		return NewInt(int64(a) - int64(f.p))
	}
	return NewInt(int64(a))
}

func (z Residues) representative(a Int) Int {
	if z.galois {
		return leastResidue(a, z.n)
	}
	return a
}

func (z GaussianIntegers) Format(a Gaussian) string { return z.Formula(a).String() }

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

func (k *Extension) Formula(a Algebraic) formula.Formula { return k.written(a).formula() }
func (k *Extension) Format(a Algebraic) string           { return k.written(a).text() }

func (k *Extension) written(a Algebraic) writtenSum {
	return writtenSum{k.functions, k.functions.polys.FromDense(a.num, 0), a.denominator()}
}

func (f *Functions) Formula(a Fraction) formula.Formula {
	negative, top, bottom := f.written(a)
	if bottom.a.Len() == 0 {
		return top.formula()
	}
	quotient := formula.Quotient(top.formula(), bottom.formula())
	if negative {
		return formula.Neg(quotient)
	}
	return quotient
}

func (f *Functions) Format(a Fraction) string {
	negative, top, bottom := f.written(a)
	if bottom.a.Len() == 0 {
		return top.text()
	}
	sign, divisor := "", bottom.text()
	if negative {
		sign = "-"
	}
	if strings.ContainsAny(divisor, " *") {
		divisor = "(" + divisor + ")"
	}
	return sign + notation.Enclosed(top.text()) + "/" + divisor
}

// written takes the sign of the numerator's leading term out of a proper fraction. A polynomial has no bottom.
func (f *Functions) written(a Fraction) (negative bool, top, bottom writtenSum) {
	den := f.den(a)
	if den.IsConstant() {
		return false, writtenSum{f, a.num, den.Lead()}, bottom
	}
	top = writtenSum{f, a.num, one}
	negative = f.polys.scalars.Formula(a.num.Lead()).Kind() == formula.KindNeg
	if negative {
		top.a = f.polys.Neg(a.num)
	}
	return negative, top, writtenSum{f, den, one}
}

// writtenSum is a/den, with a coefficient of its own for each term. The den is 1 unless the base is QQ.
type writtenSum struct {
	field *Functions
	a     polynomial
	den   Int
}

func (s writtenSum) formula() formula.Formula {
	terms := writtenTerms(s, s.field.polys.scalars.Formula, Rationals{}.Formula)
	return notation.Polynomial(s.field.names, s.a.Len(), terms)
}

func (s writtenSum) text() string {
	return notation.Text(s.field.names, s.a.Len(), writtenTerms(s, s.field.polys.scalars.Format, Rationals{}.Format))
}

// writtenTerms lists the terms from the largest down.
func writtenTerms[W any](s writtenSum, whole func(Int) W, fraction func(Rat) W) func(k int) (W, []int32) {
	exps := make([]int32, len(s.field.names))
	return func(k int) (W, []int32) {
		i := s.a.Len() - 1 - k
		for t := range exps {
			exps[t] = int32(s.field.polys.Exponent(s.a, i, t))
		}
		if s.den.IsOne() {
			return whole(s.a.Coeffs()[i]), exps
		}
		return fraction(NewRat(s.a.Coeffs()[i], s.den)), exps
	}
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
