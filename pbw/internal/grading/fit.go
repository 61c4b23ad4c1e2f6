package grading

import (
	"slices"

	"pbwkit/pbw/internal/engine"
	"pbwkit/pbw/internal/mono"
)

// Fit shifts the blocks so that every row is homogeneous. Among blocks that rows tie
// together the least shift is 0, in each coordinate, so rows that are homogeneous
// already move nothing. Anchored blocks stay, and the others move to them.
// If no shifts will do, the result does not hold.
func (g *Grading) Fit(matrices ...[]engine.Vec) *Grading {
	if g == nil {
		return nil
	}
	broken := &Grading{axes: g.axes, blocks: g.blocks, anchors: g.anchors, broken: true}
	switch g.inspect(matrices) {
	case mixedEntry:
		return broken
	case settled:
		return &Grading{axes: g.axes, blocks: g.blocks, anchors: g.anchors}
	}
	fitted := &Grading{blocks: g.blocks}
	for _, axis := range g.axes {
		t := newTies(g.blocks)
		t.holdAnchored(g.anchors)
		for _, rows := range matrices {
			if !t.tieRows(axis, rows) {
				return broken
			}
		}
		shifts, blocks := t.leastShifts()
		anchors, ok := anchoredShifts(g.anchors, blocks, shifts)
		if !ok {
			return broken
		}
		fitted.anchors = anchors
		for i, weight := range axis.Generators {
			shifts[i] += weight
		}
		fitted.axes = append(fitted.axes, Axis{axis.Variables, shifts})
		fitted.blocks = blocks
	}
	return inRange(fitted)
}

// verdict is what one pass over some rows tells.
type verdict int

const (
	settled    verdict = iota // each row is homogeneous, and lies within a block
	unsettled                 // each entry is homogeneous
	mixedEntry                // some entry is not
)

func (g *Grading) inspect(matrices [][]engine.Vec) verdict {
	found := settled
	scale := NewScale(g.Variables())
	wanted := make([]int64, len(g.axes))
	for _, rows := range matrices {
		for _, row := range rows {
			for k, entry := range row {
				weight, homogeneous := scale.Polynomial(entry.Poly)
				if !homogeneous {
					return mixedEntry
				}
				for a, axis := range g.axes {
					weight[a] += axis.Generators[entry.Col]
				}
				if k == 0 {
					copy(wanted, weight)
				} else if g.blocks[entry.Col] != g.blocks[row[0].Col] || !slices.Equal(weight, wanted) {
					found = unsettled
				}
			}
		}
	}
	return found
}

// ties is a forest on the generators, in which each is shifted by a known amount more than its parent.
type ties struct {
	parent []int
	rise   []int64
}

func newTies(blocks []int) ties {
	return ties{parent: append([]int(nil), blocks...), rise: make([]int64, len(blocks))}
}

// root returns that of a generator's tree, and by how much more than the root the
// generator is shifted. It halves the path as it goes.
func (t ties) root(generator int) (root int, rise int64) {
	for root = generator; t.parent[root] != root; root = t.parent[root] {
		parent := t.parent[root]
		t.rise[root] += t.rise[parent]
		t.parent[root] = t.parent[parent]
		rise += t.rise[root]
	}
	return root, rise
}

// tie asks that the second generator be shifted by rise more than the first, and
// reports whether that can be. The root of a tree is its first generator.
func (t ties) tie(first, second int, rise int64) bool {
	firstRoot, firstRise := t.root(first)
	secondRoot, secondRise := t.root(second)
	between := rise + firstRise - secondRise
	switch {
	case isOutOfRange(between) || isOutOfRange(firstRise) || isOutOfRange(secondRise):
		return false
	case firstRoot == secondRoot:
		return between == 0
	case firstRoot < secondRoot:
		t.parent[secondRoot] = firstRoot
		t.rise[secondRoot] = between
	default:
		t.parent[firstRoot] = secondRoot
		t.rise[firstRoot] = -between
	}
	return true
}

// tieRows ties the generators that each row meets, and reports whether all can be homogeneous. Each entry is.
func (t ties) tieRows(axis Axis, rows []engine.Vec) bool {
	for _, row := range rows {
		var wanted int64
		for k, entry := range row {
			weight := mono.Weigh(axis.Variables, entry.Exps(0)) + axis.Generators[entry.Col]
			if k == 0 {
				wanted = weight
			}
			if !t.tie(row[0].Col, entry.Col, wanted-weight) {
				return false
			}
		}
	}
	return true
}

// leastShifts returns for each generator the least shift that is not negative, and the root of its tree.
func (t ties) leastShifts() (shifts []int64, roots []int) {
	shifts = make([]int64, len(t.parent))
	roots = make([]int, len(t.parent))
	least := make([]int64, len(t.parent))
	for i := range shifts {
		roots[i], shifts[i] = t.root(i)
		least[roots[i]] = min(least[roots[i]], shifts[i])
	}
	for i, root := range roots {
		shifts[i] -= least[root]
	}
	return shifts, roots
}
