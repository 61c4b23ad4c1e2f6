package cover

import (
	"context"
	"slices"

	"pbwkit/pbw/internal/arith"
	"pbwkit/pbw/internal/linalg"
	"pbwkit/pbw/internal/sparse"
	"pbwkit/pbw/internal/work"
)

// Row is an element of a free module over an [Algebra] with d words. Column c·d + i
// holds the coefficient of word i on generator c.
type Row[E any] = linalg.Row[E]

// Word is a variable times an earlier word. The first word is 1, whatever its fields are.
type Word struct{ Variable, Rest int }

// Algebra is a ring that finitely many words in its variables span over the coefficients, which are central.
type Algebra[E any] struct {
	Ring  arith.Ring[E]
	Words []Word
	// Actions has for each variable x the rows x·w, by word.
	Actions [][]Row[E]
	// Torsion is the relations among the words. Over a field there are none.
	Torsion []Row[E]
}

// multiplier multiplies the elements of free modules. It belongs to one goroutine.
type multiplier[E any] struct {
	Algebra[E]
	ctx      context.Context
	dim      int
	byWeight []int // the words, with those of one weight together, so that they share the lanes of a sweep
	combiner linalg.Combiner[E]
	summands []*Row[E]
	actions  [][]Row[E] // on as large a free module as has been met
}

func newMultiplier[E any](ctx context.Context, a Algebra[E], byWeight []int) *multiplier[E] {
	return &multiplier[E]{
		Algebra: a, ctx: ctx, dim: len(a.Words), byWeight: byWeight,
		combiner: linalg.Over(a.Ring).NewCombiner(), actions: make([][]Row[E], len(a.Actions)),
	}
}

// onGenerator moves rows from the first generator to another.
func (m *multiplier[E]) onGenerator(generator int, rows []Row[E]) []Row[E] {
	moved := slices.Clone(rows)
	for i, row := range rows {
		moved[i].Cols = make([]uint32, row.Len())
		for k, col := range row.Cols {
			moved[i].Cols[k] = uint32(generator*m.dim) + col
		}
	}
	return moved
}

// times returns x_v·f.
func (m *multiplier[E]) times(v int, f Row[E]) Row[E] {
	m.summands = m.summands[:0]
	for _, col := range f.Cols {
		for int(col) >= len(m.actions[v]) {
			m.actions[v] = append(m.actions[v], m.onGenerator(len(m.actions[v])/m.dim, m.Actions[v])...)
		}
		m.summands = append(m.summands, &m.actions[v][col])
	}
	return m.combiner.Combine(m.summands, f.Coefs, len(m.actions[v]))
}

// stepsPerTerm is the work of making a term of a multiple, and of eliminating it later.
const stepsPerTerm = 200

// multiples returns each word times each of the elements in turn.
func (m *multiplier[E]) multiples(elements ...Row[E]) []Row[E] {
	rows := make([]Row[E], 0, m.dim*len(elements))
	terms := 0
	for _, f := range elements {
		work.Check(m.ctx)
		first := len(rows)
		rows = append(rows, f)
		for _, word := range m.Words[1:] {
			product := m.times(word.Variable, rows[first+word.Rest])
			rows = append(rows, product)
			terms += product.Len()
		}
	}
	work.MeterOf(m.ctx).Spend(stepsPerTerm * int64(terms))
	return rows
}

// combination returns the sum of c[k]·rows[k], with its columns ascending.
func (m *multiplier[E]) combination(rows []*Row[E], c []E, width int) Row[E] {
	sum := m.combiner.Combine(rows, c, width)
	order := make([]int, sum.Len())
	for k := range order {
		order[k] = k
	}
	slices.SortFunc(order, func(j, k int) int { return int(sum.Cols[j]) - int(sum.Cols[k]) })
	return Row[E]{Cols: picked(sum.Cols, order), Coefs: picked(sum.Coefs, order)}
}

// torsion returns the relations of the free module of a rank.
func (m *multiplier[E]) torsion(rank int) (rows []Row[E]) {
	for generator := range rank {
		rows = append(rows, m.onGenerator(generator, m.Torsion)...)
	}
	return rows
}

// zero returns the zero submodule of the free module of a rank.
func (m *multiplier[E]) zero(rank int) sparse.Span[E] {
	span, _ := sparse.NewSpan(m.Ring, rank*m.dim).With(m.ctx, m.torsion(rank))
	return span
}

func picked[T any](items []T, positions []int) []T {
	chosen := make([]T, len(positions))
	for k, i := range positions {
		chosen[k] = items[i]
	}
	return chosen
}
