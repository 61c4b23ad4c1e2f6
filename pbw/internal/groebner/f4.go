package groebner

import (
	"slices"

	"pbwkit/pbw/internal/linalg"
	"pbwkit/pbw/internal/mono"
	"pbwkit/pbw/internal/product"
	"pbwkit/pbw/internal/work"
)

// When the degree falls, the first few new pairs tend to make the others
// redundant, so a round takes only this many. On left-qq/annfd-21 that leaves
// a third of the intermediate elements; from 16 to 64 the gain is the same.
const cautiousBatch = 32

// batchGrowth is the factor by which rounds grow again while the degree does not fall.
const batchGrowth = 4

// F4 does the tasks of lowest degree together, as one matrix. The coefficients must be a field.
type F4[E any] struct {
	*completion[E]
	// Eliminate brings the reduced rows of a round to echelon form.
	Eliminate linalg.Eliminator[E]
	// Sample, if not nil, is offered each matrix first, with the share of rows that the round before
	// found useful. Its echelon form does not tell which rows were, so such a round cannot be repeated.
	Sample func(t *linalg.Triangle[E], rows []Row[E], yield float64) (basis []Row[E], ok bool)

	truncation *truncation[E] // or nil
	batch      int            // the most tasks for the next round
	yield      float64
}

// A Round is the rows of one matrix, before they are multiplied out. It names
// elements by their index, so that a run over other coefficients can repeat it.
type Round struct {
	degree  int64
	sources []source
	// pivots has, for the lcm of each pair, one element of such a pair. The
	// others are sources, so their differences with it span the S-polynomials.
	pivots map[mono.ID]int
	leads  []lead // of the elements that it gave
}

// A source is the row of a task or, for a pair, the multiple of an element that leads at a term.
type source struct {
	kind            kind
	term            mono.ID
	element, number int
}

type lead struct {
	term  mono.ID
	ecart int32
}

// NewF4 starts a run.
func NewF4[E any](space *product.Space[E], p Problem[E]) *F4[E] {
	return &F4[E]{completion: newCompletion(space, p), Eliminate: linalg.Eliminate[E], batch: matrixRows, yield: 1}
}

// Step does the next round, and returns the part of it that gave new elements.
func (f *F4[E]) Step() Round {
	degree := f.peek().degree
	r := f.nextRound(func(t *task[E]) bool { return t.degree == degree })
	found, useful := f.newRows(r)

	sources := make([]source, len(useful))
	for k, i := range useful {
		sources[k] = r.sources[i]
		if sources[k].kind == input {
			f.needed = append(f.needed, sources[k].number)
		}
	}
	first := len(f.elements)
	f.insert(r.degree, found...)
	if f.Series != nil && len(found) > 0 {
		f.skipSettled()
	}

	f.batch = min(matrixRows, batchGrowth*f.batch)
	if !f.Done() && f.peek().degree < r.degree {
		f.batch = cautiousBatch
	}
	return Round{r.degree, sources, r.pivots, f.leadsFrom(first)}
}

// Repeat does the next round of another run in place of its own, and reports
// whether the new elements lead as they did there. It bypasses the queue: its
// elements lie in the span, but nothing says that they end as a Gröbner basis.
func (f *F4[E]) Repeat(r Round) bool {
	first := len(f.elements)
	found, _ := f.newRows(r)
	for _, row := range found {
		f.admit(row, r.degree)
	}
	return slices.Equal(f.leadsFrom(first), r.leads)
}

// Result returns what the goal asks for, after the last round.
func (f *F4[E]) Result() Result[E] { return f.result((*basis[E]).reduceTailsByMatrix) }

// ReducedFrom returns the members of the reduced basis that lead in a component from first on.
func (f *F4[E]) ReducedFrom(first int) []Row[E] {
	return f.reduceTailsByMatrix(f.minimal(func(e *element[E]) bool { return int(e.comp) >= first }))
}

func (f *F4[E]) leadsFrom(first int) (leads []lead) {
	for _, e := range f.elements[first:] {
		leads = append(leads, lead{e.Cols[0], e.ecart()})
	}
	return leads
}

// nextRound takes a batch of tasks from the queue, for as long as they are wanted.
func (f *F4[E]) nextRound(wanted func(*task[E]) bool) Round {
	r := Round{degree: f.peek().degree, pivots: map[mono.ID]int{}}
	var halves, others []source
	seen := map[source]bool{}
	for count := 0; count < f.batch && !f.Done() && wanted(f.peek()); count++ {
		t := f.pop()
		if t.kind != sPair {
			others = append(others, t.source())
			continue
		}
		if f.truncation.removes(t.lead[:f.Vars]) {
			continue
		}
		lcm := f.Table.Intern(t.lead[:f.Vars], t.comp)
		for _, e := range []*element[E]{t.f, t.g} {
			half := source{kind: sPair, term: lcm, element: e.index}
			if !seen[half] {
				seen[half] = true
				halves = append(halves, half)
			}
			if pivot, found := r.pivots[lcm]; !found || e.Len() < f.elements[pivot].Len() {
				r.pivots[lcm] = e.index
			}
		}
	}
	halves = slices.DeleteFunc(halves, func(s source) bool { return r.pivots[s.term] == s.element })
	r.sources = append(halves, others...)
	return r
}

// newRows returns the echelon form of the sources modulo the basis, and which of them were
// useful. The largest row comes first, so that no leading term is a multiple of an earlier one.
func (f *F4[E]) newRows(r Round) (found []Row[E], useful []int) {
	if len(r.sources) == 0 {
		return nil, nil
	}
	m := f.matrixOf(r)
	found, useful = f.echelon(m)
	f.yield = float64(len(found)) / float64(len(r.sources))
	f.spend(f.stepsOfEchelon(found, len(r.sources)))
	return m.restored(found), useful
}

func (f *F4[E]) matrixOf(r Round) *matrix[E] {
	rows := make([]Row[E], len(r.sources))
	const grain = 8 // a multiple may cost a long chain of products
	f.Each(len(rows), grain, func(w *product.Worker[E], i int) { rows[i] = f.borrow(w, r.sources[i]) })
	m := f.newMatrix(rows, func(t mono.ID) *element[E] {
		if f.truncation != nil && f.truncation.removes(f.Table.Exps(t)) {
			return f.truncation.generators[f.Table.Comp(t)]
		}
		if pivot, found := r.pivots[t]; found {
			return f.elements[pivot]
		}
		return f.divisorWithin(t, r.degree)
	})
	status := work.Status{
		Stage: "basis", Degree: int(r.degree), Pairs: f.queue.Len(), Rows: len(rows), Columns: len(m.terms),
	}
	work.From(f.Ctx).Progress(status)
	return m
}

// borrow returns the row of a source, with columns that a matrix may overwrite.
func (f *F4[E]) borrow(w *product.Worker[E], s source) Row[E] {
	if s.kind == sPair {
		return f.multipleAt(w, s.term, f.elements[s.element])
	}
	row := f.row(w, s)
	return Row[E]{Cols: slices.Clone(row.Cols), Coefs: row.Coefs}
}

func (f *F4[E]) echelon(m *matrix[E]) (found []Row[E], useful []int) {
	if f.Sample != nil {
		if found, ok := f.Sample(m.Triangle, m.rows, f.yield); ok {
			return found, nil
		}
	}
	return m.Echelon(m.rows, f.Eliminate)
}

// stepsOfEchelon is the work of reducing a number of rows by the new pivots.
func (b *basis[E]) stepsOfEchelon(pivots []Row[E], rows int) (steps int64) {
	for _, pivot := range pivots {
		steps += int64(rows) * int64(pivot.Len()) * b.Rows.ProductSteps(b.leadHeight(pivot))
	}
	return steps
}
