package sparse

import (
	"context"
	"sync"

	"pbwkit/pbw/internal/arith"
	"pbwkit/pbw/internal/linalg"
)

// integral is the shortcut over ZZ. It eliminates on the Morse complex, in words as long
// as they last. If much is left and swells, it starts again, one prime at a time.
type integral struct {
	*table[arith.Int]
	// tolerance is how many bits a matrix may hold beyond a word for each entry.
	tolerance int
	// smallRest is the number of entries up to which what words leave of a map goes on by itself, prime by prime.
	smallRest int
	pool      sync.Pool
}

func newIntegral(t *table[arith.Int]) *integral {
	const tolerance, smallRest = 1 << 18, 1 << 15
	z := &integral{table: t, tolerance: tolerance, smallRest: smallRest}
	z.pool.New = func() any { return t.newMorse() }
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
	// Where units are scarce the Morse complex is hardly smaller than the given one, and much denser.
	removed, kept := 0, 0
	for k, size := range reduced.sizes {
		removed += c.Size(k) - size
		kept += size
	}
	if removed < kept {
		return homologyByPrimes(ctx, z.written(ctx, c)), true
	}
	return homologyByPrimes(ctx, reduced), true
}

// eliminate gives up when the entries swell.
func (z *integral) eliminate(ctx context.Context, rows []linalg.Row[arith.Int], width int) (outcome[arith.Int], bool) {
	var found outcome[arith.Int]
	if isDense(rows, width) {
		words, fits := newWordElimination(rows, width)
		if fits {
			words.run(ctx)
			found = words.outcome
			if len(words.rows)*len(words.names) <= z.smallRest {
				return z.finished(ctx, words), true
			}
			rows = words.rest(z.euclid, words.names)
		}
	}
	el := z.newElimination(rows, width)
	el.outcome = found
	for el.step(ctx) {
		if int64(max(z.longest(el.latest)-safeBits, 0))*int64(el.entries) > int64(z.tolerance) {
			return found, false
		}
	}
	return el.outcome, true
}

// finished adds the pivots of the rest, which have no position and so are not plain.
func (z *integral) finished(ctx context.Context, words *wordElimination) outcome[arith.Int] {
	found := words.outcome
	if len(words.rows) == 0 {
		return found
	}
	found.mixed = true
	width := len(words.names)
	for _, value := range diagonalByPrimes(ctx, words.rest(z.euclid, upTo(width)), width) {
		found.add(pivot[arith.Int]{value: value})
	}
	return found
}
