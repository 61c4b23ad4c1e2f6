package pbw

import (
	"context"
	"slices"

	"pbwkit/pbw/internal/fault"
)

// Lift returns the map F_(i+j) → F'_j of a chain map to another resolution F' over the same variables. It lifts a
// cocycle of degree i: one row, with [ExteriorResolution.Coordinates] in the core of F' for each generator of F_i.
// That it is a cocycle is not checked.
func (e *ExteriorResolution) Lift(
	ctx context.Context, target *ExteriorResolution, i, j int, cocycle Matrix,
) (lift Matrix, err error) {
	defer fault.Catch(&err)
	r := e.relations.r
	r.own(target.relations, cocycle)
	variables := e.exterior.Variables
	switch {
	case !slices.Equal(variables, target.exterior.Variables):
		refuse("a cocycle is lifted between exterior resolutions only if they have the same variables")
	case min(i, j) < 0 || max(i, j) > len(variables):
		refuse("the degrees of these resolutions lie between 0 and %d", len(variables))
	case len(cocycle.rows) != 1 || cocycle.cols != e.exterior.Rank(i)*target.exterior.Rank(0):
		refuse("a matrix of size %s is no cocycle of degree %d", cocycle.shape(), i)
	}
	return r.wrap(e.exterior.Lift(ctx, target.exterior, i, j, cocycle.rows[0])), nil
}
