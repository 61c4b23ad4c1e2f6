// Package grading is the arithmetic of gradings of a free module by ZZ^r.
//
// The term m·e has the weight of the monomial m plus that of the generator e,
// and a row is homogeneous if all its terms have one weight. That is a condition
// on each coordinate alone, so a grading is stored as r gradings by ZZ.
//
// A direct sum stays graded when one summand is shifted. So the generators fall
// into blocks: the differences within a block are fixed, and a block may move as a
// whole to make a row homogeneous. That row then ties the blocks that it meets.
//
// An anchored block never moves, and a block that is tied to it takes its anchor. The anchor
// is a label for the origin from which the weights count, so no row may tie two different ones.
package grading

import (
	"slices"

	"pbwkit/pbw/internal/engine"
)

// MaxWeight bounds the weight of a generator in absolute value. The weight of a
// monomial fits 62 bits, so no sum in this package overflows.
const MaxWeight = 1 << 60

// Axis is one coordinate of a grading.
type Axis struct {
	Variables, Generators []int64
}

// Grading is immutable. The nil Grading stands for none, and every operation on it gives nil.
type Grading struct {
	axes    []Axis
	blocks  []int // for each generator, the first generator of its block
	anchors []int // for each generator; nil if none has one
	// broken marks weights that some relation does not respect. They grade nothing,
	// but are kept, since dropping a spare relation may make them a grading again.
	broken bool
}

// Loose puts every generator in weight 0 and in a block of its own, for a grading by ZZ.
func Loose(variables []int64, generators int) *Grading {
	return LooseIn([][]int64{variables}, generators)
}

// LooseIn is [Loose] for a grading by ZZ^r, given the weights of the variables in each coordinate.
func LooseIn(axes [][]int64, generators int) *Grading {
	blocks := make([]int, generators)
	for i := range blocks {
		blocks[i] = i
	}
	g := &Grading{blocks: blocks}
	zeros := make([]int64, generators)
	for _, variables := range axes {
		g.axes = append(g.axes, Axis{variables, zeros})
	}
	return g
}

// Rigid puts all the generators in one block. It returns nil if a weight is out of range.
func Rigid(axes []Axis, generators int) *Grading {
	return inRange(&Grading{axes: axes, blocks: make([]int, generators)})
}

func inRange(g *Grading) *Grading {
	for _, axis := range g.axes {
		if slices.ContainsFunc(axis.Generators, isOutOfRange) {
			return nil
		}
	}
	return g
}

func isOutOfRange(weight int64) bool { return weight < -MaxWeight || weight > MaxWeight }

// Holds reports whether g is a grading: not nil, and respected by the rows that it was fitted to.
func (g *Grading) Holds() bool { return g != nil && !g.broken }

// Axes returns the coordinates, which the caller must not change.
func (g *Grading) Axes() []Axis { return g.axes }

// Variables returns the weights of the variables in each coordinate.
func (g *Grading) Variables() [][]int64 {
	axes := make([][]int64, len(g.axes))
	for a, axis := range g.axes {
		axes[a] = axis.Variables
	}
	return axes
}

// with returns a grading of the same variables, on generators with these blocks, anchors and weights.
func (g *Grading) with(blocks, anchors []int, weight func(axis, generator int) int64) *Grading {
	result := &Grading{blocks: blocks, anchors: anchors, broken: g.broken}
	for a, axis := range g.axes {
		generators := make([]int64, len(blocks))
		for i := range generators {
			generators[i] = weight(a, i)
		}
		result.axes = append(result.axes, Axis{axis.Variables, generators})
	}
	return inRange(result)
}

// firstAlike returns for each label the first position at which it occurs.
func firstAlike(labels []int) []int {
	first := map[int]int{}
	positions := make([]int, len(labels))
	for i, label := range labels {
		if _, seen := first[label]; !seen {
			first[label] = i
		}
		positions[i] = first[label]
	}
	return positions
}

// Select returns the grading of the generators at some positions.
func (g *Grading) Select(positions []int) *Grading {
	if g == nil {
		return nil
	}
	labels := make([]int, len(positions))
	for i, position := range positions {
		labels[i] = g.blocks[position]
	}
	weight := func(a, i int) int64 { return g.axes[a].Generators[positions[i]] }
	return g.with(firstAlike(labels), g.anchorsAt(positions), weight)
}

// Rows returns the grading of the free module with a generator for each row, once g
// is fitted to them. A zero row has any weight: it gets 0, and a block of its own.
func (g *Grading) Rows(rows []engine.Vec) *Grading {
	if !g.Holds() {
		return nil
	}
	fitted := g.Fit(rows)
	if !fitted.Holds() {
		return nil
	}
	labels := make([]int, len(rows))
	result := &Grading{}
	for _, axis := range g.axes {
		result.axes = append(result.axes, Axis{axis.Variables, make([]int64, len(rows))})
	}
	scale := NewScale(g.Variables())
	for i, row := range rows {
		if len(row) == 0 {
			labels[i] = len(g.blocks) + i
			continue
		}
		labels[i] = fitted.blocks[row[0].Col]
		for a, weight := range scale.Monomial(row[0].Exps(0)) {
			result.axes[a].Generators[i] = weight + fitted.axes[a].Generators[row[0].Col]
		}
	}
	result.blocks = firstAlike(labels)
	result.anchors = fitted.anchorsAt(labels)
	return inRange(result)
}

// Dual returns the grading of the dual basis.
func (g *Grading) Dual() *Grading {
	if !g.Holds() {
		return nil
	}
	return g.with(g.blocks, g.anchors, func(a, i int) int64 { return -g.axes[a].Generators[i] })
}

// gradesAlgebraAs reports whether g and h have the same lattice and the same weights of the variables.
func (g *Grading) gradesAlgebraAs(h *Grading) bool {
	return slices.EqualFunc(g.axes, h.axes, func(a, b Axis) bool { return slices.Equal(a.Variables, b.Variables) })
}

// Tensor returns the grading of the products of generators, those of h running fastest. It has no anchors.
func (g *Grading) Tensor(h *Grading) *Grading {
	if !g.Holds() || !h.Holds() || !g.gradesAlgebraAs(h) {
		return nil
	}
	inner := len(h.blocks)
	blocks := make([]int, len(g.blocks)*inner)
	for i := range blocks {
		blocks[i] = g.blocks[i/inner]*inner + h.blocks[i%inner]
	}
	return g.with(blocks, nil, func(a, i int) int64 {
		return g.axes[a].Generators[i/inner] + h.axes[a].Generators[i%inner]
	})
}

// Sum returns the grading of a direct sum of at least one summand. Their blocks stay apart, without anchors.
func Sum(summands []*Grading) *Grading {
	if slices.Contains(summands, nil) {
		return nil
	}
	sum := &Grading{}
	for _, axis := range summands[0].axes {
		sum.axes = append(sum.axes, Axis{Variables: axis.Variables})
	}
	for _, g := range summands {
		if !g.gradesAlgebraAs(sum) {
			return nil
		}
		start := len(sum.blocks)
		for _, block := range g.blocks {
			sum.blocks = append(sum.blocks, start+block)
		}
		for a, axis := range g.axes {
			sum.axes[a].Generators = append(sum.axes[a].Generators, axis.Generators...)
		}
		sum.broken = sum.broken || g.broken
	}
	return sum
}

// Over returns the same weights of the generators over another algebra. The function
// turns one coordinate of the weights of the variables into that over the other, or fails.
func (g *Grading) Over(translate func(variables []int64) ([]int64, bool)) *Grading {
	if g == nil {
		return nil
	}
	moved := &Grading{blocks: g.blocks, anchors: g.anchors, broken: g.broken}
	for _, axis := range g.axes {
		variables, ok := translate(axis.Variables)
		if !ok {
			return nil
		}
		moved.axes = append(moved.axes, Axis{variables, axis.Generators})
	}
	return moved
}

// WithVariables returns the same weights of the generators, for other variables with as many coordinates.
func (g *Grading) WithVariables(axes [][]int64) *Grading {
	moved := &Grading{blocks: g.blocks, anchors: g.anchors, broken: g.broken}
	for a, axis := range g.axes {
		moved.axes = append(moved.axes, Axis{axes[a], axis.Generators})
	}
	return moved
}
