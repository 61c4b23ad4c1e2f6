// Package weights finds the finest grading that some relations admit, and numbers its weights.
package weights

import (
	"slices"

	"pbwkit/pbw/internal/fault"
)

// Weight is a point of ZZ^r. A grading may read some coordinates modulo a prime.
type Weight []int64

// SetSum sets w to u + times·v, and returns it. It may be u itself.
func (w Weight) SetSum(u Weight, times int64, v Weight) Weight {
	for a := range w {
		w[a] = u[a] + times*v[a]
	}
	return w
}

// Plus returns w + times·v.
func (w Weight) Plus(times int64, v Weight) Weight { return make(Weight, len(w)).SetSum(w, times, v) }

// ErrClash is two different things with one key. They are never taken for each other.
var ErrClash = fault.Limit("two of the weights or chains of this complex have the same 64-bit key")

// mostCoordinates bounds those of all the weights in a table together, at 4 GiB.
const mostCoordinates = 1 << 29

// Table numbers weights from 0. Each has a key, and no two in a table have the same.
type Table struct {
	salts       []uint64
	moduli      []int64 // or nil if all are zero
	coordinates []int64
	count       int
	index       Index
}

// NewTable returns an empty table for the weights of a grading with these moduli.
func NewTable(moduli []int64) *Table {
	t := &Table{salts: make([]uint64, len(moduli))}
	for a, modulus := range moduli {
		t.salts[a] = Salt(a)
		if modulus != 0 {
			t.moduli = moduli
		}
	}
	t.index.Reset(0)
	return t
}

// IsAdditive reports whether the key of a sum is the sum of the keys.
func (t *Table) IsAdditive() bool { return t.moduli == nil }

// Len returns the number of weights.
func (t *Table) Len() int { return t.count }

// At returns a weight, which the caller must not change.
func (t *Table) At(number int32) Weight {
	start := int(number) * len(t.salts)
	return t.coordinates[start : start+len(t.salts) : start+len(t.salts)]
}

// Key returns that of any weight.
func (t *Table) Key(w Weight) (key uint64) {
	if t.moduli == nil {
		for a, salt := range t.salts {
			key += uint64(w[a]) * salt
		}
		return key
	}
	for a, salt := range t.salts {
		key += uint64(reduced(w[a], t.moduli[a])) * salt
	}
	return key
}

// Holds reports whether a number is that of a weight.
func (t *Table) Holds(number int32, w Weight) bool {
	own := t.At(number)
	for a, modulus := range t.moduli {
		if reduced(own[a]-w[a], modulus) != 0 {
			return false
		}
	}
	return t.moduli != nil || slices.Equal(own, w)
}

// WithKey returns the number of the weight that has a key, or Absent.
func (t *Table) WithKey(key uint64) int32 { return t.index.Find(key) }

// Find returns the number of a weight, or Absent.
func (t *Table) Find(w Weight) int32 {
	number := t.index.Find(t.Key(w))
	if number == Absent || !t.Holds(number, w) {
		return Absent
	}
	return number
}

// Intern returns the number of a weight, and copies it in if it is new.
func (t *Table) Intern(w Weight) int32 {
	key, next := t.Key(w), int32(t.count)
	if number := t.index.Add(key, next); number != Absent {
		if !t.Holds(number, w) {
			fault.Raise(ErrClash)
		}
		return number
	}
	if len(t.coordinates) > mostCoordinates {
		fault.Raise(fault.Limit("the weights of a complex have at most %d coordinates together", mostCoordinates))
	}
	t.count++
	t.coordinates = append(t.coordinates, w...)
	for a, modulus := range t.moduli {
		t.At(next)[a] = reduced(w[a], modulus)
	}
	return next
}
