package finite

import (
	"context"

	"pbwkit/pbw/internal/engine"
	"pbwkit/pbw/internal/linear"
	"pbwkit/pbw/internal/work"
)

// ActionRelations returns the rows x·e - (row e of the action of x), over the PBW algebra.
//
// If the actions make a free module V over the scalars a module over r, these rows are a working basis
// of its relations. They lead with the x·e, so every element reduces to a constant row, and a constant
// row that vanishes in V is zero.
func ActionRelations(ctx context.Context, r *linear.Ring, actions []linear.Matrix) (rows []engine.Vec) {
	noVariable := r.Exponents()
	negated := func(c engine.Poly) engine.Poly { return r.Engine.Neg(r.Engine.Term(c, noVariable)) }
	for v, action := range actions {
		x := r.Variable(v)
		for e, image := range action.Rows {
			work.Check(ctx)
			row := make(engine.Vec, 0, len(image)+1)
			for _, entry := range image {
				if entry.Col != e {
					row = append(row, engine.Entry{Col: entry.Col, Poly: negated(entry.Poly)})
				}
			}
			lead := x
			if diagonal := image.At(e); diagonal.Len() > 0 {
				lead = r.Engine.Concat(x, negated(diagonal))
			}
			row = append(row, engine.Entry{Col: e, Poly: lead})
			engine.SortByColumn(row)
			rows = append(rows, row)
		}
	}
	return rows
}
