package local

import (
	"context"
	"slices"

	"pbwkit/pbw/internal/engine"
	"pbwkit/pbw/internal/linear"
)

// Fractions is a matrix of numerators over one denominator. Here and below, a zero denominator stands for 1.
type Fractions struct {
	linear.Matrix
	Den engine.Poly
}

// Product returns a·b.
func (a Fractions) Product(ctx context.Context, b Fractions) Fractions {
	return Fractions{a.Times(ctx, b.Matrix), DenominatorProduct(ctx, a.Ring, a.Den, b.Den)}
}

// DenominatorProduct returns d·e.
func DenominatorProduct(ctx context.Context, r *linear.Ring, d, e engine.Poly) engine.Poly {
	switch {
	case d.Len() == 0:
		return e
	case e.Len() == 0:
		return d
	}
	return r.NormalForm(ctx, r.Product(ctx, d, e))
}

// CommonDenominator returns the product of the distinct denominators, and for each what it lacks.
func CommonDenominator(
	ctx context.Context, r *linear.Ring, dens []engine.Poly,
) (common engine.Poly, factors []engine.Poly) {
	var distinct []engine.Poly
	for _, d := range dens {
		if d.Len() > 0 && !slices.ContainsFunc(distinct, func(e engine.Poly) bool { return r.Engine.Equal(d, e) }) {
			distinct = append(distinct, d)
			common = DenominatorProduct(ctx, r, common, d)
		}
	}
	for _, d := range dens {
		factor := r.One()
		for _, e := range distinct {
			if !r.Engine.Equal(d, e) {
				factor = DenominatorProduct(ctx, r, factor, e)
			}
		}
		factors = append(factors, factor)
	}
	return common, factors
}

// Scaled returns factor·rows, in normal form.
func Scaled(ctx context.Context, r *linear.Ring, factor engine.Poly, rows []engine.Vec) []engine.Vec {
	return r.Reduced(ctx, engine.Mapped(rows, func(p engine.Poly) engine.Poly { return r.Product(ctx, factor, p) }))
}

// Alike returns the numerators of the same matrices over one denominator.
func Alike(ctx context.Context, matrices []Fractions) (numerators []linear.Matrix, den engine.Poly) {
	numerators = make([]linear.Matrix, len(matrices))
	dens := make([]engine.Poly, len(matrices))
	for i, a := range matrices {
		numerators[i] = a.Matrix
		dens[i] = a.Den
	}
	if !slices.ContainsFunc(dens, func(d engine.Poly) bool { return d.Len() > 0 }) {
		return numerators, den
	}
	r := matrices[0].Ring
	den, factors := CommonDenominator(ctx, r, dens)
	for i, a := range matrices {
		numerators[i] = a.With(Scaled(ctx, r, factors[i], a.Rows))
	}
	return numerators, den
}

// LowestTerms takes as denominator the least unit in the ideal of all u for
// which u·a needs none. In a polynomial ring that is the reduced denominator.
func (l Ring) LowestTerms(ctx context.Context, a Fractions) Fractions {
	if a.Den.Len() == 0 {
		return a
	}
	r := a.Ring
	numerators := r.Matrix(1, engine.Column(engine.Entries(a.Rows)))
	den := r.Scalar(1, a.Den)
	candidates := engine.Entries(linear.Colon(ctx, linear.Global{}, den, numerators).LeftBasis(ctx).Rows)
	at := slices.Index(l.AreUnits(ctx, candidates), true)
	if at < 0 {
		return a
	}
	// The candidate lies in the colon ideal, so every row has a solution.
	quotients, _ := den.Solve(ctx, den.With(Scaled(ctx, r, candidates[at], numerators.Rows)), den.With(nil))
	lowest := Fractions{Matrix: a.With(engine.Refilled(a.Rows, quotients.Rows))}
	if !r.Engine.Equal(candidates[at], r.One()) {
		lowest.Den = candidates[at]
	}
	return lowest
}
