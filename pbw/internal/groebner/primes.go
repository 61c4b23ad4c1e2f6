package groebner

import (
	"context"
	"math/big"

	"pbwkit/pbw/internal/arith"
	"pbwkit/pbw/internal/product"
)

// primes counts down from the largest that the kernels take.
type primes struct{ next int64 }

func newPrimes() *primes { return &primes{arith.MaxWordPrime} }

// modulo sets the problem up modulo the next prime that keeps all its terms.
func (p rational) modulo(ctx context.Context, primes *primes) *f4[uint32] {
	for {
		prime := primes.next
		if primes.next--; !big.NewInt(prime).ProbablyPrime(0) {
			continue
		}
		image := &image{field: arith.NewPrimeField(uint32(prime))}
		rules, q := image.rules(p.space.Rules), Problem[uint32]{p.Setting, p.Goal, image.rows(p.Known), image.rows(p.Rows)}
		if !image.bad {
			space := product.NewSpace(rules, p.space.Table)
			space.Begin(ctx)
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
