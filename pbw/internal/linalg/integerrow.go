package linalg

import (
	"math/big"

	"pbwkit/pbw/internal/arith"
)

// An integerRow is a row of integers that changes in place, and marks the columns that it reaches.
// A method returns false if the row cannot hold the result. It must then be emptied by take.
type integerRow interface {
	// load sets a zero row.
	load(row Row[arith.Rat], marks marks) bool
	// take sets z to the entry in a marked column, which it clears.
	take(z *big.Int, col uint32) *big.Int
	// grow multiplies the entries, which lie from a column on, and the one last taken.
	grow(growth arith.Int, from int, marks marks) bool
	// subtract takes off the multiple of a pivot's tail that goes with the entry last taken.
	subtract(quotient *big.Int, pivot Row[arith.Rat], record *pivotRecord, marks marks) bool
}

// wordRow is an integerRow in machine words.
type wordRow struct {
	sparseSums
	value big.Int
}

func (w *wordRow) addMul(c arith.Int, row Row[arith.Rat], marks marks) bool {
	w.prepare(c, len(marks))
	for i, col := range row.Cols {
		marks[col] = 1
		w.add(col, row.Coefs[i].Num())
	}
	return true
}

func (w *wordRow) load(row Row[arith.Rat], marks marks) bool {
	return w.addMul(arith.NewInt(1), row, marks)
}

func (w *wordRow) grow(growth arith.Int, from int, marks marks) bool {
	w.prepare(growth, len(marks))
	for col := marks.next(from); col >= 0; col = marks.next(col + 1) {
		w.add(uint32(col), arith.FromBig(w.take(&w.value, uint32(col))))
	}
	return true
}

func (w *wordRow) subtract(quotient *big.Int, pivot Row[arith.Rat], _ *pivotRecord, marks marks) bool {
	return w.addMul(arith.FromBig(w.value.Neg(quotient)), pivot.Tail(), marks)
}
