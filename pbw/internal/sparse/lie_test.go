package sparse

import (
	"math/bits"
	"math/rand/v2"
	"slices"

	"pbwkit/pbw/internal/arith"
)

// A lie is a Lie algebra over ZZ with a basis of weight vectors. A weight is packed into one integer.
type lie struct {
	weights  []int64
	brackets []bracket
}

// A bracket says that [x_i, x_j] has the coefficient c at x_k, for i < j.
type bracket struct{ i, j, k, c int }

// A cell is an entry of a matrix. The first one of each basis element is 1, and in no later element.
type cell struct{ row, col, c int }

// axis is the packed weight of a coordinate.
func axis(i int) int64 { return 1 << (7 * i) }

func matrixAlgebra(basis [][]cell, weight func(i int) int64) lie {
	var g lie
	for j, y := range basis {
		g.weights = append(g.weights, weight(y[0].row)-weight(y[0].col))
		for i, x := range basis[:j] {
			commutator := map[[2]int]int{}
			for _, a := range x {
				for _, b := range y {
					if a.col == b.row {
						commutator[[2]int{a.row, b.col}] += a.c * b.c
					}
					if b.col == a.row {
						commutator[[2]int{b.row, a.col}] -= a.c * b.c
					}
				}
			}
			for k, z := range basis {
				c := commutator[[2]int{z[0].row, z[0].col}]
				if c == 0 {
					continue
				}
				g.brackets = append(g.brackets, bracket{i, j, k, c})
				for _, a := range z {
					commutator[[2]int{a.row, a.col}] -= c * a.c
				}
			}
		}
	}
	return g
}

func upperCells(n int) (basis [][]cell) {
	for height := 1; height < n; height++ {
		for i := range n - height {
			basis = append(basis, []cell{{i, i + height, 1}})
		}
	}
	return basis
}

// withTransposes appends the transpose of each element.
func withTransposes(basis [][]cell) [][]cell {
	for _, x := range basis {
		var y []cell
		for _, a := range x {
			y = append(y, cell{a.col, a.row, a.c})
		}
		basis = append(basis, y)
	}
	return basis
}

func strictlyUpper(n int) lie { return matrixAlgebra(upperCells(n), axis) }

func specialLinear(n int) lie {
	basis := withTransposes(upperCells(n))
	for i := range n - 1 {
		basis = append(basis, []cell{{i, i, 1}, {i + 1, i + 1, -1}})
	}
	return matrixAlgebra(basis, axis)
}

// classical is so(2n) for the sign -1, and sp(2n) for 1.
func classical(n, sign int) lie {
	var basis [][]cell
	for j := range n {
		for i := range j {
			basis = append(basis, []cell{{i, j, 1}, {n + j, n + i, -1}}, []cell{{i, n + j, 1}, {j, n + i, sign}})
		}
		if sign > 0 {
			basis = append(basis, []cell{{j, n + j, 1}})
		}
	}
	basis = withTransposes(basis)
	for i := range n {
		basis = append(basis, []cell{{i, i, 1}, {n + i, n + i, -1}})
	}
	return matrixAlgebra(basis, func(i int) int64 { return axis(i%n) * int64(1-2*(i/n)) })
}

// witt has [x_i, x_j] = (j - i)·x_(i+j), for indices from 1 to n.
func witt(n int) (g lie) {
	for j := 1; j <= n; j++ {
		g.weights = append(g.weights, int64(j))
		for i := 1; i < j && i+j <= n; i++ {
			g.brackets = append(g.brackets, bracket{i - 1, j - 1, i + j - 1, j - i})
		}
	}
	return g
}

// renamed takes x_i to x_places[i].
func (g lie) renamed(places []int) lie {
	h := lie{weights: make([]int64, len(g.weights))}
	for i, place := range places {
		h.weights[place] = g.weights[i]
	}
	for _, b := range g.brackets {
		b = bracket{places[b.i], places[b.j], places[b.k], b.c}
		if b.i > b.j {
			b = bracket{b.j, b.i, b.k, -b.c}
		}
		h.brackets = append(h.brackets, b)
	}
	return h
}

func (g lie) shuffled(seed uint64) lie {
	return g.renamed(rand.New(rand.NewPCG(seed, 7)).Perm(len(g.weights)))
}

// subsets lists those of the basis elements from low up to high, by weight.
func (g lie) subsets(low, high int) map[int64][]uint32 {
	byWeight := map[int64][]uint32{}
	for set := range uint32(1) << (high - low) {
		byWeight[g.weightOf(set<<low)] = append(byWeight[g.weightOf(set<<low)], set<<low)
	}
	return byWeight
}

func (g lie) weightOf(set uint32) (weight int64) {
	for ; set != 0; set &= set - 1 {
		weight += g.weights[bits.TrailingZeros32(set)]
	}
	return weight
}

// valueBound bounds the structure constants. The integer c is the value number valueBound + c.
const valueBound = 32

func lieValues[E any](ring arith.Ring[E]) (values []E) {
	for c := range int64(2*valueBound + 1) {
		values = append(values, ring.FromInt(arith.NewInt(c-valueBound)))
	}
	return values
}

// block returns one weight of the Chevalley-Eilenberg complex, from degree top down to degree -1.
func (g lie) block(weight int64, top int) *listed {
	n := len(g.weights)
	chains := make([][]uint32, n+2)
	lows := g.subsets(0, n/2)
	for highWeight, highs := range g.subsets(n/2, n) {
		for _, low := range lows[weight-highWeight] {
			for _, high := range highs {
				degree := bits.OnesCount32(low | high)
				chains[degree] = append(chains[degree], low|high)
			}
		}
	}
	for _, sets := range chains {
		slices.Sort(sets)
	}
	c := &listed{}
	for degree := top; degree >= 0; degree-- {
		rows := make([][]Entry, len(chains[degree]))
		for i, set := range chains[degree] {
			rows[i] = g.boundary(set, chains[max(degree-1, 0)])
		}
		c.sizes = append(c.sizes, len(rows))
		c.maps = append(c.maps, rows)
	}
	c.sizes = append(c.sizes, 0)
	return c
}

func (g lie) boundary(set uint32, faces []uint32) (row []Entry) {
	below := func(set uint32, i int) int { return bits.OnesCount32(set & (1<<i - 1)) }
	for _, b := range g.brackets {
		pair := uint32(1)<<b.i | 1<<b.j
		rest := set &^ pair
		if set&pair != pair || rest>>b.k&1 != 0 {
			continue
		}
		sign := 1 - 2*((below(set, b.i)+below(set, b.j)+below(rest, b.k))%2)
		col, _ := slices.BinarySearch(faces, rest|1<<b.k)
		row = append(row, Entry{int32(col), int32(valueBound + sign*b.c)})
	}
	return row
}
