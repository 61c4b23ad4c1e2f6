package pbw

import (
	"context"
	"slices"

	"pbwkit/pbw/coeff"
	"pbwkit/pbw/internal/engine"
	"pbwkit/pbw/internal/fault"
)

// Factor is an irreducible polynomial, with how often it divides another.
type Factor struct {
	Poly         Poly
	Multiplicity int
}

// Factors writes a nonzero polynomial in one variable, over a field or ZZ, as a constant times powers of
// irreducible ones. They come by ascending degree, and are monic over a field. Over ZZ they are
// primitive with a positive leading coefficient, and the constant is left whole.
func (p Poly) Factors(ctx context.Context) (constant Poly, factors []Factor, err error) {
	defer fault.Catch(&err)
	r := p.r
	r.check()
	r.checkPolynomials("factors and roots")
	variables := engine.Support(p.num)
	switch {
	case !r.coefficients.IsField() && !r.coefficients.Equal(coeff.ZZ()):
		refuse("factors and roots are found over a field or ZZ, not over %s", r.coefficients)
	case p.IsZero():
		refuse("zero has no factorization, and every element as a root")
	case len(variables) == 0:
		return p, nil, nil
	case len(variables) > 1:
		refuse("factors and roots are found in one variable, and here are %s and %s",
			r.variables[variables[0]], r.variables[variables[1]])
	case !r.generatePolynomials(variables):
		refuse("factors and roots need a variable that commutes with the coefficients, and %s does not",
			r.variables[variables[0]])
	}
	lead, found := r.engine.Factors(ctx, p.num, variables[0])
	for _, f := range found {
		factors = append(factors, Factor{Poly{r: r, num: f.Poly}, f.Multiplicity})
	}
	return Poly{r: r, num: lead}, factors, nil
}

func (r *Algebra) checkPolynomials(purpose string) {
	if r.ideal != nil || r.IsLocal() {
		refuse("%s are not found in a quotient or a local ring; move to the ring that it comes from", purpose)
	}
}

// Roots lists those among the coefficients of a polynomial that [Poly.Factors] takes, each as often
// as it occurs. Those that print as numbers come first, ascending.
func (p Poly) Roots(ctx context.Context) (roots []Poly, err error) {
	defer fault.Catch(&err)
	_, factors, err := p.Factors(ctx)
	for _, f := range factors {
		e, linear := p.r.engine, f.Poly.num
		inverse, isUnit := e.Inv(e.Coefficient(linear, 0))
		if !isUnit || slices.Max(linear.Exps(0)) > 1 {
			continue
		}
		root := Poly{r: p.r}
		if linear.Len() > 1 {
			root.num = e.Neg(e.Scale(inverse, e.Coefficient(linear, 1)))
		}
		roots = append(roots, slices.Repeat([]Poly{root}, f.Multiplicity)...)
	}
	return roots, err
}

// GCD returns the greatest common divisor of two polynomials in commuting variables, over a field, ZZ
// or ZZi. It is monic over a field, and else leads as the elements of a [LeftBasis] do.
func GCD(ctx context.Context, p, q Poly) (gcd Poly, err error) {
	defer fault.Catch(&err)
	r := p.r
	r.ownPolys(q)
	r.checkPolynomials("greatest common divisors")
	switch {
	case !r.isPlainDomain():
		refuse("there are no greatest common divisors over %s, which has zero divisors", r.coefficients)
	case !r.generatePolynomials(engine.Support(p.num, q.num)):
		refuse("a greatest common divisor needs variables that commute; gb([f, g]) gives the left ideal")
	}
	gcd = Poly{r: r, num: r.gcd(ctx, p.num, q.num)}
	return must(LeftBasis(ctx, gcd.Matrix())).At(0, 0), nil
}

// gcd returns it up to a unit. Over algebraic numbers it uses that the multiples of p that q divides
// are those of p·q/gcd. So the ideal of their cofactors is principal, and a reduced basis shows that.
func (r *Algebra) gcd(ctx context.Context, p, q engine.Poly) engine.Poly {
	if p.Len() == 0 || q.Len() == 0 {
		return r.engine.Sum([]engine.Poly{p, q})
	}
	if gcd, found := r.engine.PolynomialGCD(p, q); found {
		return gcd
	}
	first, second := Poly{r: r, num: p}.Matrix(), Poly{r: r, num: q}.Matrix()
	cofactor := must(LeftBasis(ctx, must(Syzygies(ctx, first, second))))
	return must(Solve(ctx, cofactor, second)).At(0, 0).num
}
