package engine

import (
	"context"

	"pbwkit/pbw/internal/sparse"
)

func (e *engine[E]) Homology(ctx context.Context, maps [][]Vec, lastSize int) (dims []int) {
	var values []E
	c := writtenComplex{lastSize: lastSize}
	for _, vecs := range maps {
		rows := make([][]sparse.Entry, len(vecs))
		for i, vec := range vecs {
			for _, entry := range vec {
				rows[i] = append(rows[i], sparse.Entry{Col: int32(entry.Col), Value: int32(len(values))})
				values = append(values, constant[E](entry.Poly))
			}
		}
		c.maps = append(c.maps, rows)
	}
	for _, group := range sparse.NewSolver(e.Ring, values).Homology(ctx, c) {
		dims = append(dims, group.Free)
	}
	return dims
}

// writtenComplex holds the rows of each map.
type writtenComplex struct {
	maps     [][][]sparse.Entry
	lastSize int
}

func (c writtenComplex) Terms() int                     { return len(c.maps) + 1 }
func (c writtenComplex) Relations(int) [][]sparse.Entry { return nil }

func (c writtenComplex) Size(k int) int {
	if k == len(c.maps) {
		return c.lastSize
	}
	return len(c.maps[k])
}

func (c writtenComplex) AppendRow(row []sparse.Entry, k, i int) []sparse.Entry {
	return append(row, c.maps[k][i]...)
}
