package bounded

import (
	"context"

	"pbwkit/pbw/internal/arith"
	"pbwkit/pbw/internal/engine"
	"pbwkit/pbw/internal/linear"
	"pbwkit/pbw/internal/sparse"
	"pbwkit/pbw/internal/work"
)

// dependences returns those among some vectors, in reduced echelon form.
func (a Algebra) dependences(ctx context.Context, vectors []engine.Vec, width int) []engine.Vec {
	var found []engine.Vec
	switch ring := a.Scalars.Coefficients.(type) {
	case arith.Ring[uint32]:
		found = byBlocks(ctx, ring, vectors, width)
	case arith.Ring[arith.Rat]:
		found = byBlocks(ctx, ring, vectors, width)
	case arith.Ring[arith.Fraction]:
		found = byBlocks(ctx, ring, vectors, width)
	case arith.Ring[arith.Algebraic]:
		found = byBlocks(ctx, ring, vectors, width)
	default:
		matrix := a.Scalars.Matrix(width, vectors)
		found = matrix.Syzygies(ctx, matrix.With(nil)).Rows
	}
	return a.echelonRows(ctx, found, len(vectors))
}

// byBlocks solves each connected part of the matrix alone. Every grading splits it at least as coarsely.
func byBlocks[E any](ctx context.Context, ring arith.Ring[E], vectors []engine.Vec, width int) (found []engine.Vec) {
	var values []E
	var blocks []*block
	places := make([]int32, width) // of each column in its block, from 1
	for _, members := range connectedRows(vectors, width) {
		if len(members) == 1 {
			if len(vectors[members[0]]) == 0 {
				found = append(found, engine.Single(members[0], engine.Scalar(ring.One())))
			}
			continue
		}
		b := &block{members: members, rows: make([][]sparse.Entry, len(members))}
		for i, member := range members {
			for _, entry := range vectors[member] {
				if places[entry.Col] == 0 {
					b.width++
					places[entry.Col] = int32(b.width)
				}
				b.rows[i] = append(b.rows[i], sparse.Entry{Col: places[entry.Col] - 1, Value: int32(len(values))})
				values = append(values, engine.Coefficients[E](entry.Poly)[0])
			}
		}
		blocks = append(blocks, b)
	}
	solver := sparse.NewSolver(ring, values)
	for _, b := range blocks {
		work.Check(ctx)
		for _, cycle := range solver.Basis(ctx, b).Cycles {
			dependence := make(engine.Vec, cycle.Len())
			for k, i := range cycle.Cols {
				dependence[k] = engine.Entry{Col: b.members[i], Poly: engine.Scalar(cycle.Coefs[k])}
			}
			found = append(found, dependence)
		}
	}
	return found
}

// connectedRows groups the rows, each group ascending, so that no two groups share a column.
func connectedRows(vectors []engine.Vec, width int) (groups [][]int) {
	parents := linear.UpTo(len(vectors))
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

// block is a matrix as the complex 0 -> rows -> columns, whose homology in the middle is its kernel.
type block struct {
	members []int
	rows    [][]sparse.Entry
	width   int
}

func (b *block) Terms() int                     { return 3 }
func (b *block) Size(k int) int                 { return [...]int{0, len(b.rows), b.width}[k] }
func (b *block) Relations(int) [][]sparse.Entry { return nil }

func (b *block) AppendRow(row []sparse.Entry, _, i int) []sparse.Entry {
	return append(row, b.rows[i]...)
}
