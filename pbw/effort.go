package pbw

import (
	"context"

	"pbwkit/pbw/internal/fault"
	"pbwkit/pbw/internal/work"
)

// stepsPerTerm converts an effort to the steps that the engine counts.
const stepsPerTerm = 200

// Within runs a job until its Gröbner bases, syzygies and normal forms have cost a given effort, and
// reports whether it finished. If not, the calls in it have failed, and its error is dropped.
//
// An effort of 1 is about the handling of one term with a short coefficient; long ones cost
// more. Effort is counted and not timed, so the outcome is the same on every machine and for any
// number of threads. What a unit buys may change between releases.
func Within(ctx context.Context, effort int, job func(context.Context) error) (finished bool, err error) {
	defer fault.Catch(&err)
	const mostEffort = 1 << 50
	finished = work.Within(ctx, stepsPerTerm*min(int64(effort), mostEffort), func(bounded context.Context) {
		if err := job(bounded); err != nil {
			fault.Raise(err)
		}
	})
	return finished, nil
}
