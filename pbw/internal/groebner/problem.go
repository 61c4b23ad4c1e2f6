// Package groebner computes left Gröbner bases of submodules of R^m over a PBW
// algebra R, and the normal forms and Schreyer resolutions that rest on them.
//
// Leading exponents add, so Buchberger's criterion and the chain criterion hold
// as in a polynomial ring. The product criterion does not: x and d have coprime
// leading monomials, yet d·x - x·d = 1. It is used for commutative ideals alone.
//
// F4 serves fields. Buchberger's algorithm serves every coefficient ring, with
// strong bases where that is no field, and is the reference for F4. Both compute
// exactly, a step at a time, and count their work; package strategy chooses among them.
package groebner

import (
	"slices"

	"pbwkit/pbw/internal/linalg"
	"pbwkit/pbw/internal/mono"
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
	// Series, if not nil, is the Hilbert numerator of the homogenised span, which the rows must generate
	// once homogenised. The result is then a basis of that, and the order need be no well-order.
	// The coefficients are a field, and there are no shifts.
	Series mono.Numerator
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

// IsTag reports whether a component records cofactors.
func (s *Setting) IsTag(comp int32) bool { return int(comp) >= s.Rank-s.Tags }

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

// Reordered returns the rows with their leading terms for another order first.
func Reordered[E any](table *mono.Table, order *mono.ModuleOrder, rows []Row[E]) []Row[E] {
	reordered := make([]Row[E], len(rows))
	for i, row := range rows {
		reordered[i] = Row[E]{Cols: slices.Clone(row.Cols), Coefs: slices.Clone(row.Coefs)}
		MoveLeadFirst(table, order, reordered[i])
	}
	return reordered
}

// MoveLeadFirst rearranges a row that nobody shares yet.
func MoveLeadFirst[E any](table *mono.Table, order *mono.ModuleOrder, row Row[E]) {
	lead := 0
	for k := 1; k < row.Len(); k++ {
		if order.Compare(table, row.Cols[k], row.Cols[lead]) > 0 {
			lead = k
		}
	}
	if lead > 0 {
		row.Cols[0], row.Cols[lead] = row.Cols[lead], row.Cols[0]
		row.Coefs[0], row.Coefs[lead] = row.Coefs[lead], row.Coefs[0]
	}
}

// LeadsOf returns the leading monomials of nonzero rows, by component.
func LeadsOf[E any](table *mono.Table, rank int, rows []Row[E]) mono.Ideals {
	leads := make(mono.Ideals, rank)
	for _, row := range rows {
		comp := table.Comp(row.Cols[0])
		leads[comp] = append(leads[comp], table.Exps(row.Cols[0]))
	}
	return leads
}

// VanishOnAnAxis reports whether, among all terms of some rows, a component has no power of some variable.
// In a polynomial ring their cokernel then lives on all of that axis.
func VanishOnAnAxis[E any](table *mono.Table, rank, vars int, rows []Row[E]) bool {
	terms := make(mono.Ideals, rank)
	for _, row := range rows {
		for _, t := range row.Cols {
			terms[table.Comp(t)] = append(terms[table.Comp(t)], table.Exps(t))
		}
	}
	return !terms.AreCofinite(vars)
}
