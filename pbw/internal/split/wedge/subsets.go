// Package wedge is the combinatorics of an exterior algebra whose generators have weights:
// the basis elements of one degree and weight, and the Chevalley–Eilenberg boundary of each.
package wedge

import (
	"context"
	"math/bits"
	"slices"

	"pbwkit/pbw/internal/fault"
	"pbwkit/pbw/internal/split/weights"
	"pbwkit/pbw/internal/work"
)

// Set has a bit for each element, in as many words as the elements need.
type Set []uint64

const wordBits = 64

func (s Set) flip(element int)     { s[element/wordBits] ^= 1 << (element % wordBits) }
func (s Set) has(element int) bool { return s[element/wordBits]>>(element%wordBits)&1 != 0 }

// below counts the members that are less than an element.
func (s Set) below(element int) (count int) {
	for _, word := range s[:element/wordBits] {
		count += bits.OnesCount64(word)
	}
	return count + bits.OnesCount64(s[element/wordBits]&(1<<(element%wordBits)-1))
}

// AppendMembers appends them in ascending order.
func (s Set) AppendMembers(members []int) []int {
	for w, word := range s {
		for ; word != 0; word &= word - 1 {
			members = append(members, w*wordBits+bits.TrailingZeros64(word))
		}
	}
	return members
}

// Subsets lists those of one size and weight, without dead ends. For each size, a table holds the weights that
// occur, each with the fewest first elements among which it does. So a subset is chosen from its largest member
// down, and every choice can be completed. A subset of more than half the elements is found by its complement.
type Subsets struct {
	moduli   []int64
	elements []weights.Weight
	keys     []uint64 // of those
	total    weights.Weight
	table    *weights.Table
	levels   []level
	// The subsets of so many first elements are listed outright, which spares the last and least shared choices.
	listed int
}

// level describes the subsets of one size.
type level struct {
	weights []int32
	reach   []int16    // by the number of a weight: how many first elements it takes, plus one; or zero
	lists   [][]uint16 // by the same: the subsets of the listed elements
}

// mostListed keeps the lists within the second cache of a processor, and their sets within 16 bits.
const mostListed = 14

// MostChains bounds those of one weight and degree.
const MostChains = 1 << 26

// ErrChains is a block past that bound.
var ErrChains = fault.Limit("a complex has at most %d chains in one degree and weight", MostChains)

// NewSubsets prepares for elements with these weights, in a grading with these moduli.
func NewSubsets(moduli []int64, elements []weights.Weight) *Subsets {
	s := &Subsets{
		moduli:   moduli,
		elements: elements,
		total:    make(weights.Weight, len(moduli)),
		table:    weights.NewTable(moduli),
		listed:   min(len(elements)/2, mostListed),
	}
	empty := s.table.Intern(s.total)
	for _, w := range elements {
		s.keys = append(s.keys, s.table.Key(w))
		s.total.SetSum(s.total, 1, w)
	}
	s.levels = []level{{weights: []int32{empty}, reach: []int16{1}, lists: [][]uint16{{0}}}}
	return s
}

// Words returns the length of a [Set].
func (s *Subsets) Words() int { return len(s.elements)/wordBits + 1 }

// Total returns the weight of all the elements together.
func (s *Subsets) Total() weights.Weight { return s.total }

func (s *Subsets) folded(size int) int { return min(size, len(s.elements)-size) }

// Tabulate finds the weights of the subsets of a size. Nothing else may run meanwhile.
func (s *Subsets) Tabulate(ctx context.Context, size int) {
	if s.mayHaveTooManyWeights(s.folded(size)) {
		fault.Raise(fault.Limit("the exterior power of degree %d has more than 2^%d generators, and room for "+
			"as many weights; ask for lower degrees", size, mostWeightBits))
	}
	for len(s.levels) <= s.folded(size) {
		s.addLevel(ctx)
	}
}

// mostWeightBits bounds an estimate of the weights of one size, so that a hopeless table is not begun.
// The estimate is up to a few hundred times too large, and a table holds fewer than 2^29 weights.
const mostWeightBits = 36

// mayHaveTooManyWeights reports whether both the subsets of a size and the box of their weights pass that bound.
func (s *Subsets) mayHaveTooManyWeights(size int) bool {
	if size < len(s.levels) || NewNumbering(len(s.elements), size).Count() <= 1<<mostWeightBits {
		return false
	}
	box := 1.0
	for axis, modulus := range s.moduli {
		var values []float64
		for _, w := range s.elements {
			values = append(values, float64(w[axis]))
		}
		slices.Sort(values)
		side := 1.0
		for k := range size {
			side += values[len(values)-1-k] - values[k]
		}
		if modulus > 0 {
			side = min(side, float64(modulus))
		}
		box *= side
	}
	return box > 1<<mostWeightBits
}

// addLevel puts a largest member on top of each weight of the last level, the least members first.
func (s *Subsets) addLevel(ctx context.Context) {
	last := s.levels[len(s.levels)-1]
	var next level
	sum := slices.Clone(s.total)
	for top, w := range s.elements {
		work.Check(ctx)
		for _, lower := range last.weights {
			if int(last.reach[lower])-1 > top {
				break // They were found in the order of their reach.
			}
			number := s.table.Intern(sum.SetSum(s.table.At(lower), 1, w))
			next.reach = grown(next.reach, number)
			if next.reach[number] == 0 {
				next.reach[number] = int16(top + 2)
				next.weights = append(next.weights, number)
			}
			if top < s.listed {
				next.lists = grown(next.lists, number)
				next.lists[number] = appendWithTop(next.lists[number], last.lists[lower], top)
			}
		}
	}
	s.levels = append(s.levels, next)
}

func appendWithTop(sets, lower []uint16, top int) []uint16 {
	for _, set := range lower {
		if set < 1<<top {
			sets = append(sets, set|1<<top)
		}
	}
	return sets
}

// grown returns items with an entry at a position.
func grown[T any](items []T, position int32) []T {
	if missing := int(position) + 1 - len(items); missing > 0 {
		return append(items, make([]T, missing)...)
	}
	return items
}

// WeightCount returns how many weights the subsets of a size have, if that is tabulated.
func (s *Subsets) WeightCount(size int) (count int, tabulated bool) {
	if s.folded(size) >= len(s.levels) {
		return 0, false
	}
	return len(s.levels[s.folded(size)].weights), true
}

// EachWeight visits the weights of a size that is tabulated. The visitor must not keep or change them.
func (s *Subsets) EachWeight(size int, visit func(weights.Weight)) {
	complement := slices.Clone(s.total)
	for _, number := range s.levels[s.folded(size)].weights {
		if w := s.table.At(number); s.folded(size) == size {
			visit(w)
		} else {
			visit(complement.SetSum(s.total, -1, w))
		}
	}
}

// within returns the number of the weight with a key, if so many of the first elements have it.
func (s *Subsets) within(first, size int, key uint64) int32 {
	number, reach := s.table.WithKey(key), s.levels[size].reach
	if number == weights.Absent || int(number) >= len(reach) || reach[number] == 0 || int(reach[number])-1 > first {
		return weights.Absent
	}
	return number
}

// Search is one goroutine's state in listing subsets.
type Search struct {
	*Subsets
	// Found holds the sets one after the other.
	Found  []uint64
	chosen Set
	// Scratch: the weight of a complement, and those that remain after the first choice and a later one.
	wanted, rest, lower weights.Weight
}

// NewSearch returns one that has found nothing.
func (s *Subsets) NewSearch() *Search {
	return &Search{
		Subsets: s, chosen: make(Set, s.Words()),
		wanted: slices.Clone(s.total), rest: slices.Clone(s.total), lower: slices.Clone(s.total),
	}
}

// Find appends the subsets of a size and weight. That size or a neighbouring one must be tabulated.
func (s *Search) Find(size int, w weights.Weight) {
	if s.folded(size) == size {
		s.findSmall(size, w)
		return
	}
	start := len(s.Found)
	s.findSmall(s.folded(size), s.wanted.SetSum(s.total, -1, w))
	last := len(s.chosen) - 1
	for i := start; i < len(s.Found); i += len(s.chosen) {
		for k := range last {
			s.Found[i+k] = ^s.Found[i+k]
		}
		s.Found[i+last] ^= 1<<(len(s.elements)%wordBits) - 1
	}
}

func (s *Search) findSmall(size int, w weights.Weight) {
	if size < len(s.levels) {
		s.start(len(s.elements), size, w)
		return
	}
	for top, heaviest := range s.elements {
		s.chosen.flip(top)
		s.start(top, size-1, s.rest.SetSum(w, -1, heaviest))
		s.chosen.flip(top)
	}
}

// start compares a weight in full. From there on additive keys are enough: whatever is chosen has a
// tabulated size and the key of w, and no two weights in the table have the same key.
func (s *Search) start(first, size int, w weights.Weight) {
	key := s.table.Key(w)
	if number := s.within(first, size, key); number != weights.Absent && s.table.Holds(number, w) {
		s.complete(first, size, key, number)
	}
}

// complete adds to the chosen members, in every way, so many of the first elements with a weight that they have.
func (s *Search) complete(first, size int, key uint64, number int32) {
	level := &s.levels[size]
	if int(number) < len(level.lists) {
		s.addListed(first, level.lists[number])
	}
	if size == 0 {
		return
	}
	for top := max(s.listed, int(level.reach[number])-2); top < first; top++ {
		s.chosen.flip(top)
		if !s.table.IsAdditive() {
			s.start(top, size-1, s.lower.SetSum(s.table.At(number), -1, s.elements[top]))
		} else if lower := s.within(top, size-1, key-s.keys[top]); lower != weights.Absent {
			s.complete(top, size-1, key-s.keys[top], lower)
		}
		s.chosen.flip(top)
	}
}

func (s *Search) addListed(first int, sets []uint16) {
	for _, set := range sets {
		if bits.Len16(set) <= first {
			s.Found = append(s.Found, s.chosen[0]|uint64(set))
			s.Found = append(s.Found, s.chosen[1:]...)
		}
	}
	if len(s.Found) > MostChains*len(s.chosen) {
		fault.Raise(ErrChains)
	}
}
