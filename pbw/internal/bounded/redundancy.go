package bounded

import (
	"context"
	"math"
	"math/rand/v2"
	"slices"

	"pbwkit/pbw/internal/arith"
	"pbwkit/pbw/internal/engine"
	"pbwkit/pbw/internal/mono"
)

// A generator may be a polynomial in the others whose highest terms cancel: h = e·f - f·e in U(sl2), or y = x^2
// in a quotient. The choice by degrees does not see that. This file has the cases where it cannot happen, and a search.

// AreHomogeneous reports whether the algebra and some elements are graded. Then nothing cancels across degrees.
func (a Algebra) AreHomogeneous(elements []engine.Poly) bool {
	return a.Graded && !slices.ContainsFunc(elements, func(p engine.Poly) bool { return len(a.topTerms(p)) < p.Len() })
}

// topTerms returns the positions of the terms of the highest degree.
func (a Algebra) topTerms(p engine.Poly) (positions []int) {
	degree := a.Degree(p)
	for k := range p.Len() {
		if mono.Weigh(a.Weights, p.Exps(k)) == degree {
			positions = append(positions, k)
		}
	}
	return positions
}

// AreIndependent reports whether some elements that commute are seen to satisfy no polynomial equation.
// The flag says that the associated graded algebra is commutative.
func (a Algebra) AreIndependent(ctx context.Context, elements []engine.Poly, gradedCommutes bool) bool {
	if a.Ideal != nil {
		return false
	}
	return a.haveTriangularLeads(elements) || gradedCommutes && a.haveFullJacobian(ctx, elements)
}

// haveTriangularLeads takes away one element after another whose leading monomial has a variable of its own.
// If none remains, distinct products of the elements have distinct leading monomials.
func (a Algebra) haveTriangularLeads(elements []engine.Poly) bool {
	leads := make([][]int32, len(elements))
	for i, p := range elements {
		leads[i] = a.lead(p)
	}
	for before := len(leads) + 1; len(leads) < before; {
		before = len(leads)
		for v := range a.Vars() {
			occurs := func(lead []int32) bool { return lead[v] > 0 }
			first := slices.IndexFunc(leads, occurs)
			if first >= 0 && !slices.ContainsFunc(leads[first+1:], occurs) {
				leads = slices.Delete(leads, first, first+1)
			}
		}
	}
	return len(leads) == 0
}

// haveFullJacobian takes the gradients of the highest parts at one point. If those are independent, so
// are the highest parts, in any characteristic. An equation among the elements would give one among them.
func (a Algebra) haveFullJacobian(ctx context.Context, elements []engine.Poly) bool {
	const largestCoordinate = 1 << 10
	random := rand.New(rand.NewPCG(1, 2))
	point := make([]arith.Int, a.Vars())
	for v := range point {
		point[v] = arith.NewInt(1 + random.Int64N(largestCoordinate))
	}
	gradients := make([]engine.Vec, len(elements))
	for i, p := range elements {
		gradients[i] = a.topGradient(p, point)
	}
	return len(a.echelonRows(ctx, gradients, a.Vars())) == len(elements)
}

func (a Algebra) topGradient(p engine.Poly, point []arith.Int) (gradient engine.Vec) {
	scalars := a.Scalars.Engine
	partials := make([][]engine.Poly, a.Vars())
	for _, k := range a.topTerms(p) {
		value := arith.NewInt(1)
		for v, e := range p.Exps(k) {
			value = value.Mul(arith.Pow[arith.Int](arith.Integers{}, point[v], int64(e)))
		}
		for v, e := range p.Exps(k) {
			if e > 0 {
				slope := scalars.Integer(value.Quo(point[v]).Mul(arith.NewInt(int64(e))))
				partials[v] = append(partials[v], scalars.Scale(scalars.Coefficient(p, k), slope))
			}
		}
	}
	for v, terms := range partials {
		gradient = append(gradient, engine.Single(v, scalars.Sum(terms))...)
	}
	return gradient
}

// searchedProducts bounds the products of two terms in a search, outside finite-dimensional algebras.
const searchedProducts = 1 << 18

// search looks for polynomials in some elements that equal another.
type search struct {
	Algebra
	reach  int64 // the largest sum of the degrees of two factors
	budget int64 // of products of terms
}

// WithoutRedundant drops, from the last, each generator that is found to be a polynomial in the others. In a
// finite-dimensional algebra that finds all. In any other it tries commutators and the like, just above their degrees.
func (a Algebra) WithoutRedundant(ctx context.Context, generators []engine.Poly) []engine.Poly {
	highest := a.Degree(generators[len(generators)-1])
	s := search{a, highest + 2*a.heaviestVariable(), searchedProducts}
	if _, finite := a.topDegree(ctx); finite {
		s.reach = math.MaxInt64
		s.budget = math.MaxInt64
	}
	for i := len(generators) - 1; i >= 0; i-- {
		others := slices.Delete(slices.Clone(generators), i, i+1)
		if s.reaches(ctx, others, generators[i]) {
			generators = others
		}
	}
	return generators
}

func (s *search) reaches(ctx context.Context, generators []engine.Poly, wanted engine.Poly) bool {
	span := s.echelon(ctx, append([]engine.Poly{s.One()}, generators...))
	for latest := span[1:]; len(latest) > 0; {
		products := s.products(ctx, generators, latest)
		if len(products) == 0 {
			return false
		}
		known := s.leadsOf(span)
		span = s.echelon(ctx, slices.Concat(span, products))
		if s.spans(span, wanted) {
			return true
		}
		latest = s.leadingElsewhere(span, known)
	}
	return false
}

// products multiplies on both sides, within the reach and the budget.
func (s *search) products(ctx context.Context, generators, elements []engine.Poly) []engine.Poly {
	var products []engine.Vec
	for _, g := range generators {
		room := s.reach - s.Degree(g)
		var factors []engine.Vec
		for _, z := range elements {
			cost := 2 * int64(g.Len()) * int64(z.Len())
			if s.Degree(z) <= room && cost <= s.budget {
				s.budget -= cost
				factors = append(factors, engine.Single(0, z))
			}
		}
		products = slices.Concat(products, s.leftTimes(ctx, g, factors), s.timesRight(ctx, factors, g))
	}
	return engine.Entries(s.forms(ctx, products))
}

// spans reports whether p is a combination of a reduced echelon basis. Its coefficients at their leads say which.
func (a Algebra) spans(basis []engine.Poly, p engine.Poly) bool {
	coefficients := map[engine.TermKey]engine.Poly{}
	for k := range p.Len() {
		coefficients[engine.KeyOf(0, p.Exps(k))] = a.Engine.Coefficient(p, k)
	}
	var parts []engine.Poly
	for _, z := range basis {
		if c, occurs := coefficients[engine.KeyOf(0, a.lead(z))]; occurs {
			parts = append(parts, a.Engine.Scale(c, z))
		}
	}
	return a.Engine.Equal(p, a.Engine.Sum(parts))
}
