package resolution_test

import (
	"context"
	"fmt"
	"math/big"
	"strings"
	"testing"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"pbwkit/pbw"
	"pbwkit/pbw/coeff"
	"pbwkit/pbw/module"
	"pbwkit/resolution"
	. "pbwkit/testdata/sample"
)

var checking = pbw.WithOptions(ctx, pbw.Options{Verify: func(string) {}})

func binomial(n, k int) int { return int(new(big.Int).Binomial(int64(n), int64(k)).Int64()) }

func numbered(count int) string {
	var names []string
	for i := range count {
		names = append(names, fmt.Sprint("x", i))
	}
	return strings.Join(names, " ")
}

func column(r *pbw.Algebra, entries []string) *module.Module {
	return module.Coker(Matrix(r, "["+strings.Join(entries, ", ")+"]"))
}

// randomForm has so many terms, in variables of degree 1.
func randomForm(s Source, degree, terms int) string {
	var summands []string
	for range terms {
		term := fmt.Sprint(1 + 2*s.IntN(3))
		for range degree {
			term += "*" + s.Variables()[s.IntN(len(s.Variables()))]
		}
		summands = append(summands, term)
	}
	return strings.Join(summands, " + ")
}

func skewRelations(count int, factor string) (relations []string) {
	for j := range count {
		for i := range j {
			relations = append(relations, fmt.Sprintf("x%d*x%d = %s*x%d*x%d", j, i, factor, i, j))
		}
	}
	return relations
}

// Eagon and Northcott: the 2×2 minors of a 2×n matrix have k·C(n, k + 1) generators in level k.
func TestMinorsHaveTheRanksOfEagonAndNorthcott(t *testing.T) {
	const n = 6
	for _, k := range []coeff.Ring{GF(2), coeff.QQ()} {
		var minors []string
		for j := range n {
			for i := range j {
				minors = append(minors, fmt.Sprintf("x%d*x%d - x%d*x%d", i, j+1, i+1, j))
			}
		}
		want := resolution.Betti{{0: 1}}
		for level := 1; level < n; level++ {
			want = append(want, map[int]int{level + 1: level * binomial(n, level+1)})
		}
		f := Must(resolution.DeferComplete(checking, column(Algebra(k, numbered(n+1)), minors)))
		assert.Equal(t, want, Must(f.Betti()))
	}
}

// Hochster: the last level of a Stanley–Reisner ring counts the homology of its complex. This
// is the projective plane on six vertices, whose homology shows modulo 2, and two more variables.
func TestTheProjectivePlaneDependsOnTheCharacteristic(t *testing.T) {
	nonFaces := strings.Fields("x0*x1*x2 x0*x1*x4 x0*x2*x3 x0*x3*x5 x0*x4*x5 " +
		"x1*x2*x5 x1*x3*x4 x1*x3*x5 x2*x3*x4 x2*x4*x5 x6 x7")
	ranks := func(k coeff.Ring) []int {
		return Must(resolution.DeferComplete(checking, column(Algebra(k, numbered(8)), nonFaces))).Ranks()
	}
	assert.Equal(t, []int{1, 12, 36, 46, 27, 6}, ranks(coeff.QQ())) // (1, 10, 15, 6) times (1, 2, 1)
	assert.Equal(t, []int{1, 12, 36, 47, 30, 9, 1}, ranks(GF(2)))   // (1, 10, 15, 7, 1) times the same
}

// The first prime that is tried, 2^31 - 1, makes the two forms share a factor, or takes a leading term.
func TestAnUnluckyPrimeDoesNotShow(t *testing.T) {
	r := Algebra(coeff.QQ(), numbered(8))
	for _, forms := range [][]string{
		{"x0*x1", "x0*x2 + 2147483647*x3^2", "x1*x2^2"},
		{"x0^2", "x0*x1 + 2147483647*x2^2", "x1^3", "x0*x2"},
		{"2147483647*x0^2 + x1*x2", "x0*x1", "x2^2 + x1*x3", "x1^2"},
	} {
		m := column(r, append(forms, "x4", "x5", "x6", "x7"))
		for _, length := range []int{2, 3, 8} {
			want := Must(resolution.BySyzygies(ctx, m, length))
			assert.Equal(t, Must(want.Betti()), Must(Must(resolution.Defer(ctx, m, length)).Betti()), forms)
		}
	}
}

// moduleWithFrame draws modules on one or two generators until one is large enough.
func moduleWithFrame(t *testing.T, s Source, length int) (*module.Module, *pbw.Frame) {
	for range 100 {
		var rows []string
		hasTwoColumns := s.IntN(2) == 0
		for i := range 11 {
			row := randomForm(s, 2, 1+i/9)
			if hasTwoColumns && i < 9 {
				row = "[" + row + ", 0]"
			} else if hasTwoColumns {
				row = "[" + randomForm(s, 2, 1) + ", " + randomForm(s, 1, 1) + "]"
			}
			rows = append(rows, row)
		}
		m := column(s.Algebra, rows)
		degrees, _ := m.Degrees()
		if frame := Must(pbw.NewFrame(ctx, m.Relations(), degrees, length)); frame != nil {
			return m, frame
		}
	}
	t.Fatal("every frame is small")
	return nil, nil
}

func TestFramesAgreeWithCancellingUnits(t *testing.T) {
	exterior := Algebra(GF(7), numbered(4), skewRelations(4, "-1")...)
	algebras := []*pbw.Algebra{
		Algebra(GF(2), numbered(6)),
		Algebra(GF(32003), numbered(6)),
		Algebra(coeff.QQ(), numbered(6)),
		Algebra(Functions("q"), numbered(6)),
		Ordered(GF(101), numbered(6), pbw.Lex()),
		Algebra(GF(101), numbered(6), skewRelations(6, "3")...),
		Algebra(GF(101), numbered(6), "x2*x0 = x0*x2 + x5^2", "x3*x1 = x1*x3 + x5^2"),
		Algebra(coeff.QQ(), numbered(6), "x1*x0 = x0*x1 + x4*x5"),
		Quotient(exterior, "[x0^2, x1^2, x2^2, x3^2]"),
		Quotient(Algebra(coeff.QQ(), numbered(5)), "[x0*x2 - x1^2, x0*x3 - x1*x2, x1*x3 - x2^2]"),
		Quotient(Algebra(GF(101), numbered(4)), "[x0^2 + x1*x3, x1^2 + x2*x3, x2^2, x3^3]"),
	}
	Each(t, algebras, 4, func(t *testing.T, s Source) {
		length := 3 + s.IntN(4)
		if s.Ideal().Rows() > 0 {
			length = 3
		}
		m, frame := moduleWithFrame(t, s, length)
		want := Must(resolution.ByCancelling(ctx, m, length))
		betti, complete, err := frame.Betti(ctx)
		require.NoError(t, err)
		require.EqualValues(t, Must(want.Betti()), betti, m)
		assert.True(t, complete == want.IsComplete() || complete && s.Ideal().Rows() > 0, m)

		maps, _, err := frame.Maps(ctx)
		require.NoError(t, err)
		require.Len(t, maps, want.Length())
		for k, d := range maps {
			require.Equal(t, want.Rank(k+1), d.Rows())
			if k == 0 {
				require.True(t, Must(pbw.SameSpan(ctx, d, m.Relations())), m)
			} else {
				require.True(t, Must(d.Mul(ctx, maps[k-1])).IsZero(), m)
			}
		}
		if len(maps) > 1 { // As many rows as the kernel needs, and none of them spare.
			require.Len(t, Must(pbw.Trim(ctx, maps[1])), maps[1].Rows(), m)
		}
	})
}

// Tate: over c forms in n variables the residue field has the Poincaré series (1 + t)^n / (1 - t²)^c.
// Over an exterior algebra it has 1 / (1 - t)^n.
func TestResidueFields(t *testing.T) {
	const n, length = 5, 7
	plain := Algebra(coeff.QQ(), numbered(n))
	intersection := Quotient(plain, "[x0^2 + x1*x2 - x3*x4, x0*x1 + x2^2 + x4^2, x0*x2*x3 + x1^3 - x3^3]")
	exterior := Quotient(Algebra(GF(5), numbered(n), skewRelations(n, "-1")...), "[x0^2, x1^2, x2^2, x3^2, x4^2]")
	over := func(r *pbw.Algebra) *resolution.Resolution {
		return Must(resolution.Defer(ctx, column(r, r.Variables()), length))
	}
	tate, cartan := over(intersection), over(exterior)
	for k := range length + 1 {
		want := 0
		for j := 0; 2*j <= k; j++ {
			want += binomial(n, k-2*j) * binomial(j+2, 2)
		}
		assert.Equal(t, want, tate.Rank(k))
		assert.Equal(t, binomial(n+k-1, k), cartan.Rank(k))
	}
	for _, f := range []*resolution.Resolution{tate, cartan} {
		assert.False(t, f.IsComplete())
		for k := 1; k < 4; k++ {
			assert.True(t, Must(pbw.SameSpan(ctx, Must(f.Map(k+1)), Must(pbw.Syzygies(ctx, Must(f.Map(k)))))))
		}
	}
}

func TestTatesResolutionNeedsItsHypothesis(t *testing.T) {
	plain := Algebra(GF(101), numbered(5))
	for cause, m := range map[string]*module.Module{
		"forms that are not regular":  column(plain, strings.Fields("x0*x1 x0*x2 x3^2 x4^2 x1*x2+x3*x4")),
		"an ideal that is not":        column(Quotient(plain, "[x0*x1, x0*x2]"), plain.Variables()),
		"an ideal outside the forms":  column(Quotient(plain, "[x0^2, x4^2 + x1*x2]"), strings.Fields("x0 x1 x2 x3")),
		"a cofactor that is constant": column(Quotient(plain, "[x0^2 - x1^2]"), strings.Fields("x0*x1 x1^2 x2 x3")),
		"a linear form in the ideal":  column(Quotient(plain, "[x0 - x1, x2^2, x3^2]"), plain.Variables()),
	} {
		degrees, _ := m.Degrees()
		if f := Must(pbw.NewFrame(ctx, m.Relations(), degrees, 5)); f != nil {
			betti, _, err := f.Betti(ctx)
			require.NoError(t, err)
			assert.EqualValues(t, Must(Must(resolution.BySyzygies(ctx, m, 5)).Betti()), betti, cause)
		}
	}
}

func TestDeferredMapsCanBeCancelledAndAskedForAgain(t *testing.T) {
	r := Algebra(GF(101), numbered(7))
	f := Must(resolution.DeferComplete(ctx, column(r, append(r.Variables(), "x0^2"))))
	cancelled, cancel := context.WithCancel(ctx)
	cancel()
	assert.ErrorIs(t, f.Build(cancelled), context.Canceled)
	assert.Equal(t, []int{1, 7, 21, 35, 35, 21, 7, 1}, f.Ranks())
	degrees, graded := f.Degrees(7)
	assert.True(t, graded)
	assert.Equal(t, []int{7}, degrees)
	assert.Equal(t, 35, Must(f.Map(3)).Rows())
}
