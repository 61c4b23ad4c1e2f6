package audit

import (
	"slices"

	"pbwkit/pbw/internal/groebner"
)

// generatesSyzygies finds the syzygies again, and then completes the claimed
// ones towards a Gröbner basis until each of those reduces to zero.
func (t trial[E]) generatesSyzygies() Verdict {
	again := groebner.NewBuchberger(t.space, t.Problem)
	searches := []search[E]{{again, again.Done}}
	if !t.space.Ring.IsField() {
		sugared := groebner.NewSugaredBuchberger(t.space, t.Problem)
		searches = append(searches, search[E]{sugared, sugared.Done})
	}
	if verdict := t.pursue(searches...); verdict != Holds {
		return verdict
	}
	finished := searches[slices.IndexFunc(searches, func(s search[E]) bool { return s.Done() })]
	syzygies := finished.Result().Rows

	span := t.Problem
	span.Goal = groebner.Basis
	span.Tags = 0
	span.Rows = t.claimed
	span.Known = slices.DeleteFunc(slices.Clone(t.Known), func(row Row[E]) bool {
		return !t.IsTag(t.space.Table.Comp(row.Cols[0]))
	})
	searches = []search[E]{forMembers(groebner.NewBuchberger(t.space, span), syzygies)}
	if !t.space.Ring.IsField() {
		searches = append(searches, forMembers(groebner.NewSugaredBuchberger(t.space, span), syzygies))
	}
	return t.pursue(searches...)
}

// forMembers searches until rows reduce to zero. It divides each time that the work has doubled, and at the end.
func forMembers[E any](run *groebner.Buchberger[E], rows []Row[E]) search[E] {
	var nextDivision int64
	return search[E]{run, func() bool {
		if run.Steps() < nextDivision && !run.Done() {
			return false
		}
		for len(rows) > 0 && run.Remainder(rows[0]).Len() == 0 {
			rows = rows[1:]
		}
		nextDivision = 2 * run.Steps()
		return len(rows) == 0
	}}
}
