package catalog_test

import (
	"slices"

	"pbwkit/pbw"
	. "pbwkit/testdata/sample"
)

// weylGroup is the orbit of -2ρ under the dot action, by ascending length: w stands for w·(-2ρ).
type weylGroup struct {
	weights [][]int
	lengths []int
	// times[w][i] is s_i·w.
	times [][]int
}

// newWeylGroup takes the enveloping algebra of a simple Lie algebra, whose first variables have the simple roots.
func newWeylGroup(r *pbw.Algebra) weylGroup {
	roots, _ := r.Multidegrees()
	rank := len(roots[0])
	g := weylGroup{weights: [][]int{slices.Repeat([]int{-2}, rank)}, lengths: []int{0}}
	for w := 0; w < len(g.weights); w++ {
		g.times = append(g.times, make([]int, rank))
		for i := range rank {
			image := slices.Clone(g.weights[w])
			for j := range image {
				image[j] -= (g.weights[w][i] + 1) * roots[i][j]
			}
			if g.find(image) < 0 {
				g.weights = append(g.weights, image)
				g.lengths = append(g.lengths, g.lengths[w]+1)
			}
			g.times[w][i] = g.find(image)
		}
	}
	return g
}

func (g weylGroup) find(weight []int) int {
	return slices.IndexFunc(g.weights, func(other []int) bool { return slices.Equal(other, weight) })
}

// kazhdanLusztig returns the coefficients of P_{x,w} at [w][x]. In the Hecke algebra, for w = s·v above v,
// C_w = C_s·C_v - Σ μ(z, v)·C_z over the z with s·z below z, where μ is the highest coefficient that P_{z,v} may have.
func (g weylGroup) kazhdanLusztig() [][][]int {
	size, longest := len(g.weights), slices.Max(g.lengths)
	p := make([][][]int, size)
	for w := range p {
		for range size {
			p[w] = append(p[w], make([]int, longest+1))
		}
	}
	p[0][0][0] = 1
	add := func(sum []int, factor, shift int, term []int) {
		for k, c := range term {
			if c != 0 {
				sum[k+shift] += factor * c
			}
		}
	}
	for w := 1; w < size; w++ {
		s := slices.IndexFunc(g.times[w], func(v int) bool { return v < w })
		v := g.times[w][s]
		for x := range size {
			sx := g.times[x][s]
			add(p[w][x], 1, 0, p[v][min(x, sx)])
			add(p[w][x], 1, 1, p[v][max(x, sx)])
			for z := range v {
				if gap := g.lengths[v] - g.lengths[z]; gap%2 == 1 && g.times[z][s] < z {
					add(p[w][x], -p[v][z][gap/2], (gap+1)/2, p[z][x])
				}
			}
		}
	}
	return p
}

func weightOf(r *pbw.Algebra, coordinates ...string) pbw.Weight {
	var values []pbw.Poly
	for _, c := range coordinates {
		values = append(values, Poly(r, c))
	}
	return Must(pbw.NewWeight(values))
}
