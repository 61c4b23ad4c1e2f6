package mono

import (
	"math/bits"
	"slices"
)

// A term compares by a sequence of digits: its block, the value of each form, and
// its rank. Each is a linear function of the exponents plus a constant of the
// component. So is the word that packs the leading digits side by side, each as
// wide as its range among the terms at hand needs. Sorting those words leaves
// few comparisons that read exponents.

// packing is that word: factors·exponents + bases[component].
type packing struct {
	factors []uint64
	bases   []uint64
	comps   []int32 // those that occur
	most    []int32 // the highest exponent of each variable
	width   int
}

// push appends a digit, and reports whether it fits.
func (p *packing) push(f Form, constant func(comp int32) int64) bool {
	constants := make([]int64, len(p.comps))
	for k, comp := range p.comps {
		constants[k] = constant(comp)
	}
	low, high := slices.Min(constants), slices.Max(constants)
	for _, w := range f {
		extreme := w.Value * int64(p.most[w.Var])
		if low, high = low+min(extreme, 0), high+max(extreme, 0); high-low > 1<<62 {
			return false
		}
	}
	width := bits.Len64(uint64(high - low))
	if p.width+width > 64 {
		return false
	}
	p.width += width
	for v := range p.factors {
		p.factors[v] <<= width
	}
	for _, w := range f {
		p.factors[w.Var] += uint64(w.Value)
	}
	for k, comp := range p.comps {
		p.bases[comp] = p.bases[comp]<<width + uint64(constants[k]-low)
	}
	return true
}

func (o *ModuleOrder) pack(t *Table, terms []ID) *packing {
	s := t.store.Load()
	p := &packing{factors: make([]uint64, t.vars), most: make([]int32, t.vars)}
	var occurs []bool
	for _, id := range terms {
		for v, e := range s.exps(id, t.vars) {
			p.most[v] = max(p.most[v], e)
		}
		comp := s.signatures[id].comp
		if occurs = append(occurs, make([]bool, max(0, int(comp)+1-len(occurs)))...); !occurs[comp] {
			occurs[comp], p.comps = true, append(p.comps, comp)
		}
	}
	p.bases = make([]uint64, len(occurs))
	if o.Blocks != nil {
		p.push(nil, func(comp int32) int64 { return int64(o.Blocks[comp]) })
	}
	for _, f := range o.Monomials {
		if !p.push(f, func(comp int32) int64 {
			if o.Offsets == nil {
				return 0
			}
			return f.At(o.Offsets[comp])
		}) {
			return p
		}
	}
	p.push(nil, func(comp int32) int64 { return int64(o.rank(comp)) })
	return p
}

type keyed struct {
	key uint64
	at  int32
}

// Descending returns the positions of distinct terms, from the largest term down.
func (o *ModuleOrder) Descending(t *Table, terms []ID) []int32 {
	const few = 64
	keys := make([]keyed, len(terms))
	for i := range keys {
		keys[i].at = int32(i)
	}
	if len(terms) > few {
		s, p := t.store.Load(), o.pack(t, terms)
		for i, id := range terms {
			key := p.bases[s.signatures[id].comp]
			for v, e := range s.exps(id, t.vars) {
				key += p.factors[v] * uint64(e)
			}
			keys[i].key = ^key
		}
		keys = radixSorted(keys, p.width)
	}
	positions := make([]int32, len(keys))
	for start, i := 0, 0; i < len(keys); i++ {
		if positions[i] = keys[i].at; i+1 == len(keys) || keys[i+1].key != keys[i].key {
			if start < i {
				slices.SortFunc(positions[start:i+1], func(a, b int32) int { return o.Compare(t, terms[b], terms[a]) })
			}
			start = i + 1
		}
	}
	return positions
}

// radixSorted sorts by the low bits of the keys, a byte at a time.
func radixSorted(keys []keyed, width int) []keyed {
	spare := make([]keyed, len(keys))
	for shift := 0; shift < width; shift += 8 {
		var starts [257]int
		for _, k := range keys {
			starts[1+k.key>>shift&255]++
		}
		for b := range 256 {
			starts[b+1] += starts[b]
		}
		for _, k := range keys {
			b := k.key >> shift & 255
			spare[starts[b]] = k
			starts[b]++
		}
		keys, spare = spare, keys
	}
	return keys
}
