package linalg

import (
	"cmp"
	"slices"
)

// A block of rows costs what all the pivots that it meets do, so rows that meet the same ones should share a
// block. Under any grading, a matrix falls into parts without a common column. A few entries of each row
// nearly always reveal them, and a mistake costs only time.

// kinship is a forest on the columns, with a tree for each part.
type kinship []uint32

func (k kinship) root(col uint32) uint32 {
	for k[col] != col {
		k[col] = k[k[col]]
		col = k[col]
	}
	return col
}

// join unites the parts of the first, the middle and the last of some columns.
func (k kinship) join(cols []uint32) {
	if len(cols) < 2 {
		return
	}
	last := k.root(cols[len(cols)-1])
	k[k.root(cols[0])] = last
	k[k.root(cols[len(cols)/2])] = last
}

// byKinship returns the positions of the rows, with those of one part together.
// A first entry is not trusted, since it may lie in the spare column that all rows share.
func byKinship[E any](rows, pivots []Row[E]) []int {
	parts := make(kinship, len(pivots))
	for col := range parts {
		parts[col] = uint32(col)
	}
	for _, pivot := range pivots {
		parts.join(pivot.Cols)
	}
	for _, row := range rows {
		parts.join(row.Cols[min(1, row.Len()):])
	}
	roots := make([]uint32, len(rows))
	positions := make([]int, len(rows))
	for i, row := range rows {
		positions[i] = i
		if row.Len() > 0 {
			roots[i] = parts.root(row.Cols[row.Len()-1])
		}
	}
	slices.SortStableFunc(positions, func(i, j int) int { return cmp.Compare(roots[i], roots[j]) })
	return positions
}
