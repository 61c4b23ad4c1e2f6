package sparse

import (
	"math/big"
	"math/bits"
	"math/rand/v2"
	"testing"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"pbwkit/pbw/internal/arith"
	"pbwkit/pbw/internal/arith/scalar"
	"pbwkit/pbw/internal/linalg"
)

// withTinyPrimes works modulo 2, 3, 5, ..., where most images are unlucky, and always lifts.
func withTinyPrimes(values []arith.Rat) *Solver[arith.Rat] {
	solver := NewSolver(arith.Rationals{}, values)
	q := solver.shortcut.(*rational)
	q.smallRank = -1
	p := int64(1)
	q.nextPrime = func() arith.PrimeField {
		for p++; !arith.IsPrime(big.NewInt(p)); p++ {
		}
		return arith.NewPrimeField(uint32(p))
	}
	return solver
}

func TestUnluckyPrimesAreSurvived(t *testing.T) {
	qq := arith.Rationals{}
	rejected := 0
	for seed := range 120 {
		element := smallInteger(qq)
		if seed%2 == 0 {
			element = smallRational
		}
		sh := shape{terms: 3 + seed%4, pieces: 1 + seed/2, mixes: seed * (1 + seed%3)}
		s := newSample(qq, element, uint64(seed), sh)
		c, values := s.untidy()
		solver := withTinyPrimes(values)
		s.checkHomology(t, solver, c)
		s.checkBasis(t, solver, c, 1+seed%(sh.terms-2))
		rejected += len(solver.shortcut.(*rational).images) - 1
	}
	assert.Greater(t, rejected, 50)
	block := specialLinear(4).block(0, 16)
	assert.Equal(t, exterior(16, 3, 5, 7), freeRanks(withTinyPrimes(lieValues(qq)).Homology(t.Context(), block)))
}

// oneMap returns the complex 0 -> C_1 -> C_2 -> 0 of a dense matrix.
func oneMap[E any](ring arith.Ring[E], entries [][]E) explicit[E] {
	c := newExplicit[E](4)
	c.sizes = []int{0, len(entries), len(entries[0]), 0}
	c.maps[2] = make([]linalg.Row[E], len(entries[0]))
	for _, dense := range entries {
		var terms []term[E]
		for j, x := range dense {
			terms = append(terms, term[E]{uint32(j), x})
		}
		c.maps[1] = append(c.maps[1], newEuclid(ring).sum(terms))
	}
	return c
}

func homologyOf[E any](t *testing.T, ring arith.Ring[E], entries [][]E) []Group[E] {
	c, values := oneMap(ring, entries).listed()
	return NewSolver(ring, values).Homology(t.Context(), c)
}

// The entry vanishes at the first point that is tried, and the ranks there must not be believed.
func TestAnUnluckyValueOfAParameterIsSurvived(t *testing.T) {
	for _, base := range []arith.Domain{arith.Rationals{}, arith.NewPrimeField(5)} {
		ring := must(arith.NewFunctions(base, []string{"t"}))
		at, ok := pointOf(t.Context(), ring, arith.NewPrimes().Next(), 0)
		require.True(t, ok)
		entry := ring.Add(ring.Parameter(0), ring.FromInt(arith.NewInt(-int64(at.values[0]))))
		assert.Equal(t, []int{0, 0}, freeRanks(homologyOf(t, ring, [][]arith.Fraction{{entry}})))
		pole, _ := ring.Inv(entry)
		singular := [][]arith.Fraction{{pole, ring.One()}, {ring.One(), entry}}
		assert.Equal(t, []int{1, 1}, freeRanks(homologyOf(t, ring, singular)))
	}
}

// The matrix is singular only because w² = 2, so only a root may stand for w.
func TestAnAlgebraicNumberGoesToARoot(t *testing.T) {
	functions := must(arith.NewFunctions(arith.Rationals{}, []string{"w"}))
	w := functions.Parameter(0)
	minimal := functions.Add(functions.Mul(w, w), functions.FromInt(arith.NewInt(-2)))
	ring := must(arith.NewExtension(t.Context(), functions, minimal))
	root, two := ring.Parameter(0), ring.FromInt(arith.NewInt(2))
	c, values := oneMap(ring, [][]arith.Algebraic{{root, two}, {ring.One(), root}}).listed()
	solver := NewSolver(ring, values)
	assert.Equal(t, []int{1, 1}, freeRanks(solver.Homology(t.Context(), c)))
	assert.NotNil(t, solver.shortcut.(*specialised[arith.Algebraic]).found)
}

// awkwardInteger has high powers of small primes, primes beyond trial division, and those that images use.
func awkwardInteger(random *rand.Rand) arith.Int {
	factors := []int64{1, 1, -1, -1, 2, 3, 6, 1 << 40, 4099, 4099 * 4111, 4111, arith.MaxWordPrime, 1<<61 - 1}
	return arith.NewInt(factors[random.IntN(len(factors))]).Mul(arith.NewInt(factors[random.IntN(len(factors))]))
}

func TestNoPrimeIsMissed(t *testing.T) {
	zz := arith.Integers{}
	for seed := range 80 {
		element := smallInteger(zz)
		if seed%2 == 0 {
			element = awkwardInteger
		}
		s := newSample(zz, element, uint64(seed), shape{terms: 3 + seed%3, pieces: 1 + seed/4, mixes: seed})
		for k, group := range homologyByPrimes(t.Context(), s.explicit) {
			require.Equal(t, invariants(zz, s.orders[k+1]), invariants(zz, ordersOf(group)), "seed %d", seed)
		}
		entries := diagonalByPrimes(t.Context(), s.maps[0], s.sizes[1])
		plain := s.eliminate(t.Context(), s.maps[0], s.sizes[1]).pivots
		require.Len(t, entries, len(plain))
		values := scalar.Map(plain, func(p pivot[arith.Int]) arith.Int { return p.value })
		require.Equal(t, invariants(zz, values), invariants(zz, entries))

		c, values := s.untidy()
		solver := NewSolver(zz, values)
		s.checkHomology(t, solver, c)
		solver.shortcut.(*integral).tolerance = -1
		solver.shortcut.(*integral).smallRest = 0
		s.checkHomology(t, solver, c)
	}
}

// A cycle of length n with 1 on the diagonal and -a beside it has the cokernel ZZ/(a^n - 1).
func TestWordsDoNotOverflow(t *testing.T) {
	zz := arith.Integers{}
	lengths := map[int64][]int{
		2: {2, 55, 62, 63, 64, 70}, 3: {39, 40, 41, 60}, 1 << 20: {3, 4, 9}, 1<<31 + 1: {2, 3, 4}, 1<<62 + 1: {2, 3},
	}
	for a := range lengths {
		for _, n := range lengths[a] {
			entries := make([][]arith.Int, n)
			for i := range entries {
				entries[i] = make([]arith.Int, n)
				entries[i][i] = zz.One()
				entries[i][(i+1)%n] = arith.NewInt(-a)
			}
			want := []arith.Int{arith.Pow(zz, arith.NewInt(a), int64(n)).Sub(zz.One())}
			require.Equal(t, invariants(zz, want), invariants(zz, ordersOf(homologyOf(t, zz, entries)[1])))

			z := newIntegral(newTable(zz, []arith.Int{}))
			groups, ok := z.freeHomologyBy(t.Context(), oneMap(zz, entries), z.eliminate)
			require.True(t, ok)
			require.Equal(t, invariants(zz, want), invariants(zz, ordersOf(groups[1])))
		}
	}
}

// Sylvester's matrices attain Hadamard's bound: the determinant is n^(n/2).
func TestDeterminantAtHadamardsBound(t *testing.T) {
	for n := 1; n <= 64; n *= 2 {
		var a matrix[arith.Int]
		a.reset(n)
		for i := range n {
			for j := range n {
				a.add(uint32(j), arith.NewInt(int64(1-2*(bits.OnesCount(uint(i&j))%2))))
			}
			a.endRow()
		}
		want := arith.Pow(arith.Integers{}, arith.NewInt(int64(n)), int64(n/2))
		assert.Equal(t, want.String(), absoluteDeterminant(t.Context(), &a).String())
	}
}

// Column j is a unit vector for a few j, and else a multiple of the first column. A sample misses most of those few.
func TestLopsidedMatricesKeepTheirRank(t *testing.T) {
	const height, width, special = 80, 1000, 40
	for _, p := range []uint32{2, 5, arith.MaxWordPrime} {
		field := arith.NewPrimeField(p)
		var wide matrix[uint32]
		wide.reset(width)
		for i := range height {
			for j := range width {
				if j%25 != 7 || j/25 == i {
					wide.add(uint32(j), 1)
				}
			}
			wide.endRow()
		}
		r := newPrime(field, nil).pool.Get().(*ranks)
		r.threads = 2
		s := complement[uint32]{matrix: &wide}
		s.rows = upTo(height)
		s.cols = upTo(width)
		for _, s := range []complement[uint32]{s, s.transposed()} {
			pivots := r.pivotsOf(t.Context(), s)
			require.Len(t, pivots, special+1)
			minor := square(s.matrix, side{minor: minor{dense: pivots}})
			var rows []linalg.Row[uint32]
			for i := range uint32(len(pivots)) {
				rows = append(rows, minor.row(i))
			}
			assert.NotZero(t, determinant(t.Context(), field, rows))
		}
	}
}

// Here every elimination that meets a long entry passes through a Hermite form.
func TestHermiteFormsKeepTheHomology(t *testing.T) {
	zz, zzi := arith.Integers{}, arith.GaussianIntegers{}
	for seed := range 24 {
		sh := shape{terms: 3, pieces: 4 + seed/2, mixes: 3 * seed, relations: seed%2 == 0}
		checkTamed(t, newSample(zz, awkwardInteger, uint64(seed), sh))
		sh.mixes = 20 * seed
		checkTamed(t, newSample(zzi, withParameter(zzi), uint64(seed), sh))
	}
}

func checkTamed[E any](t *testing.T, s *sample[E]) {
	c, values := s.untidy()
	solver := NewSolver(s.ring, values)
	solver.swollenBits = 1
	s.checkHomology(t, solver, c)
	s.checkBasis(t, solver, c, 1)
}

func integerMap(entries ...[]int64) explicit[arith.Int] {
	return oneMap(arith.Integers{}, scalar.Map(entries, func(row []int64) []arith.Int {
		return scalar.Map(row, arith.NewInt)
	}))
}

// The first prime of the images divides an entry, a pivot of the determinant, or the determinant.
func TestTorsionAtThePrimeOfAnImage(t *testing.T) {
	const p = arith.MaxWordPrime
	for order, maps := range map[int64][]explicit[arith.Int]{
		p:       {integerMap([]int64{1, 0}, []int64{0, p})},
		p*p - 1: {integerMap([]int64{p, 1}, []int64{1, p}), integerMap([]int64{1, p}, []int64{p, 1})},
	} {
		for _, c := range maps {
			torsion := homologyByPrimes(t.Context(), c)[1].Torsion
			assert.Equal(t, []arith.Int{arith.NewInt(order)}, InvariantFactors(torsion))
		}
	}
}

// Words overflow at once, so no column is known to be settled, and the next map needs its first row.
func TestPivotsFoundByPrimesSettleNoRow(t *testing.T) {
	const long = 1<<62 + 1
	c := integerMap([]int64{0, 2, long}, []int64{0, long, 3})
	c.sizes[3] = 1
	c.maps[2][0] = single(0, arith.NewInt(1))
	z := newIntegral(newTable(arith.Integers{}, []arith.Int{}))
	groups, ok := z.freeHomologyBy(t.Context(), c, z.eliminate)
	require.True(t, ok)
	assert.Equal(t, []int{0, 0}, freeRanks(groups))
}
