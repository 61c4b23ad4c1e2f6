package groebner

import (
	"cmp"
	"container/heap"
	"slices"

	"pbwkit/pbw/internal/mono"
	"pbwkit/pbw/internal/product"
	"pbwkit/pbw/internal/work"
)

// kind is the source of a row that must reduce to zero. At equal degree the
// kinds come in this order, so an input is met after all that earlier ones imply.
type kind uint8

const (
	gcdPair       kind = iota // the combination of f and g that leads with the gcd of their coefficients
	annihilated               // f times the annihilator of its leading coefficient
	sPair                     // of f and g
	rightVariable             // f·x_number
	rightParam                // f·t_number
	input                     // Problem.Rows[number]
)

type task[E any] struct {
	kind   kind
	gone   bool // popped, or removed by the chain criterion
	comp   int32
	f, g   *element[E]
	number int
	lead   []int32 // the monomial at which the row starts, extended by its ecart
	mask   uint64
	coef   E     // of an S-pair over a ring: the lcm of the leading coefficients
	degree int64 // by which tasks are taken, together with the sugar
	sugar  int64
	serial int
}

// completion is a basis with the work that remains before it is a Gröbner
// basis. F4 and Buchberger's algorithm differ only in how they do that work.
type completion[E any] struct {
	*basis[E]
	problem    Problem[E]
	tasks      []*task[E]    // a heap
	partners   []partners[E] // by component
	generators []int         // the variables that two-sided spans are closed under
	colons     []mono.Colons // by thread
	serial     int
	inputsLeft int
	needed     []int
	// With sugared set, the pairs of an element wait by as much as its degree fell
	// below that of its task, which is current (Giovini, Mora, Niesi, Robbiano and Traverso).
	sugared bool
	current int64
	// A row is swollen when its leading coefficient, written out, is longer than this.
	longest int
	swollen bool // some row was
}

// Coefficients count as swollen at this many characters past swellFactor times those of the input.
const (
	swellAllowance = 200
	swellFactor    = 4
)

func (c *completion[E]) leadSize(row Row[E]) int { return len(c.Ring.Format(row.Coefs[0])) }

func (c *completion[E]) isSwollen(size int) bool { return size > c.longest+swellAllowance }

func newCompletion[E any](space *product.Space[E], p Problem[E]) *completion[E] {
	c := &completion[E]{basis: newBasis(space, p.Setting), problem: p, partners: make([]partners[E], p.Rank)}
	if p.Goal == TwoSidedBasis {
		c.generators = space.Generators()
	}
	for _, row := range p.Known {
		e := c.newElement(row)
		e.extended[c.Vars] = c.ecartOf(row)
		c.add(e)
		c.longest = max(c.longest, swellFactor*c.leadSize(row))
		c.partners[e.comp].add(e)
	}
	for i, row := range p.Rows {
		if row.Len() > 0 {
			c.inputsLeft++
			c.longest = max(c.longest, swellFactor*c.leadSize(c.Rows.Normalize(row)))
			c.push(&task[E]{kind: input, number: i, lead: append(slices.Clip(c.Table.Exps(row.Cols[0])), c.ecartOf(row)), comp: c.Table.Comp(row.Cols[0])})
		}
	}
	return c
}

func (c *completion[E]) Len() int      { return len(c.tasks) }
func (c *completion[E]) Swap(i, j int) { c.tasks[i], c.tasks[j] = c.tasks[j], c.tasks[i] }
func (c *completion[E]) Push(t any)    { c.tasks = append(c.tasks, t.(*task[E])) }

func (c *completion[E]) Pop() any {
	last := c.tasks[len(c.tasks)-1]
	c.tasks = c.tasks[:len(c.tasks)-1]
	return last
}

func (c *completion[E]) Less(i, j int) bool {
	s, t := c.tasks[i], c.tasks[j]
	if order := cmp.Or(cmp.Compare(s.degree+s.sugar, t.degree+t.sugar), cmp.Compare(s.kind, t.kind)); order != 0 {
		return order < 0
	}
	if s.kind == input && c.problem.Goal == Needed {
		return s.serial < t.serial
	}
	return cmp.Or(c.Order.CompareTerms(s.lead, s.comp, t.lead, t.comp), s.serial-t.serial) < 0
}

func (c *completion[E]) push(t *task[E]) {
	c.serial++
	t.serial, t.degree = c.serial, c.degree(t.lead[:c.Vars], t.comp)+int64(t.lead[c.Vars])
	if t.g != nil {
		t.sugar = max(t.f.sugar, t.g.sugar)
	}
	heap.Push(c, t)
}

// peek returns the next task, or nil when the goal is reached.
func (c *completion[E]) peek() *task[E] {
	for len(c.tasks) > 0 && (c.problem.Goal != Needed || c.inputsLeft > 0) {
		if t := c.tasks[0]; !c.isSpared(t) {
			return t
		}
		heap.Pop(c)
	}
	return nil
}

// isSpared reports whether other tasks have come to imply t. A redundant
// element is a combination of others, so closing them on the right closes it.
func (c *completion[E]) isSpared(t *task[E]) bool {
	switch t.kind {
	case rightVariable, rightParam:
		return t.f.redundant
	case gcdPair:
		return t.f.redundant || t.g.redundant
	}
	return t.gone
}

func (c *completion[E]) pop() *task[E] {
	t := heap.Pop(c).(*task[E])
	t.gone, c.current = true, t.degree+t.sugar
	if t.kind == input {
		c.inputsLeft--
	}
	return t
}

// source describes a task that involves at most one element.
func (t *task[E]) source() source {
	if t.kind == input {
		return source{kind: input, number: t.number}
	}
	return source{kind: t.kind, element: t.f.index, number: t.number}
}

// row returns the row of such a task.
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
		// Without a grading, trimming is only worth so much: a consequence left out just keeps more rows.
		if c.problem.Goal == Needed && !c.Graded && c.isSwollen(c.leadSize(row)) {
			continue
		}
		if h := c.admit(row, degree); !c.isTag(h.comp) {
			fresh = append(fresh, h)
			c.pushClosure(h)
		}
	}
	slices.SortStableFunc(fresh, func(f, g *element[E]) int { return cmp.Compare(f.comp, g.comp) })
	for start, i := 0, 1; i <= len(fresh); i++ {
		if i == len(fresh) || fresh[i].comp != fresh[start].comp {
			c.update(fresh[start:i])
			start = i
		}
	}
}

// admit adds a row, and queues nothing.
func (c *completion[E]) admit(row Row[E], degree int64) *element[E] {
	work.Check(c.Ctx)
	h := c.newElement(row)
	if !c.swollen || !c.Ring.IsField() {
		h.size = c.leadSize(row)
		c.swollen = c.swollen || c.isSwollen(h.size)
	}
	if c.sugared {
		h.sugar = max(0, c.current-c.degree(h.lead, h.comp))
	}
	if h.extended[c.Vars] = min(c.ecartOf(row), c.slack(row.Cols[0], degree)); !c.isTag(h.comp) {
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
func (c *completion[E]) result() Result[E] {
	switch c.problem.Goal {
	case Needed:
		slices.Sort(c.needed)
		return Result[E]{Needed: c.needed}
	case Syzygies:
		return Result[E]{Rows: c.minimal(func(e *element[E]) bool { return c.isTag(e.comp) && !c.isKnown(e) })}
	case Cofactors:
		return Result[E]{Rows: c.minimal(everyElement)}
	}
	return Result[E]{Rows: c.reduced()}
}

func (c *completion[E]) isKnown(e *element[E]) bool { return e.index < len(c.problem.Known) }
