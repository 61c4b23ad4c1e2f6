package groebner

import (
	"slices"

	"pbwkit/pbw/internal/mono"
	"pbwkit/pbw/internal/product"
)

// IsBasis tests Buchberger's criterion by plain division, and that the members
// reduce to zero. It shares no pair criterion with the algorithms: it spares a
// pair only when a third leading term splits it into two strictly smaller ones.
func IsBasis[E any](space *product.Space[E], s Setting, rows, members []Row[E]) bool {
	s.Homogenise = false
	c := newCompletion(space, Problem[E]{Setting: s, Known: rows})
	d := c.newDivider()
	vanishes := func(row Row[E]) bool {
		rest, _ := d.scaledRemainder(row, nil, unbounded)
		return rest.Len() == 0
	}
	for _, p := range c.partners {
		elements := p.elements
		for i, f := range elements {
			if !c.Ring.IsZero(c.Ring.Annihilator(f.Coefs[0])) && !vanishes(c.combination(&task[E]{kind: annihilated, f: f})) {
				return false
			}
			for _, g := range elements[:i] {
				pair := c.newPair(sPair, f, g)
				if !c.Ring.IsField() && !vanishes(c.combination(c.newPair(gcdPair, f, g))) ||
					!c.isSplit(pair, elements) && !vanishes(c.combination(pair)) {
					return false
				}
			}
			c.trim()
		}
	}
	return !slices.ContainsFunc(members, func(row Row[E]) bool { return !vanishes(row) })
}

func (c *completion[E]) isSplit(pair *task[E], elements []*element[E]) bool {
	return c.Ring.IsField() && slices.ContainsFunc(elements, func(h *element[E]) bool {
		return h.mask&^pair.mask == 0 && mono.Divides(h.extended, pair.lead) &&
			!isLCM(pair.lead, pair.f.extended, h.extended) && !isLCM(pair.lead, pair.g.extended, h.extended)
	})
}
