package resolution_test

import (
	"context"
	"fmt"
	"math/big"
	"testing"

	"github.com/stretchr/testify/assert"

	"pbwkit/pbw"
	"pbwkit/pbw/coeff"
	"pbwkit/pbw/module"
	"pbwkit/resolution"
	. "pbwkit/testdata/sample"
)

var ctx = context.Background()

func ExampleResolution_Betti() {
	r := Must(pbw.New(ctx, pbw.Definition{Variables: []string{"x", "y", "z", "w"}}))
	twistedCubic := module.Coker(Must(r.ParseMatrix(ctx, "[x*z - y^2, y*w - z^2, x*w - y*z]")))
	fmt.Println(Must(Must(resolution.Complete(ctx, twistedCubic)).Betti()))
	// Output:
	//        0 1 2
	// total: 1 3 2
	//     0: 1 . .
	//     1: . 3 2
}

func TestResolutionsAreExact(t *testing.T) {
	Each(t, All(), 12, func(t *testing.T, s Source) {
		m := module.Coker(s.Small())
		r := Must(resolution.Resolve(ctx, m, 3))
		cover := Must(module.NewMap(ctx, module.Coker(Must(r.Map(1))), m, Must(r.Augmentation())))
		assert.True(t, Must(cover.IsIso(ctx)))
		for k := 1; k < 3 || k == 3 && r.IsComplete(); k++ {
			assert.True(t, Must(pbw.SameSpan(ctx, Must(r.Map(k+1)), Must(pbw.Syzygies(ctx, Must(r.Map(k)))))), "at F_%d", k)
		}
	})
}

func TestResolutionsOverDomainsEnd(t *testing.T) {
	algebras := append(OverWordFields(), OverOtherRings()[0], OverOtherRings()[1], OverOtherRings()[4], OverOtherRings()[6])
	Each(t, algebras, 10, func(t *testing.T, s Source) {
		assert.LessOrEqual(t, Must(resolution.Complete(ctx, module.Coker(s.Small()))).Length(), len(s.Variables())+1)
	})
}

// The alternating sum of the graded Betti numbers is the numerator of the Hilbert series.
func TestBettiNumbersGiveTheHilbertSeries(t *testing.T) {
	algebras := []*pbw.Algebra{Algebra(GF(101), "x y z"), Algebra(coeff.QQ(), "x y z", Skew...), Algebra(GF(7), "x y z", "y*x = x*y + z^2")}
	Each(t, algebras, 10, func(t *testing.T, s Source) {
		term := func(degree int) (text string) {
			for text = fmt.Sprint(1 + s.IntN(5)); degree > 0; degree-- {
				text += "*" + s.Variables()[s.IntN(3)]
			}
			return text
		}
		rows := ""
		for range 4 {
			d := s.IntN(3)
			rows += fmt.Sprintf("[%s + %s, %s],", term(d+1), term(d+1), term(d))
		}
		m := module.Coker(Matrix(s.Algebra, "["+rows+"]"))
		r := Must(resolution.Complete(ctx, m))
		sums := map[int]int64{}
		for k, counts := range Must(r.Betti()) {
			assert.Equal(t, r.Rank(k+1), len(Must(pbw.Trim(ctx, Must(r.Map(k+1))))), "minimal")
			for d, count := range counts {
				sums[d] += int64(count * (1 - k%2*2))
			}
		}
		want := map[int]*big.Int{}
		for d, sum := range sums {
			if sum != 0 {
				want[d] = big.NewInt(sum)
			}
		}
		assert.Equal(t, fmt.Sprint(want), fmt.Sprint(Must(m.Hilbert(ctx)).Numerator))
	})
}

func TestInfiniteResolutionsAreNotPassedOffAsFinite(t *testing.T) {
	m := module.Coker(Matrix(Algebra(Zmod(4), "x"), "[2]"))
	_, err := resolution.Complete(ctx, m)
	assert.ErrorContains(t, err, "may never end")
	r := Must(resolution.Resolve(ctx, m, 2))
	assert.Equal(t, []int{1, 1, 1}, r.Ranks())
	_, err = r.Map(3)
	assert.ErrorContains(t, err, "only 2 maps")
}

func TestHomologyOfMaps(t *testing.T) {
	r := Algebra(coeff.QQ(), "x")
	m := module.Coker(Matrix(r, "[x^5]"))
	times := func(p string) *module.Map { return Must(module.NewMap(ctx, m, m, Matrix(r, p))) }
	// The kernel of x^3 is (x^2), and the image of x^4 lies two layers deeper.
	h := Must(Must(resolution.Between(ctx, times("[x^4]"), times("[x^3]"))).Homology(ctx))
	assert.EqualValues(t, 2, Must(h.Module.VectorDim(ctx)).Int64())
	_, err := resolution.Between(ctx, times("[x]"), times("[x^3]"))
	assert.ErrorContains(t, err, "do not compose to zero")

	wrong := resolution.Segment{In: Matrix(r, "[x]"), Out: Matrix(r, "[x^3]"), Middle: m, Next: m}
	_, err = wrong.Homology(pbw.WithOptions(ctx, pbw.Options{Verify: func(string) {}}))
	assert.ErrorIs(t, err, pbw.ErrVerification)
}
