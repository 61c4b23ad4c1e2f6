package pbw

import (
	"context"
	"fmt"

	"pbwkit/pbw/internal/contraction"
	"pbwkit/pbw/internal/engine"
	"pbwkit/pbw/internal/fault"
	"pbwkit/pbw/internal/finite"
	"pbwkit/pbw/internal/growth"
	"pbwkit/pbw/internal/linear"
)

// restriction is a module over the target of a map, presented over its source.
type restriction struct {
	relations  Matrix // over the source
	generators Matrix // as elements of the module, over the target
}

// RestrictCokernel presents the cokernel of a matrix over the target as a module over the source. It also returns
// the new generators, as rows in the old ones. Both algebras must have the same coefficients.
//
// If the module is not finitely generated over the source, the error is [ErrNotFinitelyGenerated]. If none of the
// methods of docs/maps.md decides that, it is [ErrUndecided].
func (f *RingMap) RestrictCokernel(ctx context.Context, a Matrix) (relations, generators Matrix, err error) {
	defer fault.Catch(&err)
	f.checkSameCoefficients("a restriction")
	f.Target().own(a)
	for _, route := range f.restrictionRoutes() {
		restricted := route(ctx, a)
		if restricted == nil {
			continue
		}
		linear.Verify(ctx, "the relations of a restriction hold", func(plain context.Context) bool {
			return a.contains(plain, must(f.Apply(plain, restricted.relations)).times(plain, restricted.generators))
		})
		return restricted.relations, restricted.generators, nil
	}
	return Matrix{}, Matrix{}, explained{ErrUndecided, "it is not known whether the restriction is finitely " +
		"generated: no order eliminates the variables of the target, and the leading terms of the images leave " +
		"infinitely many terms of the module uncovered"}
}

// restrictionRoutes lists them all. Each returns nil where it does not apply.
func (f *RingMap) restrictionRoutes() []func(context.Context, Matrix) *restriction {
	return []func(context.Context, Matrix) *restriction{
		f.restrictFinite, f.restrictByLeftGraph, f.restrictByLeads, f.restrictTwoSided, f.restrictAlongFinite,
	}
}

// restrictFinite takes the matrices of the images, on a module that is finitely generated over the coefficients.
func (f *RingMap) restrictFinite(ctx context.Context, a Matrix) *restriction {
	r, scalars := f.Target(), f.source.Scalars()
	m := finite.New(ctx, a.numerators(), scalars.ring())
	switch {
	case m == nil:
		return nil
	case f.actsOnCoefficients():
		orbit := f.actionOn(a).Orbit(ctx, m.Basis.Rows, f.source.weights)
		orbit.Finish(ctx)
		return &restriction{f.relationsOf(ctx, orbit, m.Dim()), r.entered(ctx, a.cols, m.Basis.Rows)}
	}
	var actions []Matrix
	for _, image := range f.imageList() {
		products := r.engine.Mul(ctx, r.ring().Scalar(m.Dim(), image).Rows, m.Basis.Rows)
		actions = append(actions, scalars.wrap(m.Coordinates(ctx, products)))
	}
	relations, vectors, err := f.source.Present(ctx, scalars.wrap(m.Relations), actions)
	if err != nil {
		fault.Raise(err)
	}
	return &restriction{relations, must(r.Import(ctx, vectors)).times(ctx, r.wrap(m.Basis))}
}

func (f *RingMap) restrictByLeftGraph(ctx context.Context, a Matrix) *restriction {
	return f.restrictIn(ctx, f.leftGraph(ctx, a))
}

func (f *RingMap) restrictTwoSided(ctx context.Context, a Matrix) *restriction {
	return f.restrictIn(ctx, f.twoSidedGraph(ctx, a))
}

// restrictIn decides, unless there is no graph.
func (f *RingMap) restrictIn(ctx context.Context, g *graph) *restriction {
	if g == nil {
		return nil
	}
	m := g.contracted(ctx)
	if col, v, exist := m.Unbounded(); exist {
		variable := g.leave([]engine.Vec{engine.Single(0, g.relations.r.variable(v))})[0].At(0)
		const message = "the restriction is not finitely generated: " +
			"no finitely generated part of it holds all the powers of %s times generator %d"
		fault.Raise(explained{ErrNotFinitelyGenerated, fmt.Sprintf(message, f.Target().format(variable), col+1)})
	}
	return f.readOff(ctx, g, m.Finite(ctx))
}

func (f *RingMap) readOff(ctx context.Context, g *graph, m *contraction.Finite) *restriction {
	relations := engine.Nonzero(f.source.reduced(ctx, m.Relations(ctx).Rows))
	generators := f.Target().entered(ctx, g.relations.cols, g.leave(m.Generators))
	return &restriction{f.source.matrix(len(m.Generators), relations), generators}
}

// restrictAlongFinite serves every module if R is finitely generated over S, by some elements b. The
// free module then has the b·e as its generators, and the b·(a relation) span the relations over S.
func (f *RingMap) restrictAlongFinite(ctx context.Context, a Matrix) *restriction {
	g := f.twoSidedGraph(ctx, f.Target().matrix(1, nil))
	if g == nil {
		return nil
	}
	contracted := g.contracted(ctx)
	if _, _, exist := contracted.Unbounded(); exist {
		return nil
	}
	m := contracted.Finite(ctx)
	ring := f.readOff(ctx, g, m)
	multiples := must(ring.generators.Repeat(len(a.rows))).times(ctx, a)
	width := len(m.Generators)
	rows := engine.Blockwise(multiples.rows, 1, width, func(entries []engine.Vec) []engine.Vec {
		return m.Coordinates(ctx, g.enter(entries))
	})
	relations := must(ring.relations.Repeat(a.cols)).stack(f.source.entered(ctx, a.cols*width, rows))
	return &restriction{relations, must(ring.generators.Repeat(a.cols))}
}

// restrictByLeads serves a module in which finitely many standard terms are multiples of no image's leading monomial.
// Any other is lead(φ(s))·t, and so φ(s)·t up to lower terms. So those few generate, and they reach each element
// within its own degree. The span of their multiples up to a degree is therefore as large as the module is there.
func (f *RingMap) restrictByLeads(ctx context.Context, a Matrix) *restriction {
	action := f.actionOn(a)
	if !f.source.coefficients.IsField() || !f.degreesFilter() {
		return nil
	}
	generators, areFinite := action.Uncovered(ctx)
	if !areFinite {
		return nil
	}
	orbit := action.Orbit(ctx, generators, f.imageDegrees())
	if !orbit.Attains(ctx, growth.Leads(ctx, a.numerators()), a.r.weights) {
		return nil
	}
	relations := f.relationsOf(ctx, orbit, len(generators))
	return &restriction{relations, f.Target().entered(ctx, a.cols, generators)}
}
