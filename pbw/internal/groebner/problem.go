// Package groebner computes left Gröbner bases of submodules of R^m over a PBW
// algebra R, and the normal forms and Schreyer resolutions that rest on them.
//
// Leading exponents add, so Buchberger's criterion and the chain criterion hold
// as in a polynomial ring. The product criterion does not: x and d have coprime
// leading monomials, yet d·x - x·d = 1. It is used for commutative ideals alone.
//
// F4 serves fields, and over QQ follows a modular trace and then proves the
// result. Buchberger's algorithm serves every coefficient ring, with strong
// bases where that is no field, and is the reference for F4.
package groebner

import (
	"pbwkit/pbw/internal/arith"
	"pbwkit/pbw/internal/linalg"
	"pbwkit/pbw/internal/mono"
	"pbwkit/pbw/internal/product"
	"pbwkit/pbw/internal/work"
)

// Row is an element of a free module, with its leading term first.
type Row[E any] = linalg.Row[E]

// Goal is what a computation is to return.
type Goal uint8

const (
	// Basis asks for the reduced basis of the left span.
	Basis Goal = iota
	// TwoSidedBasis asks for the reduced left basis of the two-sided span.
	TwoSidedBasis
	// Syzygies asks for generators of the elements that lie wholly in the tags.
	Syzygies
	// Cofactors asks for a basis of all but the tags, which it carries along.
	Cofactors
	// Needed asks only which rows are needed to generate the span.
	Needed
)

// Setting is a free module, with the order and degrees that guide a computation.
type Setting struct {
	Rank    int
	Order   *mono.ModuleOrder
	Weights []int64 // positive degrees of the variables
	Shifts  []int64 // degrees of the components, or nil
	// Homogenise is for an order that does not compare by the weights first, where
	// a division can raise the degree without bound. The computation then runs as
	// if on homogenised elements, each divided by the new variable as far as it
	// can be (the self-saturation of Bigatti, Caboara and Robbiano).
	Homogenise bool
	// Graded says that the algebra and the rows are homogeneous, so that Needed must be minimal.
	Graded bool
	// Tags counts the last components, which form the lowest block of the order
	// and record cofactors. Elements that lead there form no pairs.
	Tags int
}

func (s *Setting) degree(exps []int32, comp int32) int64 {
	if s.Shifts == nil {
		return mono.Weigh(s.Weights, exps)
	}
	return mono.Weigh(s.Weights, exps) + s.Shifts[comp]
}

func (s *Setting) isTag(comp int32) bool { return int(comp) >= s.Rank-s.Tags }

// Problem is a submodule, spanned by Known and Rows together.
type Problem[E any] struct {
	Setting
	Goal  Goal
	Known []Row[E] // a minimal basis of its own span; two-sided, if the goal is
	Rows  []Row[E]
}

// Result answers a Problem.
type Result[E any] struct {
	Rows   []Row[E] // normalized; a basis comes by ascending leading term
	Needed []int    // ascending positions in Problem.Rows
}

// Solve picks an algorithm and runs it.
func Solve[E any](space *product.Space[E], p Problem[E]) Result[E] {
	if !usesMatrices(space) {
		return buchberger(space, p)
	}
	if overQQ, ok := any(space).(*product.Space[arith.Rat]); ok && p.Goal != Needed {
		return any(rational{overQQ, any(p).(Problem[arith.Rat])}.solve()).(Result[E])
	}
	f := newF4(space, p)
	f.sampled = (p.Goal == Basis || p.Goal == TwoSidedBasis) && work.From(space.Ctx).Probable
	f.run()
	return f.result()
}

func usesMatrices[E any](space *product.Space[E]) bool {
	return space.Ring.IsField() && !work.From(space.Ctx).Reference
}

// NormalForms reduces rows by a Gröbner basis.
func NormalForms[E any](space *product.Space[E], s Setting, basis, rows []Row[E]) []Row[E] {
	return basisOf(space, s, basis).normalForms(rows)
}
