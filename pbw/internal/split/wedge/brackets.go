package wedge

import "math/bits"

// Brackets is a Lie algebra by its structure constants. A constant is its place in a table
// of the caller's, in which places 2i and 2i + 1 hold a value and its negative.
type Brackets struct {
	partners []Set    // for each element x, the y > x with [x, y] != 0
	terms    [][]Term // of [x, y], at x·elements + y
}

// Term is a multiple of a basis element.
type Term struct{ Element, Value int32 }

// NewBrackets returns the abelian Lie algebra on so many elements.
func NewBrackets(elements int) *Brackets {
	b := &Brackets{partners: make([]Set, elements), terms: make([][]Term, elements*elements)}
	for x := range b.partners {
		b.partners[x] = SetOf(elements, nil)
	}
	return b
}

// Set gives x < y a bracket that is not zero.
func (b *Brackets) Set(x, y int, terms []Term) {
	b.partners[x].flip(y)
	b.terms[x*len(b.partners)+y] = terms
}

// Face is a term in the boundary of a set: the set without X and Y and with Z, times a value.
type Face struct{ X, Y, Z, Value int32 }

// AppendFaces appends the terms of Σ_(i<j) (-1)^(i+j) [x_i, x_j] ∧ (the others), for the members x_i of a set.
func (b *Brackets) AppendFaces(faces []Face, set Set, members []int) []Face {
	for i, x := range members {
		for w, partners := range b.partners[x] {
			for both := partners & set[w]; both != 0; both &= both - 1 {
				y := w*wordBits + bits.TrailingZeros64(both)
				swaps := i + set.below(y)
				for _, term := range b.terms[x*len(b.partners)+y] {
					z := int(term.Element)
					if z != x && z != y && set.has(z) {
						continue
					}
					// z passes the members below it, of which x and y are gone.
					passed := set.below(z) - isLess(x, z) - isLess(y, z)
					faces = append(faces, Face{int32(x), int32(y), term.Element, term.Value ^ int32(swaps+passed)&1})
				}
			}
		}
	}
	return faces
}

func isLess(a, b int) int {
	if a < b {
		return 1
	}
	return 0
}
