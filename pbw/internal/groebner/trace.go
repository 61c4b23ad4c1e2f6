package groebner

import (
	"slices"

	"pbwkit/pbw/internal/mono"
)

// step is the trace of one round: the sources that were useful, and where the new elements led.
type step struct {
	round
	leads []lead
}

type lead struct {
	term  mono.ID
	ecart int32
}

func (f *f4[E]) leadsFrom(first int) (leads []lead) {
	for _, e := range f.elements[first:] {
		leads = append(leads, lead{e.Cols[0], e.ecart()})
	}
	return leads
}

// record runs F4 to its end, and returns the trace.
func (f *f4[E]) record() (steps []step) {
	for f.peek() != nil {
		r, first := f.nextRound(false), len(f.elements)
		var useful []source
		for _, i := range f.reduce(r) {
			useful = append(useful, r.sources[i])
		}
		steps = append(steps, step{round{r.degree, useful, r.pivots}, f.leadsFrom(first)})
	}
	return steps
}

// replay reports whether every round went as in the trace. The queue depends
// on leading terms alone, so it would then have held the same tasks.
func (f *f4[E]) replay(steps ...step) bool {
	return !slices.ContainsFunc(steps, func(s step) bool {
		first := len(f.elements)
		if len(s.sources) > 0 {
			found, _ := f.newRows(s.round)
			for _, row := range found {
				f.admit(row, s.degree)
			}
		}
		return !slices.Equal(f.leadsFrom(first), s.leads)
	})
}
