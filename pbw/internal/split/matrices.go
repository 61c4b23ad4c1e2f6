package split

import (
	"context"
	"maps"
	"slices"

	"pbwkit/pbw/internal/engine"
	"pbwkit/pbw/internal/finite"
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
	leaving [][][]*entry[E]
}

// entry is one of a map of F.
type entry[E any] struct {
	target    int32
	element   engine.Poly
	monomials []int32           // the numbers of its terms
	onSpaces  [][]linalg.Row[E] // its matrix on each space of V, if that is not put together from them
}

func newMatrices[E any](c *graded[E]) *matrices[E] {
	m := &matrices[E]{monomials: newMonomials(c)}
	for _, term := range c.gradation.terms {
		table := weights.NewTable(c.variables.Moduli)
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
	m.leaving = make([][][]*entry[E], len(c.Maps))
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

// findEntries lists those that leave each generator of a degree, and returns the ones that are new.
func (m *matrices[E]) findEntries(k int) (found []*entry[E]) {
	if m.leaving[k] != nil {
		return nil
	}
	var rows []engine.Vec
	if m.Dual && k < m.length() {
		rows = engine.Transposed(m.Maps[k+1].Rows, m.rank(k))
	} else if !m.Dual && k > 0 {
		rows = m.Maps[k].Rows
	}
	m.leaving[k] = make([][]*entry[E], m.rank(k))
	for g, row := range rows {
		for _, p := range row {
			e := &entry[E]{target: int32(p.Col), element: p.Poly}
			for i := range p.Len() {
				e.monomials = append(e.monomials, m.number(p.Exps(i)))
			}
			m.leaving[k][g] = append(m.leaving[k][g], e)
			found = append(found, e)
		}
	}
	return found
}

// eachCell visits those of a degree and weight. It goes through the
// weights of F or the spaces of V, whichever are fewer.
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

func (m *matrices[E]) prepare(ctx context.Context, runs []*span) {
	var entries []*entry[E]
	for _, s := range runs {
		for _, k := range m.sources(block{first: s.first, last: s.last}) {
			entries = append(entries, m.findEntries(k)...)
		}
	}
	// A bimodule costs a product of matrices for each entry, and any module one for each monomial.
	if m.Coefficients.RightAction != nil && m.module.finite && len(entries) < len(m.list) {
		m.linearize(ctx, entries)
	} else {
		m.byMonomials(ctx, runs)
	}
	m.module.findRelations(ctx)
}

func (m *matrices[E]) byMonomials(ctx context.Context, runs []*span) {
	for _, s := range runs {
		for _, b := range s.blocks {
			m.askFor(ctx, b)
		}
	}
	m.compute(ctx)
}

// sources returns the degrees that the differential leaves in an opened block.
func (m *matrices[E]) sources(b block) []int {
	degrees := m.course(b)
	return slices.DeleteFunc(degrees[:len(degrees)-1], func(k int) bool { return k < 0 || k > m.length() })
}

func (m *matrices[E]) askFor(ctx context.Context, b block) {
	for _, k := range m.sources(b) {
		m.eachCell(k, b.weight, func(generator, space int32) {
			for _, e := range m.leaving[k][generator] {
				for _, x := range e.monomials {
					m.ask(ctx, x, space)
				}
			}
		})
	}
}

// linearize finds the matrix of each entry on a finite bimodule. It commutes with the left action,
// so it follows from that on the generators.
func (m *matrices[E]) linearize(ctx context.Context, entries []*entry[E]) {
	v := m.module.Relations
	whole := finite.New(ctx, v, m.Scalars)
	if whole.Dim() == 0 {
		return
	}
	elements := make([]engine.Poly, len(entries))
	for i, e := range entries {
		elements[i] = v.Ring.Engine.Adopt(e.element, m.module.ownVariable)
	}
	images := whole.Linearize(ctx, m.Coefficients.RightAction(ctx, elements)).Rows
	places := make([]place, whole.Dim())
	for i, term := range whole.Basis.Rows {
		places[i] = m.module.places[engine.KeyOf(term[0].Col, term[0].Exps(0))]
	}
	for i, e := range entries {
		e.onSpaces = make([][]linalg.Row[E], len(m.module.spaces))
		for space, s := range m.module.spaces {
			e.onSpaces[space] = make([]linalg.Row[E], len(s.terms))
		}
		for term, from := range places {
			for _, image := range images[i*len(places)+term] {
				e.onSpaces[from.space][from.position].Append(uint32(places[image.Col].position), constantOf[E](image.Poly))
			}
		}
	}
}

// matrixTerm is the chains of one degree.
type matrixTerm struct {
	layout
	generators []int32         // of each cell
	startOf    map[int32]int32 // the first chain, by generator
}

func (m *matrices[E]) term(k int, weight weights.Weight) *matrixTerm {
	t := &matrixTerm{startOf: map[int32]int32{}}
	spaces := map[int32]int32{}
	m.eachCell(k, weight, func(generator, space int32) { spaces[generator] = space })
	t.generators = slices.Sorted(maps.Keys(spaces))
	for _, generator := range t.generators {
		t.startOf[generator] = int32(len(t.cells))
		t.addCell(spaces[generator], len(m.module.spaces[spaces[generator]].terms))
	}
	return t
}

func (m *matrices[E]) open(ctx context.Context, b block, _ bool) opened[E] {
	var values []E
	var terms []*matrixTerm
	chains := &written{}
	degrees := m.course(b)
	for i, k := range degrees {
		t := m.term(k, b.weight)
		terms = append(terms, t)
		chains.sizes = append(chains.sizes, len(t.cells))
		chains.relations = append(chains.relations, t.relations(func(space int32) (rows [][]sparse.Entry) {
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
		chains.rows = append(chains.rows, rows)
	}
	if !m.Dual {
		slices.Reverse(terms)
	}
	o := opened[E]{solver: sparse.NewSolver(m.ring, values), complex: chains, descends: !m.Dual, close: func() {}}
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
			start := uint32(to.startOf[e.target])
			for i, image := range m.matrixOf(combiners[thread], e, space) {
				for k, col := range image.Cols {
					own[i].Append(start+col, image.Coefs[k])
				}
			}
		}
	})
	return rows
}

// matrixOf returns that of an entry on a space, or nil if it is zero.
func (m *matrices[E]) matrixOf(sum linalg.Combiner[E], e *entry[E], space int32) []linalg.Row[E] {
	if e.onSpaces != nil {
		return e.onSpaces[space]
	}
	var actions []*action[E]
	var coefs []E
	for k, c := range engine.Coefficients[E](e.element) {
		if a := m.actions[[2]int32{e.monomials[k], space}]; a.target != weights.Absent {
			actions = append(actions, a)
			coefs = append(coefs, c)
		}
	}
	if len(actions) == 0 {
		return nil
	}
	rows := make([]linalg.Row[E], len(actions[0].rows))
	summands := make([]*linalg.Row[E], len(actions))
	for i := range rows {
		for k, a := range actions {
			summands[k] = &a.rows[i]
		}
		rows[i] = sum.Combine(summands, coefs, len(m.module.spaces[actions[0].target].terms))
	}
	return rows
}
