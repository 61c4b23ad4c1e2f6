package words

import (
	"context"
	"slices"
	"testing"

	"github.com/stretchr/testify/assert"

	"pbwkit/pbw"
	"pbwkit/pbw/coeff"
	"pbwkit/pbw/module"
	"pbwkit/resolution"
	"pbwkit/testdata/sample"
)

var ctx = context.Background()

// gradedParts returns a ring up to a degree, for one weight of each variable, with the basis of each part.
func gradedParts(r *pbw.Algebra, last int) (e Algebra, bases []pbw.Matrix) {
	ring := must(module.Free(r, 1))
	for n := range last + 1 {
		basis, zero, err := ring.Relations().CokernelWeightSpace(ctx, ring.Grading(), pbw.IntWeight(n))
		bases = append(bases, must(basis, err))
		e.Zero = append(e.Zero, zero)
	}
	coordinates := func(n int, elements pbw.Matrix) pbw.Matrix {
		vectors, _, err := stack(bases[n], elements).Vectors()
		return must(must(vectors, err).SelectRows(progression(bases[n].Rows(), 1, elements.Rows())...))
	}
	e.One = coordinates(0, must(r.Identity(1)))
	e.Product = func(i int, a pbw.Matrix, j int, b pbw.Matrix) (pbw.Matrix, error) {
		left, right := must(must(r.Import(ctx, a)).Mul(ctx, bases[i])), must(must(r.Import(ctx, b)).Mul(ctx, bases[j]))
		return coordinates(i+j, must(must(left.Mul(ctx, right.Transpose())).Reshape(a.Rows()*b.Rows(), 1))), nil
	}
	return e, bases
}

// assertVanish multiplies the relations out in the ring, and returns the degrees of the generators and the relations.
func assertVanish(t *testing.T, r *pbw.Algebra, last int) (generatorDegrees, relationDegrees []int) {
	t.Helper()
	e, bases := gradedParts(r, last)
	letters := must(r.Zero(0, 1))
	for n, part := range must(Present(ctx, e)) {
		letters = stack(letters, must(must(r.Import(ctx, part.Generators)).Mul(ctx, bases[n])))
		values := must(r.Zero(0, 1))
		for _, word := range part.Words {
			value := must(r.Identity(1))
			for _, letter := range word {
				value = must(value.Mul(ctx, letters.At(letter, 0).Matrix()))
			}
			values = stack(values, value)
		}
		assert.True(t, must(must(r.Import(ctx, part.Relations)).Mul(ctx, values)).IsZero())
		generatorDegrees = append(generatorDegrees, slices.Repeat([]int{n}, part.Generators.Rows())...)
		relationDegrees = append(relationDegrees, slices.Repeat([]int{n}, part.Relations.Rows())...)
	}
	return generatorDegrees, relationDegrees
}

// The first two terms of the minimal resolution of the field count the generators and relations of a connected algebra.
func TestGeneratorsAndRelationsAreTheFirstBettiNumbers(t *testing.T) {
	const last = 5
	sample.EachGraded(t, 2, func(t *testing.T, s sample.GradedSource) {
		var weights [][]int
		var variables [][]pbw.Poly
		quotient := must(s.Quotient(ctx, s.Rows(2, []sample.Weight{{}})))
		for _, w := range s.Weights() {
			weights = append(weights, []int{w})
		}
		r := must(quotient.Graded(weights))
		for _, name := range r.Variables() {
			variables = append(variables, []pbw.Poly{must(r.Var(name))})
		}
		res := must(resolution.Resolve(ctx, module.Coker(must(r.Matrix(variables))), 3))
		generators, relations := assertVanish(t, r, last)
		for k, got := range [][]int{generators, relations} {
			want, _ := res.Degrees(k + 1)
			assert.ElementsMatch(t, slices.DeleteFunc(slices.Clone(want), func(n int) bool { return n > last }), got)
		}
	})
}

func TestAlgebrasWithMoreInDegreeZero(t *testing.T) {
	// The group algebra of C_3, times a line that it acts on: s^3 = 1, x*s = 2*s*x and x^3 = 0.
	r := sample.Quotient(must(sample.Algebra(sample.GF(7), "s x", "x*s = 2*s*x").Graded([][]int{{0}, {1}})), "[s^3 - 1, x^3]")
	generators, relations := assertVanish(t, r, 4)
	assert.Equal(t, []int{0, 1}, generators)
	assert.Equal(t, []int{0, 1, 3}, relations)
}

func TestTorsionIsARelation(t *testing.T) {
	// Besides those given, there is the commutator.
	r := sample.Quotient(must(sample.Algebra(coeff.ZZ(), "x y").Graded([][]int{{1}, {2}})), "[4*x, 3*y^2]")
	generators, relations := assertVanish(t, r, 6)
	assert.Equal(t, []int{1, 2}, generators)
	assert.Equal(t, []int{1, 3, 4}, relations)
}
