// Package rewrite brings sums of terms to normal form, by rules that a caller gives one term at a time.
// The rules need not be those of a submodule. They must end: no term may lead back to itself, or to ever new ones.
package rewrite

import (
	"slices"

	"pbwkit/pbw/internal/linalg"
	"pbwkit/pbw/internal/mono"
	"pbwkit/pbw/internal/product"
	"pbwkit/pbw/internal/work"
)

// Term is plus or minus a monomial in a column.
type Term struct {
	Exps     []int32
	Col      int32
	Negative bool
}

// Action is what a rule does with its term.
type Action uint8

const (
	unseen Action = iota
	// Keep leaves the term in the result, as the column Rule.Index.
	Keep
	// Drop makes it zero.
	Drop
	// Divide makes zero of the multiple of divisor Rule.Index that leads at the term, once moved to its column.
	Divide
	// Cancel makes zero of Rule.Sum, which starts with the term.
	Cancel
)

// A Rule rewrites one term.
type Rule struct {
	Action Action
	Index  int
	Sum    []Term
}

// Rules gives that of each term. It is asked once for each, by one goroutine.
type Rules func(exps []int32, col int32) Rule

// termSteps is the work of building and using one entry of a pivot.
const termSteps = 100

type system[E any] struct {
	*product.Space[E]
	rules    Rules
	divisors []*product.Multiples[E]
	actions  []Action // by term, as are the next two
	indexes  []int32  // of a Keep or Divide rule
	pivots   []linalg.Row[E]
	waiting  []mono.ID // terms whose pivots have not been looked through
}

// NormalForms returns the sums in the kept columns, which come in any order. The coefficients are a field.
func NormalForms[E any](space *product.Space[E], divisors []linalg.Row[E], sums [][]Term, rules Rules) []linalg.Row[E] {
	s := &system[E]{Space: space, rules: rules}
	for _, row := range divisors {
		s.divisors = append(s.divisors, &product.Multiples[E]{Row: s.Rows.Normalize(row)})
	}
	rows := make([]linalg.Row[E], len(sums))
	for i, sum := range sums {
		rows[i] = s.met(s.row(sum))
	}
	for len(s.waiting) > 0 {
		s.wave()
	}

	terms := s.sorted(rows)
	columns := make([]uint32, len(s.actions))
	for col, t := range terms {
		columns[t] = uint32(col)
	}
	pivots := make([]linalg.Row[E], len(terms), len(terms)+1)
	for col, t := range terms {
		pivots[col] = relabelled(s.pivots[t], func(t mono.ID) uint32 { return columns[t] })
	}
	for i, row := range rows {
		rows[i] = relabelled(row, func(t mono.ID) uint32 { return columns[t] })
	}
	s.Solver.NewTriangle(s.Ctx, pivots).Reduce(rows, linalg.Remainder)
	for i, row := range rows {
		rows[i] = relabelled(row, func(col uint32) uint32 { return uint32(s.indexes[terms[col]]) })
	}
	return rows
}

// relabelled overwrites the columns of a row.
func relabelled[E any](row linalg.Row[E], label func(uint32) uint32) linalg.Row[E] {
	for k, col := range row.Cols {
		row.Cols[k] = label(col)
	}
	return row
}

func (s *system[E]) row(sum []Term) (row linalg.Row[E]) {
	for _, term := range sum {
		c := s.Ring.One()
		if term.Negative {
			c = s.Ring.Neg(c)
		}
		row.Append(s.Table.Intern(term.Exps, term.Col), c)
	}
	return row
}

// met asks for the rules of the new terms of a row, and removes those that are dropped. It owns the columns.
func (s *system[E]) met(row linalg.Row[E]) linalg.Row[E] {
	if missing := s.Table.Len() - len(s.actions); missing > 0 {
		s.actions = append(s.actions, make([]Action, missing)...)
		s.indexes = append(s.indexes, make([]int32, missing)...)
		s.pivots = append(s.pivots, make([]linalg.Row[E], missing)...)
	}
	dropped := 0
	for _, t := range row.Cols {
		if s.actions[t] == unseen {
			s.ask(t)
		}
		if s.actions[t] == Drop {
			dropped++
		}
	}
	if dropped == 0 {
		return row
	}
	rest := linalg.Row[E]{Cols: row.Cols[:0], Coefs: make([]E, 0, row.Len()-dropped)}
	for k, t := range row.Cols {
		if s.actions[t] != Drop {
			rest.Append(t, row.Coefs[k])
		}
	}
	return rest
}

func (s *system[E]) ask(t mono.ID) {
	rule := s.rules(s.Table.Exps(t), s.Table.Comp(t))
	s.actions[t] = rule.Action
	s.indexes[t] = int32(rule.Index)
	if rule.Action == Cancel {
		s.pivots[t] = s.Rows.Normalize(s.row(rule.Sum))
	}
	if rule.Action == Cancel || rule.Action == Divide {
		s.waiting = append(s.waiting, t)
	}
}

// wave builds the pivots of the waiting terms, which bring the next wave.
func (s *system[E]) wave() {
	const grain = 16
	terms := s.waiting
	s.waiting = nil
	s.Each(len(terms), grain, func(w *product.Worker[E], i int) {
		if t := terms[i]; s.actions[t] == Divide {
			s.pivots[t] = s.multipleAt(w, t, s.divisors[s.indexes[t]])
		}
	})
	var entries int64
	for _, t := range terms {
		work.Check(s.Ctx)
		pivot := s.met(s.pivots[t])
		s.pivots[t] = pivot
		entries += int64(pivot.Len())
	}
	s.Trim()
	work.MeterOf(s.Ctx).Spend(termSteps * entries)
	work.From(s.Ctx).Progress(work.Status{Stage: "resolution", Rows: len(terms), Columns: len(s.actions)})
}

func (s *system[E]) multipleAt(w *product.Worker[E], t mono.ID, divisor *product.Multiples[E]) linalg.Row[E] {
	exps, lead := s.Table.Exps(t), divisor.Cols[0]
	cofactor := mono.Colon(make([]int32, len(exps)), exps, s.Table.Exps(lead))
	multiple := w.Multiple(s.Table.Intern(cofactor, 0), divisor)
	terms := make([]mono.ID, multiple.Len())
	s.Table.AddAll(terms, s.Table.WithComp(mono.One, s.Table.Comp(t)-s.Table.Comp(lead)), multiple.Cols)
	return linalg.Row[E]{Cols: terms, Coefs: multiple.Coefs}
}

// sorted lists the terms that the rows lead to, each before all the others of its pivot.
func (s *system[E]) sorted(rows []linalg.Row[E]) []mono.ID {
	uses := make([]int32, len(s.actions))
	for _, pivot := range s.pivots {
		for k := 1; k < pivot.Len(); k++ {
			uses[pivot.Cols[k]]++
		}
	}
	var terms []mono.ID
	for _, row := range rows {
		for _, t := range row.Cols {
			if uses[t] == 0 {
				uses[t] = -1
				terms = append(terms, t)
			}
		}
	}
	for next := 0; next < len(terms); next++ {
		pivot := s.pivots[terms[next]]
		for k := 1; k < pivot.Len(); k++ {
			uses[pivot.Cols[k]]--
			if uses[pivot.Cols[k]] == 0 {
				terms = append(terms, pivot.Cols[k])
			}
		}
	}
	if slices.ContainsFunc(uses, func(count int32) bool { return count > 0 }) {
		panic("rewrite: a term leads back to itself")
	}
	return terms
}
