package groebner

import (
	"iter"
	"slices"

	"pbwkit/pbw/internal/linalg"
	"pbwkit/pbw/internal/mono"
	"pbwkit/pbw/internal/product"
)

// Two tests of Buchberger's criterion. Each shows that rows are a Gröbner basis of
// a module that contains the input. Neither shows that the module is no larger.

// PassesCriterion tests a reduced set of rows over a field, by matrices: its pairs,
// the input and, for a two-sided goal, its multiples on the right must reduce to zero.
//
// A known element stands in for the member with its leading term, which spares the
// pairs among them. That member must then reduce to zero, as the input must. So the
// test is of the rows together with the known ones, and says as much of the rows alone
// only if [DividesLeads] holds of the known ones.
func PassesCriterion[E any](space *product.Space[E], p Problem[E], rows []Row[E]) bool {
	isKnown := map[mono.ID]bool{}
	for _, row := range p.Known {
		isKnown[row.Cols[0]] = true
	}
	p.Homogenise = false
	p.Rows = slices.Clone(p.Rows)
	var fresh []Row[E]
	for _, row := range rows {
		if isKnown[row.Cols[0]] {
			p.Rows = append(p.Rows, row)
		} else {
			fresh = append(fresh, row)
		}
	}
	f := NewF4(space, p)
	f.insert(unbounded, fresh...)
	for !f.Done() {
		m := f.matrixOf(f.nextRound(func(*task[E]) bool { return true }))
		m.Reduce(m.rows, linalg.Normalized)
		if linalg.NonzeroAt(m.rows) != nil {
			return false
		}
	}
	return true
}

// DividesLeads reports whether each of the others leads with a multiple of the leading term of one of the rows.
func DividesLeads[E any](space *product.Space[E], s Setting, rows, others []Row[E]) bool {
	if len(others) == 0 {
		return true
	}
	b := basisOf(space, s, rows)
	for _, other := range others {
		if !b.dividesLead(other) {
			return false
		}
	}
	return true
}

// IsBasis tests rows over any ring by plain division, and that the members reduce to zero.
func IsBasis[E any](space *product.Space[E], s Setting, rows, members []Row[E]) bool {
	for range Obstructions(space, s, rows, members) {
		return false
	}
	return true
}

// Obstructions yields, up to units, the nonzero remainders by the rows of their own pairs and of the
// members. Rows that lead in the tags form no pairs. It shares no pair criterion with the
// algorithms: it spares a pair only when a third leading term splits it into two strictly smaller ones.
func Obstructions[E any](space *product.Space[E], s Setting, rows, members []Row[E]) iter.Seq[Row[E]] {
	s.Homogenise = false
	return func(yield func(Row[E]) bool) {
		c := newCompletion(space, Problem[E]{Setting: s, Known: rows})
		d := c.newDivider()
		divide := func(row Row[E]) (more bool) {
			rest, _ := d.scaledRemainder(row, nil, unbounded)
			return rest.Len() == 0 || yield(rest)
		}
		for _, p := range c.partners[:s.Rank-s.Tags] {
			for i := range p.elements {
				for _, t := range c.plainTasks(p.elements, i) {
					if !divide(c.combination(t)) {
						return
					}
				}
				c.trim()
			}
		}
		for _, member := range members {
			if !divide(member) {
				return
			}
		}
	}
}

// plainTasks returns the tasks of the i-th element of a component, alone and with those before it.
func (c *completion[E]) plainTasks(elements []*element[E], i int) (tasks []*task[E]) {
	f := elements[i]
	if !c.Ring.IsZero(c.Ring.Annihilator(f.Coefs[0])) {
		tasks = append(tasks, &task[E]{kind: annihilated, f: f})
	}
	for _, g := range elements[:i] {
		pair := c.newPair(sPair, f, g)
		splits := func(h *element[E]) bool { return h.mask&^pair.mask == 0 && pair.isSplitBy(h) }
		switch {
		case !c.Ring.IsField():
			tasks = append(tasks, c.newPair(gcdPair, f, g), pair)
		case !slices.ContainsFunc(elements, splits):
			tasks = append(tasks, pair)
		}
	}
	return tasks
}
