package commutative

import (
	"math"
	"testing"

	"github.com/stretchr/testify/assert"

	"pbwkit/pbw"
	"pbwkit/pbw/coeff"
	"pbwkit/pbw/module"
	. "pbwkit/testdata/sample"
)

func TestEveryWayToMinorsAgrees(t *testing.T) {
	line := Algebra(GF(5), "x")
	algebras := []*pbw.Algebra{
		Algebra(GF(7), "x y"), line, Quotient(line, "[x^4]"), Algebra(coeff.ZZ(), "x"), Algebra(Zmod(12), "x"),
	}
	Each(t, algebras, 12, func(t *testing.T, s Source) {
		ctx, size := t.Context(), 1+s.IntN(3)
		a := s.Matrix(3+s.IntN(2), 3+s.IntN(2), s.IntN(2))
		if s.IntN(2) == 0 { // without units
			a = Must(a.LeftScale(ctx, Poly(s.Algebra, []string{"2", "x"}[s.IntN(2)])))
		}
		want := Must(byWedges(ctx, a, size, math.MaxInt))
		assert.True(t, Must(pbw.SameSpan(ctx, want, Must(byDeterminants(ctx, a, size)))), a)
		assert.True(t, Must(pbw.SameSpan(ctx, want, Must(largeMinors(ctx, a, size)))), a)
	})
}

// The matrix f·(g·I + J), with ones in J, is equivalent to the diagonal one of f, f·g, ..., f·g, f·g·(g + n).
func TestLargeMinors(t *testing.T) {
	const n = 20
	build := func(r *pbw.Algebra, f, g string) pbw.Matrix {
		entries := make([]pbw.Entry, n*n)
		for k := range entries {
			entries[k] = pbw.Entry{Row: k / n, Col: k % n, Value: Poly(r, f)}
		}
		return Must(Must(r.Sparse(n, n, entries)).Add(Must(Poly(r, f+"*"+g).Matrix().Spread(n))))
	}
	plane, integers := Algebra(GF(101), "x y"), Algebra(coeff.ZZ(), "x")
	for _, c := range []struct {
		a    pbw.Matrix
		size int
		want string
	}{
		{build(plane, "y", "x"), n, "[y^20*x^19*(x + 20)]"},
		{build(plane, "1", "x"), n - 1, "[x^18]"},
		{build(plane, "x", "x"), n / 2, "[x^19]"},
		{build(integers, "2", "3"), n / 2, "[2^10*3^9]"},
	} {
		want := Matrix(c.a.Algebra(), c.want)
		assert.True(t, Must(pbw.SameSpan(t.Context(), want, Must(Minors(t.Context(), c.a, c.size)))), c.want)
		assert.True(t, Must(pbw.SameSpan(t.Context(), want, Must(Fitting(t.Context(), module.Coker(c.a), n-c.size)))), c.want)
	}
}

// Saturating by f is eliminating t after adding (1 - t·f) in each column.
func TestSaturationByElimination(t *testing.T) {
	Each(t, []*pbw.Algebra{Algebra(GF(7), "x y"), Algebra(coeff.ZZ(), "x y")}, 15, func(t *testing.T, s Source) {
		ctx, larger := t.Context(), Algebra(s.Coefficients(), "t x y")
		ideal := s.Matrix(2, 1, 1)
		a := Must(s.Small().LeftScale(ctx, Must(ideal.At(0, 0).Pow(ctx, s.IntN(3)))))
		want := Must(s.Identity(a.Cols()))
		for i := range ideal.Rows() {
			inverse := Must(Poly(larger, "1 - t*("+ideal.At(i, 0).String()+")").Matrix().Spread(a.Cols()))
			rest := Must(pbw.Eliminate(ctx, Must(pbw.Stack(Must(larger.Import(ctx, a)), inverse)), "t"))
			want = Must(pbw.Intersect(ctx, want, Must(s.Import(ctx, rest))))
		}
		assert.True(t, Must(pbw.SameSpan(ctx, want, Must(Saturate(ctx, a, ideal)))), "%s by %s", a, ideal)
	})
	plane := Algebra(GF(7), "x y")
	assert.Equal(t, "[y]", Must(Saturate(t.Context(), Matrix(plane, "[x^100000*y]"), Matrix(plane, "[x]"))).String())
	assert.Equal(t, "[1]", Must(Saturate(t.Context(), Matrix(plane, "[x]"), Matrix(plane, "[]"))).String())
}
