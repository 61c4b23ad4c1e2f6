package sparse

import (
	"context"
	"math/big"
	"math/bits"
	"slices"

	"pbwkit/pbw/internal/arith"
	"pbwkit/pbw/internal/linalg"
	"pbwkit/pbw/internal/work"
)

// absoluteDeterminant takes a square matrix, and combines residues up to Hadamard's bound.
// Up to a sign that is the same for all primes, each is the product of a matching and its complement's determinant.
func absoluteDeterminant(ctx context.Context, a *matrix[arith.Int]) arith.Int {
	var m matcher
	matched := m.match(nil, &a.pattern, nil)
	rows, cols := make([]bool, a.width), make([]bool, a.width)
	product := arith.NewInt(1)
	for _, p := range matched {
		rows[p.row] = true
		cols[p.col] = true
		product = product.Mul(a.coefs[a.position(p.row, p.col)])
	}
	// Primes beyond twice the bound, none of which makes a pivot vanish.
	var fields []arith.PrimeField
	primes := arith.NewPrimes()
	for missing := hadamardBits(a) + 1; missing > 0; {
		field := primes.Next()
		if field.FromInt(product) != 0 {
			fields = append(fields, field)
			missing -= bits.Len64(field.Prime()) - 1
		}
	}
	residues := make([]uint32, len(fields))
	alone, threads := work.Alone(ctx), work.From(ctx).Threads
	rest := complement[uint32]{matched: matched, rows: unsettled(nil, rows), cols: unsettled(nil, cols)}
	work.Each(ctx, threads, len(fields), 1, func(_, i int) {
		field, s := fields[i], rest
		s.matrix = imageOf(field, a, a.width)
		w := newSweeper(field)
		residues[i] = field.Mul(field.FromInt(product), determinant(ctx, field, w.entries(alone, s)))
	})
	chinese := arith.NewChinese(fields)
	value := chinese.Combiner()(residues)
	negated := new(big.Int).Sub(chinese.Modulus(), value)
	if negated.Cmp(value) < 0 {
		return arith.FromBig(negated)
	}
	return arith.FromBig(value)
}

// hadamardBits bounds the length of the determinant of a matrix without a zero row.
func hadamardBits(a *matrix[arith.Int]) int {
	product := arith.NewInt(1)
	for i := range uint32(a.height()) {
		var squares arith.Int
		for _, c := range a.row(i).Coefs {
			squares = squares.Add(c.Mul(c))
		}
		product = product.Mul(squares)
	}
	return (product.BitLen() + 1) / 2
}

// imageOf reduces the first rows of a matrix modulo a prime.
func imageOf(field arith.PrimeField, a *matrix[arith.Int], height int) *matrix[uint32] {
	var image matrix[uint32]
	image.reset(a.width)
	for i := range uint32(height) {
		row := a.row(i)
		for k, col := range row.Cols {
			residue := field.FromInt(row.Coefs[k])
			if residue != 0 {
				image.add(col, residue)
			}
		}
		image.endRow()
	}
	return &image
}

func determinant(ctx context.Context, field arith.PrimeField, rows []linalg.Row[uint32]) uint32 {
	dense := make([][]uint64, len(rows))
	for i, row := range rows {
		dense[i] = make([]uint64, len(rows))
		for k, col := range row.Cols {
			dense[i][col] = uint64(row.Coefs[k])
		}
	}
	modulus := wordModulus(field.Prime())
	product := field.One()
	for col := range dense {
		work.Check(ctx)
		below := dense[col:]
		i := slices.IndexFunc(below, func(row []uint64) bool { return row[col] != 0 })
		if i < 0 {
			return 0
		}
		if i > 0 {
			below[0], below[i] = below[i], below[0]
			product = field.Neg(product)
		}
		lead := uint32(below[0][col])
		product = field.Mul(product, lead)
		inverse, _ := field.Inv(lead)
		for _, row := range below[1:] {
			if row[col] != 0 {
				modulus.subMulRow(row[col:], uint64(field.Mul(inverse, uint32(row[col]))), below[0][col:])
			}
		}
	}
	return product
}
