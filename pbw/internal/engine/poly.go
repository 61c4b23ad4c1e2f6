package engine

import (
	"slices"

	"pbwkit/pbw/formula"
	"pbwkit/pbw/internal/arith"
	"pbwkit/pbw/internal/arith/scalar"
)

// The operations that need no products of monomials.

func values[E any](p Poly) []E {
	c, _ := p.coefs.(coefs[E])
	return c
}

func constant[E any](p Poly) (c E) {
	if p.Len() > 0 {
		c = values[E](p)[0]
	}
	return c
}

func constants[E any](polys []Poly) []E {
	c := make([]E, len(polys))
	for i, p := range polys {
		c[i] = constant[E](p)
	}
	return c
}

func (e *engine[E]) constant(c E) Poly { return e.term(c, e.zeros) }

func (e *engine[E]) term(c E, exps []int32) Poly {
	if e.Ring.IsZero(c) {
		return Poly{}
	}
	return Poly{exps, coefs[E]{c}}
}

func (e *engine[E]) Integer(n arith.Int) Poly       { return e.constant(e.Ring.FromInt(n)) }
func (e *engine[E]) Parameter(i int) Poly           { return e.constant(e.Ring.Parameter(i)) }
func (e *engine[E]) Term(c Poly, exps []int32) Poly { return e.term(constant[E](c), exps) }
func (e *engine[E]) Coefficient(p Poly, k int) Poly { return e.constant(values[E](p)[k]) }

func (e *engine[E]) FormatCoefficient(p Poly, k int) string { return e.Ring.Format(values[E](p)[k]) }

func (e *engine[E]) CoefficientFormula(p Poly, k int) formula.Formula {
	return e.Ring.Formula(values[E](p)[k])
}

func (e *engine[E]) Inv(p Poly) (Poly, bool) {
	inverse, unit := e.Ring.Inv(constant[E](p))
	return e.constant(inverse), unit && p.IsConstant()
}

func (e *engine[E]) Equal(p, q Poly) bool {
	return slices.Equal(p.exps, q.exps) && slices.EqualFunc(values[E](p), values[E](q), e.Ring.Equal)
}

func (e *engine[E]) GCD(a, b Poly) (g, aRest, bRest Poly) {
	gcd, _, _ := e.Ring.Bezout(constant[E](a), constant[E](b))
	x, _ := e.Ring.QuoRem(constant[E](a), gcd)
	y, _ := e.Ring.QuoRem(constant[E](b), gcd)
	return e.constant(gcd), e.constant(x), e.constant(y)
}

func (e *engine[E]) Rational(p Poly) (q arith.Rat, ok bool) {
	if !p.IsConstant() {
		return q, false
	}
	return arith.RatOf(e.Ring, constant[E](p))
}

func (e *engine[E]) GaussianParts(c Poly) (re, im arith.Int) {
	switch c := c.coefs.(type) {
	case coefs[arith.Int]:
		return c[0], im
	case coefs[arith.Gaussian]:
		return c[0].Parts()
	}
	return re, im
}

func (e *engine[E]) Concat(p, q Poly) Poly {
	return Poly{slices.Concat(p.exps, q.exps), coefs[E](slices.Concat(values[E](p), values[E](q)))}
}

func (e *engine[E]) Neg(p Poly) Poly {
	return Poly{p.exps, coefs[E](scalar.Map(values[E](p), e.Ring.Neg))}
}

func (e *engine[E]) Scale(c, p Poly) Poly {
	factor, scaled := constant[E](c), make(coefs[E], p.Len())
	for k, x := range values[E](p) {
		scaled[k] = e.Ring.Mul(factor, x)
	}
	if slices.ContainsFunc(scaled, e.Ring.IsZero) {
		return e.collected(p.exps, scaled)
	}
	return Poly{p.exps, scaled}
}

func (e *engine[E]) Sum(terms []Poly) Poly {
	if len(terms) == 1 {
		return terms[0]
	}
	var exps []int32
	var c []E
	for _, p := range terms {
		exps, c = append(exps, p.exps...), append(c, values[E](p)...)
	}
	return e.collected(exps, c)
}

func (e *engine[E]) Adopt(p Poly, place func(v int) int) Poly {
	exps := make([]int32, p.Len()*e.Vars)
	for k := range p.Len() {
		for v, exponent := range p.Exps(k) {
			if exponent > 0 {
				exps[k*e.Vars+place(v)] = exponent
			}
		}
	}
	return e.collected(exps, values[E](p))
}

// collected sorts terms, adds those that are alike and drops zeros.
func (e *engine[E]) collected(exps []int32, c []E) Poly {
	at := func(k int) []int32 { return exps[k*e.Vars : (k+1)*e.Vars] }
	order := make([]int, len(c))
	for k := range order {
		order[k] = k
	}
	slices.SortFunc(order, func(a, b int) int { return e.order.Compare(at(b), at(a)) })
	sumExps, sums := make([]int32, 0, len(exps)), make(coefs[E], 0, len(c))
	for i := 0; i < len(order); {
		monomial, sum := at(order[i]), c[order[i]]
		for i++; i < len(order) && slices.Equal(at(order[i]), monomial); i++ {
			sum = e.Ring.Add(sum, c[order[i]])
		}
		if !e.Ring.IsZero(sum) {
			sumExps, sums = append(sumExps, monomial...), append(sums, sum)
		}
	}
	return Poly{sumExps, sums}
}
