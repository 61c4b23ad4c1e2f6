package groebner

import (
	"slices"

	"pbwkit/pbw/internal/mono"
)

// step is the trace of one round.
type step struct {
	sources int
	useful  []int
	leads   []mono.ID
}

// replay reports whether every round went as in the trace.
func (f *f4[E]) replay(steps []step) bool {
	return !slices.ContainsFunc(steps, func(s step) bool { return !f.replayRound(s) }) && f.peek() == nil
}

func (f *f4[E]) replayRound(s step) bool {
	if f.peek() == nil {
		return false
	}
	r := f.nextRound(false)
	if len(r.sources) != s.sources {
		return false
	}
	for k, i := range s.useful {
		r.sources[k] = r.sources[i]
	}
	r.sources = r.sources[:len(s.useful)]
	_, leads := f.reduce(r)
	return slices.Equal(leads, s.leads)
}

// record runs F4 to its end, and returns the trace.
func (f *f4[E]) record() (steps []step) {
	for f.peek() != nil {
		r := f.nextRound(false)
		useful, leads := f.reduce(r)
		steps = append(steps, step{len(r.sources), useful, leads})
	}
	return steps
}
