package pbw

import (
	"context"
	"slices"

	"pbwkit/pbw/internal/bounded"
	"pbwkit/pbw/internal/engine"
	"pbwkit/pbw/internal/fault"
	"pbwkit/pbw/internal/linear"
	"pbwkit/pbw/internal/mono"
)

// Kernel returns the reduced left basis of the two-sided ideal that f sends to zero.
// Both algebras must have the same coefficients.
func (f *RingMap) Kernel(ctx context.Context) (kernel Matrix, err error) {
	defer fault.Catch(&err)
	f.checkSameCoefficients("a kernel")
	return f.Preimage(ctx, f.Target().matrix(1, nil))
}

// Preimage returns the reduced left basis of the elements that f sends into the left span of a column.
//
// Unless variables act on the coefficients, it always succeeds for a two-sided ideal. For a left ideal no general
// method is known: docs/maps.md lists those that are tried. If none applies, the error is an [ErrUndecided].
func (f *RingMap) Preimage(ctx context.Context, ideal Matrix) (preimage Matrix, err error) {
	defer fault.Catch(&err)
	f.checkIdeal(ideal)
	for _, route := range f.preimageRoutes() {
		if generators, applies := route(ctx, ideal); applies {
			f.verifyPreimage(ctx, generators, ideal)
			return LeftBasis(ctx, generators)
		}
	}
	return Matrix{}, explained{ErrUndecided, "the preimage is not known: no order eliminates the variables of the " +
		"target, and no other method proves where its generators end; ask for it up to a degree"}
}

// preimageRoutes lists them all. The first that applies is taken.
func (f *RingMap) preimageRoutes() []func(context.Context, Matrix) (Matrix, bool) {
	return []func(context.Context, Matrix) (Matrix, bool){
		f.preimageOfCofinite, f.preimageByTops, f.preimageOfTwoSided, f.preimageByLeftGraph,
		f.preimageInIdealizer, f.preimageByRestriction, f.preimageBySearch,
	}
}

// PreimageUpTo returns elements that f sends into the left span of a column. Their left multiples span all that it
// does up to a degree, for the [Algebra.Weights] of the source. It serves every map over a field.
func (f *RingMap) PreimageUpTo(ctx context.Context, ideal Matrix, degree int) (preimage Matrix, err error) {
	defer fault.Catch(&err)
	f.checkIdeal(ideal)
	f.source.checkBounded("a preimage up to a degree", degree)
	orbit := f.orbitOfOne(ctx, ideal)
	for !orbit.HasEnded() && orbit.NextDegree() <= int64(degree) {
		orbit.Step(ctx)
	}
	preimage = f.relationsOf(ctx, orbit, 1)
	f.verifyPreimage(ctx, preimage, ideal)
	return preimage, nil
}

func (f *RingMap) checkIdeal(ideal Matrix) {
	f.checkSameCoefficients("a preimage")
	f.Target().own(ideal)
	ideal.checkColumn()
}

func (f *RingMap) verifyPreimage(ctx context.Context, preimage, ideal Matrix) {
	linear.Verify(ctx, "a preimage maps into its ideal", func(plain context.Context) bool {
		return ideal.contains(plain, must(f.Apply(plain, preimage)))
	})
}

func (f *RingMap) actionOn(relations Matrix) bounded.Action {
	return bounded.Action{
		Algebra: f.Target().bounded(), Module: relations.numerators(),
		Source: f.source.ambient.ring(), Images: f.imageList(),
	}
}

func (f *RingMap) orbitOfOne(ctx context.Context, ideal Matrix) *bounded.Orbit {
	return f.actionOn(ideal).Orbit(ctx, []engine.Vec{engine.Single(0, f.Target().one())}, f.source.weights)
}

func (f *RingMap) relationsOf(ctx context.Context, orbit *bounded.Orbit, generators int) Matrix {
	return f.source.matrix(generators, engine.Nonzero(f.source.reduced(ctx, orbit.Relations)))
}

// preimageOfCofinite lists the monomials of the source until they depend on each other modulo the ideal.
func (f *RingMap) preimageOfCofinite(ctx context.Context, ideal Matrix) (Matrix, bool) {
	if !f.source.coefficients.IsField() || must(ideal.CokernelVectorDim(ctx)) == nil {
		return Matrix{}, false
	}
	orbit := f.orbitOfOne(ctx, ideal)
	orbit.Finish(ctx)
	return f.basisOf(ctx, orbit), true
}

// basisOf takes an orbit of 1 that has found all its relations.
func (f *RingMap) basisOf(ctx context.Context, orbit *bounded.Orbit) Matrix {
	if !orbit.HasWorkingOrder() {
		return f.relationsOf(ctx, orbit, 1)
	}
	return f.source.wrap(f.source.ring().WithBasis(ctx, 1, orbit.Relations))
}

// preimageByTops passes to the associated graded rings, where those are commutative and so far cheaper to eliminate in.
// The highest part of an element of the preimage lies in the preimage there. So that one bounds the orbit from below,
// and if the bound is attained, linear algebra has found everything.
func (f *RingMap) preimageByTops(ctx context.Context, ideal Matrix) (Matrix, bool) {
	s, r, degrees := f.source, f.Target(), f.imageDegrees()
	if s.IsCommutative() && r.IsCommutative() || !s.coefficients.IsField() || !f.degreesFilter() ||
		!s.hasCommutativeTop(degrees) || !r.hasCommutativeTop(r.weights) {
		return Matrix{}, false
	}
	below := r.polynomialRing(ctx, r.weights)
	tops := func(column []engine.Vec) Matrix {
		return below.matrix(1, below.shiftedIn(engine.Mapped(column, r.bounded().Top), 0))
	}
	// A constant image lies below the degree 1 of its variable.
	images := engine.Mapped(f.images.rows, func(p engine.Poly) engine.Poly {
		if p.IsConstant() {
			return engine.Poly{}
		}
		return p
	})
	graded := &RingMap{s.polynomialRing(ctx, degrees), tops(images)}
	bound := graded.bimoduleGraph(ctx, tops(ideal.numerators().WorkingBasis(ctx))).contracted(ctx).InnerLeads()
	orbit := f.actionOn(ideal).Orbit(ctx, []engine.Vec{engine.Single(0, r.one())}, degrees)
	if !orbit.Attains(ctx, bound, degrees) {
		return Matrix{}, false
	}
	return f.basisOf(ctx, orbit), true
}

// hasCommutativeTop reports whether, under some weights, every commutator has a lower degree than its product.
func (c *core) hasCommutativeTop(weights []int64) bool {
	isSkew := func(s engine.Relation) bool { return !c.engine.Equal(s.C, c.one()) }
	keepsDegree := func(drop []int32) bool { return mono.Weigh(weights, drop) <= 0 }
	return len(c.actions) == 0 && !slices.ContainsFunc(c.relations, isSkew) &&
		!slices.ContainsFunc(c.drops(), keepsDegree)
}

// polynomialRing returns that on the same variables, with some weights.
func (c *core) polynomialRing(ctx context.Context, weights []int64) *Algebra {
	commutative := &core{coefficients: c.coefficients, variables: c.variables}
	commutative.chooseWeights(ctx, converted[int](weights))
	return commutative.algebra()
}

// searchedTerms bounds the images in a search that need not end.
const searchedTerms = 1 << 15

// preimageBySearch does the same in the hope that the preimage has finite codimension.
func (f *RingMap) preimageBySearch(ctx context.Context, ideal Matrix) (Matrix, bool) {
	const mostSteps = 100
	if !f.source.coefficients.IsField() {
		return Matrix{}, false
	}
	orbit := f.orbitOfOne(ctx, ideal)
	for step := 0; step < mostSteps && !orbit.HasEnded() && orbit.Size() < searchedTerms; step++ {
		orbit.Step(ctx)
	}
	return f.relationsOf(ctx, orbit, 1), orbit.HasEnded()
}

func (f *RingMap) preimageOfTwoSided(ctx context.Context, ideal Matrix) (Matrix, bool) {
	return eliminatedIn(ctx, f.twoSidedGraph(ctx, ideal))
}

func (f *RingMap) preimageByLeftGraph(ctx context.Context, ideal Matrix) (Matrix, bool) {
	return eliminatedIn(ctx, f.leftGraph(ctx, ideal))
}

func eliminatedIn(ctx context.Context, g *graph) (Matrix, bool) {
	if g == nil {
		return Matrix{}, false
	}
	return g.eliminated(ctx), true
}

// preimageInIdealizer serves a left ideal I with I·φ(S) ⊂ I. Then S acts on the right of R/I, and the
// preimage is the kernel of that action. It is two-sided, and the opposite map finds right generators.
func (f *RingMap) preimageInIdealizer(ctx context.Context, ideal Matrix) (Matrix, bool) {
	if f.actsOnCoefficients() || !ideal.absorbs(ctx, f.images) {
		return Matrix{}, false
	}
	right := must(f.Opposite(ctx)).bimoduleGraph(ctx, ideal.opposed(ctx)).eliminated(ctx)
	return must(TwoSidedBasis(ctx, right.opposed(ctx))), true
}

// preimageByRestriction takes the left annihilator of 1, where R/I is finitely generated over S.
func (f *RingMap) preimageByRestriction(ctx context.Context, ideal Matrix) (Matrix, bool) {
	restricted := f.restrictByLeads(ctx, ideal)
	if restricted == nil {
		restricted = f.restrictAlongFinite(ctx, ideal)
	}
	if restricted == nil {
		return Matrix{}, false
	}
	width := restricted.relations.cols
	if width == 0 {
		return f.source.identity(1), true
	}
	// Both routes list 1 as the first generator.
	one := f.source.entered(ctx, width, []engine.Vec{engine.Single(0, f.source.one())})
	return must(Syzygies(ctx, one, restricted.relations)), true
}
