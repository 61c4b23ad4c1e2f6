package mono

import (
	"cmp"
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

// Eliminates reports whether a monomial with a variable of positive weight is above every one without.
// That is so if the first forms read only such variables, and between them read them all.
func (o Order) Eliminates(weights []int64) bool {
	unread := slices.Clone(weights)
	for _, f := range o {
		if slices.ContainsFunc(f, func(w Weight) bool { return weights[w.Var] == 0 }) {
			break
		}
		for _, w := range f {
			unread[w.Var] = 0
		}
	}
	return !slices.ContainsFunc(unread, func(weight int64) bool { return weight > 0 })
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
		induced.Offsets = append(induced.Offsets, offset)
		byRank[i] = i
	}
	slices.SortStableFunc(byRank, func(i, j int) int { return cmp.Compare(o.rank(comps[i]), o.rank(comps[j])) })
	for rank, i := range byRank {
		induced.Ranks[i] = int32(rank)
	}
	return induced
}

// Above returns the order on a direct sum in which every term of the first summand, of a rank and ordered
// by o, is larger than those of the second. Neither order may have blocks, and both have the same monomials.
func (o *ModuleOrder) Above(rank int, second *ModuleOrder, secondRank, vars int) *ModuleOrder {
	sum := &ModuleOrder{Monomials: o.Monomials}
	include := func(part *ModuleOrder, rank int, block int32) {
		for comp := range int32(rank) {
			offset := make([]int32, vars)
			if part.Offsets != nil {
				offset = part.Offsets[comp]
			}
			sum.Blocks = append(sum.Blocks, block)
			sum.Offsets = append(sum.Offsets, offset)
			sum.Ranks = append(sum.Ranks, part.rank(comp))
		}
	}
	include(o, rank, 1)
	include(second, secondRank, 0)
	return sum
}

func (o *ModuleOrder) rank(comp int32) int32 {
	if o.Ranks == nil {
		return comp
	}
	return o.Ranks[comp]
}

// CompareTerms is positive when x^a·e_i is larger than x^b·e_j.
func (o *ModuleOrder) CompareTerms(a []int32, i int32, b []int32, j int32) int {
	if o.Blocks != nil && o.Blocks[i] != o.Blocks[j] {
		return cmp.Compare(o.Blocks[i], o.Blocks[j])
	}
	if o.Offsets == nil || i == j {
		return cmp.Or(o.Monomials.Compare(a, b), cmp.Compare(i, j))
	}
	for _, f := range o.Monomials {
		if c := cmp.Compare(f.At(a)+f.At(o.Offsets[i]), f.At(b)+f.At(o.Offsets[j])); c != 0 {
			return c
		}
	}
	return cmp.Compare(o.rank(i), o.rank(j))
}

// Compare is positive when a is the larger term.
func (o *ModuleOrder) Compare(t *Table, a, b ID) int {
	s := t.store.Load()
	return o.CompareTerms(s.exps(a, t.vars), s.signatures[a].comp, s.exps(b, t.vars), s.signatures[b].comp)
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
