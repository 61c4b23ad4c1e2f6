package engine

import (
	"context"

	"pbwkit/pbw/internal/sparse"
	"pbwkit/pbw/internal/work"
)

// Dependences solves each connected part of the matrix alone. Every grading splits it at least as coarsely.
func (e *engine[E]) Dependences(ctx context.Context, vectors []Vec, width int) (found []Vec) {
	var values []E
	var blocks []*kernelBlock
	places := make([]int32, width) // of each column in its block, from 1
	for _, members := range connectedRows(vectors, width) {
		if len(members) == 1 {
			if len(vectors[members[0]]) == 0 {
				found = append(found, Single(members[0], Scalar(e.Ring.One())))
			}
			continue
		}
		b := &kernelBlock{members: members, rows: make([][]sparse.Entry, len(members))}
		for i, member := range members {
			for _, entry := range vectors[member] {
				if places[entry.Col] == 0 {
					b.width++
					places[entry.Col] = int32(b.width)
				}
				b.rows[i] = append(b.rows[i], sparse.Entry{Col: places[entry.Col] - 1, Value: int32(len(values))})
				values = append(values, constant[E](entry.Poly))
			}
		}
		blocks = append(blocks, b)
	}
	solver := sparse.NewSolver(e.Ring, values)
	for _, b := range blocks {
		work.Check(ctx)
		for _, cycle := range solver.Basis(ctx, b).Cycles {
			dependence := make(Vec, cycle.Len())
			for k, i := range cycle.Cols {
				dependence[k] = Entry{Col: b.members[i], Poly: Scalar(cycle.Coefs[k])}
			}
			found = append(found, dependence)
		}
	}
	return found
}

// connectedRows groups the rows, each group ascending, so that no two groups share a column.
func connectedRows(vectors []Vec, width int) (groups [][]int) {
	parents := make([]int, len(vectors))
	for i := range parents {
		parents[i] = i
	}
	root := func(i int) int {
		for parents[i] != i {
			parents[i] = parents[parents[i]]
			i = parents[i]
		}
		return i
	}
	owners := make([]int, width) // the first row in each column, from 1
	for i, vector := range vectors {
		for _, entry := range vector {
			if owners[entry.Col] == 0 {
				owners[entry.Col] = i + 1
			}
			mine, theirs := root(i), root(owners[entry.Col]-1)
			parents[max(mine, theirs)] = min(mine, theirs)
		}
	}
	groupOf := make([]int, len(vectors))
	for i := range vectors {
		if root(i) == i {
			groupOf[i] = len(groups)
			groups = append(groups, nil)
		}
		group := groupOf[root(i)]
		groups[group] = append(groups[group], i)
	}
	return groups
}

// kernelBlock is a matrix as the complex 0 -> rows -> columns, whose homology in the middle is its kernel.
type kernelBlock struct {
	members []int
	rows    [][]sparse.Entry
	width   int
}

func (b *kernelBlock) Terms() int                     { return 3 }
func (b *kernelBlock) Size(k int) int                 { return [...]int{0, len(b.rows), b.width}[k] }
func (b *kernelBlock) Relations(int) [][]sparse.Entry { return nil }

func (b *kernelBlock) AppendRow(row []sparse.Entry, _, i int) []sparse.Entry {
	return append(row, b.rows[i]...)
}
