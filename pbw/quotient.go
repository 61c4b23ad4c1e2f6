package pbw

import (
	"context"
	"slices"

	"pbwkit/pbw/internal/fault"
	"pbwkit/pbw/internal/linear"
)

// Quotient returns r modulo the two-sided ideal that a column generates. It keeps
// the [Algebra.Multidegrees] if that ideal is homogeneous.
func (r *Algebra) Quotient(ctx context.Context, ideal Matrix) (q *Algebra, err error) {
	defer fault.Catch(&err)
	r.own(ideal)
	ideal.checkColumn()
	generators := r.ambient.ring().Matrix(1, slices.Concat(r.Ideal().rows, ideal.rows))
	q = r.ambient.dividedBy(linear.NewIdeal(ctx, generators))
	if !r.IsLocal() {
		return q, nil
	}
	if !r.maximal.contains(ctx, ideal.Numerators()) {
		refuse("the ideal holds a unit, so the quotient is zero and no local ring")
	}
	return q.at(q.entered(ctx, 1, r.maximal.rows)), nil
}

// dividedBy returns the quotient of a PBW algebra by an ideal, or by nil for zero.
func (r *Algebra) dividedBy(ideal *linear.Ideal) *Algebra {
	q := &Algebra{core: r.core, ambient: r, bases: ideal}
	q.global = q
	if ideal != nil {
		q.ideal = new(r.wrap(ideal.Matrix))
	}
	if r.axes() != nil && q.hasHomogeneousIdeal(r.axes()) {
		q.setAxes(r.axes())
	}
	return q
}
