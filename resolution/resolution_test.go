package resolution_test

import (
	"context"
	"fmt"
	"math/big"
	"slices"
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

func TestNoRowIsAMultipleOfAnother(t *testing.T) {
	algebras := append(Derived()[:4], OverOtherRings()[:4]...)
	algebras = append(algebras, Quotient(Algebra(GF(2), "x y"), "[x^4 - 1, y^2 - 1]"))
	Each(t, algebras, 40, func(t *testing.T, s Source) {
		length := 1 + s.IntN(3)
		r := Must(resolution.Resolve(ctx, module.Coker(s.Small()), length))
		for k := 1; k <= r.Length(); k++ {
			d := Must(r.Map(k))
			for i := range d.Rows() {
				for j := range i {
					AssertNoSpareRow(t, Must(d.SelectRows(j, i)))
				}
			}
		}
		if !r.IsComplete() {
			AssertNoSpareRow(t, Must(r.Map(r.Length())))
		}
	})
}

// The maps of a resolution keep multidegrees, so its terms add up to the multigraded Hilbert series.
func TestResolutionsCarryMultidegrees(t *testing.T) {
	const length = 3
	EachGraded(t, 4, func(t *testing.T, s GradedSource) {
		m := s.Module(false)
		degrees, _ := m.Degrees()
		upTo := slices.Min(degrees) + length
		r := Must(resolution.Resolve(ctx, m, length))
		sum := Character{}
		for k := range length + 1 {
			free := module.New(Must(s.Zero(0, r.Rank(k))), r.Grading(k))
			sum.Add(1-k%2*2, CharacterOf(free, upTo), Weight{}, upTo)
		}
		assert.Equal(t, CharacterOf(m, upTo), sum)
	})
}

func TestHomogeneousRelationsResolveMinimallyWithoutDegrees(t *testing.T) {
	relations := Matrix(Algebra(GF(101), "x y z w"), "[x*z - y^2, y*w - z^2 + x^2, x*w - y*z + w^2]")
	r := Must(resolution.Resolve(ctx, module.New(relations, pbw.Grading{}), 2))
	assert.Equal(t, []int{1, 3, 3}, r.Ranks()) // of a complete intersection
	_, err := r.Betti()
	assert.ErrorContains(t, err, "ask for the ranks")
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

// The identity matrix has full rank, and yet kills everything once its target is zero.
func TestRanksProveExactnessOnlyAmongFreeModules(t *testing.T) {
	const large = 3000
	scalars := Algebra(coeff.QQ(), "x").Scalars()
	identity, free := Must(scalars.Identity(large)), Must(module.Free(scalars, large))
	s := resolution.Segment{In: Must(scalars.Zero(0, large)), Out: identity, Middle: free, Next: free}
	assert.Zero(t, Must(s.Homology(ctx)).Module.Generators())
	s.Next = module.Coker(identity)
	assert.Equal(t, large, Must(s.Homology(ctx)).Module.Generators())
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

// The relation h - 1 follows from the others here. Without it, the entries of the third map have forty digits.
func TestSpareRowsAreKeptWhereSyzygiesSwell(t *testing.T) {
	r := Quotient(Algebra(coeff.ZZ(), "x y z", SL2...), "[4*x*y + z^2 - 2*z - 3]")
	m := module.Coker(Matrix(r, "[[x, 0], [z - 1, 0], [y^2, 0], [0, x], [0, z], [0, y], [0, 6], [z*y - 1, z]]"))
	assert.NotRegexp(t, `\d{10}`, Must(Must(resolution.Resolve(ctx, m, 3)).Map(3)).String())
}
