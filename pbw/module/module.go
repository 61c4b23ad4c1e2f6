// Package module is the Abelian category of finitely presented left modules
// over an algebra of package pbw.
//
// A module is a free module modulo the span of the rows of its relations. A map
// is the matrix whose i-th row is the image of the i-th generator, so "f, then
// g" is the product of the matrices. Everything is built from syzygies and
// linear systems, after Barakat and Lange-Hegermann, and so serves every algebra.
//
// A right module over R is a left module over its opposite: see [RightCoker].
// Values are immutable and safe to share between goroutines.
package module

import (
	"context"
	"errors"
	"fmt"
	"slices"

	"pbwkit/pbw"
)

// Module is a finitely presented left module.
type Module struct {
	relations pbw.Matrix
	degrees   []int // of the generators, if they were given
}

// Coker returns the free module on the columns of a, modulo the span of its rows.
func Coker(a pbw.Matrix) *Module { return &Module{relations: a} }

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
func Free(r *pbw.Algebra, rank int) (*Module, error) {
	none, err := r.Zero(0, rank)
	if err != nil {
		return nil, err
	}
	return Coker(none), nil
}

// Span returns the submodule that the rows of a span in a free module, with those rows as its generators.
func Span(ctx context.Context, a pbw.Matrix) (*Module, error) {
	free, err := Free(a.Algebra(), a.Cols())
	if err != nil {
		return nil, err
	}
	if _, graded := a.RowDegrees(make([]int, a.Cols())); !graded {
		free.degrees, _ = a.ColumnDegrees()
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
	relations, err := pbw.Syzygies(ctx, elements, m.Relations())
	if err != nil {
		return nil, err
	}
	sub := Coker(relations)
	if degrees, graded := m.Degrees(); graded {
		sub.degrees, _ = elements.RowDegrees(degrees)
	}
	return &Map{sub, m, elements}, nil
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
	degrees, _ := m.Degrees()
	projection.target = &Module{relations, degrees}
	return projection, nil
}

// Algebra returns the algebra that acts on the left.
func (m *Module) Algebra() *pbw.Algebra { return m.Relations().Algebra() }

// Relations returns the presentation: a column for each generator, and a row for each relation.
func (m *Module) Relations() pbw.Matrix {
	if m == nil {
		return pbw.Matrix{} // which every operation refuses
	}
	return m.relations
}

// Generators returns the number of generators.
func (m *Module) Generators() int { return m.Relations().Cols() }

// Degrees returns those of the generators, if the algebra is graded by its
// weights and the relations are homogeneous. A submodule or quotient inherits
// them. Otherwise they are the least that are not negative, unless set by [Module.Graded].
func (m *Module) Degrees() (degrees []int, graded bool) {
	if m != nil && m.degrees != nil {
		if _, graded := m.relations.RowDegrees(m.degrees); graded {
			return slices.Clone(m.degrees), true
		}
	}
	return m.Relations().ColumnDegrees()
}

// Graded returns the same module with the given degrees for its generators.
func (m *Module) Graded(degrees []int) (*Module, error) {
	if _, graded := m.Relations().RowDegrees(degrees); !graded {
		return nil, fmt.Errorf("the algebra and the relations are not both homogeneous when the %d generators have the degrees %v", m.Generators(), degrees)
	}
	return &Module{m.relations, slices.Clone(degrees)}, nil
}

// IsZero reports whether the module is zero.
func (m *Module) IsZero(ctx context.Context) (bool, error) {
	identity, err := Identity(m)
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
	return "coker(" + m.relations.String() + ")"
}

// Prune returns an isomorphism onto m from a module with fewer generators and
// relations, whose generators are some of those of m. They are as few as can be
// if m is graded over a field, or the ring is local. See [Map.Inverse] for the way back.
func (m *Module) Prune(ctx context.Context) (*Map, error) {
	cancelled, err := pbw.CancelUnits(ctx, m.Relations())
	if err != nil {
		return nil, err
	}
	kept, relations := cancelled.Cols(), cancelled.Rest()
	if !m.Algebra().IsLocal() {
		// A Gröbner basis finds the generators that no single relation gives away.
		units, err := m.Algebra().Identity(len(kept))
		if err != nil {
			return nil, err
		}
		needed, err := pbw.Trim(ctx, units, relations)
		if err != nil {
			return nil, err
		}
		if len(needed) < len(kept) {
			return m.pruneTo(ctx, picked(kept, needed))
		}
	}
	if relations, err = relations.Trimmed(ctx); err != nil {
		return nil, err
	}
	generators, err := m.generatorsAt(kept)
	if err != nil {
		return nil, err
	}
	pruned := Coker(relations)
	if degrees, graded := m.Degrees(); graded {
		pruned.degrees = picked(degrees, kept)
	}
	return &Map{pruned, m, generators}, nil
}

func (m *Module) pruneTo(ctx context.Context, positions []int) (*Map, error) {
	generators, err := m.generatorsAt(positions)
	if err != nil {
		return nil, err
	}
	return m.prunedSubmodule(ctx, generators)
}

func (m *Module) generatorsAt(positions []int) (pbw.Matrix, error) {
	units, err := m.Algebra().Identity(m.Generators())
	if err != nil {
		return units, err
	}
	return units.SelectRows(positions...)
}

// prunedSubmodule is Submodule on as few of the elements as are found to do.
func (m *Module) prunedSubmodule(ctx context.Context, elements pbw.Matrix) (*Map, error) {
	inclusion, err := m.Submodule(ctx, elements)
	if err != nil {
		return nil, err
	}
	iso, err := inclusion.source.Prune(ctx)
	if err != nil {
		return nil, err
	}
	return iso.Then(ctx, inclusion)
}

func picked(items, positions []int) []int {
	chosen := make([]int, len(positions))
	for k, i := range positions {
		chosen[k] = items[i]
	}
	return chosen
}

var errNoMap = errors.New("the map is nil")
