package sparse

import (
	"context"
	"math/big"
	"slices"

	"pbwkit/pbw/internal/arith"
	"pbwkit/pbw/internal/linalg"
	"pbwkit/pbw/internal/work"
)

// rankAndMinors returns the rank r of a small matrix, and the greatest common divisor of many minors of size r.
//
// After k steps of Bareiss's elimination, every entry is a minor of size k + 1. Before the last step they form a
// matrix of rank one, so their divisor is that of the pivot's row times that of its column, over the pivot.
func rankAndMinors(ctx context.Context, rows []linalg.Row[arith.Int], width int) (rank int, divisor arith.Int) {
	dense := make([][]big.Int, len(rows))
	for i, row := range rows {
		dense[i] = make([]big.Int, width)
		for k, col := range row.Cols {
			dense[i][col].Set(row.Coefs[k].Big())
		}
	}
	isNonzero := func(x big.Int) bool { return x.Sign() != 0 }
	previous := big.NewInt(1)
	lastRow := []big.Int{*previous}
	lastColumn := lastRow
	for i, p := range dense {
		col := slices.IndexFunc(p, isNonzero)
		if col < 0 {
			continue
		}
		rank++
		lastRow = p
		lastColumn = make([]big.Int, len(dense)-i)
		for k, row := range dense[i:] {
			lastColumn[k].Set(&row[col])
		}
		for k, row := range dense[i+1:] {
			work.Check(ctx)
			crossMultiply(row, p, &p[col], &lastColumn[k+1], previous)
		}
		previous = &p[col]
	}
	return rank, content(lastRow).Mul(content(lastColumn)).Quo(arith.FromBig(previous).Abs())
}

// crossMultiply replaces a row by (a·row - b·p)/divisor.
func crossMultiply(row, p []big.Int, a, b, divisor *big.Int) {
	var left, right, remainder big.Int
	for j := range row {
		left.Mul(a, &row[j])
		right.Mul(b, &p[j])
		row[j].QuoRem(left.Sub(&left, &right), divisor, &remainder)
	}
}

func content(numbers []big.Int) (divisor arith.Int) {
	for i := range numbers {
		divisor = divisor.GCD(arith.FromBig(&numbers[i]))
	}
	return divisor
}
