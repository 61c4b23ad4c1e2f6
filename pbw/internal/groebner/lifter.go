package groebner

import (
	"context"

	"pbwkit/pbw/internal/arith"
	"pbwkit/pbw/internal/linalg"
	"pbwkit/pbw/internal/product"
	"pbwkit/pbw/internal/work"
)

// lifter guesses rows over QQ from their images modulo many primes. The first
// prime gets a full run of F4, and the others follow its trace.
type lifter struct {
	problem rational
	primes  *arith.Primes
	extract func(*f4[uint32]) []Row[uint32] // reduced monic rows, from a finished run
	first   *f4[uint32]
	steps   []step
	lifting *linalg.Lifting // nil until it is needed
}

func (p rational) newLifter(primes *arith.Primes, extract func(*f4[uint32]) []Row[uint32]) *lifter {
	l := &lifter{problem: p, primes: primes, extract: extract}
	for l.first == nil {
		l.first = p.modulo(p.space.Ctx, primes.Next())
	}
	l.steps = l.first.record()
	return l
}

func (l *lifter) stuck() bool { return l.lifting != nil && l.lifting.IsStuck() }

// advance is [linalg.Lifting.Advance].
func (l *lifter) advance() (rows []Row[arith.Rat], ok bool) {
	if l.lifting == nil {
		l.lifting = linalg.NewLifting(l.first.Ring.(arith.PrimeField), l.extract(l.first))
	}
	ctx := l.problem.space.Ctx
	return l.lifting.Advance(ctx, l.primes, func(field arith.PrimeField) ([]Row[uint32], bool) {
		if f := l.problem.modulo(work.Alone(ctx), field); f != nil && f.replay(l.steps...) {
			return l.extract(f), true
		}
		return nil, false
	})
}

// modulo sets the problem up over a prime field. It returns nil unless all its terms are kept.
func (p rational) modulo(ctx context.Context, field arith.PrimeField) *f4[uint32] {
	image := &image{field: field}
	space, q := image.space(ctx, p.space), Problem[uint32]{p.Setting, p.Goal, image.rows(p.Known), image.rows(p.Rows)}
	if image.bad {
		return nil
	}
	return newF4(space, q)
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

// space shares the table of terms.
func (m *image) space(ctx context.Context, over *product.Space[arith.Rat]) *product.Space[uint32] {
	var relations []product.Relation[uint32]
	for _, r := range over.Relations {
		relations = append(relations, product.Relation[uint32]{Later: r.Later, Earlier: r.Earlier,
			C: m.coefs([]arith.Rat{r.C})[0], TailExps: r.TailExps, TailCoefs: m.coefs(r.TailCoefs)})
	}
	space := product.NewSpace(product.NewRules[uint32](m.field, over.Vars, relations, nil), over.Table)
	space.Begin(ctx)
	return space
}
