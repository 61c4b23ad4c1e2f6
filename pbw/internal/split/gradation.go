package split

import (
	"context"
	"slices"

	"pbwkit/pbw/internal/engine"
	"pbwkit/pbw/internal/fault"
	"pbwkit/pbw/internal/split/weights"
)

// A summand of a module may be shifted on its own. So the first two coordinates of a weight name the summands of P
// and of V, each by its first generator, and the others are relative to those generators. Then come the declared
// gradings, the finest one, and those that are inner. Only the finest splits anything: the others are functions of it.
const (
	resolvedRoot = iota
	coefficientRoot
	firstDeclared
)

// gradation holds the weights of everything in a problem.
type gradation struct {
	variables weights.Variables
	// The generators of P and of V, and those of each term of a resolution that is given by its maps.
	resolved, coefficients []weights.Weight
	terms                  [][]weights.Weight
	// The positions at which the finest grading and the inner ones begin.
	firstFinest, firstInner int
	// selected lists the coordinates on which the weights that matter are known beforehand.
	selected []int
}

// ties are the conditions that the two arguments put on a grading. The first nodes of each are its generators.
type ties struct {
	resolved, coefficients weights.Ties
	firstOfTerm            []int
}

// ties takes bases of the relations, which are homogeneous under more gradings than other generators are.
func (p Problem) ties(ctx context.Context) *ties {
	t := &ties{coefficients: weights.Ties{Reversed: p.Coefficients.Reversed}}
	t.resolved.AddNodes(p.Resolved.Cols)
	addRows(&t.resolved, 0, p.Resolved.WorkingBasis(ctx))
	below := 0
	for _, d := range p.Maps {
		below = addRows(&t.resolved, below, d.Rows)
		t.firstOfTerm = append(t.firstOfTerm, below)
	}
	addRows(&t.resolved, t.resolved.AddNodes(1), p.Resolved.Ring.IdealRows(1))

	v := p.Coefficients.Relations
	t.coefficients.AddNodes(v.Cols)
	addRows(&t.coefficients, 0, v.WorkingBasis(ctx))
	for x, action := range p.Coefficients.Actions {
		// The generator e times x has the weight of x·e.
		first := addRows(&t.coefficients, 0, v.Ring.Scalar(v.Cols, v.Ring.Variable(x)).Rows)
		t.coefficients.Tie(first, 0, action)
	}
	return t
}

func addRows(t *weights.Ties, firstCol int, rows []engine.Vec) (firstRow int) {
	firstRow = t.AddNodes(len(rows))
	t.Tie(firstRow, firstCol, rows)
	return firstRow
}

func (t *ties) finest(ctx context.Context, p Problem) weights.Variables {
	return weights.Finest(p.Resolved.Ring.Vars(), func(g *weights.Variables) {
		g.Respect(ctx, p.Relations)
		t.coefficients.Coarsen(ctx, g)
		t.resolved.Coarsen(ctx, g)
	})
}

func (t *ties) place(ctx context.Context, p Problem, finest weights.Variables, inner [][]int64) gradation {
	vars := len(finest.Weights)
	roots := slices.Repeat([][]int64{make([]int64, vars)}, firstDeclared)
	declared := weights.FromAxes(vars, slices.Concat(roots, p.Declared))
	g := gradation{
		variables:   weights.Product(declared, finest, weights.FromAxes(vars, inner)),
		firstFinest: declared.Rank(),
		firstInner:  declared.Rank() + finest.Rank(),
	}
	for a := range p.Fixed {
		g.selected = append(g.selected, firstDeclared+a)
	}
	for a := range inner {
		g.selected = append(g.selected, g.firstInner+a)
	}
	nodes := g.placed(ctx, &t.resolved, resolvedRoot)
	g.resolved = nodes[:p.Resolved.Cols]
	for k, first := range t.firstOfTerm {
		g.terms = append(g.terms, nodes[first:first+len(p.Maps[k].Rows)])
	}
	g.coefficients = g.placed(ctx, &t.coefficients, coefficientRoot)[:p.Coefficients.Relations.Cols]
	return g
}

func (g gradation) placed(ctx context.Context, t *weights.Ties, root int) []weights.Weight {
	placement, defect := t.Place(ctx, g.variables)
	if defect != nil {
		fault.Raise(errUngraded)
	}
	for node, w := range placement.Weights {
		w[root] = int64(placement.Roots[node])
	}
	return placement.Weights
}

// selection sets z to the selected coordinates of w, and returns it.
func (g gradation) selection(z, w weights.Weight) weights.Weight {
	for i, a := range g.selected {
		z[i] = w[a]
	}
	return z
}

// roots returns the first generators of the summands of P and of V in which a chain lies.
func roots(chain weights.Weight) (resolved, coefficient int) {
	return int(max(chain[resolvedRoot], -chain[resolvedRoot])), int(chain[coefficientRoot])
}
