package product

import (
	"slices"
	"sync"

	"pbwkit/pbw/internal/linalg"
	"pbwkit/pbw/internal/mono"
	"pbwkit/pbw/internal/work"
)

// Multiples is a row that remembers its products with heavy monomials, so that
// each new one costs a single variable. It is safe for concurrent use.
type Multiples[E any] struct {
	linalg.Row[E]
	mu    sync.Mutex
	known map[mono.ID]Row[E]
	size  int
}

// longChain is the degree past which the steps towards one multiple are not worth keeping.
const longChain = 256

// Size returns the number of terms remembered. No worker may be running.
func (f *Multiples[E]) Size() int { return f.size }

// Forget drops what is remembered. No worker may be running.
func (f *Multiples[E]) Forget() { f.known, f.size = nil, 0 }

// Multiple returns m·f for a monomial m.
func (w *Worker[E]) Multiple(m mono.ID, f *Multiples[E]) Row[E] {
	if m == mono.One || w.commutative {
		return w.shifted(m, f.Row)
	}
	var buffer [usualVars]int32
	light := append(buffer[:0], w.Table.Exps(m)...)
	row := w.heavyMultiple(w.takeHeavy(light), f)
	if mono.FirstVariable(light) < 0 {
		return row
	}
	terms := make([]mono.ID, row.Len())
	w.Table.ShiftAll(terms, light, row.Cols)
	return Row[E]{Cols: terms, Coefs: row.Coefs}
}

// usualVars is the number of exponents that fit a buffer on the stack.
const usualVars = 32

// BorrowAt returns the multiple of f that leads at a term, with columns that
// the caller may overwrite and that last until Reclaim.
func (w *Worker[E]) BorrowAt(term mono.ID, f *Multiples[E]) Row[E] {
	var buffer [usualVars]int32
	light := append(buffer[:0], w.Table.Exps(term)...)
	mono.Colon(light, light, w.Table.Exps(f.Cols[0]))
	row := w.heavyMultiple(w.takeHeavy(light), f)
	terms := w.arena.take(row.Len())
	if mono.FirstVariable(light) < 0 {
		copy(terms, row.Cols)
	} else {
		w.Table.ShiftAll(terms, light, row.Cols)
	}
	return Row[E]{Cols: terms, Coefs: row.Coefs}
}

// Reclaim takes back all that was borrowed. No worker may be running.
func (s *Space[E]) Reclaim() {
	for _, w := range s.workers {
		w.arena.next, w.arena.free = 0, nil
	}
}

// arena hands out the same memory for one matrix after another.
type arena struct {
	blocks [][]mono.ID
	next   int
	free   []mono.ID
}

func (a *arena) take(n int) []mono.ID {
	for len(a.free) < n {
		if a.next == len(a.blocks) {
			a.blocks = append(a.blocks, make([]mono.ID, max(n, 1024<<min(a.next, 10))))
		}
		a.free = a.blocks[a.next]
		a.next++
	}
	taken := a.free[:n:n]
	a.free = a.free[n:]
	return taken
}

// takeHeavy returns the heavy part of a monomial, and leaves the light one in its exponents.
func (w *Worker[E]) takeHeavy(exps []int32) mono.ID {
	var buffer [usualVars]int32
	heavy := append(buffer[:0], w.Table.Exps(mono.One)...)
	isOne := true
	for _, v := range w.heavy {
		heavy[v] = exps[v]
		exps[v] = 0
		isOne = isOne && heavy[v] == 0
	}
	if isOne {
		return mono.One
	}
	return w.Table.Intern(heavy, 0)
}

func (w *Worker[E]) heavyMultiple(m mono.ID, f *Multiples[E]) Row[E] {
	if m == mono.One {
		return f.Row
	}
	f.mu.Lock()
	row, found := f.known[m]
	f.mu.Unlock()
	if found {
		return row
	}
	if w.Table.Degree(m) > longChain {
		row = w.Times(m, f.Row)
	} else {
		v := mono.FirstVariable(w.Table.Exps(m))
		row = w.VarTimes(v, w.heavyMultiple(w.lowered(m, v, 1), f))
	}
	f.mu.Lock()
	if f.known == nil {
		f.known = map[mono.ID]Row[E]{}
	}
	f.known[m] = row
	f.size += row.Len()
	f.mu.Unlock()
	return row
}

// combineBudget bounds the terms that Apply holds before it adds them up.
const combineBudget = 1 << 20

// Apply returns start + x·A, where row(c) is row c of A, or nil for a zero row.
func (w *Worker[E]) Apply(start, x Row[E], row func(comp int32) *Multiples[E]) Row[E] {
	rows, c, held := []*Row[E]{&start}, slices.Clone(w.one), 0
	for k, t := range x.Cols {
		f := row(w.Table.Comp(t))
		if f == nil {
			continue
		}
		multiple := w.Multiple(w.Table.WithComp(t, 0), f)
		rows, c = append(rows, &multiple), append(c, x.Coefs[k])
		if held += multiple.Len(); held > combineBudget+start.Len() {
			work.Check(w.Ctx)
			start = w.Combine(rows, c)
			rows, c, held = rows[:1], c[:1], 0
		}
	}
	return w.Combine(rows, c)
}
