package engine

import (
	"context"

	"pbwkit/pbw/internal/cover"
	"pbwkit/pbw/internal/linalg"
)

// Resolver is the part of an [Engine] that resolves by linear algebra.
type Resolver interface {
	// Cover is [cover.Resolve]. All rows are over the scalars.
	Cover(ctx context.Context, a FiniteAlgebra, first []Vec, rank int, axes []cover.Axis, length int) [][]Vec
}

// FiniteAlgebra is a [cover.Algebra] whose coefficients have no type.
type FiniteAlgebra struct {
	Words   []cover.Word
	Actions [][]Vec
	Torsion []Vec
}

func (e *engine[E]) Cover(
	ctx context.Context, a FiniteAlgebra, first []Vec, rank int, axes []cover.Axis, length int,
) (maps [][]Vec) {
	typed := cover.Algebra[E]{Ring: e.Ring, Words: a.Words, Torsion: scalarRows[E](a.Torsion)}
	for _, action := range a.Actions {
		typed.Actions = append(typed.Actions, scalarRows[E](action))
	}
	for _, rows := range cover.Resolve(ctx, typed, scalarRows[E](first), rank, axes, length) {
		vecs := make([]Vec, len(rows))
		for i, row := range rows {
			for k, col := range row.Cols {
				vecs[i] = append(vecs[i], Entry{int(col), Scalar(row.Coefs[k])})
			}
		}
		maps = append(maps, vecs)
	}
	return maps
}

func scalarRows[E any](vecs []Vec) []linalg.Row[E] {
	rows := make([]linalg.Row[E], len(vecs))
	for i, vec := range vecs {
		for _, entry := range vec {
			rows[i].Append(uint32(entry.Col), constant[E](entry.Poly))
		}
	}
	return rows
}
