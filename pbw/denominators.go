package pbw

import (
	"context"
	"slices"

	"pbwkit/pbw/internal/engine"
)

// Denominators, which only a local ring has. A zero polynomial stands for 1.

func (r *Algebra) denominatorProduct(d, e engine.Poly) engine.Poly {
	switch {
	case d.Len() == 0:
		return e
	case e.Len() == 0:
		return d
	}
	return r.poly(r.times(context.Background(), d, e)).num
}

// commonDenominator returns the product of the distinct denominators, and for each what it lacks.
func (r *Algebra) commonDenominator(dens []engine.Poly) (common engine.Poly, factors []engine.Poly) {
	var distinct []engine.Poly
	for _, d := range dens {
		if d.Len() > 0 && !slices.ContainsFunc(distinct, func(e engine.Poly) bool { return r.engine.Equal(d, e) }) {
			distinct, common = append(distinct, d), r.denominatorProduct(common, d)
		}
	}
	for _, d := range dens {
		factor := r.one()
		for _, e := range distinct {
			if !r.engine.Equal(d, e) {
				factor = r.denominatorProduct(factor, e)
			}
		}
		factors = append(factors, factor)
	}
	return common, factors
}

func (r *Algebra) scaledRows(ctx context.Context, factor engine.Poly, rows []engine.Vec) []engine.Vec {
	return r.reduced(ctx, mapped(rows, func(p engine.Poly) engine.Poly { return r.times(ctx, factor, p) }))
}

// alike returns the same matrices over one denominator.
func (r *Algebra) alike(matrices ...Matrix) []Matrix {
	if !slices.ContainsFunc(matrices, func(a Matrix) bool { return a.den.Len() > 0 }) {
		return matrices
	}
	var dens []engine.Poly
	for _, a := range matrices {
		dens = append(dens, a.den)
	}
	den, factors := r.commonDenominator(dens)
	scaled := make([]Matrix, len(matrices))
	for i, a := range matrices {
		scaled[i] = r.matrix(a.cols, r.scaledRows(context.Background(), factors[i], a.rows))
		scaled[i].den = den
	}
	return scaled
}

// cancelled returns num/den in lowest terms.
func (r *Algebra) cancelled(ctx context.Context, num, den engine.Poly) Poly {
	if den.Len() == 0 || num.Len() == 0 {
		return Poly{r: r, num: num}
	}
	return Poly{r, num, den}.Matrix().withLowestTerms(ctx).At(0, 0)
}

// withLowestTerms takes as denominator the least unit in the ideal of all u
// for which u·a needs none. In a polynomial ring that is the reduced denominator.
func (a Matrix) withLowestTerms(ctx context.Context) Matrix {
	r := a.r
	if a.den.Len() == 0 {
		return a
	}
	global := r.global
	nums, den := global.matrix(1, column(entries(a.rows))), global.matrix(1, column([]engine.Poly{a.den}))
	candidates := entries(must(LeftBasis(ctx, must(Colon(ctx, den, nums)))).rows)
	at := slices.Index(r.areUnits(ctx, candidates), true)
	if at < 0 {
		return a
	}
	quotients := must(Solve(ctx, den, global.matrix(1, r.scaledRows(ctx, candidates[at], nums.rows)))).rows
	lowest := r.matrix(a.cols, mapped(a.rows, func(engine.Poly) (p engine.Poly) {
		p, quotients = quotients[0].At(0), quotients[1:]
		return p
	}))
	if !r.engine.Equal(candidates[at], r.one()) {
		lowest.den = candidates[at]
	}
	return lowest
}
