package render

import (
	"maps"
	"math/big"
	"slices"
	"strconv"
	"strings"

	"pbwkit/pbw"
	"pbwkit/pbw/formula"
)

const timesLaTeX = `\,`

func polyLaTeX(p pbw.Poly) string { return letteringOf(p.Algebra()).formula(p.Formula()) }

// formula sets the formula of an element, in which a sign stands only before a whole term.
func (l lettering) formula(f formula.Formula) string {
	switch f.Kind() {
	case formula.KindName:
		return l.name(f.Name())
	case formula.KindSum:
		return l.sum(f)
	case formula.KindNeg:
		return "-" + l.factor(f.Operand(0))
	case formula.KindProduct:
		factors := make([]string, f.Len())
		for i := range factors {
			factors[i] = l.factor(f.Operand(i))
		}
		return strings.Join(factors, timesLaTeX)
	case formula.KindQuotient:
		return `\frac{` + l.formula(f.Operand(0)) + "}{" + l.formula(f.Operand(1)) + "}"
	case formula.KindPower:
		return l.factor(f.Operand(0)) + "^{" + strconv.Itoa(f.Exponent()) + "}"
	}
	return f.String()
}

func (l lettering) factor(f formula.Formula) string {
	if f.Kind() == formula.KindSum {
		return "(" + l.sum(f) + ")"
	}
	return l.formula(f)
}

func (l lettering) sum(f formula.Formula) string {
	var text strings.Builder
	text.WriteString(l.formula(f.Operand(0)))
	for i := 1; i < f.Len(); i++ {
		if term := f.Operand(i); term.Kind() == formula.KindNeg {
			text.WriteString(" - " + l.factor(term.Operand(0)))
		} else {
			text.WriteString(" + " + l.factor(term))
		}
	}
	return text.String()
}

// seriesFormula returns a Hilbert series as a quotient in t.
func seriesFormula(s pbw.Series) formula.Formula {
	t := formula.Name("t")
	power := func(base formula.Formula, n int) formula.Formula {
		if n == 1 {
			return base
		}
		return formula.Power(base, n)
	}
	var terms []formula.Formula
	for _, degree := range slices.Sorted(maps.Keys(s.Numerator)) {
		c := s.Numerator[degree]
		term := formula.Int(new(big.Int).Abs(c))
		if degree != 0 && c.BitLen() == 1 {
			term = power(t, degree)
		} else if degree != 0 {
			term = formula.Product(term, power(t, degree))
		}
		if c.Sign() < 0 {
			term = formula.Neg(term)
		}
		terms = append(terms, term)
	}
	counts := map[int]int{}
	for _, w := range s.Denominator {
		counts[w]++
	}
	var factors []formula.Formula
	for _, w := range slices.Sorted(maps.Keys(counts)) {
		factors = append(factors, power(formula.Sum(formula.Int64(1), formula.Neg(power(t, w))), counts[w]))
	}
	if len(terms) == 0 || len(factors) == 0 {
		return formula.Sum(terms...)
	}
	return formula.Quotient(formula.Sum(terms...), formula.Product(factors...))
}
