package engine

import (
	"encoding/binary"
	"slices"
)

// Rearrangements of rows, which need no arithmetic.

// Terms returns the number of terms of all entries.
func (v Vec) Terms() (terms int) {
	for _, entry := range v {
		terms += entry.Len()
	}
	return terms
}

// Terms returns the number of terms of all rows.
func Terms(rows []Vec) (terms int) {
	for _, row := range rows {
		terms += row.Terms()
	}
	return terms
}

// AllZero reports whether no row has an entry.
func AllZero(rows []Vec) bool {
	return !slices.ContainsFunc(rows, func(row Vec) bool { return len(row) > 0 })
}

// Nonzero returns the rows that have an entry.
func Nonzero(rows []Vec) []Vec {
	return slices.DeleteFunc(slices.Clone(rows), func(row Vec) bool { return len(row) == 0 })
}

// NonzeroAt returns the positions of those rows.
func NonzeroAt(rows []Vec) (positions []int) {
	for i, row := range rows {
		if len(row) > 0 {
			positions = append(positions, i)
		}
	}
	return positions
}

// Entries lists the nonzero entries, row by row.
func Entries(rows []Vec) (polys []Poly) {
	for _, row := range rows {
		for _, entry := range row {
			polys = append(polys, entry.Poly)
		}
	}
	return polys
}

// Column returns a row of one entry for each polynomial.
func Column(polys []Poly) []Vec {
	rows := make([]Vec, len(polys))
	for i, p := range polys {
		rows[i] = Single(0, p)
	}
	return rows
}

// Mapped applies f to every nonzero entry, in the order of [Entries].
func Mapped(rows []Vec, f func(Poly) Poly) []Vec {
	images := make([]Vec, len(rows))
	for i, row := range rows {
		for _, entry := range row {
			if p := f(entry.Poly); p.Len() > 0 {
				images[i] = append(images[i], Entry{entry.Col, p})
			}
		}
	}
	return images
}

// Refilled replaces the nonzero entries, in the order of [Entries], by those of a column.
func Refilled(rows, column []Vec) []Vec {
	next := 0
	return Mapped(rows, func(Poly) Poly {
		next++
		return column[next-1].At(0)
	})
}

// Transposed returns the columns of rows of a width.
func Transposed(rows []Vec, cols int) []Vec {
	columns := make([]Vec, cols)
	for i, row := range rows {
		for _, entry := range row {
			columns[entry.Col] = append(columns[entry.Col], Entry{i, entry.Poly})
		}
	}
	return columns
}

// Relabelled moves the entries to the columns that an increasing function gives, and drops those at -1.
func Relabelled(rows []Vec, place func(col int) int) []Vec {
	moved := make([]Vec, len(rows))
	for i, row := range rows {
		moved[i] = make(Vec, 0, len(row))
		for _, entry := range row {
			if col := place(entry.Col); col >= 0 {
				moved[i] = append(moved[i], Entry{col, entry.Poly})
			}
		}
	}
	return moved
}

// Shifted moves the entries to the right, or to the left and off the edge.
func Shifted(rows []Vec, by int) []Vec {
	return Relabelled(rows, func(col int) int { return col + by })
}

// SortByColumn orders the entries of a row that is being built.
func SortByColumn(row Vec) {
	slices.SortFunc(row, func(a, b Entry) int { return a.Col - b.Col })
}

// TermKey stands for a term m·e in a map.
type TermKey struct {
	col  int
	exps string
}

// KeyOf returns that of x^exps in a column.
func KeyOf(col int, exps []int32) TermKey {
	packed := make([]byte, 0, 64)
	for _, e := range exps {
		packed = binary.AppendUvarint(packed, uint64(e))
	}
	return TermKey{col, string(packed)}
}

// Origin is where a piece of a row came from.
type Origin struct{ Row, Block int }

// Pieces cuts rows into blocks of one width, and returns those that are not zero.
func Pieces(rows []Vec, width int) (pieces []Vec, origins []Origin) {
	for i, row := range rows {
		for k, entry := range row {
			if k == 0 || entry.Col/width != row[k-1].Col/width {
				pieces = append(pieces, nil)
				origins = append(origins, Origin{i, entry.Col / width})
			}
			last := len(pieces) - 1
			pieces[last] = append(pieces[last], Entry{entry.Col % width, entry.Poly})
		}
	}
	return pieces, origins
}

// Blockwise replaces each of the [Pieces] of one width by its transform, of another. All go through one call.
func Blockwise(rows []Vec, from, to int, transform func([]Vec) []Vec) []Vec {
	pieces, origins := Pieces(rows, from)
	images := make([]Vec, len(rows))
	if len(pieces) == 0 {
		return images
	}
	for k, piece := range transform(pieces) {
		at := origins[k]
		for _, entry := range piece {
			images[at.Row] = append(images[at.Row], Entry{at.Block*to + entry.Col, entry.Poly})
		}
	}
	return images
}
