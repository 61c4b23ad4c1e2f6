package sparse

import "math"

// A matching is a list of pivots that cause no fill: the column of each has no entry in the row of any later one.
//
// A column with a single entry gives such a pivot. Its row is removed, which leaves other columns single.
// When none is left, one row is set aside as critical, and the collapse goes on. The row chosen is the one
// that shares the most columns with just one other row. In the block of weight zero of so8 that leaves 2% of
// the chains critical. Taking rows as they come leaves 5%, and a stack of single columns for the queue 4%.

// A pair is the position of a pivot.
type pair struct{ row, col uint32 }

// tally describes the rows that a column still meets. The sums name them once they are one or two.
type tally struct {
	count, sum uint32
	squares    uint64
}

// both solves a + b = sum and a² + b² = squares. The root is of a perfect square below 2^62, so it rounds exactly.
func (t tally) both() (a, b uint32) {
	sum := uint64(t.sum)
	difference := uint64(math.Sqrt(float64(int64(2*t.squares-sum*sum))) + 0.5)
	return uint32((sum - difference) / 2), uint32((sum + difference) / 2)
}

// gone is the score of a row that was removed, or is empty.
const gone = -1

// A matcher is the scratch space for matchings.
type matcher struct {
	*pattern
	tallies []tally
	singles []uint32   // a queue of columns that came down to one row
	doubles []uint32   // columns that came down to two, and are not yet in the scores
	scores  []int32    // by row
	byScore [][]uint32 // rows that have had each score
	left    int        // rows
	first   uint32     // no row before it is left
}

// match appends the pivots. It takes only entries that isUnit accepts, by their position in the pattern.
// A nil isUnit accepts all.
func (m *matcher) match(pivots []pair, p *pattern, isUnit func(at int) bool) []pair {
	if len(p.cols) == 0 {
		return pivots
	}
	m.start(p)
	for next := 0; m.left > 0; {
		if next == len(m.singles) {
			m.remove(m.obstacle())
			continue
		}
		col := m.singles[next]
		next++
		row := m.tallies[col].sum
		if m.tallies[col].count == 1 && (isUnit == nil || isUnit(m.position(row, col))) {
			pivots = append(pivots, pair{row, col})
			m.remove(row)
		}
	}
	return pivots
}

// position finds an entry that is not zero.
func (p *pattern) position(row, col uint32) int {
	at := p.starts[row]
	for p.cols[at] != col {
		at++
	}
	return at
}

func (m *matcher) start(p *pattern) {
	m.pattern = p
	m.tallies = zeroed(m.tallies, p.width)
	m.scores = zeroed(m.scores, p.height())
	m.byScore = m.byScore[:0]
	m.left = 0
	m.first = 0
	tallies := m.tallies
	for row := range uint32(p.height()) {
		cols := p.columns(row)
		if len(cols) == 0 {
			m.scores[row] = gone
			continue
		}
		m.left++
		square := uint64(row) * uint64(row)
		for _, col := range cols {
			t := &tallies[col]
			t.count++
			t.sum += row
			t.squares += square
		}
	}
	// A column enters each list once. The spare place lets appendIf write before it knows whether to.
	m.singles = resized(m.singles, p.width+1)[:0]
	m.doubles = resized(m.doubles, p.width+1)[:0]
	singles, doubles := m.singles, m.doubles
	for col := range tallies {
		singles = appendIf(singles, uint32(col), tallies[col].count == 1)
		doubles = appendIf(doubles, uint32(col), tallies[col].count == 2)
	}
	m.singles = singles
	m.doubles = doubles
}

// appendIf needs a spare place. It compiles without a branch on the condition, which no processor could predict.
func appendIf(list []uint32, x uint32, condition bool) []uint32 {
	n := len(list)
	list[:n+1][n] = x
	if condition {
		n++
	}
	return list[:n]
}

func (m *matcher) remove(row uint32) {
	m.scores[row] = gone
	m.left--
	square := uint64(row) * uint64(row)
	tallies, singles, doubles := m.tallies, m.singles, m.doubles
	for _, col := range m.columns(row) {
		t := &tallies[col]
		t.count--
		t.sum -= row
		t.squares -= square
		singles = appendIf(singles, col, t.count == 1)
		doubles = appendIf(doubles, col, t.count == 2)
	}
	m.singles = singles
	m.doubles = doubles
}

// obstacle returns the row whose removal leaves the most columns single.
func (m *matcher) obstacle() uint32 {
	for _, col := range m.doubles {
		if m.tallies[col].count == 2 {
			a, b := m.tallies[col].both()
			m.promote(a)
			m.promote(b)
		}
	}
	m.doubles = m.doubles[:0]
	for len(m.byScore) > 0 {
		top := len(m.byScore) - 1
		for rows := m.byScore[top]; len(rows) > 0; {
			row := rows[len(rows)-1]
			rows = rows[:len(rows)-1]
			if m.scores[row] != gone {
				m.byScore[top] = rows
				return row
			}
		}
		m.byScore = m.byScore[:top]
	}
	for m.scores[m.first] == gone {
		m.first++
	}
	return m.first
}

func (m *matcher) promote(row uint32) {
	score := int(m.scores[row])
	m.scores[row]++
	for len(m.byScore) <= score {
		top := len(m.byScore)
		if top == cap(m.byScore) {
			m.byScore = append(m.byScore, nil)
		}
		m.byScore = m.byScore[:top+1]
		m.byScore[top] = m.byScore[top][:0]
	}
	m.byScore[score] = append(m.byScore[score], row)
}
