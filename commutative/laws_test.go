package commutative_test

import (
	"slices"
	"testing"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"pbwkit/bimodule"
	"pbwkit/commutative"
	"pbwkit/pbw"
	"pbwkit/pbw/coeff"
	"pbwkit/pbw/module"
	. "pbwkit/testdata/sample"
	"pbwkit/tor"
)

func rings() []*pbw.Algebra {
	all := append(All(), Algebra(coeff.ZZi(), "x"), Quotient(Algebra(GF(3), "x y"), "[x^2 - x]"))
	return slices.DeleteFunc(all, func(r *pbw.Algebra) bool { return !r.IsCommutative() })
}

func TestTheTwoRoutesAgree(t *testing.T) {
	Each(t, rings(), 8, func(t *testing.T, s Source) {
		m, n := module.Coker(s.Small()), module.Coker(s.Small())
		tors, exts := Must(tor.Tor(ctx, Must(bimodule.FromModule(m)), n, 0, 1, 2)), Must(tor.Ext(ctx, m, Must(bimodule.FromModule(n)), 0, 1, 2))
		for k := range tors {
			assert.NoError(t, commutative.VerifyTor(ctx, m, n, k, tors[k].Module()))
			assert.NoError(t, commutative.VerifyExt(ctx, m, n, k, exts[k].Module()))
		}
		assert.Equal(t, Must(tor.ProjectiveDimension(ctx, m)), Must(commutative.ProjectiveDimension(ctx, m)))
		assert.Equal(t, Must(tor.IsProjective(ctx, m)), Must(commutative.IsFlat(ctx, m)))
	})
}

func TestTorIsSymmetricAndHomIsMadeOfMaps(t *testing.T) {
	Each(t, rings(), 3, func(t *testing.T, s Source) {
		m, n := module.Coker(s.Small()), module.Coker(s.Small())
		assert.NoError(t, commutative.VerifyTor(ctx, m, n, 0, Must(commutative.Tensor(n, m))))
		assert.NoError(t, commutative.VerifyTor(ctx, m, n, 1, Must(commutative.Tor(ctx, n, m, 1)).Module))
		_, maps, err := commutative.Hom(ctx, m, n)
		require.NoError(t, err)
		for _, f := range maps {
			assert.False(t, Must(f.IsZero(ctx)))
		}
	})
}

func TestInvariantsIgnoreThePresentation(t *testing.T) {
	Each(t, rings(), 8, func(t *testing.T, s Source) {
		m := Must(module.DirectSum(module.Coker(s.Small()), module.Coker(s.Matrix(s.IntN(2), 1, 1)))).Module
		generators := Must(pbw.Stack(s.Matrix(1, m.Generators(), 1), Must(s.Identity(m.Generators()))))
		other := Must(m.Submodule(ctx, generators)).Source()
		for i := -1; i <= m.Generators(); i++ {
			want := minorsByDefinition(m.Relations(), m.Generators()-i)
			assert.True(t, Must(pbw.SameSpan(ctx, want, Must(commutative.Fitting(ctx, m, i)))), "Fitting ideal %d", i)
			assert.True(t, Must(pbw.SameSpan(ctx, want, Must(commutative.Fitting(ctx, other, i)))), "Fitting ideal %d", i)
		}
		assert.Equal(t, Must(commutative.IsFlat(ctx, m)), Must(commutative.IsFlat(ctx, other)))
		assert.Equal(t, Must(commutative.FlatRank(ctx, m)), Must(commutative.FlatRank(ctx, other)))
		assert.Equal(t, Must(commutative.ProjectiveDimension(ctx, m)), Must(commutative.ProjectiveDimension(ctx, other)))
	})
}

// minorsByDefinition expands each minor along its first row.
func minorsByDefinition(a pbw.Matrix, size int) pbw.Matrix {
	var determinant func(rows, cols []int) pbw.Poly
	determinant = func(rows, cols []int) pbw.Poly {
		if len(rows) == 0 {
			return Poly(a.Algebra(), "1")
		}
		sum := Poly(a.Algebra(), "0")
		for k, col := range slices.Backward(cols) {
			cofactor := determinant(rows[1:], slices.Delete(slices.Clone(cols), k, k+1))
			sum = Must(Must(a.At(rows[0], col).Mul(ctx, cofactor)).Sub(sum))
		}
		return sum
	}
	var minors [][]pbw.Poly
	for _, rows := range subsets(a.Rows(), size) {
		for _, cols := range subsets(a.Cols(), size) {
			minors = append(minors, []pbw.Poly{determinant(rows, cols)})
		}
	}
	return Must(a.Algebra().Matrix(minors))
}

func subsets(n, size int) (all [][]int) {
	if size == 0 {
		return [][]int{nil}
	}
	for last := range n {
		for _, rest := range subsets(last, size-1) {
			all = append(all, append(rest, last))
		}
	}
	return all
}
