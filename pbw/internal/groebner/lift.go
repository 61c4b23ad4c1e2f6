package groebner

import (
	"slices"
	"time"

	"pbwkit/pbw/internal/arith"
	"pbwkit/pbw/internal/mono"
	"pbwkit/pbw/internal/product"
	"pbwkit/pbw/internal/work"
)

// Over QQ most of the time would go into rows that reduce to zero while their
// entries are at their largest. So F4 first runs modulo a prime p, and records
// which rows of each round were of use. The run over QQ repeats only those.
//
// The trace is a hint and no more. Whatever it says, the replay computes in the
// module I, so its result G lies there. The proof is that every pair of G, and the
// input, reduce to zero over QQ. If the prime was unlucky, as finitely many are, the next is tried.
//
// When degrees fall, the replay's coefficients can multiply in length at every
// round, although those of G are short. G is then lifted from many primes. The same
// proof shows that it is a basis of some J ⊇ I, and that G = {1} would pass too. But
// take everything over the integers localized at p. As G leads like the basis of I
// modulo p, J = I + p·J. So Nakayama's lemma gives J = I if J/I is finitely generated,
// as it is once the replay's leading terms miss only finitely many of those of G.
// Graded input needs none of this: each of its new elements is already one of G.

// rational is a problem over QQ in its space.
type rational struct {
	space *product.Space[arith.Rat]
	Problem[arith.Rat]
}

func (p rational) solve() Result[arith.Rat] {
	if p.Goal == Syzygies || p.Goal == Cofactors {
		return p.solveTagged()
	}
	for primes := arith.NewPrimes(); ; {
		if basis, found := p.follow(p.newLifter(primes, (*f4[uint32]).reduced)); found {
			return Result[arith.Rat]{Rows: basis}
		}
	}
}

// follow finds the basis by the trace of a lifter's first prime, unless that is unlucky.
func (p rational) follow(l *lifter) (basis []Row[arith.Rat], found bool) {
	f := newF4(p.space, p.Problem)
	// Both ways lead to the same basis. Lifting gets the larger share of the time,
	// since each round of a swollen replay costs a multiple of the one before.
	const liftingShare = 3
	var credit time.Duration
	for _, s := range l.steps {
		start := time.Now()
		if !f.replay(s) {
			return nil, false
		}
		credit += liftingShare * time.Since(start)
		if f.swollen {
			p.reportSwelling()
		}
		if f.swollen && credit > 0 && !p.Graded && (p.isProbable() || nearlyLeadsAs(f, l.first)) {
			if basis, found = p.liftWithin(l, &credit); found || l.stuck() {
				return basis, found
			}
		}
	}
	basis = f.reduced()
	if p.takesOnTrust() {
		return basis, true
	}
	// Even a trace that dropped no row needs the proof: an image can be commutative
	// where the algebra is not, and then its queue never held the coprime pairs.
	return basis, p.isProved(basis)
}

// reportSwelling comes before any progress that depends on the clock or on the number of threads.
func (p rational) reportSwelling() { work.From(p.space.Ctx).Progress(work.Status{Stage: "lifting"}) }

func (p rational) isProbable() bool { return work.From(p.space.Ctx).Probable }

// takesOnTrust reports whether the proof may be skipped, and if so says that it was.
func (p rational) takesOnTrust() bool {
	if p.isProbable() {
		work.From(p.space.Ctx).Unproved()
	}
	return p.isProbable()
}

// liftWithin takes primes until the credit is spent.
func (p rational) liftWithin(l *lifter, credit *time.Duration) (basis []Row[arith.Rat], found bool) {
	for *credit > 0 && !l.stuck() && !found {
		start := time.Now()
		if basis, found = l.advance(); p.isProbable() {
			found = found && p.takesOnTrust()
		} else {
			found = found && leadsAreUnits(basis, l.first) && p.isProved(basis)
		}
		*credit -= time.Since(start)
	}
	return basis, found
}

// leadsAreUnits reports whether primitive rows keep their leading terms modulo the prime of a run.
func leadsAreUnits(rows []Row[arith.Rat], modular *f4[uint32]) bool {
	return !slices.ContainsFunc(rows, func(row Row[arith.Rat]) bool { return modular.Ring.FromInt(row.Coefs[0].Num()) == 0 })
}

// nearlyLeadsAs reports whether all but finitely many leading terms of a modular
// basis are multiples of those found over QQ, which must survive modulo the prime.
func nearlyLeadsAs(exact *f4[arith.Rat], modular *f4[uint32]) bool {
	if !leadsAreUnits(exact.minimal(everyElement), modular) {
		return false
	}
	missing := mono.Numerator{}
	missing.AddShifted(exact.hilbert(), 0, 1)
	missing.AddShifted(modular.hilbert(), 0, -1)
	if len(missing) == 0 {
		return true
	}
	order, _ := missing.Vanishing()
	return order >= exact.Vars
}

// hilbert returns the numerator of the series of the terms that no element's leading term divides.
func (b *basis[E]) hilbert() mono.Numerator {
	sum := mono.Numerator{}
	for _, reducers := range b.reducers {
		sum.AddShifted(mono.Hilbert(b.Ctx, leadsOf(reducers), slices.Repeat([]int64{1}, b.Vars)), 0, 1)
	}
	return sum
}

// isProved reports whether a reduced set of rows is a Gröbner basis that holds the problem's span.
func (p rational) isProved(basis []Row[arith.Rat]) bool {
	// A known element stands in for the member with its leading term, which spares
	// their pairs. That member must then reduce to zero, as the input must,
	// and no known element may bring a leading term that the rows lack.
	known, claimed := map[mono.ID]bool{}, basisOf(p.space, p.Setting, basis)
	for _, row := range p.Known {
		if claimed.shortestDivisor(row.Cols[0]) == nil {
			return false
		}
		known[row.Cols[0]] = true
	}
	var fresh []Row[arith.Rat]
	p.Homogenise, p.Rows = false, slices.Clip(p.Rows)
	for _, row := range basis {
		if known[row.Cols[0]] {
			p.Rows = append(p.Rows, row)
		} else {
			fresh = append(fresh, row)
		}
	}
	proof := newF4(p.space, p.Problem)
	proof.insert(unbounded, fresh...)
	for proof.peek() != nil {
		if found, _ := proof.newRows(proof.nextRound(true)); len(found) > 0 {
			return false
		}
	}
	return true
}
