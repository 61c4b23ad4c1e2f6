package sparse

import (
	"context"
	"slices"
	"sync"

	"pbwkit/pbw/internal/arith"
	"pbwkit/pbw/internal/linalg"
)

// integral is the shortcut over ZZ. It eliminates on the Morse complex, in words as long
// as they last. If the entries then swell, it starts again and works one prime at a time.
type integral struct {
	*table[arith.Int]
	// tolerance is how many bits a matrix may hold beyond a word for each entry.
	tolerance int
	pool      sync.Pool
}

func newIntegral(t *table[arith.Int]) *integral {
	const tolerance = 1 << 18
	z := &integral{table: t, tolerance: tolerance}
	z.pool.New = func() any {
		m := t.newMorse()
		m.sweeper.quick = sweepWords
		return m
	}
	return z
}

func (z *integral) duals(context.Context, Complex) (d duals[arith.Int], ok bool) { return d, false }

func (z *integral) homology(ctx context.Context, c Complex) ([]Group[arith.Int], bool) {
	if hasRelations(c) {
		return nil, false
	}
	m := z.pool.Get().(*morse[arith.Int])
	m.match(ctx, c)
	reduced := m.reduced(ctx)
	z.pool.Put(m)
	groups, ok := z.freeHomologyBy(ctx, reduced, z.eliminate)
	if ok {
		return groups, true
	}
	// Where units are scarce the Morse complex has more entries than the given one, and longer ones.
	return homologyByPrimes(ctx, slices.MinFunc(
		[]explicit[arith.Int]{reduced, z.written(ctx, c)},
		func(a, b explicit[arith.Int]) int { return a.entries() - b.entries() })), true
}

// eliminate gives up when the entries swell.
func (z *integral) eliminate(ctx context.Context, rows []linalg.Row[arith.Int], width int) (outcome[arith.Int], bool) {
	// A word costs about a thirtieth of a sparse entry.
	const sparsity = 32
	var found outcome[arith.Int]
	if int64(len(linalg.NonzeroAt(rows)))*int64(width) <= sparsity*int64(entriesOf(rows)) {
		words, fits := newWordElimination(rows, width)
		if fits {
			words.run(ctx)
			found = words.outcome
			rows = words.rest(z.euclid)
		}
	}
	if len(rows) == 0 {
		return found, true
	}
	el := z.newElimination(rows, width)
	el.outcome = found
	for el.step(ctx) {
		longest := 0
		for _, c := range el.latest.Coefs {
			longest = max(longest, c.BitLen())
		}
		if int64(max(longest-safeBits, 0))*int64(el.entries) > int64(z.tolerance) {
			return found, false
		}
	}
	return el.outcome, true
}
