package sparse

import (
	"context"
	"slices"

	"pbwkit/pbw/internal/linalg"
	"pbwkit/pbw/internal/work"
)

// Let a square part of the map C_k -> C_(k+1) be invertible. Its rows and their images span an exact
// subcomplex, and dividing by that keeps the homology. In the quotient this map is the Schur complement, the
// map before it loses the columns of those rows, and the map after it loses the rows of those columns.
//
// So the maps are matched in turn, each without the rows that the one before has settled. Those are never made.
// What no matching settles is critical, and the Schur complements on it form the Morse complex.

// morse is a free complex with its pivots. It belongs to one goroutine, and serves one complex after another.
type morse[E any] struct {
	loader[E]
	matcher matcher
	sweeper sweeper[E]
	threads int
	// dual says that the maps are transposed and in reverse order. The first map has no settled
	// rows, so most of its rows may be critical, and it is best to begin at the smaller end.
	dual    bool
	levels  []level[E]
	settled [][]bool // by term and basis element

	upright    matrix[E] // a map before it is transposed
	rows, cols []uint32  // of the latest complement
}

// A level is one map.
type level[E any] struct {
	matrix matrix[E]
	minor
}

// A minor is an invertible part of a matrix: a matching, and then pivots of its Schur complement.
type minor struct{ matched, dense []pair }

func (m minor) rank() int { return len(m.matched) + len(m.dense) }

func (m minor) transposed() minor { return minor{mirrored(m.matched), mirrored(m.dense)} }

// mirrored takes a matching to one of the transpose.
func mirrored(pairs []pair) []pair {
	result := make([]pair, 0, len(pairs))
	for _, p := range slices.Backward(pairs) {
		result = append(result, pair{row: p.col, col: p.row})
	}
	return result
}

func (t *table[E]) newMorse() *morse[E] {
	return &morse[E]{loader: loader[E]{table: t}, sweeper: newSweeper(t.ring)}
}

// term converts between the numbers of the terms here and in the Complex, both ways.
func (m *morse[E]) term(k int) int {
	if m.dual {
		return len(m.levels) - k
	}
	return k
}

// level does the same for the maps.
func (m *morse[E]) level(k int) int { return min(m.term(k), m.term(k+1)) }

// match finds the matchings of a complex.
func (m *morse[E]) match(ctx context.Context, c Complex) {
	terms := c.Terms()
	m.threads = work.From(ctx).Threads
	m.dual = c.Size(0) > c.Size(terms-1)
	m.levels = resized(m.levels, terms-1)
	m.settled = resized(m.settled, terms)
	for k := range m.settled {
		m.settled[k] = zeroed(m.settled[k], c.Size(m.term(k)))
	}
	for k := range m.levels {
		l := &m.levels[k]
		if m.dual {
			m.load(ctx, m.threads, &m.upright, c, m.level(k), nil)
			m.upright.dropColumns(m.settled[k])
			l.matrix.setTranspose(&m.upright)
		} else {
			m.load(ctx, m.threads, &l.matrix, c, k, m.settled[k])
		}
		var isUnit func(at int) bool
		if !m.isField {
			isUnit = func(at int) bool { return m.isUnit(l.matrix.coefs[at]) }
		}
		l.matched = m.matcher.match(l.matched[:0], &l.matrix.pattern, isUnit)
		l.dense = l.dense[:0]
		m.settle(k, l.matched)
	}
}

func (m *morse[E]) settle(k int, pivots []pair) {
	for _, p := range pivots {
		m.settled[k][p.row] = true
		m.settled[k+1][p.col] = true
	}
}

// unsettled appends the critical basis elements of a term.
func unsettled(list []uint32, settled []bool) []uint32 {
	for i, isSettled := range settled {
		if !isSettled {
			list = append(list, uint32(i))
		}
	}
	return list
}

// complement returns a map of the Morse complex, which lasts until the next call.
func (m *morse[E]) complement(k int) complement[E] {
	m.rows = unsettled(m.rows[:0], m.settled[k])
	m.cols = unsettled(m.cols[:0], m.settled[k+1])
	return complement[E]{matrix: &m.levels[k].matrix, matched: m.levels[k].matched, rows: m.rows, cols: m.cols}
}

// reduced returns the Morse complex, in the direction of the given one.
func (m *morse[E]) reduced(ctx context.Context) explicit[E] {
	c := newExplicit[E](len(m.settled))
	for k := range m.levels {
		s := m.complement(k)
		c.sizes[m.term(k)] = len(s.rows)
		c.sizes[m.term(k+1)] = len(s.cols)
		isTransposed := m.dual
		if s.isTall() {
			s = s.transposed()
			isTransposed = !isTransposed
		}
		rows := m.rowsOf(ctx, s)
		if isTransposed {
			rows = transposed(rows, len(s.cols))
		}
		c.maps[m.level(k)] = rows
	}
	return c
}

func (m *morse[E]) rowsOf(ctx context.Context, s complement[E]) []linalg.Row[E] {
	if s.isEmpty() {
		return make([]linalg.Row[E], len(s.rows))
	}
	return m.sweeper.entries(ctx, s)
}
