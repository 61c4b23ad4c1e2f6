package product

import (
	"context"
	"sync"
	"sync/atomic"

	"pbwkit/pbw/internal/linalg"
	"pbwkit/pbw/internal/mono"
	"pbwkit/pbw/internal/work"
)

// Row is an element of a free module: its columns are terms of a Space's table,
// the leading term first.
type Row[E any] = linalg.Row[E]

// Space is where one computation at a time runs: a table of terms, the cached
// products, and a Worker for each thread.
type Space[E any] struct {
	*Rules[E]
	Table  *mono.Table
	Ctx    context.Context
	Solver *linalg.Solver[E]
	// CacheTerms bounds each cache of products.
	CacheTerms int
	workers    []*Worker[E]
	threads    int
	one        []E
	vars       []mono.ID
	tails      []Row[E]      // by relation
	left       []rowCache[E] // by variable: x·term
	right      []rowCache[E] // by variable: term·x
}

// NewSpace returns a space over a table, which spaces of other rings may share.
func NewSpace[E any](rules *Rules[E], table *mono.Table) *Space[E] {
	s := &Space[E]{Rules: rules, Table: table, Solver: rules.Rows.NewSolver(), one: []E{rules.Ring.One()}}
	exps := make([]int32, rules.Vars)
	for v := range exps {
		exps[v] = 1
		s.vars = append(s.vars, table.Intern(exps, 0))
		exps[v] = 0
	}
	for _, relation := range rules.Relations {
		tail := Row[E]{Coefs: relation.TailCoefs}
		for _, exps := range relation.TailExps {
			tail.Cols = append(tail.Cols, table.Intern(exps, 0))
		}
		s.tails = append(s.tails, tail)
	}
	s.forget()
	return s
}

// Begin readies the space for a computation.
func (s *Space[E]) Begin(ctx context.Context) {
	settings := work.From(ctx)
	s.Ctx, s.threads, s.CacheTerms = ctx, settings.Threads, settings.CacheTerms
	for len(s.workers) < s.threads {
		s.workers = append(s.workers, &Worker[E]{Space: s, Thread: len(s.workers), combiner: s.Rows.NewCombiner()})
	}
}

// Worker returns the worker of the goroutine that called Begin.
func (s *Space[E]) Worker() *Worker[E] { return s.workers[0] }

// Threads is above the number of every worker that [Space.Each] uses.
func (s *Space[E]) Threads() int { return s.threads }

// Each runs body for every i below n, with a thread for each grain items.
func (s *Space[E]) Each(n, grain int, body func(w *Worker[E], i int)) {
	work.Each(s.Ctx, s.threads, n, grain, func(thread, i int) { body(s.workers[thread], i) })
}

// Size is a measure of the memory that the space holds, in terms.
func (s *Space[E]) Size() int {
	size := s.Table.Len()
	for _, w := range s.workers {
		size += w.cached + 1024*len(w.arena.blocks)
	}
	return size
}

// Trim bounds the cached products. No worker may be running.
func (s *Space[E]) Trim() {
	if s.Size()-s.Table.Len() > s.CacheTerms {
		s.forget()
	}
}

func (s *Space[E]) forget() {
	s.left, s.right = make([]rowCache[E], s.Vars), make([]rowCache[E], s.Vars)
	for _, w := range s.workers {
		w.cached = 0
	}
}

// Term returns the row 1·t.
func (s *Space[E]) Term(t mono.ID) Row[E] { return Row[E]{Cols: []mono.ID{t}, Coefs: s.one} }

// Moved returns a row of component 0 in another component.
func (s *Space[E]) Moved(f Row[E], comp int32) Row[E] {
	return s.shifted(s.Table.WithComp(mono.One, comp), f)
}

// shifted adds the exponents and component of m to those of every term.
func (s *Space[E]) shifted(m mono.ID, f Row[E]) Row[E] {
	if m == mono.One {
		return f
	}
	terms := make([]mono.ID, f.Len())
	s.Table.AddAll(terms, m, f.Cols)
	return Row[E]{Cols: terms, Coefs: f.Coefs}
}

// rowCache maps terms to rows, without a lock for readers. An entry stored
// while the cache grows may be lost, and is then computed again.
type rowCache[E any] struct {
	rows atomic.Pointer[[]atomic.Pointer[Row[E]]]
	mu   sync.Mutex
}

func (c *rowCache[E]) view() []atomic.Pointer[Row[E]] {
	if rows := c.rows.Load(); rows != nil {
		return *rows
	}
	return nil
}

func (c *rowCache[E]) get(t mono.ID) *Row[E] {
	if rows := c.view(); int(t) < len(rows) {
		return rows[t].Load()
	}
	return nil
}

func (c *rowCache[E]) set(t mono.ID, row *Row[E]) {
	if int(t) >= len(c.view()) {
		c.mu.Lock()
		if old := c.view(); int(t) >= len(old) {
			rows := make([]atomic.Pointer[Row[E]], t+t/2+16)
			for i := range old {
				if known := old[i].Load(); known != nil {
					rows[i].Store(known)
				}
			}
			c.rows.Store(&rows)
		}
		c.mu.Unlock()
	}
	c.view()[t].Store(row)
}
