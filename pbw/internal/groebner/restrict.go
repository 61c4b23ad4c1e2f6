package groebner

import (
	"slices"

	"pbwkit/pbw/internal/linalg"
	"pbwkit/pbw/internal/mono"
	"pbwkit/pbw/internal/product"
)

// Some variables generate a subalgebra S, and a basis of I is known in any order. The rows of I over S are the
// linear relations among the normal forms of the terms over S. If those span a finite-dimensional space, a walk
// up the terms finds all relations, however large the whole quotient is. For one variable, that is a minimal polynomial.

// A Restriction asks for the part of a span that lies over a subalgebra. The coefficients must be a field.
type Restriction[E any] struct {
	Setting          // of the basis
	Basis   []Row[E] // of the span
	Kept    []int    // the variables of the subalgebra, ascending
	// Working is the order of the result. It compares by the weights first.
	Working mono.Order
}

// Restrict returns the reduced basis of that part. Unless its cokernel is finite-dimensional, only a budget ends it.
func Restrict[E any](space *product.Space[E], p Restriction[E]) []Row[E] {
	// Component Rank + c is the tag of component c. A row [form | term] says that the two are congruent.
	tagged := Setting{Rank: 2 * p.Rank, Weights: p.Weights, Order: &mono.ModuleOrder{
		Monomials: p.Working,
		Blocks:    slices.Concat(slices.Repeat([]int32{1}, p.Rank), make([]int32, p.Rank)),
	}}
	w := &walk[E]{
		from: basisOf(space, p.Setting, p.Basis), tagged: newBasis(space, tagged), kept: p.Kept,
		forms: map[mono.ID]Row[E]{}, leads: make(mono.Ideals, p.Rank),
	}
	for _, e := range w.from.elements {
		e.height = space.Rows.Height(e.Coefs[0])
	}
	for comp := range int32(p.Rank) {
		w.waiting = append(w.waiting, space.Table.WithComp(mono.One, comp))
	}
	for len(w.waiting) > 0 {
		terms := w.takeLowest()
		w.relate(terms)
		w.branch(terms)
	}
	return w.relations
}

type walk[E any] struct {
	from, tagged *basis[E]
	kept         []int
	waiting      []mono.ID
	forms        map[mono.ID]Row[E] // of the terms that were visited
	independent  []Row[E]           // tagged, in echelon form
	relations    []Row[E]           // by ascending leading term
	leads        mono.Ideals        // of the relations
}

func (w *walk[E]) degree(t mono.ID) int64 { return mono.Weigh(w.from.Weights, w.from.Table.Exps(t)) }

func (w *walk[E]) isLeading(t mono.ID) bool {
	return mono.InIdeal(w.leads[w.from.Table.Comp(t)], w.from.Table.Exps(t))
}

// takeLowest returns the waiting terms of least degree, but for those that the relations reduce.
func (w *walk[E]) takeLowest() (terms []mono.ID) {
	least := w.degree(w.waiting[0])
	for _, t := range w.waiting {
		least = min(least, w.degree(t))
	}
	var later []mono.ID
	for _, t := range w.waiting {
		if w.degree(t) > least {
			later = append(later, t)
		} else if !w.isLeading(t) {
			terms = append(terms, t)
		}
	}
	w.waiting = later
	return terms
}

// relate finds the normal forms of terms, each from that of its parent, and the relations that they complete.
func (w *walk[E]) relate(terms []mono.ID) {
	b := w.from
	products := make([]Row[E], len(terms))
	for i, t := range terms {
		products[i] = b.Term(t)
		if v := mono.FirstVariable(b.Table.Exps(t)); v >= 0 {
			products[i] = b.Worker().VarTimes(v, w.forms[b.Table.Lower(t, v)])
		}
	}
	rows := w.independent
	for i, form := range b.normalForms(products) {
		w.forms[terms[i]] = form
		row := Row[E]{Cols: slices.Clone(form.Cols), Coefs: slices.Clone(form.Coefs)}
		row.Append(b.Table.WithComp(terms[i], b.Table.Comp(terms[i])+int32(b.Rank)), b.Ring.One())
		rows = append(rows, row)
	}
	m := w.tagged.newMatrix(cloned(rows), func(mono.ID) *element[E] { return nil })
	echelon, _ := m.Echelon(m.rows, linalg.Eliminate[E])
	w.tagged.spend(w.tagged.stepsOfEchelon(echelon, len(rows)))
	w.independent = nil
	for _, row := range slices.Backward(m.restored(echelon)) {
		if int(b.Table.Comp(row.Cols[0])) < b.Rank {
			w.independent = append(w.independent, row)
		} else {
			w.addRelation(row)
		}
	}
}

func (w *walk[E]) addRelation(row Row[E]) {
	table := w.from.Table
	for k, t := range row.Cols {
		row.Cols[k] = table.WithComp(t, table.Comp(t)-int32(w.from.Rank))
	}
	comp := table.Comp(row.Cols[0])
	w.leads[comp] = append(w.leads[comp], table.Exps(row.Cols[0]))
	w.relations = append(w.relations, row)
}

// branch queues the children of the standard terms: their standard multiples by one variable.
func (w *walk[E]) branch(terms []mono.ID) {
	b := w.from
	for _, t := range terms {
		if w.isLeading(t) {
			continue
		}
		first := mono.FirstVariable(b.Table.Exps(t))
		for _, v := range w.kept {
			if first < 0 || v <= first {
				w.waiting = append(w.waiting, b.Table.Add(b.Worker().Power(v, 1), t))
			}
		}
	}
}
