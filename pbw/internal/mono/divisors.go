package mono

import "math/bits"

// Divisors finds the divisors of a monomial in a fixed list, 64 candidates at a
// time. For each variable and exponent it has the set of those with at most that exponent.
type Divisors struct {
	list  [][]int32
	words int
	sets  [][]uint64 // by variable: the sets side by side, for the exponents that exclude something
	// complete says that no exponent is too high for the sets.
	complete bool
}

// indexedExponents bounds the sets of one variable. Higher exponents are compared one by one.
const indexedExponents = 256

// NewDivisors indexes monomials in the given number of variables.
func NewDivisors(vars int, list [][]int32) *Divisors {
	d := &Divisors{list: list, words: (len(list) + 63) / 64, sets: make([][]uint64, vars), complete: true}
	for v := range d.sets {
		top := 0
		for _, exps := range list {
			top = max(top, min(int(exps[v]), indexedExponents))
		}
		d.complete = d.complete && top < indexedExponents
		sets := make([]uint64, top*d.words)
		for i, exps := range list {
			if e := int(exps[v]); e < top {
				sets[e*d.words+i/64] |= 1 << (i % 64)
			}
		}
		for k := d.words; k < len(sets); k++ {
			sets[k] |= sets[k-d.words]
		}
		d.sets[v] = sets
	}
	return d
}

// First returns the least position of a divisor that is accepted, or -1.
func (d *Divisors) First(exps []int32, accept func(i int) bool) int {
	var buffer [32][]uint64
	sets := buffer[:0]
	for v, all := range d.sets {
		if start := int(exps[v]) * d.words; start < len(all) {
			sets = append(sets, all[start:])
		}
	}
	for k := range d.words {
		candidates := ^uint64(0)
		if k == d.words-1 {
			candidates >>= 64*d.words - len(d.list)
		}
		for _, set := range sets {
			candidates &= set[k]
		}
		for ; candidates != 0; candidates &= candidates - 1 {
			i := 64*k + bits.TrailingZeros64(candidates)
			if (d.complete || Divides(d.list[i], exps)) && accept(i) {
				return i
			}
		}
	}
	return -1
}
