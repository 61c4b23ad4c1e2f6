package modular

import (
	"context"

	"pbwkit/pbw/internal/groebner"
	"pbwkit/pbw/internal/product"
)

// trace is a whole run of F4 on the first image of a problem, with the rows that each round found useful.
type trace[E any] struct {
	space   *product.Space[E]
	problem groebner.Problem[E]
	image   Image[E]
	run     *groebner.F4[uint32]
	rounds  []groebner.Round
}

// newTrace takes the next image that loses no term of the problem.
func newTrace[E any](space *product.Space[E], p groebner.Problem[E], images Source[E]) *trace[E] {
	t := &trace[E]{space: space, problem: p}
	for t.run == nil {
		t.image = images.Next()
		t.run = t.start(space.Ctx, t.image)
	}
	for !t.run.Done() {
		t.rounds = append(t.rounds, t.run.Step())
	}
	return t
}

// start returns nil if the image loses a term.
func (t *trace[E]) start(ctx context.Context, image Image[E]) *groebner.F4[uint32] {
	space, p, ok := image.Problem(ctx, t.space, t.problem)
	if !ok {
		return nil
	}
	return groebner.NewF4(space, p)
}

// repeat follows the trace in another image, and extracts rows from the run if every round goes alike.
func (t *trace[E]) repeat(ctx context.Context, image Image[E], extract extractor) outcome {
	run := t.start(ctx, image)
	if run == nil {
		return outcome{}
	}
	for _, round := range t.rounds {
		if !run.Repeat(round) {
			return outcome{steps: run.Steps()}
		}
	}
	rows := extract(run)
	return outcome{rows: rows, ok: true, steps: run.Steps()}
}

// An extractor takes reduced monic rows from a finished run.
type extractor func(*groebner.F4[uint32]) []Row[uint32]

// liftTrace starts to lift the rows that extract takes.
func liftTrace(t *trace[Rat], primes *Primes, extract extractor) *lifter {
	repeat := func(ctx context.Context, image Image[Rat]) outcome { return t.repeat(ctx, image, extract) }
	return newLifter(t.space.Ctx, primes, t.image.Field, extract(t.run), repeat)
}
