package pbw

import (
	"context"
	"fmt"
	"maps"
	"math/big"
	"slices"
	"strings"

	"pbwkit/pbw/internal/engine"
	"pbwkit/pbw/internal/fault"
	"pbwkit/pbw/internal/groebner"
	"pbwkit/pbw/internal/mono"
)

// The size of a cokernel is that of the monomials outside the leading terms of its relations.

// corner is the leading term of a basis element.
type corner struct {
	col  int
	exps []int32
	coef engine.Poly
}

// corners returns the leading terms under an order that compares first by the weights.
func (a Matrix) corners(ctx context.Context, weights []int64) []corner {
	r := a.r
	order, basis := r.workingOrder(), a.workingBasis(ctx)
	if !slices.Equal(weights, r.weights) {
		order.Monomials = r.working.Under(weights)
		basis = r.complete(ctx, order, a.cols, groebner.Basis, nil, basis)
	}
	return r.cornersOf(basis, order)
}

func (r *Algebra) cornersOf(basis []engine.Vec, order *mono.ModuleOrder) (corners []corner) {
	for _, row := range basis {
		entry, term := row.Lead(order)
		corners = append(corners, corner{entry.Col, entry.Exps(term), r.engine.Coefficient(entry.Poly, term)})
	}
	return corners
}

// byColumn returns the monomials of the corners whose coefficients count.
func byColumn(corners []corner, cols int, counts func(coef engine.Poly) bool) [][][]int32 {
	ideals := make([][][]int32, cols)
	for _, c := range corners {
		if counts(c.coef) {
			ideals[c.col] = append(ideals[c.col], c.exps)
		}
	}
	return ideals
}

func always(engine.Poly) bool { return true }

func numerator(ctx context.Context, ideals [][][]int32, weights []int64, shifts []int) mono.Numerator {
	sum := mono.Numerator{}
	for col, ideal := range ideals {
		var shift int64
		if shifts != nil {
			shift = int64(shifts[col])
		}
		sum.AddShifted(mono.Hilbert(ctx, ideal, weights), shift, 1)
	}
	return sum
}

// growth returns the dimension and multiplicity of the monomials outside the ideals.
func (c *core) growth(ctx context.Context, ideals [][][]int32) (dim int, multiplicity *big.Int) {
	series := numerator(ctx, ideals, ones(len(c.variables)), nil)
	if len(series) == 0 {
		return -1, new(big.Int)
	}
	codim, multiplicity := series.Vanishing()
	return len(c.variables) - codim, multiplicity
}

// CokernelDim returns the Gelfand-Kirillov dimension of the cokernel, or -1 if
// it is zero. Over coefficients that are no field it is the Krull dimension, of
// the associated graded module if the algebra is not commutative.
func (a Matrix) CokernelDim(ctx context.Context) (dim int, err error) {
	defer fault.Catch(&err)
	r := a.r
	if r.check(); r.IsLocal() {
		return a.localDim(ctx), nil
	}
	corners := a.corners(ctx, r.weights)
	dim, _ = r.growth(ctx, byColumn(corners, a.cols, always))
	if r.coefficients.IsField() {
		return dim, nil
	}
	// The generic fibre spreads over the line of primes; a special one may be larger.
	if dim >= 0 && r.coefficients.Characteristic().Sign() == 0 {
		dim++
	}
	for _, factor := range r.coprimeFactors(corners) {
		special, _ := r.growth(ctx, byColumn(corners, a.cols, func(c engine.Poly) bool { return r.coprime(c, factor) }))
		dim = max(dim, special)
	}
	return dim, nil
}

func (c *core) isUnit(p engine.Poly) bool {
	_, unit := c.engine.Inv(p)
	return unit
}

func (c *core) coprime(a, b engine.Poly) bool {
	gcd, _, _ := c.engine.GCD(a, b)
	return c.isUnit(gcd)
}

// coprimeFactors stands in for the primes of the leading coefficients without
// factoring: each prime of a factor divides the same coefficients.
func (c *core) coprimeFactors(corners []corner) (factors []engine.Poly) {
	var waiting []engine.Poly
	for _, corner := range corners {
		waiting = append(waiting, corner.coef)
	}
	for len(waiting) > 0 {
		next := waiting[len(waiting)-1]
		if waiting = waiting[:len(waiting)-1]; c.isUnit(next) {
			continue
		}
		at := slices.IndexFunc(factors, func(f engine.Poly) bool { return !c.coprime(f, next) })
		if at < 0 {
			factors = append(factors, next)
			continue
		}
		gcd, left, right := c.engine.GCD(factors[at], next)
		factors, waiting = slices.Delete(factors, at, at+1), append(waiting, gcd, left, right)
	}
	return factors
}

func (r *Algebra) checkField(invariant string) {
	if r.check(); r.IsLocal() {
		refuse("a module over a local ring has no %s; ask for its length", invariant)
	}
	if !r.coefficients.IsField() {
		refuse("a module over %s has no %s, since that is no field; ask for its invariants as an abelian group", r.coefficients, invariant)
	}
}

// CokernelVectorDim returns the dimension of the cokernel over the field of
// coefficients, or nil if that is infinite.
func (a Matrix) CokernelVectorDim(ctx context.Context) (vdim *big.Int, err error) {
	defer fault.Catch(&err)
	if a.r.check(); a.r.IsLocal() && a.r.coefficients.IsField() {
		var finite bool
		if a, finite = a.finitePart(ctx); !finite {
			return nil, nil
		}
	}
	a.r.checkField("vector-space dimension")
	if dim, count := a.r.growth(ctx, byColumn(a.corners(ctx, a.r.weights), a.cols, always)); dim <= 0 {
		return count, nil
	}
	return nil, nil
}

// CokernelDegree returns the multiplicity of the cokernel for the filtration by
// total degree, whatever the order. That filtration must not be raised by the
// relations of the algebra, unless the cokernel is finite-dimensional.
func (a Matrix) CokernelDegree(ctx context.Context) (degree *big.Int, err error) {
	defer fault.Catch(&err)
	r := a.r
	r.checkField("multiplicity")
	dim, degree := r.growth(ctx, byColumn(a.corners(ctx, r.weights), a.cols, always))
	if total := ones(len(r.variables)); dim > 0 && !slices.Equal(total, r.weights) {
		if !r.filters(total) {
			refuse("a relation of the algebra has a term of degree above 2, so total degree does not filter it and gives no multiplicity; the Hilbert series uses the weights")
		}
		_, degree = r.growth(ctx, byColumn(a.corners(ctx, total), a.cols, always))
	}
	return degree, nil
}

// Series is a Hilbert series: a Laurent polynomial in t over a product of factors 1 - t^w.
type Series struct {
	// Numerator holds the nonzero coefficients, by degree.
	Numerator map[int]*big.Int
	// Denominator holds the w of each factor: the weights of the variables.
	Denominator []int
}

// CokernelHilbert returns the Hilbert series of the cokernel when the columns have the
// given degrees, under which the rows must be homogeneous. With nil it returns that of the
// associated graded module, for the filtration by the weights with generators in degree 0.
func (a Matrix) CokernelHilbert(ctx context.Context, columns []int) (s Series, err error) {
	defer fault.Catch(&err)
	a.r.checkField("Hilbert series")
	if _, graded := a.RowDegrees(columns); columns != nil && !graded {
		refuse("the rows are not homogeneous under the degrees %v", columns)
	}
	s = Series{map[int]*big.Int{}, a.r.Weights()}
	for degree, c := range numerator(ctx, byColumn(a.corners(ctx, a.r.weights), a.cols, always), a.r.weights, columns) {
		s.Numerator[int(degree)] = c
	}
	return s, nil
}

// String writes the series as a quotient in t, such as (1 - t^2)/(1 - t)^3.
func (s Series) String() string {
	power := func(base string, n int) string {
		if n == 1 {
			return base
		}
		return fmt.Sprintf("%s^%d", base, n)
	}
	var terms, factors []string
	for _, degree := range slices.Sorted(maps.Keys(s.Numerator)) {
		term := s.Numerator[degree].String()
		if degree != 0 && s.Numerator[degree].BitLen() == 1 {
			term = strings.TrimSuffix(term, "1") + power("t", degree)
		} else if degree != 0 {
			term += "*" + power("t", degree)
		}
		terms = append(terms, term)
	}
	counts := map[int]int{}
	for _, w := range s.Denominator {
		counts[w]++
	}
	for _, w := range slices.Sorted(maps.Keys(counts)) {
		factors = append(factors, power("(1 - "+power("t", w)+")", counts[w]))
	}
	top := strings.ReplaceAll(strings.Join(terms, " + "), "+ -", "- ")
	switch {
	case len(terms) == 0:
		return "0"
	case len(factors) == 0:
		return top
	case len(factors) == 1:
		return enclosed(top) + "/" + factors[0]
	}
	return enclosed(top) + "/(" + strings.Join(factors, "*") + ")"
}
