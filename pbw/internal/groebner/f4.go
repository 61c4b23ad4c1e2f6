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

// A round is the rows of one matrix, before they are multiplied out.
type round[E any] struct {
	degree  int64
	sources []source[E]
	// pivots has, for the lcm of each pair, one element of such a pair. The
	// others are sources, so their differences with it span the S-polynomials.
	pivots map[mono.ID]*element[E]
}

// A source is the multiple of an element that leads at a term, or the row of a task.
type source[E any] struct {
	term    mono.ID
	element *element[E]
	task    *task[E]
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
func (f *f4[E]) nextRound(anyDegree bool) round[E] {
	r := round[E]{degree: f.peek().degree, pivots: map[mono.ID]*element[E]{}}
	var halves, others []source[E]
	seen := map[source[E]]bool{}
	for count := 0; count < f.batch && f.peek() != nil && (anyDegree || f.peek().degree == r.degree); count++ {
		t := f.pop()
		if t.kind != sPair {
			others = append(others, source[E]{task: t})
			continue
		}
		lcm := f.Table.Intern(t.lead[:f.Vars], t.comp)
		for _, e := range []*element[E]{t.f, t.g} {
			if half := (source[E]{term: lcm, element: e}); !seen[half] {
				seen[half], halves = true, append(halves, half)
			}
			if pivot := r.pivots[lcm]; pivot == nil || e.Len() < pivot.Len() {
				r.pivots[lcm] = e
			}
		}
	}
	r.sources = append(slices.DeleteFunc(halves, func(s source[E]) bool { return r.pivots[s.term] == s.element }), others...)
	return r
}

// reduce inserts what the sources add to the basis. It returns which sources
// added something, and the new leading terms.
func (f *f4[E]) reduce(r round[E]) (useful []int, leads []mono.ID) {
	rows := make([]Row[E], len(r.sources))
	f.Each(len(rows), 8, func(w *product.Worker[E], i int) {
		if s := r.sources[i]; s.task == nil {
			rows[i] = w.Borrow(f.cofactor(f.Table.Exps(s.term), s.element), &s.element.Multiples)
		} else {
			rows[i] = f.row(w, s.task)
			rows[i].Cols = slices.Clone(rows[i].Cols)
		}
	})
	m := f.newMatrix(rows, func(t mono.ID) *element[E] {
		if pivot := r.pivots[t]; pivot != nil {
			return pivot
		}
		return f.divisorWithin(t, r.degree)
	})
	work.From(f.Ctx).Progress(work.Status{Stage: "basis", Degree: int(r.degree), Pairs: f.Len(), Rows: len(rows), Columns: len(m.terms)})
	found, useful := f.echelon(m)
	for _, i := range useful {
		if t := r.sources[i].task; t != nil && t.kind == input {
			f.needed = append(f.needed, t.number)
		}
	}
	// The largest comes first, so that no leading term is a multiple of an earlier one.
	for _, row := range m.restored(found) {
		f.insert(row, r.degree)
		leads = append(leads, row.Cols[0])
	}
	if f.batch = min(matrixRows, 4*f.batch); f.peek() != nil && f.peek().degree < r.degree {
		f.batch = cautiousBatch
	}
	return useful, leads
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
