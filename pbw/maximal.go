package pbw

import (
	"context"
	"errors"
	"fmt"
	"math/rand/v2"
	"slices"

	"pbwkit/pbw/coeff"
	"pbwkit/pbw/internal/arith"
	"pbwkit/pbw/internal/engine"
	"pbwkit/pbw/internal/fault"
)

// Localize returns a commutative algebra at the maximal ideal that a column
// generates. It proves that the ideal is maximal, or says why it is not.
func (r *Algebra) Localize(ctx context.Context, ideal Matrix) (local *Algebra, err error) {
	defer fault.Catch(&err)
	switch r.own(ideal); {
	case !r.IsCommutative():
		refuse("only a commutative ring can be localized")
	case r.IsLocal():
		refuse("the ring is local already")
	case ideal.cols != 1:
		refuse("an ideal is a single column, such as [f, g], not %d columns", ideal.cols)
	}
	ideal.checkMaximal(ctx)
	return r.at(ideal), nil
}

func (r *Algebra) at(maximal Matrix) *Algebra {
	return &Algebra{core: r.core, ambient: r.ambient, global: r, ideal: r.ideal, maximal: &maximal}
}

func notMaximal(format string, args ...any) {
	refuse("the ideal is not maximal: %s", fmt.Sprintf(format, args...))
}

// checkMaximal looks for an element of the quotient whose minimal polynomial
// decides: a reducible one gives zero divisors, and an irreducible one of full degree a field.
func (a Matrix) checkMaximal(ctx context.Context) {
	r := a.r
	v, err := NewRepresentation(ctx, a)
	switch {
	case errors.Is(err, ErrInfinite):
		notMaximal("the quotient by it is not finite over the coefficients, as a field would be")
	case must(v, err).Dim() == 0:
		notMaximal("it is the whole ring")
	case !r.coefficients.IsField():
		a.moduloItsPrime(ctx).checkMaximal(ctx)
		return
	}
	random, undecided := rand.New(rand.NewPCG(1, 2)), errors.New("no element that generates the quotient was found")
	for attempt := 0; v.Dim() > 1; attempt++ {
		if attempt == len(r.variables)+100 {
			refuse("it cannot be decided whether the ideal is maximal: %w", undecided)
		}
		element := r.trialElement(v, attempt, random)
		minimal := v.minimalPolynomial(ctx, element)
		factor, err := r.Scalars().engine.ProperFactor(ctx, minimal)
		switch {
		case ctx.Err() != nil:
			fault.Raise(context.Cause(ctx))
		case err != nil:
			undecided = err
		case factor != nil:
			notMaximal("%.200s is a zero divisor modulo it", r.format(a.numerators().Remainders(ctx, engine.Column([]engine.Poly{r.substitute(ctx, factor, element)}))[0].At(0)))
		case len(minimal) > v.Dim():
			return
		}
	}
}

// trialElement returns the variables first, and then random combinations of the basis.
func (r *Algebra) trialElement(v *Representation, attempt int, random *rand.Rand) engine.Poly {
	if attempt < len(r.variables) {
		return r.variable(attempt)
	}
	var terms []engine.Poly
	for _, monomial := range engine.Entries(v.basis.rows) {
		for _, c := range append(r.parameters(), r.one()) {
			terms = append(terms, r.engine.Scale(r.engine.Scale(c, r.engine.Integer(arith.NewInt(random.Int64N(int64(attempt+3))))), monomial))
		}
	}
	return r.engine.Sum(terms)
}

// minimalPolynomial returns that of an element of a cyclic module, the constant term first.
func (v *Representation) minimalPolynomial(ctx context.Context, element engine.Poly) []engine.Poly {
	r := v.basis.r
	action := must(v.Blocks(ctx, Poly{r: r, num: element}.Matrix()))
	power := must(v.Coordinates(ctx, r.identity(1)))
	powers := power
	for range v.Dim() {
		power = power.times(ctx, action)
		powers = powers.stack(power)
	}
	degree := len(powers.numerators().Needed(ctx, powers.sumOf(nil).numerators()))
	lower := must(Solve(ctx, powers.with(v.Dim(), powers.rows[:degree]), powers.with(v.Dim(), powers.rows[degree:degree+1]))).Neg()
	minimal := append(make([]engine.Poly, degree), r.Scalars().one())
	for _, entry := range lower.rows[0] {
		minimal[entry.Col] = entry.Poly
	}
	return minimal
}

func (c *core) substitute(ctx context.Context, f []engine.Poly, x engine.Poly) (value engine.Poly) {
	for _, coef := range slices.Backward(f) {
		value = c.engine.Sum([]engine.Poly{c.times(ctx, value, x), c.engine.Adopt(coef, samePlace)})
	}
	return value
}

// moduloItsPrime moves an ideal over ZZ, Zmod(n) or ZZi to the prime field that its quotient must contain.
func (a Matrix) moduloItsPrime(ctx context.Context) Matrix {
	invariants := must(a.CokernelInvariants(ctx))
	exponent := invariants[len(invariants)-1]
	if !arith.IsPrime(exponent) {
		notMaximal("the quotient by it has characteristic %s, and a field that is finitely generated over ZZ has a prime one", exponent)
	}
	parameters := a.r.coefficients.Parameters()
	s := must(New(ctx, Definition{Coefficients: must(coeff.GF(exponent)), Variables: slices.Concat(a.r.variables, parameters)}))
	ideal := must(s.Import(ctx, a.r.ambient.matrix(1, a.numerators().WorkingBasis(ctx))))
	for _, i := range parameters {
		ideal = ideal.stack(must(s.Parse(ctx, i+"^2 + 1")).Matrix())
	}
	return ideal
}
