package dmodule

import (
	"context"
	"slices"

	"pbwkit/pbw/internal/fault"
	"pbwkit/pbw/internal/mono"
	"pbwkit/pbw/internal/work"
)

// A multidegree has critical cells only if each of its x has the exponent that it has in some leading term that
// divides it. That bounds its x, and then the window bounds its ∂, since all weights have one sign.

// maxCells bounds the generators of a complex in one degree.
const maxCells = 1 << 22

var errCells = fault.Limit("a restriction has at most %d chains in one degree, "+
	"and the integer roots of this b-function ask for more", maxCells)

// cell is a standard term with a subset of the x.
type cell struct {
	exps      []int32
	generator int
	subset    subset
}

// cellSearch fixes the exponents of a multidegree one by one, and carries the leading terms that may still divide it.
type cellSearch struct {
	*koszul
	ctx       context.Context
	generator int
	exps      []int32
	found     [][]cell // by the size of the subset
}

// criticalCells returns them by degree.
func (k *koszul) criticalCells(ctx context.Context) [][]cell {
	s := &cellSearch{koszul: k, ctx: ctx, exps: k.Exponents(), found: make([][]cell, k.Pairs+1)}
	for generator, leads := range k.leads {
		s.generator = generator
		s.chooseX(0, leads)
	}
	return s.found
}

func (s *cellSearch) chooseX(i int, leads [][]int32) {
	if i == s.Pairs {
		s.chooseD(0, leads)
		return
	}
	work.Check(s.ctx)
	if !s.mayReachWindow(i, leads) {
		return
	}
	exponents := []int32{0}
	for _, lead := range leads {
		exponents = append(exponents, lead[i])
	}
	slices.Sort(exponents)
	for _, e := range slices.Compact(exponents) {
		s.exps[i] = e
		if dividing := s.within(leads, i); s.areTight(dividing) {
			s.chooseX(i+1, dividing)
		}
	}
	s.exps[i] = 0
}

// mayReachWindow reports whether the x from one on can bring the order back so far that some ∂ take it into the window.
func (s *cellSearch) mayReachWindow(from int, leads [][]int32) bool {
	order := s.ordersUnder(s.shifts)(s.exps, s.generator)
	for i := from; i < s.Pairs; i++ {
		var most int32
		for _, lead := range leads {
			most = max(most, lead[i])
		}
		order += s.orders[i] * int64(most)
	}
	if s.weight()[0] > 0 {
		return order <= s.window.high
	}
	return order >= s.window.low
}

func (s *cellSearch) chooseD(i int, leads [][]int32) {
	if i == s.Pairs {
		s.visit(leads)
		return
	}
	work.Check(s.ctx)
	v := s.Pairs + i
	least, most := s.window.multiples(s.ordersUnder(s.shifts)(s.exps, s.generator), s.orders[v])
	if i < s.Pairs-1 {
		least = 0
	}
	for e := least; e <= most; e++ {
		s.exps[v] = int32(e)
		dividing := s.within(leads, v)
		if s.leaveNoCell(dividing, v) {
			break
		}
		if s.areTight(dividing) {
			s.chooseD(i+1, dividing)
		}
	}
	s.exps[v] = 0
}

// multiples returns the range of the e >= 0 for which start + e·step lies in the window.
func (w window) multiples(start, step int64) (least, most int64) {
	near, far := w.low-start, w.high-start
	if step < 0 {
		near, far, step = -far, -near, -step
	}
	if far < 0 {
		return 0, -1
	}
	if far/step > mono.MaxDegree {
		fault.Raise(mono.ErrDegree)
	}
	return (max(near, 0) + step - 1) / step, far / step
}

// within keeps the leading terms in which a variable occurs at most as often as in the multidegree.
func (s *cellSearch) within(leads [][]int32, v int) [][]int32 {
	isBeyond := func(lead []int32) bool { return lead[v] > s.exps[v] }
	if !slices.ContainsFunc(leads, isBeyond) {
		return leads
	}
	return slices.DeleteFunc(slices.Clone(leads), isBeyond)
}

// areTight reports whether each x of the multidegree is tight in one of the leading terms.
func (s *cellSearch) areTight(leads [][]int32) bool {
	for i, e := range s.exps[:s.Pairs] {
		if e > 0 && !slices.ContainsFunc(leads, func(lead []int32) bool { return lead[i] == e }) {
			return false
		}
	}
	return true
}

// leaveNoCell reports whether a leading term without a variable past the last one divides all that a subset can leave.
func (s *cellSearch) leaveNoCell(leads [][]int32, last int) bool {
	return slices.ContainsFunc(leads, func(lead []int32) bool {
		return s.matcher.tight(lead, s.exps) == 0 && mono.FirstVariable(lead[last+1:]) < 0
	})
}

func (s *cellSearch) visit(leads [][]int32) {
	for _, chosen := range s.matcher.at(s.exps, leads).criticals {
		exps := slices.Clone(s.exps)
		addSubset(exps, chosen, -1)
		degree := chosen.size()
		s.found[degree] = append(s.found[degree], cell{exps, s.generator, chosen})
		if len(s.found[degree]) > maxCells {
			fault.Raise(errCells)
		}
	}
}

// addSubset multiplies a monomial by a power of the product of some x.
func addSubset(exps []int32, s subset, power int32) {
	for ; s != 0; s &= s - 1 {
		exps[s.first()] += power
	}
}
