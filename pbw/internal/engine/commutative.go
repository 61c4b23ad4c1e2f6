package engine

import (
	"context"
	"slices"

	"pbwkit/pbw/internal/arith"
	"pbwkit/pbw/internal/arith/sparse"
	"pbwkit/pbw/internal/fault"
	"pbwkit/pbw/internal/mono"
)

// Commutative is the operations that read a polynomial as one in commuting variables.
type Commutative interface {
	// Derivative differentiates each standard monomial by a variable.
	Derivative(p Poly, v int) Poly
	// ParameterDerivative differentiates each coefficient, which is a rational function.
	ParameterDerivative(p Poly, k int) Poly
	// PolynomialGCD is arith.PolynomialGCD.
	PolynomialGCD(p, q Poly) (Poly, bool)
	// Factors returns p != 0, in which only variable v occurs, as a constant times powers of
	// irreducible polynomials in the order of arith.Factors. The coefficients are a field or ZZ.
	Factors(ctx context.Context, p Poly, v int) (Poly, []Factor)
	// ProperFactor is arith.ProperFactor on constants.
	ProperFactor(ctx context.Context, f []Poly) ([]Poly, error)
	// Determinant needs constant entries, or coefficients without zero divisors.
	Determinant(ctx context.Context, rows []Vec) Poly
	// Rank needs coefficients without zero divisors.
	Rank(ctx context.Context, rows []Vec, cols int) int
}

// Factor is an irreducible polynomial, with how often it divides another.
type Factor struct {
	Poly
	Multiplicity int
}

// Support lists, ascending, the variables that occur in some polynomials.
func Support(polys ...Poly) (variables []int) {
	var occurs []bool
	for _, p := range polys {
		for k := range p.Len() {
			if occurs == nil {
				occurs = make([]bool, len(p.Exps(k)))
			}
			for v, exponent := range p.Exps(k) {
				occurs[v] = occurs[v] || exponent > 0
			}
		}
	}
	for v := range occurs {
		if occurs[v] {
			variables = append(variables, v)
		}
	}
	return variables
}

// terms returns those of p, with the exponents of the listed variables alone.
func (e *engine[E]) terms(p Poly, variables []int) []sparse.Term[E] {
	terms := make([]sparse.Term[E], p.Len())
	for k, c := range values[E](p) {
		terms[k] = sparse.Term[E]{Exps: make([]int32, len(variables)), Coef: c}
		for i, v := range variables {
			terms[k].Exps[i] = p.Exps(k)[v]
		}
	}
	return terms
}

// fromTerms is the converse of terms.
func (e *engine[E]) fromTerms(terms []sparse.Term[E], variables []int) Poly {
	exps, c := make([]int32, len(terms)*e.Vars), make([]E, len(terms))
	for k, t := range terms {
		c[k] = t.Coef
		degree := 0
		for i, v := range variables {
			exps[k*e.Vars+v] = t.Exps[i]
			degree += int(t.Exps[i])
		}
		if degree > mono.MaxDegree {
			fault.Raise(mono.ErrDegree)
		}
	}
	return e.collected(exps, c)
}

func (e *engine[E]) Derivative(p Poly, v int) Poly {
	var exps []int32
	var c []E
	for k, coefficient := range values[E](p) {
		if exponent := p.Exps(k)[v]; exponent > 0 {
			exps = append(exps, p.Exps(k)...)
			exps[len(c)*e.Vars+v]--
			c = append(c, e.Ring.Mul(coefficient, e.Ring.FromInt(arith.NewInt(int64(exponent)))))
		}
	}
	return e.collected(exps, c)
}

func (e *engine[E]) ParameterDerivative(p Poly, k int) Poly {
	field := e.Ring.(arith.OreField[E])
	c := slices.Clone(values[E](p))
	for i := range c {
		c[i] = field.Partial(c[i], k)
	}
	return e.collected(p.exps, c)
}

func (e *engine[E]) PolynomialGCD(p, q Poly) (Poly, bool) {
	variables := Support(p, q)
	if len(variables) == 0 {
		g, _, _ := e.GCD(p, q)
		return g, true
	}
	gcd, found := arith.PolynomialGCD(e.Ring, len(variables), e.terms(p, variables), e.terms(q, variables))
	return e.fromTerms(gcd, variables), found
}

// maxFactoredDegree bounds the dense form of a polynomial that is factored.
const maxFactoredDegree = 1 << 20

func (e *engine[E]) Factors(ctx context.Context, p Poly, v int) (Poly, []Factor) {
	if p.IsConstant() {
		return p, nil
	}
	degree := int(p.Exps(0)[v])
	if degree > maxFactoredDegree {
		fault.Raise(fault.Limit("a polynomial is factored up to degree %d", maxFactoredDegree))
	}
	dense := make([]E, degree+1)
	for k, c := range values[E](p) {
		dense[p.Exps(k)[v]] = c
	}
	found, err := arith.Factors(ctx, e.Ring, dense)
	if err != nil {
		fault.Raise(err)
	}
	rest := dense[degree]
	factors := make([]Factor, len(found))
	for i, f := range found {
		terms := make([]sparse.Term[E], len(f.Poly))
		for exponent, c := range f.Poly {
			terms[exponent] = sparse.Term[E]{Exps: []int32{int32(exponent)}, Coef: c}
		}
		factors[i] = Factor{e.fromTerms(terms, []int{v}), f.Multiplicity}
		rest, _ = e.Ring.QuoRem(rest, arith.Pow(e.Ring, f.Poly[len(f.Poly)-1], int64(f.Multiplicity)))
	}
	return e.constant(rest), factors
}

func (e *engine[E]) ProperFactor(ctx context.Context, f []Poly) (factor []Poly, err error) {
	found, err := arith.ProperFactor(ctx, e.Ring, constants[E](f))
	for _, c := range found {
		factor = append(factor, e.constant(c))
	}
	return factor, err
}
