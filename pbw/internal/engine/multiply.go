package engine

import (
	"context"
	"slices"

	"pbwkit/pbw/internal/arith"
	"pbwkit/pbw/internal/fault"
	"pbwkit/pbw/internal/mono"
	"pbwkit/pbw/internal/product"
	"pbwkit/pbw/internal/work"
)

func (e *engine[E]) Mul(ctx context.Context, a, b []Vec) []Vec {
	if len(a) == 1 && len(a[0]) == 1 && len(b[a[0][0].Col]) == 1 {
		right := b[a[0][0].Col][0]
		if p, done := e.termProduct(a[0][0].Poly, right.Poly); done {
			return []Vec{Single(right.Col, p)}
		}
	}
	s := e.begin(ctx)
	factors := make([]*product.Multiples[E], len(b))
	for _, v := range a {
		for _, entry := range v {
			if factors[entry.Col] == nil {
				factors[entry.Col] = &product.Multiples[E]{Row: s.row(b[entry.Col], nil)}
			}
		}
	}
	products := make([]Vec, len(a))
	s.Each(len(a), 8, func(w *product.Worker[E], i int) {
		products[i] = s.vec(w.Apply(product.Row[E]{}, s.row(a[i], nil), func(k int32) *product.Multiples[E] { return factors[k] }))
	})
	s.end()
	return products
}

// termProduct multiplies two terms that are already in order, as a typed polynomial's are.
func (e *engine[E]) termProduct(p, q Poly) (result Poly, done bool) {
	if p.Len() != 1 || q.Len() != 1 || !e.Shifts(p.exps, q.exps) {
		return Poly{}, false
	}
	if mono.Total(p.exps)+mono.Total(q.exps) > mono.MaxDegree {
		fault.Raise(mono.ErrDegree)
	}
	exps := slices.Clone(p.exps)
	for v, exponent := range q.exps {
		exps[v] += exponent
	}
	return e.term(e.Ring.Mul(constant[E](p), constant[E](q)), exps), true
}

// maxDigits bounds the power of a coefficient, which no other limit would stop in time.
const maxDigits = 10_000_000

func (e *engine[E]) Pow(ctx context.Context, p Poly, n int64) Poly {
	if n == 0 {
		return e.constant(e.Ring.One())
	}
	if p.Len() == 0 {
		return p
	}
	if int64(mono.Total(p.Exps(0)))*n > mono.MaxDegree && e.Ring.IsField() {
		fault.Raise(mono.ErrDegree)
	}
	if p.Len() == 1 && e.Shifts(p.exps, p.exps) || p.IsConstant() {
		return e.termPower(ctx, p, n)
	}
	// Keeping p on the left makes each step a few short chains of variables.
	s := e.begin(ctx)
	left := s.row(Single(0, p), nil)
	power := left
	for range n - 1 {
		work.Check(ctx)
		right := &product.Multiples[E]{Row: power}
		power = s.Worker().Apply(product.Row[E]{}, left, func(int32) *product.Multiples[E] { return right })
	}
	p = s.vec(power).At(0)
	s.end()
	return p
}

func (e *engine[E]) termPower(ctx context.Context, p Poly, n int64) Poly {
	if int64(mono.Total(p.exps))*n > mono.MaxDegree {
		fault.Raise(mono.ErrDegree)
	}
	exps, c := slices.Clone(p.exps), constant[E](p)
	for v := range exps {
		exps[v] *= int32(n)
	}
	if arith.IsOne(e.Ring, c) {
		return e.term(c, exps)
	}
	// The growth from the 16th to the 32nd power tells that of the n-th.
	digits := func(n int64) int64 { return int64(len(e.Ring.Format(arith.Pow(e.Ring, c, n)))) }
	if n > 1000 && e.Ring.Characteristic().Sign() == 0 && (digits(32)-digits(16))*n/16 > maxDigits {
		fault.Raise(fault.Limit("a power of a coefficient has at most %d digits", maxDigits))
	}
	work.Check(ctx)
	return e.term(arith.Pow(e.Ring, c, n), exps)
}

func (e *engine[E]) CoefficientsRight(ctx context.Context, p Poly) Poly {
	if !e.ActsOnCoefficients() {
		return p
	}
	s := e.begin(ctx)
	terms := make([]Poly, p.Len())
	for k, c := range values[E](p) {
		terms[k] = s.vec(s.Worker().TimesCoefficient(s.Term(s.Table.Intern(p.Exps(k), 0)), c)).At(0)
	}
	s.end()
	return e.Sum(terms)
}

func (e *engine[E]) Associator(ctx context.Context) (i, j, k int, rest Poly) {
	s := e.begin(ctx)
	i, j, k, row := s.Worker().Associator()
	rest = s.vec(row).At(0)
	s.end()
	return i, j, k, rest
}
