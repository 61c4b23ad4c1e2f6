package arith

import (
	"math"

	"pbwkit/pbw/internal/arith/dense"
	"pbwkit/pbw/internal/arith/scalar"
)

// Hensel's lemma in several parameters. Degrees here count all of them but a kept one,
// and the polynomials in x are monic, with coefficients that have no denominators.

// liftFactor returns the factor of f that becomes seed at the point, or nil if there is none.
// The image of f there is squarefree.
func (k functionField) liftFactor(f, seed, point []Fraction, kept int) []Fraction {
	translate := func(g []Fraction, by func(t, value Fraction) Fraction) []Fraction {
		images := make([]Fraction, len(point))
		for t, value := range point {
			images[t] = k.Parameter(t)
			if t != kept {
				images[t] = by(images[t], value)
			}
		}
		return scalar.Map(g, k.newSubstitution(images).apply)
	}
	factor := k.liftFromOrigin(translate(f, k.Add), seed, kept)
	if factor == nil {
		return nil
	}
	return translate(factor, k.sub)
}

// liftFromOrigin corrects the lowest degree of f - factor*cofactor, again and again. The lift is unique.
// So there is no factor once it needs a denominator, or a degree above that of f.
func (k functionField) liftFromOrigin(f, seed []Fraction, kept int) []Fraction {
	r := k.inX
	coseed, _ := r.QuoRem(k.homogeneousPart(f, 0, kept), seed)
	_, _, inverse := dense.Bezout(r, seed, coseed) // of coseed, modulo seed
	den := k.commonDenominator(inverse)
	inverse = r.Scale(inverse, den)

	highest := k.degreeWithout(kept, f)
	factor, cofactor := seed, coseed
	for defect := r.Sub(f, r.Mul(seed, coseed)); len(defect) > 0; {
		lowest, _ := k.degreeRange(kept, defect)
		if lowest > highest {
			return nil
		}
		part := k.homogeneousPart(defect, lowest, kept)
		step := r.Rem(r.Mul(r.Rem(part, seed), inverse), seed)
		for i, c := range step {
			quotient, divides := k.polys.Divide(c.num, den.num)
			if !divides {
				return nil
			}
			step[i] = Fraction{num: quotient}
		}
		costep, _ := r.QuoRem(r.Sub(part, r.Mul(step, coseed)), seed)
		factor = r.Add(factor, step)
		defect = r.Sub(defect, r.Add(r.Mul(step, cofactor), r.Mul(costep, factor)))
		cofactor = r.Add(cofactor, costep)
	}
	return factor
}

func (k functionField) termDegree(c Fraction, term, kept int) int {
	degree := k.polys.TotalDegree(c.num, term)
	if kept != noParameter {
		degree -= k.polys.Exponent(c.num, term, kept)
	}
	return degree
}

func (k functionField) degreeRange(kept int, f []Fraction) (lowest, highest int) {
	lowest = math.MaxInt
	for _, c := range f {
		for term := range c.num.Len() {
			degree := k.termDegree(c, term, kept)
			lowest = min(lowest, degree)
			highest = max(highest, degree)
		}
	}
	return lowest, highest
}

func (k functionField) degreeWithout(kept int, f []Fraction) int {
	_, highest := k.degreeRange(kept, f)
	return highest
}

func (k functionField) homogeneousPart(f []Fraction, degree, kept int) []Fraction {
	return k.inX.Trim(scalar.Map(f, func(c Fraction) Fraction {
		hasDegree := func(term int) bool { return k.termDegree(c, term, kept) == degree }
		return Fraction{num: k.polys.Filter(c.num, hasDegree)}
	}))
}
