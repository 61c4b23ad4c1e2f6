package modular

import (
	"math/big"
	"slices"

	"pbwkit/pbw/internal/groebner"
	"pbwkit/pbw/internal/mono"
)

// The criterion costs far more than a replay, and a complete intersection can do without it.
//
// Hypothesis: I is spanned by r polynomials of degrees d_i in n >= r commuting variables, under an order that
//             compares degrees first. G lies in I, and leads as the basis of an image that loses no term.
// Check:      SeriesOfIntersection: the leading terms of G have the Hilbert numerator (1 - t^d_1)···(1 - t^d_r).
// Conclusion: G is the basis of I.
//
// For the zeros of the image then have codimension r and degree d_1···d_r, which is all that Bézout's theorem
// allows, and any further component would count too (Fulton, Intersection Theory, 12.3). So none lies at
// infinity, and the top forms are a regular sequence in the image. They are then one over the field as well,
// whose Macaulay matrices have at least the same ranks. So they span the top forms of I, the leading terms of
// I have that same numerator, and those of G are all of them. With weights, put x^w for x, which is a flat map.

// MayBeIntersection reports whether a problem meets the hypothesis.
func MayBeIntersection[E any](vars int, commutative bool, p groebner.Problem[E]) bool {
	return commutative && p.Rank == 1 && p.Tags == 0 && len(p.Known)+len(p.Rows) <= vars && vars > 0 &&
		slices.Equal(p.Order.Monomials[0], mono.WeightForm(0, p.Weights))
}

// IsIntersection reports whether the image is a complete intersection, so that the replay will need no criterion.
func (r *Replay[E]) IsIntersection() bool {
	t := r.trace
	return MayBeIntersection(t.space.Vars, t.space.IsCommutative(), t.problem) && t.hasSeriesOfIntersection()
}

func (t *trace[E]) hasSeriesOfIntersection() bool {
	table, p := t.space.Table, t.problem
	difference := mono.Numerator{0: big.NewInt(1)}
	for _, row := range slices.Concat(p.Known, p.Rows) {
		if row.Len() == 0 {
			continue
		}
		product := mono.Numerator{}
		product.AddShifted(difference, 0, 1)
		product.AddShifted(difference, mono.Weigh(p.Weights, table.Exps(row.Cols[0])), -1)
		difference = product
	}
	difference.AddShifted(groebner.LeadsOf(table, 1, t.run.Elements()).Numerator(t.space.Ctx, p.Weights, nil), 0, -1)
	return len(difference) == 0
}

// BasisOfIntersection is [Replay.Basis] by that argument, if it applies.
func (r *Replay[E]) BasisOfIntersection(door Door) (basis []Row[E], ok bool) {
	t := r.trace
	if !MayBeIntersection(t.space.Vars, t.space.IsCommutative(), t.problem) {
		return nil, false
	}
	return certify(door, claim[[]Row[E]]{
		premises:   []condition{{SeriesOfIntersection, t.hasSeriesOfIntersection}},
		guess:      func() ([]Row[E], bool) { return r.exact.Result().Rows, true },
		conditions: func([]Row[E]) []condition { return nil },
	})
}
