package sparse

import (
	"context"
	"slices"

	"pbwkit/pbw/internal/arith"
	"pbwkit/pbw/internal/linalg"
	"pbwkit/pbw/internal/work"
)

// pattern says where the nonzero entries of a matrix are. Those of a row come in any order.
type pattern struct {
	width  int
	starts []int // row i is cols[starts[i]:starts[i+1]]
	cols   []uint32
}

func (p *pattern) height() int               { return len(p.starts) - 1 }
func (p *pattern) columns(i uint32) []uint32 { return p.cols[p.starts[i]:p.starts[i+1]] }
func (p *pattern) endRow()                   { p.starts = append(p.starts, len(p.cols)) }

// matrix holds all its rows in the same few slices, which the next matrix can use again.
type matrix[E any] struct {
	pattern
	coefs []E
}

func (m *matrix[E]) reset(width int) {
	m.width = width
	m.starts = append(m.starts[:0], 0)
	m.cols = m.cols[:0]
	m.coefs = m.coefs[:0]
}

func (m *matrix[E]) add(col uint32, c E) {
	m.cols = append(m.cols, col)
	m.coefs = append(m.coefs, c)
}

func (m *matrix[E]) row(i uint32) linalg.Row[E] {
	start, end := m.starts[i], m.starts[i+1]
	return linalg.Row[E]{Cols: m.cols[start:end:end], Coefs: m.coefs[start:end:end]}
}

// stack appends the rows of another matrix.
func (m *matrix[E]) stack(below *matrix[E]) {
	for _, end := range below.starts[1:] {
		m.starts = append(m.starts, len(m.cols)+end)
	}
	m.cols = append(m.cols, below.cols...)
	m.coefs = append(m.coefs, below.coefs...)
}

// setTranspose sorts the entries of another matrix by column.
func (m *matrix[E]) setTranspose(of *matrix[E]) {
	m.width = of.height()
	m.cols = resized(m.cols, len(of.cols))
	m.coefs = resized(m.coefs, len(of.cols))
	next := zeroed(m.starts, of.width+2)
	for _, col := range of.cols {
		next[col+2]++
	}
	for col := range of.width {
		next[col+2] += next[col+1]
	}
	for i := range uint32(of.height()) {
		row := of.row(i)
		for k, col := range row.Cols {
			at := next[col+1]
			next[col+1]++
			m.cols[at] = i
			m.coefs[at] = row.Coefs[k]
		}
	}
	m.starts = next[:of.width+1]
}

func (m *matrix[E]) transpose() *matrix[E] {
	var t matrix[E]
	t.setTranspose(m)
	return &t
}

// resized returns n elements of any value, in the storage of s if that suffices.
func resized[T any](s []T, n int) []T { return slices.Grow(s[:0], n)[:n] }

// upTo lists the numbers below n.
func upTo(n int) []uint32 {
	numbers := make([]uint32, n)
	for i := range numbers {
		numbers[i] = uint32(i)
	}
	return numbers
}

func zeroed[T any](s []T, n int) []T {
	s = resized(s, n)
	clear(s)
	return s
}

// table gives the entries of a Complex their values.
type table[E any] struct {
	euclid[E]
	values []E
	isZero []bool
}

func newTable[E any](ring arith.Ring[E], values []E) *table[E] {
	t := &table[E]{euclid: newEuclid(ring), values: values}
	t.isZero = make([]bool, len(values))
	for i, value := range values {
		t.isZero[i] = ring.IsZero(value)
	}
	return t
}

const (
	// rowsPerCheck rows are made between two looks at the context.
	rowsPerCheck = 512
	// rowsPerShare rows take some tenths of a millisecond, which is worth a thread.
	rowsPerShare = 2048
)

// A loader writes the maps of a Complex as matrices. It belongs to one goroutine.
type loader[E any] struct {
	*table[E]
	entries []Entry
	// places has for each column its position in the last row that named it. A
	// position counts only if the present row has that column there, so none is ever cleared.
	places []uint32
}

// load writes map k. Rows that are settled stay empty, and with settled nil there are none.
func (l *loader[E]) load(ctx context.Context, threads int, m *matrix[E], c Complex, k int, settled []bool) {
	height, width := c.Size(k), c.Size(k+1)
	m.reset(width)
	if threads == 1 || height < 2*rowsPerShare {
		l.appendRows(ctx, m, c, k, 0, height, settled)
		return
	}
	loaders := make([]loader[E], threads)
	shares := make([]matrix[E], (height+rowsPerShare-1)/rowsPerShare)
	work.Each(ctx, threads, len(shares), 1, func(thread, i int) {
		// Both are copied, since neighbours in a slice would contend for a line of the cache.
		own := loaders[thread]
		own.table = l.table
		var share matrix[E]
		share.reset(width)
		own.appendRows(ctx, &share, c, k, i*rowsPerShare, min((i+1)*rowsPerShare, height), settled)
		loaders[thread] = own
		shares[i] = share
	})
	total := 0
	for i := range shares {
		total += len(shares[i].cols)
	}
	m.cols = slices.Grow(m.cols, total)
	m.coefs = slices.Grow(m.coefs, total)
	for i := range shares {
		m.stack(&shares[i])
	}
}

func (l *loader[E]) appendRows(ctx context.Context, m *matrix[E], c Complex, k, from, to int, settled []bool) {
	l.places = resized(l.places, m.width)
	for i := from; i < to; i++ {
		if i%rowsPerCheck == 0 {
			work.Check(ctx)
		}
		if m.width > 0 && (settled == nil || !settled[i]) {
			l.entries = c.AppendRow(l.entries[:0], k, i)
			l.appendEntries(m)
		}
		m.endRow()
	}
}

func (l *loader[E]) appendEntries(m *matrix[E]) {
	start, end := len(m.cols), len(m.cols)+len(l.entries)
	if end > cap(m.cols) || end > cap(m.coefs) {
		m.cols = slices.Grow(m.cols, end)
		m.coefs = slices.Grow(m.coefs, end)
	}
	cols, coefs := m.cols[start:end], m.coefs[start:end]
	count, merged := uint32(0), false
	for _, entry := range l.entries {
		if l.isZero[entry.Value] {
			continue
		}
		col, value := uint32(entry.Col), l.values[entry.Value]
		place := min(l.places[col], count)
		cols[count] = ^col
		if cols[place] == col {
			coefs[place] = l.ring.Add(coefs[place], value)
			merged = true
			continue
		}
		l.places[col] = count
		cols[count] = col
		coefs[count] = value
		count++
	}
	if merged {
		count = l.dropZeros(cols[:count], coefs)
	}
	m.cols = m.cols[:start+int(count)]
	m.coefs = m.coefs[:start+int(count)]
}

func (l *loader[E]) dropZeros(cols []uint32, coefs []E) (kept uint32) {
	for i, col := range cols {
		if !l.ring.IsZero(coefs[i]) {
			cols[kept] = col
			coefs[kept] = coefs[i]
			kept++
		}
	}
	return kept
}

// dropColumns removes the entries in some columns, which keep their numbers.
func (m *matrix[E]) dropColumns(dropped []bool) {
	kept, start := 0, 0
	for i, end := range m.starts[1:] {
		for at := start; at < end; at++ {
			col := m.cols[at]
			m.cols[kept] = col
			m.coefs[kept] = m.coefs[at]
			if !dropped[col] {
				kept++
			}
		}
		start = end
		m.starts[i+1] = kept
	}
	m.cols = m.cols[:kept]
	m.coefs = m.coefs[:kept]
}
