package audit

import "pbwkit/pbw/internal/groebner"

// spans completes the input towards a Gröbner basis, until each claimed row reduces to zero.
func (t trial[E]) spans() Verdict { return t.pursue(t.searches(t.reducesClaimed)...) }

// reducesClaimed divides each time that the work has doubled, and at the end.
func (t trial[E]) reducesClaimed(run *groebner.Buchberger[E]) func() bool {
	left := t.claimed
	var nextDivision int64
	return func() bool {
		if run.Steps() < nextDivision && !run.Done() {
			return false
		}
		for len(left) > 0 && run.Remainder(left[0]).Len() == 0 {
			left = left[1:]
		}
		nextDivision = 2 * run.Steps()
		return len(left) == 0
	}
}
