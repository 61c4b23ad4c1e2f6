package groebner

import (
	"slices"

	"pbwkit/pbw/internal/mono"
	"pbwkit/pbw/internal/product"
	"pbwkit/pbw/internal/work"
)

// When the degree falls, the first few new pairs tend to make the others
// redundant, so a round takes only this many. On left-qq/annfd-21 that leaves
// a third of the intermediate elements; from 16 to 64 the gain is the same.
const cautiousBatch = 32

// f4 does the tasks of lowest degree together, as one matrix.
type f4[E any] struct {
	*completion[E]
	batch int // the most tasks for the next round
	// sampled allows random combinations of rows, which do not tell which rows were useful.
	sampled bool
	yield   float64 // the share of rows that the last round found useful
}

// A round is the rows of one matrix, before they are multiplied out. It names
// elements by their index, so that a run over other coefficients can repeat it.
type round struct {
	degree  int64
	sources []source
	// pivots has, for the lcm of each pair, one element of such a pair. The
	// others are sources, so their differences with it span the S-polynomials.
	pivots map[mono.ID]int
}

// A source is the row of a task or, for a pair, the multiple of an element that leads at a term.
type source struct {
	kind            kind
	term            mono.ID
	element, number int
}

func newF4[E any](space *product.Space[E], p Problem[E]) *f4[E] {
	return &f4[E]{completion: newCompletion(space, p), batch: matrixRows, yield: 1}
}

func (f *f4[E]) run() {
	for f.peek() != nil {
		f.reduce(f.nextRound(false))
	}
}

// nextRound takes the tasks of the lowest degree, or of any if none should yield a new element.
func (f *f4[E]) nextRound(anyDegree bool) round {
	r := round{degree: f.peek().degree, pivots: map[mono.ID]int{}}
	var halves, others []source
	seen := map[source]bool{}
	for count := 0; count < f.batch && f.peek() != nil && (anyDegree || f.peek().degree == r.degree); count++ {
		t := f.pop()
		if t.kind != sPair {
			others = append(others, t.source())
			continue
		}
		lcm := f.Table.Intern(t.lead[:f.Vars], t.comp)
		for _, e := range []*element[E]{t.f, t.g} {
			if half := (source{kind: sPair, term: lcm, element: e.index}); !seen[half] {
				seen[half], halves = true, append(halves, half)
			}
			if pivot, found := r.pivots[lcm]; !found || e.Len() < f.elements[pivot].Len() {
				r.pivots[lcm] = e.index
			}
		}
	}
	r.sources = append(slices.DeleteFunc(halves, func(s source) bool { return r.pivots[s.term] == s.element }), others...)
	return r
}

// reduce inserts what the sources add to the basis, and returns which of them added something.
func (f *f4[E]) reduce(r round) (useful []int) {
	found, useful := f.newRows(r)
	for _, i := range useful {
		if s := r.sources[i]; s.kind == input {
			f.needed = append(f.needed, s.number)
		}
	}
	f.insert(r.degree, found...)
	if f.batch = min(matrixRows, 4*f.batch); f.peek() != nil && f.peek().degree < r.degree {
		f.batch = cautiousBatch
	}
	return useful
}

// newRows returns the echelon form of the sources modulo the basis. The largest
// row comes first, so that no leading term is a multiple of an earlier one.
func (f *f4[E]) newRows(r round) (found []Row[E], useful []int) {
	rows := make([]Row[E], len(r.sources))
	f.Each(len(rows), 8, func(w *product.Worker[E], i int) { rows[i] = f.borrow(w, r.sources[i]) })
	m := f.newMatrix(rows, func(t mono.ID) *element[E] {
		if pivot, found := r.pivots[t]; found {
			return f.elements[pivot]
		}
		return f.divisorWithin(t, r.degree)
	})
	work.From(f.Ctx).Progress(work.Status{Stage: "basis", Degree: int(r.degree), Pairs: f.Len(), Rows: len(rows), Columns: len(m.terms)})
	found, useful = f.echelon(m)
	return m.restored(found), useful
}

// borrow returns the row of a source, with columns that a matrix may overwrite.
func (f *f4[E]) borrow(w *product.Worker[E], s source) Row[E] {
	if s.kind == sPair {
		return f.multipleAt(w, s.term, f.elements[s.element])
	}
	row := f.row(w, s)
	return Row[E]{Cols: slices.Clone(row.Cols), Coefs: row.Coefs}
}

// Sampling pays when most of many rows will reduce to zero.
const (
	sampledRows  = 256
	sampledYield = 0.4
)

func (f *f4[E]) echelon(m *matrix[E]) (found []Row[E], useful []int) {
	defer func(rows int) { f.yield = float64(len(found)) / float64(rows) }(len(m.rows))
	if f.sampled && len(m.rows) >= sampledRows && f.yield < sampledYield {
		if found, ok := m.SampledEchelon(m.rows); ok {
			work.From(f.Ctx).Unproved()
			return found, nil
		}
	}
	return m.Echelon(m.rows)
}
