package pbw

import (
	"context"
	"errors"
	"fmt"
	"slices"

	"pbwkit/pbw/internal/fault"
	"pbwkit/pbw/internal/grading"
)

// Weights that are fixed, and need not be integers. Such a weight is kept as the multidegree of its generator
// plus an origin, which the generator's anchor names. No two origins differ by integers, so no relation ties them.

// Weights returns those of the generators, if there are any. They are the multidegrees, where these are integers.
func (g Grading) Weights() (weights []Weight, graded bool) {
	if !g.multidegrees.Holds() {
		return nil, false
	}
	weights = make([]Weight, g.generators)
	err := fault.Try(func() {
		for i := range weights {
			weights[i] = g.weightOf(i)
		}
	})
	return weights, err == nil
}

func (g Grading) multidegreeOf(generator int) []int64 {
	axes := g.multidegrees.Axes()
	multidegree := make([]int64, len(axes))
	for a, axis := range axes {
		multidegree[a] = axis.Generators[generator]
	}
	return multidegree
}

func (g Grading) weightOf(generator int) Weight {
	weight := wholeWeight(g.multidegreeOf(generator))
	if anchor := g.multidegrees.Anchor(generator); anchor != grading.Unanchored {
		return weight.plus(g.origins[anchor])
	}
	return weight
}

// WithWeights returns g with other weights for the generators. The variables keep theirs, or get those of
// [Algebra.Multidegrees]. No later operation moves these weights: where it would have to, they are dropped.
func (g Grading) WithWeights(weights []Weight) (weighted Grading, err error) {
	defer fault.Catch(&err)
	g.r.check()
	if len(weights) != g.generators {
		refuse("the generators need %s, not %d", plural(g.generators, "weight", "weights"), len(weights))
	}
	variables := g.r.axes()
	switch {
	case len(g.r.variables) == 0 && len(weights) > 0:
		variables = make([][]int64, weights[0].Len())
	case len(g.r.variables) == 0:
		return g, nil
	case g.multidegrees != nil:
		variables = g.multidegrees.Variables()
	case variables == nil:
		return Grading{}, g.r.noMultidegrees()
	}
	if len(variables) == 0 {
		return Grading{}, errNoCoordinates
	}
	var origins originList
	anchors, shifts := make([]int, len(weights)), make([][]int64, len(weights))
	for i, w := range weights {
		checkCoordinates(w, len(variables))
		anchors[i], shifts[i] = origins.place(w)
	}
	g.multidegrees = grading.LooseIn(variables, g.generators).Anchored(anchors, shifts)
	g.origins = origins
	return g, nil
}

var errNoCoordinates = errors.New("a weight has at least one coordinate")

func checkCoordinates(w Weight, rank int) {
	if w.Len() != rank {
		fault.Raise(fmt.Errorf("a weight has %s here, and %.100s has %d",
			plural(rank, "coordinate", "coordinates"), w, w.Len()))
	}
}

// originList grows as weights are placed. It starts with 0.
type originList []Weight

// farFromOrigin bounds a shift. An integer beyond it becomes an origin itself.
const farFromOrigin = grading.MaxWeight / 4

// place writes a weight as an origin plus integers.
func (origins *originList) place(w Weight) (anchor int, shift []int64) {
	if len(*origins) == 0 {
		*origins = append(*origins, wholeWeight(make([]int64, w.Len())))
	}
	isFar := func(n int64) bool { return n < -farFromOrigin || n > farFromOrigin }
	for anchor, origin := range *origins {
		difference, err := w.Sub(origin)
		if shift, fits := difference.words(); err == nil && fits && !slices.ContainsFunc(shift, isFar) {
			return anchor, shift
		}
	}
	*origins = append(*origins, w)
	return len(*origins) - 1, nil
}

// reanchored gives each generator the origin that its label stands for. Generators with one label share it.
func reanchored[Label comparable](g Grading, labels []Label, originOf func(Label) (Weight, bool)) Grading {
	var origins originList
	anchors, shifts := make([]int, len(labels)), make([][]int64, len(labels))
	first := map[Label]int{}
	for i, label := range labels {
		if earlier, seen := first[label]; seen {
			anchors[i], shifts[i] = anchors[earlier], shifts[earlier]
			continue
		}
		first[label] = i
		anchors[i] = grading.Unanchored
		if origin, anchored := originOf(label); anchored {
			anchors[i], shifts[i] = origins.place(origin)
		}
	}
	g.multidegrees = g.multidegrees.Anchored(anchors, shifts)
	g.origins = origins
	return g
}

func (g Grading) origin(anchor int) (origin Weight, anchored bool) {
	if anchor == grading.Unanchored {
		return Weight{}, false
	}
	return g.origins[anchor], true
}

// originsLieIn reports whether each origin is integral or, in characteristic 0, has coefficients of s as coordinates.
func (g Grading) originsLieIn(s *Algebra) bool {
	if len(g.origins) == 0 || g.r.coefficients.Equal(s.coefficients) {
		return true
	}
	return !slices.ContainsFunc(g.origins, func(origin Weight) bool {
		_, err := origin.Coordinates(context.Background(), s)
		return !origin.isIntegral() && (err != nil || s.coefficients.Characteristic().Sign() != 0)
	})
}

// anchoredAsTensor adds the origins of the factors. A product is anchored if either factor is.
func (g Grading) anchoredAsTensor(left, right Grading) Grading {
	if g.multidegrees == nil || left.origins == nil && right.origins == nil {
		return g
	}
	labels := make([][2]int, g.generators)
	for i := range labels {
		labels[i][0] = left.multidegrees.Anchor(i / right.generators)
		labels[i][1] = right.multidegrees.Anchor(i % right.generators)
	}
	anchored := g.WithoutWeights()
	// Origins over unrelated coefficients have no sum, and then there are no weights.
	_ = fault.Try(func() {
		anchored = reanchored(g, labels, func(label [2]int) (Weight, bool) {
			first, hasFirst := left.origin(label[0])
			second, hasSecond := right.origin(label[1])
			switch {
			case hasFirst && hasSecond:
				return first.plus(second), true
			case hasFirst:
				return first, true
			}
			return second, hasSecond
		})
	})
	return anchored
}

// anchoredAsSum keeps the origins of the summands.
func (g Grading) anchoredAsSum(summands []Grading) Grading {
	if g.multidegrees == nil || !slices.ContainsFunc(summands, func(s Grading) bool { return s.origins != nil }) {
		return g
	}
	var labels [][2]int
	for k, summand := range summands {
		for i := range summand.generators {
			labels = append(labels, [2]int{k, summand.multidegrees.Anchor(i)})
		}
	}
	return reanchored(g, labels, func(label [2]int) (Weight, bool) { return summands[label[0]].origin(label[1]) })
}
