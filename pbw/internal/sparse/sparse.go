package sparse

import (
	"context"
	"sync"

	"pbwkit/pbw/internal/arith"
	"pbwkit/pbw/internal/linalg"
)

// Entry is the Solver's value number Value, in column Col. A row may name a column several
// times, and then the values add. Its entries come in any order, and a value may be zero.
type Entry struct{ Col, Value int32 }

// Complex is C_0 -> C_1 -> ... -> C_(Terms-1), acting on rows. Consecutive maps compose to zero.
type Complex interface {
	Terms() int
	Size(k int) int
	// AppendRow appends the image in C_(k+1) of basis element i of C_k, for k < Terms-1.
	// It is safe for concurrent use.
	AppendRow(row []Entry, k, i int) []Entry
	// Relations returns rows by which C_k is divided. The maps compose to zero only modulo them.
	Relations(k int) [][]Entry
}

// Group is Free copies of the ring, plus ring/(t) for each t of Torsion, which is neither zero nor a unit.
// The t need not divide each other.
type Group[E any] struct {
	Free    int
	Torsion []E
}

// Basis writes a homology group as a direct sum of cyclic modules.
type Basis[E any] struct {
	Cycles []linalg.Row[E] // the generators, with columns ascending
	Orders []E             // of each generator, and zero for a free one

	classes func(ctx context.Context, cycles []linalg.Row[E]) []linalg.Row[E]
}

// Classes writes cycles in the generators, with columns ascending and entries reduced modulo the orders.
func (b *Basis[E]) Classes(ctx context.Context, cycles []linalg.Row[E]) []linalg.Row[E] {
	return b.classes(ctx, cycles)
}

// Solver serves all the complexes whose entries come from one table of values. It is safe for concurrent use.
type Solver[E any] struct {
	*table[E]
	shortcut shortcut[E] // or nil
	pool     sync.Pool   // of *morse[E]
}

// NewSolver keeps the values, which the caller must not change afterwards.
func NewSolver[E any](ring arith.Ring[E], values []E) *Solver[E] {
	s := &Solver[E]{table: newTable(ring, values)}
	s.shortcut = shortcutFor(s.table)
	s.pool.New = func() any { return s.newMorse() }
	return s
}

// Homology returns the groups at the inner terms: result[k-1] is that at C_k, for 0 < k < Terms-1.
func (s *Solver[E]) Homology(ctx context.Context, c Complex) []Group[E] {
	if c.Terms() < 3 {
		return nil
	}
	if s.shortcut != nil {
		groups, ok := s.shortcut.homology(ctx, c)
		if ok {
			return groups
		}
	}
	if !s.isField && hasRelations(c) {
		return s.subquotients(ctx, s.written(ctx, c))
	}
	m := s.pool.Get().(*morse[E])
	m.match(ctx, c)
	reduced := m.reduced(ctx)
	s.pool.Put(m)
	if !arith.IsDomain(s.ring) {
		return s.subquotients(ctx, reduced)
	}
	return s.freeHomology(ctx, reduced)
}

// fewChains are eliminated in less time than it takes to prepare a Morse complex.
const fewChains = 8

// Basis returns the homology in the middle of a complex of three terms.
func (s *Solver[E]) Basis(ctx context.Context, c Complex) *Basis[E] {
	if s.shortcut != nil {
		d, ok := s.shortcut.duals(ctx, c)
		if ok {
			return s.basisOf(d, c.Size(1))
		}
	}
	if c.Size(1) <= fewChains || hasRelations(c) {
		return s.subquotient(ctx, s.written(ctx, c), 1).basis(ctx)
	}
	m := s.newMorse()
	m.match(ctx, c)
	small := s.subquotient(ctx, m.reduced(ctx), 1).basis(ctx)
	return m.retract().basis(ctx, small)
}

func hasRelations(c Complex) bool {
	for k := range c.Terms() {
		if len(c.Relations(k)) > 0 {
			return true
		}
	}
	return false
}
