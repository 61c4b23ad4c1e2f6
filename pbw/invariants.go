package pbw

import (
	"context"
	"math/big"
	"slices"

	"pbwkit/pbw/internal/fault"
	"pbwkit/pbw/internal/finite"
	"pbwkit/pbw/internal/growth"
	"pbwkit/pbw/internal/linear"
	"pbwkit/pbw/internal/mono"
	"pbwkit/pbw/internal/smith"
)

// CokernelDim returns the Gelfand-Kirillov dimension of the cokernel, or -1 if
// it is zero. Over coefficients that are no field it is the Krull dimension, of
// the associated graded module if the algebra is not commutative.
func (a Matrix) CokernelDim(ctx context.Context) (dim int, err error) {
	defer fault.Catch(&err)
	a.r.check()
	if a.r.IsLocal() {
		return a.r.point().Dim(ctx, a.numerators()), nil
	}
	return growth.Dim(ctx, a.numerators()), nil
}

func (r *Algebra) checkField(invariant string) {
	r.check()
	if r.IsLocal() {
		refuse("a module over a local ring has no %s; ask for its length", invariant)
	}
	if !r.coefficients.IsField() {
		refuse("a module over %s has no %s, since that is no field; ask for its invariants as an abelian group",
			r.coefficients, invariant)
	}
}

// globalPresentation presents the cokernel over the global ring. A local one must have finite length for that.
func (a Matrix) globalPresentation(ctx context.Context) (relations linear.Matrix, exists bool) {
	if a.r.IsLocal() {
		return a.r.point().FinitePart(ctx, a.numerators())
	}
	return a.numerators(), true
}

// CokernelVectorDim returns the dimension of the cokernel over the field of
// coefficients, or nil if that is infinite.
func (a Matrix) CokernelVectorDim(ctx context.Context) (vdim *big.Int, err error) {
	defer fault.Catch(&err)
	a.r.check()
	if !a.r.coefficients.IsField() {
		a.r.checkField("vector-space dimension")
	}
	if a.r.IsLocal() {
		return a.r.point().VectorDim(ctx, a.numerators()), nil
	}
	return growth.VectorDim(ctx, a.numerators()), nil
}

// CokernelDegree returns the multiplicity of the cokernel for the filtration by
// total degree, whatever the order. That filtration must not be raised by the
// relations of the algebra, unless the cokernel is finite-dimensional.
func (a Matrix) CokernelDegree(ctx context.Context) (degree *big.Int, err error) {
	defer fault.Catch(&err)
	r := a.r
	r.checkField("multiplicity")
	total := mono.Ones(len(r.variables))
	dim, degree := growth.Leads(ctx, a.numerators()).Growth(ctx, len(r.variables))
	if dim <= 0 || slices.Equal(total, r.weights) {
		return degree, nil
	}
	if !r.filters(total) {
		refuse("a relation of the algebra has a term of degree above 2, so total degree does not filter it " +
			"and gives no multiplicity; the Hilbert series uses the weights")
	}
	return growth.TotalMultiplicity(ctx, a.numerators()), nil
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
	for degree, c := range growth.Leads(ctx, a.numerators()).Numerator(ctx, a.r.weights, columns) {
		s.Numerator[int(degree)] = c
	}
	return s, nil
}

// CokernelLength returns the length of the cokernel over a local ring, or nil if that is infinite.
func (a Matrix) CokernelLength(ctx context.Context) (length *big.Int, err error) {
	defer fault.Catch(&err)
	r := a.r
	r.check()
	if !r.IsLocal() {
		refuse("length is for modules over a local ring; ask for vdim or invariants, or localize")
	}
	return r.point().Length(ctx, a.numerators(), r.Scalars().ring()), nil
}

// CokernelInvariants describes the cokernel as an abelian group, which must be
// finitely generated: its invariant factors above 1, each dividing the next,
// and then a 0 for each free summand.
func (a Matrix) CokernelInvariants(ctx context.Context) (invariants []*big.Int, err error) {
	defer fault.Catch(&err)
	r := a.r
	r.check()
	k := r.coefficients
	if k.IsField() && (k.Characteristic().Sign() == 0 || len(k.Parameters()) > 0) {
		refuse("invariants are for abelian groups over ZZ, Zmod(n), ZZi or GF(p); over %s ask for vdim", k)
	}
	relations, exists := a.globalPresentation(ctx)
	if !exists {
		refuse("a module over a local ring has invariants only if its length is finite")
	}
	if r == r.Scalars() {
		return smith.Invariants(ctx, relations), nil
	}
	group := finite.New(ctx, relations, r.Scalars().ring())
	if group == nil {
		refuse("the module is not finitely generated as an abelian group: %w", ErrInfinite)
	}
	return smith.Invariants(ctx, group.Relations), nil
}
