package groebner

import (
	"cmp"
	"math"
	"slices"

	"pbwkit/pbw/internal/mono"
	"pbwkit/pbw/internal/product"
	"pbwkit/pbw/internal/work"
)

// completion is a basis with the work that remains before it is a Gröbner
// basis. F4 and Buchberger's algorithm differ only in how they do that work.
type completion[E any] struct {
	*basis[E]
	problem    Problem[E]
	queue      queue[E]
	partners   []partners[E] // by component
	generators []int         // the variables that two-sided spans are closed under
	colons     []mono.Colons // by thread
	inputsLeft int
	needed     []int
	// With sugared set, the pairs of an element wait by as much as its degree fell
	// below that of its task, which is current (Giovini, Mora, Niesi, Robbiano and Traverso).
	sugared bool
	current int64

	inputHeight, height int
	heightLimit         int
}

func newCompletion[E any](space *product.Space[E], p Problem[E]) *completion[E] {
	c := &completion[E]{
		basis:       newBasis(space, p.Setting),
		problem:     p,
		queue:       queue[E]{order: p.Order, inputsInTurn: p.Goal == Needed},
		partners:    make([]partners[E], p.Rank),
		heightLimit: math.MaxInt,
	}
	if p.Goal == TwoSidedBasis {
		c.generators = space.Generators()
	}
	for _, row := range p.Known {
		e := c.newElement(row)
		e.extended[c.Vars] = c.ecartOf(row)
		e.height = c.leadHeight(row)
		c.inputHeight = max(c.inputHeight, e.height)
		c.add(e)
		c.partners[e.comp].add(e)
	}
	for i, row := range p.Rows {
		if row.Len() == 0 {
			continue
		}
		c.inputsLeft++
		c.inputHeight = max(c.inputHeight, c.leadHeight(c.Rows.Normalize(row)))
		lead := append(slices.Clip(c.Table.Exps(row.Cols[0])), c.ecartOf(row))
		c.push(&task[E]{kind: input, number: i, lead: lead, comp: c.Table.Comp(row.Cols[0])})
	}
	return c
}

func (b *basis[E]) leadHeight(row Row[E]) int { return b.Rows.RowHeight(row) }

// Heights returns the bits of the longest leading coefficient in the input, and among the new elements.
func (c *completion[E]) Heights() (input, found int) { return c.inputHeight, c.height }

// DropAbove discards each new element whose leading coefficient is longer than
// a height. That serves the goal Needed alone, where it can only keep more rows.
func (c *completion[E]) DropAbove(height int) { c.heightLimit = height }

// Done reports whether the goal is reached.
func (c *completion[E]) Done() bool { return c.peek() == nil }

// Elements returns those found so far that are not redundant, by ascending leading term. They lie in the span.
func (c *completion[E]) Elements() []Row[E] { return c.minimal(everyElement) }

// History returns every element found so far, redundant or not. They lie in the span.
func (c *completion[E]) History() []Row[E] {
	rows := make([]Row[E], len(c.elements))
	for i, e := range c.elements {
		rows[i] = e.Row
	}
	return rows
}

func (c *completion[E]) push(t *task[E]) {
	t.degree = c.degree(t.lead[:c.Vars], t.comp) + int64(t.lead[c.Vars])
	if t.g != nil {
		t.sugar = max(t.f.sugar, t.g.sugar)
	}
	c.queue.add(t)
}

// peek returns the next task, or nil when the goal is reached.
func (c *completion[E]) peek() *task[E] {
	if c.problem.Goal == Needed && c.inputsLeft == 0 {
		return nil
	}
	return c.queue.first()
}

// pop takes the task that peek has returned.
func (c *completion[E]) pop() *task[E] {
	t := c.queue.removeFirst()
	t.gone = true
	c.current = t.degree + t.sugar
	if t.kind == input {
		c.inputsLeft--
	}
	return t
}

// row returns the row of a task that involves at most one element.
func (c *completion[E]) row(w *product.Worker[E], s source) Row[E] {
	if s.kind == input {
		return c.problem.Rows[s.number]
	}
	f := c.elements[s.element].Row
	switch s.kind {
	case rightVariable:
		return w.TimesVar(f, s.number)
	case rightParam:
		return w.TimesCoefficient(f, c.Ring.Parameter(s.number))
	}
	return w.Combine([]*Row[E]{&f}, []E{c.Ring.Annihilator(f.Coefs[0])})
}

// insert adds rows whose leading terms no element divides within the degree, and queues what they imply.
func (c *completion[E]) insert(degree int64, rows ...Row[E]) {
	var fresh []*element[E]
	for _, row := range rows {
		if c.heightLimit < math.MaxInt && c.leadHeight(row) > c.heightLimit {
			continue
		}
		h := c.admit(row, degree)
		if !c.IsTag(h.comp) {
			fresh = append(fresh, h)
			c.pushClosure(h)
		}
	}
	slices.SortStableFunc(fresh, func(f, g *element[E]) int { return cmp.Compare(f.comp, g.comp) })
	start := 0
	for end := 1; end <= len(fresh); end++ {
		if end == len(fresh) || fresh[end].comp != fresh[start].comp {
			c.update(fresh[start:end])
			start = end
		}
	}
}

// admit adds a row, and queues nothing.
func (c *completion[E]) admit(row Row[E], degree int64) *element[E] {
	work.Check(c.Ctx)
	h := c.newElement(row)
	h.height = c.leadHeight(row)
	c.height = max(c.height, h.height)
	if c.sugared {
		h.sugar = max(0, c.current-c.degree(h.lead, h.comp))
	}
	h.extended[c.Vars] = min(c.ecartOf(row), c.slack(row.Cols[0], degree))
	if !c.IsTag(h.comp) {
		c.retire(h)
	}
	c.add(h)
	return h
}

func (c *completion[E]) pushClosure(h *element[E]) {
	if !c.Ring.IsZero(c.Ring.Annihilator(h.Coefs[0])) {
		c.push(&task[E]{kind: annihilated, f: h, lead: h.extended, comp: h.comp})
	}
	for _, v := range c.generators {
		lead := slices.Clone(h.extended)
		lead[v]++
		c.push(&task[E]{kind: rightVariable, f: h, number: v, lead: lead, comp: h.comp})
	}
	if c.problem.Goal == TwoSidedBasis && c.ActsOnCoefficients() {
		for k := range c.Ring.Parameters() {
			c.push(&task[E]{kind: rightParam, f: h, number: k, lead: h.extended, comp: h.comp})
		}
	}
}

// result returns what the goal asks for, once no task is left.
func (c *completion[E]) result(reduceTails func(*basis[E], []Row[E]) []Row[E]) Result[E] {
	switch c.problem.Goal {
	case Needed:
		slices.Sort(c.needed)
		return Result[E]{Needed: c.needed}
	case Syzygies:
		return Result[E]{Rows: c.minimal(func(e *element[E]) bool { return c.IsTag(e.comp) && !c.isKnown(e) })}
	case Cofactors:
		return Result[E]{Rows: c.Elements()}
	}
	plain := c.dehomogenised()
	return Result[E]{Rows: reduceTails(plain, plain.minimal(everyElement))}
}

func (c *completion[E]) isKnown(e *element[E]) bool { return e.index < len(c.problem.Known) }
