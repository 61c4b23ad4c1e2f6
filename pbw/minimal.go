package pbw

import (
	"context"
	"errors"
	"slices"

	"pbwkit/pbw/internal/engine"
	"pbwkit/pbw/internal/fault"
	"pbwkit/pbw/internal/krylov"
	"pbwkit/pbw/internal/mono"
)

const (
	// likelyDegree is how far a minimal polynomial is sought before one asks whether there is any.
	likelyDegree = 32
	// maxSoughtDegree ends a search of which nothing shows that it would end.
	maxSoughtDegree = 1 << 10
)

var errTranscendental = errors.New("there is no minimal polynomial: the powers are independent modulo the ideal")

// MinimalPolynomial returns the monic generator of the polynomials g for which g(p) lies in the left ideal
// that a column spans. The coefficients K are a field, and commute with p. The result lies in K[s], the
// same algebra at every call; its variable is s_ if a parameter is named s.
//
// It is an error if only zero is such a g. That is decided in a commutative ring, and is never so
// in finite dimension. Otherwise the search may end, at degree 1024, with [ErrLimit].
func MinimalPolynomial(ctx context.Context, p Poly, ideal Matrix) (g Poly, err error) {
	defer fault.Catch(&err)
	r := ideal.r
	ideal.checkColumn()
	r.ownPolys(p)
	if r.IsLocal() || !r.coefficients.IsField() {
		refuse("a minimal polynomial needs a field of coefficients, and a ring that is not local")
	}
	for k, t := range r.parameters() {
		if !r.commute(ctx, p, r.poly(t)) {
			refuse("a minimal polynomial needs an element that commutes with %s", r.coefficients.Parameters()[k])
		}
	}
	ideal.checkReducesPowers(ctx, p)
	powers := krylov.New(ideal.numerators(), r.Scalars().ring(), p.num)
	exists := false
	for degree, asked := 1, false; ; degree = nextDegree(degree, exists) {
		if minimal := powers.Minimal(ctx, degree); minimal != nil {
			return r.Scalars().univariate(ctx).fromCoefficients(minimal), nil
		}
		if !asked && degree >= likelyDegree {
			asked = true
			exists = ideal.provesAlgebraic(ctx, p)
		}
		if !exists && degree >= maxSoughtDegree {
			return g, fault.Limit("there is no minimal polynomial up to degree %d, and none was ruled out", degree)
		}
	}
}

// nextDegree stops at the last degree that is sought, unless the polynomial is known to exist.
func nextDegree(degree int, exists bool) int {
	if exists {
		return krylov.NextDegree(degree)
	}
	return min(krylov.NextDegree(degree), maxSoughtDegree)
}

// checkReducesPowers refuses a p whose powers all lead with standard monomials. Each then has a term
// that the lower ones lack. In a quotient the ideal includes that of the ring.
func (a Matrix) checkReducesPowers(ctx context.Context, p Poly) {
	if p.IsConstant() {
		return
	}
	order := a.r.ring().WorkingOrder()
	lead := func(row engine.Vec) []int32 {
		entry, term := row.Lead(order)
		return entry.Exps(term)
	}
	high := slices.Clone(lead(engine.Single(0, p.num)))
	for v := range high {
		high[v] = min(high[v], 1) * mono.MaxDegree
	}
	dividesAPower := func(row engine.Vec) bool { return mono.Divides(lead(row), high) }
	if !slices.ContainsFunc(a.numerators().WorkingBasis(ctx), dividesAPower) {
		fault.Raise(errTranscendental)
	}
}

// provesAlgebraic reports whether p is known to have a minimal polynomial, and refuses if it is known to have none.
// In a commutative ring that polynomial generates what is free of the variables in the ideal with s - p.
func (a Matrix) provesAlgebraic(ctx context.Context, p Poly) bool {
	r := a.r
	if must(a.CokernelVectorDim(ctx)) != nil {
		return true
	}
	if !r.IsCommutative() {
		return false
	}
	s := r.unusedName()
	larger := must(New(ctx, Definition{Coefficients: r.coefficients, Variables: append(r.Variables(), s)}))
	moved := func(rows []engine.Vec) Matrix { return must(larger.Import(ctx, r.ambient.matrix(1, rows))) }
	graph := must(must(larger.Var(s)).Matrix().Sub(moved(p.Matrix().rows)))
	if must(Eliminate(ctx, moved(a.numerators().WorkingBasis(ctx)).stack(graph), r.variables...)).IsZero() {
		fault.Raise(errTranscendental)
	}
	return true
}

// unusedName returns s, with as many _ as make it new.
func (c *core) unusedName() string {
	name := "s"
	for c.elements().HasName(name) {
		name += "_"
	}
	return name
}

// univariate returns the polynomial ring in one variable over an algebra that has none.
func (r *Algebra) univariate(ctx context.Context) *Algebra {
	if r.line.Load() == nil {
		d := Definition{Coefficients: r.coefficients, Variables: []string{r.unusedName()}}
		r.line.CompareAndSwap(nil, must(New(ctx, d)))
	}
	return r.line.Load()
}

// fromCoefficients takes those of a polynomial in the only variable, the constant term first.
func (r *Algebra) fromCoefficients(coefficients []engine.Poly) Poly {
	terms := make([]engine.Poly, len(coefficients))
	for exponent, c := range coefficients {
		terms[exponent] = r.engine.Term(c, []int32{int32(exponent)})
	}
	return Poly{r: r, num: r.engine.Sum(terms)}
}
