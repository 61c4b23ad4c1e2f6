package commutative_test

import (
	"fmt"
	"testing"

	"github.com/stretchr/testify/assert"

	"pbwkit/bimodule"
	"pbwkit/commutative"
	"pbwkit/pbw"
	"pbwkit/pbw/coeff"
	"pbwkit/pbw/module"
	. "pbwkit/testdata/sample"
	"pbwkit/tor"
)

// The numbered examples are those of Barakat and Lange-Hegermann.

func TestExample46(t *testing.T) {
	r := Local(Algebra(coeff.QQ(), "x"), "[x]")
	assert.True(t, Must(Must(pbw.Solve(ctx, Matrix(r, "[x - x^2]"), Matrix(r, "[-x]"))).Equal(ctx, Matrix(r, "[1/(x - 1)]"))))
}

// example61 is supported in dimensions 4, 3 and 2 at the origin, and elsewhere too.
func example61() *module.Module {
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
	return module.Coker(Matrix(Local(Algebra(coeff.QQ(), "a b c d e"), "[a, b, c, d, e]"), relations))
}

func checkPurity(t testing.TB, f *tor.Filtration) {
	var dims []int
	for _, part := range f.Parts {
		dims = append(dims, Must(part.Dim(ctx)))
	}
	assert.Equal(t, []int{-1, 4, 3, 2, -1, -1}, dims)
}

func TestExample61(t *testing.T) {
	m := example61()
	assert.Equal(t, 3, Must(m.Prune(ctx)).Source().Generators())
	f := Must(tor.Purity(ctx, m))
	checkPurity(t, f)
	// The diagonal blocks of the printed triangular presentation, without their unit factors.
	assertSpan(t, "[b^2 + a + c + d + e]", f.Parts[1].Relations())
	assert.Equal(t, 2, f.Parts[2].Generators())
	printed := Matrix(m.Algebra(), `[[-2*a + b - d - e, 0], [0, -b^3 + d^2 + e],
		[-d*e*(2*b^2 + b + 2*c + d + e), e*(2*a*b + b^2 + 2*b*c + 2*b*d + 2*d^2 + 2*b*e + a + c + d + 3*e)]]`)
	assertSpan(t, Must(commutative.Minors(ctx, printed, 2)).String(), Must(commutative.Fitting(ctx, f.Parts[2], 0)))
	assertSpan(t, "[d, a, b^4 - b^3*e - b*e + e^2]", f.Parts[3].Relations())
}

func example63() (i, j pbw.Matrix) {
	r := Algebra(GF(5), "x y z v w")
	local := Local(r, "[x, y, z, v, w]")
	meet := func(a, b string) pbw.Matrix {
		return Must(local.Import(ctx, Must(pbw.Intersect(ctx, Matrix(r, a), Matrix(r, b)))))
	}
	return meet("[x - z, y - w]", "[y^6*v^2*w - y^3*v*w^20 + 1, x*y^4*z^4*w - z^5*w^5 + x^3*y*z^2 - 1]"),
		meet("[x*z, x*w, y*z, y*w, v^2]", "[y^6*v^2*w - y^3*v*w^2 + 1, x*y^4*z^4*w - z^5*w^5 + x^3*y*z^2 - 1, x^7]")
}

// checkMultiplicity does what the script of the example does: the lengths by package tor, and then the sum.
func checkMultiplicity(t testing.TB, i, j pbw.Matrix) {
	var lengths []int64
	for _, group := range Must(tor.Tor(ctx, Must(bimodule.FromModule(module.Coker(i))), module.Coker(j), 0, 1, 2)) {
		lengths = append(lengths, Must(group.Module().Length(ctx)).Int64())
	}
	assert.Equal(t, []int64{6, 2, 0}, lengths)
	assert.EqualValues(t, 4, Must(commutative.Serre(ctx, i, j)).Int64())
}

func TestExample63(t *testing.T) {
	i, j := example63()
	checkMultiplicity(t, i, j)
	for k, want := range []int64{6, 2, 0} {
		assert.Equal(t, want, Must(Must(commutative.Tor(ctx, module.Coker(i), module.Coker(j), k)).Module.Length(ctx)).Int64())
	}
}

// The benchmarks build their input anew, since a matrix remembers its basis.

func BenchmarkLocalPurity(b *testing.B) {
	for b.Loop() {
		checkPurity(b, Must(tor.Purity(ctx, example61())))
	}
}

func BenchmarkSerreMultiplicity(b *testing.B) {
	for b.Loop() {
		i, j := example63()
		checkMultiplicity(b, i, j)
	}
}

func TestSerre(t *testing.T) {
	plane, space := Algebra(coeff.QQ(), "x y"), Algebra(coeff.QQ(), "x y z")
	origin, cone := Local(plane, "[x, y]"), Local(Quotient(space, "[x*y - z^2]"), "[x, y, z]")
	for name, c := range map[string]struct {
		ring *pbw.Algebra
		i, j string
		want int64
	}{
		"cusps without a common tangent":        {origin, "[y^2 - x^3]", "[y^3 - x^2]", 4},
		"a denominator changes nothing":         {origin, "[(y - x^3)/(1 + x)]", "[y]", 3},
		"a curve that misses the point":         {origin, "[x - 1]", "[y]", 0},
		"too small dimensions give 0":           {origin, "[x, y]", "[x^2]", 0},
		"a point that is not rational":          {Local(plane, "[x^2 + 1, y]"), "[y - (x^2 + 1)^2]", "[y]", 2},
		"x^2 + 4 meets x in ZZ/4":               {Local(Algebra(coeff.ZZ(), "x"), "[2, x]"), "[x^2 + 4]", "[x]", 2},
		"2 ramifies in ZZi":                     {Local(Algebra(coeff.ZZi(), "x"), "[1 + i, x]"), "[x - 2]", "[x]", 2},
		"a ruling and a divisor of the cone":    {cone, "[x, z]", "[y, y^2, y^3]", 1},
		"infinite resolutions that do not meet": {cone, "[x, z]", "[x + 1]", 0},
	} {
		i, j := Matrix(c.ring, c.i), Matrix(c.ring, c.j)
		assert.Equal(t, c.want, Must(commutative.Serre(ctx, i, j)).Int64(), name)
		assert.Equal(t, c.want, Must(commutative.Serre(ctx, j, i)).Int64(), name)
	}
}
