package pbw

import (
	"context"
	"slices"

	"pbwkit/pbw/internal/engine"
	"pbwkit/pbw/internal/fault"
	"pbwkit/pbw/internal/mono"
)

// The two ways in which a matrix over the algebra becomes one over the scalars.

func (r *Algebra) checkLinear(a Matrix) {
	if r.own(a); r.ActsOnCoefficients() {
		refuse("the variables act on the coefficients, so multiplication is not linear over %s", r.coefficients)
	}
}

// Linearize returns the matrix over the scalars of a homomorphism between direct
// sums of copies of the module. Row i of f is the image of the i-th generator, and
// the variables may not act on the coefficients.
func (v *Representation) Linearize(ctx context.Context, f Matrix) (linear Matrix, err error) {
	defer fault.Catch(&err)
	r, gens, dim := v.module.r, v.module.cols, v.Dim()
	if r.checkLinear(f); gens == 0 {
		return v.relations, nil
	}
	if len(f.rows)%gens != 0 || f.cols%gens != 0 {
		refuse("a matrix of size %s joins no sums of a module on %d generators", f.shape(), gens)
	}
	sources := len(f.rows) / gens
	checkShape(dim*sources, dim*f.cols/gens)
	linear = v.relations.with(dim*f.cols/gens, make([]engine.Vec, dim*sources))

	// The image of x·b is x times that of b, so a generator's image gives those of all its multiples.
	levels := map[int][]int{}
	for k, term := range v.basis.rows {
		levels[mono.Total(term[0].Exps(0))] = append(levels[mono.Total(term[0].Exps(0))], k)
	}
	fill := func(terms []int, image func(source, term int) engine.Vec, width int, transform func([]engine.Vec) []engine.Vec) {
		var rows []engine.Vec
		for i := range sources * len(terms) {
			rows = append(rows, image(i/len(terms), terms[i%len(terms)]))
		}
		for i, row := range blockwise(rows, width, dim, transform) {
			linear.rows[i/len(terms)*dim+terms[i%len(terms)]] = row
		}
	}
	fill(levels[0], func(source, term int) engine.Vec { return f.rows[source*gens+v.basis.rows[term][0].Col] },
		gens, func(elements []engine.Vec) []engine.Vec { return v.coordinates(ctx, elements).rows })
	for degree := 1; levels[degree] != nil; degree++ {
		for x := range r.variables {
			terms := slices.DeleteFunc(slices.Clone(levels[degree]), func(k int) bool { return firstVariable(v.basis.rows[k][0].Exps(0)) != x })
			fill(terms, func(source, term int) engine.Vec {
				b := v.basis.rows[term][0]
				return linear.rows[source*dim+v.positions[keyOf(b.Col, mono.Colon(r.exponents(), b.Exps(0), r.exponents(x)))]]
			}, dim, func(vectors []engine.Vec) []engine.Vec {
				return linear.r.engine.Mul(ctx, vectors, v.action(ctx, x).rows)
			})
		}
	}
	return linear, nil
}

func firstVariable(exps []int32) int {
	return slices.IndexFunc(exps, func(e int32) bool { return e > 0 })
}

// blockwise cuts rows into blocks of one width, and replaces each nonzero block
// by its transform, of another width. All blocks go through one call.
func blockwise(rows []engine.Vec, from, to int, transform func([]engine.Vec) []engine.Vec) []engine.Vec {
	var blocks []engine.Vec
	var places [][2]int
	for i, row := range rows {
		for k, entry := range row {
			if k == 0 || entry.Col/from != row[k-1].Col/from {
				blocks, places = append(blocks, nil), append(places, [2]int{i, entry.Col / from})
			}
			blocks[len(blocks)-1] = append(blocks[len(blocks)-1], engine.Entry{Col: entry.Col % from, Poly: entry.Poly})
		}
	}
	images := make([]engine.Vec, len(rows))
	if len(blocks) == 0 {
		return images
	}
	for k, block := range transform(blocks) {
		for _, entry := range block {
			images[places[k][0]] = append(images[places[k][0]], engine.Entry{Col: places[k][1]*to + entry.Col, Poly: entry.Poly})
		}
	}
	return images
}

// Blocks replaces each entry g of a by the square matrix of multiplication by g,
// whose k-th row holds g times the k-th basis element. That map must be linear,
// so the variables may not act on the coefficients.
func (v *Representation) Blocks(ctx context.Context, a Matrix) (blocks Matrix, err error) {
	defer fault.Catch(&err)
	r, dim := v.module.r, v.Dim()
	r.checkLinear(a)
	checkShape(dim*len(a.rows), dim*a.cols)
	scalars := v.relations.r
	monomials := monomialActions{v, ctx, map[termKey]int{keyOf(0, r.exponents()): 0}, scalars.identity(dim).rows}
	var combinations []engine.Vec
	for _, p := range entries(a.rows) {
		var combination engine.Vec
		for k := range p.Len() {
			combination = append(combination, engine.Entry{Col: monomials.start(p.Exps(k)), Poly: scalars.engine.Coefficient(p, k)})
		}
		for k := range dim {
			combinations = append(combinations, shifted([]engine.Vec{combination}, k)[0])
		}
	}
	products := scalars.engine.Mul(ctx, combinations, monomials.stacked)
	blocks = scalars.matrix(dim*a.cols, make([]engine.Vec, dim*len(a.rows)))
	for i, row := range a.rows {
		for _, entry := range row {
			for k, product := range shifted(products[:dim], dim*entry.Col) {
				blocks.rows[dim*i+k] = append(blocks.rows[dim*i+k], product...)
			}
			products = products[dim:]
		}
	}
	return blocks, nil
}

// monomialActions stacks the matrices of monomials, each from that of a divisor.
type monomialActions struct {
	*Representation
	ctx     context.Context
	starts  map[termKey]int
	stacked []engine.Vec
}

// start returns the row at which the matrix of a monomial begins.
func (m *monomialActions) start(exps []int32) int {
	key := keyOf(0, exps)
	if start, known := m.starts[key]; known {
		return start
	}
	r := m.module.r
	first := firstVariable(exps)
	var rows []engine.Vec
	if mono.Total(exps) == 1 {
		rows = m.action(m.ctx, first).rows
	} else {
		// A high power is halved, so that it costs few products.
		left := r.exponents()
		if left[first] = 1; exps[first] > 32 {
			left[first] = exps[first] / 2
		}
		inner, outer := m.start(mono.Colon(r.exponents(), exps, left)), m.start(left)
		rows = m.relations.r.engine.Mul(m.ctx, m.stacked[inner:inner+m.Dim()], m.stacked[outer:outer+m.Dim()])
	}
	m.starts[key], m.stacked = len(m.stacked), append(m.stacked, rows...)
	return m.starts[key]
}
