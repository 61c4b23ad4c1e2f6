package dmodule

import (
	"context"
	"slices"

	"pbwkit/pbw/internal/engine"
	"pbwkit/pbw/internal/mono"
)

// Changes of variables, and rearrangements of terms.

// Variables returns all of them, in order.
func (d *Algebra) Variables() []engine.Poly {
	variables := make([]engine.Poly, d.Vars())
	for v := range variables {
		variables[v] = d.Variable(v)
	}
	return variables
}

// Substituted takes rows over any algebra with the same coefficients, and the image in d of each of its variables.
func (d *Algebra) Substituted(ctx context.Context, rows []engine.Vec, images []engine.Poly) []engine.Vec {
	monomials := monomialTree{numbers: map[engine.TermKey]int{}}
	var combinations []engine.Vec
	for _, p := range engine.Entries(rows) {
		combination := make(engine.Vec, p.Len())
		for k := range combination {
			combination[k] = engine.Entry{Col: monomials.number(p.Exps(k)), Poly: d.Engine.Coefficient(p, k)}
		}
		engine.SortByColumn(combination)
		combinations = append(combinations, combination)
	}
	return engine.Refilled(rows, d.Engine.Mul(ctx, combinations, monomials.images(ctx, d, images)))
}

// Image is Substituted for one element.
func (d *Algebra) Image(ctx context.Context, p engine.Poly, images []engine.Poly) engine.Poly {
	return d.Substituted(ctx, []engine.Vec{engine.Single(0, p)}, images)[0].At(0)
}

// A monomialTree holds each monomial as a power of its first variable times a shorter one.
type monomialTree struct {
	numbers map[engine.TermKey]int
	nodes   []monomialNode
}

type monomialNode struct {
	variable, power int
	rest, depth     int // 1 has depth 0, and no rest
}

func (t *monomialTree) number(exps []int32) int {
	key := engine.KeyOf(0, exps)
	if number, found := t.numbers[key]; found {
		return number
	}
	var node monomialNode
	if v := mono.FirstVariable(exps); v >= 0 {
		shorter := slices.Clone(exps)
		shorter[v] = 0
		rest := t.number(shorter)
		node = monomialNode{v, int(exps[v]), rest, t.nodes[rest].depth + 1}
	}
	t.numbers[key] = len(t.nodes)
	t.nodes = append(t.nodes, node)
	return len(t.nodes) - 1
}

// images returns a column with that of each monomial. Those of one depth take one product of matrices.
func (t *monomialTree) images(ctx context.Context, d *Algebra, variables []engine.Poly) []engine.Vec {
	column := slices.Repeat([]engine.Vec{engine.Single(0, d.One())}, len(t.nodes))
	powers := map[[2]int]engine.Poly{}
	for depth := 1; ; depth++ {
		var numbers []int
		var factors []engine.Vec
		for number, node := range t.nodes {
			if node.depth != depth {
				continue
			}
			key := [2]int{node.variable, node.power}
			if _, found := powers[key]; !found {
				powers[key] = d.Engine.Pow(ctx, variables[node.variable], int64(node.power))
			}
			numbers = append(numbers, number)
			factors = append(factors, engine.Single(node.rest, powers[key]))
		}
		if numbers == nil {
			return column
		}
		for k, product := range d.Engine.Mul(ctx, factors, column) {
			column[numbers[k]] = product
		}
	}
}

// changed returns the module under an automorphism of its algebra, whose degrees are all 1.
// One that only permutes and scales the variables takes a basis to one for another ranking.
func (m Module) changed(ctx context.Context, images []engine.Poly) Module {
	isVariable := func(p engine.Poly) bool { return p.Len() == 1 && mono.Total(p.Exps(0)) == 1 }
	if !m.isPrepared || slices.ContainsFunc(images, func(p engine.Poly) bool { return !isVariable(p) }) {
		return m.Coker(m.Relations.Cols, m.Substituted(ctx, m.Relations.Rows, images))
	}
	ranking := make([]int, len(images))
	for place, v := range m.ranking {
		ranking[place] = mono.FirstVariable(images[v].Exps(0))
	}
	d := ranked(m.Coefficients, m.Pairs, m.Weights, ranking)
	return d.withBasis(ctx, m.Relations.Cols, d.Substituted(ctx, m.basis(ctx), images))
}

// Fourier returns the images of the variables under x ↦ ∂, ∂ ↦ -x, in some of the pairs.
func (d *Algebra) Fourier(pairs []int) []engine.Poly {
	images := d.Variables()
	for _, i := range pairs {
		images[i] = d.D(i)
		images[d.Pairs+i] = d.Negative(d.X(i))
	}
	return images
}

// Transformed returns the module under [Algebra.Fourier]. Its restriction is the integral of m.
func (m Module) Transformed(ctx context.Context, pairs []int) Module {
	return m.changed(ctx, m.Fourier(pairs))
}

// placed renames the variables of rows over another algebra. The order of the two in a pair must not change.
func (d *Algebra) placed(rows []engine.Vec, place func(v int) int) []engine.Vec {
	return engine.Mapped(rows, func(p engine.Poly) engine.Poly { return d.Engine.Adopt(p, place) })
}

func samePlace(v int) int { return v }

// reshaped gives each term of a row new exponents and a new column. Nil exponents remove it.
func (d *Algebra) reshaped(row engine.Vec, move func(exps []int32, col int) ([]int32, int)) engine.Vec {
	terms := map[int][]engine.Poly{}
	for _, entry := range row {
		for k := range entry.Len() {
			if exps, col := move(entry.Exps(k), entry.Col); exps != nil {
				terms[col] = append(terms[col], d.Engine.Term(d.Engine.Coefficient(entry.Poly, k), exps))
			}
		}
	}
	return d.summed(terms)
}

// summed returns the row with the sum of some terms in each column.
func (d *Algebra) summed(terms map[int][]engine.Poly) (result engine.Vec) {
	for col, own := range terms {
		result = append(result, engine.Single(col, d.Engine.Sum(own))...)
	}
	engine.SortByColumn(result)
	return result
}

// highest returns the largest value of a function on the terms of a row that is not zero.
func highest(row engine.Vec, value func(exps []int32, col int) int64) int64 {
	top := value(row[0].Exps(0), row[0].Col)
	for _, entry := range row {
		for k := range entry.Len() {
			top = max(top, value(entry.Exps(k), entry.Col))
		}
	}
	return top
}

// degree returns that of a row that is not zero.
func (d *Algebra) degree(row engine.Vec) int64 {
	return highest(row, func(exps []int32, _ int) int64 { return mono.Weigh(d.Weights, exps) })
}
