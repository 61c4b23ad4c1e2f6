package module

import (
	"context"

	"pbwkit/pbw"
)

// Prune returns an isomorphism onto m from a module with fewer generators and
// relations, whose generators are some of those of m. They are as few as can be
// if m is graded over a field, or the ring is local. See [Map.Inverse] for the way back.
func (m *Module) Prune(ctx context.Context) (*Map, error) {
	cancelled, err := pbw.CancelUnits(ctx, m.Relations())
	if err != nil {
		return nil, err
	}
	kept := cancelled.Cols()
	needed, err := neededGenerators(ctx, cancelled)
	if err != nil {
		return nil, err
	}
	if len(needed) < len(kept) {
		return m.pruneTo(ctx, needed)
	}
	relations, err := trimmed(ctx, cancelled.Rest())
	if err != nil {
		return nil, err
	}
	return m.inclusionOf(kept, relations)
}

// neededGenerators returns the positions of generators that suffice. A Gröbner basis
// finds those that no single relation gives away; over a local ring there are none.
func neededGenerators(ctx context.Context, cancelled *pbw.Cancellation) ([]int, error) {
	kept := cancelled.Cols()
	r := cancelled.Rest().Algebra()
	if r.IsLocal() {
		return kept, nil
	}
	units, err := r.Identity(len(kept))
	if err != nil {
		return nil, err
	}
	needed, err := pbw.Trim(ctx, units, cancelled.Rest())
	if err != nil {
		return nil, err
	}
	for k, i := range needed {
		needed[k] = kept[i]
	}
	return needed, nil
}

// pruneTo prunes m further, given the positions of generators that suffice.
func (m *Module) pruneTo(ctx context.Context, positions []int) (*Map, error) {
	generators, err := m.generatorsAt(positions)
	if err != nil {
		return nil, err
	}
	relations, err := pbw.Syzygies(ctx, generators, m.Relations())
	if err != nil {
		return nil, err
	}
	inclusion, err := m.inclusionOf(positions, relations)
	if err != nil {
		return nil, err
	}
	return inclusion.withPrunedSource(ctx)
}

// inclusionOf returns the map into m from some of its generators, with the given relations among them.
func (m *Module) inclusionOf(positions []int, relations pbw.Matrix) (*Map, error) {
	generators, err := m.generatorsAt(positions)
	if err != nil {
		return nil, err
	}
	return &Map{New(relations, m.Grading().Select(positions...)), m, generators}, nil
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
	return inclusion.withPrunedSource(ctx)
}

func (f *Map) withPrunedSource(ctx context.Context) (*Map, error) {
	iso, err := f.source.Prune(ctx)
	if err != nil {
		return nil, err
	}
	return iso.Then(ctx, f)
}
