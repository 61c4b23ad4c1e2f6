package groebner

import (
	"pbwkit/pbw/internal/product"
	"pbwkit/pbw/internal/work"
)

// buchberger does the tasks one at a time.
func buchberger[E any](space *product.Space[E], p Problem[E]) Result[E] {
	c := newCompletion(space, p)
	d, progress := c.newDivider().preferSmall(), work.From(space.Ctx).Progress
	for c.peek() != nil {
		t := c.pop()
		progress(work.Status{Stage: "basis", Degree: int(t.degree), Pairs: c.Len()})
		row, _ := d.scaledRemainder(c.combination(t), nil, t.degree)
		if row.Len() == 0 {
			continue
		}
		if t.kind == input {
			c.needed = append(c.needed, t.number)
		}
		c.insert(t.degree, c.Rows.Normalize(row))
		c.trim()
	}
	return c.result()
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
	f, g := w.Multiple(c.cofactor(lead, t.f), &t.f.Multiples), w.Multiple(c.cofactor(lead, t.g), &t.g.Multiples)
	var u, v E
	if t.kind == gcdPair {
		_, u, v = c.Ring.Bezout(f.Coefs[0], g.Coefs[0])
	} else {
		u, v = c.Ring.Cofactors(f.Coefs[0], g.Coefs[0])
		v = c.Ring.Neg(v)
	}
	return w.Combine([]*Row[E]{&f, &g}, []E{u, v})
}
