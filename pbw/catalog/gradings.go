package catalog

import (
	"slices"

	"pbwkit/pbw"
)

// The weights of the variables of the named algebras.

// rootsOn returns the eigenvalues of some basis elements, which act diagonally, on each basis element.
func (g *Lie) rootsOn(cartan []string) map[string][]int {
	roots := map[string][]int{}
	for _, name := range g.basis {
		roots[name] = make([]int, len(cartan))
	}
	for _, b := range g.brackets {
		if k := slices.Index(cartan, b.left); k >= 0 {
			roots[b.right][k] = b.terms[0].coefficient
		} else if k := slices.Index(cartan, b.right); k >= 0 {
			roots[b.left][k] = -b.terms[0].coefficient
		}
	}
	return roots
}

// multidegrees returns the weight of each basis element.
func (g *Lie) multidegrees() [][]int {
	byName := g.weights
	if g.triangle != nil {
		byName = g.rootsOn(g.triangle.cartan)
	}
	weights := make([][]int, len(g.basis))
	for i, name := range g.basis {
		weights[i] = byName[name]
	}
	return weights
}

// weightsByName serves a subalgebra, which keeps the weights when it loses the Cartan subalgebra.
func (g *Lie) weightsByName() map[string][]int {
	byName := map[string][]int{}
	for i, weight := range g.multidegrees() {
		byName[g.basis[i]] = weight
	}
	return byName
}

// unitWeights returns the unit vectors of ZZ^n, times a factor.
func unitWeights(n, factor int) [][]int {
	weights := make([][]int, n)
	for i := range weights {
		weights[i] = make([]int, n)
		weights[i][i] = factor
	}
	return weights
}

// matrixWeights gives the entry (i, j) of an n×n matrix the weight of its row, followed by that of its column.
func matrixWeights(n int) (weights [][]int) {
	units := unitWeights(n, 1)
	for _, row := range units {
		for _, column := range units {
			weights = append(weights, slices.Concat(row, column))
		}
	}
	return weights
}

// gradedBy returns a function that grades a newly defined algebra, or hands on its error.
func gradedBy(weights [][]int) func(*pbw.Algebra, error) (*pbw.Algebra, error) {
	return func(r *pbw.Algebra, err error) (*pbw.Algebra, error) {
		if err != nil {
			return nil, err
		}
		return r.Graded(weights)
	}
}
