package groebner

import (
	"slices"

	"pbwkit/pbw/internal/linalg"
	"pbwkit/pbw/internal/mono"
	"pbwkit/pbw/internal/product"
)

// matrix holds rows and every multiple of a basis element that their reduction
// can need. Its columns are their terms, from the largest down. It lasts until
// the space builds its next one.
type matrix[E any] struct {
	*linalg.Triangle[E]
	rows     []Row[E]
	terms    []mono.ID     // by column
	reducers []*element[E] // by column: whose multiple leads there, or nil
	leads    []E           // by column: the leading coefficient of that multiple
}

// scratch is the storage that one matrix leaves to the next.
type scratch[E any] struct {
	matrix         matrix[E]
	terms          []mono.ID // in the order of discovery, as are reducers and pivots
	reducers       []*element[E]
	pivots, sorted []Row[E]
}

// resized returns n entries of any value, with room for one more.
func resized[T any](s []T, n int) []T { return slices.Grow(s[:0], n+1)[:n] }

// The work of a matrix is estimated from its shape, which no thread or processor changes.
const (
	// termSteps is for finding a term in the table, and giving it a column.
	termSteps = 100
	// waveSteps is for starting a wave of reducers, however short.
	waveSteps = 10_000
	// pivotsPerUse says that a row meets about one pivot in so many.
	pivotsPerUse = 4
)

// newMatrix is F4's symbolic preprocessing. It overwrites the columns of rows.
// It counts the work of building the matrix, and that of reducing the rows by it.
func (b *basis[E]) newMatrix(rows []Row[E], choose func(mono.ID) *element[E]) *matrix[E] {
	defer b.trim()
	defer b.Reclaim()
	// An index costs what so many searches do without one. The last matrix tells how many will come.
	const searchesPerIndex = 100
	if max(len(b.scratch.terms), termsIn(rows)) >= searchesPerIndex || len(b.scratch.terms) == 0 {
		b.index()
	}
	b.findReducers(rows, choose)
	found := &b.scratch
	width := len(found.terms)

	m := &found.matrix
	m.rows = rows
	m.terms = resized(m.terms, width)
	m.reducers = resized(m.reducers, width)
	m.leads = resized(m.leads, width)
	found.sorted = resized(found.sorted, width)
	columns := b.met.columns
	descending := b.Order.Descending(b.Table, found.terms)
	b.inRanges(width, func(start, end int) {
		for col := start; col < end; col++ {
			at := descending[col]
			columns[found.terms[at]] = uint32(col)
			m.terms[col] = found.terms[at]
			m.reducers[col] = found.reducers[at]
			found.sorted[col] = found.pivots[at]
			if found.reducers[at] != nil {
				m.leads[col] = found.pivots[at].Coefs[0]
			}
		}
	})
	for _, part := range [][]Row[E]{rows, found.pivots} {
		grain := lookupsPerTerm * grainFor(len(part), termsIn(part))
		b.Each(len(part), grain, func(_ *product.Worker[E], i int) { relabel(part[i].Cols, columns) })
	}
	for _, t := range found.terms {
		columns[t] = 0
	}
	m.Triangle = b.Solver.NewTriangle(b.Ctx, found.sorted)
	return m
}

// inRanges spreads a loop with a short body over the threads.
func (b *basis[E]) inRanges(n int, body func(start, end int)) {
	const leastRanges = 2
	b.Each((n+termsPerThread-1)/termsPerThread, leastRanges, func(_ *product.Worker[E], k int) {
		body(k*termsPerThread, min(n, (k+1)*termsPerThread))
	})
}

const (
	// termsPerThread is the least work that is worth waking a thread for.
	termsPerThread = 2000
	// termsPerRow is what a row costs beside its terms: a search for a divisor, and a cofactor.
	termsPerRow = 16
	// lookupsPerTerm is how many terms are marked or relabelled while one is multiplied.
	lookupsPerTerm = 8
)

// grainFor returns how many rows are worth a thread, if they are like so many with so many terms.
func grainFor(rows, terms int) int { return 1 + termsPerThread*rows/(termsPerRow*rows+terms+1) }

// findReducers fills the scratch with terms and their pivots. Each wave of new
// terms gets its reducers in parallel, and they bring the next wave.
func (b *basis[E]) findReducers(rows []Row[E], choose func(mono.ID) *element[E]) {
	entries := termsIn(rows)
	b.spend(termSteps * int64(entries))
	met := &b.met
	met.begin(b.Table, b.Threads())
	grain := grainFor(len(rows), entries)
	b.Each(len(rows), lookupsPerTerm*grain, func(w *product.Worker[E], i int) { met.note(w.Thread, rows[i].Cols) })
	terms := met.appendNew(b.scratch.terms[:0], b.Table)
	reducers := b.scratch.reducers[:0]
	pivots := b.scratch.pivots[:0]
	for done := 0; done < len(terms); {
		wave := terms[done:]
		reducers = append(reducers, make([]*element[E], len(wave))...)
		pivots = append(pivots, make([]Row[E], len(wave))...)
		b.Each(len(wave), grain, func(w *product.Worker[E], i int) {
			e := choose(wave[i])
			if e != nil {
				reducers[done+i] = e
				pivots[done+i] = b.multipleAt(w, wave[i], e)
				met.note(w.Thread, pivots[done+i].Cols)
			}
		})
		b.spend(b.stepsOfWave(reducers[done:], pivots[done:], len(rows)))
		terms = met.appendNew(terms, b.Table)
		done += len(wave)
	}
	b.scratch.terms = terms
	b.scratch.reducers = reducers
	b.scratch.pivots = pivots
}

// stepsOfWave is the work of building pivots, and of using them on a number of rows.
func (b *basis[E]) stepsOfWave(reducers []*element[E], pivots []Row[E], rows int) int64 {
	uses := int64(1 + rows/pivotsPerUse)
	steps := int64(waveSteps)
	for i, e := range reducers {
		if e != nil {
			steps += int64(pivots[i].Len()) * (termSteps + uses*b.Rows.ProductSteps(e.height))
		}
	}
	return steps
}

func termsIn[E any](rows []Row[E]) (terms int) {
	for _, row := range rows {
		terms += row.Len()
	}
	return terms
}

// multipleAt returns the multiple of an element that leads at a term. Its columns last as long as the next matrix.
func (b *basis[E]) multipleAt(w *product.Worker[E], t mono.ID, e *element[E]) Row[E] {
	return w.BorrowAt(t, &e.Multiples)
}

func relabel(cols, labels []uint32) {
	for k, c := range cols {
		cols[k] = labels[c]
	}
}

// restored turns the columns of reduced rows back into terms, in place.
func (m *matrix[E]) restored(rows []Row[E]) []Row[E] {
	for _, row := range rows {
		relabel(row.Cols, m.terms)
	}
	return rows
}
