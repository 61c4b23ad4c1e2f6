// Package module is the Abelian category of finitely presented left modules
// over an algebra of package pbw.
//
// A module is a free module modulo the span of the rows of its relations. A map
// is the matrix whose i-th row is the image of the i-th generator, so "f, then
// g" is the product of the matrices. Everything is built from syzygies and
// linear systems, after Barakat and Lange-Hegermann, and so serves every algebra.
//
// A module carries a [pbw.Grading]. Only [Coker], [RightCoker] and [Span] infer one,
// from the matrix that they are given. Every other construction hands on that of
// its arguments, or what its maps respect of it.
//
// A right module over R is a left module over its opposite: see [RightCoker].
// Values are immutable and safe to share between goroutines.
package module

import (
	"context"
	"fmt"

	"pbwkit/pbw"
)

// Module is a finitely presented left module.
type Module struct {
	given    presentation
	deferred *deferred // or nil
	origin   Origin    // or nil
}

type presentation struct {
	relations pbw.Matrix
	grading   pbw.Grading // fitted to the relations
}

// New returns the module with these relations. It carries the parts of g that they
// respect, in the sense of [pbw.Grading.Fit], and under the zero Grading it has none.
func New(relations pbw.Matrix, g pbw.Grading) *Module {
	return &Module{given: presentation{relations, g.Fit(relations)}}
}

// Coker returns the free module on the columns of a, modulo the span of its rows. If those
// can be homogeneous, the generators get the least such degrees that are not negative.
func Coker(a pbw.Matrix) *Module { return New(a, a.Algebra().FreeGrading(a.Cols())) }

// RightCoker returns the free right module on the columns of a modulo the right
// span of its rows, as a left module over the opposite algebra.
func RightCoker(ctx context.Context, a pbw.Matrix) (*Module, error) {
	opposite, err := a.Opposite(ctx)
	if err != nil {
		return nil, err
	}
	return Coker(opposite), nil
}

// Free returns the free module of a rank. That of rank 0 is the zero module.
func Free(r *pbw.Algebra, rank int) (*Module, error) { return freeModule(r, rank, r.FreeGrading(rank)) }

func freeModule(r *pbw.Algebra, rank int, g pbw.Grading) (*Module, error) {
	none, err := r.Zero(0, rank)
	if err != nil {
		return nil, err
	}
	return New(none, g), nil
}

// Span returns the submodule that the rows of a span in a free module, with those rows as its generators.
func Span(ctx context.Context, a pbw.Matrix) (*Module, error) {
	free, err := Free(a.Algebra(), a.Cols())
	if err != nil {
		return nil, err
	}
	inclusion, err := free.Submodule(ctx, a)
	if err != nil {
		return nil, err
	}
	return inclusion.source, nil
}

// Submodule returns the inclusion of the submodule that the given elements
// span, with those elements as its generators.
func (m *Module) Submodule(ctx context.Context, elements pbw.Matrix) (*Map, error) {
	rows, grading, err := m.homogeneousForms(ctx, elements)
	if err != nil {
		return nil, err
	}
	relations, err := pbw.Syzygies(ctx, rows, m.Relations())
	if err != nil {
		return nil, err
	}
	return &Map{New(relations, grading), m, elements}, nil
}

// Quotient returns the projection onto m modulo the span of the given elements.
func (m *Module) Quotient(elements pbw.Matrix) (*Map, error) {
	relations, err := pbw.Stack(m.Relations(), elements)
	if err != nil {
		return nil, err
	}
	projection, err := Identity(m)
	if err != nil {
		return nil, err
	}
	projection.target = New(relations, m.Grading())
	return projection, nil
}

// Algebra returns the algebra that acts on the left.
func (m *Module) Algebra() *pbw.Algebra {
	if m != nil && m.deferred != nil {
		return m.deferred.algebra
	}
	return m.Relations().Algebra()
}

// Relations returns the presentation: a column for each generator, and a row for each relation.
func (m *Module) Relations() pbw.Matrix { return m.presentation().relations }

// Generators returns the number of generators.
func (m *Module) Generators() int { return m.Relations().Cols() }

// IsZero reports whether the module is zero.
func (m *Module) IsZero(ctx context.Context) (bool, error) {
	identity, err := Identity(New(m.outline(), pbw.Grading{}))
	if err != nil {
		return false, err
	}
	return identity.IsZero(ctx)
}

// Equal reports whether m and n have the same generators with the same span of
// relations, so that maps may pass from one to the other. It is no test of isomorphism.
func (m *Module) Equal(ctx context.Context, n *Module) (bool, error) {
	if m == n || m.Algebra() != n.Algebra() || m.Generators() != n.Generators() {
		return m == n, nil
	}
	return pbw.SameSpan(ctx, m.Relations(), n.Relations())
}

// String returns the module as a script writes it.
func (m *Module) String() string {
	if m.Relations().Rows() == 0 {
		return fmt.Sprintf("free(%d)", m.Generators())
	}
	return "coker(" + m.Relations().String() + ")"
}
