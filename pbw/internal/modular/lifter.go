package modular

import (
	"context"

	"pbwkit/pbw/internal/arith"
	"pbwkit/pbw/internal/work"
)

// outcome is what a computation gave modulo one prime.
type outcome struct {
	rows  []Row[uint32] // monic
	ok    bool          // false if the prime was seen to be unlucky
	steps int64
}

// lifter repeats a computation modulo one prime after another, until it can guess the result over QQ.
// Threads compute ahead, but the primes are taken one at a time, so their number changes nothing.
type lifter struct {
	ctx     context.Context
	primes  *Primes
	compute func(ctx context.Context, image Image[Rat]) outcome
	ready   []outcome // for the next primes
	images  *reconstruction

	steps   int64
	attempt int // the number of images past which to guess next
	strikes int // primes in a row that disagreed with the first
	guessed bool
}

const (
	// mostStrikes is the number of primes in a row that may disagree with the first, before that is blamed.
	mostStrikes = 2
	// attemptSpacing puts off the next guess until the images have grown by one part in so many.
	attemptSpacing = 8
)

func newLifter(
	ctx context.Context, primes *Primes, field arith.PrimeField, first []Row[uint32],
	compute func(context.Context, Image[Rat]) outcome,
) *lifter {
	images := newReconstruction(field, first, primes.margin)
	return &lifter{ctx: ctx, primes: primes, compute: compute, images: images, attempt: 1}
}

// isStuck reports whether more primes will not help: the first was unlucky, or the one guess is made.
func (l *lifter) isStuck() bool { return l.guessed || l.strikes > mostStrikes }

// guess takes primes until it has a guess or is stuck.
func (l *lifter) guess() ([]Row[Rat], bool) {
	return l.guessWhile(func() bool { return true })
}

// guessWhile also stops when no more is to be spent.
func (l *lifter) guessWhile(affordable func() bool) (rows []Row[Rat], ok bool) {
	for !l.isStuck() && affordable() {
		l.takePrime()
		if count := len(l.images.fields); count > l.attempt {
			l.attempt = count + count/attemptSpacing
			rows, l.guessed = l.images.guess(l.ctx)
		}
	}
	return rows, l.guessed
}

func (l *lifter) takePrime() {
	if len(l.ready) == 0 {
		l.computeAhead()
	}
	field := l.primes.Next().Field
	result := l.ready[0]
	l.ready = l.ready[1:]
	l.steps += result.steps
	work.MeterOf(l.ctx).Spend(result.steps)
	if !result.ok || !l.images.fits(result.rows) {
		l.strikes++
		return
	}
	l.strikes = 0
	l.images.add(field, result.rows)
}

func (l *lifter) computeAhead() {
	threads := work.From(l.ctx).Threads
	fields := l.primes.peek(threads)
	alone := work.Unmetered(work.Alone(l.ctx))
	l.ready = make([]outcome, threads)
	work.Each(l.ctx, threads, threads, 1, func(_, i int) { l.ready[i] = l.compute(alone, Modulo(fields[i])) })
}
