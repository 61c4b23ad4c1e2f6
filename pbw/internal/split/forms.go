package split

import (
	"context"

	"pbwkit/pbw/internal/engine"
	"pbwkit/pbw/internal/growth"
	"pbwkit/pbw/internal/linear"
	"pbwkit/pbw/internal/mono"
)

// cokernel is a module with its leading terms. A large one that is presented on a basis has as many relations as
// products x·e, and reducing by all of them costs far more than reading one off.
type cokernel struct {
	linear.Matrix
	corners []growth.Corner
	leads   mono.Ideals // of all the corners
	basis   []engine.Vec
	leading map[engine.TermKey]int // the element of the basis with each leading term
}

func newCokernel(ctx context.Context, a linear.Matrix) *cokernel {
	c := &cokernel{Matrix: a, basis: a.WorkingBasis(ctx), corners: growth.Corners(ctx, a)}
	c.leading = map[engine.TermKey]int{}
	c.leads = growth.Ideals(c.corners, a.Cols, func(engine.Poly) bool { return true })
	for i, corner := range c.corners {
		c.leading[engine.KeyOf(corner.Col, corner.Exps)] = i
	}
	return c
}

// forms returns the normal forms of rows in the working order.
func (c *cokernel) forms(ctx context.Context, rows []engine.Vec) []engine.Vec {
	forms := make([]engine.Vec, len(rows))
	var hard []int
	for i, row := range rows {
		forms[i] = c.reducedOnce(row)
		if !c.isStandard(forms[i]) {
			hard = append(hard, i)
		}
	}
	if len(hard) == 0 {
		return forms
	}
	for k, form := range c.WorkingRemainders(ctx, linear.Pick(rows, hard)) {
		forms[hard[k]] = form
	}
	return forms
}

// reducedOnce returns a row with the same class: for a leading term, the rest of its relation.
func (c *cokernel) reducedOnce(row engine.Vec) engine.Vec {
	if len(row) != 1 || row[0].Len() != 1 {
		return row
	}
	i, leads := c.leading[engine.KeyOf(row[0].Col, row[0].Exps(0))]
	if !leads {
		return row
	}
	e := c.Ring.Engine
	inverse, isUnit := e.Inv(c.corners[i].Coef)
	if !isUnit {
		return row
	}
	factor := e.Neg(e.Scale(inverse, e.Coefficient(row[0].Poly, 0)))
	var rest engine.Vec
	for _, entry := range c.basis[i] {
		p := e.Scale(factor, entry.Poly)
		if entry.Col == row[0].Col {
			p = e.Sum([]engine.Poly{row[0].Poly, p})
		}
		rest = append(rest, engine.Single(entry.Col, p)...)
	}
	return rest
}

func (c *cokernel) isStandard(row engine.Vec) bool {
	for _, entry := range row {
		for k := range entry.Len() {
			if mono.InIdeal(c.leads[entry.Col], entry.Exps(k)) {
				return false
			}
		}
	}
	return true
}
