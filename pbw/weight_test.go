package pbw_test

import (
	"testing"

	"github.com/stretchr/testify/assert"

	"pbwkit/pbw"
	"pbwkit/pbw/coeff"
	"pbwkit/pbw/module"
	. "pbwkit/testdata/sample"
)

func weightIn(r *pbw.Algebra, texts ...string) (pbw.Weight, error) {
	var coordinates []pbw.Poly
	for _, text := range texts {
		coordinates = append(coordinates, Poly(r, text))
	}
	return pbw.NewWeight(coordinates)
}

func TestArithmeticOfWeights(t *testing.T) {
	r := Algebra(Functions("l"), "x")
	w := Must(weightIn(r, "(l + 1)/l", "1/2"))
	assert.Equal(t, "[(2*l + 1)/l, -3/2]", Must(w.Add(pbw.IntWeight(1, -2))).String())
	_, integral := w.Ints()
	assert.False(t, integral)
	difference, _ := Must(w.Sub(Must(weightIn(Algebra(Functions("m", "l"), "y"), "1/l", "5/2")))).Ints()
	assert.Equal(t, []int{1, -2}, difference)
	assert.True(t, Must(weightIn(Algebra(GF(7), "x"), "2", "0")).Equal(pbw.IntWeight(2, 0)))

	for want, err := range map[string]error{
		"numbers of coordinates": second(w.Add(pbw.IntWeight(1))),
		"different rings":        second(w.Add(Must(weightIn(Algebra(Functions("m"), "x"), "m", "0")))),
		"are constants":          second(weightIn(r, "x")),
		"are integers":           second(weightIn(Algebra(Must(coeff.RationalFunctions(GF(7), "l")), "x"), "l")),
		"no algebra":             second(pbw.NewWeight([]pbw.Poly{{}})),
		"graded by":              second(r.FreeGrading(1).WithWeights([]pbw.Weight{w})),
		"y*x = x*y - z":          second(Algebra(coeff.QQ(), "x y z", "[x, y] = z").Graded([][]int{{1}, {1}, {1}})),
		"at least one":           second(r.Graded([][]int{{}})),
	} {
		assert.ErrorContains(t, err, want)
	}
}

func second[T any](_ T, err error) error { return err }

func TestOnlyIntegralWeightsAreMultidegrees(t *testing.T) {
	r := Must(Algebra(coeff.QQ(), "x").Graded([][]int{{2}}))
	half := Must(r.FreeGrading(1).WithWeights([]pbw.Weight{Must(weightIn(r, "3/2"))}))
	assert.Nil(t, multidegreesOf(half))
	assert.Equal(t, [][]int{{3}}, multidegreesOf(half.Tensor(half)))
	assert.Equal(t, [][]int{{2}}, multidegreesOf(half.Dual().Tensor(half.Rows(Matrix(r, "[x]")))))
	assert.Equal(t, [][]int{{0}}, multidegreesOf(half.Sum(r.FreeGrading(1)).Select(1)))
	_, graded := half.Fit(Matrix(Must(Algebra(GF(5), "x").Graded([][]int{{2}})), "[x]")).Weights()
	assert.False(t, graded, "3/2 is no weight in characteristic 5")
}

// The weight spaces of a module with degrees add up to its Hilbert function, which is found without listing a monomial.
func TestWeightSpacesRefineTheHilbertSeries(t *testing.T) {
	r := Must(Algebra(GF(101), "x y z", "y*x = 3*x*y").Graded([][]int{{1, 2}, {1, 0}, {1, 1}}))
	m := module.Coker(Matrix(r, "[[x*y - z^2, 0], [x^2, z], [0, y^3], [y^2*z, 0]]"))
	const top = 7
	series := make([]int, top+1)
	for degree, c := range Must(m.Hilbert(ctx)).Numerator {
		if degree <= top {
			series[degree] = int(c.Int64())
		}
	}
	for range r.Variables() {
		for d := 1; d <= top; d++ {
			series[d] += series[d-1]
		}
	}
	for degree, want := range series {
		sum := 0
		for other := range 2*degree + 4 {
			sum += Must(m.WeightSpace(ctx, pbw.IntWeight(degree, other))).Generators()
		}
		assert.Equal(t, want, sum, "degree %d", degree)
	}
	_, err := m.Character(ctx)
	assert.ErrorIs(t, err, pbw.ErrInfinite)
}
