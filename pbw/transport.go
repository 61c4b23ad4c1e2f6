package pbw

import (
	"context"
	"errors"
	"slices"

	"pbwkit/pbw/formula"
	"pbwkit/pbw/internal/arith"
	"pbwkit/pbw/internal/engine"
	"pbwkit/pbw/internal/fault"
	"pbwkit/pbw/internal/grading"
)

// How a grading passes along a map of algebras.
//
// Where the weights of both algebras are the values on Cartan variables, as for the Lie algebras of the catalogue, they
// pass as those values do. Otherwise the generators keep their weights, if each variable has that of its image.

// RestrictGrading takes a grading over the target, of the generators that [RingMap.RestrictCokernel] chose, to the
// relations that it returned. It keeps the parts that f respects. The variables may get the multidegrees of their
// images in place of their own.
func (f *RingMap) RestrictGrading(ctx context.Context, g Grading, relations Matrix) (h Grading, err error) {
	defer fault.Catch(&err)
	return f.transport(ctx, g, relations, true), nil
}

// InduceGrading takes that of a module over the source to the images of its relations.
// It keeps the parts that f respects.
func (f *RingMap) InduceGrading(ctx context.Context, g Grading, relations Matrix) (h Grading, err error) {
	defer fault.Catch(&err)
	return f.transport(ctx, g, relations, false), nil
}

func (f *RingMap) transport(ctx context.Context, g Grading, relations Matrix, restricts bool) Grading {
	f.check()
	from, to := f.source, f.Target()
	if restricts {
		from, to = to, from
	}
	to.own(relations)
	if g.r == nil || g.generators != relations.cols || f.Target().IsLocal() {
		return Grading{}.Fit(relations)
	}
	g = g.over(from)
	h := Grading{r: to, generators: g.generators}
	keepsDegrees := f.keepsWeights([][]int64{f.source.weights}, [][]int64{f.Target().weights})
	if keepsDegrees && g.degrees.Holds() && to.isGraded() {
		h.degrees = g.degrees.WithVariables([][]int64{to.weights})
	}
	if !g.multidegrees.Holds() || !g.originsLieIn(to) {
		return h.Fit(relations)
	}
	if weights, exist := f.cartanValues(ctx, g, restricts); exist {
		if fitted := must(h.WithWeights(weights)).Fit(relations); fitted.multidegrees.Holds() {
			return fitted
		}
	}
	if axes, exist := f.matchingAxes(g.multidegrees.Variables(), restricts); exist {
		h.multidegrees = g.multidegrees.WithVariables(axes)
		h.origins = g.origins
	}
	return h.Fit(relations)
}

// matchingAxes returns a grading of the other end under which each variable weighs as its image.
func (f *RingMap) matchingAxes(axes [][]int64, restricts bool) (other [][]int64, exist bool) {
	if !restricts {
		other = f.Target().axes()
		return other, other != nil && f.keepsWeights(axes, other)
	}
	if own := f.source.axes(); f.keepsWeights(own, axes) {
		return own, true
	}
	other, exist = f.imageWeights(axes)
	return other, exist && f.source.checkAxes(other) == nil
}

// imageWeights returns the weights of the images under a grading of the target, if they are homogeneous. Zero gets 0.
func (f *RingMap) imageWeights(axes [][]int64) (weights [][]int64, homogeneous bool) {
	weights = make([][]int64, len(axes))
	for a := range weights {
		weights[a] = make([]int64, len(f.source.variables))
	}
	scale := grading.NewScale(axes)
	for v, image := range f.imageList() {
		if image.Len() == 0 {
			continue
		}
		weight, homogeneous := scale.Polynomial(image)
		if !homogeneous {
			return nil, false
		}
		for a := range weights {
			weights[a][v] = weight[a]
		}
	}
	return weights, true
}

// keepsWeights reports whether each image that is not zero has the weight of its variable.
func (f *RingMap) keepsWeights(sourceAxes, targetAxes [][]int64) bool {
	weights, homogeneous := f.imageWeights(targetAxes)
	return homogeneous && slices.EqualFunc(sourceAxes, weights, func(own, ofImages []int64) bool {
		return !slices.ContainsFunc(engine.NonzeroAt(f.images.rows), func(v int) bool { return own[v] != ofImages[v] })
	})
}

// cartanValues writes the Cartan elements of the new algebra in those of the old one and 1,
// and combines the coordinates of each weight in the same way.
func (f *RingMap) cartanValues(ctx context.Context, g Grading, restricts bool) (weights []Weight, exist bool) {
	r := f.Target()
	old, graded := g.Weights()
	if !graded || !g.hasOwnAxes() || !f.source.coefficients.Equal(r.coefficients) || f.actsOnCoefficients() {
		return nil, false
	}
	ofSource, hasCartan := f.source.cartanElements(ctx)
	known, bothHave := r.cartanElements(ctx)
	if !hasCartan || !bothHave {
		return nil, false
	}
	wanted := must(f.Apply(ctx, ofSource))
	if !restricts {
		wanted, known = known, wanted
	}
	combinations, exist := wanted.combinationsOf(ctx, known.stack(r.identity(1)))
	if !exist {
		return nil, false
	}
	for _, w := range old {
		moved, isRational := w.affineImage(ctx, combinations)
		if !isRational {
			return nil, false
		}
		weights = append(weights, moved)
	}
	return weights, true
}

// combinationsOf writes each row of a in those of b over the scalars, if it can.
func (a Matrix) combinationsOf(ctx context.Context, b Matrix) (combinations Matrix, exist bool) {
	vectors, _, err := b.stack(a).Vectors()
	if err != nil {
		fault.Raise(err)
	}
	known, wanted := vectors.rows[:len(b.rows)], vectors.rows[len(b.rows):]
	combinations, err = Solve(ctx, vectors.with(vectors.cols, known), vectors.with(vectors.cols, wanted))
	if errors.Is(err, ErrNoSolution) {
		return Matrix{}, false
	}
	return must(combinations, err), true
}

// affineImage applies a matrix to the coordinates followed by 1. The factors of the coordinates must be rational.
func (w Weight) affineImage(ctx context.Context, a Matrix) (image Weight, isRational bool) {
	image.coordinates = make([]coordinate, len(a.rows))
	for i := range a.rows {
		for j, entry := range a.Row(i) {
			var term coordinate
			isCoordinate := succeeds(ctx, func() { term = coordinateOf(entry) })
			if !isCoordinate || j < w.Len() && !term.symbol.IsZero() {
				return Weight{}, false
			}
			if j < w.Len() {
				term = w.coordinates[j].times(ctx, term.number)
			}
			image.coordinates[i] = image.coordinates[i].plus(term)
		}
	}
	return image, true
}

// times takes a factor that is not zero.
func (c coordinate) times(ctx context.Context, factor arith.Rat) coordinate {
	product := coordinate{number: arith.Rationals{}.Mul(factor, c.number)}
	if !c.symbol.IsZero() {
		multiple := formula.Product(arith.Rationals{}.Formula(factor), c.symbol.Formula())
		product.symbol = must(c.symbol.r.Eval(ctx, multiple))
	}
	return product
}

// cartanElements returns for each coordinate of the multidegrees an element h with [h, x] = (that of x)·x for each
// variable. Each is a variable of its own or, in an opposite algebra, the negative of one.
func (r *Algebra) cartanElements(ctx context.Context) (column Matrix, exist bool) {
	var unused []int
	for v := range r.variables {
		if !slices.ContainsFunc(r.axes(), func(axis []int64) bool { return axis[v] != 0 }) {
			unused = append(unused, v)
		}
	}
	if r.mirrored {
		slices.Reverse(unused)
	}
	var elements []engine.Poly
	for _, axis := range r.axes() {
		at := slices.IndexFunc(unused, func(v int) bool { return r.measures(ctx, r.cartanCandidate(v), axis) })
		if at < 0 {
			return Matrix{}, false
		}
		elements = append(elements, r.cartanCandidate(unused[at]))
		unused = slices.Delete(unused, at, at+1)
	}
	return r.entered(ctx, 1, engine.Column(elements)), len(elements) > 0
}

func (r *Algebra) cartanCandidate(v int) engine.Poly {
	if r.mirrored {
		return r.negative(r.variable(v))
	}
	return r.variable(v)
}

// measures reports whether the commutator with h multiplies each variable by its weight.
func (r *Algebra) measures(ctx context.Context, h engine.Poly, weights []int64) bool {
	for v, weight := range weights {
		x := r.variable(v)
		commutator := r.difference(r.times(ctx, h, x), r.times(ctx, x, h))
		if !r.engine.Equal(commutator, r.engine.Scale(r.engine.Integer(arith.NewInt(weight)), x)) {
			return false
		}
	}
	return true
}
