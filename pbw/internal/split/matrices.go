package split

import (
	"context"
	"slices"

	"pbwkit/pbw/internal/engine"
	"pbwkit/pbw/internal/linalg"
	"pbwkit/pbw/internal/sparse"
	"pbwkit/pbw/internal/split/weights"
	"pbwkit/pbw/internal/work"
)

// matrices writes out blocks for a resolution that is given by its maps.
type matrices[E any] struct {
	*monomials[E]
	// For each degree: the weights of the generators, and the generators of each weight.
	tables     []*weights.Table
	generators [][][]int32
	// For each degree and generator, the entries by which the differential leaves it.
	leaving [][][]entry[E]
}

// entry is a polynomial by the numbers of its monomials.
type entry[E any] struct {
	target    int32
	monomials []int32
	coefs     []E
}

func newMatrices[E any](c *graded[E]) *matrices[E] {
	m := &matrices[E]{monomials: newMonomials(c)}
	for _, term := range c.gradation.terms {
		table := weights.NewTable(c.variables.Rank)
		var generators [][]int32
		for g, w := range term {
			number := table.Intern(w)
			if int(number) == len(generators) {
				generators = append(generators, nil)
			}
			generators[number] = append(generators[number], int32(g))
		}
		m.tables = append(m.tables, table)
		m.generators = append(m.generators, generators)
	}
	m.leaving = make([][][]entry[E], len(c.Maps))
	return m
}

func (m *matrices[E]) length() int                          { return len(m.Maps) - 1 }
func (m *matrices[E]) rank(k int) int                       { return len(m.Maps[k].Rows) }
func (m *matrices[E]) mirror(weights.Weight) weights.Weight { return nil }

func (m *matrices[E]) eachWeight(_ context.Context, k int, visit func(weights.Weight)) {
	for number := range m.tables[k].Len() {
		visit(m.tables[k].At(int32(number)))
	}
}

// course returns the degrees of an opened block, in the direction of the differential.
func (m *matrices[E]) course(b block) (degrees []int) {
	for k := b.first - 1; k <= b.last+1; k++ {
		degrees = append(degrees, k)
	}
	if !m.Dual {
		slices.Reverse(degrees)
	}
	return degrees
}

// entries returns those that leave each generator of a degree in which F is known.
func (m *matrices[E]) entries(k int) [][]entry[E] {
	if m.leaving[k] != nil {
		return m.leaving[k]
	}
	var rows []engine.Vec
	if m.Dual && k < m.length() {
		rows = engine.Transposed(m.Maps[k+1].Rows, m.rank(k))
	} else if !m.Dual && k > 0 {
		rows = m.Maps[k].Rows
	}
	m.leaving[k] = make([][]entry[E], m.rank(k))
	for g, row := range rows {
		for _, p := range row {
			e := entry[E]{target: int32(p.Col), coefs: engine.Coefficients[E](p.Poly)}
			for i := range p.Len() {
				e.monomials = append(e.monomials, m.number(p.Exps(i)))
			}
			m.leaving[k][g] = append(m.leaving[k][g], e)
		}
	}
	return m.leaving[k]
}

// eachCell visits those of a degree and weight. It goes through the weights of F or the spaces of V, whichever are fewer.
func (m *matrices[E]) eachCell(k int, weight weights.Weight, visit func(generator, space int32)) {
	if k < 0 || k > m.length() {
		return
	}
	table, rest := m.tables[k], make(weights.Weight, len(weight))
	visitAll := func(number, space int32) {
		if number != weights.Absent && space != weights.Absent {
			for _, g := range m.generators[k][number] {
				visit(g, space)
			}
		}
	}
	if table.Len() <= len(m.module.spaces) {
		for number := range int32(table.Len()) {
			visitAll(number, m.module.table.Find(rest.SetSum(weight, -m.sign(), table.At(number))))
		}
		return
	}
	for space, s := range m.module.spaces {
		for a := range rest {
			rest[a] = m.sign() * (weight[a] - s.weight[a])
		}
		visitAll(table.Find(rest), int32(space))
	}
}

func (m *matrices[E]) prepare(ctx context.Context, blocks []block) {
	for _, b := range blocks {
		degrees := m.course(b)
		for _, k := range degrees[:len(degrees)-1] {
			m.eachCell(k, b.weight, func(generator, space int32) {
				for _, e := range m.entries(k)[generator] {
					for _, x := range e.monomials {
						m.ask(ctx, x, space)
					}
				}
			})
		}
	}
	m.compute(ctx)
	m.module.findRelations(ctx)
}

// matrixTerm is the chains of one degree.
type matrixTerm struct {
	layout
	generators []int32         // of each cell
	startOf    map[int32]int32 // the first chain, by generator
}

func (m *matrices[E]) term(k int, weight weights.Weight) *matrixTerm {
	t := &matrixTerm{startOf: map[int32]int32{}}
	m.eachCell(k, weight, func(generator, space int32) {
		t.startOf[generator] = int32(len(t.cells))
		t.generators = append(t.generators, generator)
		t.addCell(space, len(m.module.spaces[space].terms))
	})
	return t
}

func (m *matrices[E]) open(ctx context.Context, b block, _ bool) opened[E] {
	var values []E
	var terms []*matrixTerm
	complex := &written{}
	degrees := m.course(b)
	for i, k := range degrees {
		t := m.term(k, b.weight)
		terms = append(terms, t)
		complex.sizes = append(complex.sizes, len(t.cells))
		complex.relations = append(complex.relations, t.relations(func(space int32) (rows [][]sparse.Entry) {
			for _, relation := range m.module.spaces[space].relations {
				rows = append(rows, tabulate(&values, relation))
			}
			return rows
		}))
		if i == 0 {
			continue
		}
		var rows [][]sparse.Entry
		for _, row := range m.differential(ctx, degrees[i-1], terms[i-1], t) {
			rows = append(rows, tabulate(&values, row))
		}
		complex.rows = append(complex.rows, rows)
	}
	if !m.Dual {
		slices.Reverse(terms)
	}
	o := opened[E]{solver: sparse.NewSolver(m.ring, values), complex: complex, descends: !m.Dual, close: func() {}}
	for _, t := range terms {
		o.layouts = append(o.layouts, &t.layout)
	}
	o.generator = func(term int, cell int32) int { return int(terms[term].generators[cell]) }
	return o
}

// differential returns the matrix from a term of degree k to the next.
func (m *matrices[E]) differential(ctx context.Context, k int, from, to *matrixTerm) []linalg.Row[E] {
	rows := make([]linalg.Row[E], len(from.cells))
	combiners := make([]linalg.Combiner[E], work.From(ctx).Threads)
	work.Each(ctx, len(combiners), len(from.spaces), 1, func(thread, cell int) {
		if combiners[thread] == nil {
			combiners[thread] = linalg.Over(m.ring).NewCombiner()
		}
		space := from.spaces[cell]
		own := rows[from.starts[cell]:][:len(m.module.spaces[space].terms)]
		for _, e := range m.leaving[k][from.generators[cell]] {
			m.addEntry(combiners[thread], own, e, space, to.startOf[e.target])
		}
	})
	return rows
}

// addEntry appends to the rows of a cell the matrix of an entry on its space, from a column on.
func (m *matrices[E]) addEntry(sum linalg.Combiner[E], rows []linalg.Row[E], e entry[E], space, start int32) {
	var actions []*action[E]
	var coefs []E
	for k, x := range e.monomials {
		if a := m.actions[[2]int32{x, space}]; a.target != weights.Absent {
			actions = append(actions, a)
			coefs = append(coefs, e.coefs[k])
		}
	}
	if len(actions) == 0 {
		return
	}
	summands := make([]*linalg.Row[E], len(actions))
	for i := range rows {
		for k, a := range actions {
			summands[k] = &a.rows[i]
		}
		image := sum.Combine(summands, coefs, len(m.module.spaces[actions[0].target].terms))
		for k, col := range image.Cols {
			rows[i].Append(uint32(start)+col, image.Coefs[k])
		}
	}
}
