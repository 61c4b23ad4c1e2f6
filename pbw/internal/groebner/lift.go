package groebner

import (
	"math/big"
	"slices"

	"pbwkit/pbw/internal/arith"
	"pbwkit/pbw/internal/mono"
	"pbwkit/pbw/internal/product"
	"pbwkit/pbw/internal/work"
)

// Over QQ most of the time would go into rows that reduce to zero while their
// entries are at their largest. So F4 first runs modulo a prime, and records
// which rows of each round were of use. The run over QQ repeats only those.
//
// The trace is a hint and no more. Whatever it says, the replay computes in the
// module, so its result G lies there. The proof is that every pair of G, and the
// input, reduce to zero over QQ. If the prime was unlucky, F4 runs without a trace.

// step is the trace of one round.
type step struct {
	sources int
	useful  []int
	leads   []mono.ID
}

// rational is a problem over QQ in its space.
type rational struct {
	space *product.Space[arith.Rat]
	Problem[arith.Rat]
}

func (p rational) solve() Result[arith.Rat] {
	if p.Goal == Syzygies || p.Goal == Cofactors {
		return p.solveTagged()
	}
	f := newF4(p.space, p.Problem)
	faithful, skipped := f.replay(p.modulo(newPrimes()).record())
	settings := work.From(p.space.Ctx)
	switch {
	case faithful && !skipped:
		return f.result()
	case faithful && settings.Probable:
		settings.Unproved()
		return f.result()
	case faithful:
		if basis := f.reduced(); p.isProved(basis) {
			return Result[arith.Rat]{Rows: basis}
		}
	}
	f = newF4(p.space, p.Problem)
	f.run()
	return f.result()
}

// isProved reports whether a reduced set of rows is a Gröbner basis that holds the problem's span.
func (p rational) isProved(basis []Row[arith.Rat]) bool {
	// A known element stands in for the member with its leading term, which spares their pairs.
	known := map[mono.ID]bool{}
	for _, row := range p.Known {
		known[row.Cols[0]] = true
	}
	p.Homogenise = false
	proof := newF4(p.space, p.Problem)
	for _, row := range basis {
		if !known[row.Cols[0]] {
			proof.insert(row, unbounded)
		}
	}
	for proof.peek() != nil {
		if _, leads := proof.reduce(proof.nextRound(true)); len(leads) > 0 {
			return false
		}
	}
	return true
}

// replay reports whether every round went as in the trace, and whether it skipped a row.
func (f *f4[E]) replay(steps []step) (faithful, skipped bool) {
	for _, s := range steps {
		if f.peek() == nil {
			return false, true
		}
		r := f.nextRound(false)
		if len(r.sources) != s.sources {
			return false, true
		}
		skipped = skipped || len(s.useful) < s.sources
		for k, i := range s.useful {
			r.sources[k] = r.sources[i]
		}
		r.sources = r.sources[:len(s.useful)]
		if _, leads := f.reduce(r); !slices.Equal(leads, s.leads) {
			return false, true
		}
	}
	return f.peek() == nil, skipped
}

// record runs F4 to its end, and returns the trace.
func (f *f4[E]) record() (steps []step) {
	for f.peek() != nil {
		r := f.nextRound(false)
		useful, leads := f.reduce(r)
		steps = append(steps, step{len(r.sources), useful, leads})
	}
	return steps
}

// primes counts down from the largest that the kernels take.
type primes struct{ next int64 }

func newPrimes() *primes { return &primes{arith.MaxWordPrime} }

// modulo sets the problem up modulo the next prime that keeps all its terms.
func (p rational) modulo(primes *primes) *f4[uint32] {
	for {
		prime := primes.next
		if primes.next--; !big.NewInt(prime).ProbablyPrime(0) {
			continue
		}
		image := &image{field: arith.NewPrimeField(uint32(prime))}
		rules, q := image.rules(p.space.Rules), Problem[uint32]{p.Setting, p.Goal, image.rows(p.Known), image.rows(p.Rows)}
		if !image.bad {
			space := product.NewSpace(rules, p.space.Table)
			space.Begin(p.space.Ctx)
			return newF4(space, q)
		}
	}
}

// image maps coefficients to a prime field, and notes if one has no image or vanishes.
type image struct {
	field arith.PrimeField
	bad   bool
}

func (m *image) coefs(coefs []arith.Rat) []uint32 {
	images := make([]uint32, len(coefs))
	for i, c := range coefs {
		x, ok := m.field.FromRat(c)
		images[i], m.bad = x, m.bad || !ok || x == 0
	}
	return images
}

func (m *image) rows(rows []Row[arith.Rat]) (images []Row[uint32]) {
	for _, row := range rows {
		images = append(images, Row[uint32]{Cols: row.Cols, Coefs: m.coefs(row.Coefs)})
	}
	return images
}

func (m *image) rules(rules *product.Rules[arith.Rat]) *product.Rules[uint32] {
	var relations []product.Relation[uint32]
	for _, r := range rules.Relations {
		relations = append(relations, product.Relation[uint32]{Later: r.Later, Earlier: r.Earlier,
			C: m.coefs([]arith.Rat{r.C})[0], TailExps: r.TailExps, TailCoefs: m.coefs(r.TailCoefs)})
	}
	return product.NewRules[uint32](m.field, rules.Vars, relations, nil)
}
