package engine

import (
	"context"

	"pbwkit/pbw/internal/cover"
	"pbwkit/pbw/internal/frame"
	"pbwkit/pbw/internal/linalg"
	"pbwkit/pbw/internal/minimal"
	"pbwkit/pbw/internal/mono"
)

// Resolver is the part of an [Engine] that resolves by linear algebra.
type Resolver interface {
	// Cover is [cover.Resolve]. All rows are over the scalars.
	Cover(ctx context.Context, a FiniteAlgebra, first []Vec, rank int, axes []cover.Axis, length int) [][]Vec
	// Betti and MinimalMaps are those of [minimal.Module].
	Betti(ctx context.Context, f *frame.Frame, m Framed) frame.Betti
	MinimalMaps(ctx context.Context, f *frame.Frame, m Framed) ([][]Vec, frame.Betti)
}

// Framed has the bases that a frame was made from.
type Framed struct{ Basis, Ideal []Vec }

func (s session[E]) module(f *frame.Frame, m Framed) minimal.Module[E] {
	arranged := make([]Vec, len(m.Basis))
	for k, i := range f.Basis {
		arranged[k] = m.Basis[i]
	}
	order := &mono.ModuleOrder{Monomials: f.Order}
	module := minimal.Module[E]{Space: s.Space, Frame: f, Basis: s.rows(arranged, order)}
	if len(m.Ideal) > 0 {
		module.Ideal = s.rows(m.Ideal, order)
	}
	return module
}

func (e *engine[E]) Betti(ctx context.Context, f *frame.Frame, m Framed) frame.Betti {
	s := e.begin(ctx)
	betti := s.module(f, m).Betti()
	s.end()
	return betti
}

func (e *engine[E]) MinimalMaps(ctx context.Context, f *frame.Frame, m Framed) (maps [][]Vec, betti frame.Betti) {
	s := e.begin(ctx)
	all, betti := s.module(f, m).Maps()
	for _, rows := range all {
		maps = append(maps, s.vecs(rows))
	}
	s.end()
	return maps, betti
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
		maps = append(maps, scalarVecs(rows))
	}
	return maps
}

func scalarVecs[E any](rows []linalg.Row[E]) []Vec {
	vecs := make([]Vec, len(rows))
	for i, row := range rows {
		for k, col := range row.Cols {
			vecs[i] = append(vecs[i], Entry{int(col), Scalar(row.Coefs[k])})
		}
	}
	return vecs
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
