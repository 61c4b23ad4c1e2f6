package pbw

import (
	"context"

	"pbwkit/pbw/internal/engine"
	"pbwkit/pbw/internal/fault"
	"pbwkit/pbw/internal/finite"
	"pbwkit/pbw/internal/growth"
)

// largestFiniteRing is the dimension up to which the maps of a resolution can be written out over the coefficients.
const largestFiniteRing = 1 << 12

// FiniteRing is a quotient ring that finitely many monomials span over its
// coefficients, such as a group ring. It resolves modules by linear algebra.
type FiniteRing struct {
	r   *Algebra
	dim int
}

// NewFiniteRing returns nil unless r is such a ring, of a few thousand
// monomials at most, that is not local and has central coefficients.
func NewFiniteRing(ctx context.Context, r *Algebra) (f *FiniteRing, err error) {
	defer fault.Catch(&err)
	r.check()
	if r.ideal == nil || r.IsLocal() || r.ActsOnCoefficients() || len(r.variables) == 0 {
		return nil, nil
	}
	ring := r.ring()
	count := growth.Ideals(growth.Corners(ctx, ring.Matrix(1, nil)), 1, ring.IsUnit).Count(ctx, ring.Vars())
	if count == nil || count.Sign() == 0 || !count.IsInt64() || count.Int64() > largestFiniteRing {
		return nil, nil
	}
	return &FiniteRing{r, int(count.Int64())}, nil
}

// Dim returns the number of monomials.
func (f *FiniteRing) Dim() int { return f.dim }

// HasBasis reports whether the monomials, or else a group of words in the variables, are a basis over the
// coefficients. If not, as for a ring with torsion, [FiniteRing.Continue] can cost far more.
func (f *FiniteRing) HasBasis(ctx context.Context) (hasBasis bool, err error) {
	defer fault.Catch(&err)
	return len(f.words(ctx).Torsion) == 0, nil
}

func (f *FiniteRing) words(ctx context.Context) *finite.Words {
	f.check()
	return finite.NewWords(ctx, f.r.ring(), f.r.Scalars().ring())
}

func (f *FiniteRing) check() {
	if f == nil || f.r == nil {
		refuse("the ring is not finite over its coefficients")
	}
}

// Continue returns up to length maps that follow a in a free resolution, and fewer if that ends. No row
// of a may be zero. The maps have few rows, and keep every weight that a does. Over a graded
// algebra with a field of coefficients they are minimal, if a is.
func (f *FiniteRing) Continue(ctx context.Context, a Matrix, length int) (maps []Matrix, err error) {
	defer fault.Catch(&err)
	f.check()
	r := f.r
	r.own(a)
	if len(engine.NonzeroAt(a.rows)) < len(a.rows) {
		refuse("a resolution is continued from a map without zero rows")
	}
	if a.cols == 0 {
		return nil, nil
	}
	words := f.words(ctx)
	first, cols := words.Vectors(ctx, a.numerators()), len(a.rows)
	for _, vectors := range r.engine.Cover(ctx, words.FiniteAlgebra, first, a.cols, a.finestAxes(ctx), length) {
		maps = append(maps, r.wrap(words.Matrix(ctx, cols, vectors)))
		cols = len(vectors)
	}
	return maps, nil
}
