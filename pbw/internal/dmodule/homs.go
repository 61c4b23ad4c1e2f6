package dmodule

import (
	"context"
	"slices"

	"pbwkit/pbw/internal/engine"
	"pbwkit/pbw/internal/fault"
	"pbwkit/pbw/internal/mono"
	"pbwkit/pbw/internal/work"
)

// Homs returns a basis of the maps from m to n, given its size. Each has a row for every generator of m.
// Those are sums of standard terms of n that solve the relations of m, and the degree rises until all are found.
func Homs(ctx context.Context, m, n Module, count int) (maps [][]engine.Vec) {
	leads := leadsOf(n.basis(ctx), n.Relations.Cols, n.WorkingOrder())
	for degree := 0; len(maps) < count; degree += 1 + degree/2 {
		maps = m.solutions(ctx, n, n.standardTerms(ctx, leads, degree))
	}
	if len(maps) > count {
		panic("dmodule: there are more maps than the dimension of Hom")
	}
	return maps
}

// standardTerms lists those up to a degree, the low ones first.
func (m Module) standardTerms(ctx context.Context, leads mono.Ideals, degree int) (terms []engine.Vec) {
	exps := m.Exponents()
	var choose func(col, v, left int)
	choose = func(col, v, left int) {
		if v == len(exps) {
			work.Check(ctx)
			terms = append(terms, engine.Single(col, m.Monomial(slices.Clone(exps))))
			if len(terms) > maxCells {
				fault.Raise(fault.Limit("the maps of a Hom are sought among at most %d terms", maxCells))
			}
			return
		}
		for e := 0; e <= left && !mono.InIdeal(leads[col], exps); e++ {
			choose(col, v+1, left-e)
			exps[v]++
		}
		exps[v] = 0
	}
	for col := range leads {
		if !mono.InIdeal(leads[col], exps) {
			choose(col, 0, degree)
		}
	}
	return sortedBy(terms, m.degree)
}

// solutions returns a basis of the maps whose images are sums of some terms. An unknown is a term with a generator.
func (m Module) solutions(ctx context.Context, n Module, terms []engine.Vec) (maps [][]engine.Vec) {
	rank, scalars := m.Relations.Cols, m.scalars()
	vectors := make([]engine.Vec, len(terms)*rank)
	equations := map[engine.TermKey]int{}
	for r, relation := range m.Relations.Rows {
		for _, entry := range relation {
			products := m.Engine.Mul(ctx, m.Scalar(len(terms), entry.Poly).Rows, terms)
			for t, form := range n.Relations.WorkingRemainders(ctx, products) {
				unknown := t*rank + entry.Col
				vectors[unknown] = append(vectors[unknown], scalars.reshaped(form, func(exps []int32, col int) ([]int32, int) {
					key := engine.KeyOf(r*n.Relations.Cols+col, exps)
					if _, found := equations[key]; !found {
						equations[key] = len(equations)
					}
					return scalars.Exponents(), equations[key]
				})...)
			}
		}
	}
	for _, vector := range vectors {
		engine.SortByColumn(vector)
	}
	dependences := scalars.Matrix(len(vectors), m.Engine.Dependences(ctx, vectors, len(equations)))
	// The reduced echelon form does not depend on the degree at which the search has ended.
	for _, solution := range dependences.LeftBasis(ctx).Rows {
		combinations := make([]engine.Vec, rank)
		for _, entry := range solution {
			generator := entry.Col % rank
			combinations[generator] = append(
				combinations[generator],
				engine.Entry{Col: entry.Col / rank, Poly: m.constant(entry.Poly)},
			)
		}
		maps = append(maps, m.Engine.Mul(ctx, combinations, terms))
	}
	return maps
}
