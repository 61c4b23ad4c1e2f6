package pbw_test

import (
	"context"
	"testing"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"pbwkit/pbw"
	"pbwkit/pbw/coeff"
	"pbwkit/pbw/internal/work"
	. "pbwkit/testdata/sample"
)

var (
	ctx       = context.Background()
	reference = work.With(ctx, work.Settings{Reference: true})
	verifying = pbw.WithOptions(ctx, pbw.Options{Verify: func(string) {}})
)

func assertEqual(t *testing.T, want, got pbw.Matrix) {
	t.Helper()
	assert.True(t, Must(want.Equal(ctx, got)), "want %v\n got %v", want, got)
}

func assertSameSpan(t *testing.T, want, got pbw.Matrix) {
	t.Helper()
	assert.True(t, Must(pbw.SameSpan(ctx, want, got)), "want %v\n got %v", want, got)
}

// fresh returns the same matrix without the bases that it remembers.
func fresh(a pbw.Matrix) pbw.Matrix { return a.Transpose().Transpose() }

func global() []*pbw.Algebra {
	return append(append(OverWordFields(), OverOtherRings()...), Derived()[:4]...)
}

func TestRingLaws(t *testing.T) {
	Each(t, All(), 30, func(t *testing.T, s Source) {
		a, b, c, d := s.Matrix(2, 2, 3), s.Matrix(2, 2, 3), s.Matrix(2, 2, 3), s.Matrix(2, 2, 3)
		ab := Must(a.Mul(ctx, b))
		assertEqual(t, Must(ab.Mul(ctx, c)), Must(a.Mul(ctx, Must(b.Mul(ctx, c)))))
		assertEqual(t, Must(a.Mul(ctx, Must(b.Add(d)))), Must(ab.Add(Must(a.Mul(ctx, d)))))
		assertEqual(t, ab, Matrix(s.Algebra, ab.String()))
		p := s.Poly(2)
		assertEqual(t, Must(p.Pow(ctx, 3)).Matrix(), Must(p.Mul(ctx, Must(p.Mul(ctx, p)))).Matrix())
	})
}

func TestOppositeReversesProducts(t *testing.T) {
	Each(t, All(), 10, func(t *testing.T, s Source) {
		a, b := s.Matrix(2, 3, 3), s.Matrix(3, 2, 3)
		dual := func(a pbw.Matrix) pbw.Matrix { return Must(a.Transpose().Opposite(ctx)) }
		assertEqual(t, dual(Must(a.Mul(ctx, b))), Must(dual(b).Mul(ctx, dual(a))))
		assertEqual(t, a, dual(dual(a)))
	})
}

func TestDefinitionRebuildsTheAlgebra(t *testing.T) {
	for _, r := range append(OverWordFields(), OverOtherRings()...) {
		for _, r := range []*pbw.Algebra{r, Must(r.Opposite(ctx))} {
			assert.Equal(t, r.String(), Must(pbw.New(ctx, r.Definition())).String())
		}
	}
}

func TestF4AgreesWithBuchberger(t *testing.T) {
	Each(t, global(), 40, func(t *testing.T, s Source) {
		a := s.Small()
		if len(s.Coefficients().Parameters()) == 0 && s.Coefficients().IsField() && s.IntN(2) == 0 {
			a = s.Matrix(3, 1, 3)
		}
		if s.IntN(3) == 0 {
			a = Must(a.Ordered(pbw.PositionOverTerm()))
		}
		for _, basis := range []func(context.Context, pbw.Matrix) (pbw.Matrix, error){pbw.TwoSidedBasis, pbw.RightBasis} {
			assertEqual(t, Must(basis(reference, a)), Must(basis(verifying, a)))
		}
		a = fresh(a)
		assertEqual(t, Must(pbw.LeftBasis(reference, fresh(a))), Must(pbw.LeftBasis(verifying, a)))
		b := s.Matrix(2, a.Cols(), 4)
		assertEqual(t, Must(pbw.Reduce(reference, b, a)), Must(pbw.Reduce(ctx, b, a)))
	})
}

func TestReducedBasesDependOnTheSpanAlone(t *testing.T) {
	Each(t, global(), 25, func(t *testing.T, s Source) {
		a := s.Small()
		basis := Must(pbw.LeftBasis(verifying, a))
		assertEqual(t, basis, Must(Must(pbw.Solve(ctx, a, basis)).Mul(ctx, a)))
		more := Must(pbw.Stack(Must(s.Matrix(2, a.Rows(), 1).Mul(ctx, a)), fresh(a)))
		assertEqual(t, basis, Must(pbw.LeftBasis(ctx, more)))
		b := s.Matrix(2, a.Cols(), 3)
		shifted := Must(b.Add(Must(s.Matrix(2, a.Rows(), 1).Mul(ctx, a))))
		assertEqual(t, Must(pbw.Reduce(ctx, b, a)), Must(pbw.Reduce(ctx, shifted, a)))
	})
}

func TestRightBasisSpansRightMultiples(t *testing.T) {
	Each(t, global(), 10, func(t *testing.T, s Source) {
		a := s.Matrix(2, 1, 2)
		more := Must(pbw.Stack(a, Must(a.Mul(ctx, s.Poly(2).Matrix()))))
		assertEqual(t, Must(pbw.RightBasis(ctx, a)), Must(pbw.RightBasis(ctx, more)))
	})
}

// The syzygies of [a; x·a] are known: those of a, and the rows [x | -I].
func TestSyzygiesAreComplete(t *testing.T) {
	Each(t, All(), 20, func(t *testing.T, s Source) {
		a := s.Small()
		modulo := s.Matrix(s.IntN(2), a.Cols(), 1)
		syzygies := Must(pbw.Syzygies(verifying, a, modulo))
		assertSameSpan(t, Must(pbw.Syzygies(reference, fresh(a), fresh(modulo))), syzygies)
		assertSameSpan(t, syzygies, fresh(Must(syzygies.Trimmed(ctx))))

		x := s.Matrix(1, a.Rows(), 1)
		want := Must(pbw.Stack(Must(pbw.Augment(syzygies, Must(s.Zero(syzygies.Rows(), 1)))), Must(pbw.Augment(x, Must(s.Identity(1)).Neg()))))
		assertSameSpan(t, want, Must(pbw.Syzygies(ctx, Must(pbw.Stack(a, Must(x.Mul(ctx, a)))), modulo)))
	})
}

// Computed directly in the Weyl algebra over QQ, the cofactors of these reach 8,000 digits.
const (
	swellingRows   = "[[4*x, -5*y], [4*x + 6*x*y, 2*x*z + x + 2*z]]"
	swellingModulo = "[[4*z*x + 2*y*x + 6*x^2, x*z - x*y - y*z], [y*z, 3*z*y]]"
)

func TestSwollenCofactorsAreLifted(t *testing.T) {
	r, modular := Algebra(coeff.QQ(), "x y z", Weyl...), Algebra(GF(32003), "x y z", Weyl...)
	a, modulo := Matrix(r, swellingRows), Matrix(r, swellingModulo)
	syzygies := Must(pbw.Syzygies(verifying, a, modulo))
	assertSameSpan(t, Must(pbw.Syzygies(ctx, Matrix(modular, swellingRows), Matrix(modular, swellingModulo))), Must(modular.Import(ctx, syzygies)))
	b := Must(Matrix(r, "[[y, z + 1]]").Mul(ctx, a))
	assert.True(t, Must(pbw.Contains(ctx, modulo, Must(b.Sub(Must(Must(pbw.Solve(ctx, a, b, modulo)).Mul(ctx, a)))))))
}

// On the way to these bases the coefficients pass 200 digits, so they are lifted from primes.
func TestSwollenBasesAreLifted(t *testing.T) {
	const relations = "[[2*x^2*y + 3*z, y^2 - 4*x + 1], [x*y*z - 6*y, 3*x^2 + z], [4*y^2*z + x, 2*x*z - 3*y]]"
	want := Must(pbw.LeftBasis(ctx, Matrix(Algebra(GF(32003), "x y z", Heisenberg...), relations)))
	for _, ctx := range []context.Context{verifying, pbw.WithOptions(ctx, pbw.Options{Probable: func() {}})} {
		got := Must(pbw.LeftBasis(ctx, Matrix(Algebra(coeff.QQ(), "x y z", Heisenberg...), relations)))
		assertEqual(t, want, Must(want.Algebra().Import(ctx, got)))
	}
}

func TestSyzygiesOfConstants(t *testing.T) {
	Each(t, global(), 10, func(t *testing.T, s Source) {
		a, modulo := s.Matrix(5, 3, 0), s.Matrix(s.IntN(2), 3, 0)
		if s.Ideal().Rows() > 0 || s.ActsOnCoefficients() {
			return
		}
		scalars := s.Scalars()
		linear := Must(pbw.Syzygies(verifying, Must(scalars.Import(ctx, a)), Must(scalars.Import(ctx, modulo))))
		assertSameSpan(t, Must(pbw.Syzygies(ctx, a, modulo)), Must(s.Import(ctx, linear)))
	})
}

func TestSolveAndDivide(t *testing.T) {
	Each(t, All(), 20, func(t *testing.T, s Source) {
		a := s.Small()
		b := Must(s.Matrix(2, a.Rows(), 2).Mul(ctx, a))
		assertEqual(t, b, Must(Must(pbw.Solve(verifying, a, b)).Mul(ctx, a)))

		b = s.Matrix(2, a.Cols(), 2)
		quotient, remainder, err := pbw.Divide(ctx, b, a)
		require.NoError(t, err)
		assertEqual(t, b, Must(Must(quotient.Mul(ctx, a)).Add(remainder)))
		assert.Equal(t, remainder.IsZero(), Must(pbw.Contains(ctx, fresh(a), b)))
		if _, err := pbw.Solve(ctx, a, b); !remainder.IsZero() {
			assert.ErrorIs(t, err, pbw.ErrNoSolution)
		} else {
			assert.NoError(t, err)
		}
	})
}

func TestIntersectionAndColon(t *testing.T) {
	Each(t, All(), 8, func(t *testing.T, s Source) {
		a, b := s.Matrix(2, 1, 1), s.Matrix(1, 1, 2)
		both := Must(pbw.Intersect(ctx, a, b))
		assertSameSpan(t, both, Must(pbw.Intersect(ctx, b, a)))
		assertSameSpan(t, both, Must(Must(pbw.Colon(ctx, a, b)).Mul(ctx, b)))
		assert.True(t, Must(pbw.Contains(ctx, a, both)))
	})
}

func TestCancelUnitsKeepsTheCokernel(t *testing.T) {
	Each(t, All(), 15, func(t *testing.T, s Source) {
		a := s.Matrix(3, 3, 1)
		c := Must(pbw.CancelUnits(ctx, a))
		units := Must(s.Identity(3))
		projection, inclusion := Must(c.Project(ctx, units)), Must(units.SelectRows(c.Cols()...))
		assertSameSpan(t, c.Rest(), Must(a.Mul(ctx, projection)))
		assertEqual(t, Must(s.Identity(len(c.Cols()))), Must(inclusion.Mul(ctx, projection)))
		assert.True(t, Must(pbw.Contains(ctx, a, Must(units.Sub(Must(projection.Mul(ctx, inclusion)))))))
	})
}

func TestResultsDoNotDependOnThreads(t *testing.T) {
	r := Algebra(GF(32003), "x y z", SL2...)
	var results []string
	for _, threads := range []int{1, 2, 7} {
		ctx := pbw.WithOptions(ctx, pbw.Options{Threads: threads})
		a := Matrix(r, "[x^7, y^7, (z^2 - 4)*(z^2 - 16)*(z^2 - 36)*z]")
		maps, _, err := pbw.SchreyerMaps(ctx, a, 3)
		require.NoError(t, err)
		results = append(results, Must(pbw.Syzygies(ctx, a)).String()+Must(pbw.CancelUnits(ctx, maps[1])).Rest().String()+maps[2].String())
	}
	assert.Equal(t, results[0], results[1])
	assert.Equal(t, results[0], results[2])
}

// Here the run by sugar ends first. A span is kept by a change of coefficients.
func TestSwollenBasesOverTheIntegers(t *testing.T) {
	const generators = "[dx^3 - y, x^3*dy + 2*x]"
	relations := []string{"[dx, x] = 1", "[dy, y] = 1"}
	basis := Must(pbw.LeftBasis(verifying, Matrix(Algebra(coeff.ZZ(), "x y dx dy", relations...), generators)))
	for _, k := range []coeff.Ring{GF(2), GF(3), GF(5), Zmod(36), coeff.QQ()} {
		r := Algebra(k, "x y dx dy", relations...)
		assertSameSpan(t, Matrix(r, generators), Must(r.Import(ctx, basis)))
	}
}
