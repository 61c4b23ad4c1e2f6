package tor

import (
	"context"

	"pbwkit/pbw"
)

// A chain is a row with an element of a module for each generator of a free one. It may have
// millions of columns and few entries, so these functions never visit the blocks that are zero.

// split cuts a matrix into count parts with as many rows each.
func split(a pbw.Matrix, count int) ([]pbw.Matrix, error) {
	var parts []pbw.Matrix
	positions := make([]int, a.Rows()/count)
	for k := range count {
		for i := range positions {
			positions[i] = k*len(positions) + i
		}
		part, err := a.SelectRows(positions...)
		if err != nil {
			return nil, err
		}
		parts = append(parts, part)
	}
	return parts, nil
}

// A transform replaces each row of a matrix by an image, and zero by zero.
type transform func(pbw.Matrix) (pbw.Matrix, error)

// blockwise cuts each row into count blocks of a width, and replaces them by their images.
func blockwise(a pbw.Matrix, count, width int, image transform) (pbw.Matrix, error) {
	type place struct{ row, block int }
	var places []place
	var entries []pbw.Entry
	for i := range a.Rows() {
		for j, p := range a.Row(i) {
			if at := (place{i, j / width}); len(places) == 0 || places[len(places)-1] != at {
				places = append(places, at)
			}
			entries = append(entries, pbw.Entry{Row: len(places) - 1, Col: j % width, Value: p})
		}
	}
	blocks, err := a.Algebra().Sparse(len(places), width, entries)
	if err != nil {
		return blocks, err
	}
	blocks, err = image(blocks)
	if err != nil {
		return blocks, err
	}
	entries = entries[:0]
	for i, at := range places {
		for j, p := range blocks.Row(i) {
			entries = append(entries, pbw.Entry{Row: at.row, Col: at.block*blocks.Cols() + j, Value: p})
		}
	}
	return blocks.Algebra().Sparse(a.Rows(), count*blocks.Cols(), entries)
}

// timesEachBlock returns a times count copies of b down a diagonal.
func timesEachBlock(ctx context.Context, a pbw.Matrix, count int, b pbw.Matrix) (pbw.Matrix, error) {
	return blockwise(a, count, b.Rows(), func(blocks pbw.Matrix) (pbw.Matrix, error) { return blocks.Mul(ctx, b) })
}

// actOnOneSide moves chains by a map d of free modules, whose entries act on the right of coefficients with so many
// generators. Those are over the opposite algebra, where that is a product from the left, on a column for each chain.
func actOnOneSide(ctx context.Context, d, chains pbw.Matrix, width int) (pbw.Matrix, error) {
	columns, err := transposeBlocks(chains, d.Rows(), width)
	if err != nil {
		return columns, err
	}
	left, err := dualize(ctx, d)
	if err != nil {
		return left, err
	}
	columns, err = left.Mul(ctx, columns)
	if err != nil {
		return columns, err
	}
	return transposeBlocks(columns, chains.Rows(), width)
}

// transposeBlocks takes rows of count blocks of a width, and makes block j of row i block i of row j.
func transposeBlocks(a pbw.Matrix, count, width int) (pbw.Matrix, error) {
	var entries []pbw.Entry
	for i := range a.Rows() {
		for j, p := range a.Row(i) {
			entries = append(entries, pbw.Entry{Row: j / width, Col: i*width + j%width, Value: p})
		}
	}
	return a.Algebra().Sparse(count, a.Rows()*width, entries)
}
