package sparse

import (
	"context"
	"crypto/subtle"
	"encoding/binary"
	"math/bits"

	"pbwkit/pbw/internal/work"
)

const (
	wordBits  = 64
	wordBytes = 8
)

// A bitRow is a dense row over GF(2), of whole words.
type bitRow []byte

// lead returns the first column that is not zero, or -1. None before from may be.
func (r bitRow) lead(from int) int {
	for at := from / wordBits * wordBytes; at < len(r); at += wordBytes {
		word := binary.LittleEndian.Uint64(r[at:])
		if word != 0 {
			return at/wordBytes*wordBits + bits.TrailingZeros64(word)
		}
	}
	return -1
}

// reduce adds pivots until the row leads where there is none, and returns that column, or -1.
func (r bitRow) reduce(pivots []bitRow) int {
	col := r.lead(0)
	for col >= 0 && pivots[col] != nil {
		from := col / wordBits * wordBytes
		subtle.XORBytes(r[from:], r[from:], pivots[col][from:])
		col = r.lead(col)
	}
	return col
}

// A bitSweeper computes complements over GF(2), a word of rows at a time.
type bitSweeper struct {
	cells  [][]uint64 // by thread and column
	pivots []bitRow   // by column of the complement
}

func (w *bitSweeper) pivotsOf(ctx context.Context, threads int, s complement[uint32]) (found []pair) {
	w.cells = resized(w.cells, threads)
	w.pivots = zeroed(w.pivots, len(s.cols))
	wave := make([]bitRow, min(len(s.rows), threads*wordBits))
	for first := 0; first < len(s.rows) && len(found) < len(s.cols); first += len(wave) {
		names := s.rows[first:min(first+len(wave), len(s.rows))]
		work.Each(ctx, threads, (len(names)+wordBits-1)/wordBits, 1, func(thread, i int) {
			from, to := i*wordBits, min((i+1)*wordBits, len(names))
			w.sweep(thread, s, names[from:to], wave[from:to])
		})
		for i, name := range names {
			col := wave[i].reduce(w.pivots)
			if col >= 0 {
				w.pivots[col] = wave[i]
				found = append(found, pair{name, s.cols[col]})
			}
		}
	}
	return found
}

// sweep computes the named rows of the complement, reduced by the pivots so far. A zero row may be nil.
func (w *bitSweeper) sweep(thread int, s complement[uint32], names []uint32, rows []bitRow) {
	cells := zeroed(w.cells[thread], s.matrix.width)
	w.cells[thread] = cells
	for lane, name := range names {
		for _, col := range s.matrix.columns(name) {
			cells[col] ^= 1 << lane
		}
	}
	for _, p := range s.matched {
		lanes := cells[p.col]
		if lanes == 0 {
			continue
		}
		for _, col := range s.matrix.columns(p.row) {
			cells[col] ^= lanes
		}
	}
	clear(rows)
	for j, col := range s.cols {
		for lanes := cells[col]; lanes != 0; lanes &= lanes - 1 {
			lane := bits.TrailingZeros64(lanes)
			if rows[lane] == nil {
				rows[lane] = make(bitRow, (len(s.cols)+wordBits-1)/wordBits*wordBytes)
			}
			rows[lane][j/8] |= 1 << (j % 8)
		}
	}
	for _, row := range rows {
		row.reduce(w.pivots)
	}
}
