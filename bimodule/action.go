package bimodule

import (
	"context"
	"encoding/binary"

	"pbwkit/pbw"
	"pbwkit/pbw/formula"
)

// Blocks returns the matrix of M ⊗ d for a map d of free left modules: each
// entry g becomes the matrix by which g acts on the right of the generators.
// For a differential of a resolution this is the block matrix A_k.
func (b *Bimodule) Blocks(ctx context.Context, d pbw.Matrix) (pbw.Matrix, error) {
	if _, err := pbw.Diagonal(b.Left().Relations(), d); err != nil {
		return pbw.Matrix{}, err
	}
	if !b.twisted {
		return d.Spread(b.left.Generators())
	}
	// All distinct entries share one linear system, and each block is picked from its solution.
	r, count := b.Algebra(), b.left.Generators()
	distinct, positions := distinctEntries(d)
	if len(distinct) == 0 {
		return d.Spread(count)
	}
	products := make([]pbw.Matrix, len(distinct))
	for k, g := range distinct {
		product, err := rightScale(ctx, b.generators, g.Matrix())
		if err != nil {
			return product, err
		}
		products[k] = product
	}
	all, err := pbw.Stack(products[0], products[1:]...)
	if err != nil {
		return all, err
	}
	actions, err := pbw.Solve(ctx, b.generators, all, b.modulo)
	if err != nil {
		return actions, err
	}
	var entries []pbw.Entry
	for i := range d.Rows() {
		for j := range d.Row(i) {
			start := count * positions[[2]int{i, j}]
			for k := range count {
				for l, p := range actions.Row(start + k) {
					entries = append(entries, pbw.Entry{Row: count*i + k, Col: count*j + l, Value: p})
				}
			}
		}
	}
	return r.Sparse(count*d.Rows(), count*d.Cols(), entries)
}

// distinctEntries lists the nonzero entries of a matrix once each, and tells for each place which it holds.
func distinctEntries(d pbw.Matrix) (distinct []pbw.Poly, positions map[[2]int]int) {
	positions = map[[2]int]int{}
	seen := map[string]int{}
	var key []byte
	for i := range d.Rows() {
		for j, g := range d.Row(i) {
			key = appendKey(key[:0], g.Formula())
			position, found := seen[string(key)]
			if !found {
				position = len(distinct)
				seen[string(key)] = position
				distinct = append(distinct, g)
			}
			positions[[2]int{i, j}] = position
		}
	}
	return distinct, positions
}

// appendKey encodes a formula in prefix order, so that no two have the same key.
func appendKey(key []byte, f formula.Formula) []byte {
	leaf := []byte(f.Name())
	if f.Kind() == formula.KindInt {
		leaf = f.Int().Bytes()
	}
	for _, n := range [...]int{int(f.Kind()), f.Exponent(), f.Len(), len(leaf)} {
		key = binary.AppendVarint(key, int64(n))
	}
	key = append(key, leaf...)
	for i := range f.Len() {
		key = appendKey(key, f.Operand(i))
	}
	return key
}
