package finite

import (
	"context"
	"slices"

	"pbwkit/pbw/internal/engine"
	"pbwkit/pbw/internal/linear"
	"pbwkit/pbw/internal/mono"
)

// Linearize returns the matrix over the scalars of a homomorphism between sums of copies of a module that
// has generators. Row i of f is the image of the i-th generator. No variable may act on the coefficients.
//
// The image of x·b is x times that of b, so a generator's image gives those of all its multiples.
func (m *Module) Linearize(ctx context.Context, f linear.Matrix) linear.Matrix {
	r, generators, dim := m.Basis.Ring, m.Basis.Cols, m.Dim()
	sources, targets := len(f.Rows)/generators, f.Cols/generators
	linear.CheckRank(dim*sources, dim*targets)
	images := linearization{dim, sources, make([]engine.Vec, dim*sources)}

	levels := map[int][]int{} // the standard terms, by degree
	for k := range dim {
		degree := mono.Total(m.term(k).Exps(0))
		levels[degree] = append(levels[degree], k)
	}
	given := func(source, term int) engine.Vec { return f.Rows[source*generators+m.term(term).Col] }
	images.fill(levels[0], given, generators, func(elements []engine.Vec) []engine.Vec {
		return m.Coordinates(ctx, elements).Rows
	})
	for degree := 1; levels[degree] != nil; degree++ {
		for x := range r.Vars() {
			terms := slices.DeleteFunc(slices.Clone(levels[degree]), func(k int) bool {
				return mono.FirstVariable(m.term(k).Exps(0)) != x
			})
			ofDivisor := func(source, term int) engine.Vec { return images.rows[source*dim+m.lowered(term, x)] }
			images.fill(terms, ofDivisor, dim, func(vectors []engine.Vec) []engine.Vec {
				return m.scalars.Engine.Mul(ctx, vectors, m.action(ctx, x).Rows)
			})
		}
	}
	return m.scalars.Matrix(dim*targets, images.rows)
}

func (m *Module) term(k int) engine.Entry { return m.Basis.Rows[k][0] }

// lowered returns the position of the k-th standard term divided by a variable.
func (m *Module) lowered(k, variable int) int {
	exps := slices.Clone(m.term(k).Exps(0))
	exps[variable]--
	return m.positions[engine.KeyOf(m.term(k).Col, exps)]
}

// linearization holds the image of each standard term in each copy of the module.
type linearization struct {
	dim, sources int
	rows         []engine.Vec
}

// fill sets the images of some terms, each by transforming the blocks of a width in a row that is known.
func (l linearization) fill(
	terms []int, known func(source, term int) engine.Vec, width int, transform func([]engine.Vec) []engine.Vec,
) {
	var rows []engine.Vec
	var places []int
	for source := range l.sources {
		for _, term := range terms {
			rows = append(rows, known(source, term))
			places = append(places, source*l.dim+term)
		}
	}
	for i, row := range engine.Blockwise(rows, width, l.dim, transform) {
		l.rows[places[i]] = row
	}
}
