// Package growth measures cokernels: dimension, multiplicity and Hilbert series.
// Each is that of the terms outside the leading terms of the relations.
package growth

import (
	"context"
	"math/big"
	"slices"

	"pbwkit/pbw/internal/engine"
	"pbwkit/pbw/internal/linear"
	"pbwkit/pbw/internal/mono"
)

// Corner is the leading term of a basis element.
type Corner struct {
	Col  int
	Exps []int32
	Coef engine.Poly
}

// Corners returns the leading terms of the span of a, in the working order.
func Corners(ctx context.Context, a linear.Matrix) []Corner {
	return CornersOf(a.Ring, a.WorkingBasis(ctx), a.Ring.WorkingOrder())
}

// CornersOf returns the leading terms of a basis in any order.
func CornersOf(r *linear.Ring, basis []engine.Vec, order *mono.ModuleOrder) (corners []Corner) {
	for _, row := range basis {
		entry, term := row.Lead(order)
		corners = append(corners, Corner{entry.Col, entry.Exps(term), r.Engine.Coefficient(entry.Poly, term)})
	}
	return corners
}

// Ideals returns the monomials of the corners whose coefficients count.
func Ideals(corners []Corner, cols int, counts func(coef engine.Poly) bool) mono.Ideals {
	ideals := make(mono.Ideals, cols)
	for _, c := range corners {
		if counts(c.Coef) {
			ideals[c.Col] = append(ideals[c.Col], c.Exps)
		}
	}
	return ideals
}

// Torsion returns the c·t that reduce although the standard term t does not, each with the position of its t.
// Their reductions are the relations among the standard terms.
func Torsion(r *linear.Ring, corners []Corner, terms []engine.Vec) (multiples []engine.Vec, origins []int) {
	byColumn := map[int][]Corner{}
	for _, c := range corners {
		if !r.IsUnit(c.Coef) {
			byColumn[c.Col] = append(byColumn[c.Col], c)
		}
	}
	for i, term := range terms {
		for _, c := range byColumn[term[0].Col] {
			if mono.Divides(c.Exps, term[0].Exps(0)) {
				multiples = append(multiples, engine.Single(c.Col, r.Engine.Term(c.Coef, term[0].Exps(0))))
				origins = append(origins, i)
			}
		}
	}
	return multiples, origins
}

func always(engine.Poly) bool { return true }

// Leads returns the leading monomials of the span of a, in the working order.
func Leads(ctx context.Context, a linear.Matrix) mono.Ideals {
	return Ideals(Corners(ctx, a), a.Cols, always)
}

// VectorDim returns the dimension of the cokernel over a field, or nil if that is infinite.
func VectorDim(ctx context.Context, a linear.Matrix) *big.Int {
	return Leads(ctx, a).Count(ctx, a.Ring.Vars())
}

// TotalMultiplicity returns the multiplicity of the cokernel over a field, for the
// filtration by total degree. No relation of the algebra may raise that degree.
func TotalMultiplicity(ctx context.Context, a linear.Matrix) *big.Int {
	r := a.Ring
	order := &mono.ModuleOrder{Monomials: r.Working.Under(mono.Ones(r.Vars()))}
	basis := r.Basis(ctx, order, a.Cols, a.WorkingBasis(ctx))
	_, multiplicity := Ideals(CornersOf(r, basis, order), a.Cols, always).Growth(ctx, r.Vars())
	return multiplicity
}

// Dim returns the Gelfand-Kirillov dimension of the cokernel, or -1 if it is zero. Over
// coefficients that are no field it is the Krull dimension of the associated graded module.
func Dim(ctx context.Context, a linear.Matrix) int {
	r := a.Ring
	if r.Coefficients.IsField() {
		// Any order will do, since on a finite basis it agrees with one that compares by positive weights.
		basis := a.AnyBasis(ctx)
		dim, _ := Ideals(CornersOf(r, basis.Rows, basis.Order), a.Cols, always).Growth(ctx, r.Vars())
		return dim
	}
	corners := Corners(ctx, a)
	dim, _ := Ideals(corners, a.Cols, always).Growth(ctx, r.Vars())
	// The generic fibre spreads over the line of primes; a special one may be larger.
	if dim >= 0 && r.Coefficients.Characteristic().Sign() == 0 {
		dim++
	}
	for _, factor := range coprimeFactors(r, corners) {
		survives := func(coef engine.Poly) bool { return coprime(r, coef, factor) }
		special, _ := Ideals(corners, a.Cols, survives).Growth(ctx, r.Vars())
		dim = max(dim, special)
	}
	return dim
}

func coprime(r *linear.Ring, a, b engine.Poly) bool {
	gcd, _, _ := r.Engine.GCD(a, b)
	return r.IsUnit(gcd)
}

// coprimeFactors stands in for the primes of the leading coefficients without
// factoring: each prime of a factor divides the same coefficients.
func coprimeFactors(r *linear.Ring, corners []Corner) (factors []engine.Poly) {
	var waiting []engine.Poly
	for _, corner := range corners {
		waiting = append(waiting, corner.Coef)
	}
	for len(waiting) > 0 {
		next := waiting[len(waiting)-1]
		waiting = waiting[:len(waiting)-1]
		if r.IsUnit(next) {
			continue
		}
		at := slices.IndexFunc(factors, func(f engine.Poly) bool { return !coprime(r, f, next) })
		if at < 0 {
			factors = append(factors, next)
			continue
		}
		gcd, left, right := r.Engine.GCD(factors[at], next)
		factors = slices.Delete(factors, at, at+1)
		waiting = append(waiting, gcd, left, right)
	}
	return factors
}
