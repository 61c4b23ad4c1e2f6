// Package proofs tests those of package modular from above, through the public functions.
package proofs

import (
	"context"
	"math"
	"math/big"
	"slices"
	"sync"
	"testing"

	"github.com/stretchr/testify/assert"

	"pbwkit/pbw"
	"pbwkit/pbw/coeff"
	"pbwkit/pbw/internal/arith"
	"pbwkit/pbw/internal/modular"
	"pbwkit/pbw/internal/strategy"
	"pbwkit/pbw/internal/work"
	. "pbwkit/testdata/sample"
)

// Modulo 3, 5, 7, 11, ... images are unlucky as a rule, so these tests lean on every proof.

var reference = work.With(context.Background(), work.Settings{Reference: true})

// primesFrom hands out the ascending primes from a start, and guesses with a margin of so many bits.
func primesFrom(start int64, margin int) func() *modular.Primes {
	return func() *modular.Primes {
		next := start
		return modular.NewPrimes(func() arith.PrimeField {
			for !arith.IsPrime(big.NewInt(next)) {
				next++
			}
			next++
			return arith.NewPrimeField(uint32(next - 1))
		}, margin)
	}
}

// byImages takes an image even where all coefficients are short.
func byImages() strategy.Policy {
	policy := strategy.Default()
	policy.ShortBits = -1
	return policy
}

// replaying never lifts or converts, and takes tiny primes.
func replaying(start int64) strategy.Policy {
	policy := byImages()
	policy.Primes = primesFrom(start, rashMargin)
	policy.SwellBits = math.MaxInt32
	policy.EchelonBits = math.MaxInt32
	policy.OwnTurn = math.MaxInt64
	return policy
}

// rashMargin lets many wrong guesses through to the proofs.
const rashMargin = 0

// eager lifts and converts wherever that can be proved, and takes tiny primes.
func eager(start int64) strategy.Policy {
	policy := byImages()
	policy.Primes = primesFrom(start, rashMargin)
	policy.SwellBits = math.MinInt32
	policy.LiftingShare = 1000
	policy.EchelonRows = 1
	policy.EchelonBits = math.MinInt32
	policy.OwnTurn = 0
	policy.LargeComplex = 0
	return policy
}

// routes collects those that a policy takes.
type routes struct {
	mu    sync.Mutex
	taken []strategy.Route
}

func (r *routes) watch(policy strategy.Policy) context.Context {
	policy.Taken = func(route strategy.Route) {
		r.mu.Lock()
		defer r.mu.Unlock()
		r.taken = append(r.taken, route)
	}
	return strategy.With(context.Background(), policy)
}

// rationalAlgebras has every kind over QQ. The constants 106 and 16 are 1 modulo the first primes.
func rationalAlgebras() []*pbw.Algebra {
	qq := coeff.QQ()
	quantumMatrices := []string{"b*a = 4*a*b", "c*a = 4*a*c", "d*b = 4*b*d", "d*c = 4*c*d", "d*a = a*d + 15/4*b*c"}
	return []*pbw.Algebra{
		Algebra(qq, "x y z"),
		Ordered(qq, "x y", pbw.Lex()),
		Algebra(qq, "x y z", SL2...),
		Algebra(qq, "x y z", Heisenberg...),
		Algebra(qq, "x y", Weyl...),
		Algebra(qq, "x y", Jordan...),
		Algebra(qq, "x y", "y*x = 106*x*y"),
		Ordered(qq, "x y", pbw.Lex(), "y*x = 16*x*y"),
		Algebra(qq, "x y", "y*x = -2/3*x*y + 1/2"),
		Algebra(qq, "a b c d", quantumMatrices...),
		Ordered(qq, "x y z", pbw.Block(pbw.Lex().On(1), pbw.DegRevLex()), Skew...),
		Quotient(Algebra(qq, "x y z"), "[x*y - 2*z^2]"),
		Quotient(Ordered(qq, "x y", pbw.Lex()), "[x^2 - 4*x + y, y^2 + 2*x - 1]"),
		Quotient(Algebra(qq, "x y", "y*x = 16*x*y"), "[x^2*y]"),
		Quotient(Algebra(qq, "x y z", SL2...), "[4*x*y + z^2 - 2*z - 8]"),
	}
}

// fresh returns the same matrix without the bases that it remembers.
func fresh(a pbw.Matrix) pbw.Matrix { return a.Transpose().Transpose() }

func assertSameSpan(t *testing.T, want, got pbw.Matrix) {
	t.Helper()
	assert.True(t, Must(pbw.SameSpan(reference, fresh(want), fresh(got))), "want %v\n got %v", want, got)
}

// problem returns random rows. Sums of two make coefficients that small primes divide only on the way.
func problem(s Source) pbw.Matrix {
	rows, cols, degree := 2+s.IntN(2), 1, 2
	if s.IntN(3) == 0 {
		cols, degree = 2, 1
	}
	if len(s.Variables()) > 2 && !s.IsCommutative() {
		return s.Matrix(rows, cols, degree)
	}
	return Must(s.Matrix(rows, cols, degree).Add(s.Matrix(rows, cols, 1)))
}

// underTinyPrimes runs a test under both policies, and asserts that between them they took the given routes.
func underTinyPrimes(
	t *testing.T, algebras []*pbw.Algebra, trials int, wanted []strategy.Route,
	body func(t *testing.T, s Source, contexts []context.Context),
) {
	var seen routes
	Each(t, algebras, trials, func(t *testing.T, s Source) {
		start := []int64{2, 3, 3, 5, 7}[s.IntN(5)]
		body(t, s, []context.Context{seen.watch(replaying(start)), seen.watch(eager(start))})
	})
	assert.Subset(t, slices.Compact(slices.Sorted(slices.Values(seen.taken))), wanted)
}

func TestBasesUnderTinyPrimes(t *testing.T) {
	wanted := []strategy.Route{strategy.ByReplay, strategy.ByLiftedBasis, strategy.ByLiftedEchelon, strategy.ByConversion}
	goals := []func(context.Context, pbw.Matrix) (pbw.Matrix, error){pbw.LeftBasis, pbw.TwoSidedBasis, pbw.RightBasis}
	underTinyPrimes(t, rationalAlgebras(), 40, wanted, func(t *testing.T, s Source, contexts []context.Context) {
		a := problem(s)
		order := []pbw.ModuleOrder{pbw.TermOverPosition(), pbw.PositionOverTerm()}[s.IntN(2)]
		for _, basis := range goals {
			want := Must(basis(reference, Must(a.Ordered(order))))
			for _, ctx := range contexts {
				assert.Equal(t, want.String(), Must(basis(ctx, Must(a.Ordered(order)))).String(), a)
			}
		}
	})
}

func TestEliminationUnderTinyPrimes(t *testing.T) {
	algebras := []*pbw.Algebra{Algebra(coeff.QQ(), "x y z"), Algebra(coeff.QQ(), "x y", "y*x = 16*x*y")}
	wanted := []strategy.Route{strategy.ByReplay, strategy.ByConversion}
	underTinyPrimes(t, algebras, 40, wanted, func(t *testing.T, s Source, contexts []context.Context) {
		a := problem(s)
		want := Must(pbw.Eliminate(reference, a, "x"))
		for _, ctx := range contexts {
			assert.Equal(t, want.String(), Must(pbw.Eliminate(ctx, a, "x")).String(), a)
		}
	})
}

func TestSystemsUnderTinyPrimes(t *testing.T) {
	algebras := append(rationalAlgebras(), Local(Algebra(coeff.QQ(), "x y"), "[x, y]"))
	wanted := []strategy.Route{strategy.ByLiftedKernel, strategy.ByLiftedEchelon}
	underTinyPrimes(t, algebras, 15, wanted, func(t *testing.T, s Source, contexts []context.Context) {
		a := s.Small()
		modulo := s.Matrix(s.IntN(2), a.Cols(), 1)
		syzygies := Must(pbw.Syzygies(reference, fresh(a), fresh(modulo)))
		solvable := Must(s.Matrix(2, a.Rows(), 1).Mul(reference, a))
		other := s.Matrix(1, a.Cols(), 1)
		isMember := Must(pbw.Contains(reference, Must(pbw.Stack(fresh(a), fresh(modulo))), other))
		for _, ctx := range contexts {
			assertSameSpan(t, syzygies, Must(pbw.Syzygies(ctx, fresh(a), fresh(modulo))))
			x := Must(pbw.Solve(ctx, fresh(a), solvable, fresh(modulo)))
			difference := Must(Must(x.Mul(reference, a)).Sub(solvable))
			assert.True(t, Must(pbw.Contains(reference, fresh(modulo), difference)))
			_, err := pbw.Solve(ctx, fresh(a), other, fresh(modulo))
			assert.Equal(t, isMember, err == nil, err)
			assertSameSpan(t, a, Must(fresh(a).Trimmed(ctx)))
		}
	})
}

func randomConstants(s Source, rows, cols int) pbw.Matrix {
	var entries []pbw.Entry
	for k := range rows * cols {
		entries = append(entries, pbw.Entry{Row: k / cols, Col: k % cols, Value: s.Algebra.Int(big.NewInt(s.Int64N(13) - 6))})
	}
	return Must(s.Sparse(rows, cols, entries))
}

func TestVectorSpacesUnderTinyPrimes(t *testing.T) {
	scalars := []*pbw.Algebra{Algebra(coeff.QQ(), "")}
	wanted := []strategy.Route{strategy.ByLiftedEchelon, strategy.ByRanks}
	underTinyPrimes(t, scalars, 200, wanted, func(t *testing.T, s Source, contexts []context.Context) {
		rank := 1 + s.IntN(4)
		out := Must(randomConstants(s, 5, rank).Mul(reference, randomConstants(s, rank, 5)))
		kernel := Must(pbw.Syzygies(reference, out))
		in := Must(randomConstants(s, 1+s.IntN(4), kernel.Rows()).Mul(reference, kernel))
		isExact := Must(pbw.Contains(reference, fresh(in), kernel))
		for _, ctx := range contexts {
			assert.Equal(t, Must(pbw.LeftBasis(reference, fresh(out))).String(), Must(pbw.LeftBasis(ctx, fresh(out))).String())
			assert.Equal(t, Must(pbw.Trim(reference, fresh(out))), Must(pbw.Trim(ctx, fresh(out))))
			proved := Must(pbw.ProvesExact(ctx, in, out))
			assert.True(t, isExact || !proved, "%v\n%v", in, out)
		}
	})
}
