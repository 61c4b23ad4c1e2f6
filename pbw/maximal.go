package pbw

import (
	"context"
	"fmt"
	"slices"

	"pbwkit/pbw/coeff"
	"pbwkit/pbw/formula"
	"pbwkit/pbw/internal/arith"
	"pbwkit/pbw/internal/fault"
	"pbwkit/pbw/internal/finite"
	"pbwkit/pbw/internal/maximal"
)

// Localize returns a commutative algebra at the maximal ideal that a column
// generates. It proves that the ideal is maximal, or says why it is not.
func (r *Algebra) Localize(ctx context.Context, ideal Matrix) (local *Algebra, err error) {
	defer fault.Catch(&err)
	r.own(ideal)
	switch {
	case !r.IsCommutative():
		refuse("only a commutative ring can be localized")
	case r.IsLocal():
		refuse("the ring is local already")
	}
	ideal.checkColumn()
	ideal.checkMaximal(ctx)
	return r.at(ideal), nil
}

func (a Matrix) checkColumn() {
	a.r.check()
	if a.cols != 1 {
		refuse("an ideal is a single column, such as [f, g], not %d columns", a.cols)
	}
}

func (r *Algebra) at(point Matrix) *Algebra {
	return &Algebra{core: r.core, ambient: r.ambient, global: r, ideal: r.ideal, maximal: &point}
}

func notMaximal(format string, args ...any) {
	refuse("the ideal is not maximal: %s", fmt.Sprintf(format, args...))
}

func (a Matrix) checkMaximal(ctx context.Context) {
	scalars := a.r.Scalars().ring()
	quotient := finite.New(ctx, a.numerators(), scalars)
	switch {
	case quotient == nil:
		notMaximal("the quotient by it is not finite over the coefficients, as a field would be")
	case quotient.Dim() == 0:
		notMaximal("it is the whole ring")
	case !a.r.coefficients.IsField():
		a.moduloItsPrime(ctx).checkMaximal(ctx)
		return
	}
	switch verdict := maximal.Decide(ctx, quotient, scalars); {
	case verdict.ZeroDivisor.Len() > 0:
		notMaximal("%.200s is a zero divisor modulo it", a.r.format(verdict.ZeroDivisor))
	case !verdict.IsField:
		notMaximal("the quotient by it has a nilpotent element")
	}
}

// moduloItsPrime moves an ideal over ZZ, Zmod(n) or ZZi to the prime field that its quotient must contain.
// There i becomes a variable.
func (a Matrix) moduloItsPrime(ctx context.Context) Matrix {
	invariants := must(a.CokernelInvariants(ctx))
	exponent := invariants[len(invariants)-1]
	if !arith.IsPrime(exponent) {
		notMaximal("the quotient by it has characteristic %s, "+
			"and a field that is finitely generated over ZZ has a prime one", exponent)
	}
	variables := slices.Concat(a.r.variables, a.r.coefficients.Parameters())
	s := must(New(ctx, Definition{Coefficients: must(coeff.GF(exponent)), Variables: variables}))
	ideal := must(s.Import(ctx, a.r.ambient.matrix(1, a.numerators().WorkingBasis(ctx))))
	if law, exists := a.r.parameterLaw(); exists {
		ideal = ideal.stack(must(s.Eval(ctx, law)).Matrix())
	}
	return ideal
}

// parameterLaw returns the polynomial of which the first parameter is a root, if it is algebraic.
func (c *core) parameterLaw() (formula.Formula, bool) {
	if c.coefficients.Equal(coeff.ZZi()) {
		i := formula.Name(c.coefficients.Parameters()[0])
		return formula.Sum(formula.Power(i, 2), formula.Int64(1)), true
	}
	return c.coefficients.MinimalFormula()
}
