package cover

import (
	"context"
	"slices"

	"pbwkit/pbw/internal/sparse"
)

// Suppose that over a field the rows of a basis of K end in different columns. They are triangular
// on those columns, so the projection to them is injective on K. Submodules of K may be compared there.

// shadow is the image of a submodule under that projection.
type shadow[E any] struct {
	places []int32 // by column: its place among those that are kept, or -1
	submodule[E]
}

// zeroWithin returns the zero submodule of the span of a basis, as a shadow if it can.
func (m *multiplier[E]) zeroWithin(basis []Row[E], rank int) submodule[E] {
	var ends []uint32
	for _, row := range basis {
		ends = append(ends, slices.Max(row.Cols))
	}
	slices.Sort(ends)
	if !m.Ring.IsField() || len(slices.Compact(ends)) < len(basis) {
		return whole[E]{m.zero(rank)}
	}
	places := slices.Repeat([]int32{-1}, rank*m.dim)
	for i, col := range ends {
		places[col] = int32(len(ends) - 1 - i)
	}
	return shadow[E]{places, whole[E]{sparse.NewSpan(m.Ring, len(ends))}}
}

func (s shadow[E]) projected(rows []Row[E]) []Row[E] {
	images := make([]Row[E], len(rows))
	for i, row := range rows {
		images[i] = Row[E]{Cols: make([]uint32, 0, row.Len()), Coefs: make([]E, 0, row.Len())}
		for k, col := range row.Cols {
			if place := s.places[col]; place >= 0 {
				images[i].Append(uint32(place), row.Coefs[k])
			}
		}
	}
	return images
}

func (s shadow[E]) with(ctx context.Context, rows []Row[E]) submodule[E] {
	return shadow[E]{s.places, s.submodule.with(ctx, s.projected(rows))}
}

func (s shadow[E]) outside(ctx context.Context, rows []Row[E]) []int {
	return s.submodule.outside(ctx, s.projected(rows))
}
