package linalg

import (
	"context"
	"slices"

	"pbwkit/pbw/internal/arith"
	"pbwkit/pbw/internal/work"
)

// Restriction of scalars. Over a field K = F(a) of degree k, a column is k columns over F, and
// the span of a row r over K is that of r, a·r, ..., a^(k-1)·r over F. If r leads with an element
// of F, these lead in the k parts of its column, and have nothing else there. So they are pivots
// over F, and the kernels of F sweep with them. Each part of a column clears its own coordinate.

// Restricted is a field as linear algebra over its ground field sees it.
type Restricted[E, B any] struct{ arith.Restriction[E, B] }

// pattern is a row over the ground field, whose columns count within a row over the field.
type pattern[B any] Row[B]

func (r Restricted[E, B]) patternOf(coordinates []B) (p pattern[B]) {
	row := newRow[B](len(coordinates))
	for at, c := range coordinates {
		if !r.Ground.IsZero(c) {
			row.Append(uint32(at), c)
		}
	}
	return pattern[B](row)
}

func (r Restricted[E, B]) placed(p pattern[B], cols []uint32) Row[B] {
	degree := uint32(r.Degree())
	row := Row[B]{make([]uint32, len(p.Cols)), p.Coefs}
	for i, at := range p.Cols {
		row.Cols[i] = cols[at/degree]*degree + at%degree
	}
	return row
}

// patterns returns multiples of the coefficients times each power of the root, without denominators.
func (r Restricted[E, B]) patterns(coefs []E) []pattern[B] {
	coordinates, _ := r.Coordinates(coefs)
	patterns := []pattern[B]{r.patternOf(coordinates)}
	for len(patterns) < r.Degree() {
		for entry := range slices.Chunk(coordinates, r.Degree()) {
			r.timesRoot(entry)
		}
		patterns = append(patterns, r.patternOf(coordinates))
	}
	return patterns
}

// timesRoot multiplies, in place, by the root and the leading coefficient of its minimal polynomial.
func (r Restricted[E, B]) timesRoot(entry []B) {
	ring, degree := r.Ground, r.Degree()
	overflow, isMonic := ring.Neg(entry[degree-1]), arith.IsOne(ring, r.Minimal[degree])
	copy(entry[1:], entry)
	clear(entry[:1])
	for j := range entry {
		if !isMonic {
			entry[j] = ring.Mul(r.Minimal[degree], entry[j])
		}
		if !ring.IsZero(overflow) && !ring.IsZero(r.Minimal[j]) {
			entry[j] = ring.Add(entry[j], ring.Mul(overflow, r.Minimal[j]))
		}
	}
}

// pivotPatterns first brings the leading coefficient into the ground field.
func (r Restricted[E, B]) pivotPatterns(pivot Row[E]) []pattern[B] {
	lead, _ := r.Coordinates(pivot.Coefs[:1])
	if slices.ContainsFunc(lead[1:], func(c B) bool { return !r.Ground.IsZero(c) }) {
		inverse, _ := r.Field.Inv(pivot.Coefs[0])
		pivot = plainKernels[E]{r.Field}.scale(inverse, pivot)
	}
	return r.patterns(pivot.Coefs)
}

// Span returns rows without denominators that span over the ground field what a row does over the field.
func (r Restricted[E, B]) Span(row Row[E]) (span []Row[B]) {
	for _, p := range r.patterns(row.Coefs) {
		span = append(span, r.placed(p, row.Cols))
	}
	return span
}

// Joined returns a row over the ground field, with ascending columns, as one over the field, divided by den.
func (r Restricted[E, B]) Joined(row Row[B], den B) (joined Row[E]) {
	degree := uint32(r.Degree())
	for i := 0; i < row.Len(); {
		col, coordinates := row.Cols[i]/degree, make([]B, degree)
		for ; i < row.Len() && row.Cols[i]/degree == col; i++ {
			coordinates[row.Cols[i]%degree] = row.Coefs[i]
		}
		joined.Append(col, r.Element(coordinates, den))
	}
	return joined
}

// restrictedKernels sweep over the ground field, and leave all else to those of the field.
type restrictedKernels[E, B any] struct {
	kernels[E]
	field  Restricted[E, B]
	ground kernels[B]
}

func newRestrictedKernels[E, B any](own kernels[E], r arith.Restriction[E, B]) kernels[E] {
	return restrictedKernels[E, B]{own, Restricted[E, B]{r}, Over(r.Ground).kernels}
}

func (restrictedKernels[E, B]) hasCostlyUnits() {}

// mostRestricted bounds the entries of the pivots over the ground field, and so their memory.
const mostRestricted = 1 << 27

func (k restrictedKernels[E, B]) prepare(ctx context.Context, pivots []Row[E], sweepers []sweeper[E]) {
	restricted := k.restrictedPivots(ctx, pivots)
	var inner []sweeper[B]
	for _, s := range sweepers {
		s.(*restrictedSweeper[E, B]).pivots = restricted
		inner = append(inner, s.(*restrictedSweeper[E, B]).inner)
	}
	k.ground.prepare(ctx, restricted, inner)
}

// restrictedPivots returns nil if they would be too large.
func (k restrictedKernels[E, B]) restrictedPivots(ctx context.Context, pivots []Row[E]) []Row[B] {
	degree, threads := k.field.Degree(), work.From(ctx).Threads
	var distinct []Row[E]
	position, entries := map[sharedCoefficients[E]]int{}, len(pivots)
	for _, pivot := range pivots {
		entries += pivot.Len() * degree
		if pivot.Len() == 0 {
			continue
		}
		if _, met := position[coefficientsOf(pivot)]; !met {
			position[coefficientsOf(pivot)] = len(distinct)
			distinct = append(distinct, pivot)
		}
	}
	if entries*degree > mostRestricted {
		return nil
	}
	patterns := make([][]pattern[B], len(distinct))
	work.Each(ctx, threads, len(distinct), 8, func(_, i int) { patterns[i] = k.field.pivotPatterns(distinct[i]) })
	restricted := make([]Row[B], len(pivots)*degree)
	work.Each(ctx, threads, len(pivots), 256, func(_, col int) {
		if pivots[col].Len() > 0 {
			k.setPivot(restricted, pivots[col], patterns[position[coefficientsOf(pivots[col])]])
		}
	})
	return restricted
}

func (k restrictedKernels[E, B]) setPivot(restricted []Row[B], pivot Row[E], patterns []pattern[B]) {
	for _, p := range patterns {
		row := k.field.placed(p, pivot.Cols)
		restricted[row.Cols[0]] = row
	}
}

// restrictedSweeper learns of new pivots from extend alone. One that is replaced by its reduction
// stays as it was over the ground field, which changes no remainder.
type restrictedSweeper[E, B any] struct {
	restrictedKernels[E, B]
	inner  sweeper[B]
	pivots []Row[B]   // shared by the sweepers of a triangle, or nil
	plain  sweeper[E] // for when they are nil
}

func (k restrictedKernels[E, B]) newSweeper() sweeper[E] {
	return &restrictedSweeper[E, B]{restrictedKernels: k, inner: k.ground.newSweeper(), plain: k.kernels.newSweeper()}
}

func (s *restrictedSweeper[E, B]) reduce(ctx context.Context, rows, pivots []Row[E], mode Mode) {
	if s.pivots == nil {
		s.plain.reduce(ctx, rows, pivots, mode)
		return
	}
	for i, row := range rows {
		if row.Len() > 0 {
			rows[i] = s.reduced(ctx, row, pivots, mode)
		}
	}
}

func (s *restrictedSweeper[E, B]) reduced(ctx context.Context, row Row[E], pivots []Row[E], mode Mode) Row[E] {
	coordinates, den := s.field.Coordinates(row.Coefs)
	block := []Row[B]{s.field.placed(s.field.patternOf(coordinates), row.Cols)}
	groundMode := mode
	if mode == unitMultiple {
		groundMode = Normalized
	}
	s.inner.reduce(ctx, block, s.pivots, groundMode)
	if mode != Remainder {
		den = s.field.Ground.One()
	}
	row = s.field.Joined(block[0], den)
	if mode != withQuotients && slices.ContainsFunc(row.Cols, func(col uint32) bool { return pivots[col].Len() > 0 }) {
		panic("linalg: a pivot has come to a triangle by another way than Extend")
	}
	if mode == Normalized && row.Len() > 0 {
		return s.normalize(row)
	}
	return row
}

func (s *restrictedSweeper[E, B]) extend(ctx context.Context, rows, pivots []Row[E]) {
	for i := range rows {
		s.reduce(ctx, rows[i:i+1], pivots, Normalized)
		if rows[i].Len() == 0 {
			continue
		}
		pivots[rows[i].Cols[0]] = rows[i]
		if s.pivots != nil {
			s.setPivot(s.pivots, rows[i], s.field.pivotPatterns(rows[i]))
		}
	}
}
