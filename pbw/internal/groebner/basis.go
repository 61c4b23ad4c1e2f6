package groebner

import (
	"math"
	"slices"
	"sort"

	"pbwkit/pbw/internal/mono"
	"pbwkit/pbw/internal/product"
	"pbwkit/pbw/internal/work"
)

// element is a member of a basis under construction.
type element[E any] struct {
	product.Multiples[E]
	lead []int32
	// extended is lead and then the ecart: the exponent of the homogenising
	// variable in the leading term, or 0 if nothing is homogenised.
	extended  []int32
	comp      int32
	mask      uint64
	index     int
	height    int // of the leading coefficient, or 0 if nobody measured it
	sugar     int64
	redundant bool // a later leading term divides this one
}

// reducer keeps an element's mask and ecart where a search reads them in sequence.
type reducer[E any] struct {
	mask  uint64
	ecart int32
	*element[E]
}

// basis is a growing set of elements, indexed for division.
type basis[E any] struct {
	*product.Space[E]
	Setting
	elements []*element[E]
	reducers [][]reducer[E]   // by component: the elements that are not redundant, shortest first
	divisors []*mono.Divisors // by component: an index of the reducers, or nil
	met      discovery
	scratch  scratch[E]
	meter    *work.Meter
	steps    int64
}

func newBasis[E any](space *product.Space[E], s Setting) *basis[E] {
	return &basis[E]{
		Space:    space,
		Setting:  s,
		reducers: make([][]reducer[E], s.Rank),
		divisors: make([]*mono.Divisors, s.Rank),
		meter:    work.MeterOf(space.Ctx),
	}
}

// Steps returns the work done so far.
func (b *basis[E]) Steps() int64 { return b.steps }

func (b *basis[E]) spend(steps int64) {
	b.steps += steps
	b.meter.Spend(steps)
}

func basisOf[E any](space *product.Space[E], s Setting, rows []Row[E]) *basis[E] {
	b := newBasis(space, s)
	for _, row := range rows {
		b.add(b.newElement(row))
	}
	return b
}

func (b *basis[E]) newElement(row Row[E]) *element[E] {
	e := &element[E]{comp: b.Table.Comp(row.Cols[0])}
	e.Row = row
	e.extended = append(slices.Clip(b.Table.Exps(row.Cols[0])), 0)
	e.lead = e.extended[:b.Vars:b.Vars]
	e.mask = mono.Mask(e.lead)
	return e
}

func (e *element[E]) ecart() int32 { return e.extended[len(e.lead)] }

// unbounded is a degree that restricts no division.
const unbounded = math.MaxInt64

// slack returns the largest ecart of an element whose multiple at a term stays within a degree.
func (b *basis[E]) slack(t mono.ID, degree int64) int32 {
	if degree == unbounded || !b.Homogenise {
		return mono.MaxDegree
	}
	return int32(max(0, min(mono.MaxDegree, degree-b.degree(b.Table.Exps(t), b.Table.Comp(t)))))
}

func (b *basis[E]) add(e *element[E]) {
	e.index = len(b.elements)
	b.elements = append(b.elements, e)
	list := b.reducers[e.comp]
	at := sort.Search(len(list), func(i int) bool { return list[i].Len() > e.Len() })
	b.reducers[e.comp] = slices.Insert(list, at, reducer[E]{e.mask, e.ecart(), e})
	b.divisors[e.comp] = nil
}

// retire marks the elements whose leading terms are multiples of that of h, which is to be added.
func (b *basis[E]) retire(h *element[E]) {
	b.reducers[h.comp] = slices.DeleteFunc(b.reducers[h.comp], func(g reducer[E]) bool {
		if h.mask&^g.mask != 0 || !mono.Divides(h.extended, g.extended) || !b.divides(h.Coefs[0], g.Coefs[0]) {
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

// index readies the components with many reducers for many searches.
func (b *basis[E]) index() {
	const many = 32
	for comp, reducers := range b.reducers {
		if len(reducers) >= many && b.divisors[comp] == nil {
			b.divisors[comp] = mono.NewDivisors(b.Vars, leadsOf(reducers))
		}
	}
}

func leadsOf[E any](reducers []reducer[E]) [][]int32 {
	leads := make([][]int32, len(reducers))
	for i, g := range reducers {
		leads[i] = g.lead
	}
	return leads
}

// shortestDivisor returns the shortest element whose leading monomial divides a term, or nil.
func (b *basis[E]) shortestDivisor(t mono.ID) *element[E] { return b.divisorWithin(t, unbounded) }

func (b *basis[E]) divisorWithin(t mono.ID, degree int64) *element[E] {
	exps := b.Table.Exps(t)
	reducers, slack := b.reducers[b.Table.Comp(t)], b.slack(t, degree)
	if index := b.divisors[b.Table.Comp(t)]; index != nil {
		if i := index.First(exps, func(i int) bool { return reducers[i].ecart <= slack }); i >= 0 {
			return reducers[i].element
		}
		return nil
	}
	absent := ^mono.Mask(exps)
	for _, g := range reducers {
		if g.mask&absent == 0 && g.ecart <= slack && mono.Divides(g.lead, exps) {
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

// ecartOf returns by how much the degree of a row exceeds that of its leading term.
func (b *basis[E]) ecartOf(row Row[E]) int32 {
	if !b.Homogenise {
		return 0
	}
	top := int64(math.MinInt64)
	for _, t := range row.Cols {
		top = max(top, b.degree(b.Table.Exps(t), b.Table.Comp(t)))
	}
	return b.slack(row.Cols[0], top)
}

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
	if size > b.CacheTerms {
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

// dehomogenised returns a basis of the elements whose leading terms are minimal when ecarts are ignored.
func (b *basis[E]) dehomogenised() *basis[E] {
	if !b.Homogenise {
		return b
	}
	plain := newBasis(b.Space, b.Setting)
	for _, row := range b.minimal(everyElement) {
		if !plain.dividesLead(row) {
			e := plain.newElement(row)
			plain.retire(e)
			plain.add(e)
		}
	}
	return plain
}

func everyElement[E any](*element[E]) bool { return true }

// dividesLead reports whether the leading term of an element divides that of a row, coefficient included.
func (b *basis[E]) dividesLead(row Row[E]) bool {
	g := b.bestDivisor(row.Cols[0], row.Coefs[0], unbounded)
	return g != nil && b.divides(g.Coefs[0], row.Coefs[0])
}
