// Package weights finds the finest grading that some relations admit, and numbers its weights.
package weights

import (
	"slices"

	"pbwkit/pbw/internal/fault"
)

// Weight is a point of ZZ^r.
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

// IsZero reports whether every coordinate is.
func (w Weight) IsZero() bool { return !slices.ContainsFunc(w, func(x int64) bool { return x != 0 }) }

// ErrClash is two different things with one key. They are never taken for each other.
var ErrClash = fault.Limit("two of the weights or chains of this complex have the same 64-bit key")

// mostCoordinates bounds those of all the weights in a table together, at 4 GiB.
const mostCoordinates = 1 << 29

// Table numbers weights from 0. Each has a key that is additive, and no two in a table have the same.
type Table struct {
	salts       []uint64
	coordinates []int64
	count       int
	index       Index
}

// NewTable returns an empty table for ZZ^rank.
func NewTable(rank int) *Table {
	t := &Table{salts: make([]uint64, rank)}
	for a := range t.salts {
		t.salts[a] = Salt(a)
	}
	t.index.Reset(0)
	return t
}

// Len returns the number of weights.
func (t *Table) Len() int { return t.count }

// At returns a weight, which the caller must not change.
func (t *Table) At(number int32) Weight {
	start := int(number) * len(t.salts)
	return t.coordinates[start : start+len(t.salts) : start+len(t.salts)]
}

// Key returns that of any weight.
func (t *Table) Key(w Weight) (key uint64) {
	for a, salt := range t.salts {
		key += uint64(w[a]) * salt
	}
	return key
}

// WithKey returns the number of the weight that has a key, or Absent.
func (t *Table) WithKey(key uint64) int32 { return t.index.Find(key) }

// Find returns the number of a weight, or Absent.
func (t *Table) Find(w Weight) int32 {
	number := t.index.Find(t.Key(w))
	if number == Absent || !slices.Equal(t.At(number), w) {
		return Absent
	}
	return number
}

// Intern returns the number of a weight, and copies it in if it is new.
func (t *Table) Intern(w Weight) int32 {
	key, next := t.Key(w), int32(t.count)
	if number := t.index.Add(key, next); number != Absent {
		if !slices.Equal(t.At(number), w) {
			fault.Raise(ErrClash)
		}
		return number
	}
	if len(t.coordinates) > mostCoordinates {
		fault.Raise(fault.Limit("the weights of a complex have at most %d coordinates together", mostCoordinates))
	}
	t.count++
	t.coordinates = append(t.coordinates, w...)
	return next
}
