// Package lattice reduces bases of integer lattices, by the algorithm of Lenstra,
// Lenstra and Lovász. All arithmetic is on integers, so what it discards is proved long.
package lattice

import (
	"context"
	"math/big"

	"pbwkit/pbw/internal/work"
)

// Short takes independent rows, which it changes, and returns independent rows whose
// span holds every vector of their lattice that has a squared length of at most bound.
//
// A vector that needs the last row of a basis is at least as long as the part of that
// row orthogonal to the others. So that row can go if this part is too long.
func Short(ctx context.Context, rows [][]*big.Int, bound *big.Int) [][]*big.Int {
	b := newBasis(ctx, rows)
	for k := 1; k < len(b.rows); {
		work.Check(ctx)
		b.sizeReduce(k, k-1)
		if b.shouldSwap(k) {
			b.swap(k)
			k = max(1, k-1)
			continue
		}
		for l := k - 2; l >= 0; l-- {
			b.sizeReduce(k, l)
		}
		k++
	}
	n := len(b.rows)
	for n > 0 && b.volume[n].Cmp(b.u.Mul(bound, b.volume[n-1])) > 0 {
		n--
	}
	return b.rows[:n]
}

// basis keeps the Gram-Schmidt data without fractions.
type basis struct {
	rows [][]*big.Int
	// volume[k] is the Gram determinant of the first k rows.
	volume []*big.Int
	// mu[k][l], for l < k, is volume[l+1] times the coefficient of the l-th orthogonal vector in row k.
	mu      [][]*big.Int
	u, v, w big.Int // scratch
}

func newBasis(ctx context.Context, rows [][]*big.Int) *basis {
	b := &basis{rows: rows, volume: []*big.Int{big.NewInt(1)}, mu: make([][]*big.Int, len(rows))}
	for k := range rows {
		work.Check(ctx)
		for l := range k + 1 {
			entry := new(big.Int)
			for j := range rows[k] {
				entry.Add(entry, b.u.Mul(rows[k][j], rows[l][j]))
			}
			for i := range l {
				entry.Mul(entry, b.volume[i+1])
				entry.Sub(entry, b.u.Mul(b.mu[k][i], b.mu[l][i]))
				entry.Quo(entry, b.volume[i])
			}
			if l < k {
				b.mu[k] = append(b.mu[k], entry)
			} else {
				b.volume = append(b.volume, entry)
			}
		}
	}
	return b
}

// sizeReduce subtracts the nearest multiple of row l from row k.
func (b *basis) sizeReduce(k, l int) {
	volume := b.volume[l+1]
	twice := b.u.Lsh(b.mu[k][l], 1)
	if twice.CmpAbs(volume) <= 0 {
		return
	}
	q := b.w.Div(twice.Add(twice, volume), b.v.Lsh(volume, 1))
	for j, entry := range b.rows[k] {
		entry.Sub(entry, b.u.Mul(q, b.rows[l][j]))
	}
	b.mu[k][l].Sub(b.mu[k][l], b.u.Mul(q, volume))
	for i, entry := range b.mu[l] {
		b.mu[k][i].Sub(b.mu[k][i], b.u.Mul(q, entry))
	}
}

// exchanged returns volume[k] times what it would be if rows k - 1 and k changed places.
func (b *basis) exchanged(k int) *big.Int {
	b.u.Mul(b.volume[k-1], b.volume[k+1])
	return b.u.Add(&b.u, b.v.Mul(b.mu[k][k-1], b.mu[k][k-1]))
}

// shouldSwap is Lovász's test: the exchange takes volume[k] below 3/4 of what it is.
func (b *basis) shouldSwap(k int) bool {
	after := b.u.Lsh(b.exchanged(k), 2)
	before := b.v.Mul(b.volume[k], b.volume[k])
	return after.Cmp(b.w.Add(before, b.w.Lsh(before, 1))) < 0
}

func (b *basis) swap(k int) {
	volume := new(big.Int).Quo(b.exchanged(k), b.volume[k])
	mu := b.mu[k][k-1]
	b.rows[k], b.rows[k-1] = b.rows[k-1], b.rows[k]
	for l := range k - 1 {
		b.mu[k][l], b.mu[k-1][l] = b.mu[k-1][l], b.mu[k][l]
	}
	for _, row := range b.mu[k+1:] {
		old := b.w.Set(row[k])
		b.u.Sub(b.u.Mul(b.volume[k+1], row[k-1]), b.v.Mul(mu, old))
		row[k].Quo(&b.u, b.volume[k])
		b.u.Add(b.u.Mul(volume, old), b.v.Mul(mu, row[k]))
		row[k-1].Quo(&b.u, b.volume[k+1])
	}
	b.volume[k] = volume
}
