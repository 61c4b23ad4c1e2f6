package groebner

import (
	"context"
	"math/big"
	"slices"
	"sync/atomic"

	"pbwkit/pbw/internal/arith"
	"pbwkit/pbw/internal/linalg"
	"pbwkit/pbw/internal/mono"
	"pbwkit/pbw/internal/work"
)

// images are the same monic rows modulo several primes.
type images struct {
	fields   []arith.PrimeField
	support  [][]mono.ID
	residues [][][]uint32 // by prime, row and term
	hardest  atomic.Int64 // a row for which the last attempt had too few primes
}

func (m *images) hasSupportOf(rows []Row[uint32]) bool {
	return slices.EqualFunc(m.support, rows, func(terms []mono.ID, row Row[uint32]) bool { return slices.Equal(terms, row.Cols) })
}

func (m *images) add(field arith.PrimeField, rows []Row[uint32]) {
	var residues [][]uint32
	for _, row := range rows {
		if residues = append(residues, slices.Clone(row.Coefs)); len(m.fields) == 0 {
			m.support = append(m.support, row.Cols)
		}
	}
	m.fields, m.residues = append(m.fields, field), append(m.residues, residues)
}

// reconstruct returns primitive rows of small integers that have all but the last
// of the images, if they turn out to have that one too.
func (m *images) reconstruct(ctx context.Context) (rows []Row[arith.Rat], ok bool) {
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
func (m *images) row(ctx context.Context, remainders *arith.Chinese, i int) (row Row[arith.Rat], ok bool) {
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
	return linalg.Over[arith.Rat](arith.Rationals{}).Normalize(row), true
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
