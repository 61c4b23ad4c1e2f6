package pbw

import (
	"cmp"
	"errors"
	"fmt"
	"slices"

	"pbwkit/pbw/internal/fault"
	"pbwkit/pbw/internal/grading"
)

// Grading says where the generators of a module lie. It has two parts, and either may be missing:
//
//   - the degrees, for the grading by the positive [Algebra.Weights];
//   - the multidegrees, for a grading by ZZ^r with weights of any sign, which has
//     nothing to do with the order. U(sl2) has no degrees, and is graded by its roots.
//     Those of the generators need not be integers: see [Grading.Weights].
//
// An operation keeps each part that its arguments respect and drops the others, so none
// fails. The zero Grading has neither. A grading that meets a matrix over another algebra,
// such as the opposite or the scalars, passes to it by the names of the variables.
type Grading struct {
	r                     *Algebra
	generators            int
	degrees, multidegrees *grading.Grading
	origins               []Weight // from which the multidegrees count, by their anchors
}

// FreeGrading returns that of a free module: its generators have degree 0, if r is graded by its
// weights, and multidegree 0, if r has [Algebra.Multidegrees]. [Grading.Fit] may shift each on its own.
func (r *Algebra) FreeGrading(rank int) Grading {
	if r == nil || r.core == nil || rank < 0 || rank > maxRank {
		return Grading{}
	}
	g := Grading{r: r, generators: rank}
	if r.isGraded() {
		g.degrees = grading.Loose(r.weights, rank)
	}
	if r.axes() != nil {
		g.multidegrees = grading.LooseIn(r.axes(), rank)
	}
	return g
}

// Degrees returns those of the generators, if there are any.
func (g Grading) Degrees() (degrees []int, graded bool) {
	if !g.degrees.Holds() {
		return nil, false
	}
	return converted[int](g.degrees.Axes()[0].Generators), true
}

// Multidegrees returns the weight in ZZ^r of each generator, if there are any and all are integers.
func (g Grading) Multidegrees() (weights [][]int, graded bool) {
	if !g.multidegrees.Holds() {
		return nil, false
	}
	weights = make([][]int, g.generators)
	for i := range weights {
		if origin, anchored := g.origin(g.multidegrees.Anchor(i)); anchored && !origin.isZero() {
			return nil, false
		}
	}
	for _, axis := range g.multidegrees.Axes() {
		for i, weight := range axis.Generators {
			weights[i] = append(weights[i], int(weight))
		}
	}
	return weights, true
}

// WithDegrees returns g with other degrees, whose differences are then fixed.
func (g Grading) WithDegrees(degrees []int) (Grading, error) {
	switch {
	case g.r == nil:
		return Grading{}, errNoAlgebra
	case len(degrees) != g.generators:
		return Grading{}, fmt.Errorf("the generators need %s, not %d",
			plural(g.generators, "degree", "degrees"), len(degrees))
	case !g.r.isGraded():
		return Grading{}, fmt.Errorf("the ring is not graded: %s is not homogeneous", g.r.obstacle(g.r.weights))
	}
	axis := grading.Axis{Variables: g.r.weights, Generators: converted[int64](degrees)}
	g.degrees = grading.Rigid([]grading.Axis{axis}, g.generators)
	if g.degrees == nil {
		return Grading{}, errWeightOutOfRange
	}
	return g, nil
}

var errWeightOutOfRange = fmt.Errorf("%w: the weight of a generator is at most 2^60 in absolute value", ErrLimit)

// WithMultidegrees returns g with a weight in ZZ^r for each variable and each generator.
// It fails, naming the relation, unless the algebra is homogeneous for those of the variables.
func (g Grading) WithMultidegrees(variables, generators [][]int) (graded Grading, err error) {
	defer fault.Catch(&err)
	switch {
	case g.r == nil:
		return Grading{}, errNoAlgebra
	case len(variables) != len(g.r.variables) || len(generators) != g.generators:
		return Grading{}, fmt.Errorf("the variables and the generators need %d and %d weights, not %d and %d",
			len(g.r.variables), g.generators, len(variables), len(generators))
	}
	axes, err := axesOf(variables, generators)
	if err != nil {
		return Grading{}, err
	}
	g.origins = nil
	g.multidegrees = grading.Rigid(axes, g.generators)
	if g.multidegrees == nil {
		return Grading{}, errWeightOutOfRange
	}
	if err := g.r.checkAxes(g.multidegrees.Variables()); err != nil {
		return Grading{}, err
	}
	return g, nil
}

// axesOf sorts weights by coordinate.
func axesOf(variables, generators [][]int) ([]grading.Axis, error) {
	all := slices.Concat(variables, generators)
	if len(all) == 0 {
		return nil, nil
	}
	if slices.ContainsFunc(all, func(weight []int) bool { return len(weight) != len(all[0]) }) {
		return nil, errors.New("the weights must all have the same number of coordinates")
	}
	axes := make([]grading.Axis, len(all[0]))
	for a := range axes {
		coordinates := make([]int64, len(all))
		for i, weight := range all {
			coordinates[i] = int64(weight[a])
		}
		axes[a].Variables = coordinates[:len(variables)]
		axes[a].Generators = coordinates[len(variables):]
	}
	return axes, nil
}

// each applies an operation to both parts, which gives a grading of so many generators.
func (g Grading) each(generators int, operation func(*grading.Grading) *grading.Grading) Grading {
	return Grading{g.r, generators, operation(g.degrees), operation(g.multidegrees), g.origins}
}

// on returns g as a grading of the columns of a. The zero module has degrees, whatever it came from.
func (g Grading) on(a Matrix) Grading {
	if g.generators != a.cols {
		g = Grading{generators: a.cols}
	}
	g = g.over(a.r)
	if a.cols == 0 {
		free := a.r.FreeGrading(0)
		g.degrees = free.degrees
		g.multidegrees = cmp.Or(g.multidegrees, free.multidegrees)
	}
	return g
}

// Fit returns the grading of the cokernel of a: the parts under which its rows are homogeneous.
// To that end it shifts summands against each other, by as little as it can, and none downwards.
// Weights from [Grading.WithWeights] stay where they are, and other summands move to them.
func (g Grading) Fit(a Matrix) Grading {
	return g.on(a).each(a.cols, func(part *grading.Grading) *grading.Grading { return part.Fit(a.rows) })
}

// Rows returns the grading in which generator i lies where row i of a does, after
// [Grading.Fit]. A zero row lies in 0.
func (g Grading) Rows(a Matrix) Grading {
	return g.on(a).each(len(a.rows), func(part *grading.Grading) *grading.Grading { return part.Rows(a.rows) })
}

// Select returns the grading of the generators at the given positions, counting from 0.
// A part that was lost to a spare relation comes back when this is fitted to the others.
func (g Grading) Select(positions ...int) Grading {
	if slices.ContainsFunc(positions, func(i int) bool { return i < 0 || i >= g.generators }) {
		return Grading{}
	}
	return g.each(len(positions), func(part *grading.Grading) *grading.Grading { return part.Select(positions) })
}

// Or returns g with each part that it lacks taken from h, which grades as many generators.
func (g Grading) Or(h Grading) Grading {
	if g.r == nil || g.generators != h.generators {
		return h
	}
	h = h.over(g.r)
	if !g.degrees.Holds() {
		g.degrees = h.degrees
	}
	if !g.multidegrees.Holds() {
		g.multidegrees = h.multidegrees
		g.origins = h.origins
	}
	return g
}

// WithoutWeights returns the degrees of g alone.
func (g Grading) WithoutWeights() Grading {
	return Grading{r: g.r, generators: g.generators, degrees: g.degrees}
}

// Dual returns the grading of the dual basis, with all weights negated.
func (g Grading) Dual() Grading {
	dual := g.each(g.generators, (*grading.Grading).Dual)
	dual.origins = nil
	for _, origin := range g.origins {
		dual.origins = append(dual.origins, origin.negated())
	}
	return dual
}

// moved returns the grading in which generator i is generator positions[i] of g, shifted by
// degrees[i] and by multidegrees[i], which has an entry for each coordinate. Nil shifts nothing.
func (g Grading) moved(positions []int, degrees []int64, multidegrees [][]int64) Grading {
	moved := g.Select(positions...)
	if degrees != nil {
		moved.degrees = moved.degrees.Shifted(slices.Collect(slices.Chunk(degrees, 1)))
	}
	moved.multidegrees = moved.multidegrees.Shifted(multidegrees)
	return moved
}

// Tensor returns the grading of the products of the generators of g and h, those of h running
// fastest. It is over the algebra of h. Multidegrees add only if the variables have the same in both.
func (g Grading) Tensor(h Grading) Grading {
	if g.generators*h.generators > maxRank {
		return Grading{}
	}
	g = g.over(h.r)
	product := Grading{r: h.r, generators: g.generators * h.generators}
	product.degrees = g.degrees.Tensor(h.degrees)
	product.multidegrees = g.multidegrees.Tensor(h.multidegrees)
	return product.anchoredAsTensor(g, h)
}

// Sum returns the grading of a direct sum, on the generators of each summand in turn.
func (g Grading) Sum(others ...Grading) Grading {
	sum := Grading{r: g.r}
	var summands []Grading
	var degrees, multidegrees []*grading.Grading
	for _, summand := range append([]Grading{g}, others...) {
		if summand.generators == 0 {
			continue
		}
		summand = summand.over(g.r)
		summands = append(summands, summand)
		sum.generators += summand.generators
		degrees = append(degrees, summand.degrees)
		multidegrees = append(multidegrees, summand.multidegrees)
	}
	if sum.generators == 0 {
		return g
	}
	sum.degrees = grading.Sum(degrees)
	sum.multidegrees = grading.Sum(multidegrees)
	return sum.anchoredAsSum(summands)
}
