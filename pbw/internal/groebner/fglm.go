package groebner

import (
	"slices"

	"pbwkit/pbw/internal/linalg"
	"pbwkit/pbw/internal/mono"
	"pbwkit/pbw/internal/product"
	"pbwkit/pbw/internal/work"
)

// The algorithm of Faugère, Gianni, Lazard and Mora. A basis with a finite-dimensional
// quotient gives each term coordinates. In ascending order, a term is then either
// independent of those before it, or leads an element of the basis for that order.

// Finite is a basis over a field whose quotient has a finite dimension.
type Finite[E any] struct {
	Setting
	Basis []Row[E]
	Dim   int
}

// Quotient is a finite-dimensional module, with coordinates in its standard terms.
type Quotient[E any] struct {
	*basis[E]
	dim      int
	standard []mono.ID // those met so far
	position map[mono.ID]uint32
	products [][]*Row[E]        // by variable and position, or nil
	vectors  map[mono.ID]Row[E] // the coordinates of the terms visited
}

// NewQuotient needs an algebra in which no variable acts on the coefficients.
func NewQuotient[E any](space *product.Space[E], from Finite[E]) *Quotient[E] {
	return &Quotient[E]{
		basis:    basisOf(space, from.Setting, from.Basis),
		dim:      from.Dim,
		position: map[mono.ID]uint32{},
		products: make([][]*Row[E], space.Vars),
		vectors:  map[mono.ID]Row[E]{},
	}
}

func (q *Quotient[E]) coordinates(rows []Row[E]) []Row[E] {
	rows = cloned(q.normalForms(rows))
	for _, row := range rows {
		for k, t := range row.Cols {
			if _, met := q.position[t]; !met {
				q.position[t] = uint32(len(q.standard))
				q.standard = append(q.standard, t)
			}
			row.Cols[k] = q.position[t]
		}
	}
	return rows
}

// times returns x_v times a vector.
func (q *Quotient[E]) times(v int, vector Row[E]) Row[E] {
	if q.products[v] == nil {
		q.products[v] = make([]*Row[E], q.dim)
	}
	known := q.products[v]
	missing := slices.DeleteFunc(slices.Clone(vector.Cols), func(at uint32) bool { return known[at] != nil })
	rows := make([]Row[E], len(missing))
	for k, at := range missing {
		rows[k] = q.Worker().VarTimes(v, q.Term(q.standard[at]))
	}
	for k, row := range q.coordinates(rows) {
		known[missing[k]] = &row
	}
	summands := make([]*Row[E], vector.Len())
	for k, at := range vector.Cols {
		summands[k] = known[at]
	}
	return q.Worker().CombineWithin(q.dim, summands, vector.Coefs)
}

// vector returns the coordinates of a term, from those of the term without its first variable.
func (q *Quotient[E]) vector(t mono.ID) Row[E] {
	vector, known := q.vectors[t]
	if known {
		return vector
	}
	work.Check(q.Ctx)
	if v := mono.FirstVariable(q.Table.Exps(t)); v < 0 {
		vector = q.coordinates([]Row[E]{q.Term(t)})[0]
	} else {
		vector = q.times(v, q.vector(q.Table.Lower(t, v)))
	}
	q.vectors[t] = vector
	return vector
}

// Staircase is the standard terms of an order, and the minimal ones among the others, both ascending.
type Staircase struct{ standard, corners []mono.ID }

// staircaseBlock is how many terms are tested at once, as if each were standard.
// Those that turn out to be multiples of a corner are dependent too, and do no harm.
const staircaseBlock = 32

// Staircase walks through the terms in ascending order.
func (q *Quotient[E]) Staircase(order *mono.ModuleOrder) (s Staircase) {
	walk := termWalk{table: q.Table, order: order, corners: make(mono.Ideals, q.Rank)}
	for comp := range q.Rank {
		walk.wait(q.Table.WithComp(mono.One, int32(comp)))
	}
	span := q.Rows.NewSolver().NewTriangle(q.Ctx, make([]Row[E], q.dim))
	for len(walk.waiting) > 0 {
		terms := walk.next(staircaseBlock, q.Worker().Power)
		rows := make([]Row[E], len(terms))
		for k, t := range terms {
			rows[k] = q.vector(t)
		}
		span.Extend(rows)
		for k, t := range terms {
			if rows[k].Len() > 0 {
				s.standard = append(s.standard, t)
			} else if !walk.isCovered(t) {
				s.corners = append(s.corners, t)
				walk.cover(t)
			}
		}
		status := work.Status{Stage: "basis", Pairs: len(walk.waiting), Rows: len(s.standard), Columns: q.dim}
		work.From(q.Ctx).Progress(status)
	}
	return s
}

// termWalk yields the terms that no corner divides, in ascending order.
type termWalk struct {
	table   *mono.Table
	order   *mono.ModuleOrder
	waiting []mono.ID // descending
	corners mono.Ideals
}

func (w *termWalk) wait(t mono.ID) {
	at, _ := slices.BinarySearchFunc(w.waiting, t, func(s, t mono.ID) int { return w.order.Compare(w.table, t, s) })
	w.waiting = slices.Insert(w.waiting, at, t)
}

func (w *termWalk) isCovered(t mono.ID) bool {
	return mono.InIdeal(w.corners[w.table.Comp(t)], w.table.Exps(t))
}

func (w *termWalk) cover(t mono.ID) {
	comp := w.table.Comp(t)
	w.corners[comp] = append(w.corners[comp], w.table.Exps(t))
}

// next returns up to count terms. Each brings its multiples by the variables up to its first, so none comes twice.
func (w *termWalk) next(count int, power func(v int, e int32) mono.ID) (terms []mono.ID) {
	for len(w.waiting) > 0 && len(terms) < count {
		t := w.waiting[len(w.waiting)-1]
		w.waiting = w.waiting[:len(w.waiting)-1]
		if w.isCovered(t) {
			continue
		}
		terms = append(terms, t)
		for v, e := range w.table.Exps(t) {
			w.wait(w.table.Add(t, power(v, 1)))
			if e > 0 {
				break
			}
		}
	}
	return terms
}

// Relations writes each corner in the standard terms, unless those are dependent.
// For the quotient's own staircase that is the reduced basis.
func (q *Quotient[E]) Relations(s Staircase) (basis []Row[E], ok bool) {
	// Past the coordinates, a row has a column for its corner, and then one for each standard term.
	cornerColumn, lastColumn := q.dim, 2*q.dim
	tagged := func(t mono.ID, column int) Row[E] {
		vector := q.vector(t)
		row := Row[E]{Cols: slices.Clip(vector.Cols), Coefs: slices.Clip(vector.Coefs)}
		row.Append(uint32(column), q.Ring.One())
		return row
	}
	var standard []Row[E]
	for i, t := range s.standard {
		standard = append(standard, tagged(t, lastColumn-i))
	}
	for _, t := range s.corners {
		basis = append(basis, tagged(t, cornerColumn))
	}
	system := q.Solver.NewTriangle(q.Ctx, make([]Row[E], lastColumn+1))
	system.Extend(standard)
	if slices.ContainsFunc(standard, func(row Row[E]) bool { return int(row.Cols[0]) > cornerColumn }) {
		return nil, false
	}
	system.Reduce(basis, linalg.Normalized)
	for i, row := range basis {
		row.Cols[0] = s.corners[i]
		for k, col := range row.Cols[1:] {
			row.Cols[k+1] = s.standard[lastColumn-int(col)]
		}
	}
	return basis, true
}
