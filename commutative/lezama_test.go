package commutative_test

import (
	"context"
	"fmt"
	"testing"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"pbwkit/commutative"
	"pbwkit/pbw"
	"pbwkit/pbw/coeff"
	"pbwkit/pbw/module"
	. "pbwkit/testdata/sample"
)

var ctx = context.Background()

func assertSpan(t *testing.T, want string, got pbw.Matrix) {
	t.Helper()
	assert.True(t, Must(pbw.SameSpan(ctx, Matrix(got.Algebra(), want), got)), "want %s, got %v", want, got)
}

// The running example of both of Lezama's papers.
func running() (r *pbw.Algebra, m, n *module.Module) {
	r = Ordered(Zmod(10), "x y", pbw.DegLex())
	return r, Must(module.Span(ctx, Matrix(r, "[[3*x^2*y + 3*x, x*y - 2*y], [7*x*y^2 + y, y^2 - 4*x]]"))),
		Must(module.Span(ctx, Matrix(r, "[[0, x], [y, x], [2*x, x]]")))
}

// Lezama, "Some applications of Gröbner bases in homological algebra".
func TestApplicationsPaper(t *testing.T) {
	r, m, n := running()
	phi := Must(module.NewMap(ctx, m, n, Matrix(r, "[[0, 0, x], [y, 0, 0]]")))
	t.Run("Example 5", func(t *testing.T) {
		a := Matrix(Ordered(coeff.ZZi(), "x y z", pbw.DegLex()), "[[3*i*x^2*y + (1 + i)*z, 2*i*x*y^2 + 5*z], [(2 + i)*x^2*z + y, 3*x*y^2 + y^2 + 4*i*z]]")
		assert.Zero(t, Must(pbw.Syzygies(ctx, a)).Rows())
	})
	t.Run("Example 6", func(t *testing.T) {
		assertSpan(t, "[[5*y, 5*x]]", m.Relations())
		assertSpan(t, "[[5, 0, 5], [2*x + 9*y, 8*x, y]]", n.Relations())
	})
	t.Run("Example 10", func(t *testing.T) { assert.Zero(t, Must(phi.Kernel(ctx)).Source().Generators()) })
	t.Run("Example 13", func(t *testing.T) { assertSpan(t, "[[5*y, 5*x]]", Must(phi.Image(ctx)).Source().Relations()) })
	t.Run("Section 3.1, corrected", func(t *testing.T) {
		hom, maps, err := commutative.Hom(ctx, m, n)
		require.NoError(t, err)
		require.Len(t, maps, hom.Generators())
		var rows []pbw.Matrix
		for _, f := range maps {
			rows = append(rows, Must(f.Matrix().Reshape(1, 6)))
		}
		generators, zeroMaps := Must(pbw.Stack(rows[0], rows[1:]...)), Must(n.Relations().Repeat(2))
		printed := Matrix(r, `[[1, 0, 1, 0, 0, 0], [0, x, 0, 0, 9*y, 0], [0, 2, 0, 0, 0, 0], [0, 0, x, y, 0, 0],
			[0, 0, 2, 0, 0, 0], [0, 0, 0, 1, 0, 1], [0, 0, 0, 0, 2, 0], [0, 0, 0, 0, 0, 2]]`)
		assert.True(t, Must(pbw.SameSpan(ctx, Must(pbw.Stack(generators, zeroMaps)), printed)), "the eight printed maps generate Hom")
		assert.True(t, Must(pbw.SameSpan(ctx, Must(pbw.Syzygies(ctx, generators, zeroMaps)), hom.Relations())))
		// The printed relations, with the last entries of v6 and v9 mended and one more row. Value: Singular.
		mended := `[[5, 0, 0, 0, 0, 0, 0, 0], [8*x + y, 0, 6*x, 0, x + 4*y, 0, 0, 0], [0, 0, 5, 0, 0, 0, 0, 0],
			[0, 8, x, 0, 0, 0, 4*y, 0], [0, 0, 0, 0, 5, 0, 0, 0], [0, 0, 0, 8, x, 2*y, 0, 4*y], [0, 0, 0, 0, 0, 0, 5, 0],
			[0, 0, 0, 0, 0, 0, 0, 5], [0, 0, 0, 0, 0, 4*x + 8*y, 8*x, 8*x + 2*y], [0, 0, 0, 0, 0, 5, 0, 0]]`
		assertSpan(t, mended, Must(pbw.Syzygies(ctx, printed, zeroMaps)))
		assert.NoError(t, commutative.VerifyExt(ctx, m, n, 0, module.Coker(Matrix(r, mended))))
	})
	t.Run("Example 18", func(t *testing.T) {
		assertSpan(t, `[[5*y, 0, 0, 5*x, 0, 0], [0, 5*y, 0, 0, 5*x, 0], [0, 0, 5*y, 0, 0, 5*x], [5, 0, 5, 0, 0, 0],
			[2*x + 9*y, 8*x, y, 0, 0, 0], [0, 0, 0, 5, 0, 5], [0, 0, 0, 2*x + 9*y, 8*x, y]]`, Must(commutative.Tensor(m, n)).Relations())
	})
	t.Run("Example 20", func(t *testing.T) {
		for _, maps := range [][]string{
			{"[[5*y, 5*x]]", "[2]", "[5]", "[2]"},
			{"[[5, 0, 5], [2*x + 9*y, 8*x, y]]", "[[2, 0], [y, 5]]", "[[5, 0], [y, 8]]", "[[2, 0], [y, 5]]"},
		} {
			for k, d := range maps[:3] {
				assertSpan(t, maps[k+1], Must(pbw.Syzygies(ctx, Matrix(r, d))))
			}
		}
	})
	t.Run("Example 21, corrected", func(t *testing.T) {
		for k, want := range []string{"[2 2]", "[]", "[]"} {
			assert.Equal(t, want, fmt.Sprint(Must(Must(commutative.Ext(ctx, m, n, k+1)).Module.Invariants(ctx))))
		}
	})
	t.Run("Example 22", func(t *testing.T) {
		for k := 1; k <= 3; k++ {
			assert.Zero(t, Must(commutative.Tor(ctx, m, n, k)).Module.Generators())
			assert.Zero(t, Must(commutative.Tor(ctx, n, m, k)).Module.Generators())
		}
		// The printed formula would make this zero too.
		assert.Equal(t, "[2]", fmt.Sprint(Must(Must(commutative.Tor(ctx, module.Coker(Matrix(r, "[2, x, y]")), m, 1)).Module.Invariants(ctx))))
	})
}

// Lezama, "Testing flatness and computing rank of a module using syzygies".
func TestFlatnessPaper(t *testing.T) {
	r, m, n := running()
	syzygies := Must(module.Span(ctx, Matrix(r, "[[5*y, 5*x]]")))
	flat := Must(module.Span(ctx, Matrix(Algebra(coeff.ZZ(), "x y"),
		"[[1, x, -1, 0], [x*y + x + y, -y^2, 0, -x - y], [-x^2*y - x^2 - x*y, x*y^2, 0, x^2 + x*y]]")))
	t.Run("Example 2", func(t *testing.T) {
		two := Must(module.Span(ctx, Matrix(Algebra(Zmod(10), ""), "[2]")))
		assert.True(t, Must(commutative.IsFlat(ctx, two)))
		assert.Equal(t, -1, Must(commutative.FlatRank(ctx, two)))
	})
	t.Run("Example 5", func(t *testing.T) {
		assert.False(t, Must(commutative.IsFlat(ctx, m)))
		assert.NoError(t, commutative.VerifyExt(ctx, m, syzygies, 1, module.Coker(Matrix(r, "[2, x, y]"))))
	})
	t.Run("Example 6", func(t *testing.T) { assert.True(t, Must(commutative.IsFlat(ctx, flat))) })
	t.Run("Example 12", func(t *testing.T) {
		assertSpan(t, "[5, 8*x, y]", Must(commutative.Fitting(ctx, n, 2)))
		assert.Equal(t, -1, Must(commutative.FlatRank(ctx, n)))
	})
	t.Run("Example 19", func(t *testing.T) { assert.Equal(t, 2, Must(commutative.FlatRank(ctx, flat))) })
	t.Run("Example 21", func(t *testing.T) { assert.Equal(t, 1, Must(commutative.ProjectiveDimension(ctx, m))) })
	t.Run("Example 22", func(t *testing.T) {
		assert.True(t, Must(commutative.IsFlat(ctx, syzygies)))
		assert.Equal(t, -1, Must(commutative.FlatRank(ctx, syzygies)))
	})
}
