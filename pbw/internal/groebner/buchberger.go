package groebner

import (
	"pbwkit/pbw/internal/product"
	"pbwkit/pbw/internal/work"
)

// Buchberger does the tasks one at a time, by plain division.
type Buchberger[E any] struct {
	*completion[E]
	divider *divider[E]
}

// NewBuchberger starts a run that takes its tasks by degree.
func NewBuchberger[E any](space *product.Space[E], p Problem[E]) *Buchberger[E] {
	c := newCompletion(space, p)
	return &Buchberger[E]{c, c.newDivider().preferSmall()}
}

// NewSugaredBuchberger starts a run that takes its tasks by sugar.
func NewSugaredBuchberger[E any](space *product.Space[E], p Problem[E]) *Buchberger[E] {
	run := NewBuchberger(space, p)
	run.sugared = true
	return run
}

// Trimming visits every element, so past so many it is done only once for so many new ones.
const manyElements = 256

// Step does the next task, and reports whether it gave a new element.
func (r *Buchberger[E]) Step() bool {
	t := r.pop()
	work.From(r.Ctx).Progress(work.Status{Stage: "basis", Degree: int(t.degree), Pairs: r.queue.Len()})
	row, _ := r.divider.scaledRemainder(r.combination(t), nil, t.degree)
	if row.Len() == 0 {
		return false
	}
	if t.kind == input {
		r.needed = append(r.needed, t.number)
	}
	r.insert(t.degree, r.Rows.Normalize(row))
	if count := len(r.elements); count < manyElements || count%manyElements == 0 {
		r.trim()
	}
	return true
}

// Result returns what the goal asks for, after the last task.
func (r *Buchberger[E]) Result() Result[E] { return r.result((*basis[E]).reduceTailsByDivision) }

// DividesLead reports whether the leading term of a row is a multiple of that of an element found so far.
func (r *Buchberger[E]) DividesLead(row Row[E]) bool { return r.dividesLead(row) }

// Remainder divides a row by the elements found so far. The result is right up to a unit.
func (r *Buchberger[E]) Remainder(row Row[E]) Row[E] {
	rest, _ := r.divider.scaledRemainder(row, nil, unbounded)
	return r.Rows.Normalize(rest)
}

// combination returns the row of any task.
func (c *completion[E]) combination(t *task[E]) Row[E] {
	w := c.Worker()
	if t.kind != sPair && t.kind != gcdPair {
		return c.row(w, t.source())
	}
	lead := t.lead[:c.Vars]
	if t.kind == gcdPair {
		gcd, _, _ := c.Ring.Bezout(t.f.Coefs[0], t.g.Coefs[0])
		if e := c.bestDivisor(c.Table.Intern(lead, t.comp), gcd, unbounded); c.divides(e.Coefs[0], gcd) {
			return Row[E]{}
		}
	}
	f := w.Multiple(c.cofactor(lead, t.f), &t.f.Multiples)
	g := w.Multiple(c.cofactor(lead, t.g), &t.g.Multiples)
	var u, v E
	if t.kind == gcdPair {
		_, u, v = c.Ring.Bezout(f.Coefs[0], g.Coefs[0])
	} else {
		u, v = c.Ring.Cofactors(f.Coefs[0], g.Coefs[0])
		v = c.Ring.Neg(v)
	}
	return w.Combine([]*Row[E]{&f, &g}, []E{u, v})
}
