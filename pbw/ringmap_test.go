package pbw_test

import (
	"maps"
	"slices"
	"testing"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"pbwkit/pbw"
	"pbwkit/pbw/coeff"
	. "pbwkit/testdata/sample"
)

func ringMap(t *testing.T, source, target *pbw.Algebra, images string) *pbw.RingMap {
	return Must(pbw.NewRingMap(t.Context(), source, Matrix(target, images)))
}

// sampleMaps joins algebras of every kind, with the same coefficients at both ends.
func sampleMaps(t *testing.T) []*pbw.RingMap {
	k := GF(101)
	line, plane := Algebra(k, "a"), Algebra(k, "a b")
	sl2, weyl := Algebra(k, "x y z", SL2...), Algebra(k, "x y", Weyl...)
	borel := Algebra(k, "b a", "[b, a] = 2*a")
	quantum := Algebra(k, "x y", "y*x = 3*x*y")
	rational := Algebra(coeff.QQ(), "x y", Weyl...)
	ore := Algebra(Functions("t"), "d", "d*t = t*d + 1")
	return []*pbw.RingMap{
		ringMap(t, plane, Algebra(k, "x y"), "[x^2 + y, y^2]"),
		ringMap(t, plane, Quotient(Ordered(k, "x y", pbw.Lex()), "[x - y^3]"), "[x, y^2]"),
		ringMap(t, borel, sl2, "[z, x]"),
		ringMap(t, borel, sl2, "[z + x, 2*x]"),
		ringMap(t, line, sl2, "[4*x*y + z^2 - 2*z]"),
		ringMap(t, sl2, Quotient(sl2, "[4*x*y + z^2 - 2*z - 3]"), "[y, x, -z]"),
		ringMap(t, Quotient(sl2, "[4*x*y + z^2 - 2*z + 3/4]"), weyl, "[x^2/2, -y^2/2, x*y + 1/2]"),
		ringMap(t, rational, rational, "[x, y + x^2]"),
		ringMap(t, Algebra(coeff.QQ(), "a"), rational, "[x*y]"),
		ringMap(t, Algebra(k, "a b", "b*a = 9*a*b"), quantum, "[x^2, y]"),
		ringMap(t, Algebra(GF(2), "a b"), Algebra(GF(2), "x y", Weyl...), "[x^2, y^2]"),
		ringMap(t, Algebra(coeff.ZZ(), "a"), Algebra(coeff.ZZ(), "x"), "[x^2]"),
		ringMap(t, Algebra(Zmod(4), "a b"), Algebra(Zmod(4), "x"), "[2*x, x^2]"),
		ringMap(t, ore, ore, "[d + t]"),
		// The degrees of these images do not filter the source.
		ringMap(t, Algebra(k, "a b c d", "[b, a] = c - d"), Algebra(k, "x y z", Weyl...), "[x, y, z^3 + 1, z^3]"),
		// These commute only in the quotient, so the twisted product is not associative.
		ringMap(t, plane, Quotient(Algebra(k, "x y z w", "[x, y] = z", "[w, x] = x", "[w, z] = z"), "[z]"), "[x, y]"),
	}
}

// eachMap gives a body random values over the target.
func eachMap(t *testing.T, trials int, body func(t *testing.T, f *pbw.RingMap, s Source)) {
	for _, f := range sampleMaps(t) {
		t.Run(f.String(), func(t *testing.T) {
			Each(t, []*pbw.Algebra{f.Target()}, trials, func(t *testing.T, s Source) { body(t, f, s) })
		})
	}
}

func TestRingMapsKeepProducts(t *testing.T) {
	eachMap(t, 3, func(t *testing.T, f *pbw.RingMap, s Source) {
		ctx, from := t.Context(), Source{Algebra: f.Source(), Rand: s.Rand}
		a, b := from.Matrix(2, 2, 2), from.Matrix(2, 1, 2)
		image := Must(f.Apply(ctx, a))
		assertSameMatrix(t, Must(image.Mul(ctx, Must(f.Apply(ctx, b)))), Must(f.Apply(ctx, Must(a.Mul(ctx, b)))))
		opposite := Must(f.Opposite(ctx))
		assertSameMatrix(t, Must(image.Opposite(ctx)), Must(opposite.Apply(ctx, Must(a.Opposite(ctx)))))
		if f.Source() == f.Target() {
			assertSameMatrix(t, Must(f.Apply(ctx, image)), Must(Must(f.Then(ctx, f)).Apply(ctx, a)))
		}
		if !f.Source().ActsOnCoefficients() {
			assertSameMatrix(t, image, Must(f.Apply(ctx, Must(f.Lift(ctx, image)))))
		}
	})
}

// The ideal holds the image of a random element, so that its preimage is seldom zero.
func TestPreimageRoutesAgree(t *testing.T) {
	taken := map[int]bool{}
	eachMap(t, 6, func(t *testing.T, f *pbw.RingMap, s Source) {
		ctx := t.Context()
		member := Source{Algebra: f.Source(), Rand: s.Rand}.Matrix(1, 1, 1)
		ideal := Must(f.Apply(ctx, member))
		if s.IntN(3) == 0 {
			ideal = Must(pbw.Stack(ideal, s.Matrix(1, 1, 1)))
		}
		wanted := Must(f.Preimage(ctx, ideal))
		assert.True(t, Must(pbw.Contains(ctx, wanted, member)))
		assert.True(t, Must(pbw.Contains(ctx, ideal, Must(f.Apply(ctx, wanted)))))
		assert.True(t, Must(pbw.Contains(ctx, wanted, Must(f.Kernel(ctx)))))
		for route, got := range f.Preimages(ctx, ideal) {
			taken[route] = true
			assert.True(t, Must(pbw.SameSpan(ctx, wanted, got)), "route %d on %s: %s", route, ideal, got)
		}
		if f.Source().Coefficients().IsField() {
			assert.True(t, Must(pbw.Contains(ctx, wanted, Must(f.PreimageUpTo(ctx, ideal, 4)))))
		}
	})
	assert.Equal(t, []int{0, 1, 2, 3, 4, 5, 6}, slices.Sorted(maps.Keys(taken)))
}

// Each route's relations hold, and give a module of the same size.
func TestRestrictionRoutesAgree(t *testing.T) {
	taken := map[int]bool{}
	eachMap(t, 6, func(t *testing.T, f *pbw.RingMap, s Source) {
		ctx, a := t.Context(), s.Matrix(1+s.IntN(2), 1+s.IntN(2), 1)
		results := f.Restrictions(ctx, a)
		var dims []int
		for route, got := range results {
			taken[route] = true
			if got.Err != nil {
				require.ErrorIs(t, got.Err, pbw.ErrNotFinitelyGenerated)
				continue
			}
			consequences := Must(Must(f.Apply(ctx, got.Relations)).Mul(ctx, got.Generators))
			assert.True(t, Must(pbw.Contains(ctx, a, consequences)), "route %d on %s", route, a)
			dims = append(dims, Must(got.Relations.CokernelDim(ctx)))
			assertSameFibre(t, f, a, got.Relations)
		}
		if len(dims) > 0 {
			assert.Len(t, dims, len(results), "some routes refuse %s", a)
			assert.Equal(t, slices.Repeat([]int{Must(a.CokernelDim(ctx))}, len(dims)), dims, a)
		}
	})
	assert.Equal(t, []int{0, 1, 2, 3, 4}, slices.Sorted(maps.Keys(taken)))
}

// assertSameFibre divides both modules by the variables of a polynomial ring, if their images are central.
func assertSameFibre(t *testing.T, f *pbw.RingMap, a, restricted pbw.Matrix) {
	ctx, source := t.Context(), f.Source()
	if !source.IsCommutative() || !source.Coefficients().IsField() ||
		!Must(pbw.Contains(ctx, f.Images(), Must(pbw.TwoSidedBasis(ctx, f.Images())))) {
		return
	}
	fibre := func(relations, ideal pbw.Matrix) string {
		return Must(Must(pbw.Stack(relations, Must(ideal.Repeat(relations.Cols())))).CokernelVectorDim(ctx)).String()
	}
	var variables [][]pbw.Poly
	for _, name := range source.Variables() {
		variables = append(variables, []pbw.Poly{Poly(source, name)})
	}
	assert.Equal(t, fibre(a, f.Images()), fibre(restricted, Must(source.Matrix(variables))), a)
}

func TestRingMapRefusals(t *testing.T) {
	ctx, k := t.Context(), coeff.QQ()
	sl2, weyl, line := Algebra(k, "x y z", SL2...), Algebra(k, "x y", Weyl...), Algebra(k, "a")
	gaussian := Algebra(Must(coeff.Extension(ctx, k, "q", "q^2 + 1")), "a")
	for _, c := range []struct {
		source, target  *pbw.Algebra
		images, message string
	}{
		{weyl, weyl, "[y, x]", "y*x = x*y + 1"},
		{Algebra(k, "a b"), weyl, "[x, y]", "b*a = a*b"},
		{Quotient(line, "[a^2]"), weyl, "[x]", "a^2 = 0"},
		{sl2, weyl, "[x]", "need 3 images"},
		{line, weyl, "[[x, y]]", "a column"},
		{Local(line, "[a]"), line, "[a]", "local ring"},
		{line, Algebra(GF(5), "a"), "[a]", "do not map"},
		{Algebra(Zmod(4), "a"), Algebra(Zmod(6), "a"), "[a]", "do not map"},
		{Algebra(Functions("q"), "a"), gaussian, "[a]", "do not map"},
		{gaussian, Algebra(Functions("q"), "a"), "[a]", "q^2 + 1 = 0"},
		{Algebra(Functions("t"), "a"), Algebra(Functions("t"), "d", "d*t = t*d + 1"), "[d]", "a*t = t*a"},
	} {
		_, err := pbw.NewRingMap(ctx, c.source, Matrix(c.target, c.images))
		assert.ErrorContains(t, err, c.message)
	}
	// Here finite generation depends on whether 1/2 - k is ever zero, which no basis shows.
	vectorFields := ringMap(t, sl2, weyl, "[-y, x^2*y, -2*x*y]")
	_, _, err := vectorFields.RestrictCokernel(ctx, Matrix(weyl, "[x*y - 1/2]"))
	assert.ErrorIs(t, err, pbw.ErrUndecided)
	_, _, err = vectorFields.RestrictCokernel(ctx, Must(weyl.Zero(0, 1)))
	assert.ErrorIs(t, err, pbw.ErrNotFinitelyGenerated)
	_, err = vectorFields.Lift(ctx, Matrix(weyl, "[x]"))
	assert.ErrorIs(t, err, pbw.ErrNoSolution)
	_, err = vectorFields.Apply(ctx, Matrix(weyl, "[x]"))
	assert.ErrorContains(t, err, "different rings")
	var none *pbw.RingMap
	_, err = none.Kernel(ctx)
	assert.ErrorContains(t, err, "nil")
}
