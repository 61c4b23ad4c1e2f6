package modular

import "pbwkit/pbw/internal/groebner"

// FinishExactly replaces the elements of a replay by those of a whole exact run, which also lie in the span.
func (r *Replay[E]) FinishExactly() {
	r.exact = groebner.NewF4(r.trace.space, r.trace.problem)
	for !r.exact.Done() {
		r.exact.Step()
	}
}
