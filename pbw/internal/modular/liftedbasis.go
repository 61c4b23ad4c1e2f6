package modular

import (
	"pbwkit/pbw/internal/groebner"
)

// When degrees fall, the coefficients of a replay can multiply in length at every round,
// although those of the basis G are short. G is then guessed from many primes. The checks
// of a replay show only that it is a basis of some J ⊇ I, and G = {1} would pass them too.
//
// Hypothesis: G has the leading terms of the basis of I modulo a prime p.
//             The elements E that the replay has found so far lie in I.
// Checks:     PairsVanish and KnownLeads: G is a Gröbner basis of some J ⊇ I.
//             UnitLeads: division by E brings no p into a denominator.
//             FinitelyMissing: only d leading terms of J are no multiples of those of E.
// Conclusion: J = I.
//
// For let V be spanned by the terms that E does not reduce. Then J = span(E) + J ∩ V, and J ∩ V has
// dimension d. Each of the d terms leads an element of I modulo p. Take a preimage in I, and divide it
// by E: the remainder lies in I ∩ V, and still leads with that term modulo p. So these d remainders
// are independent modulo p, hence over QQ, and I ∩ V = J ∩ V.

// BasisLift guesses the basis of a replay from many primes, between the rounds of that replay.
type BasisLift struct {
	replay *Replay[Rat]
	primes *Primes
	lifter *lifter // nil until the premises hold
}

// NewBasisLift takes the source that gave the replay its prime.
func NewBasisLift(replay *Replay[Rat], primes *Primes) *BasisLift {
	return &BasisLift{replay: replay, primes: primes}
}

// IsStuck reports whether the first prime was unlucky, so that neither the lift nor the replay can succeed.
func (l *BasisLift) IsStuck() bool { return l.lifter != nil && l.lifter.isStuck() }

// Steps returns the work done modulo further primes.
func (l *BasisLift) Steps() int64 {
	if l.lifter == nil {
		return 0
	}
	return l.lifter.steps
}

// Basis takes primes until it has the reduced basis, or its work in all has reached a budget.
// It takes none while the replay is not far enough for a proof.
func (l *BasisLift) Basis(door Door, budget int64) (basis []Row[Rat], ok bool) {
	t := l.replay.trace
	return certify(door, claim[[]Row[Rat]]{
		premises:   l.replay.allowsLifting(),
		guess:      func() ([]Row[Rat], bool) { return l.guess(budget) },
		conditions: containsSpan(t.space, t.problem),
	})
}

func (l *BasisLift) guess(budget int64) ([]Row[Rat], bool) {
	if l.lifter == nil {
		l.lifter = liftTrace(l.replay.trace, l.primes, func(run *groebner.F4[uint32]) []Row[uint32] {
			return run.Result().Rows
		})
	}
	return l.lifter.guessWhile(func() bool { return l.Steps() < budget })
}

// allowsLifting returns the conditions on the exact elements under which J is no larger than I.
func (r *Replay[E]) allowsLifting() []condition {
	return []condition{
		{UnitLeads, func() bool { return keepsLeads(r.trace.image, r.exact.Elements()) }},
		{FinitelyMissing, func() bool { return missFew(r.trace, r.exact.History()) }},
	}
}

// keepsLeads reports whether every row has an image, with the same leading term.
func keepsLeads[E any](image Image[E], rows []Row[E]) bool {
	images, ok := image.thinnedRows(rows)
	if !ok {
		return false
	}
	for i, row := range rows {
		if images[i].Len() == 0 || images[i].Cols[0] != row.Cols[0] {
			return false
		}
	}
	return true
}

// missFinitelyMany reports whether all but finitely many leading terms of the image are multiples
// of those of the exact elements. Each of these leads as an element of the trace does.
func missFinitelyMany[E any](t *trace[E], exact []Row[E]) bool {
	found := groebner.LeadsOf(t.space.Table, t.problem.Rank, exact)
	all := groebner.LeadsOf(t.space.Table, t.problem.Rank, t.run.Elements())
	return found.MissesFinitelyManyOf(t.space.Ctx, all, t.space.Vars)
}
