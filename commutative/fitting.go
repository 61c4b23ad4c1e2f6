package commutative

import (
	"context"
	"maps"
	"math/big"
	"slices"

	"pbwkit/pbw"
	"pbwkit/pbw/module"
)

// Fitting returns generators of the i-th Fitting ideal: the minors of size
// g - i of the relations on g generators. It does not depend on the presentation.
func Fitting(ctx context.Context, m *module.Module, i int) (pbw.Matrix, error) {
	pruned, err := prune(ctx, m)
	if err != nil {
		return pbw.Matrix{}, err
	}
	return fitting(ctx, pruned, i)
}

// fitting drops the denominator, which is a unit.
func fitting(ctx context.Context, m *module.Module, i int) (pbw.Matrix, error) {
	a := m.Relations().Numerators()
	ideal, err := minorsByBlocks(ctx, a, a.Cols()-max(i, -1))
	if err != nil {
		return ideal, err
	}
	return m.Algebra().Import(ctx, ideal)
}

// minorsByBlocks uses that a minor of a block diagonal matrix is a product of minors of the blocks.
func minorsByBlocks(ctx context.Context, a pbw.Matrix, size int) (ideal pbw.Matrix, err error) {
	r := a.Algebra()
	if size <= 0 {
		return r.Identity(1)
	}
	none, _ := r.Zero(0, 1)
	// ideals[k] holds the minors of size k of the blocks so far, for the k that can still reach size.
	ideals, left := map[int]pbw.Matrix{0: r.Int(big.NewInt(1)).Matrix()}, a.Cols()
	for _, columns := range blocks(a) {
		block, err := a.SelectCols(columns...)
		if err != nil {
			return ideal, err
		}
		left -= len(columns)
		next := map[int]pbw.Matrix{}
		for j := range min(size, len(columns)) + 1 {
			var minors pbw.Matrix
			for _, k := range slices.Sorted(maps.Keys(ideals)) {
				if k+j > size || k+j+left < size {
					continue
				}
				if minors.Algebra() == nil {
					minors, err = Minors(ctx, block, j)
					if err != nil {
						return ideal, err
					}
				}
				if _, started := next[k+j]; !started {
					next[k+j] = none
				}
				next[k+j], err = addProduct(ctx, next[k+j], ideals[k], minors)
				if err != nil {
					return ideal, err
				}
			}
		}
		ideals = next
	}
	if ideal, found := ideals[size]; found {
		return ideal, nil
	}
	return none, nil
}

// addProduct returns the ideal sum + a·b.
func addProduct(ctx context.Context, sum, a, b pbw.Matrix) (pbw.Matrix, error) {
	products, err := a.Mul(ctx, b.Transpose())
	if err == nil {
		products, err = products.Reshape(a.Rows()*b.Rows(), 1)
	}
	if err == nil {
		sum, err = pbw.Stack(sum, products)
	}
	if err != nil {
		return sum, err
	}
	return sum.Trimmed(ctx)
}

// blocks groups the columns that rows tie together.
func blocks(a pbw.Matrix) (groups [][]int) {
	columns, seen := a.Transpose(), make([]bool, a.Cols())
	for start := range seen {
		if seen[start] {
			continue
		}
		group := []int{start}
		seen[start] = true
		for next := 0; next < len(group); next++ {
			for row := range columns.Row(group[next]) {
				for col := range a.Row(row) {
					if !seen[col] {
						seen[col], group = true, append(group, col)
					}
				}
			}
		}
		groups = append(groups, group)
	}
	return groups
}
