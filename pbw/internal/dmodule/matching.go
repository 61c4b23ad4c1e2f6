package dmodule

import (
	"encoding/binary"
	"math/bits"
	"slices"

	"pbwkit/pbw/internal/fault"
	"pbwkit/pbw/internal/mono"
)

// A cell of the Koszul complex is a standard term m with a subset J of the x, and its multidegree is m·x^J. The cells
// of one multidegree are the J that meet, for each leading term that divides it, the x in which the two have the same
// exponent. They are matched by adding or removing one x after another, which is an acyclic matching (Jonsson).

// A subset of the x has a bit for each.
type subset uint64

const (
	// maxPairs is the number of bits.
	maxPairs = 64
	// maxEntangled bounds the x over whose subsets a matching is written out.
	maxEntangled = 24
)

func (s subset) has(i int) bool { return s>>i&1 == 1 }
func (s subset) size() int      { return bits.OnesCount64(uint64(s)) }
func (s subset) first() int     { return bits.TrailingZeros64(uint64(s)) }

// critical is the partner of a cell that has none.
const critical = -1

// A matching pairs the cells of a multidegree.
type matching struct {
	// apex, unless it is critical, is an x that no condition names. It matches all cells.
	apex      int
	partners  map[subset]int // the x that is added or removed
	criticals []subset
}

func (m *matching) partner(cell subset) int {
	if m.apex != critical {
		return m.apex
	}
	return m.partners[cell]
}

// matcher finds matchings, and keeps them by their conditions.
type matcher struct {
	pairs int
	known map[string]*matching
}

// at returns the matching of a multidegree, given the leading terms of its generator.
func (m *matcher) at(multidegree []int32, leads [][]int32) *matching {
	var support subset
	for i, e := range multidegree[:m.pairs] {
		if e > 0 {
			support |= 1 << i
		}
	}
	var conditions []subset
	for _, lead := range leads {
		if mono.Divides(lead, multidegree) {
			conditions = withCondition(conditions, m.tight(lead, multidegree))
		}
	}
	slices.Sort(conditions)
	key := binary.AppendUvarint(make([]byte, 0, 64), uint64(support))
	for _, condition := range conditions {
		key = binary.AppendUvarint(key, uint64(condition))
	}
	found := m.known[string(key)]
	if found == nil {
		found = newMatching(support, conditions)
		m.known[string(key)] = found
	}
	return found
}

// tight returns the x that occur in a leading term as often as in a multiple of it.
func (m *matcher) tight(lead, multiple []int32) (tight subset) {
	for i, e := range lead[:m.pairs] {
		if e > 0 && e == multiple[i] {
			tight |= 1 << i
		}
	}
	return tight
}

// withCondition keeps only the minimal sets.
func withCondition(conditions []subset, added subset) []subset {
	if slices.ContainsFunc(conditions, func(c subset) bool { return c&^added == 0 }) {
		return conditions
	}
	return append(slices.DeleteFunc(conditions, func(c subset) bool { return added&^c == 0 }), added)
}

func newMatching(support subset, conditions []subset) *matching {
	var forced, entangled subset
	for _, condition := range conditions {
		if condition.size() == 1 {
			forced |= condition
		} else {
			entangled |= condition
		}
	}
	if unnamed := support &^ forced &^ entangled; unnamed != 0 {
		return &matching{apex: unnamed.first()}
	}
	if entangled.size() > maxEntangled {
		fault.Raise(fault.Limit("the leading terms of a restriction may tie at most %d variables together", maxEntangled))
	}
	m := &matching{apex: critical, partners: map[subset]int{}}
	var cells []subset
	for part := entangled; ; part = (part - 1) & entangled {
		cell := forced | part
		if !slices.ContainsFunc(conditions, func(c subset) bool { return c&cell == 0 }) {
			cells = append(cells, cell)
			m.partners[cell] = critical
		}
		if part == 0 {
			break
		}
	}
	for rest := entangled; rest != 0; rest &= rest - 1 {
		m.matchBy(rest.first(), cells)
	}
	m.criticals = slices.DeleteFunc(cells, func(cell subset) bool { return m.partners[cell] != critical })
	return m
}

// matchBy pairs the cells that differ by x_i alone, where both are still free.
func (m *matching) matchBy(i int, cells []subset) {
	for _, cell := range cells {
		larger := cell | 1<<i
		if larger != cell && m.partners[cell] == critical && m.partners[larger] == critical {
			m.partners[cell] = i
			m.partners[larger] = i
		}
	}
}
