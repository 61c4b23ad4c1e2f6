package pbw

import (
	"context"
	"errors"
	"math/big"
	"slices"

	"pbwkit/pbw/internal/arith"
	"pbwkit/pbw/internal/engine"
	"pbwkit/pbw/internal/fault"
	"pbwkit/pbw/internal/local"
	"pbwkit/pbw/internal/notation"
)

// Poly is an element of an algebra, written in standard monomials with the
// coefficients on the left. In a quotient it is in normal form, and in a local
// ring it may have a denominator.
type Poly struct {
	r        *Algebra
	num, den engine.Poly // a zero den stands for 1
}

// Int returns an integer as an element of r. A nil n is 0.
func (r *Algebra) Int(n *big.Int) Poly {
	if n == nil {
		return Poly{r: r}
	}
	return Poly{r: r, num: r.normalIfPossible(r.engine.Integer(arith.FromBig(new(big.Int).Set(n))))}
}

// Var returns the variable or parameter with a name.
func (r *Algebra) Var(name string) (p Poly, err error) {
	defer fault.Catch(&err)
	r.check()
	return r.poly(must(r.elements().Named(name))), nil
}

// poly brings a small element of the ambient algebra to its normal form.
func (r *Algebra) poly(p engine.Poly) Poly {
	return Poly{r: r, num: r.normalForm(context.Background(), p)}
}

// normalIfPossible serves the functions that cannot return an error. Where the normal
// form of p would pass a limit it returns p, which stands for the same element.
func (r *Algebra) normalIfPossible(p engine.Poly) engine.Poly {
	if r.ideal == nil {
		return p
	}
	form := p
	_ = fault.Try(func() { form = r.poly(p).num })
	return form
}

func (r *Algebra) normalForm(ctx context.Context, p engine.Poly) engine.Poly {
	if r.ideal == nil {
		return p
	}
	return r.reduced(ctx, []engine.Vec{engine.Single(0, p)})[0].At(0)
}

// Algebra returns the algebra that p belongs to.
func (p Poly) Algebra() *Algebra { return p.r }

// IsZero reports whether p has no terms. In a local ring with zero divisors an
// element may vanish and still have terms: use [Poly.Equal].
func (p Poly) IsZero() bool { return p.num.Len() == 0 }

// IsConstant reports whether p is a coefficient.
func (p Poly) IsConstant() bool { return p.num.IsConstant() && p.den.Len() == 0 }

// Terms returns the number of terms, of the numerator if there is a denominator.
func (p Poly) Terms() int { return p.num.Len() }

// String returns p as [Algebra.Parse] reads it, the largest term first.
func (p Poly) String() string {
	switch {
	case p.IsZero():
		return "0"
	case p.den.Len() == 0:
		return p.r.format(p.num)
	}
	return notation.Enclosed(p.r.format(p.num)) + "/(" + p.r.format(p.den) + ")"
}

// Matrix returns p as a matrix of one entry.
func (p Poly) Matrix() Matrix {
	a := p.r.unchecked(1, []engine.Vec{engine.Single(0, p.num)})
	a.den = p.den
	return a
}

func (r *Algebra) ownPolys(polys ...Poly) {
	r.check()
	for _, p := range polys {
		r.own(Matrix{r: p.r})
	}
}

// Add returns the sum of p and the others. One call for many terms is far
// quicker than a call for each.
func (p Poly) Add(others ...Poly) (sum Poly, err error) {
	defer fault.Catch(&err)
	p.r.ownPolys(others...)
	return p.r.sum(append([]Poly{p}, others...)), nil
}

func (r *Algebra) sum(terms []Poly) Poly {
	nums, den := r.overOneDenominator(terms)
	sum := r.engine.Sum(nums)
	if !r.coefficients.IsField() { // Normal forms are linear only over a field.
		sum = r.poly(sum).num
	}
	return r.fraction(sum, den)
}

// fraction returns num/den, without cancelling.
func (r *Algebra) fraction(num, den engine.Poly) Poly {
	if num.Len() == 0 {
		return Poly{r: r}
	}
	return Poly{r, num, den}
}

// Neg returns -p, and cannot fail. In a quotient over ZZ, Zmod(n) or ZZi the normal form of
// -p may pass a limit. The result is then still -p, but written as the negatives of the
// terms of p. Subtract p from zero to get an error instead.
func (p Poly) Neg() Poly {
	negative := p.negatedTerms()
	if !p.IsZero() && !p.r.coefficients.IsField() {
		negative.num = p.r.normalIfPossible(negative.num)
	}
	return negative
}

// negatedTerms returns -p. Over a field that is in normal form, and elsewhere a sum brings it there.
func (p Poly) negatedTerms() Poly {
	if !p.IsZero() {
		p.num = p.r.negative(p.num)
	}
	return p
}

// Sub returns p - q.
func (p Poly) Sub(q Poly) (Poly, error) { return p.Add(q.negatedTerms()) }

// Mul returns p·q.
func (p Poly) Mul(ctx context.Context, q Poly) (product Poly, err error) {
	defer fault.Catch(&err)
	p.r.ownPolys(q)
	r := p.r
	return r.cancelled(ctx, r.normalForm(ctx, r.times(ctx, p.num, q.num)), r.denominatorProduct(p.den, q.den)), nil
}

// Inv returns 1/p for a coefficient that is a unit or, in a local ring, for any unit.
func (p Poly) Inv(ctx context.Context) (inverse Poly, err error) {
	defer fault.Catch(&err)
	r := p.r
	r.check()
	if _, unit := r.engine.Inv(p.num); !r.IsLocal() || unit && p.den.Len() == 0 {
		return r.poly(must(r.elements().Inverse(p.num))), nil
	}
	if !r.point().AreUnits(ctx, []engine.Poly{p.num})[0] {
		refuse("%.100s lies in the maximal ideal, so it cannot divide", p)
	}
	if p.den.Len() == 0 {
		p.den = r.one()
	}
	return r.cancelled(ctx, p.den, p.num), nil
}

// Pow returns p^n. A negative n needs what [Poly.Inv] needs, or a unit of a quotient, such as K in U_q(sl2).
func (p Poly) Pow(ctx context.Context, n int) (power Poly, err error) {
	defer fault.Catch(&err)
	r := p.r
	r.check()
	if n > maxPower || n < -maxPower {
		return power, fault.Limit("an exponent is at most %d", maxPower)
	}
	if n < 0 {
		p = p.invertedUnit(ctx)
		n = -n
	}
	if p.den.Len() > 0 && n > 0 {
		power.den = r.power(ctx, p.den, n)
	}
	return r.fraction(r.power(ctx, p.num, n), power.den), nil
}

const maxPower = 1<<31 - 1

// invertedUnit solves x·p = 1 in a quotient. The ring is Noetherian, so then p·x = 1 too.
func (p Poly) invertedUnit(ctx context.Context) Poly {
	if p.r.ideal == nil || p.r.IsLocal() || p.IsConstant() {
		return must(p.Inv(ctx))
	}
	inverse, err := Solve(ctx, p.Matrix(), p.r.identity(1))
	if errors.Is(err, ErrNoSolution) {
		refuse("%.100s is no unit of this ring, so it has no negative power", p)
	}
	return must(inverse, err).At(0, 0)
}

// power squares in a quotient, where powers may stay small however high they are.
func (r *Algebra) power(ctx context.Context, p engine.Poly, n int) engine.Poly {
	if r.ideal == nil || n < 2 || p.IsConstant() {
		return r.normalForm(ctx, r.engine.Pow(ctx, p, int64(n)))
	}
	half := r.power(ctx, p, n/2)
	return r.normalForm(ctx, r.times(ctx, r.power(ctx, p, n%2), r.times(ctx, half, half)))
}

// Equal reports whether p and q are the same element.
func (p Poly) Equal(ctx context.Context, q Poly) (bool, error) {
	return p.Matrix().Equal(ctx, q.Matrix())
}

// overOneDenominator returns the numerators of the fractions over the product of their distinct denominators.
func (r *Algebra) overOneDenominator(fractions []Poly) (nums []engine.Poly, den engine.Poly) {
	dens := make([]engine.Poly, len(fractions))
	nums = make([]engine.Poly, len(fractions))
	for i, f := range fractions {
		nums[i], dens[i] = f.num, f.den
	}
	if !slices.ContainsFunc(dens, func(d engine.Poly) bool { return d.Len() > 0 }) {
		return nums, den
	}
	den, factors := local.CommonDenominator(context.Background(), r.ring(), dens)
	for i := range nums {
		nums[i] = r.poly(r.times(context.Background(), factors[i], nums[i])).num
	}
	return nums, den
}
