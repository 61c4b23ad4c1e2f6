package pbw

import (
	"context"
	"slices"

	"pbwkit/pbw/internal/contraction"
	"pbwkit/pbw/internal/engine"
	"pbwkit/pbw/internal/fault"
	"pbwkit/pbw/internal/work"
)

// graph serves a map φ: S → R and a module over R. It presents the same module over a joint PBW algebra, whose first
// variables are those of S and act through φ. An order that eliminates the others then shows the module over S.
// There are three joint algebras, and none serves every map and module.
type graph struct {
	source    *Algebra
	relations Matrix  // over the joint algebra
	weights   []int64 // that eliminate
	// enter takes rows over R to rows for the same elements, and leave takes rows without a variable of S back.
	enter, leave func([]engine.Vec) []engine.Vec
}

// newGraph returns nil if no order eliminates the outer variables.
func (f *RingMap) newGraph(ctx context.Context, joint *Algebra) *graph {
	outer := make([]bool, len(joint.variables))
	for v := range outer {
		outer[v] = v >= len(f.source.variables)
	}
	g := &graph{source: f.source}
	if !succeeds(ctx, func() { g.weights = joint.eliminationWeights(ctx, outer) }) {
		return nil
	}
	return g
}

// imageDegrees returns those of the images, but at least 1.
func (f *RingMap) imageDegrees() []int64 {
	var degrees []int64
	for _, image := range f.imageList() {
		degrees = append(degrees, max(1, f.Target().bounded().Degree(image)))
	}
	return degrees
}

// degreesFilter reports whether the variables of S may have those as their weights.
func (f *RingMap) degreesFilter() bool {
	degrees := f.imageDegrees()
	return !slices.ContainsFunc(degrees, isTooHeavy) && f.source.filters(degrees)
}

// jointWeights returns those of the variables of S. If they can, they make each s - φ(s) homogeneous at the top.
func (f *RingMap) jointWeights() []int {
	if f.degreesFilter() {
		return converted[int](f.imageDegrees())
	}
	return f.source.Weights()
}

// succeeds reports whether a construction that may be refused is not.
func succeeds(ctx context.Context, construct func()) bool {
	err := fault.Try(construct)
	work.Check(ctx)
	return err == nil
}

// withIdeal returns the relations of a module over the ambient algebra.
func (a Matrix) withIdeal() []engine.Vec { return slices.Concat(a.r.ring().IdealRows(a.cols), a.rows) }

// leftGraph returns one that serves any left module, or nil.
func (f *RingMap) leftGraph(ctx context.Context, relations Matrix) *graph {
	if g := f.subalgebraGraph(ctx, relations); g != nil {
		return g
	}
	return f.twistedGraph(ctx, relations)
}

// subalgebraGraph serves a map that sends the variables to distinct variables with the same relations.
// The joint algebra is R with those listed first.
func (f *RingMap) subalgebraGraph(ctx context.Context, relations Matrix) *graph {
	r := f.Target().ambient
	var names []string
	for _, image := range f.imageList() {
		name := r.formula(image).Name()
		if !slices.Contains(r.variables, name) || slices.Contains(names, name) {
			return nil
		}
		names = append(names, name)
	}
	for _, name := range r.variables {
		if !slices.Contains(names, name) {
			names = append(names, name)
		}
	}
	joint, err := NewFromFormulas(ctx, Definition{Coefficients: r.coefficients, Variables: names}, r.vanishing())
	work.Check(ctx)
	if err != nil || !joint.beginsAs(ctx, f.source) {
		return nil
	}
	g := f.newGraph(ctx, joint)
	if g == nil {
		return nil
	}
	g.enter = func(rows []engine.Vec) []engine.Vec { return engine.Mapped(rows, joint.importer(ctx, r)) }
	g.leave = func(rows []engine.Vec) []engine.Vec { return engine.Mapped(rows, r.importer(ctx, joint)) }
	g.relations = joint.matrix(relations.cols, g.enter(relations.withIdeal()))
	return g
}

// beginsAs reports whether the first variables of a PBW algebra multiply as those of the ambient algebra of s do.
func (r *Algebra) beginsAs(ctx context.Context, s *Algebra) bool {
	_, err := NewRingMap(ctx, s.ambient, r.matrix(1, r.variableColumn(ctx).rows[:len(s.variables)]))
	work.Check(ctx)
	return err == nil
}

// twistedGraph takes the variables of S and of R, with x·s = c·s·x + x·φ(s) - c·φ(s)·x, where c makes the leading
// terms cancel. If that is a PBW algebra it maps onto R, and the s - φ(s) span the kernel on the left, since they
// rewrite each element without s. It is one if S is an enveloping algebra and the images are linear or central.
func (f *RingMap) twistedGraph(ctx context.Context, relations Matrix) *graph {
	if f.actsOnCoefficients() {
		return nil
	}
	var joint *Algebra
	if !succeeds(ctx, func() { joint = f.twistedProduct(ctx) }) {
		return nil
	}
	g := f.newGraph(ctx, joint)
	if g == nil {
		return nil
	}
	g.enter = func(rows []engine.Vec) []engine.Vec { return joint.shiftedIn(rows, len(f.source.variables)) }
	g.leave = func(rows []engine.Vec) []engine.Vec { return f.Target().shiftedIn(rows, -len(f.source.variables)) }
	g.relations = joint.identifying(g.enter(f.images.rows), relations.cols, g.enter(relations.withIdeal()))
	return g
}

// shiftedIn takes rows from an algebra in which the same variables stand so much further to the left.
func (r *Algebra) shiftedIn(rows []engine.Vec, offset int) []engine.Vec {
	return engine.Mapped(rows, func(p engine.Poly) engine.Poly {
		return r.engine.Adopt(p, func(v int) int { return v + offset })
	})
}

// identifying returns the rows (s - image)·e for each first variable s and each generator e, and further rows.
func (r *Algebra) identifying(images []engine.Vec, cols int, rows []engine.Vec) Matrix {
	differences := make([]engine.Poly, len(images))
	for s, image := range images {
		differences[s] = r.difference(r.variable(s), image.At(0))
	}
	identifications := r.ring().Matrix(1, engine.Column(differences)).Repeat(cols)
	return r.matrix(cols, slices.Concat(identifications.Rows, rows))
}

// twistedProduct is refused where it is no PBW algebra.
func (f *RingMap) twistedProduct(ctx context.Context) *Algebra {
	s, r := f.source.ambient, f.Target().ambient
	offset := len(s.variables)
	c := &core{coefficients: r.coefficients, variables: s.joinedNames(r.variables, "_2")}
	c.start(DegRevLex().compile(0, len(c.variables)))
	c.include(s, 0)
	c.include(r, offset)
	shifted := func(p engine.Poly) engine.Poly { return c.engine.Adopt(p, func(v int) int { return offset + v }) }
	for earlier, image := range f.imageList() {
		for x := range r.variables {
			factor, tail := r.skewCommutator(ctx, r.variable(x), image)
			if tail.Len() > 0 || !r.engine.Equal(factor, r.one()) {
				c.relations = append(c.relations, engine.Relation{
					Later: offset + x, Earlier: earlier, C: shifted(factor), Tail: shifted(tail),
				})
			}
		}
	}
	if _, exists := c.naturalOrder(ctx); !exists {
		refuse("no order fits the twisted product")
	}
	c.chooseWeights(ctx, slices.Concat(f.jointWeights(), r.Weights()))
	joint := c.algebra()
	joint.checkAssociative(ctx)
	return joint
}

// skewCommutator returns p·q = factor·q·p + tail in a PBW algebra, with a unit that cancels the leading terms, or 1.
func (r *Algebra) skewCommutator(ctx context.Context, p, q engine.Poly) (factor, tail engine.Poly) {
	forward, backward := r.times(ctx, p, q), r.times(ctx, q, p)
	factor = r.one()
	if backward.Len() > 0 {
		if inverse, isUnit := r.engine.Inv(r.engine.Coefficient(backward, 0)); isUnit {
			factor = r.engine.Scale(inverse, r.engine.Coefficient(forward, 0))
		}
	}
	return factor, r.difference(forward, r.engine.Scale(factor, backward))
}

// bimoduleGraph takes S ⊗ R^op, where s ⊗ r sends m to φ(s)·m·r. The factors commute, so an order always eliminates.
// The module is the quotient by what the rows span under that action: their left span, if that is two-sided.
func (f *RingMap) bimoduleGraph(ctx context.Context, relations Matrix) *graph {
	r := f.Target().ambient
	opposite := r.mirror(ctx)
	joint := tensor(ctx, f.source.ambient, opposite, "_2", f.jointWeights())
	offset := len(f.source.variables)
	g := f.newGraph(ctx, joint)
	g.enter = func(rows []engine.Vec) []engine.Vec {
		return joint.shiftedIn(r.unchecked(relations.cols, rows).opposed(ctx).rows, offset)
	}
	g.leave = func(rows []engine.Vec) []engine.Vec {
		return opposite.unchecked(relations.cols, opposite.shiftedIn(rows, -offset)).opposed(ctx).rows
	}
	// A left basis of a two-sided ideal is a right one too.
	g.relations = joint.identifying(g.enter(f.images.rows), relations.cols, g.enter(relations.withIdeal()))
	return g
}

// twoSidedGraph serves relations whose left span is two-sided, and returns nil for any others.
func (f *RingMap) twoSidedGraph(ctx context.Context, relations Matrix) *graph {
	if f.actsOnCoefficients() || !relations.absorbs(ctx, f.Target().variableColumn(ctx)) {
		return nil
	}
	if relations.r.IsCommutative() || relations.IsZero() {
		return f.bimoduleGraph(ctx, relations)
	}
	// The rows span it on the left, and their basis on the right too.
	return f.bimoduleGraph(ctx, relations.with(relations.cols, relations.numerators().WorkingBasis(ctx)))
}

// absorbs reports whether the left span of a holds its right multiples by each entry of a column.
func (a Matrix) absorbs(ctx context.Context, column Matrix) bool {
	if a.IsZero() || a.r.IsCommutative() {
		return true
	}
	return !slices.ContainsFunc(engine.Entries(column.rows), func(p engine.Poly) bool {
		return !a.contains(ctx, a.times(ctx, a.r.wrap(a.r.ring().Scalar(a.cols, p))))
	})
}

// contracted computes the basis.
func (g *graph) contracted(ctx context.Context) *contraction.Module {
	return contraction.New(ctx, g.relations.numerators(), g.source.ambient.ring(), g.weights)
}

// eliminated returns generators of the rows over S that are relations.
func (g *graph) eliminated(ctx context.Context) Matrix {
	outer := g.relations.r.variables[len(g.source.variables):]
	rest := must(Eliminate(ctx, g.relations, outer...))
	return g.source.entered(ctx, rest.cols, g.source.shiftedIn(rest.rows, 0))
}
