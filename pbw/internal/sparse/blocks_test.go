package sparse

import (
	"context"
	"slices"
	"testing"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"pbwkit/pbw/internal/arith"
	"pbwkit/pbw/internal/fault"
	"pbwkit/pbw/internal/linalg"
	"pbwkit/pbw/internal/work"
)

func withThreads(ctx context.Context, threads int) context.Context {
	return work.With(ctx, work.Settings{Threads: threads})
}

func freeRanks[E any](groups []Group[E]) (ranks []int) {
	for _, group := range groups {
		ranks = append(ranks, group.Free)
	}
	return ranks
}

// exterior returns the dimensions of an exterior algebra, from below the degree top down to 0.
func exterior(top int, degrees ...int) []int {
	dimensions := make([]int, top)
	dimensions[top-1] = 1
	for _, degree := range degrees {
		for i := range top - degree {
			dimensions[i] += dimensions[i+degree]
		}
	}
	return dimensions
}

// Hopf's theorem. In sl4 the degrees 7 and 8 are adjacent, and so are 10 and 11 in sp6.
func TestSimpleAlgebrasHaveExteriorHomology(t *testing.T) {
	solver := NewSolver(arith.Rationals{}, lieValues(arith.Rationals{}))
	for _, top := range []int{4, 8, 9, 16} {
		block := specialLinear(4).shuffled(uint64(top)).block(0, top)
		assert.Equal(t, exterior(top, 3, 5, 7), freeRanks(solver.Homology(t.Context(), block)))
	}
	assert.Equal(t, exterior(12, 3, 7, 11), freeRanks(solver.Homology(t.Context(), classical(3, 1).block(0, 12))))
}

// plainHomology eliminates on the whole matrices.
func plainHomology[E any](ctx context.Context, s *Solver[E], c Complex) []Group[E] {
	plain := s.euclid
	plain.eliminateUnits = nil
	if arith.IsDomain(s.ring) {
		return plain.freeHomology(ctx, s.written(ctx, c))
	}
	return plain.subquotients(ctx, s.written(ctx, c))
}

func checkAgainstPlain[E any](t *testing.T, ring arith.Ring[E], blocks []*listed) {
	solver := NewSolver(ring, lieValues(ring))
	for i, block := range blocks {
		want := plainHomology(t.Context(), solver, block)
		for k, group := range solver.Homology(withThreads(t.Context(), 1+i%3), block) {
			require.Equal(t, invariants(ring, ordersOf(want[k])), invariants(ring, ordersOf(group)), "%v %d", ring, i)
		}
	}
}

func TestBlocksAgreeWithPlainElimination(t *testing.T) {
	blocks := slices.Concat(someBlocks(strictlyUpper(6).shuffled(1), 40)(), someBlocks(witt(12), 8)())
	sl4 := specialLinear(4).block(0, 16)
	blocks = append(blocks, sl4, sl4.around(8), sl4.around(6), sl4.around(10))
	for _, p := range []uint32{2, 3, 32003, arith.MaxWordPrime} {
		checkAgainstPlain(t, arith.NewPrimeField(p), blocks)
	}
	checkAgainstPlain(t, arith.Rationals{}, blocks)
	checkAgainstPlain(t, arith.Integers{}, blocks)
	checkAgainstPlain(t, residues(12), blocks)
	checkAgainstPlain(t, residues(1<<63-25), blocks)
}

// checkDuals sees that the generators are cycles with independent classes, and that boundaries have none.
func checkDuals[E any](t *testing.T, ring arith.Ring[E], c *listed, dimension int) {
	solver := NewSolver(ring, lieValues(ring))
	written := solver.written(t.Context(), c)
	basis := solver.Basis(withThreads(t.Context(), 1), c)
	require.Len(t, basis.Cycles, dimension)
	require.Equal(t, basis.Cycles, solver.Basis(withThreads(t.Context(), 3), c).Cycles)
	for i, class := range basis.Classes(t.Context(), basis.Cycles) {
		assert.Equal(t, single(i, ring.One()), class)
	}
	assert.Empty(t, linalg.NonzeroAt(solver.product(t.Context(), basis.Cycles, written.maps[1], c.sizes[2])))
	assert.Empty(t, linalg.NonzeroAt(basis.Classes(t.Context(), written.maps[0])))
}

func TestBasisOfALargeBlock(t *testing.T) {
	const top, degree = 12, 10
	c := classical(3, 1).block(0, top).around(top - degree)
	checkDuals(t, arith.Rationals{}, c, 1)
	checkDuals(t, arith.NewPrimeField(32003), c, 1)
}

func TestASolverServesAgainAfterCancellation(t *testing.T) {
	solver := NewSolver(arith.Rationals{}, lieValues(arith.Rationals{}))
	block := specialLinear(4).block(0, 16)
	ctx, cancel := context.WithCancel(t.Context())
	cancel()
	require.ErrorIs(t, fault.Try(func() { solver.Homology(ctx, block) }), context.Canceled)
	work.Each(t.Context(), 3, 6, 1, func(_, _ int) {
		assert.Equal(t, exterior(16, 3, 5, 7), freeRanks(solver.Homology(work.Alone(t.Context()), block)))
	})
}
