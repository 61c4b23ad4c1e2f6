package linear

import (
	"context"
	"slices"

	"pbwkit/pbw/internal/engine"
	"pbwkit/pbw/internal/grading"
	"pbwkit/pbw/internal/mono"
	"pbwkit/pbw/internal/split/weights"
	"pbwkit/pbw/internal/strategy"
)

// Under an order that does not compare by degree, the degree only says which pair comes next. One for which
// the input is homogeneous serves best, since no element then arises before its time. The basis is the same.

// regraded returns a problem under positive weights that make it and the algebra homogeneous, if it needs and has any.
func (r *Ring) regraded(ctx context.Context, p engine.Problem) engine.Problem {
	if p.Graded || r.Drops == nil || strategy.ComparesByDegree(p.Order, p.Weights) {
		return p
	}
	drops := r.Drops()
	conditions := newConditions(r.Vars())
	for _, drop := range drops {
		conditions.add(drop)
	}
	for _, row := range slices.Concat(p.Known, p.Rows) {
		for _, entry := range row {
			conditions.addTerms(entry.Poly)
		}
	}
	found := conditions.positiveSolution(ctx)
	if found == nil || slices.ContainsFunc(drops, func(drop []int32) bool { return mono.Weigh(found, drop) != 0 }) {
		return p
	}
	fitted := grading.Loose(found, p.Rank).Fit(p.Known, p.Rows)
	if !fitted.Holds() {
		return p
	}
	p.Weights = found
	p.Shifts = slices.Clone(fitted.Axes()[0].Generators)
	p.Working = p.Working.Under(found)
	p.Graded = true
	return p
}

// BalancingWeights returns positive weights under which each difference of exponents has weight zero, or nil.
func BalancingWeights(ctx context.Context, vars int, differences [][]int32) []int64 {
	conditions := newConditions(vars)
	for i := 0; i < len(differences) && conditions.solutions.Rank() > 0; i++ {
		conditions.add(differences[i])
	}
	return conditions.positiveSolution(ctx)
}

// conditions are differences of exponents that must have weight zero. Only independent ones are kept.
type conditions struct {
	solutions   weights.Variables
	differences [][]int32 // each with its negative
}

func newConditions(vars int) *conditions {
	axes := make([][]int64, vars)
	for v := range axes {
		axes[v] = make([]int64, vars)
		axes[v][v] = 1
	}
	return &conditions{solutions: weights.FromAxes(vars, axes)}
}

func (c *conditions) add(difference []int32) {
	defect := c.solutions.AddMonomial(c.solutions.Zero(), 1, difference)
	if c.solutions.IsZero(defect) {
		return
	}
	c.solutions.Kill(defect)
	negative := make([]int32, len(difference))
	for v, e := range difference {
		negative[v] = -e
	}
	c.differences = append(c.differences, difference, negative)
}

func (c *conditions) addTerms(p engine.Poly) {
	for k := 1; k < p.Len() && c.solutions.Rank() > 0; k++ {
		difference := slices.Clone(p.Exps(k))
		for v, e := range p.Exps(0) {
			difference[v] -= e
		}
		c.add(difference)
	}
}

func (c *conditions) positiveSolution(ctx context.Context) []int64 {
	if slices.ContainsFunc(c.solutions.Weights, c.solutions.IsZero) {
		return nil
	}
	return mono.FindWeights(ctx, c.differences, slices.Repeat([]bool{true}, len(c.solutions.Weights)), 0)
}
