package modular

import (
	"context"
	"slices"

	"pbwkit/pbw/internal/groebner"
	"pbwkit/pbw/internal/mono"
	"pbwkit/pbw/internal/product"
)

// A change of order by linear algebra runs modulo many primes.
//
// Hypothesis: a proved basis of I in another order keeps its terms modulo p, so the quotient keeps its
//             dimension d there. G has the leading terms of the image, so it leaves d standard terms.
// Checks:     PairsVanish and KnownLeads: G is a Gröbner basis of some J ⊇ I.
// Conclusion: J = I, since both have codimension d.

// Convert solves a problem from the basis of its span in another order, unless the next prime is unlucky.
func Convert(
	space *product.Space[Rat], p groebner.Problem[Rat], from groebner.Finite[Rat], primes *Primes, door Door,
) (basis []Row[Rat], ok bool) {
	return certify(door, claim[[]Row[Rat]]{
		guess:      func() ([]Row[Rat], bool) { return guessConverted(space, p, from, primes) },
		conditions: containsSpan(space, p),
	})
}

func guessConverted(
	space *product.Space[Rat], p groebner.Problem[Rat], from groebner.Finite[Rat], primes *Primes,
) ([]Row[Rat], bool) {
	image := primes.Next()
	first := quotientIn(space.Ctx, image, space, from)
	if first == nil {
		return nil, false
	}
	stairs := first.Staircase(p.Order)
	relations, _ := first.Relations(stairs)
	return newLifter(space.Ctx, primes, image.Field, relations, func(ctx context.Context, image Image[Rat]) outcome {
		quotient := quotientIn(ctx, image, space, from)
		if quotient == nil {
			return outcome{}
		}
		rows, ok := quotient.Relations(stairs)
		return outcome{rows, ok, quotient.Steps()}
	}).guess()
}

// quotientIn returns nil if the image loses a term.
func quotientIn[E any](
	ctx context.Context, image Image[E], over *product.Space[E], from groebner.Finite[E],
) *groebner.Quotient[uint32] {
	space, p, ok := image.Problem(ctx, over, groebner.Problem[E]{Setting: from.Setting, Known: from.Basis})
	if !ok {
		return nil
	}
	return groebner.NewQuotient(space, groebner.Finite[uint32]{Setting: from.Setting, Basis: p.Known, Dim: from.Dim})
}

// Over a field with parameters only the standard terms come from an image.
//
// Hypothesis: they are as many as the quotient has dimensions, and each other term is a multiple of a corner.
//             The rows G write each corner in them exactly, so they lie in I.
// Check:      CornersLead: each row leads with its corner.
// Conclusion: G is the reduced basis of I, since it leaves no more standard terms than I does.

// ConvertSpecialised returns the basis for an order, unless the next image is unlucky.
func ConvertSpecialised[E any](
	space *product.Space[E], order *mono.ModuleOrder, from groebner.Finite[E], images Specialiser[E], door Door,
) (basis []Row[E], ok bool) {
	source, exists := SourceFor(space, groebner.Problem[E]{Setting: from.Setting, Known: from.Basis}, images)
	if !exists {
		return nil, false
	}
	isMisled := func(row Row[E]) bool {
		isAbove := func(t mono.ID) bool { return order.Compare(space.Table, t, row.Cols[0]) > 0 }
		return slices.ContainsFunc(row.Cols, isAbove)
	}
	return certify(door, claim[[]Row[E]]{
		guess: func() ([]Row[E], bool) {
			stairs := quotientIn(space.Ctx, source.Next(), space, from).Staircase(order)
			return groebner.NewQuotient(space, from).Relations(stairs)
		},
		conditions: func(rows []Row[E]) []condition {
			return []condition{{CornersLead, func() bool { return !slices.ContainsFunc(rows, isMisled) }}}
		},
	})
}
