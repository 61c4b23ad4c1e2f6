package bounded

import (
	"context"
	"math"
	"slices"

	"pbwkit/pbw/internal/engine"
)

// These bound the products of two terms in a search, outside finite-dimensional algebras.
// Generators that commute cancel more seldom, and are longer.
const productsIfCommuting, productsOtherwise = 1 << 14, 1 << 18

// search looks for polynomials in some elements that equal another.
type search struct {
	Algebra
	commute bool
	// drop is by how much a commutator is expected to lie below the product.
	drop   int64
	budget int64
}

// WithoutRedundant drops each generator that is found to be a polynomial in the others. They ascend.
//
// In a finite-dimensional algebra that finds all. In any other it takes the products and commutators up to about their
// degrees, or up to twice those if they commute. The drop is the most by which a relation lowers the degree.
func (a Algebra) WithoutRedundant(
	ctx context.Context, generators []engine.Poly, commute bool, drop int64,
) []engine.Poly {
	s := &search{a, commute, drop, productsOtherwise}
	highest := a.Degree(generators[len(generators)-1])
	ceiling := func(g engine.Poly) int64 { return min(highest, a.Degree(g)+a.heaviestVariable()) }
	if _, finite := a.topDegree(ctx); finite {
		s.budget = math.MaxInt64
		ceiling = func(engine.Poly) int64 { return math.MaxInt64 / 2 }
	} else if commute {
		s.budget = productsIfCommuting
		ceiling = func(engine.Poly) int64 { return 2 * highest }
	}
	// One growing subalgebra shows which are polynomials in those before them. Few remain for a test of their own.
	if !commute {
		earlier := s.subalgebra(ceiling(generators[len(generators)-1]))
		for _, g := range generators {
			if !a.spans(earlier.span, g) {
				earlier.adjoin(ctx, []engine.Poly{g}, engine.Poly{})
			}
		}
		generators = earlier.generators
	}
	for i := len(generators) - 1; i >= 0; i-- {
		others := slices.Delete(slices.Clone(generators), i, i+1)
		if s.subalgebra(ceiling(generators[i])).adjoin(ctx, others, generators[i]) {
			generators = others
		}
	}
	return generators
}

// subalgebra is the part of one that a search has found, as an echelon basis.
type subalgebra struct {
	*search
	ceiling          int64 // for the degrees of products
	generators, span []engine.Poly
}

func (s *search) subalgebra(ceiling int64) *subalgebra {
	return &subalgebra{search: s, ceiling: ceiling, span: []engine.Poly{s.One()}}
}

// adjoin adds generators and what follows from them. It stops if that includes a wanted element, which is not zero.
func (s *subalgebra) adjoin(ctx context.Context, generators []engine.Poly, wanted engine.Poly) (found bool) {
	s.generators = append(s.generators, generators...)
	fresh := slices.Concat(generators, s.products(ctx, generators, s.span[1:]))
	for len(fresh) > 0 {
		known := s.leadsOf(s.span)
		s.span = s.echelon(ctx, slices.Concat(s.span, fresh))
		if wanted.Len() > 0 && s.spans(s.span, wanted) {
			return true
		}
		fresh = s.products(ctx, s.generators, s.leadingElsewhere(s.span, known))
	}
	return false
}

// products returns those that stay below the ceiling, and the commutators that may fall below it.
func (s *subalgebra) products(ctx context.Context, generators, elements []engine.Poly) []engine.Poly {
	var products []engine.Vec
	for _, g := range generators {
		room := s.ceiling - s.Degree(g)
		low := s.affordable(g, elements, 0, room)
		products = append(products, s.leftTimes(ctx, g, low)...)
		if !s.commute {
			high := s.affordable(g, elements, room+1, room+s.drop)
			products = slices.Concat(products, s.timesRight(ctx, low, g), s.commutators(ctx, g, high))
		}
	}
	return slices.DeleteFunc(engine.Entries(s.forms(ctx, products)), func(p engine.Poly) bool {
		return s.Degree(p) > s.ceiling
	})
}

// affordable returns, as a column, the elements between two degrees whose products with g the budget pays for.
func (s *search) affordable(g engine.Poly, elements []engine.Poly, from, to int64) (column []engine.Vec) {
	for _, z := range elements {
		cost := int64(g.Len()) * int64(z.Len())
		if degree := s.Degree(z); from <= degree && degree <= to && cost <= s.budget {
			s.budget -= cost
			column = append(column, engine.Single(0, z))
		}
	}
	return column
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
