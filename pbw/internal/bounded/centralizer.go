package bounded

import (
	"context"
	"slices"

	"pbwkit/pbw/internal/engine"
)

// Center returns algebra generators of the central elements up to a degree: see [Algebra.Centralizer].
func (a Algebra) Center(ctx context.Context, degree int64) []engine.Poly {
	return a.centralizer(ctx, a.variables(a.Engine.Generators()), a.AllVariables(), degree)
}

// Centralizer returns elements that commute with the given ones, by ascending leading monomial. Each element up
// to the degree that does so is a combination of their products of at most its own degree, and none is spare for that.
func (a Algebra) Centralizer(ctx context.Context, elements []engine.Poly, degree int64) []engine.Poly {
	// The commutator of two short elements may be diagonal, as that of e and f is.
	const shortTerms, fewElements = 8, 32
	short := slices.DeleteFunc(slices.Clone(elements), func(p engine.Poly) bool { return p.Len() > shortTerms })
	short = short[:min(len(short), fewElements)]
	var implied []engine.Poly
	for i, p := range short {
		implied = append(implied, engine.Entries(a.commutators(ctx, p, engine.Column(short[:i])))...)
	}
	return a.centralizer(ctx, elements, implied, degree)
}

// centralizer takes further elements, each central or in the algebra that the conditions and the centre generate.
func (a Algebra) centralizer(ctx context.Context, conditions, implied []engine.Poly, degree int64) []engine.Poly {
	var diagonals []diagonal
	var others []engine.Poly
	for i, p := range slices.Concat(conditions, implied) {
		c, isDiagonal := a.diagonalOf(ctx, p)
		switch {
		case isDiagonal && !c.isTrivial():
			diagonals = append(diagonals, c)
		case !isDiagonal && i < len(conditions):
			others = append(others, p)
		}
	}
	if len(diagonals) == 0 && len(others) == 0 { // Everything commutes, so the variables generate.
		degree = min(degree, a.heaviestVariable())
	}
	monomials := a.fixedMonomials(ctx, diagonals, degree)
	return a.generators(ctx, a.elements(a.commuting(ctx, monomials, others), monomials))
}

func (a Algebra) heaviestVariable() int64 { return slices.Max(append([]int64{1}, a.Weights...)) }

// commuting returns, in echelon form, the combinations of some monomials that commute with some elements.
func (a Algebra) commuting(ctx context.Context, monomials [][]int32, elements []engine.Poly) []engine.Vec {
	column := a.column(monomials)
	vectors := make([]engine.Vec, len(monomials))
	width := 0
	for _, p := range elements {
		terms := a.numbering(nil)
		for i, commutator := range a.forms(ctx, a.commutators(ctx, p, column)) {
			for _, entry := range terms.vector(commutator) {
				vectors[i] = append(vectors[i], engine.Entry{Col: width + entry.Col, Poly: entry.Poly})
			}
		}
		width += terms.width()
	}
	return a.dependences(ctx, vectors, width)
}

// generators picks them from the echelon basis of all the elements of a subalgebra up to a degree.
//
// By induction, the generators below degree k give all the elements below it. So their products
// of degree k span what the g·z do, for a generator g and a basis element z whose degrees add up to k.
func (a Algebra) generators(ctx context.Context, basis []engine.Poly) (generators []engine.Poly) {
	byDegree := map[int64][]engine.Poly{}
	var degrees []int64
	for _, z := range basis {
		if degree := a.Degree(z); degree > 0 {
			byDegree[degree] = append(byDegree[degree], z)
			degrees = append(degrees, degree)
		}
	}
	for _, degree := range slices.Compact(degrees) {
		cofactors := func(g engine.Poly) []engine.Poly { return byDegree[degree-a.Degree(g)] }
		// Leading monomials add, so a product that leads with a standard monomial need not be computed to know it.
		missing := a.leadingElsewhere(byDegree[degree], a.productLeads(generators, cofactors))
		if len(missing) == 0 {
			continue
		}
		var products []engine.Vec
		for _, g := range generators {
			products = append(products, a.leftTimes(ctx, g, engine.Column(cofactors(g)))...)
		}
		reached := a.echelon(ctx, engine.Entries(a.forms(ctx, products)))
		generators = append(generators, a.leadingElsewhere(missing, a.leadsOf(reached))...)
	}
	return generators
}

func (a Algebra) productLeads(generators []engine.Poly, cofactors func(engine.Poly) []engine.Poly) leadSet {
	leads := leadSet{}
	for _, g := range generators {
		first := a.lead(g)
		for _, z := range cofactors(g) {
			sum := slices.Clone(a.lead(z))
			for v, e := range first {
				sum[v] += e
			}
			leads[engine.KeyOf(0, sum)] = true
		}
	}
	return leads
}
