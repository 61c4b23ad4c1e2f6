package arith

import (
	"context"
	"errors"
	"fmt"

	"pbwkit/pbw/internal/arith/dense"
	"pbwkit/pbw/internal/arith/scalar"
	"pbwkit/pbw/internal/fault"
)

// ErrUndecided marks a polynomial that was neither split nor proved irreducible.
var ErrUndecided = errors.New("irreducibility cannot be decided")

// ProperFactor returns a monic factor of f, of positive and lower degree, or nil
// if f is proved irreducible. The ring is a field, and f is dense with its
// constant term first. Over rational functions the error may be ErrUndecided.
func ProperFactor[E any](ctx context.Context, r Ring[E], f []E) (factor []E, err error) {
	defer fault.Catch(&err)
	polys := dense.New(r).Until(ctx)
	polys.Poll()
	switch f = polys.Trim(f); {
	case !r.IsField():
		return nil, fmt.Errorf("polynomials are factored over a field, and %v is not one", r)
	case len(f) < 2:
		return nil, errors.New("a constant is neither irreducible nor has a proper factor")
	case len(f) == 2:
		return nil, nil
	}
	f = polys.Monic(f)
	switch k := any(r).(type) {
	case Rationals:
		return any(rationalFactor(ctx, any(f).([]Rat))).([]E), nil
	case *Functions:
		return any(k.properFactor(ctx, any(f).([]Fraction))).([]E), nil
	case *Extension:
		if !k.isFinite() {
			return any(k.numberFieldFactor(ctx, any(f).([]Algebraic))).([]E), nil
		}
		return newFiniteField(ctx, r, k.degree()).properFactor(f), nil
	}
	return newFiniteField(ctx, r, 1).properFactor(f), nil
}

func rationalFactor(ctx context.Context, f []Rat) []Rat {
	whole, _ := clearDenominators(f)
	if factor := integerFactor(ctx, whole); factor != nil {
		return rationalPolys.Monic(scalar.Map(factor, Whole))
	}
	return nil
}

// properFactor is ProperFactor over the field of fractions of the scalars.
// The factor is monic over GF(p), and has a positive leading coefficient over ZZ.
func (r *polynomials) properFactor(ctx context.Context, f []Int) []Int {
	if r.p.IsZero() {
		return integerFactor(ctx, f)
	}
	return newFiniteField(ctx, r.scalars, 1).properFactor(f)
}
