package mono

import (
	"cmp"
	"math"
	"math/bits"
	"slices"
)

// A Weight is one coefficient of a Form.
type Weight struct {
	Var   int
	Value int64
}

// A Form is a linear function of the exponents.
type Form []Weight

// WeightForm gives weights[i] to variable first + i.
func WeightForm(first int, weights []int64) (f Form) {
	for i, w := range weights {
		if w != 0 {
			f = append(f, Weight{first + i, w})
		}
	}
	return f
}

// At returns the value of f at exps.
func (f Form) At(exps []int32) (value int64) {
	for _, w := range f {
		value += w.Value * int64(exps[w.Var])
	}
	return value
}

// An Order compares monomials by its first form, ties by the second, and so on.
type Order []Form

// Lex is the lexicographic order on count variables from first.
func Lex(first, count int) (o Order) {
	for i := range count {
		o = append(o, Form{{first + i, 1}})
	}
	return o
}

// RevLex breaks ties of degree against the last variable.
func RevLex(first, count int) (o Order) {
	for i := count - 1; i > 0; i-- {
		o = append(o, Form{{first + i, -1}})
	}
	return o
}

// Under returns the order that compares by the weights first, and then by o.
func (o Order) Under(weights []int64) Order {
	return append(Order{WeightForm(0, weights)}, o...)
}

// Compare is positive when x^a is the larger monomial.
func (o Order) Compare(a, b []int32) int {
	for _, f := range o {
		var difference int64
		for _, w := range f {
			difference += w.Value * int64(a[w.Var]-b[w.Var])
		}
		if difference != 0 {
			return cmp.Compare(difference, 0)
		}
	}
	return 0
}

func (o Order) mirror(vars int) Order {
	mirrored := make(Order, len(o))
	for i, f := range o {
		for _, w := range f {
			mirrored[i] = append(mirrored[i], Weight{vars - 1 - w.Var, w.Value})
		}
	}
	return mirrored
}

// A ModuleOrder compares terms by the block of their component, then by their
// monomial times the component's offset, then by the component's rank. With neither blocks nor offsets it is term over
// position; a block for each component gives position over term; leading
// monomials as offsets give Schreyer's order.
type ModuleOrder struct {
	Monomials Order
	Blocks    []int32   // by component, or nil
	Offsets   [][]int32 // by component, or nil
	Ranks     []int32   // by component, with Offsets; nil makes the later component the larger
}

// Induced returns Schreyer's order for generators whose images lead at x^leads[i]·e_comps[i].
func (o *ModuleOrder) Induced(leads [][]int32, comps []int32) *ModuleOrder {
	induced := &ModuleOrder{Monomials: o.Monomials, Ranks: make([]int32, len(leads))}
	byRank := make([]int, len(leads))
	for i, comp := range comps {
		offset := slices.Clone(leads[i])
		if o.Offsets != nil {
			for v, e := range o.Offsets[comp] {
				offset[v] += e
			}
		}
		if o.Blocks != nil {
			induced.Blocks = append(induced.Blocks, o.Blocks[comp])
		}
		induced.Offsets, byRank[i] = append(induced.Offsets, offset), i
	}
	slices.SortStableFunc(byRank, func(i, j int) int { return cmp.Compare(o.rank(comps[i]), o.rank(comps[j])) })
	for rank, i := range byRank {
		induced.Ranks[i] = int32(rank)
	}
	return induced
}

func (o *ModuleOrder) rank(comp int32) int32 {
	if o.Ranks == nil {
		return comp
	}
	return o.Ranks[comp]
}

// digit returns the k-th of the len(Monomials) + 2 numbers by which terms compare.
func (o *ModuleOrder) digit(k int, exps []int32, comp int32) int64 {
	switch {
	case k == 0 && o.Blocks == nil:
		return 0
	case k == 0:
		return int64(o.Blocks[comp])
	case k > len(o.Monomials):
		return int64(o.rank(comp))
	case o.Offsets == nil:
		return o.Monomials[k-1].At(exps)
	}
	return o.Monomials[k-1].At(exps) + o.Monomials[k-1].At(o.Offsets[comp])
}

// CompareTerms is positive when x^a·e_i is larger than x^b·e_j.
func (o *ModuleOrder) CompareTerms(a []int32, i int32, b []int32, j int32) int {
	if o.Blocks != nil && o.Blocks[i] != o.Blocks[j] {
		return cmp.Compare(o.Blocks[i], o.Blocks[j])
	}
	if o.Offsets == nil || i == j {
		return cmp.Or(o.Monomials.Compare(a, b), cmp.Compare(i, j))
	}
	for k := 1; ; k++ {
		if c := cmp.Compare(o.digit(k, a, i), o.digit(k, b, j)); c != 0 {
			return c
		}
	}
}

// Compare is positive when a is the larger term.
func (o *ModuleOrder) Compare(t *Table, a, b ID) int {
	s := t.store.Load()
	return o.CompareTerms(s.exps(a, t.vars), s.signatures[a].comp, s.exps(b, t.vars), s.signatures[b].comp)
}

// Descending returns the positions of distinct terms, from the largest term down.
//
// The leading digits of each term are packed into one word, each as wide as
// its range among these terms needs, so that few comparisons read exponents.
func (o *ModuleOrder) Descending(t *Table, terms []ID) []int32 {
	type keyed struct {
		key uint64
		at  int32
	}
	keys := make([]keyed, len(terms))
	for i := range keys {
		keys[i].at = int32(i)
	}
	if len(terms) > 16 {
		s, digits := t.store.Load(), make([]int64, len(terms))
		for k, free := 0, 64; k < len(o.Monomials)+2; k++ {
			low, high := int64(math.MaxInt64), int64(math.MinInt64)
			for i, id := range terms {
				digits[i] = o.digit(k, s.exps(id, t.vars), s.signatures[id].comp)
				low, high = min(low, digits[i]), max(high, digits[i])
			}
			width := bits.Len64(uint64(high - low))
			if free -= width; free < 0 {
				break
			}
			for i, d := range digits {
				keys[i].key = keys[i].key<<width | uint64(d-low)
			}
		}
	}
	slices.SortFunc(keys, func(a, b keyed) int {
		if a.key != b.key {
			return cmp.Compare(b.key, a.key)
		}
		return o.Compare(t, terms[b.at], terms[a.at])
	})
	positions := make([]int32, len(keys))
	for i, k := range keys {
		positions[i] = k.at
	}
	return positions
}

// Mirror returns the same order on the variables written backwards.
func (o *ModuleOrder) Mirror(vars int) *ModuleOrder {
	mirrored := &ModuleOrder{Monomials: o.Monomials.mirror(vars), Blocks: o.Blocks, Ranks: o.Ranks}
	for _, offset := range o.Offsets {
		offset = slices.Clone(offset)
		slices.Reverse(offset)
		mirrored.Offsets = append(mirrored.Offsets, offset)
	}
	return mirrored
}
