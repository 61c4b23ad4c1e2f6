package groebner

import (
	"slices"
	"sort"

	"pbwkit/pbw/internal/linalg"
	"pbwkit/pbw/internal/mono"
	"pbwkit/pbw/internal/product"
)

// element is a member of a basis under construction.
type element[E any] struct {
	product.Multiples[E]
	lead      []int32
	comp      int32
	mask      uint64
	index     int
	sugar     int64 // the degree that it would have, had the input been homogenised
	redundant bool  // a later leading term divides this one
}

// reducer keeps an element's mask where a search reads it in sequence.
type reducer[E any] struct {
	mask uint64
	*element[E]
}

// basis is a growing set of elements, indexed for division.
type basis[E any] struct {
	*product.Space[E]
	Setting
	elements []*element[E]
	reducers [][]reducer[E] // by component: the elements that are not redundant, shortest first
	columns  []uint32       // by term: scratch for building a matrix
	scratch  scratch[E]
}

func newBasis[E any](space *product.Space[E], s Setting) *basis[E] {
	return &basis[E]{Space: space, Setting: s, reducers: make([][]reducer[E], s.Rank)}
}

func (b *basis[E]) newElement(row Row[E], sugar int64) *element[E] {
	e := &element[E]{lead: slices.Clone(b.Table.Exps(row.Cols[0])), comp: b.Table.Comp(row.Cols[0]), sugar: sugar}
	e.Row, e.mask = row, mono.Mask(e.lead)
	return e
}

func (b *basis[E]) add(e *element[E]) {
	e.index, b.elements = len(b.elements), append(b.elements, e)
	list := b.reducers[e.comp]
	at := sort.Search(len(list), func(i int) bool { return list[i].Len() > e.Len() })
	b.reducers[e.comp] = slices.Insert(list, at, reducer[E]{e.mask, e})
}

// retire marks the elements whose leading terms are multiples of that of h.
func (b *basis[E]) retire(h *element[E]) {
	b.reducers[h.comp] = slices.DeleteFunc(b.reducers[h.comp], func(g reducer[E]) bool {
		if h.mask&^g.mask != 0 || !mono.Divides(h.lead, g.lead) || !b.divides(h.Coefs[0], g.Coefs[0]) {
			return false
		}
		g.redundant = true
		return true
	})
}

// divides reports whether the coefficient a divides c.
func (b *basis[E]) divides(a, c E) bool {
	if b.Ring.IsField() {
		return true
	}
	_, rest := b.Ring.QuoRem(c, a)
	return b.Ring.IsZero(rest)
}

// shortestDivisor returns the shortest element whose leading monomial divides a term, or nil.
func (b *basis[E]) shortestDivisor(t mono.ID) *element[E] {
	exps := b.Table.Exps(t)
	absent := ^mono.Mask(exps)
	for _, g := range b.reducers[b.Table.Comp(t)] {
		if g.mask&absent == 0 && mono.Divides(g.lead, exps) {
			return g.element
		}
	}
	return nil
}

// cofactor returns the monomial that takes the leading monomial of e to exps.
func (b *basis[E]) cofactor(exps []int32, e *element[E]) mono.ID {
	var buffer [32]int32
	return b.Table.Intern(mono.Colon(append(buffer[:0], exps...), exps, e.lead), 0)
}

// sugarOf returns the highest degree of a term outside the tags.
func (b *basis[E]) sugarOf(row Row[E]) int64 {
	sugar := b.degree(b.Table.Exps(row.Cols[0]), b.Table.Comp(row.Cols[0]))
	for _, t := range row.Cols {
		if comp := b.Table.Comp(t); !b.isTag(comp) {
			sugar = max(sugar, b.degree(b.Table.Exps(t), comp))
		}
	}
	return sugar
}

// multiplesBudget is the number of terms past which elements forget their multiples.
const multiplesBudget = 1 << 25

// trim bounds the memory of the caches.
func (b *basis[E]) trim() {
	b.Trim()
	size := 0
	for _, e := range b.elements {
		if e.redundant {
			e.Forget()
		}
		size += e.Size()
	}
	if size > multiplesBudget {
		for _, e := range b.elements {
			e.Forget()
		}
	}
}

// minimal returns the rows of the chosen elements that are not redundant, by ascending leading term.
func (b *basis[E]) minimal(chosen func(e *element[E]) bool) (rows []Row[E]) {
	for _, e := range b.elements {
		if !e.redundant && chosen(e) {
			rows = append(rows, e.Row)
		}
	}
	slices.SortStableFunc(rows, func(f, g Row[E]) int { return b.Order.Compare(b.Table, f.Cols[0], g.Cols[0]) })
	return rows
}

// hasUnitLeads reports whether division can be done by a matrix.
func (b *basis[E]) hasUnitLeads() bool {
	return b.Ring.IsField() || !slices.ContainsFunc(b.elements, func(e *element[E]) bool {
		_, unit := b.Ring.Inv(e.Coefs[0])
		return !unit
	})
}

// matrixRows bounds the rows to be reduced in one matrix, and so its memory.
const matrixRows = 4096

func (b *basis[E]) normalForms(rows []Row[E]) (forms []Row[E]) {
	if !usesMatrices(b.Space) {
		forms = make([]Row[E], len(rows))
		d := divider[E]{basis: b}
		for i, row := range rows {
			forms[i] = d.remainder(row)
		}
		return forms
	}
	for chunk := range slices.Chunk(rows, matrixRows) {
		m := b.newMatrix(cloned(chunk), b.shortestDivisor)
		m.Reduce(m.rows, linalg.Remainder)
		forms = append(forms, m.restored(m.rows)...)
	}
	return forms
}

// reduceTails reduces all but the leading term of each row.
func (b *basis[E]) reduceTails(rows []Row[E]) (reduced []Row[E]) {
	if !usesMatrices(b.Space) {
		d := divider[E]{basis: b}
		for _, row := range rows {
			reduced = append(reduced, d.withReducedTail(row))
		}
		return reduced
	}
	m := b.newMatrix(cloned(rows), b.shortestDivisor)
	m.ReduceTails(m.rows)
	return m.restored(m.rows)
}

// cloned returns rows whose columns may be overwritten.
func cloned[E any](rows []Row[E]) []Row[E] {
	clones := make([]Row[E], len(rows))
	for i, row := range rows {
		clones[i] = Row[E]{Cols: slices.Clone(row.Cols), Coefs: row.Coefs}
	}
	return clones
}
