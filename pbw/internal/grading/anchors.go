package grading

import "slices"

// Unanchored is the anchor of a generator whose block may move.
const Unanchored = -1

// Anchor returns that of a generator.
func (g *Grading) Anchor(generator int) int {
	if g.anchors == nil {
		return Unanchored
	}
	return g.anchors[generator]
}

// Anchored returns g with other anchors, which are equal within each block. It adds to each weight its
// generator's shift, where that is not nil.
func (g *Grading) Anchored(anchors []int, shifts [][]int64) *Grading {
	if g == nil {
		return nil
	}
	return g.with(g.blocks, anchors, func(a, i int) int64 {
		if shifts == nil || shifts[i] == nil {
			return g.axes[a].Generators[i]
		}
		return g.axes[a].Generators[i] + max(-2*MaxWeight-1, min(shifts[i][a], 2*MaxWeight+1))
	})
}

// Shifted adds to each weight its generator's shift, where that is not nil.
func (g *Grading) Shifted(shifts [][]int64) *Grading {
	if g == nil {
		return nil
	}
	return g.Anchored(g.anchors, shifts)
}

// anchorsAt returns those of some generators. A position past the last has none.
func (g *Grading) anchorsAt(positions []int) []int {
	if g.anchors == nil {
		return nil
	}
	anchors := slices.Repeat([]int{Unanchored}, len(positions))
	for i, position := range positions {
		if position < len(g.anchors) {
			anchors[i] = g.anchors[position]
		}
	}
	return anchors
}

// holdAnchored ties together the generators that have the same anchor, since none of them moves.
func (t ties) holdAnchored(anchors []int) {
	for i, first := range firstAlike(anchors) {
		if anchors[i] != Unanchored {
			t.tie(first, i, 0)
		}
	}
}

// anchoredShifts moves each tree that holds an anchored generator so that this one stays in its place, and
// returns the anchor of each generator's tree. It fails if a tree has two.
func anchoredShifts(anchors, roots []int, shifts []int64) (spread []int, ok bool) {
	if anchors == nil {
		return nil, true
	}
	spread = slices.Repeat([]int{Unanchored}, len(anchors))
	excess := make([]int64, len(anchors))
	for i, anchor := range anchors {
		if anchor == Unanchored {
			continue
		}
		if other := spread[roots[i]]; other != Unanchored && other != anchor {
			return nil, false
		}
		spread[roots[i]] = anchor
		excess[roots[i]] = shifts[i]
	}
	for i, root := range roots {
		spread[i] = spread[root]
		shifts[i] -= excess[root]
	}
	return spread, true
}
