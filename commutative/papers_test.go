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
	"pbwkit/tor"
)

var ctx = context.Background()

// In ZZ[√-5] the ideal (2, 1 + √-5) is not principal, but it is locally.
func ExampleFlatRank() {
	polynomials := Must(pbw.New(ctx, pbw.Definition{Coefficients: coeff.ZZ(), Variables: []string{"s"}}))
	r := Must(polynomials.Quotient(ctx, Must(polynomials.ParseMatrix(ctx, "[s^2 + 5]"))))
	ideal := Must(module.Span(ctx, Must(r.ParseMatrix(ctx, "[2, 1 + s]"))))
	fmt.Println(Must(commutative.IsFlat(ctx, ideal)), Must(commutative.FlatRank(ctx, ideal)))
	// Output: true 1
}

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
	t.Run("Section 3.1", func(t *testing.T) {
		hom, maps, err := commutative.Hom(ctx, m, n)
		require.NoError(t, err)
		printed := module.Coker(Matrix(r, `[[5, 0, 0, 0, 0, 0, 0, 0], [8*x + y, 0, 6*x, 0, x + 4*y, 0, 0, 0], [0, 0, 5, 0, 0, 0, 0, 0],
			[0, 8, x, 0, 0, 0, 4*y, 0], [0, 0, 0, 0, 5, 0, 0, 0], [0, 0, 0, 8, x, 2*y, 0, 0], [0, 0, 0, 0, 0, 0, 5, 0],
			[0, 0, 0, 0, 0, 0, 0, 5], [0, 0, 0, 0, 0, 4*x + 8*y, 8*x, y]]`))
		for i := 3; i <= 6; i++ {
			assertSpan(t, Must(commutative.Fitting(ctx, printed, i)).String(), Must(commutative.Fitting(ctx, hom, i)))
		}
		// Modulo 2, M has rank 1 and N is free of rank 2, so Hom is free of rank 2. The printed matrix gives 3.
		assertSpan(t, "[5]", Must(commutative.Fitting(ctx, hom, 2)))
		assert.Len(t, maps, hom.Generators())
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

// The examples of Barakat and Lange-Hegermann.

func TestExample46(t *testing.T) {
	r := Local(Algebra(coeff.QQ(), "x"), "[x]")
	assert.True(t, Must(Must(pbw.Solve(ctx, Matrix(r, "[x - x^2]"), Matrix(r, "[-x]"))).Equal(ctx, Matrix(r, "[1/(x - 1)]"))))
}

func example61(t testing.TB) {
	const (
		p = "2*a + c + d + e - 2"
		q = "2*c*d + d^2 + 2*c*e + 2*d*e - 3*e^2 - 2*c - d - 6*e + 1"
		r = "4*d*e^2 - d^2 + 2*c*e + 4*d*e - 3*e^2 - 2*c + 3*d - 6*e + 5"
		s = "(b^2 + a + c + d + e)"
		u = "-4*a + 2*b - c - d - e + 2"
		v = "c^2 - d - 1"
		w = "-12*d^2*e - 32*c*e^2 + 12*e^3 + 21*d^2 - 42*c*e + 40*d*e + 27*e^2 + 8*c - 9*d + 16*e - 17"
	)
	relations := fmt.Sprintf(`[[%[1]s, %[1]s, %[1]s, 0], [%[2]s, %[2]s, %[2]s, 0], [%[5]s, %[5]s, -c + d + e + 2, 4*a*d - 2*b*d + 2*d^2 + 2*d*e],
		[%[6]s, %[6]s, %[6]s, 0], [%[3]s, %[3]s, %[3]s, 0], [0, %[4]s, 0, %[4]s*e], [0, %[4]s*d, 0, 0], [0, %[4]s*a, 0, 0],
		[4*b^3*d - 4*d^3 + %[7]s, -4*a*b*d - 4*b*c*d - 4*b*d^2 - 4*d^3 - 4*b*d*e + %[7]s, 4*d*e + %[7]s, -4*b^3 + 4*d^2 + 4*e]]`, p, q, r, s, u, v, w)
	var dims []int
	for _, part := range Must(tor.Purity(ctx, module.Coker(Matrix(Local(Algebra(coeff.QQ(), "a b c d e"), "[a, b, c, d, e]"), relations)))).Parts {
		dims = append(dims, Must(part.Dim(ctx)))
	}
	assert.Equal(t, []int{-1, 4, 3, 2, -1, -1}, dims)
}

func example63(t testing.TB) {
	r := Algebra(GF(5), "x y z v w")
	local := Local(r, "[x, y, z, v, w]")
	meet := func(a, b string) pbw.Matrix {
		return Must(local.Import(ctx, Must(pbw.Intersect(ctx, Matrix(r, a), Matrix(r, b)))))
	}
	i := meet("[x - z, y - w]", "[y^6*v^2*w - y^3*v*w^20 + 1, x*y^4*z^4*w - z^5*w^5 + x^3*y*z^2 - 1]")
	j := meet("[x*z, x*w, y*z, y*w, v^2]", "[y^6*v^2*w - y^3*v*w^2 + 1, x*y^4*z^4*w - z^5*w^5 + x^3*y*z^2 - 1, x^7]")
	assert.EqualValues(t, 4, Must(commutative.Serre(ctx, i, j)).Int64())
}

func TestExample61(t *testing.T) { example61(t) }
func TestExample63(t *testing.T) { example63(t) }

func BenchmarkLocalPurity(b *testing.B) {
	for b.Loop() {
		example61(b)
	}
}

func BenchmarkSerreMultiplicity(b *testing.B) {
	for b.Loop() {
		example63(b)
	}
}
