package pbw

import (
	"slices"

	"pbwkit/pbw/internal/linear"
)

// How a grading passes from one algebra to another.

// over passes g to another algebra. The degrees pass if the variables that the two share keep
// their weights, and so do the multidegrees if both algebras have their own. Other
// multidegrees pass if the second algebra has no new variable. It must be graded by them.
func (g Grading) over(s *Algebra) Grading {
	if g.r == s {
		return g
	}
	moved := Grading{r: s, generators: g.generators, origins: g.origins}
	if g.r == nil || s == nil || g.degrees == nil && g.multidegrees == nil {
		return moved
	}
	places := make([]int, len(s.variables))
	for v, name := range s.variables {
		places[v] = slices.Index(g.r.variables, name)
	}
	moved.degrees = g.degrees.Over(func(weights []int64) ([]int64, bool) {
		return s.weights, sameWeights([][]int64{weights}, [][]int64{s.weights}, places) && s.isGraded()
	})
	if !g.originsLieIn(s) {
		return moved
	}
	if s.axes() != nil && g.hasOwnAxes() {
		if sameWeights(g.r.axes(), s.axes(), places) {
			moved.multidegrees = g.multidegrees.WithVariables(s.axes())
		}
		return moved
	}
	moved.multidegrees = g.multidegrees.Over(func(weights []int64) ([]int64, bool) {
		if slices.Contains(places, -1) {
			return nil, false
		}
		weights = linear.Pick(weights, places)
		return weights, s.admits(weights)
	})
	return moved
}

// hasOwnAxes reports whether the multidegrees of the variables are those of the algebra.
func (g Grading) hasOwnAxes() bool {
	return g.multidegrees != nil && slices.EqualFunc(g.multidegrees.Variables(), g.r.axes(), slices.Equal)
}

// sameWeights compares two gradings on the variables that they share: v of the second is places[v] of the first.
func sameWeights(first, second [][]int64, places []int) bool {
	return slices.EqualFunc(first, second, func(from, to []int64) bool {
		for v, place := range places {
			if place >= 0 && from[place] != to[v] {
				return false
			}
		}
		return true
	})
}
