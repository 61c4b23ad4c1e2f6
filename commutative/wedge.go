package commutative

import (
	"context"
	"encoding/binary"
	"errors"
	"math/big"
	"slices"

	"pbwkit/pbw"
)

var errTooWide = errors.New("an exterior product has too many entries")

// byWedges returns the ideal of the minors of a size, or errTooWide once a set of rows has more than so many.
//
// All minors on a set of rows are the entries of the exterior product of those
// rows, and sets that begin alike share the product so far. Each product is
// reduced modulo the minors already found, and is dropped once that leaves nothing.
// So the search stops at the unit ideal.
func byWedges(ctx context.Context, a pbw.Matrix, size, widest int) (pbw.Matrix, error) {
	s := minorSearch{ctx: ctx, a: a, widest: widest}
	s.found, _ = a.Algebra().Zero(0, 1)
	err := s.extend(wedge{[][]int{nil}, a.Algebra().Int(big.NewInt(1)).Matrix()}, 0, size)
	return s.found, err
}

// wedge is an exterior product of rows: a minor for each ascending set of columns.
type wedge struct {
	columns [][]int
	minors  pbw.Matrix
}

type minorSearch struct {
	ctx      context.Context
	a, found pbw.Matrix
	widest   int
}

// extend multiplies w by each set of missing more rows, from the first on.
func (s *minorSearch) extend(w wedge, first, missing int) (err error) {
	w.minors, err = pbw.Reduce(s.ctx, w.minors, s.found)
	if err != nil || w.minors.IsZero() {
		return err
	}
	if missing <= 0 {
		return s.keep(w.minors)
	}
	for row := first; row+missing <= s.a.Rows(); row++ {
		product, err := s.times(w, row)
		if err == nil {
			err = s.extend(product, row+1, missing-1)
		}
		if err != nil {
			return err
		}
	}
	return nil
}

func (s *minorSearch) keep(minors pbw.Matrix) error {
	needed, err := minors.Trimmed(s.ctx, s.found)
	if err == nil {
		s.found, err = pbw.Stack(s.found, needed)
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
			key := keyOf(larger)
			if _, seen := positions[key]; !seen {
				positions[key] = len(product.columns)
				product.columns = append(product.columns, larger)
			}
			if at%2 == 1 {
				entry = entry.Neg()
			}
			expansion = append(expansion, pbw.Entry{Row: positions[key], Col: k, Value: entry})
		}
		if len(product.columns) > s.widest {
			return product, errTooWide
		}
	}
	product.minors, err = s.a.Algebra().Sparse(len(product.columns), len(w.columns), expansion)
	if err == nil {
		product.minors, err = product.minors.Mul(s.ctx, w.minors)
	}
	return product, err
}

func keyOf(columns []int) string {
	var key []byte
	for _, col := range columns {
		key = binary.AppendUvarint(key, uint64(col))
	}
	return string(key)
}
