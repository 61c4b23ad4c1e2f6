package linalg

import (
	"context"
	"math/big"
	"slices"
	"sync/atomic"

	"pbwkit/pbw/internal/arith"
	"pbwkit/pbw/internal/work"
)

// Lifting guesses rows over QQ from their monic images modulo many primes. It proves nothing.
type Lifting struct {
	support  [][]uint32 // of the first image, which the others must share
	fields   []arith.PrimeField
	residues [][][]uint32 // by prime, row and entry

	attempt int          // the number of primes past which to guess next
	hardest atomic.Int64 // a row for which the last attempt had too few
	strikes int          // primes in a row that disagreed with the first
	guessed bool
}

// NewLifting starts from the first image.
func NewLifting(field arith.PrimeField, rows []Row[uint32]) *Lifting {
	m := &Lifting{attempt: 1}
	for _, row := range rows {
		m.support = append(m.support, row.Cols)
	}
	m.add(field, rows)
	return m
}

// IsStuck reports whether more primes will not help, because the first was unlucky.
func (m *Lifting) IsStuck() bool { return m.guessed || m.strikes > 2 }

// Advance takes a prime for each thread, and calls image for them concurrently. It returns a
// guess, at most once, when a further prime confirms it. The rows are primitive and integral.
func (m *Lifting) Advance(ctx context.Context, primes *arith.Primes, image func(arith.PrimeField) ([]Row[uint32], bool)) (rows []Row[arith.Rat], ok bool) {
	fields := make([]arith.PrimeField, work.From(ctx).Threads)
	for i := range fields {
		fields[i] = primes.Next()
	}
	images, found := make([][]Row[uint32], len(fields)), make([]bool, len(fields))
	work.Each(ctx, len(fields), len(fields), 1, func(_, i int) { images[i], found[i] = image(fields[i]) })
	for i, field := range fields {
		if m.strikes++; found[i] && slices.EqualFunc(m.support, images[i], func(cols []uint32, row Row[uint32]) bool { return slices.Equal(cols, row.Cols) }) {
			m.add(field, images[i])
		}
	}
	if count := len(m.fields); count > m.attempt {
		m.attempt = count + count/8
		rows, m.guessed = m.reconstruct(ctx)
	}
	return rows, m.guessed
}

func (m *Lifting) add(field arith.PrimeField, rows []Row[uint32]) {
	var residues [][]uint32
	for _, row := range rows {
		residues = append(residues, slices.Clone(row.Coefs))
	}
	m.fields, m.residues, m.strikes = append(m.fields, field), append(m.residues, residues), 0
}

// reconstruct returns primitive rows of small integers that have all but the last
// of the images, if they turn out to have that one too.
func (m *Lifting) reconstruct(ctx context.Context) (rows []Row[arith.Rat], ok bool) {
	if len(m.support) == 0 {
		return nil, true
	}
	remainders := arith.NewChinese(m.fields[:len(m.fields)-1])
	if _, ok := m.row(ctx, remainders, int(m.hardest.Load())); !ok {
		return nil, false
	}
	var failed atomic.Bool
	rows = make([]Row[arith.Rat], len(m.support))
	work.Each(ctx, work.From(ctx).Threads, len(rows), 1, func(_, k int) {
		if i, ok := len(rows)-1-k, false; !failed.Load() {
			if rows[i], ok = m.row(ctx, remainders, i); !ok {
				failed.Store(true)
				m.hardest.Store(int64(i))
			}
		}
	})
	return rows, !failed.Load()
}

// row lets each coefficient take over the denominator of those before it, so most are integers at once.
func (m *Lifting) row(ctx context.Context, remainders *arith.Chinese, i int) (row Row[arith.Rat], ok bool) {
	last := len(m.fields) - 1
	residues, scale := make([]uint32, last+1), slices.Repeat([]uint32{1}, last+1)
	growths, combine := make([]arith.Int, len(m.support[i])), remainders.Combiner()
	for k, t := range m.support[i] {
		work.Check(ctx)
		for j, field := range m.fields {
			residues[j] = field.Mul(scale[j], m.residues[j][i][k])
		}
		num, den := smallFraction(combine(residues[:last]), remainders.Modulus())
		if check := m.fields[last]; num.IsZero() || check.FromInt(num) != check.Mul(check.FromInt(den), residues[last]) {
			return row, false
		}
		for j := 0; j <= last && !den.IsOne(); j++ {
			scale[j] = m.fields[j].Mul(scale[j], m.fields[j].FromInt(den))
		}
		row.Append(t, arith.Whole(num))
		growths[k] = den
	}
	later := arith.NewInt(1)
	for k, growth := range slices.Backward(growths) {
		row.Coefs[k], later = arith.Whole(row.Coefs[k].Num().Mul(later)), later.Mul(growth)
	}
	return rationalKernels{}.normalize(row), true
}

// smallFraction runs Euclid's algorithm on num = den·residue until a large quotient shows a
// fraction that is too small for chance (Monagan). If there is none, num is 0.
func smallFraction(residue, modulus *big.Int) (num, den arith.Int) {
	const margin = 24 // bits
	before, rest, denBefore, denNow := new(big.Int).Set(modulus), new(big.Int).Set(residue), new(big.Int), big.NewInt(1)
	var quotient, product big.Int
	for rest.Sign() != 0 && before.BitLen()-rest.BitLen() < margin {
		quotient.QuoRem(before, rest, before)
		denBefore.Sub(denBefore, product.Mul(&quotient, denNow))
		before, rest, denBefore, denNow = rest, before, denNow, denBefore
	}
	if denNow.Sign() < 0 {
		rest.Neg(rest)
	}
	return arith.FromBig(rest), arith.FromBig(denNow.Abs(denNow))
}
