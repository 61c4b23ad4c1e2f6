package sparse

import (
	"context"
	"math/bits"
	"slices"

	"pbwkit/pbw/internal/arith"
	"pbwkit/pbw/internal/linalg"
	"pbwkit/pbw/internal/work"
)

// A wordModulus is below 2^63. Its loops serve Zmod(n), and the primes that are too long for the vector kernels.
type wordModulus uint64

// wordResidues is a ring of residues whose modulus fits a word.
type wordResidues struct {
	ring    arith.Residues
	modulus wordModulus
}

func wordResiduesOf(domain arith.Domain) (wordResidues, bool) {
	ring, isResidues := domain.(arith.Residues)
	if !isResidues || !ring.Characteristic().IsInt64() {
		return wordResidues{}, false
	}
	return wordResidues{ring, wordModulus(ring.Characteristic().Uint64())}, true
}

// A multiplier is a residue with its share of the modulus, in units of 2^-64 (Shoup).
type multiplier struct{ value, share uint64 }

func (n wordModulus) multiplier(value uint64) multiplier {
	share, _ := bits.Div64(value, 0, uint64(n))
	return multiplier{value, share}
}

// subMul returns z - c·x. The estimated quotient is short by at most one, which leaves less than 2n.
func (n wordModulus) subMul(z uint64, c multiplier, x uint64) uint64 {
	quotient, _ := bits.Mul64(c.share, x)
	product := c.value*x - quotient*uint64(n)
	difference := z - min(product, product-uint64(n))
	return min(difference, difference+uint64(n))
}

func (n wordModulus) subMulRow(z []uint64, value uint64, x []uint64) {
	c := n.multiplier(value)
	z = z[:len(x)]
	for j, y := range x {
		z[j] = n.subMul(z[j], c, y)
	}
}

func residueOf(a arith.Int) uint64 {
	word, _ := a.Int64()
	return uint64(word)
}

// sweep replaces the rows of a triangle by their remainders.
func (w wordResidues) sweep(ctx context.Context, t triangle[arith.Int]) bool {
	t.normalize(w.ring)
	n := w.modulus
	var multipliers []multiplier
	for _, pivot := range t.pivots {
		for _, c := range pivot.Coefs {
			multipliers = append(multipliers, n.multiplier(residueOf(c)))
		}
	}
	return sweepInLanes(ctx, t, func(cells []wordCell) bool {
		rest := multipliers
		for col, pivot := range t.pivots[:t.offset] {
			own := rest[:pivot.Len()]
			rest = rest[pivot.Len():]
			factors := &cells[col]
			if factors.isZero() {
				continue
			}
			for k := 1; k < len(own); k++ {
				c, z := own[k], &cells[pivot.Cols[k]]
				for lane := range factors {
					z[lane] = int64(n.subMul(uint64(z[lane]), c, uint64(factors[lane])))
				}
			}
		}
		return true
	})
}

// eliminateUnits takes pivots on the units of a dense matrix, and returns the rows that are left.
func (w wordResidues) eliminateUnits(
	ctx context.Context, rows []linalg.Row[arith.Int], width int,
) (found outcome[arith.Int], rest []linalg.Row[arith.Int]) {
	e := newEuclid(w.ring)
	var dense [][]uint64
	for _, i := range linalg.NonzeroAt(rows) {
		row := make([]uint64, width)
		for k, col := range rows[i].Cols {
			row[col] = residueOf(rows[i].Coefs[k])
		}
		dense = append(dense, row)
	}
	names := upTo(width)
	for i := 0; i < len(dense); {
		work.Check(ctx)
		p := dense[i][:len(names)]
		col := slices.IndexFunc(p, func(x uint64) bool { return e.isUnit(arith.NewInt(int64(x))) })
		if col < 0 {
			i++
			continue
		}
		dense = slices.Delete(dense, i, i+1)
		value := arith.NewInt(int64(p[col]))
		found.add(pivot[arith.Int]{col: names[col], value: value})
		inverse, _ := e.ring.Inv(value)
		last := len(names) - 1
		names[col] = names[last]
		names = names[:last]
		p[col] = p[last]
		for _, row := range dense {
			entry := arith.NewInt(int64(row[col]))
			row[col] = row[last]
			if !entry.IsZero() {
				w.modulus.subMulRow(row, residueOf(e.ring.Mul(entry, inverse)), p[:last])
			}
		}
	}
	for _, row := range dense {
		rest = append(rest, sparseRow(e, names, row))
	}
	return found, rest
}
