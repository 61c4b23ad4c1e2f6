package sample

import (
	"context"
	"fmt"
	"math/rand/v2"
	"strings"
	"testing"

	"pbwkit/pbw"
	"pbwkit/pbw/coeff"
	"pbwkit/pbw/module"
)

// Weight is a degree, and then a multidegree in ZZ^2.
type Weight [3]int

// Plus returns w + times·v.
func (w Weight) Plus(times int, v Weight) Weight {
	for i := range w {
		w[i] += times * v[i]
	}
	return w
}

// Graded is an algebra over a field that is graded by its positive weights, and also by ZZ^2.
type Graded struct {
	*pbw.Algebra
	Multidegrees [][]int // of the variables
}

// GradedAlgebras returns commutative and noncommutative ones, and quotients of both.
func GradedAlgebras() []Graded {
	cone := [][]int{{1, 2}, {-1, 0}, {0, 1}} // x·y weighs as much as z²
	return []Graded{
		{Algebra(GF(101), "x y z"), cone},
		{Algebra(coeff.QQ(), "x y z", Skew...), cone},
		{Algebra(GF(7), "x y z", "y*x = x*y + z^2"), cone},
		{Algebra(GF(7), "x y", "y*x = 2*x*y"), [][]int{{1, -3}, {-2, 0}}},
		{Ordered(GF(3), "x y z", pbw.WDegRevLex(1, 1, 2), Heisenberg...), [][]int{{1, 0}, {0, -1}, {1, -1}}},
		{Quotient(Algebra(GF(101), "x y z"), "[x*y - z^2]"), cone},
		{Quotient(Algebra(GF(5), "x y z", Skew...), "[x^2]"), cone},
	}
}

// GradedSource draws random homogeneous values over one algebra.
type GradedSource struct {
	Graded
	*rand.Rand
}

// EachGraded is [Each] for graded algebras.
func EachGraded(t *testing.T, trials int, body func(t *testing.T, s GradedSource)) {
	var algebras []*pbw.Algebra
	graded := map[*pbw.Algebra]Graded{}
	for _, g := range GradedAlgebras() {
		algebras = append(algebras, g.Algebra)
		graded[g.Algebra] = g
	}
	Each(t, algebras, trials, func(t *testing.T, s Source) { body(t, GradedSource{graded[s.Algebra], s.Rand}) })
}

// VariableWeights returns the weight of each variable.
func (g Graded) VariableWeights() (weights []Weight) {
	for v, degree := range g.Weights() {
		weights = append(weights, Weight{degree, g.Multidegrees[v][0], g.Multidegrees[v][1]})
	}
	return weights
}

// Grading returns the one in which the generators have these weights.
func (g Graded) Grading(generators []Weight) pbw.Grading {
	var degrees []int
	var multidegrees [][]int
	for _, w := range generators {
		degrees = append(degrees, w[0])
		multidegrees = append(multidegrees, w[1:])
	}
	grading := Must(g.FreeGrading(len(generators)).WithDegrees(degrees))
	return Must(grading.WithMultidegrees(g.Multidegrees, multidegrees))
}

// monomials returns the text and the exponents of those up to a degree.
func monomials(r *pbw.Algebra, degree int) (texts []string, exponents [][]int) {
	var extend func(text string, exps []int, left int)
	extend = func(text string, exps []int, left int) {
		v := len(exps)
		if v == len(r.Variables()) {
			texts = append(texts, text)
			exponents = append(exponents, exps)
			return
		}
		for e := 0; e*r.Weights()[v] <= left; e++ {
			extend(fmt.Sprintf("%s*%s^%d", text, r.Variables()[v], e), append(exps[:v:v], e), left-e*r.Weights()[v])
		}
	}
	extend("1", nil, degree)
	return texts, exponents
}

// element returns a random polynomial of one weight, which may be zero.
func (s GradedSource) element(weight Weight) string {
	terms := []string{"0"}
	texts, exponents := monomials(s.Algebra, weight[0])
	for i, exps := range exponents {
		var own Weight
		for v, w := range s.VariableWeights() {
			own = own.Plus(exps[v], w)
		}
		if own == weight {
			terms = append(terms, fmt.Sprintf("%d*%s", 1+s.IntN(2), texts[i]))
		}
	}
	return strings.Join(terms, " + ")
}

// raised returns a weight plus those of so many random variables.
func (s GradedSource) raised(w Weight, variables int) Weight {
	for range variables {
		w = w.Plus(1, s.VariableWeights()[s.IntN(len(s.Multidegrees))])
	}
	return w
}

// Columns returns weights for so many generators, of either sign and close to each other.
func (s GradedSource) Columns(count int) (weights []Weight) {
	shift := Weight{s.IntN(5) - 2, s.IntN(7) - 3, s.IntN(7) - 3}
	for range count {
		weights = append(weights, s.raised(shift, s.IntN(2)))
	}
	return weights
}

// Rows returns a matrix with so many rows, each homogeneous when the columns have these weights.
func (s GradedSource) Rows(count int, columns []Weight) pbw.Matrix {
	var rows []string
	for range count {
		weight := s.raised(columns[s.IntN(len(columns))], 1+s.IntN(2))
		var entries []string
		for _, column := range columns {
			entries = append(entries, s.element(weight.Plus(-1, column)))
		}
		rows = append(rows, "["+strings.Join(entries, ", ")+"]")
	}
	return Matrix(s.Algebra, "["+strings.Join(rows, ", ")+"]")
}

// Cofinite returns the rows with a square or the first power of each variable added, in every column.
func (s GradedSource) Cofinite(a pbw.Matrix) pbw.Matrix {
	var powers []string
	for _, name := range s.Variables() {
		powers = append(powers, fmt.Sprintf("%s^%d", name, 1+s.IntN(2)))
	}
	column := Matrix(s.Algebra, "["+strings.Join(powers, ", ")+"]")
	return Must(pbw.Stack(a, Must(column.Repeat(a.Cols()))))
}

// Module returns a module on one or two shifted generators, finite-dimensional if that is asked for.
func (s GradedSource) Module(finite bool) *module.Module {
	columns := s.Columns(1 + s.IntN(2))
	relations := s.Rows(1+s.IntN(3), columns)
	if finite {
		relations = s.Cofinite(relations)
	}
	return module.New(relations, s.Grading(columns))
}

// Character holds the dimensions that are not zero, by weight.
type Character map[Weight]int

// Add adds times·other, shifted, and leaves out what lies above a degree.
func (c Character) Add(times int, other Character, shift Weight, degree int) {
	for w, dimension := range other {
		w = w.Plus(1, shift)
		if w[0] > degree {
			continue
		}
		c[w] += times * dimension
		if c[w] == 0 {
			delete(c, w)
		}
	}
}

// Times returns the product of two series, up to a degree.
func (c Character) Times(other Character, degree int) Character {
	product := Character{}
	for w, dimension := range c {
		product.Add(dimension, other, w, degree)
	}
	return product
}

// CharacterOf returns the multigraded Hilbert series of a module up to a degree, by
// counting a basis of its truncation. It panics unless the module has both gradings.
func CharacterOf(m *module.Module, degree int) Character {
	r := m.Algebra()
	degrees, graded := m.Degrees()
	if _, multigraded := m.Grading().Multidegrees(); !graded || !multigraded {
		panic(fmt.Sprintf("%v has lost a grading", m))
	}
	const heaviestVariable = 2
	relations := m.Relations()
	for i, own := range degrees {
		var entries []pbw.Entry
		texts, exponents := monomials(r, max(0, degree-own+heaviestVariable))
		for k, exps := range exponents {
			total := own
			for v, w := range r.Weights() {
				total += w * exps[v]
			}
			if total > degree {
				entries = append(entries, pbw.Entry{Row: len(entries), Col: i, Value: Poly(r, texts[k])})
			}
		}
		relations = Must(pbw.Stack(relations, Must(r.Sparse(len(entries), len(degrees), entries))))
	}
	basis := m.Grading().Rows(Must(module.New(relations, pbw.Grading{}).Basis(context.Background())))
	degrees, _ = basis.Degrees()
	multidegrees, _ := basis.Multidegrees()
	character := Character{}
	for i, d := range degrees {
		character[Weight{d, multidegrees[i][0], multidegrees[i][1]}]++
	}
	return character
}
