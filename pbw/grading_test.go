package pbw_test

import (
	"math"
	"testing"

	"github.com/stretchr/testify/assert"

	"pbwkit/pbw"
	"pbwkit/pbw/coeff"
	. "pbwkit/testdata/sample"
)

func degreesOf(g pbw.Grading) []int {
	degrees, _ := g.Degrees()
	return degrees
}

func multidegreesOf(g pbw.Grading) [][]int {
	weights, _ := g.Multidegrees()
	return weights
}

func TestRootsGradeAnAlgebraWithoutDegrees(t *testing.T) {
	r := Algebra(coeff.QQ(), "x y z", SL2...)
	g := Must(r.FreeGrading(2).WithMultidegrees([][]int{{2, -1}, {-2, 1}, {0, 0}}, [][]int{{0, 0}, {-2, 1}}))
	assert.Nil(t, degreesOf(g))
	a := Matrix(r, "[[x*y + z + 1, x], [y^2, y*z]]")
	want := [][]int{{0, 0}, {-4, 2}}
	assert.Equal(t, want, multidegreesOf(g.Rows(a)))
	assert.Equal(t, want, multidegreesOf(g.Rows(Must(a.Opposite(ctx)))))
	assert.Equal(t, [][]int{{-2, 1}}, multidegreesOf(g.Rows(Matrix(r.Scalars(), "[[0, 3]]"))))
	assert.Equal(t, [][]int{{0, 0}, {-2, 1}, {2, -1}, {0, 0}}, multidegreesOf(g.Dual().Tensor(g)))
	assert.Nil(t, multidegreesOf(g.Rows(Matrix(r, "[[x, 1]]"))), "declared differences are fixed")
	assert.Nil(t, multidegreesOf(g.Rows(Matrix(r, "[[x + y, 0]]"))))
}

func TestThePartsOfAGradingAreIndependent(t *testing.T) {
	r := Algebra(coeff.QQ(), "x y")
	g := Must(r.FreeGrading(1).WithMultidegrees([][]int{{1}, {-1}}, [][]int{{5}}))
	onlyDegrees, onlyMultidegrees := g.Rows(Matrix(r, "[x + y]")), g.Rows(Matrix(r, "[x + x^2*y]"))
	assert.Equal(t, []int{1}, degreesOf(onlyDegrees))
	assert.Nil(t, multidegreesOf(onlyDegrees))
	assert.Nil(t, degreesOf(onlyMultidegrees))
	assert.Equal(t, [][]int{{6}}, multidegreesOf(onlyMultidegrees))

	other := Must(r.FreeGrading(1).WithMultidegrees([][]int{{1}, {1}}, [][]int{{5}}))
	for _, both := range []pbw.Grading{g.Tensor(other), g.Sum(other)} {
		assert.NotNil(t, degreesOf(both))
		assert.Nil(t, multidegreesOf(both), "the variables have other weights")
	}
	// A grading passes to another algebra only if that is graded by it.
	assert.Nil(t, multidegreesOf(g.Fit(Matrix(Quotient(r, "[x + y]"), "[x]"))))
	assert.Nil(t, degreesOf(g.Fit(Matrix(Ordered(coeff.QQ(), "x y", pbw.WDegLex(1, 2)), "[x]"))))
}

func TestSummandsShiftAsWholes(t *testing.T) {
	r := Algebra(coeff.QQ(), "x y")
	sum := Must(r.FreeGrading(2).WithDegrees([]int{-3, 4})).Sum(r.FreeGrading(2))
	assert.Equal(t, []int{-3, 4, 0, 0}, degreesOf(sum.Fit(Matrix(r, "[[x^4, 0, y, 0]]"))))
	tied := sum.Fit(Matrix(r, "[[x, 0, y, 0]]"))
	assert.Equal(t, []int{0, 7, 0, 0}, degreesOf(tied))
	assert.Equal(t, []int{0, 7, 0, 6}, degreesOf(tied.Fit(Matrix(r, "[[0, 1, 0, y]]"))))
	assert.Nil(t, degreesOf(tied.Fit(Matrix(r, "[[x^2, 0, y, 0]]"))))
	// The ties of a chain may come in any order.
	chain := Matrix(r, "[[0, 0, x^2, 1], [x, 1, 0, 0], [0, 1, y^3, 0]]")
	assert.Equal(t, []int{2, 3, 0, 2}, degreesOf(r.FreeGrading(4).Fit(chain)))
}

func TestBadGradings(t *testing.T) {
	heisenberg := Algebra(coeff.QQ(), "x y z", Heisenberg...)
	line, origin := Algebra(coeff.QQ(), "x"), [][]int{{0}}
	for _, c := range []struct {
		r                     *pbw.Algebra
		variables, generators [][]int
		want                  string
	}{
		{heisenberg, [][]int{{1, 0}, {0, 1}, {1, 0}}, [][]int{{0, 0}}, "relation between x and y"},
		{heisenberg, [][]int{{1}, {1}, {2}}, [][]int{{0, 0}}, "same number of coordinates"},
		{heisenberg, [][]int{{1}}, origin, "need 3 and 1 weights, not 1 and 1"},
		{Quotient(line, "[x^2 - 1]"), [][]int{{1}}, origin, "ideal of the quotient"},
		{Local(line, "[x]"), [][]int{{1}}, origin, "local ring"},
		{Algebra(Functions("t"), "d", "d*t = t*d + 1"), [][]int{{-1}}, origin, "action of d"},
		{line, [][]int{{math.MinInt}}, origin, "weight of a variable"},
		{line, [][]int{{1}}, [][]int{{math.MaxInt}}, "weight of a generator"},
		{nil, nil, nil, "no algebra"},
	} {
		_, err := c.r.FreeGrading(1).WithMultidegrees(c.variables, c.generators)
		assert.ErrorContains(t, err, c.want)
	}
	g := line.FreeGrading(1)
	for _, none := range []pbw.Grading{g.Select(1), g.Fit(Matrix(line, "[[x, x]]")), g.Rows(pbw.Matrix{}),
		g.Tensor(pbw.Grading{}), pbw.Grading{}.Sum(g).Dual(), line.FreeGrading(-1)} {
		assert.Nil(t, degreesOf(none))
	}
}

func TestVectorsMultiplyBack(t *testing.T) {
	Each(t, append(OverWordFields(), OverOtherRings()...), 3, func(t *testing.T, s Source) {
		a := s.Matrix(3, 2, 2)
		vectors, terms, err := a.Vectors()
		assert.NoError(t, err)
		assert.Equal(t, terms.Rows(), terms.Terms())
		assert.Equal(t, a.String(), Must(Must(s.Import(ctx, vectors)).Mul(ctx, terms)).String())
	})
}
