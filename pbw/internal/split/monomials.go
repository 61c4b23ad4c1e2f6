package split

import (
	"context"
	"maps"
	"slices"

	"pbwkit/pbw/internal/engine"
	"pbwkit/pbw/internal/linalg"
	"pbwkit/pbw/internal/mono"
	"pbwkit/pbw/internal/split/weights"
	"pbwkit/pbw/internal/work"
)

// monomials holds the matrices of monomials on weight spaces of V. They are asked for first and then
// computed together: the variables by normal forms, and each other monomial as a product of two.
type monomials[E any] struct {
	*graded[E]
	numbers  map[engine.TermKey]int32
	list     []monomial
	actions  map[[2]int32]*action[E] // by monomial and space
	byDegree map[int][]*action[E]
}

// monomial is the one that acts first, and then the other, unless its degree is at most 1.
type monomial struct {
	degree, variable int
	first, then      int32
	weight           weights.Weight
}

// action is a monomial on a space.
type action[E any] struct {
	step
	target      int32 // a space, or Absent if the action is zero
	first, then *action[E]
	rows        []linalg.Row[E]
}

func newMonomials[E any](c *graded[E]) *monomials[E] {
	return &monomials[E]{
		graded: c, numbers: map[engine.TermKey]int32{},
		actions: map[[2]int32]*action[E]{}, byDegree: map[int][]*action[E]{},
	}
}

// highPower is the exponent past which a power is halved, so that it costs few products.
const highPower = 32

// number splits off the variable that acts last: the first on a left module, and the last on a right one.
func (m *monomials[E]) number(exps []int32) int32 {
	key := engine.KeyOf(0, exps)
	if number, known := m.numbers[key]; known {
		return number
	}
	found := monomial{degree: mono.Total(exps), weight: m.variables.AddMonomial(m.variables.Zero(), 1, exps)}
	for v, exponent := range slices.Backward(exps) {
		if exponent > 0 {
			found.variable = v
			if !m.Dual {
				break
			}
		}
	}
	if found.degree > 1 {
		last := make([]int32, len(exps))
		last[found.variable] = 1
		if exps[found.variable] > highPower {
			last[found.variable] = exps[found.variable] / 2
		}
		found.first = m.number(mono.Colon(make([]int32, len(exps)), exps, last))
		found.then = m.number(last)
	}
	m.numbers[key] = int32(len(m.list))
	m.list = append(m.list, found)
	return m.numbers[key]
}

// ask returns an action, whose rows come with compute.
func (m *monomials[E]) ask(ctx context.Context, number, space int32) *action[E] {
	key := [2]int32{number, space}
	if known := m.actions[key]; known != nil {
		return known
	}
	work.Check(ctx)
	x := m.list[number]
	a := &action[E]{step: step{x.variable, space}}
	m.actions[key] = a
	a.target = m.module.find(ctx, m.module.spaces[space].weight.Plus(1, x.weight))
	if a.target != weights.Absent && x.degree > 1 {
		a.first = m.ask(ctx, x.first, space)
		if a.first.target != weights.Absent {
			a.then = m.ask(ctx, x.then, a.first.target)
		}
		if a.then == nil || a.then.target == weights.Absent {
			a.target = weights.Absent
		}
	}
	if a.target != weights.Absent {
		m.byDegree[x.degree] = append(m.byDegree[x.degree], a)
	}
	return a
}

func (m *monomials[E]) compute(ctx context.Context) {
	for _, a := range m.byDegree[0] {
		a.rows = make([]linalg.Row[E], len(m.module.spaces[a.space].terms))
		for i := range a.rows {
			a.rows[i].Append(uint32(i), m.ring.One())
		}
	}
	var steps []step
	for _, a := range m.byDegree[1] {
		steps = append(steps, a.step)
	}
	for i, rows := range m.module.act(ctx, steps) {
		m.byDegree[1][i].rows = rows
	}
	combiners := make([]linalg.Combiner[E], work.From(ctx).Threads)
	for thread := range combiners {
		combiners[thread] = linalg.Over(m.ring).NewCombiner()
	}
	for _, degree := range slices.Sorted(maps.Keys(m.byDegree)) {
		if level := m.byDegree[degree]; degree > 1 {
			work.Each(ctx, len(combiners), len(level), 1, func(thread, i int) { m.multiply(combiners[thread], level[i]) })
		}
	}
}

func (m *monomials[E]) multiply(sum linalg.Combiner[E], a *action[E]) {
	a.rows = make([]linalg.Row[E], len(a.first.rows))
	var summands []*linalg.Row[E]
	for i, row := range a.first.rows {
		summands = summands[:0]
		for _, col := range row.Cols {
			summands = append(summands, &a.then.rows[col])
		}
		a.rows[i] = sum.Combine(summands, row.Coefs, len(m.module.spaces[a.target].terms))
	}
}
