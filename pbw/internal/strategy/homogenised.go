package strategy

import (
	"pbwkit/pbw/internal/arith"
	"pbwkit/pbw/internal/groebner"
	"pbwkit/pbw/internal/modular"
)

// The routes to a basis of a homogenised span whose series is known. The order
// need be no well-order, so nothing may be divided without a bound on the degree.

func (j job[E]) hasSeries() bool { return j.Series != nil }

func (j job[E]) bySeries() groebner.Result[E] {
	j.Homogenise = true
	return groebner.Result[E]{Rows: methodsOf[E]().homogenised(j)}
}

func (exactly[E]) homogenised(j job[E]) []Row[E] {
	run := groebner.NewF4(j.space, j.Problem)
	for !run.Done() {
		run.Step()
	}
	j.policy.Taken(ByF4)
	return run.Elements()
}

func (overQQ) homogenised(j rationalJob) []Row[arith.Rat] {
	primes := j.policy.Primes()
	for {
		replay := modular.NewReplay(j.space, j.Problem, modular.Source[arith.Rat](primes), eliminator(j))
		follows := true
		for follows && !replay.Done() {
			follows = replay.Step()
		}
		if basis, found := replay.HomogenisedBasis(j.policy.door()); found {
			j.policy.Taken(BySeries)
			return basis
		}
	}
}
