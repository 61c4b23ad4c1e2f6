package sparse

import (
	"context"
	"sync"
	"sync/atomic"

	"pbwkit/pbw/internal/arith"
	"pbwkit/pbw/internal/linalg"
	"pbwkit/pbw/internal/work"
)

// Ranks over QQ are found modulo a prime, and then proved.
//
// Hypothesis: modulo p each map has an invertible minor of its rank, and no two share a basis element.
// The minors are invertible over QQ too. So a map has its whole rank on the rows outside the minor
// before it, which are its own minor's and the excess rows.
// Check: there is no excess row, or each is a combination over QQ of the minor's rows. Or the same
// holds for the transpose.
// Conclusion: the rank is that of the minor. If the check fails, the rank is larger, and the next prime is tried.

// rational is the shortcut over QQ.
type rational struct {
	*table[arith.Rat]
	nextPrime func() arith.PrimeField
	// smallRank is the rank up to which Morse complexes are eliminated over QQ itself. That cannot swell
	// much, and it costs less than a lift for each class of homology, of which there may be thousands.
	smallRank int

	mutex  sync.Mutex
	images []*prime
}

func newRational(t *table[arith.Rat]) *rational {
	const smallRank = 12
	return &rational{table: t, nextPrime: arith.NewPrimes().Next, smallRank: smallRank}
}

// image returns the values modulo the i-th prime that divides none of their denominators.
func (q *rational) image(i int) *prime {
	q.mutex.Lock()
	defer q.mutex.Unlock()
	for len(q.images) <= i {
		field := q.nextPrime()
		values, ok := mapped(q.values, field.FromRat)
		if ok {
			q.images = append(q.images, newPrime(field, values))
		}
	}
	return q.images[i]
}

func (q *rational) homology(ctx context.Context, c Complex) ([]Group[arith.Rat], bool) {
	for i := 0; ; i++ {
		image := q.image(i)
		r := image.ranks(ctx, c)
		open := r.openMaps()
		if len(open) > 0 && r.denseRank() <= q.smallRank {
			image.pool.Put(r)
			return nil, false
		}
		proved := q.proves(ctx, c, r, open)
		groups := groupsOf[arith.Rat](r)
		image.pool.Put(r)
		if proved {
			return groups, true
		}
	}
}

// proves checks each open map, from the side that has less to lift.
func (q *rational) proves(ctx context.Context, c Complex, r *ranks, open []int) bool {
	var refuted atomic.Bool
	work.Each(ctx, r.threads, len(open), 1, func(_, i int) {
		k := open[i]
		s := r.cycleSide(k)
		if r.dimension(k+1) < r.dimension(k) {
			s = r.cocycleSide(k + 1)
		}
		if !q.newLifting(ctx, c, r.field, s).liftAll(ctx, func(int, linalg.Row[arith.Int], arith.Int) {}) {
			refuted.Store(true)
		}
	})
	return !refuted.Load()
}

// duals lifts both sides, which proves both ranks.
func (q *rational) duals(ctx context.Context, c Complex) (d duals[arith.Rat], ok bool) {
	for i := 0; !ok; i++ {
		image := q.image(i)
		r := image.ranks(ctx, c)
		d, ok = q.liftDuals(ctx, c, r)
		image.pool.Put(r)
	}
	return d, true
}

func (q *rational) liftDuals(ctx context.Context, c Complex, r *ranks) (d duals[arith.Rat], ok bool) {
	if r.dimension(1) == 0 {
		return d, true
	}
	d.cycles, ok = q.dependences(ctx, c, r.field, r.cycleSide(1))
	if ok {
		d.cocycles, ok = q.dependences(ctx, c, r.field, r.cocycleSide(1))
	}
	return d, ok
}

// dependences returns, for each excess row, the dependence in which it has the coefficient 1, if all have one.
func (q *rational) dependences(
	ctx context.Context, c Complex, field arith.PrimeField, s side,
) ([]linalg.Row[arith.Rat], bool) {
	rows := make([]linalg.Row[arith.Rat], len(s.excess))
	ok := q.newLifting(ctx, c, field, s).liftAll(ctx, func(e int, row linalg.Row[arith.Int], denominator arith.Int) {
		terms := make([]term[arith.Rat], row.Len())
		for k, col := range row.Cols {
			work.Check(ctx)
			terms[k] = term[arith.Rat]{col, arith.NewRat(row.Coefs[k], denominator)}
		}
		rows[e] = q.sum(terms)
	})
	return rows, ok
}

// mapped applies a partial map, and reports whether it was defined on all.
func mapped[E, F any](values []E, image func(E) (F, bool)) ([]F, bool) {
	images := make([]F, len(values))
	for i, value := range values {
		var ok bool
		images[i], ok = image(value)
		if !ok {
			return nil, false
		}
	}
	return images, true
}
