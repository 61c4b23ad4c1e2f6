package groebner

import (
	"cmp"
	"container/heap"

	"pbwkit/pbw/internal/mono"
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

// isSpared reports whether other tasks have come to imply t. A redundant
// element is a combination of others, so closing them on the right closes it.
func (t *task[E]) isSpared() bool {
	switch t.kind {
	case rightVariable, rightParam:
		return t.f.redundant
	case gcdPair:
		return t.f.redundant || t.g.redundant
	}
	return t.gone
}

// source describes a task that involves at most one element.
func (t *task[E]) source() source {
	if t.kind == input {
		return source{kind: input, number: t.number}
	}
	return source{kind: t.kind, element: t.f.index, number: t.number}
}

// queue is a heap of tasks: the lowest degree first, and then the least leading term.
type queue[E any] struct {
	tasks []*task[E]
	order *mono.ModuleOrder
	// inputsInTurn keeps the inputs of one degree in the order in which they were given.
	inputsInTurn bool
	serial       int
}

func (q *queue[E]) add(t *task[E]) {
	q.serial++
	t.serial = q.serial
	heap.Push(q, t)
}

// first returns the least task that is not spared, or nil.
func (q *queue[E]) first() *task[E] {
	for len(q.tasks) > 0 {
		if !q.tasks[0].isSpared() {
			return q.tasks[0]
		}
		heap.Pop(q)
	}
	return nil
}

func (q *queue[E]) removeFirst() *task[E] { return heap.Pop(q).(*task[E]) }

func (q *queue[E]) Len() int      { return len(q.tasks) }
func (q *queue[E]) Swap(i, j int) { q.tasks[i], q.tasks[j] = q.tasks[j], q.tasks[i] }
func (q *queue[E]) Push(t any)    { q.tasks = append(q.tasks, t.(*task[E])) }

func (q *queue[E]) Pop() any {
	last := q.tasks[len(q.tasks)-1]
	q.tasks = q.tasks[:len(q.tasks)-1]
	return last
}

func (q *queue[E]) Less(i, j int) bool {
	s, t := q.tasks[i], q.tasks[j]
	if order := cmp.Or(cmp.Compare(s.degree+s.sugar, t.degree+t.sugar), cmp.Compare(s.kind, t.kind)); order != 0 {
		return order < 0
	}
	if s.kind == input && q.inputsInTurn {
		return s.serial < t.serial
	}
	return cmp.Or(q.order.CompareTerms(s.lead, s.comp, t.lead, t.comp), s.serial-t.serial) < 0
}
