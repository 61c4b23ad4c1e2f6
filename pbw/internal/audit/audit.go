// Package audit gives second opinions on bases and syzygies, by Buchberger's algorithm and plain
// division. It shares no matrix, trace or reconstruction with the methods that it checks.
//
// Buchberger's algorithm only ever combines its input, so whatever it reaches lies in the span. Over QQ
// its coefficients may swell past all use. The same test is then made modulo primes that no computation used.
package audit

import (
	"cmp"
	"slices"

	"pbwkit/pbw/internal/arith"
	"pbwkit/pbw/internal/groebner"
	"pbwkit/pbw/internal/linalg"
	"pbwkit/pbw/internal/modular"
	"pbwkit/pbw/internal/mono"
	"pbwkit/pbw/internal/product"
	"pbwkit/pbw/internal/strategy"
)

// Row is an element of a free module, with its leading term first.
type Row[E any] = linalg.Row[E]

// A Verdict is the outcome of a check.
type Verdict uint8

const (
	// Fails is a wrong result.
	Fails Verdict = iota
	// Holds is a proof in exact arithmetic.
	Holds
	// HoldsModuloPrime is strong evidence, and no proof.
	HoldsModuloPrime
	// swollen is an exact run that was given up.
	swollen
)

// LiesInSpan tests that a Gröbner basis of some J ⊇ I lies in I, the span of a problem.
// The working order is one that compares by the weights of the problem first.
func LiesInSpan[E any](space *product.Space[E], p groebner.Problem[E], working mono.Order, basis []Row[E]) Verdict {
	return decide(space, p, basis,
		func(t trial[E]) Verdict { return t.liesInSpan(working) },
		func(t trial[uint32]) Verdict { return t.liesInSpan(working) })
}

// Spans tests that rows lie in the span of a problem.
func Spans[E any](space *product.Space[E], p groebner.Problem[E], members []Row[E]) Verdict {
	return decide(space, p, members, trial[E].spans, trial[uint32].spans)
}

// GeneratesSyzygies tests that rows in the tags generate, with the known ones there, all the syzygies of a problem.
func GeneratesSyzygies[E any](space *product.Space[E], p groebner.Problem[E], syzygies []Row[E]) Verdict {
	return decide(space, p, syzygies, trial[E].generatesSyzygies, trial[uint32].generatesSyzygies)
}

// trial is a problem with the rows that are claimed for it.
type trial[E any] struct {
	groebner.Problem[E]
	space   *product.Space[E]
	claimed []Row[E]
	// mayGiveUp says that a swollen run can be replaced by one modulo a prime.
	mayGiveUp bool
}

const (
	// Computations take their primes downwards from 2^31, and never come near this bound.
	primesBelow = 1 << 30
	// primesTried is how many primes must all disagree, since one may be unlucky for a right result.
	primesTried = 3
)

type rationalField struct{}

func (rationalField) modulo(field arith.PrimeField) modular.Image[arith.Rat] {
	return modular.Modulo(field)
}
func (rationalField) hasImages() {}

func decide[E any](
	space *product.Space[E], p groebner.Problem[E], claimed []Row[E],
	exactly func(trial[E]) Verdict, inImage func(trial[uint32]) Verdict,
) Verdict {
	var field interface{ hasImages() } = rationalField{}
	images, rational := field.(interface {
		modulo(arith.PrimeField) modular.Image[E]
	})
	verdict := exactly(trial[E]{p, space, claimed, rational})
	if verdict != swollen {
		return verdict
	}
	primes := arith.PrimesBelow(primesBelow)
	for tried := 0; tried < primesTried; {
		t, ok := imageOf(images.modulo(primes.Next()), space, p, claimed)
		if !ok {
			continue
		}
		if inImage(t) == Holds {
			return HoldsModuloPrime
		}
		tried++
	}
	return Fails
}

func imageOf[E any](
	image modular.Image[E], space *product.Space[E], p groebner.Problem[E], claimed []Row[E],
) (t trial[uint32], ok bool) {
	t.space, t.Problem, ok = image.Problem(space.Ctx, space, p)
	if ok {
		t.claimed, ok = image.Rows(claimed)
	}
	return t, ok
}

// search is a run of Buchberger's algorithm that may stop as soon as it has found enough.
type search[E any] struct {
	*groebner.Buchberger[E]
	enough func() bool
}

// searches starts a run on a problem. Which selection of pairs swells
// over a ring that is no field is not known beforehand, so there it starts both.
func (t trial[E]) searches(enough func(*groebner.Buchberger[E]) func() bool) (searches []search[E]) {
	runs := []*groebner.Buchberger[E]{groebner.NewBuchberger(t.space, t.Problem)}
	if !t.space.Ring.IsField() {
		runs = append(runs, groebner.NewSugaredBuchberger(t.space, t.Problem))
	}
	for _, run := range runs {
		searches = append(searches, search[E]{run, enough(run)})
	}
	return searches
}

// pursue gives the same work to each search, until one has found enough, or has ended without.
func (t trial[E]) pursue(searches ...search[E]) Verdict {
	if slices.ContainsFunc(searches, func(s search[E]) bool { return s.enough() }) {
		return Holds
	}
	for {
		s := slices.MinFunc(searches, func(a, b search[E]) int { return cmp.Compare(a.Steps(), b.Steps()) })
		if s.Done() {
			if s.enough() {
				return Holds
			}
			return Fails
		}
		if s.Step() && s.enough() {
			return Holds
		}
		if t.givesUp(s.Buchberger) {
			return swollen
		}
	}
}

func (t trial[E]) givesUp(run *groebner.Buchberger[E]) bool {
	input, found := run.Heights()
	return t.mayGiveUp && found > strategy.Of(t.space.Ctx).SwollenAbove(input)
}
