package modular

import (
	"context"

	"pbwkit/pbw/internal/groebner"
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
func quotientIn(
	ctx context.Context, image Image[Rat], over *product.Space[Rat], from groebner.Finite[Rat],
) *groebner.Quotient[uint32] {
	space, p, ok := image.Problem(ctx, over, groebner.Problem[Rat]{Setting: from.Setting, Known: from.Basis})
	if !ok {
		return nil
	}
	return groebner.NewQuotient(space, groebner.Finite[uint32]{Setting: from.Setting, Basis: p.Known, Dim: from.Dim})
}
