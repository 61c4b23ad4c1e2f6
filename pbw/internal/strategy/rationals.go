package strategy

import (
	"context"
	"slices"

	"pbwkit/pbw/internal/arith"
	"pbwkit/pbw/internal/groebner"
	"pbwkit/pbw/internal/linalg"
	"pbwkit/pbw/internal/modular"
	"pbwkit/pbw/internal/product"
	"pbwkit/pbw/internal/work"
)

// overQQ uses images modulo primes. Whenever one is unlucky, as finitely many are, it starts again with the next.
type overQQ struct{}

type rationalJob = job[arith.Rat]

func (overQQ) isByImages() {}

func (overQQ) solve(j rationalJob) groebner.Result[arith.Rat] {
	switch j.Goal {
	case groebner.Needed:
		return j.byF4(eliminator(j))
	case groebner.Syzygies, groebner.Cofactors:
		return solveTagged(j)
	}
	if result, found := solveWhileShort(j); found {
		return result
	}
	primes := j.policy.Primes()
	for {
		if basis, found := followTrace(j, primes); found {
			return groebner.Result[arith.Rat]{Rows: basis}
		}
	}
}

// solveWhileShort computes exactly for as long as all coefficients are short. A row then costs
// little more than in an image, and the proof of a replay would reduce as many to zero.
func solveWhileShort(j rationalJob) (result groebner.Result[arith.Rat], found bool) {
	if work.From(j.space.Ctx).Probable {
		return result, false
	}
	run := groebner.NewF4(j.space, j.Problem)
	longest := max(longestEntry(j.Known), longestEntry(j.Rows))
	eliminate := eliminator(j)
	run.Eliminate = func(t *linalg.Triangle[arith.Rat], rows []Row[arith.Rat]) ([]Row[arith.Rat], []int) {
		basis, independent := eliminate(t, rows)
		longest = max(longest, longestEntry(basis))
		return basis, independent
	}
	for !run.Done() {
		// Leading coefficients multiply in a row's denominator.
		_, lead := run.Heights()
		if longest > j.policy.ShortBits || 2*lead > j.policy.ShortBits {
			return result, false
		}
		run.Step()
	}
	j.policy.Taken(ByF4)
	return run.Result(), true
}

func (overQQ) convert(j rationalJob, from groebner.Finite[arith.Rat]) []Row[arith.Rat] {
	primes := j.policy.Primes()
	for {
		if basis, found := modular.Convert(j.space, j.Problem, from, primes, j.policy.basisDoor(j.space.Ctx)); found {
			return basis
		}
	}
}

// followTrace replays the trace of the next prime and, once that swells, gives work to lifting too.
// Graded input is never lifted: each new element of its replay is already a member of the basis.
func followTrace(j rationalJob, primes *modular.Primes) (basis []Row[arith.Rat], found bool) {
	door := j.policy.basisDoor(j.space.Ctx)
	replay := modular.NewReplay(j.space, j.Problem, modular.Source[arith.Rat](primes), eliminator(j))
	lift := modular.NewBasisLift(replay, primes)
	for !replay.Done() {
		if !replay.Step() {
			return nil, false
		}
		budget := j.policy.LiftingShare * replay.Steps()
		if j.Graded || !j.policy.isWorthLifting(replay) || lift.Steps() >= budget {
			continue
		}
		reportLifting(j.space.Ctx)
		basis, found = lift.Basis(door, budget)
		if found {
			j.policy.Taken(ByLiftedBasis)
			return basis, true
		}
		if lift.IsStuck() {
			return nil, false
		}
	}
	basis, found = replay.BasisOfIntersection(door)
	if found {
		j.policy.Taken(ByIntersection)
		return basis, true
	}
	basis, found = replay.Basis(door)
	if found {
		j.policy.Taken(ByReplay)
	}
	return basis, found
}

// solveTagged computes exactly for as long as coefficients do not swell.
func solveTagged(j rationalJob) groebner.Result[arith.Rat] {
	run := groebner.NewF4(j.space, j.Problem)
	run.Eliminate = eliminator(j)
	for !run.Done() && !j.policy.hasSwollen(run) {
		run.Step()
	}
	if run.Done() {
		j.policy.Taken(ByF4)
		return run.Result()
	}
	reportLifting(j.space.Ctx)
	primes := j.policy.Primes()
	for {
		if rows, found := modular.LiftKernel(j.space, j.Problem, primes, j.policy.door()); found {
			j.policy.Taken(ByLiftedKernel)
			return groebner.Result[arith.Rat]{Rows: rows}
		}
	}
}

func reportLifting(ctx context.Context) { work.From(ctx).Progress(work.Status{Stage: "lifting"}) }

// eliminator eliminates exactly, and tries one lift if a pivot swells. Whether
// one does is the same for waves of any length, and so for any number of threads.
func eliminator(j rationalJob) linalg.Eliminator[arith.Rat] {
	return func(t *linalg.Triangle[arith.Rat], rows []Row[arith.Rat]) (basis []Row[arith.Rat], independent []int) {
		mayLift := len(rows) >= j.policy.EchelonRows
		input := longestEntry(rows)
		reduced := slices.Clone(rows)
		for wave := range slices.Chunk(reduced, t.Wave()) {
			t.Extend(wave)
			if !mayLift || longestEntry(wave) <= input+input/2+j.policy.EchelonBits {
				continue
			}
			basis, independent, ok := modular.LiftEchelon(j.space.Ctx, rows, t.Width(), j.policy.Primes(), j.policy.door())
			if ok {
				j.policy.Taken(ByLiftedEchelon)
				return basis, independent
			}
			mayLift = false
		}
		return t.BackSubstitute(), linalg.NonzeroAt(reduced)
	}
}

// longestEntry returns the bits of the longest entry in rows of integers.
func longestEntry(rows []Row[arith.Rat]) (bits int) {
	for _, row := range rows {
		for i := range row.Coefs {
			bits = max(bits, row.Coefs[i].Num().BitLen())
		}
	}
	return bits
}

func (overQQ) provesExact(space *product.Space[arith.Rat], rows func() modular.Complex[arith.Rat]) bool {
	policy := Of(space.Ctx)
	exact := modular.ProvesExact(space, rows(), policy.Primes().Next(), policy.door())
	if exact {
		policy.Taken(ByRanks)
	}
	return exact
}
