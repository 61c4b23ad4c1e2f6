package weights

import (
	"context"
	"slices"

	"pbwkit/pbw/internal/engine"
	"pbwkit/pbw/internal/fault"
	"pbwkit/pbw/internal/grading"
	"pbwkit/pbw/internal/work"
)

// Ties holds the conditions under which matrices are homogeneous. It is a graph with a node for each row and
// column, in which an entry says that its row lies above its column by the weight of each of its monomials.
type Ties struct {
	// Reversed says that the entries list the variables backwards.
	Reversed bool
	ties     []tie
	incident [][]int32 // for each node, its ties
}

type tie struct {
	row, col int32
	entry    engine.Poly
}

// AddNodes returns the first of so many new nodes.
func (t *Ties) AddNodes(count int) (first int) {
	first = len(t.incident)
	t.incident = append(t.incident, make([][]int32, count)...)
	return first
}

// Tie makes consecutive nodes the rows of a matrix, and others its columns.
func (t *Ties) Tie(firstRow, firstCol int, rows []engine.Vec) {
	for i, row := range rows {
		for _, entry := range row {
			link := tie{int32(firstRow + i), int32(firstCol + entry.Col), entry.Poly}
			t.incident[link.row] = append(t.incident[link.row], int32(len(t.ties)))
			t.incident[link.col] = append(t.incident[link.col], int32(len(t.ties)))
			t.ties = append(t.ties, link)
		}
	}
}

// Placement gives each node a weight, relative to the first node of its connected component.
type Placement struct {
	Weights []Weight
	Roots   []int
}

// Place returns the weights of the nodes under a grading of the variables. If there are none, it
// returns in their place a defect: a weight that would have to be zero, and is not.
func (t *Ties) Place(ctx context.Context, g Variables) (p Placement, defect Weight) {
	if t.Reversed {
		g = g.Reversed()
	}
	p = Placement{make([]Weight, len(t.incident)), make([]int, len(t.incident))}
	for root := range t.incident {
		if p.Weights[root] == nil {
			t.spread(ctx, g, p, root)
		}
	}
	defect = g.Zero()
	for _, link := range t.ties {
		for k := range link.entry.Len() {
			defect.SetSum(p.Weights[link.col], -1, p.Weights[link.row])
			if !g.IsZero(g.AddMonomial(defect, 1, link.entry.Exps(k))) {
				return Placement{}, defect
			}
		}
	}
	return p, nil
}

// spread places a component along a spanning tree.
func (t *Ties) spread(ctx context.Context, g Variables, p Placement, root int) {
	p.Weights[root] = g.Zero()
	for waiting := []int32{int32(root)}; len(waiting) > 0; waiting = waiting[1:] {
		work.Check(ctx)
		node := waiting[0]
		p.Roots[node] = root
		for _, number := range t.incident[node] {
			link := t.ties[number]
			other, direction := link.row, int64(1)
			if other == node {
				other, direction = link.col, -1
			}
			if p.Weights[other] != nil {
				continue
			}
			p.Weights[other] = g.AddMonomial(slices.Clone(p.Weights[node]), direction, link.entry.Exps(0))
			checkRange(p.Weights[other])
			waiting = append(waiting, other)
		}
	}
}

func checkRange(w Weight) {
	if slices.ContainsFunc(w, func(x int64) bool { return max(x, -x) > grading.MaxWeight }) {
		fault.Raise(fault.Limit("the weight of a generator is at most 2^60 in absolute value"))
	}
}

// Coarsen passes from a grading to the finest one below it that admits a placement.
func (t *Ties) Coarsen(ctx context.Context, g *Variables) {
	for g.Rank() > 0 {
		_, defect := t.Place(ctx, *g)
		if defect == nil {
			return
		}
		g.Kill(defect)
	}
}

// Respect passes to the finest grading below g under which the relations of a PBW algebra are homogeneous.
func (g *Variables) Respect(ctx context.Context, relations []engine.Relation) {
	for _, r := range relations {
		work.Check(ctx)
		for k := range r.Tail.Len() {
			defect := g.AddMonomial(g.Weights[r.Later].Plus(1, g.Weights[r.Earlier]), -1, r.Tail.Exps(k))
			if !g.IsZero(defect) {
				g.Kill(defect)
			}
		}
	}
}
