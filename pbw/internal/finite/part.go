package finite

import (
	"context"

	"pbwkit/pbw/internal/engine"
	"pbwkit/pbw/internal/fault"
	"pbwkit/pbw/internal/growth"
	"pbwkit/pbw/internal/linear"
	"pbwkit/pbw/internal/standard"
)

// mostTerms bounds the basis of a weight space, which then takes about a gigabyte.
const mostTerms = 1 << 22

var errBasis = fault.Limit("a weight space has at most %d basis elements", mostTerms)

// WeightSpace writes out one weight of a graded cokernel: its standard terms, and the relations among
// them over the scalars. In each column the monomial must have the given weight, and nil stands for no monomial.
// The relations of a are homogeneous, so normal forms stay within these terms.
func WeightSpace(
	ctx context.Context, a linear.Matrix, scalars *linear.Ring, axes [][]int64, weights [][]int64,
) (basis, relations linear.Matrix, finite bool) {
	r, corners := a.Ring, growth.Corners(ctx, a)
	one := r.One()
	var terms []engine.Vec
	for col, ideal := range growth.Ideals(corners, a.Cols, r.IsUnit) {
		if weights[col] == nil {
			continue
		}
		monomials := standard.New(ctx, ideal, r.Vars(), axes)
		finite := monomials.AtMost(ctx, mostTerms-len(terms), errBasis, weights[col], func(exps []int32) {
			terms = append(terms, engine.Single(col, r.Engine.Term(one, append([]int32{}, exps...))))
		})
		if !finite {
			return basis, relations, false
		}
	}
	m := onTerms(ctx, a, scalars, corners, terms)
	return m.Basis, m.Relations, true
}
