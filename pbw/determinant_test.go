package pbw_test

import (
	"fmt"
	"slices"
	"testing"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"pbwkit/pbw"
	"pbwkit/pbw/coeff"
	. "pbwkit/testdata/sample"
)

// commutingMatrix has random entries, which in a noncommutative algebra are polynomials in one element.
func commutingMatrix(t *testing.T, s Source, rows, cols, degree int) pbw.Matrix {
	if s.IsCommutative() {
		return s.Matrix(rows, cols, degree)
	}
	p := Must(Must(s.Var(s.Variables()[0])).Add(s.Poly(1)))
	var entries []pbw.Entry
	for k := range rows * cols {
		multiple := Must(Poly(s.Algebra, fmt.Sprint(s.IntN(5)-2)).Mul(t.Context(), Must(p.Pow(t.Context(), s.IntN(degree+1)))))
		entries = append(entries, pbw.Entry{Row: k / cols, Col: k % cols, Value: multiple})
	}
	return Must(s.Sparse(rows, cols, entries))
}

// leibniz sums over the permutations, by the first row.
func leibniz(t *testing.T, a pbw.Matrix, cols []int) pbw.Poly {
	if len(cols) == 0 {
		return Poly(a.Algebra(), "1")
	}
	sum := a.Algebra().Int(nil)
	for k, col := range slices.Backward(cols) {
		minor := leibniz(t, a, slices.Delete(slices.Clone(cols), k, k+1))
		sum = Must(Must(a.At(a.Rows()-len(cols), col).Mul(t.Context(), minor)).Sub(sum))
	}
	return sum
}

func TestDetIsTheSumOverPermutations(t *testing.T) {
	Each(t, All(), 8, func(t *testing.T, s Source) {
		n := s.IntN(5)
		a := commutingMatrix(t, s, n, n, s.IntN(2))
		if inverse, err := s.Poly(1).Inv(t.Context()); err == nil && s.IsCommutative() {
			a = Must(a.LeftScale(t.Context(), inverse))
		}
		assertSamePoly(t, leibniz(t, a, []int{0, 1, 2, 3}[:n]), Must(a.Det(t.Context())))
	})
}

// The matrices are too large for an expansion by minors. The determinant of x·I + J is x^(n-1)·(x + n).
func TestLargeDeterminants(t *testing.T) {
	const n = 20
	for _, r := range []*pbw.Algebra{
		Algebra(coeff.ZZ(), "x"), Algebra(Zmod(12), "x"), Algebra(Functions("q"), "x"), Algebra(coeff.ZZi(), "x"),
		Quotient(Algebra(coeff.ZZ(), "x"), "[x^3 - x]"), Algebra(GF(101), "x y z", SL2...),
	} {
		ones := Must(r.Matrix([][]pbw.Poly{slices.Repeat([]pbw.Poly{Poly(r, "1")}, n)}))
		for _, x := range []string{"x", "5"} {
			a := Must(Must(Poly(r, x).Matrix().Spread(n)).Add(Must(ones.Transpose().Mul(t.Context(), ones))))
			assertSamePoly(t, Poly(r, fmt.Sprintf("%s^%d*(%[1]s + %[3]d)", x, n-1, n)), Must(a.Det(t.Context())))
		}
	}
}

// In a sparse matrix many rows sit out steps of the elimination.
func TestSparseDeterminants(t *testing.T) {
	Each(t, []*pbw.Algebra{Algebra(coeff.ZZ(), "x")}, 40, func(t *testing.T, s Source) {
		const n = 6
		var entries []pbw.Entry
		for k := range 3 * n {
			entries = append(entries, pbw.Entry{Row: k % n, Col: s.IntN(n), Value: s.Poly(0)})
		}
		a := Must(s.Sparse(n, n, entries))
		assertSamePoly(t, leibniz(t, a, []int{0, 1, 2, 3, 4, 5}), Must(a.Det(t.Context())))
	})
}

// Rows with an identity in front, times columns with one on top, have the rank of that identity in every ring.
func TestRankOfAProduct(t *testing.T) {
	algebras := slices.DeleteFunc(All(), func(r *pbw.Algebra) bool { return !r.IsCommutative() })
	Each(t, algebras, 4, func(t *testing.T, s Source) {
		rank := 1 + s.IntN(2)
		left := Must(pbw.Stack(s.Matrix(2, rank, 1), Must(s.Identity(rank))))
		right := Must(pbw.Augment(s.Matrix(rank, 2, 1), Must(s.Identity(rank))))
		assert.Equal(t, rank, Must(Must(left.Mul(t.Context(), right)).Rank(t.Context())))
	})
}

func TestRanks(t *testing.T) {
	plane, weyl := Algebra(coeff.QQ(), "x y"), Algebra(coeff.QQ(), "x y", Weyl...)
	axes := Quotient(plane, "[x*y]")
	for _, c := range []struct {
		r      *pbw.Algebra
		matrix string
		rank   int
	}{
		{Algebra(GF(2), "x"), "[[x^2 + x, 0], [0, x]]", 2}, // singular at every point
		{plane, "[[x^1000000, 1], [x^2000000, x^1000000]]", 1},
		{Algebra(coeff.ZZ(), "x"), "[[2, 4], [3, 6], [0, 0]]", 1},
		{Algebra(Zmod(6), "x"), "[[2, 3]]", 1},
		{axes, "[[x, y], [y, x]]", 2},
		{Quotient(Algebra(GF(2), "x y"), "[x^2 + x, y^2 + y]"), "[x, y, x*y + x + y + 1]", 1},
		{Quotient(plane, "[y^2 - x^3]"), "[[y, x], [x^2, y]]", 1},
		{Local(Quotient(plane, "[x*(x - 1)]"), "[x, y]"), "[[x, 0], [0, y]]", 1},
		{weyl, "[[x*y, 1], [(x*y)^2, x*y]]", 1},
	} {
		assert.Equal(t, c.rank, Must(Matrix(c.r, c.matrix).Rank(t.Context())), c.matrix)
	}
	for _, a := range []pbw.Matrix{Matrix(axes, "[x]"), Matrix(Algebra(Zmod(4), "x"), "[[1, 0], [0, 2]]")} {
		_, err := a.Rank(t.Context())
		assert.ErrorContains(t, err, "has no rank")
	}
	ore := Algebra(Functions("t"), "d", "d*t = t*d + 1")
	for _, a := range []pbw.Matrix{Matrix(weyl, "[[x, 0], [0, y]]"), Matrix(ore, "[[d, 0], [0, t]]")} {
		_, err := a.Det(t.Context())
		require.ErrorContains(t, err, "commute")
		_, err = a.Rank(t.Context())
		require.ErrorContains(t, err, "commute")
	}
}
