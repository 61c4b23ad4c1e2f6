package pbw

import (
	"context"

	"pbwkit/pbw/internal/cover"
	"pbwkit/pbw/internal/split/weights"
)

// finestAxes returns the finest grading by a lattice that a admits, and one
// more axis that tells the summands of its cokernel apart, since each may be shifted on its own.
func (a Matrix) finestAxes(ctx context.Context) (axes []cover.Axis) {
	vars := len(a.r.variables)
	var ties weights.Ties
	ties.AddNodes(a.cols)
	ties.Tie(ties.AddNodes(len(a.rows)), 0, a.rows)
	ideal := a.r.ring().IdealRows(1)
	idealColumn := ties.AddNodes(1)
	ties.Tie(ties.AddNodes(len(ideal)), idealColumn, ideal)
	finest := weights.Finest(vars, func(g *weights.Variables) {
		g.Respect(ctx, a.r.relations)
		ties.Coarsen(ctx, g)
	})
	placement, _ := ties.Place(ctx, finest)
	for k, modulus := range finest.Moduli {
		if modulus != 0 {
			continue
		}
		axis := cover.Axis{Variables: finest.Axis(k)}
		for _, weight := range placement.Weights[:a.cols] {
			axis.Generators = append(axis.Generators, weight[k])
		}
		axes = append(axes, axis)
	}
	summands := converted[int64](placement.Roots[:a.cols])
	return append(axes, cover.Axis{Variables: make([]int64, vars), Generators: summands})
}
