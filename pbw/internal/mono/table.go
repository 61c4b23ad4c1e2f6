// Package mono holds what depends on exponents alone: the table of terms,
// monomial orders, and the combinatorics of monomial ideals.
package mono

import (
	"math/bits"
	"math/rand/v2"
	"slices"
	"sync"
	"sync/atomic"

	"pbwkit/pbw/internal/fault"
)

// MaxDegree bounds the total degree of a monomial, so that a sum of two fits an int32.
const MaxDegree = 1<<30 - 1

// ErrDegree reports a monomial past MaxDegree.
var ErrDegree = fault.Limit("a monomial has degree at most %d", MaxDegree)

// ID names a term x^a·e_c of a free module in its Table. A monomial of the
// ring is a term of component 0. Threads race for numbers, so no result may
// depend on how IDs compare.
type ID = uint32

// One is the monomial 1 in every table.
const One ID = 0

// A signature is additive: that of a product is the sum of those of its factors.
type signature struct {
	hash         uint64
	packed       uint64 // the exponents side by side; exact below Table.packable
	degree, comp int32
}

func (s signature) plus(t signature) signature {
	return signature{s.hash + t.hash, s.packed + t.packed, s.degree + t.degree, s.comp + t.comp}
}

func (s signature) negative() signature { return signature{-s.hash, -s.packed, -s.degree, -s.comp} }

// A store is replaced when it is full. Readers need no lock: an old store
// stays right for the terms that it holds.
type store struct {
	slots      []atomic.Uint64 // the low half of the hash, then ID + 1
	shift      uint
	signatures []signature
	exponents  []int32
}

// Table interns terms. It is safe for concurrent use.
type Table struct {
	vars       int
	units      []signature // of each variable
	steps      []int32     // zeros around one -1, so that each window lowers one variable
	compFactor uint64
	packable   int32
	highest    atomic.Int32 // exponent of any term
	store      atomic.Pointer[store]
	_          [64]byte // keeps the writers' cache line from the readers'
	mu         sync.Mutex
	count      atomic.Uint32
}

// NewTable returns a table for monomials in the given number of variables.
func NewTable(vars int) *Table {
	random := rand.NewPCG(1, 2)
	width := min(30, 64/max(vars, 1))
	t := &Table{vars: vars, compFactor: random.Uint64() | 1, packable: 1 << width}
	t.steps = make([]int32, 2*vars+1)
	t.steps[vars] = -1
	for i := range vars {
		t.units = append(t.units, signature{hash: random.Uint64() | 1, packed: 1 << (width * i), degree: 1})
	}
	t.store.Store(t.newStore(64))
	t.Intern(make([]int32, vars), 0)
	return t
}

func (t *Table) newStore(capacity int) *store {
	// While a table fits the cache, collisions cost more than room does.
	const cached = 1 << 15
	slots := 2 * capacity
	if capacity <= cached {
		slots *= 2
	}
	return &store{
		slots:      make([]atomic.Uint64, slots),
		shift:      uint(64 - bits.TrailingZeros(uint(slots))),
		signatures: make([]signature, capacity),
		exponents:  make([]int32, capacity*t.vars),
	}
}

// Len is above every ID given out so far.
func (t *Table) Len() int { return int(t.count.Load()) }

// Exps returns the exponents of a term, which the caller must not change.
func (t *Table) Exps(id ID) []int32 { return t.store.Load().exps(id, t.vars) }

func (s *store) exps(id ID, vars int) []int32 {
	start := int(id) * vars
	return s.exponents[start : start+vars : start+vars]
}

// Comp returns the component of a term.
func (t *Table) Comp(id ID) int32 { return t.store.Load().signatures[id].comp }

// Degree returns the total degree of a term.
func (t *Table) Degree(id ID) int32 { return t.store.Load().signatures[id].degree }

// Intern returns the term with these exponents and this component.
func (t *Table) Intern(exps []int32, comp int32) ID {
	return t.intern(t.signatureOf(exps, comp), exps, nil)
}

func (t *Table) signatureOf(exps []int32, comp int32) signature {
	sig := signature{hash: uint64(comp) * t.compFactor, comp: comp}
	units := t.units[:len(exps)]
	var degree int64
	for i, e := range exps {
		sig.hash += uint64(e) * units[i].hash
		sig.packed += uint64(e) * units[i].packed
		degree += int64(e)
	}
	if degree > MaxDegree {
		fault.Raise(ErrDegree)
	}
	sig.degree = int32(degree)
	return sig
}

// WithComp returns the same monomial in another component.
func (t *Table) WithComp(id ID, comp int32) ID {
	s := t.store.Load()
	sig := s.signatures[id]
	if sig.comp == comp {
		return id
	}
	sig.hash += uint64(int64(comp-sig.comp)) * t.compFactor
	sig.comp = comp
	return t.intern(sig, s.exps(id, t.vars), nil)
}

// Add returns the term whose exponents and component are the sums of those of a and b.
func (t *Table) Add(a, b ID) ID {
	s := t.store.Load()
	return t.intern(s.signatures[a].plus(s.signatures[b]), s.exps(a, t.vars), s.exps(b, t.vars))
}

// Lower returns a term divided by a variable that occurs in it.
func (t *Table) Lower(id ID, v int) ID {
	s := t.store.Load()
	return t.intern(s.signatures[id].plus(t.units[v].negative()), s.exps(id, t.vars), t.lowering(v))
}

// lowering returns the exponents of 1/x_v.
func (t *Table) lowering(v int) []int32 { return t.steps[t.vars-v:][:t.vars] }

// intern finds or adds the term with exponents a + b, where b may be nil.
func (t *Table) intern(sig signature, a, b []int32) ID {
	if id, found := t.find(t.store.Load(), sig, a, b); found {
		return id
	}
	if sig.degree > MaxDegree {
		fault.Raise(ErrDegree)
	}
	t.mu.Lock()
	defer t.mu.Unlock()
	s := t.store.Load()
	if id, found := t.find(s, sig, a, b); found {
		return id
	}
	id := t.count.Load()
	if int(id) == len(s.signatures) {
		s = t.grow(s)
	}
	s.signatures[id] = sig
	exps := s.exps(id, t.vars)
	copy(exps, a)
	for i, e := range b {
		exps[i] += e
	}
	for _, e := range exps {
		if e > t.highest.Load() {
			t.highest.Store(e)
		}
	}
	t.count.Store(id + 1)
	s.publish(id)
	return id
}

func (t *Table) find(s *store, sig signature, a, b []int32) (ID, bool) {
	for at := int(sig.hash >> s.shift); ; at = (at + 1) & (len(s.slots) - 1) {
		slot := s.slots[at].Load()
		if slot == 0 {
			return 0, false
		}
		id := ID(slot) - 1
		if slot>>32 == sig.hash&(1<<32-1) && s.signatures[id] == sig &&
			(sig.degree < t.packable || isSum(s.exps(id, t.vars), a, b)) {
			return id, true
		}
	}
}

func isSum(sum, a, b []int32) bool {
	if b == nil {
		return slices.Equal(sum, a)
	}
	a, b = a[:len(sum)], b[:len(sum)]
	for i, e := range sum {
		if e != a[i]+b[i] {
			return false
		}
	}
	return true
}

func (s *store) publish(id ID) {
	hash := s.signatures[id].hash
	at := int(hash >> s.shift)
	for s.slots[at].Load() != 0 {
		at = (at + 1) & (len(s.slots) - 1)
	}
	s.slots[at].Store(hash<<32 | uint64(id+1))
}

func (t *Table) grow(old *store) *store {
	const maxTerms = 1 << 30
	if len(old.signatures) >= maxTerms {
		fault.Raise(fault.Limit("a computation meets at most %d distinct monomials", maxTerms))
	}
	s := t.newStore(2 * len(old.signatures))
	copy(s.signatures, old.signatures)
	copy(s.exponents, old.exponents)
	for id := range old.signatures {
		s.publish(ID(id))
	}
	t.store.Store(s)
	return s
}
