package wedge

import "math"

// Numbering counts the subsets of one size in colexicographic order: by their largest member first.
type Numbering struct {
	binomials [][]int // [k][n], which stop growing at saturated
}

const saturated = math.MaxInt / 2

// NewNumbering serves the subsets of a size among so many elements.
func NewNumbering(elements, size int) Numbering {
	binomials := make([][]int, size+1)
	for k := range binomials {
		binomials[k] = make([]int, elements+1)
		for n := range binomials[k] {
			switch {
			case k == 0:
				binomials[k][n] = 1
			case n > 0:
				binomials[k][n] = min(binomials[k][n-1]+binomials[k-1][n-1], saturated)
			}
		}
	}
	return Numbering{binomials}
}

// Count returns the number of subsets, or some number above 2^61 if it is that large.
func (n Numbering) Count() int {
	last := n.binomials[len(n.binomials)-1]
	return last[len(last)-1]
}

// Of returns the number of a subset with these ascending members.
func (n Numbering) Of(members []int) (number int) {
	for i, member := range members {
		number += n.binomials[i+1][member]
	}
	return number
}

// Members is the converse of Of.
func (n Numbering) Members(number int) []int {
	members := make([]int, len(n.binomials)-1)
	member := len(n.binomials[0]) - 1
	for k := len(members); k > 0; k-- {
		for n.binomials[k][member] > number {
			member--
		}
		members[k-1] = member
		number -= n.binomials[k][member]
	}
	return members
}

// SetOf returns the set with these members among so many elements.
func SetOf(elements int, members []int) Set {
	set := make(Set, elements/wordBits+1)
	for _, member := range members {
		set.flip(member)
	}
	return set
}
