package linalg

import (
	"context"
	"math/bits"

	"pbwkit/pbw/internal/arith"
	"pbwkit/pbw/internal/work"
)

// Over enveloping and Weyl algebras most rows are reduced without an integer ever leaving a machine word.
// A shortRow tries that first, and gives the row up at the first sign of an overflow.

// shortBits bounds every entry and every product, so that their difference fits a word.
const shortBits = 61

type shortRow struct {
	cells    []int64  // by column
	cols     []uint32 // of the remainder so far
	values   []int64
	multiple int64 // of the row, that the cells and the values hold
	// credit rises with each row that stays short. Below zero it counts the rows that are not tried.
	credit int
}

const (
	mostCredit = 16
	// failureCost is the credit that a row loses by overflowing.
	failureCost = 8
)

// reduce returns the reduction of a row, for a mode without quotients, unless it gives up. It leaves the marks clear.
func (s *shortRow) reduce(
	ctx context.Context, row Row[arith.Rat], pivots []Row[arith.Rat], mode Mode, marks marks,
) (result Row[arith.Rat], done bool) {
	if s.credit < 0 {
		s.credit++
		return result, false
	}
	s.cells = grown(s.cells, len(pivots))
	if s.sweep(ctx, row, pivots, marks) {
		s.credit = min(s.credit+1, mostCredit)
		return s.result(mode), true
	}
	s.credit -= failureCost
	for col := marks.next(0); col >= 0; col = marks.next(col) {
		s.cells[col] = 0
		marks[col] = 0
	}
	return result, false
}

func (s *shortRow) sweep(ctx context.Context, row Row[arith.Rat], pivots []Row[arith.Rat], marks marks) bool {
	const stepsPerCheck = 1024
	s.cols = s.cols[:0]
	s.values = s.values[:0]
	s.multiple = 1
	if !s.subtract(-1, row, marks) {
		return false
	}
	steps := 0
	for col := marks.next(0); col >= 0; col = marks.next(col) {
		value := s.cells[col]
		s.cells[col] = 0
		marks[col] = 0
		switch {
		case value == 0:
			continue
		case pivots[col].Len() == 0:
			s.cols = append(s.cols, uint32(col))
			s.values = append(s.values, value)
		case !s.clear(value, pivots[col], marks):
			return false
		}
		steps++
		if steps%stepsPerCheck == 0 {
			work.Check(ctx)
		}
	}
	return true
}

// clear takes off the multiple of a pivot that leads with a value, and scales the row where that is not whole.
func (s *shortRow) clear(value int64, pivot Row[arith.Rat], marks marks) bool {
	lead, short := pivot.Coefs[0].Word()
	if !short {
		return false
	}
	if lead == 1 {
		return s.subtract(value, pivot.Tail(), marks)
	}
	common := wordGCD(value, lead)
	if lead < 0 {
		common = -common
	}
	if common != lead && !s.grow(lead/common, int(pivot.Cols[0]), marks) {
		return false
	}
	return s.subtract(value/common, pivot.Tail(), marks)
}

// subtract takes factor·row off the cells, and reports whether they are still right and short.
func (s *shortRow) subtract(factor int64, row Row[arith.Rat], marks marks) bool {
	var entries, cells uint64 // have the highest bit of any
	coefs := row.Coefs[:len(row.Cols)]
	for i, col := range row.Cols {
		x, short := coefs[i].Word()
		if !short {
			return false
		}
		cell := s.cells[col] - factor*x
		s.cells[col] = cell
		marks[col] = 1
		entries |= magnitude(x)
		cells |= magnitude(cell)
	}
	return isShortProduct(factor, entries) && bits.Len64(cells) <= shortBits
}

// grow multiplies the row, whose cells lie from a column on, and reports whether it is still right and short.
func (s *shortRow) grow(growth int64, from int, marks marks) bool {
	entries := magnitude(s.multiple)
	s.multiple *= growth
	for i, value := range s.values {
		entries |= magnitude(value)
		s.values[i] *= growth
	}
	for col := marks.next(from); col >= 0; col = marks.next(col + 1) {
		entries |= magnitude(s.cells[col])
		s.cells[col] *= growth
	}
	return isShortProduct(growth, entries)
}

func (s *shortRow) result(mode Mode) Row[arith.Rat] {
	row := newRow[arith.Rat](len(s.cols))
	if len(s.cols) == 0 {
		return row
	}
	if mode == Remainder {
		for i, value := range s.values {
			row.Append(s.cols[i], arith.NewRat(arith.NewInt(value), arith.NewInt(s.multiple)))
		}
		return row
	}
	var content int64
	for i := 0; i < len(s.values) && content != 1; i++ {
		content = wordGCD(s.values[i], content)
	}
	if s.values[0] < 0 {
		content = -content
	}
	for i, value := range s.values {
		row.Append(s.cols[i], arith.Whole(arith.NewInt(value/content)))
	}
	return row
}

func isShortProduct(factor int64, entries uint64) bool {
	return bits.Len64(magnitude(factor))+bits.Len64(entries) <= shortBits
}

func magnitude(n int64) uint64 { return uint64(max(n, -n)) }

func wordGCD(a, b int64) int64 {
	gcd, _ := arith.NewInt(a).GCD(arith.NewInt(b)).Int64()
	return gcd
}
