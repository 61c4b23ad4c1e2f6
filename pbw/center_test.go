package pbw_test

import (
	"slices"
	"testing"

	"github.com/stretchr/testify/assert"

	"pbwkit/pbw"
	"pbwkit/pbw/coeff"
	. "pbwkit/testdata/sample"
)

// linearAlgebras are those over a field on which no variable acts, and whose variables have degree 1.
func linearAlgebras() []*pbw.Algebra {
	all := append(All(), Algebra(GF(3), "x y z", SL2...), Algebra(GF(2), "x y z", Heisenberg...),
		Algebra(GF(5), "x y z", Skew...), Quotient(Algebra(GF(7), "x y", "y*x = 3*x*y"), "[x^2*y]"))
	return slices.DeleteFunc(all, func(r *pbw.Algebra) bool {
		return !r.Coefficients().IsField() || r.ActsOnCoefficients() || r.IsLocal() || slices.Max(r.Weights()) > 1
	})
}

// words returns the products of at most so many entries of a column, less those that depend on earlier ones.
func words(t *testing.T, letters pbw.Matrix, length int) pbw.Matrix {
	ctx := t.Context()
	all := Must(letters.Algebra().Identity(1))
	for range length {
		longer := Must(pbw.Stack(all, Must(Must(letters.Repeat(all.Rows())).Mul(ctx, all))))
		all = Must(longer.SelectRows(Must(pbw.Trim(ctx, vectorsOf(longer)))...))
	}
	return all
}

func vectorsOf(a pbw.Matrix) pbw.Matrix {
	vectors, _, err := a.Vectors()
	return Must(vectors, err)
}

func variablesOf(r *pbw.Algebra) pbw.Matrix {
	var rows [][]pbw.Poly
	for _, name := range r.Variables() {
		rows = append(rows, []pbw.Poly{Poly(r, name)})
	}
	return Must(r.Matrix(rows))
}

// solutions returns the combinations of a column at which those of the rows of images vanish.
func solutions(t *testing.T, column, images pbw.Matrix) pbw.Matrix {
	ctx := t.Context()
	return Must(Must(column.Algebra().Import(ctx, Must(pbw.Syzygies(ctx, vectorsOf(images))))).Mul(ctx, column))
}

func commutators(t *testing.T, column, elements pbw.Matrix) pbw.Matrix {
	all := Must(column.Algebra().Zero(column.Rows(), 0))
	for i := range elements.Rows() {
		p := elements.At(i, 0)
		commutator := Must(Must(column.LeftScale(t.Context(), p)).Sub(Must(column.Mul(t.Context(), p.Matrix()))))
		all = Must(pbw.Augment(all, commutator))
	}
	return all
}

// The second method takes all the words in the variables, and no grading.
func assertCentralizer(t *testing.T, elements, generators pbw.Matrix, degree int) {
	ctx := t.Context()
	assert.True(t, commutators(t, generators, elements).IsZero(), generators)
	all := words(t, variablesOf(elements.Algebra()), degree)
	wanted := solutions(t, all, commutators(t, all, elements))
	for length := 1; ; length++ {
		reached := words(t, generators, length)
		rank := func(a pbw.Matrix) int { return len(Must(pbw.Trim(ctx, vectorsOf(a)))) }
		if rank(Must(pbw.Stack(reached, wanted))) == rank(reached) {
			return
		}
		if length == 2*degree {
			t.Fatalf("%s does not generate %s", generators, wanted)
		}
	}
}

func TestCentersAgainstAllWords(t *testing.T) {
	Each(t, linearAlgebras(), 1, func(t *testing.T, s Source) {
		assertCentralizer(t, variablesOf(s.Algebra), Must(s.CenterUpTo(t.Context(), 3)), 3)
	})
}

func TestCentralizersAgainstAllWords(t *testing.T) {
	Each(t, linearAlgebras(), 4, func(t *testing.T, s Source) {
		elements := s.Matrix(1+s.IntN(2), 1, 2)
		assertCentralizer(t, elements, Must(pbw.CentralizerUpTo(t.Context(), elements, 2)), 2)
	})
}

// The second method tests on the words of one length after another, which gives too much until it stops shrinking.
func TestAnnihilatorsAgainstTestVectors(t *testing.T) {
	const degree, longest = 2, 5
	Each(t, linearAlgebras(), 4, func(t *testing.T, s Source) {
		ctx, relations := t.Context(), s.Matrix(1+s.IntN(2), 1, 2)
		got := Must(relations.CokernelAnnihilatorUpTo(ctx, degree))
		assert.True(t, Must(pbw.Contains(ctx, relations, Must(pbw.TwoSidedBasis(ctx, got)))))
		all := words(t, variablesOf(s.Algebra), degree)
		vectors := words(t, variablesOf(s.Algebra), longest).Transpose()
		images := Must(Must(all.Mul(ctx, vectors)).Reshape(all.Rows()*vectors.Cols(), 1))
		forms := Must(Must(pbw.Reduce(ctx, images, relations)).Reshape(all.Rows(), vectors.Cols()))
		assert.True(t, Must(pbw.SameSpan(ctx, got, solutions(t, all, forms))), "of %s: %s", relations, got)
	})
}

func TestBoundedQuestionsNeedAFieldAndADegree(t *testing.T) {
	for message, r := range map[string]*pbw.Algebra{
		"needs a field":           Algebra(coeff.ZZ(), "x"),
		"local ring":              Local(Algebra(coeff.QQ(), "x"), "[x]"),
		"act on the coefficients": Algebra(Functions("t"), "x", "x*t = t*x + 1"),
	} {
		_, err := r.CenterUpTo(t.Context(), 2)
		assert.ErrorContains(t, err, message)
		_, err = pbw.CentralizerUpTo(t.Context(), Matrix(r, "[x]"), 2)
		assert.ErrorContains(t, err, message)
		_, err = Matrix(r, "[x]").CokernelAnnihilatorUpTo(t.Context(), 2)
		assert.ErrorContains(t, err, message)
	}
}
