package bimodule

import (
	"context"

	"pbwkit/pbw"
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
	var products []pbw.Matrix
	index := map[string]int{}
	for i := range d.Rows() {
		for _, g := range d.Row(i) {
			if _, seen := index[g.String()]; !seen {
				product, err := rightScale(ctx, b.generators, g.Matrix())
				if err != nil {
					return product, err
				}
				index[g.String()], products = len(products), append(products, product)
			}
		}
	}
	if len(products) == 0 {
		return d.Spread(count)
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
		for j, g := range d.Row(i) {
			start := count * index[g.String()]
			for k := range count {
				for l, p := range actions.Row(start + k) {
					entries = append(entries, pbw.Entry{Row: count*i + k, Col: count*j + l, Value: p})
				}
			}
		}
	}
	return r.Sparse(count*d.Rows(), count*d.Cols(), entries)
}
