package arith

import (
	"cmp"
	"context"
	"errors"
	"fmt"
	"iter"
	"slices"

	"pbwkit/pbw/internal/arith/dense"
	"pbwkit/pbw/internal/arith/scalar"
	"pbwkit/pbw/internal/fault"
)

// Factoring in one variable, over every field here. Polynomials are dense, the constant term first.

// Factor is an irreducible polynomial, with how often it divides another.
type Factor[E any] struct {
	Poly         []E
	Multiplicity int
}

// Factors returns those of positive degree of a nonzero polynomial: monic over a field, and over ZZ
// primitive with a positive leading coefficient. They ascend by degree, and x - r ascends with r.
func Factors[E any](ctx context.Context, r Ring[E], f []E) (factors []Factor[E], err error) {
	defer fault.Catch(&err)
	if _, isZZ := any(r).(Integers); isZZ {
		rational, err := Factors(ctx, Rationals{}, scalar.Map(any(f).([]Int), Whole))
		for _, g := range rational {
			whole, _ := clearDenominators(g.Poly)
			factors = append(factors, Factor[E]{any(whole).([]E), g.Multiplicity})
		}
		return factors, err
	}
	k, f := newFactorizer(ctx, r, f)
	if zeros := slices.IndexFunc(f, func(c E) bool { return !r.IsZero(c) }); zeros > 0 {
		factors = append(factors, Factor[E]{k.polys.Linear(f[0]), zeros})
		f = f[zeros:]
	}
	factors = slices.AppendSeq(factors, k.factors(f))
	slices.SortFunc(factors, func(g, h Factor[E]) int {
		order := cmp.Compare(len(g.Poly), len(h.Poly))
		for i := len(g.Poly) - 2; i >= 0 && order == 0; i-- {
			order = compareWritten(r.Formula(r.Neg(g.Poly[i])), r.Formula(r.Neg(h.Poly[i])))
		}
		return order
	})
	return factors, nil
}

// ProperFactor returns a monic irreducible factor of lower degree, or nil if f is irreducible.
// It does no more work than it takes to find one.
func ProperFactor[E any](ctx context.Context, r Ring[E], f []E) (factor []E, err error) {
	defer fault.Catch(&err)
	k, f := newFactorizer(ctx, r, f)
	if len(f) < 2 {
		return nil, errors.New("a constant is neither irreducible nor has a proper factor")
	}
	for first := range k.factors(f) {
		if len(first.Poly) < len(f) {
			factor = first.Poly
		}
		break
	}
	return factor, nil
}

// factoringField is what factoring needs of a field. Its polynomials are monic and not constant.
type factoringField[E any] interface {
	gcd(a, b []E) []E
	// pthRoot is called only in characteristic p > 0, and reports whether there is a root.
	pthRoot(c E) (E, bool)
	// split yields the irreducible factors of a polynomial that is coprime to its derivative.
	split(f []E) iter.Seq[[]E]
}

// factorizer takes out repeated and inseparable factors, and leaves the rest to the field.
type factorizer[E any] struct {
	factoringField[E]
	polys dense.Ring[E]
	ring  Ring[E]
}

// newFactorizer also returns f made monic.
func newFactorizer[E any](ctx context.Context, r Ring[E], f []E) (factorizer[E], []E) {
	polys := dense.New(r).Until(ctx)
	polys.Poll()
	f = polys.Trim(f)
	if !r.IsField() {
		fault.Raise(fmt.Errorf("polynomials are factored over a field, and %v is not one", r))
	}
	if len(f) == 0 {
		fault.Raise(errors.New("zero has no factorization"))
	}
	return factorizer[E]{fieldOf(ctx, r), polys, r}, polys.Monic(f)
}

func fieldOf[E any](ctx context.Context, r Ring[E]) factoringField[E] {
	switch k := any(r).(type) {
	case Rationals:
		return any(rationalField{ctx}).(factoringField[E])
	case *Functions:
		return any(functionField{k, dense.New(k).Until(ctx), ctx}).(factoringField[E])
	case *Tower:
		return any(towerField{k, dense.New(k).Until(ctx), ctx}).(factoringField[E])
	case *Extension:
		if k.isFinite() {
			return newFiniteField(ctx, r, k.Degree())
		}
		return any(numberField{k, dense.New(k).Until(ctx), ctx}).(factoringField[E])
	}
	return newFiniteField(ctx, r, 1)
}

// factors yields those of a monic f. The quotient f/gcd(f, f') is the product of the separable ones
// whose multiplicity is not zero in the field. Once these are divided out, the rest has the derivative 0.
func (k factorizer[E]) factors(f []E) iter.Seq[Factor[E]] {
	return func(yield func(Factor[E]) bool) {
		if len(f) < 2 {
			return
		}
		if len(f) == 2 || k.isPlainlyIrreducible(f) {
			yield(Factor[E]{f, 1})
			return
		}
		rest := f
		if derivative := k.polys.Derivative(f); len(derivative) > 0 {
			rest = k.gcd(f, k.polys.Monic(derivative))
			separable, _ := k.polys.QuoRem(f, rest)
			for g := range k.split(separable) {
				factor := Factor[E]{g, 1}
				for quotient, divides := k.polys.Divide(rest, g); divides; quotient, divides = k.polys.Divide(rest, g) {
					rest = quotient
					factor.Multiplicity++
				}
				if !yield(factor) {
					return
				}
			}
		}
		k.inseparableFactors(rest, yield)
	}
}

// isPlainlyIrreducible asks a field that has a test ahead of the gcd.
func (k factorizer[E]) isPlainlyIrreducible(f []E) bool {
	field, hasTest := k.factoringField.(interface{ hasIrreducibleImage(f []E) bool })
	return hasTest && field.hasIrreducibleImage(f)
}

// inseparableFactors yields those of f(x) = h(x^p). For an irreducible g, g(x^p) is the p-th
// power of an irreducible polynomial if all its coefficients are p-th powers, and else is irreducible.
func (k factorizer[E]) inseparableFactors(f []E, yield func(Factor[E]) bool) {
	if len(f) < 2 {
		return
	}
	p := int(k.ring.Characteristic().Int64())
	var h []E
	for i := 0; i < len(f); i += p {
		h = append(h, f[i])
	}
	for g := range k.factors(h) {
		root, stretched := make([]E, len(g.Poly)), make([]E, (len(g.Poly)-1)*p+1)
		isPower := true
		for i, c := range g.Poly {
			stretched[i*p] = c
			if isPower {
				root[i], isPower = k.pthRoot(c)
			}
		}
		factor := Factor[E]{stretched, g.Multiplicity}
		if isPower {
			factor = Factor[E]{root, g.Multiplicity * p}
		}
		if !yield(factor) {
			return
		}
	}
}

// yieldEach yields the image of each polynomial.
func yieldEach[D, E any](polys iter.Seq[[]D], image func([]D) []E) iter.Seq[[]E] {
	return func(yield func([]E) bool) {
		for f := range polys {
			if !yield(image(f)) {
				return
			}
		}
	}
}
