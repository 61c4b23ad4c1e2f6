package engine

import (
	"context"
	"math/rand/v2"
	"slices"

	"pbwkit/pbw/internal/arith"
	"pbwkit/pbw/internal/arith/sparse"
	"pbwkit/pbw/internal/determinant"
	"pbwkit/pbw/internal/fault"
)

// maxDenseEntries bounds a matrix that is written out, zeros and all.
const maxDenseEntries = 1 << 24

// Dense writes out the images of the entries of a matrix. That of 0 is the zero value.
func Dense[E any](rows []Vec, cols int, image func(Poly) E) [][]E {
	if len(rows)*cols > maxDenseEntries {
		fault.Raise(fault.Limit("a determinant or a rank is taken of at most %d entries", maxDenseEntries))
	}
	a := make([][]E, len(rows))
	for i, row := range rows {
		a[i] = make([]E, cols)
		for _, entry := range row {
			a[i][entry.Col] = image(entry.Poly)
		}
	}
	return a
}

func (e *engine[E]) Determinant(ctx context.Context, rows []Vec) Poly {
	variables := Support(Entries(rows)...)
	if len(variables) == 0 {
		a := Dense(rows, len(rows), constant[E])
		if !arith.IsDomain(e.Ring) {
			return e.constant(determinant.Berkowitz(ctx, scalars[E]{e.Ring}, a))
		}
		_, det := determinant.Bareiss(ctx, scalars[E]{e.Ring}, a)
		return e.constant(det)
	}
	polys, a := e.overPolynomials(rows, len(rows), variables)
	det, done := determinant.Expand(ctx, polys, a, determinant.ExpansionBudget(len(a), len(variables)))
	if !done {
		_, det = determinant.Bareiss(ctx, polys, a)
	}
	return e.fromTerms(polys.Terms(det), variables)
}

func (e *engine[E]) overPolynomials(rows []Vec, cols int, variables []int) (polynomials[E], [][]sparse.Poly[E]) {
	polys := polynomials[E]{sparse.New(e.Ring, len(variables))}
	return polys, Dense(rows, cols, func(p Poly) sparse.Poly[E] { return polys.FromTerms(e.terms(p, variables)) })
}

// Rank first tries a point: a minor that is not zero there is not zero. So a full rank there is the rank.
func (e *engine[E]) Rank(ctx context.Context, rows []Vec, cols int) int {
	const highestEvaluated = 1 << 10 // past this exponent a value may be far longer than its term
	entries := Entries(rows)
	variables := Support(entries...)
	isHigh := func(p Poly) bool { return len(variables) > 0 && slices.Max(p.exps) > highestEvaluated }
	if !slices.ContainsFunc(entries, isHigh) {
		rank, _ := determinant.Bareiss(ctx, scalars[E]{e.Ring}, Dense(rows, cols, e.randomEvaluation()))
		if len(variables) == 0 || rank == min(len(rows), cols) {
			return rank
		}
	}
	polys, a := e.overPolynomials(rows, cols, variables)
	rank, _ := determinant.Bareiss(ctx, polys, a)
	return rank
}

func (e *engine[E]) randomEvaluation() func(Poly) E {
	const valueBound = 1 << 12
	random := rand.New(rand.NewPCG(1, 2))
	point := make([]E, e.Vars)
	for v := range point {
		point[v] = e.Ring.FromInt(arith.NewInt(random.Int64N(valueBound)))
	}
	return func(p Poly) (value E) {
		for k, term := range values[E](p) {
			for v, exponent := range p.Exps(k) {
				if exponent > 0 {
					term = e.Ring.Mul(term, arith.Pow(e.Ring, point[v], int64(exponent)))
				}
			}
			value = e.Ring.Add(value, term)
		}
		return value
	}
}

// scalars is a coefficient ring as package determinant knows it.
type scalars[E any] struct{ arith.Ring[E] }

func (scalars[E]) Size(E) int { return 1 }

func (r scalars[E]) Dot(a, b []E) (sum E) {
	for i := range a {
		sum = r.Add(sum, r.Mul(a[i], b[i]))
	}
	return sum
}

func (r scalars[E]) DivisionBy(b E) func(E) E {
	if inverse, isUnit := r.Inv(b); isUnit {
		return func(a E) E { return r.Mul(a, inverse) }
	}
	return func(a E) E {
		quotient, _ := r.QuoRem(a, b)
		return quotient
	}
}

// polynomials is the same for commutative polynomials over a domain.
type polynomials[E any] struct{ *sparse.Ring[E] }

func (polynomials[E]) IsZero(a sparse.Poly[E]) bool { return a.Len() == 0 }
func (polynomials[E]) Size(a sparse.Poly[E]) int    { return a.Len() }

func (r polynomials[E]) Dot(a, b []sparse.Poly[E]) (sum sparse.Poly[E]) {
	for i := range a {
		sum = r.Add(sum, r.Mul(a[i], b[i]))
	}
	return sum
}

func (r polynomials[E]) DivisionBy(b sparse.Poly[E]) func(sparse.Poly[E]) sparse.Poly[E] {
	return func(a sparse.Poly[E]) sparse.Poly[E] {
		quotient, _ := r.Divide(a, b)
		return quotient
	}
}
