package catalog

import (
	"cmp"
	"slices"
)

// A root is its coordinates in the simple roots.
type root []int

func (r root) plus(sign int, s root) root {
	sum := slices.Clone(r)
	for i, c := range s {
		sum[i] += sign * c
	}
	return sum
}

func (r root) negative() root { return r.plus(-2, r) }

func (r root) isPositive() bool { return slices.Max(r) > 0 }

func (r root) height() (sum int) {
	for _, c := range r {
		sum += c
	}
	return sum
}

// key identifies a root, or a sum of two, whose coordinates each fit a byte.
func (r root) key() string {
	bytes := make([]byte, len(r))
	for i, c := range r {
		bytes[i] = byte(c)
	}
	return string(bytes)
}

// rootSystem has its positive roots by ascending height, and then by descending
// coordinates, so that the simple ones come first in Bourbaki's numbering.
type rootSystem struct {
	form      [][]int // the inner products of the simple roots
	positive  []root
	index     map[string]int
	constants map[[2]int]int // of pairs of positive roots
}

// dynkin returns the squared lengths of the simple roots and the edges of the diagram.
func dynkin(family rune, rank int) (lengths []int, edges [][2]int, ok bool) {
	lengths = slices.Repeat([]int{2}, rank)
	for i := 1; i < rank; i++ {
		edges = append(edges, [2]int{i - 1, i})
	}
	switch {
	case family == 'A':
	case family == 'B' && rank >= 2:
		copy(lengths, slices.Repeat([]int{4}, rank-1))
	case family == 'C' && rank >= 2:
		lengths[rank-1] = 4
	case family == 'D' && rank >= 3:
		edges[rank-2] = [2]int{rank - 3, rank - 1}
	case family == 'E' && rank >= 6 && rank <= 8:
		edges[0], edges[1] = [2]int{0, 2}, [2]int{1, 3}
	case family == 'F' && rank == 4:
		lengths[0], lengths[1] = 4, 4
	case family == 'G' && rank == 2:
		lengths[1] = 6
	default:
		return nil, nil, false
	}
	return lengths, edges, true
}

// newRootSystem climbs root strings: r + s is a root when the string through r
// goes further down than the Cartan integer of r and s.
func newRootSystem(lengths []int, edges [][2]int) *rootSystem {
	rank := len(lengths)
	s := &rootSystem{index: map[string]int{}, constants: map[[2]int]int{}}
	for i, length := range lengths {
		s.form = append(s.form, make([]int, rank))
		s.form[i][i] = length
		simple := make(root, rank)
		simple[i] = 1
		s.add(simple)
	}
	for _, e := range edges {
		product := -max(lengths[e[0]], lengths[e[1]]) / 2
		s.form[e[0]][e[1]], s.form[e[1]][e[0]] = product, product
	}
	for k := 0; k < len(s.positive); k++ {
		for _, simple := range s.positive[:rank] {
			if r := s.positive[k]; s.depth(r, simple) > s.pairing(r, simple) && !s.isRoot(r.plus(1, simple)) {
				s.add(r.plus(1, simple))
			}
		}
	}
	slices.SortFunc(s.positive, func(a, b root) int { return cmp.Or(a.height()-b.height(), slices.Compare(b, a)) })
	for i, r := range s.positive {
		s.index[r.key()] = i
	}
	return s
}

func (s *rootSystem) add(r root) {
	s.index[r.key()], s.positive = len(s.positive), append(s.positive, r)
}

func (s *rootSystem) isRoot(r root) bool {
	if !r.isPositive() {
		r = r.negative()
	}
	_, found := s.index[r.key()]
	return found
}

func (s *rootSystem) inner(a, b root) (product int) {
	for i, x := range a {
		for j, y := range b {
			product += x * y * s.form[i][j]
		}
	}
	return product
}

// pairing returns the value of a on the coroot of b.
func (s *rootSystem) pairing(a, b root) int { return 2 * s.inner(a, b) / s.inner(b, b) }

// depth returns how often b can be taken from a within the roots.
func (s *rootSystem) depth(a, b root) (p int) {
	for a = a.plus(-1, b); s.isRoot(a); a = a.plus(-1, b) {
		p++
	}
	return p
}

// constant returns the N with [e_a, e_b] = N·e_(a+b) in a Chevalley basis, or 0
// if a + b is no root. Each root's first decomposition gets a positive sign, and
// the Jacobi identity determines the others.
func (s *rootSystem) constant(a, b root) int {
	sum := a.plus(1, b)
	switch {
	case !s.isRoot(sum):
		return 0
	case !a.isPositive() && !b.isPositive():
		return -s.constant(a.negative(), b.negative())
	case !a.isPositive() || !b.isPositive():
		// For a + b + c = 0, the constant of two roots over the squared length of the third is cyclic.
		return s.constant(b, sum.negative()) * s.inner(sum, sum) / s.inner(a, a)
	}
	pair := [2]int{s.index[a.key()], s.index[b.key()]}
	if pair[0] > pair[1] {
		return -s.constant(b, a)
	}
	if s.constants[pair] == 0 {
		s.constants[pair] = s.positiveConstant(a, b, sum)
	}
	return s.constants[pair]
}

// positiveConstant compares a + b with the first decomposition of that root, by the
// Jacobi identity on the four roots a, b, -first and -second, whose sum is zero.
func (s *rootSystem) positiveConstant(a, b, sum root) int {
	first := s.positive[slices.IndexFunc(s.positive, func(r root) bool { return s.isRoot(sum.plus(-1, r)) })]
	second := sum.plus(-1, first)
	if slices.Equal(a, first) {
		return s.depth(b, a) + 1
	}
	const common = 12 // multiple of the squared lengths
	term := func(x, y root) int {
		difference := x.plus(-1, first)
		if !s.isRoot(difference) {
			return 0
		}
		return s.constant(x, first.negative()) * s.constant(y, second.negative()) * common / s.inner(difference, difference)
	}
	return (term(b, a) - term(a, b)) * s.inner(sum, sum) / (common * s.constant(first, second))
}
