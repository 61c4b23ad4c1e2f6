package pbw

import (
	"context"
	"errors"
	"slices"

	"pbwkit/pbw/internal/engine"
	"pbwkit/pbw/internal/fault"
	"pbwkit/pbw/internal/linear"
	"pbwkit/pbw/internal/split"
)

// SplitComplex describes V ⊗ F or Hom(F, V) for a free resolution F of a left module P. It is how package tor, which
// most programs should use, hands a complex to the linear algebra. The ring must be global, with central coefficients.
type SplitComplex struct {
	// Resolved presents P. F is Exterior, unless that is nil. Then Maps holds the augmentation and the
	// maps of F, to one past the last degree or to its end. That they are a resolution is not checked.
	Resolved        Matrix
	ResolvedGrading Grading
	Exterior        *ExteriorResolution
	Maps            []Matrix

	// Coefficients presents V: over the algebra of P if Dual asks for Hom(F, V), and otherwise over its opposite.
	Coefficients       Matrix
	CoefficientGrading Grading
	Dual               bool
	// RightAction, if not nil, says that V is a bimodule, presented on the other side than that. It replaces
	// each entry of a matrix over the algebra of Coefficients by its matrix on the right of the generators.
	RightAction func(context.Context, Matrix) (Matrix, error)
	// Adjoint takes that right action minus the left one, which makes a bimodule a module over
	// a Lie algebra. It needs RightAction, and an Exterior resolution on all the variables.
	Adjoint bool

	// Weight, if not nil, keeps the part of that weight alone.
	Weight *Weight

	_ struct{}
}

// SplitHomology is one homology group of a [SplitComplex], as a module over the scalars.
type SplitHomology struct {
	group split.Group
	ring  *Algebra // of V
	// base grades the pairs of generators of P and V, of which there are so many to a row.
	base        Grading
	coefficient int
}

// Homology computes it in some degrees, block by block, for the finest grading that the complex admits. If V is
// infinite-dimensional, the weight or an inner grading must leave finitely many chains, or the error is [ErrInfinite].
func (c SplitComplex) Homology(ctx context.Context, degrees ...int) (groups []*SplitHomology, err error) {
	defer fault.Catch(&err)
	c.check(ctx, degrees)
	base := c.ResolvedGrading.Fit(c.Resolved)
	if c.Dual {
		base = base.Dual()
	}
	p := c.problem(ctx, degrees)
	base = base.Tensor(c.coefficientGrading(p.Coefficients.Actions))
	p.Declared = declaredAxes(base.over(c.Resolved.r))
	if c.Weight != nil {
		p.Fixed, p.Wanted = c.wanted(base)
	}
	var found []split.Group
	err = fault.Try(func() { found = split.Solve(ctx, p) })
	if infinite, is := errors.AsType[*split.InfiniteError](err); is {
		return nil, infiniteComplex{infinite.Reason}
	}
	for _, group := range found {
		groups = append(groups, &SplitHomology{group, c.Coefficients.r, base, c.Coefficients.cols})
	}
	return groups, err
}

type infiniteComplex struct{ reason string }

func (e infiniteComplex) Error() string { return e.reason }
func (infiniteComplex) Unwrap() error   { return ErrInfinite }

func (c SplitComplex) check(ctx context.Context, degrees []int) {
	r := c.Resolved.r
	r.checkGlobal()
	r.checkLinear(c.Resolved)
	r.own(c.Maps...)
	side := r
	if c.Dual == (c.RightAction != nil) {
		side = r.mirror(ctx)
	}
	side.own(c.Coefficients)
	switch {
	case (c.Exterior == nil) == (len(c.Maps) == 0):
		refuse("a complex needs either an exterior resolution or maps")
	case c.Exterior != nil && c.Exterior.relations.span != c.Resolved.span:
		refuse("the exterior resolution is that of other relations")
	case c.Adjoint && (c.RightAction == nil || c.Exterior == nil || len(c.Exterior.Variables()) < len(r.variables)):
		refuse("the adjoint action needs a bimodule, and an exterior resolution on all the variables")
	case slices.ContainsFunc(degrees, func(k int) bool { return k < 0 }):
		refuse("a degree is at least 0")
	}
	width := c.Resolved.cols
	for k, d := range c.Maps {
		if d.cols != width {
			refuse("map %d of the resolution has %d columns, and needs %d", k, d.cols, width)
		}
		width = len(d.rows)
	}
}

func (c SplitComplex) problem(ctx context.Context, degrees []int) split.Problem {
	r := c.Resolved.r
	p := split.Problem{
		Relations:    r.relations,
		Scalars:      r.Scalars().ring(),
		Resolved:     c.Resolved.numerators(),
		Coefficients: split.Operand{Relations: c.Coefficients.numerators(), Reversed: c.Coefficients.r != r},
		Dual:         c.Dual,
		Degrees:      degrees,
	}
	if c.Exterior != nil {
		p.Exterior = c.Exterior.exterior
	}
	for _, d := range c.Maps {
		p.Maps = append(p.Maps, d.numerators())
	}
	if c.RightAction == nil {
		return p
	}
	v := p.Coefficients.Relations
	variables := make([]engine.Poly, len(r.variables))
	for x := range variables {
		variables[x] = v.Ring.Variable(x)
	}
	p.Coefficients.RightAction = c.rightAction
	p.Coefficients.Adjoint = c.Adjoint
	stacked := v.WorkingRemainders(ctx, c.rightAction(ctx, variables).Rows)
	for x := range variables {
		p.Coefficients.Actions = append(p.Coefficients.Actions, stacked[x*v.Cols:][:v.Cols])
	}
	return p
}

func (c SplitComplex) rightAction(ctx context.Context, elements []engine.Poly) linear.Matrix {
	v := c.Coefficients
	blocks := must(c.RightAction(ctx, v.r.entered(ctx, 1, engine.Column(elements))))
	v.checkWidth(blocks)
	if len(blocks.rows) != len(elements)*v.cols {
		refuse("a right action gives a square matrix on the generators for each entry")
	}
	return blocks.numerators()
}

// coefficientGrading returns the parts of the given one that the right actions respect too.
func (c SplitComplex) coefficientGrading(actions [][]engine.Vec) Grading {
	v := c.Coefficients
	var ties []engine.Vec // x·e, followed by the entries of e·x
	for x, action := range actions {
		for e, image := range action {
			ties = append(ties, append(engine.Single(e, v.r.ring().Variable(x)), image...))
		}
	}
	return c.CoefficientGrading.Fit(v.r.unchecked(v.cols, slices.Concat(v.rows, ties)))
}

// declaredAxes lists the weights of the variables under the multidegrees, and then under the degrees.
func declaredAxes(g Grading) (axes [][]int64) {
	if g.multidegrees.Holds() {
		axes = g.multidegrees.Variables()
	}
	if g.degrees.Holds() {
		axes = append(axes, g.degrees.Axes()[0].Variables)
	}
	return axes
}

// wanted says how far the weight lies from each pair of generators.
func (c SplitComplex) wanted(base Grading) (rank int, shift func(resolved, coefficient int) ([]int64, bool)) {
	if c.Resolved.cols == 0 || c.Coefficients.cols == 0 {
		return 0, nil
	}
	c.Resolved.weighted(c.ResolvedGrading)
	c.Coefficients.weighted(c.CoefficientGrading)
	if !base.multidegrees.Holds() {
		refuse("the two modules are graded by different weights of the variables")
	}
	rank = len(base.multidegrees.Axes())
	checkCoordinates(*c.Weight, rank)
	return rank, func(resolved, coefficient int) ([]int64, bool) {
		shift := base.distance(*c.Weight, resolved*c.Coefficients.cols+coefficient)
		return shift, shift != nil
	}
}

// Outline returns relations of the group that are known at once, and a function that grades their columns.
func (h *SplitHomology) Outline() (relations Matrix, grading func() Grading, err error) {
	defer fault.Catch(&err)
	return h.relations(h.group.Outline()), func() Grading { return h.grading(h.group.Outline()) }, nil
}

// Presentation returns that on the generators to which the cycles and the classes refer. It is diagonal.
func (h *SplitHomology) Presentation(ctx context.Context) (relations Matrix, g Grading, err error) {
	defer fault.Catch(&err)
	summands := h.group.Summands(ctx)
	return h.relations(summands), h.grading(summands), nil
}

func (h *SplitHomology) relations(summands []split.Summand) Matrix {
	var rows []engine.Vec
	generators := 0
	for _, s := range summands {
		for k, order := range s.Torsion {
			rows = append(rows, engine.Single(generators+k, order))
		}
		generators += len(s.Torsion) + s.Free
	}
	return h.ring.Scalars().matrix(generators, rows)
}

func (h *SplitHomology) grading(summands []split.Summand) Grading {
	var pairs []int
	var degrees []int64
	var multidegrees [][]int64
	for _, s := range summands {
		for range len(s.Torsion) + s.Free {
			pairs = append(pairs, s.Resolved*h.coefficient+s.Coefficient)
			multidegrees = append(multidegrees, s.Shift)
			if h.base.degrees.Holds() {
				degrees = append(degrees, s.Shift[len(s.Shift)-1])
			}
		}
	}
	return h.base.moved(pairs, degrees, multidegrees)
}

// Cycles returns the generators as chains: each row lists an element of V for each generator of F in that degree.
func (h *SplitHomology) Cycles(ctx context.Context) (cycles Matrix, err error) {
	defer fault.Catch(&err)
	return h.ring.wrap(h.group.Cycles(ctx)), nil
}

// Classes writes chains in the generators, over the scalars. That they are cycles is not checked.
func (h *SplitHomology) Classes(ctx context.Context, cycles Matrix) (classes Matrix, err error) {
	defer fault.Catch(&err)
	h.ring.own(cycles)
	return h.ring.Scalars().wrap(h.group.Classes(ctx, cycles.numerators())), nil
}
