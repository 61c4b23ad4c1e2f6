package modular

import (
	"context"
	"math/big"
	"math/bits"
	"slices"
	"sync/atomic"

	"pbwkit/pbw/internal/arith"
	"pbwkit/pbw/internal/linalg"
	"pbwkit/pbw/internal/work"
)

// reconstruction guesses rows over QQ from their monic images modulo many
// primes. A guess has exactly the terms of the first image. It proves nothing.
type reconstruction struct {
	support  [][]uint32
	fields   []arith.PrimeField
	residues [][][]uint32 // by prime, row and entry
	margin   int
	hardest  atomic.Int64 // a row for which the last attempt had too few primes
}

func newReconstruction(field arith.PrimeField, rows []Row[uint32], margin int) *reconstruction {
	r := &reconstruction{margin: margin}
	for _, row := range rows {
		r.support = append(r.support, row.Cols)
	}
	r.add(field, rows)
	return r
}

// fits reports whether an image has the terms of the first.
func (r *reconstruction) fits(rows []Row[uint32]) bool {
	return slices.EqualFunc(r.support, rows, func(cols []uint32, row Row[uint32]) bool {
		return slices.Equal(cols, row.Cols)
	})
}

func (r *reconstruction) add(field arith.PrimeField, rows []Row[uint32]) {
	var residues [][]uint32
	for _, row := range rows {
		residues = append(residues, slices.Clone(row.Coefs))
	}
	r.fields = append(r.fields, field)
	r.residues = append(r.residues, residues)
}

// guess returns primitive rows of small integers that have all but the last
// of the images, if they turn out to have that one too.
func (r *reconstruction) guess(ctx context.Context) (rows []Row[Rat], ok bool) {
	if len(r.support) == 0 {
		return nil, true
	}
	remainders := arith.NewChinese(r.fields[:len(r.fields)-1])
	if _, ok := r.row(ctx, remainders, int(r.hardest.Load())); !ok {
		return nil, false
	}
	var failed atomic.Bool
	rows = make([]Row[Rat], len(r.support))
	work.Each(ctx, work.From(ctx).Threads, len(rows), 1, func(_, k int) {
		if failed.Load() {
			return
		}
		i := len(rows) - 1 - k // The later rows tend to be the harder ones.
		row, ok := r.row(ctx, remainders, i)
		if !ok {
			failed.Store(true)
			r.hardest.Store(int64(i))
		}
		rows[i] = row
	})
	return rows, !failed.Load()
}

// row lets each coefficient take over the denominator of those before it, so most are integers at once.
func (r *reconstruction) row(ctx context.Context, remainders *arith.Chinese, i int) (row Row[Rat], ok bool) {
	last := len(r.fields) - 1
	witness := r.fields[last]
	residues := make([]uint32, len(r.fields))
	scale := slices.Repeat([]uint32{1}, len(r.fields))
	denominators := make([]arith.Int, len(r.support[i]))
	combine := remainders.Combiner()
	for k, t := range r.support[i] {
		work.Check(ctx)
		for j, field := range r.fields {
			residues[j] = field.Mul(scale[j], r.residues[j][i][k])
		}
		num, den := smallFraction(combine(residues[:last]), remainders.Modulus(), r.margin)
		if num.IsZero() || witness.FromInt(num) != witness.Mul(witness.FromInt(den), residues[last]) {
			return row, false
		}
		if !den.IsOne() {
			for j, field := range r.fields {
				scale[j] = field.Mul(scale[j], field.FromInt(den))
			}
		}
		row.Append(t, arith.Whole(num))
		denominators[k] = den
	}
	later := arith.NewInt(1)
	for k, den := range slices.Backward(denominators) {
		row.Coefs[k] = arith.Whole(row.Coefs[k].Num().Mul(later))
		later = later.Mul(den)
	}
	return linalg.Over[Rat](arith.Rationals{}).Normalize(row), true
}

// smallFraction runs Euclid's algorithm on num = den·residue until a large quotient shows a fraction
// that is too small for chance (Monagan). If there is none, num is 0. Among n quotients one of
// size n is to be expected, so the margin counts from there.
func smallFraction(residue, modulus *big.Int, margin int) (num, den arith.Int) {
	before, rest := new(big.Int).Set(modulus), new(big.Int).Set(residue)
	denBefore, denNow := new(big.Int), big.NewInt(1)
	large := margin + bits.Len(uint(modulus.BitLen()))
	var quotient, product big.Int
	for rest.Sign() != 0 && before.BitLen()-rest.BitLen() < large {
		quotient.QuoRem(before, rest, before)
		denBefore.Sub(denBefore, product.Mul(&quotient, denNow))
		before, rest = rest, before
		denBefore, denNow = denNow, denBefore
	}
	if denNow.Sign() < 0 {
		rest.Neg(rest)
	}
	return arith.FromBig(rest), arith.FromBig(denNow.Abs(denNow))
}
