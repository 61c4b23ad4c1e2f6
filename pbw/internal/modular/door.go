// Package modular finds results from images of a problem over prime fields, and proves them.
//
// An image is a hint and no more. Finitely many are unlucky, and nothing tells which:
// a leading term may vanish, a rank may drop, and an algebra may become commutative.
// So what an image suggests is only a claim, and every exported function hands its
// claim to [certify], the one door by which a result leaves this package. Each file
// opens with the proof that its checks complete.
package modular

import (
	"slices"

	"pbwkit/pbw/internal/arith"
	"pbwkit/pbw/internal/linalg"
)

// Row is an element of a free module, with its leading term first.
type Row[E any] = linalg.Row[E]

// Rat is a rational number.
type Rat = arith.Rat

// A Check names a condition of a proof.
type Check string

// The conditions of all the proofs.
const (
	PairsVanish          Check = "the pairs and the input reduce to zero"
	KnownLeads           Check = "the known leading terms reduce"
	UnitLeads            Check = "the exact elements keep their leading terms in the image"
	FinitelyMissing      Check = "the exact elements lack only finitely many leading terms"
	InKernel             Check = "each row is the combination that its tags name"
	IndependentFirst     Check = "the independent rows come first"
	RowsVanish           Check = "the rows reduce to zero by the echelon form"
	SeriesOfIntersection Check = "the leading terms have the series of a complete intersection"
	SeriesIsReached      Check = "the leading terms have the series that is known"
	CornersLead          Check = "each relation leads with its corner"
	RanksAddUp           Check = "the ranks of the image add up to the dimension"
)

// A Door says how strictly claims are examined. The zero Door makes every check.
type Door struct {
	// Waived lists the checks that are not made.
	Waived []Check
	// Unproved, if not nil, is called when a result leaves without one of its checks.
	Unproved func()
}

// condition is a check, for one claim.
type condition struct {
	check Check
	holds func() bool
}

// claim is a way to guess a result, with all that its proof needs.
type claim[T any] struct {
	// premises do not involve the guess, so they are checked before any work goes into it.
	premises   []condition
	guess      func() (T, bool)
	conditions func(guess T) []condition
}

// certify returns the guess of a claim if there is one, and it meets every condition.
func certify[T any](door Door, c claim[T]) (result T, ok bool) {
	if !door.passes(c.premises) {
		return result, false
	}
	guess, found := c.guess()
	if !found {
		return result, false
	}
	conditions := c.conditions(guess)
	if !door.passes(conditions) {
		return result, false
	}
	if door.Unproved != nil && slices.ContainsFunc(slices.Concat(c.premises, conditions), door.waives) {
		door.Unproved()
	}
	return guess, true
}

func (d Door) waives(c condition) bool { return slices.Contains(d.Waived, c.check) }

func (d Door) passes(conditions []condition) bool {
	for _, c := range conditions {
		if d.waives(c) {
			continue
		}
		if !c.holds() {
			return false
		}
	}
	return true
}
