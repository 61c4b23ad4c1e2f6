// Package strategy chooses which method runs. It computes nothing and proves nothing:
// every route gives a right answer, so a bad choice costs only time.
//
// Each choice rests on the input, on the thresholds of a [Policy], and on work that is
// counted. None reads a clock or the number of threads, so the same input takes the same route.
package strategy

import (
	"context"

	"pbwkit/pbw/internal/arith"
	"pbwkit/pbw/internal/linalg"
	"pbwkit/pbw/internal/modular"
	"pbwkit/pbw/internal/work"
)

// Row is an element of a free module, with its leading term first.
type Row[E any] = linalg.Row[E]

// A Route names a way to a result.
type Route string

// The routes that a [Policy] is told of.
const (
	ByBuchberger     Route = "Buchberger"
	BySugar          Route = "Buchberger by sugar"
	ByPoint          Route = "point"
	ByF4             Route = "F4"
	ByReplay         Route = "replay"
	ByIntersection   Route = "replay of a complete intersection"
	BySeries         Route = "replay up to a known series"
	ByLiftedBasis    Route = "lifted basis"
	ByLiftedKernel   Route = "lifted kernel"
	ByLiftedEchelon  Route = "lifted echelon form"
	ByConversion     Route = "conversion"
	ByOwnOrder       Route = "elimination in the user's order"
	ByBlockOrder     Route = "elimination in two blocks"
	ByEntangledOrder Route = "elimination in three blocks"
	ByWeightedOrder  Route = "elimination by hidden weights"
	ByWalk           Route = "elimination by linear algebra"
	ByTangentCone    Route = "tangent cone"
	ByRanks          Route = "ranks modulo a prime"
)

// Policy holds every threshold, and the source of images. Only tests use another than the [Default].
type Policy struct {
	// A basis over QQ needs no image while its coefficients have at most ShortBits, and the leading ones half that.
	ShortBits int
	// Coefficients count as swollen once a leading one has SwellBits more than SwellFactor times those of the input.
	SwellFactor, SwellBits int
	// A basis is lifted from CollapseBits on, if it has CollapseFactor times fewer terms than were found on the way.
	CollapseFactor, CollapseBits int
	// LiftingShare is the work that lifting a basis gets for each step of its replay. It has the
	// larger share, since each round of a swollen replay costs a multiple of the one before.
	LiftingShare int64
	// An echelon form is lifted if it has EchelonRows rows, and a pivot has
	// EchelonBits more than one and a half times the longest entry.
	EchelonRows, EchelonBits int
	// OwnTurn is the work of each turn at a basis in an order that does not compare
	// by degree, and WorkingTurn that of the turn in the working order after it.
	OwnTurn, WorkingTurn int64
	// LargestConverted is the dimension up to which a basis is converted.
	LargestConverted int64
	Shares
	// A complex over QQ with LargeComplex terms is first tested modulo a prime.
	LargeComplex int

	// Primes returns a new source of images of QQ.
	Primes func() *modular.Primes
	// Parameters is for number fields and rational functions.
	Parameters ParameterPolicy
	// Waived lists checks that no proof makes, beside those that a probable result goes without.
	Waived []modular.Check
	// Taken is told of each route that has given a result.
	Taken func(Route)
}

// guessMargin makes a wrong guess of a coefficient rare. The proof would catch it, at the price of a new start.
const guessMargin = 18

// Default returns the policy of every computation.
func Default() Policy {
	return Policy{
		ShortBits:        28,
		SwellFactor:      4,
		SwellBits:        664, // 200 digits
		CollapseFactor:   40,
		CollapseBits:     64,
		LiftingShare:     3,
		EchelonRows:      5,
		EchelonBits:      256,
		OwnTurn:          20_000_000, // a few hundredths of a second
		WorkingTurn:      200_000_000,
		LargestConverted: 8000, // whose dense matrices take about a gigabyte
		Shares:           defaultShares(),
		LargeComplex:     2000,
		Primes:           func() *modular.Primes { return modular.NewPrimes(arith.NewPrimes().Next, guessMargin) },
		Parameters:       defaultParameterPolicy(),
		Taken:            func(Route) {},
	}
}

type policyKey struct{}

// With returns a context that carries a policy.
func With(ctx context.Context, p Policy) context.Context {
	return context.WithValue(ctx, policyKey{}, p)
}

// Of returns the policy of a context.
func Of(ctx context.Context) Policy {
	if p, found := ctx.Value(policyKey{}).(Policy); found {
		return p
	}
	return Default()
}

// SwollenAbove returns the height past which coefficients have swollen, given that of the input.
func (p Policy) SwollenAbove(input int) int { return p.SwellFactor*input + p.SwellBits }

// measured is a run that knows how long its coefficients are.
type measured interface{ Heights() (input, found int) }

func (p Policy) hasSwollen(run measured) bool {
	input, found := run.Heights()
	return found > p.SwollenAbove(input)
}

// isWorthLifting does not wait for long coefficients if the image has collapsed.
func (p Policy) isWorthLifting(replay *modular.Replay[arith.Rat]) bool {
	input, found := replay.Heights()
	collapses := found > p.SwellFactor*input+p.CollapseBits && replay.Shrinkage() >= p.CollapseFactor
	return collapses || p.hasSwollen(replay)
}

// door makes every check.
func (p Policy) door() modular.Door { return modular.Door{Waived: p.Waived} }

// basisDoor lets a basis go without its proof, if a probable one is asked for.
func (p Policy) basisDoor(ctx context.Context) modular.Door {
	settings := work.From(ctx)
	if !settings.Probable {
		return p.door()
	}
	waived := []modular.Check{modular.PairsVanish, modular.UnitLeads, modular.FinitelyMissing}
	return modular.Door{Waived: append(waived, p.Waived...), Unproved: settings.Unproved}
}
