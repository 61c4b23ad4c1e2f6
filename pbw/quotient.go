package pbw

import (
	"context"
	"slices"

	"pbwkit/pbw/internal/fault"
	"pbwkit/pbw/internal/linear"
)

// Quotient returns r modulo the two-sided ideal that a column generates.
func (r *Algebra) Quotient(ctx context.Context, ideal Matrix) (q *Algebra, err error) {
	defer fault.Catch(&err)
	r.own(ideal)
	ideal.checkColumn()
	q = &Algebra{core: r.core, ambient: r.ambient}
	q.global = q
	q.bases = linear.NewIdeal(ctx, r.ambient.ring().Matrix(1, slices.Concat(r.Ideal().rows, ideal.rows)))
	if q.bases != nil {
		q.ideal = new(r.ambient.wrap(q.bases.Matrix))
	}
	if !r.IsLocal() {
		return q, nil
	}
	if !r.maximal.contains(ctx, ideal.Numerators()) {
		refuse("the ideal holds a unit, so the quotient is zero and no local ring")
	}
	return q.at(q.entered(ctx, 1, r.maximal.rows)), nil
}
