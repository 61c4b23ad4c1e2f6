package mono

import (
	"cmp"
	"math/bits"
	"slices"
)

// Colons finds the minimal ones among the monomials lcm(g, h)/h as g varies.
// They are the multiples of h that lead the S-pairs worth forming.
type Colons struct {
	found []colon
	exps  []int32
}

type colon struct {
	index, degree int
	support       uint64 // one bit a variable, modulo 64
}

// Lead is a leading monomial. Its mask may leave out the last exponents.
type Lead struct {
	Mask uint64
	Exps []int32
}

// Minimal returns the i for which lcm(leads[i], h)/h is minimal, by ascending
// degree; of equal ones, the first. The masks are of as many exponents as masked.
// If covers is not nil, a divisor i removes a multiple j only when covers(i, j).
func (c *Colons) Minimal(h []int32, masked int, leads []Lead, covers func(i, j int) bool) (minimal []int) {
	vars := len(h)
	c.found = c.found[:0]
	// Nearly all multiples fall to a single variable that is itself a colon, and most by their mask alone.
	var variables, exceeding uint64
	for i := range leads {
		if leads[i].Mask&exceeding != 0 {
			continue
		}
		next := colon{index: i}
		for v, e := range leads[i].Exps[:vars] {
			excess := max(e-h[v], 0)
			next.degree += int(excess)
			next.support |= uint64(uint32(-excess)>>31) << (v & 63)
		}
		if next.support&variables != 0 {
			continue
		}
		if next.degree == 1 && covers == nil && vars <= 64 {
			variables |= next.support
			if v, width := bits.TrailingZeros64(next.support), maskWidth(masked); v < masked && int(h[v]) < width {
				exceeding |= 1 << (v*width + int(h[v]))
			}
		}
		c.found = append(c.found, next)
	}
	c.found = slices.DeleteFunc(c.found, func(q colon) bool { return q.degree > 1 && q.support&variables != 0 })
	slices.SortFunc(c.found, func(a, b colon) int { return cmp.Or(a.degree-b.degree, a.index-b.index) })
	kept := c.found[:0]
	c.exps = slices.Grow(c.exps[:0], len(c.found)*vars)[:len(c.found)*vars]
candidates:
	for _, q := range c.found {
		exps := Colon(c.exps[len(kept)*vars:][:vars], leads[q.index].Exps, h)
		for k, divisor := range kept {
			if divisor.support&^q.support == 0 && Divides(c.exps[k*vars:][:vars], exps) &&
				(covers == nil || covers(divisor.index, q.index)) {
				continue candidates
			}
		}
		kept, minimal = append(kept, q), append(minimal, q.index)
	}
	return minimal
}
