package sparse

import (
	"context"
	"slices"
	"sync"

	"pbwkit/pbw/internal/arith"
	"pbwkit/pbw/internal/linalg"
)

// prime is the shortcut over GF(p), for a prime that fits a word.
type prime struct {
	*table[uint32]
	field arith.PrimeField
	pool  sync.Pool
}

func newPrime(field arith.PrimeField, values []uint32) *prime {
	p := &prime{table: newTable(field, values), field: field}
	p.pool.New = func() any { return &ranks{morse: p.newMorse(), field: field} }
	return p
}

// ranks is a complex over GF(p) in which each map has a minor of its rank. No two minors share a
// basis element, so those that are still critical number the dimension of the homology.
type ranks struct {
	*morse[uint32]
	field arith.PrimeField
	bits  bitSweeper
}

// ranks returns scratch space, to be put back into the pool unless a fault is raised.
func (p *prime) ranks(ctx context.Context, c Complex) *ranks {
	r := p.pool.Get().(*ranks)
	r.match(ctx, c)
	for k := range r.levels {
		l := &r.levels[k]
		l.dense = r.pivotsOf(ctx, r.complement(k))
		r.settle(k, l.dense)
	}
	return r
}

// dimension is that of the homology at C_k. At the two ends it is that of a kernel and of a cokernel.
func (r *ranks) dimension(k int) int {
	k = r.term(k)
	dimension := len(r.settled[k])
	for level := max(k-1, 0); level <= min(k, len(r.levels)-1); level++ {
		dimension -= r.levels[level].rank()
	}
	return dimension
}

// isOpen reports whether map k has homology at both of its ends. If it has not, then its rank is the same over
// any ring of which this is an image: no lower, as a minor is nonzero, and no higher, as the maps compose to zero.
func (r *ranks) isOpen(k int) bool { return r.dimension(k) > 0 && r.dimension(k+1) > 0 }

func (r *ranks) openMaps() (open []int) {
	for k := range r.levels {
		if r.isOpen(k) {
			open = append(open, k)
		}
	}
	return open
}

// denseRank is the largest rank of a map of the Morse complex.
func (r *ranks) denseRank() (rank int) {
	for k := range r.levels {
		rank = max(rank, len(r.levels[k].dense))
	}
	return rank
}

func groupsOf[E any](r *ranks) []Group[E] {
	groups := make([]Group[E], len(r.levels)-1)
	for k := range groups {
		groups[k].Free = r.dimension(k + 1)
	}
	return groups
}

func (p *prime) homology(ctx context.Context, c Complex) ([]Group[uint32], bool) {
	r := p.ranks(ctx, c)
	groups := groupsOf[uint32](r)
	p.pool.Put(r)
	return groups, true
}

// pivotsOf returns the rows and columns of a largest invertible minor.
func (r *ranks) pivotsOf(ctx context.Context, s complement[uint32]) []pair {
	switch {
	case s.isEmpty():
		return nil
	case s.isTall():
		return mirrored(r.pivotsOf(ctx, s.transposed()))
	case r.field.Prime() == 2:
		return r.bits.pivotsOf(ctx, r.threads, s)
	case s.isWide():
		return r.pivotsOfWide(ctx, s)
	}
	t := r.sweeper.triangle(s, 0)
	return r.extend(ctx, t, s.rows, s.cols)
}

// extend brings the rows of a triangle into echelon form, and returns the pivots that lie in the named columns.
func (r *ranks) extend(ctx context.Context, t triangle[uint32], rows, cols []uint32) (pivots []pair) {
	if len(linalg.NonzeroAt(t.rows)) == 0 {
		return nil
	}
	r.sweeper.solver.NewTriangle(ctx, t.pivots).Extend(t.rows)
	for i, row := range t.rows {
		if row.Len() > 0 && int(row.Cols[0]) < t.offset+len(cols) {
			pivots = append(pivots, pair{rows[i], cols[int(row.Cols[0])-t.offset]})
		}
	}
	return pivots
}

// pivotsOfWide finds most pivots in a sample of the columns, with tags that record each row's combination.
// Only the combinations that vanish on the sample are then formed in all columns.
func (r *ranks) pivotsOfWide(ctx context.Context, s complement[uint32]) []pair {
	const columnsPerRow = 2
	sample := s
	sample.cols = make([]uint32, columnsPerRow*len(s.rows))
	for j := range sample.cols {
		sample.cols[j] = s.cols[int64(j)*int64(len(s.cols))/int64(len(sample.cols))]
	}
	t := r.sweeper.triangle(sample, len(s.rows))
	// The tags descend, so a row that vanishes leads with its own, and no later row is reduced by it.
	lastTag := uint32(len(t.pivots) - 1)
	for i := range t.rows {
		t.rows[i].Append(lastTag-uint32(i), 1)
	}
	pivots := r.extend(ctx, t, s.rows, sample.cols)
	if len(pivots) == len(s.rows) {
		return pivots
	}

	whole := r.sweeper.triangle(s, 0)
	combiner := r.sweeper.solver.NewCombiner()
	var combinations []linalg.Row[uint32]
	var owners []uint32
	for i, row := range t.rows {
		if row.Cols[0] != lastTag-uint32(i) {
			continue
		}
		summands := make([]*linalg.Row[uint32], row.Len())
		for k, tag := range row.Cols {
			summands[k] = &whole.rows[lastTag-tag]
		}
		combinations = append(combinations, combiner.Combine(summands, row.Coefs, len(whole.pivots)))
		owners = append(owners, s.rows[i])
	}
	whole.rows = combinations
	return slices.Concat(pivots, r.extend(ctx, whole, owners, s.cols))
}
