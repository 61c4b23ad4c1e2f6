package catalog

import (
	"fmt"
	"slices"
)

// rootDatum is what highest weights need to know of the roots of a simple Lie algebra or gl(n).
type rootDatum struct {
	cartan []string
	// positive has the roots by ascending height. The first rank of them are the simple ones.
	positive []rootPair
	rank     int
}

// rootPair is a positive root with its two root vectors.
type rootPair struct {
	raising, lowering string
	root              root  // in the simple roots
	values            []int // on the basis of the Cartan subalgebra
	coroot            []int // in that basis
}

// rootDatum reads the roots off the brackets.
func (g *Lie) rootDatum() rootDatum {
	t, values := g.triangle, g.rootsOn(g.triangle.cartan)
	d := rootDatum{cartan: t.cartan, rank: len(t.simpleLowering)}
	unvisited := map[string]string{}
	for name, weight := range values {
		unvisited[fmt.Sprint(weight)] = name
	}
	visit := func(coordinates, weight root) {
		raising, isRoot := unvisited[fmt.Sprint(weight)]
		if isRoot {
			delete(unvisited, fmt.Sprint(weight))
			lowering := unvisited[fmt.Sprint(weight.negative())]
			d.positive = append(d.positive, rootPair{raising, lowering, coordinates, weight, nil})
		}
	}
	for i, f := range t.simpleLowering {
		coordinates := make(root, d.rank)
		coordinates[i] = 1
		visit(coordinates, root(values[f]).negative())
	}
	for k := 0; k < len(d.positive); k++ {
		for _, simple := range d.positive[:d.rank] {
			visit(d.positive[k].root.plus(1, simple.root), root(d.positive[k].values).plus(1, simple.values))
		}
	}
	brackets := map[[2]string][]term{}
	for _, b := range g.brackets {
		brackets[[2]string{b.left, b.right}] = b.terms
	}
	for k, pair := range d.positive {
		coroot := make(root, len(d.cartan))
		for _, h := range slices.Concat(brackets[[2]string{pair.raising, pair.lowering}],
			brackets[[2]string{pair.lowering, pair.raising}]) {
			coroot[slices.Index(d.cartan, h.name)] = h.coefficient
		}
		// The bracket is the coroot up to its sign, and a root is 2 on its coroot.
		if dot(coroot, pair.values) < 0 {
			coroot = coroot.negative()
		}
		d.positive[k].coroot = coroot
	}
	return d
}

func dot(a, b []int) (sum int) {
	for i := range a {
		sum += a[i] * b[i]
	}
	return sum
}

// rho returns the value of half the sum of the positive roots on a coroot.
func (d rootDatum) rho(coroot []int) int {
	sum := 0
	for _, pair := range d.positive {
		sum += dot(pair.values, coroot)
	}
	return sum / 2
}

// depthAxes returns, for each simple root, how often each variable takes it from a weight.
func (d rootDatum) depthAxes(variables []string) [][]int64 {
	axes := make([][]int64, d.rank)
	for i := range axes {
		axes[i] = make([]int64, len(variables))
	}
	for _, pair := range d.positive {
		up, down := slices.Index(variables, pair.raising), slices.Index(variables, pair.lowering)
		for i, c := range pair.root {
			axes[i][up] = int64(-c)
			axes[i][down] = int64(c)
		}
	}
	return axes
}
