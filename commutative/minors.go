package commutative

import (
	"context"
	"encoding/binary"
	"math/big"
	"slices"

	"pbwkit/pbw"
	"pbwkit/pbw/module"
)

// Minors returns generators of the ideal of the minors of a size. For a size below 1
// that is the ring.
//
// All minors on a set of rows are the entries of the exterior product of those
// rows, and sets that begin alike share the product so far. Each product is
// reduced modulo the minors already found, and is dropped once that leaves nothing.
// So the search stops at the unit ideal.
func Minors(ctx context.Context, a pbw.Matrix, size int) (pbw.Matrix, error) {
	if err := checkRing(module.Coker(a)); err != nil {
		return pbw.Matrix{}, err
	}
	if size > min(a.Rows(), a.Cols()) {
		return a.Algebra().Zero(0, 1)
	}
	s := minorSearch{ctx: ctx, a: a.Numerators()}
	s.found, _ = s.a.Algebra().Zero(0, 1)
	if err := s.extend(wedge{[][]int{nil}, s.a.Algebra().Int(big.NewInt(1)).Matrix()}, 0, size); err != nil {
		return pbw.Matrix{}, err
	}
	return a.Algebra().Import(ctx, s.found)
}

// wedge is an exterior product of rows: a minor for each ascending set of columns.
type wedge struct {
	columns [][]int
	minors  pbw.Matrix
}

type minorSearch struct {
	ctx      context.Context
	a, found pbw.Matrix
}

// extend multiplies w by each set of missing more rows, from the first on.
func (s *minorSearch) extend(w wedge, first, missing int) (err error) {
	if w.minors, err = pbw.Reduce(s.ctx, w.minors, s.found); err != nil || w.minors.IsZero() {
		return err
	}
	if missing <= 0 {
		if w.minors, err = w.minors.Trimmed(s.ctx, s.found); err == nil {
			s.found, err = pbw.Stack(s.found, w.minors)
		}
		return err
	}
	for row := first; row+missing <= s.a.Rows() && err == nil; row++ {
		var product wedge
		if product, err = s.times(w, row); err == nil {
			err = s.extend(product, row+1, missing-1)
		}
	}
	return err
}

// times is Laplace's expansion along one more row.
func (s *minorSearch) times(w wedge, row int) (product wedge, err error) {
	var expansion []pbw.Entry
	positions := map[string]int{}
	for k, columns := range w.columns {
		for col, entry := range s.a.Row(row) {
			at, used := slices.BinarySearch(columns, col)
			if used || w.minors.At(k, 0).IsZero() {
				continue
			}
			larger := slices.Insert(slices.Clone(columns), at, col)
			var key []byte
			for _, c := range larger {
				key = binary.AppendUvarint(key, uint64(c))
			}
			if _, seen := positions[string(key)]; !seen {
				positions[string(key)], product.columns = len(product.columns), append(product.columns, larger)
			}
			if at%2 == 1 {
				entry = entry.Neg()
			}
			expansion = append(expansion, pbw.Entry{Row: positions[string(key)], Col: k, Value: entry})
		}
	}
	if product.minors, err = s.a.Algebra().Sparse(len(product.columns), len(w.columns), expansion); err == nil {
		product.minors, err = product.minors.Mul(s.ctx, w.minors)
	}
	return product, err
}
