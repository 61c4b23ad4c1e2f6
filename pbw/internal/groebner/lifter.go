package groebner

import (
	"pbwkit/pbw/internal/arith"
	"pbwkit/pbw/internal/work"
)

// lifter guesses rows over QQ from their images modulo many primes. The first
// prime gets a full run of F4, and the others follow its trace.
type lifter struct {
	problem rational
	primes  *primes
	extract func(*f4[uint32]) []Row[uint32] // reduced monic rows, from a finished run
	first   *f4[uint32]
	steps   []step

	images  images
	attempt int // the number of primes at which to guess next
	strikes int // primes in a row that disagreed with the first
	guessed bool
}

func (p rational) newLifter(primes *primes, extract func(*f4[uint32]) []Row[uint32]) *lifter {
	l := &lifter{problem: p, primes: primes, extract: extract, first: p.modulo(p.space.Ctx, primes)}
	l.steps = l.first.record()
	return l
}

// stuck reports whether more primes will not help, because the first was unlucky.
func (l *lifter) stuck() bool { return l.guessed || l.strikes > 2 }

// advance takes a prime for each thread. It returns a guess, at most once, when a further prime confirms it.
func (l *lifter) advance() (rows []Row[arith.Rat], ok bool) {
	if len(l.images.fields) == 0 {
		l.images.add(l.first.Ring.(arith.PrimeField), l.extract(l.first))
	}
	ctx := l.problem.space.Ctx
	settings := work.From(ctx)
	runs, results := make([]*f4[uint32], settings.Threads), make([][]Row[uint32], settings.Threads)
	settings.Threads = 1
	for i := range runs {
		runs[i] = l.problem.modulo(work.With(ctx, settings), l.primes)
	}
	faithful := make([]bool, len(runs))
	work.Each(ctx, len(runs), len(runs), 1, func(_, i int) {
		if faithful[i] = runs[i].replay(l.steps...); faithful[i] {
			results[i] = l.extract(runs[i])
		}
	})
	for i, f := range runs {
		if l.strikes++; faithful[i] && l.images.hasSupportOf(results[i]) {
			l.images.add(f.Ring.(arith.PrimeField), results[i])
			l.strikes = 0
		}
	}
	if count := len(l.images.fields); count > max(1, l.attempt) {
		l.attempt = count + count/8
		rows, l.guessed = l.images.reconstruct(ctx)
	}
	return rows, l.guessed
}
