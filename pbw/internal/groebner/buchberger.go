package groebner

import (
	"cmp"
	"slices"

	"pbwkit/pbw/internal/product"
	"pbwkit/pbw/internal/work"
)

// buchberger does the tasks one at a time.
//
// Over ZZ a fall in degree can start a long chain of elements whose huge leading
// coefficients shrink only slowly. Taking pairs by sugar avoids some such chains
// (cyclic-6 is over ten times faster) and starts others. So once coefficients
// swell, a run of each kind gets the same effort. That is counted, so the result is reproducible.
func buchberger[E any](space *product.Space[E], p Problem[E]) Result[E] {
	runs := []plainRun[E]{newPlainRun(space, p, false)}
	for {
		run := slices.MinFunc(runs, func(a, b plainRun[E]) int { return cmp.Compare(a.divider.effort, b.divider.effort) })
		if run.peek() == nil {
			return run.result()
		}
		if run.step(); len(runs) == 1 && run.swollen && !p.Graded && p.Goal != Needed && !space.Ring.IsField() {
			runs = append(runs, newPlainRun(space, p, true))
		}
	}
}

type plainRun[E any] struct {
	*completion[E]
	divider *divider[E]
}

func newPlainRun[E any](space *product.Space[E], p Problem[E], sugared bool) plainRun[E] {
	c := newCompletion(space, p)
	c.sugared = sugared
	return plainRun[E]{c, c.newDivider().preferSmall()}
}

func (r plainRun[E]) step() {
	t := r.pop()
	work.From(r.Ctx).Progress(work.Status{Stage: "basis", Degree: int(t.degree), Pairs: r.Len()})
	row, _ := r.divider.scaledRemainder(r.combination(t), nil, t.degree)
	if row.Len() == 0 {
		return
	}
	if t.kind == input {
		r.needed = append(r.needed, t.number)
	}
	r.insert(t.degree, r.Rows.Normalize(row))
	r.trim()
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
