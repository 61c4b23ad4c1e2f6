package pbw

import (
	"context"

	"pbwkit/pbw/internal/engine"
	"pbwkit/pbw/internal/linear"
	"pbwkit/pbw/internal/local"
)

// The public types check their arguments, and hand the work to the packages below.
// Those see a matrix over a local ring as its numerators, over the global ring.

// ring returns the global ring as package linear knows it.
func (r *Algebra) ring() *linear.Ring {
	global := r.global
	if known := global.linear.Load(); known != nil {
		return known
	}
	ring := &linear.Ring{
		Engine:       r.engine,
		Coefficients: r.domain(),
		Order:        r.monomials,
		Working:      r.working,
		SameOrder:    r.sameOrder,
		Weights:      r.weights,
		Graded:       global.isGraded(),
		Ideal:        global.bases,
	}
	if !r.ActsOnCoefficients() {
		ring.Drops = r.drops
	}
	global.linear.Store(ring)
	return ring
}

// point returns a local ring as package local knows it.
func (r *Algebra) point() local.Ring { return local.Ring{Maximal: r.maximal.numerators()} }

// computable returns the verbs of r, whether it is local or not.
func (r *Algebra) computable() linear.Computable {
	if r.IsLocal() {
		return r.point()
	}
	return linear.Global{}
}

func (a Matrix) numerators() linear.Matrix {
	return linear.Matrix{Ring: a.r.ring(), Cols: a.cols, Rows: a.rows, Span: a.span}
}

func (a Matrix) fractions() local.Fractions {
	return local.Fractions{Matrix: a.numerators(), Den: a.den}
}

// wrap returns a result without a denominator as a matrix over r.
func (r *Algebra) wrap(a linear.Matrix) Matrix { return r.wrapOver(a, engine.Poly{}) }

func (r *Algebra) wrapOver(a linear.Matrix, den engine.Poly) Matrix {
	return Matrix{r: r, cols: a.Cols, rows: a.Rows, den: den, span: a.Span}
}

func (r *Algebra) wrapFractions(a local.Fractions) Matrix { return r.wrapOver(a.Matrix, a.Den) }

// alike returns the numerators of the matrices over one denominator.
func (r *Algebra) alike(matrices ...Matrix) (numerators []linear.Matrix, den engine.Poly) {
	fractions := make([]local.Fractions, len(matrices))
	for i, a := range matrices {
		fractions[i] = a.fractions()
	}
	return local.Alike(context.Background(), fractions)
}

// reduced brings every entry to its normal form modulo the ideal.
func (r *Algebra) reduced(ctx context.Context, rows []engine.Vec) []engine.Vec {
	return r.ring().Reduced(ctx, rows)
}

// denominatorProduct returns d·e, where a zero polynomial stands for 1.
func (r *Algebra) denominatorProduct(d, e engine.Poly) engine.Poly {
	return local.DenominatorProduct(context.Background(), r.ring(), d, e)
}

// cancelled returns num/den in lowest terms.
func (r *Algebra) cancelled(ctx context.Context, num, den engine.Poly) Poly {
	if den.Len() == 0 || num.Len() == 0 {
		return Poly{r: r, num: num}
	}
	return r.wrapFractions(r.point().LowestTerms(ctx, Poly{r, num, den}.Matrix().fractions())).At(0, 0)
}
