package linalg

import (
	"math/big"
	"slices"

	"pbwkit/pbw/internal/arith"
)

// residueRow is an integerRow in a residue system. Its cells are not scaled:
// they hold fractions, which the scale makes whole when one is taken. A bound on
// the size of every entry proves that its residues determine it.
type residueRow struct {
	converter
	slots    slotPool
	cells    []uint64
	scaled   []uint64 // the weights times the scale
	taken, y []uint64 // the cell last taken, and scratch
	targets  []uint32
	summands int
	// Each summand of an entry is below 2^height. Up to 2^summandBits of them are allowed for.
	height int
	small  big.Int
}

const summandBits = 32

// needs returns the bits of an entry.
func (r *residueRow) needs() int { return r.height + summandBits }

// use changes the system of a zero row.
func (r *residueRow) use(s *residueSystem) {
	if r.residueSystem != s {
		r.converter, r.taken, r.y = newConverter(s), make([]uint64, s.channels()), make([]uint64, s.channels())
		r.slots.reset()
	}
}

func (r *residueRow) cell(slot uint32) []uint64 {
	return r.cells[int(slot)*r.channels():][:r.channels()]
}

func (r *residueRow) reach(cols []uint32, marks marks) {
	r.targets = resized(r.targets, len(cols))
	for i, col := range cols {
		marks[col], r.targets[i] = 1, r.slots.of(col)
	}
	r.cells = grown(r.cells, r.slots.count*r.channels())
}

func (r *residueRow) load(row Row[arith.Rat], marks marks) bool {
	if r.height, r.summands = heightOf(row), 0; r.needs() > r.capacity {
		return false
	}
	r.scaled = append(r.scaled[:0], r.weights...)
	r.slots.cover(len(marks))
	r.reach(row.Cols, marks)
	for i, x := range row.Coefs {
		copy(r.cell(r.targets[i]), r.residues(x.Num().View(&r.small)))
	}
	return true
}

func (r *residueRow) take(z *big.Int, col uint32) *big.Int {
	cell := r.cell(r.slots.release(col))
	copy(r.taken, cell)
	clear(cell)
	if r.mul(r.y, r.taken, r.scaled); slices.ContainsFunc(r.y, func(y uint64) bool { return y != 0 }) {
		r.integer(z, r.y, min(r.needs(), r.capacity))
		return z
	}
	return z.SetInt64(0)
}

func (r *residueRow) grow(growth arith.Int, _ int, _ marks) bool {
	if r.height += growth.BitLen(); r.needs() > r.capacity {
		return false
	}
	r.mul(r.scaled, r.residues(growth.View(&r.small)), r.scaled)
	r.mul(r.scaled, r.scaled, r.oneSquared)
	return true
}

func (r *residueRow) subtract(quotient *big.Int, pivot Row[arith.Rat], record *pivotRecord, marks marks) bool {
	if r.height = max(r.height, quotient.BitLen()+record.height); r.needs() > r.capacity {
		return false
	}
	image := record.image(r.converter, pivot)
	if image == nil {
		return false
	}
	if r.summands++; r.summands > maxSummands {
		for slot := range uint32(r.slots.count) {
			r.mul(r.cell(slot), r.cell(slot), r.one)
		}
		r.summands = 1
	}
	r.mul(r.y, r.taken, image.factor)
	r.reach(pivot.Cols[1:], marks)
	r.addProducts(r.cells, r.targets, image.tail, len(image.factor), r.y)
	return true
}

func heightOf(row Row[arith.Rat]) (height int) {
	for i := range row.Coefs {
		height = max(height, row.Coefs[i].Num().BitLen())
	}
	return height
}

func resized[T any](s []T, n int) []T { return slices.Grow(s[:0], n)[:n] }
