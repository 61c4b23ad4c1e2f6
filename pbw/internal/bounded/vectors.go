package bounded

import (
	"context"
	"slices"

	"pbwkit/pbw/internal/engine"
)

// Elements and rows as vectors over the scalars, with a coordinate for each term.

// numbering gives each term a column, in the order in which it meets them.
type numbering struct {
	scalars engine.Engine
	columns map[engine.TermKey]int
}

// numbering starts with some monomials.
func (a Algebra) numbering(monomials [][]int32) numbering {
	n := numbering{a.Scalars.Engine, make(map[engine.TermKey]int, len(monomials))}
	for i, exps := range monomials {
		n.columns[engine.KeyOf(0, exps)] = i
	}
	return n
}

func (n numbering) width() int { return len(n.columns) }

func (n numbering) vector(row engine.Vec) engine.Vec {
	vector := make(engine.Vec, 0, row.Terms())
	for _, entry := range row {
		for k := range entry.Len() {
			key := engine.KeyOf(entry.Col, entry.Exps(k))
			col, seen := n.columns[key]
			if !seen {
				col = len(n.columns)
				n.columns[key] = col
			}
			vector = append(vector, engine.Entry{Col: col, Poly: n.scalars.Coefficient(entry.Poly, k)})
		}
	}
	engine.SortByColumn(vector)
	return vector
}

func (n numbering) vectors(rows []engine.Vec) []engine.Vec {
	vectors := make([]engine.Vec, len(rows))
	for i, row := range rows {
		vectors[i] = n.vector(row)
	}
	return vectors
}

// elements returns the combinations of monomials that some vectors name.
func (a Algebra) elements(vectors []engine.Vec, monomials [][]int32) []engine.Poly {
	elements := make([]engine.Poly, len(vectors))
	for i, vector := range vectors {
		terms := make([]engine.Poly, len(vector))
		for k, entry := range vector {
			terms[k] = a.Engine.Term(entry.Poly, monomials[entry.Col])
		}
		elements[i] = a.Engine.Sum(terms)
	}
	return elements
}

// echelonRows returns the reduced echelon form, in which each row ends with its pivot 1, and the pivots ascend.
func (a Algebra) echelonRows(ctx context.Context, vectors []engine.Vec, width int) []engine.Vec {
	return a.Scalars.Matrix(width, engine.Nonzero(vectors)).LeftBasis(ctx).Rows
}

// echelon returns the reduced basis of the span of some elements over the scalars, by ascending leading monomial.
func (a Algebra) echelon(ctx context.Context, elements []engine.Poly) []engine.Poly {
	seen := map[engine.TermKey]bool{}
	var monomials [][]int32
	for _, p := range elements {
		for k := range p.Len() {
			if key := engine.KeyOf(0, p.Exps(k)); !seen[key] {
				seen[key] = true
				monomials = append(monomials, p.Exps(k))
			}
		}
	}
	slices.SortFunc(monomials, a.Working.Compare)
	vectors := a.numbering(monomials).vectors(engine.Column(elements))
	return a.elements(a.echelonRows(ctx, vectors, len(monomials)), monomials)
}

// leadSet is a set of leading monomials.
type leadSet map[engine.TermKey]bool

func (a Algebra) leadsOf(elements []engine.Poly) leadSet {
	leads := leadSet{}
	for _, p := range elements {
		leads[engine.KeyOf(0, a.lead(p))] = true
	}
	return leads
}

// leadingElsewhere returns the elements whose leading monomials are not in a set.
func (a Algebra) leadingElsewhere(elements []engine.Poly, leads leadSet) []engine.Poly {
	return slices.DeleteFunc(slices.Clone(elements), func(p engine.Poly) bool {
		return leads[engine.KeyOf(0, a.lead(p))]
	})
}

// dependences returns those among some vectors, in reduced echelon form.
func (a Algebra) dependences(ctx context.Context, vectors []engine.Vec, width int) []engine.Vec {
	return a.echelonRows(ctx, a.Scalars.Engine.Dependences(ctx, vectors, width), len(vectors))
}
