// Package split computes Tor and Ext over the coefficients, one weight at a time.
//
// One argument P is resolved by F, and the other, V, gives the complex V ⊗ F or Hom(F, V). A chain is a generator g
// of F with a standard term v of V. Under any grading of the algebra and of both modules it has the weight v + g or
// v - g, which the differential keeps. So the complex is a sum of blocks, one for each weight of the finest such
// grading. An inner grading shows that most blocks are exact (inner.go). Each of the others is written out,
// handed to package sparse and dropped, and is written again if somebody asks for its cycles.
package split

import (
	"context"
	"errors"

	"pbwkit/pbw/internal/arith"
	"pbwkit/pbw/internal/engine"
	"pbwkit/pbw/internal/linear"
	"pbwkit/pbw/internal/split/weights"
)

// Problem is a Tor or an Ext in some degrees, over an algebra whose variables commute with its coefficients.
type Problem struct {
	// Relations are those of the PBW algebra over which P is a left module.
	Relations []engine.Relation
	Scalars   *linear.Ring

	// Resolved presents P. F is Exterior, unless that is nil. Then Maps holds the augmentation and the maps of F, up
	// to one past the last degree or to its end.
	Resolved linear.Matrix
	Exterior *Exterior
	Maps     []linear.Matrix

	Coefficients Operand
	// Dual asks for Hom(F, V) with a left module V, in place of V ⊗ F with a right one.
	Dual    bool
	Degrees []int

	// Declared holds gradings by ZZ, as weights of the variables, in which the results are to be located.
	Declared [][]int64
	// Wanted, if not nil, restricts the result to one weight. For the part that lies above a pair of generators
	// of P and V, it returns the first Fixed coordinates of the wanted [Summand.Shift], or false if there is none.
	Wanted func(resolved, coefficient int) ([]int64, bool)
	Fixed  int
}

// Operand is the module V, as a left module over the algebra of P or over its opposite.
type Operand struct {
	Relations linear.Matrix
	// Reversed says that its algebra lists the variables backwards.
	Reversed bool
	// RightAction, if not nil, says that V is a bimodule and that its right action is the one to use. For a column
	// of elements of its own algebra, it returns their matrices on the generators, one below the other.
	RightAction func(ctx context.Context, elements []engine.Poly) linear.Matrix
	// Actions holds those of the variables then, in normal form.
	Actions [][]engine.Vec
	// Adjoint says that a variable x acts on such a bimodule by v·x - x·v. F is then exterior.
	Adjoint bool

	cokernel *cokernel
}

// Summand is the homology of one block in one degree: free generators, and one more for each entry of Torsion.
type Summand struct {
	// The weight is that of a chain on these generators of P and V, plus Shift in the declared gradings.
	Resolved, Coefficient int
	Shift                 []int64

	Free    int
	Torsion []engine.Poly // over the scalars
}

// Group is one Tor or Ext. A chain is a row with an element of V for each generator of F in that degree.
type Group interface {
	// Outline returns a decomposition that is known already.
	Outline() []Summand
	// Summands returns the decomposition to which Cycles and Classes refer, with the torsion of each block first.
	Summands(ctx context.Context) []Summand
	Cycles(ctx context.Context) linear.Matrix
	// Classes writes cycles in the generators. Where one weight is wanted, it ignores their other parts.
	Classes(ctx context.Context, cycles linear.Matrix) linear.Matrix
}

var errUngraded = errors.New("the maps of the resolution do not respect the grading of the module")

// InfiniteError says why a complex has infinitely many chains that could matter.
type InfiniteError struct{ Reason string }

func (e *InfiniteError) Error() string { return e.Reason }

// Solve returns the group in each degree of the problem.
func Solve(ctx context.Context, p Problem) []Group {
	switch ring := p.Scalars.Coefficients.(type) {
	case arith.Ring[uint32]:
		return solve(ctx, ring, p)
	case arith.Ring[arith.Rat]:
		return solve(ctx, ring, p)
	case arith.Ring[arith.Int]:
		return solve(ctx, ring, p)
	case arith.Ring[arith.Gaussian]:
		return solve(ctx, ring, p)
	case arith.Ring[arith.Fraction]:
		return solve(ctx, ring, p)
	default:
		return solve(ctx, ring.(arith.Ring[arith.Algebraic]), p)
	}
}

// graded is a problem with its grading.
type graded[E any] struct {
	Problem
	gradation
	ring   arith.Ring[E]
	inners []inner[E]
	module *module[E]
	source source[E]
}

func solve[E any](ctx context.Context, ring arith.Ring[E], p Problem) []Group {
	p.Coefficients.cokernel = newCokernel(ctx, p.Coefficients.Relations)
	c := &graded[E]{Problem: p, ring: ring}
	terms := newTerms(ctx, p.Coefficients.cokernel)
	ties := p.ties(ctx)
	finest := ties.finest(ctx, p)
	c.inners = findInners(ctx, ring, p, finest, terms.finite)
	c.gradation = ties.place(ctx, p, finest, selectingAxes(c.inners))
	for i := range c.inners {
		c.inners[i].locate(ring, c.gradation, p.sign())
	}
	c.module = newModule(ctx, ring, p, c.gradation, terms)
	if p.Exterior != nil {
		c.source = newWedges(c)
	} else {
		c.source = newMatrices(c)
	}
	return c.groups(ctx)
}

// sign is that with which the weight of a generator of F enters that of a chain.
func (p Problem) sign() int64 {
	if p.Dual {
		return -1
	}
	return 1
}

// A source writes out blocks, for one kind of resolution.
type source[E any] interface {
	// length is a degree past which F is zero, or is not needed.
	length() int
	// rank returns that of F_k, or some number past the limits.
	rank(k int) int
	// eachWeight visits those of the generators of F_k. The visitor must not keep them.
	eachWeight(ctx context.Context, k int, visit func(weights.Weight))
	// prepare comes once, after the spaces of V that the blocks meet are known. From then on open is safe
	// for concurrent use.
	prepare(ctx context.Context, runs []*span)
	// open writes out a block from one degree below its first to one above its last.
	// For sizesOnly, any complex will do whose homology is isomorphic, degree by degree.
	open(ctx context.Context, b block, sizesOnly bool) opened[E]
	// mirror returns the weight of a block that is dual to this one, or nil.
	mirror(w weights.Weight) weights.Weight
}
