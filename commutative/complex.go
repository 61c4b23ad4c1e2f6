package commutative

import (
	"context"

	"pbwkit/pbw"
	"pbwkit/pbw/module"
)

// resolution holds the maps F_1 → F_0, F_2 → F_1 and so on, at least one.
// If the resolution has ended, the last has no rows.
type resolution struct {
	maps     []pbw.Matrix
	gradings []pbw.Grading // of the target of each map
}

// resolve takes syzygies of syzygies, until F_degree has a map into it. F_0 has the generators of m.
func resolve(ctx context.Context, m *module.Module, degree int) (resolution, error) {
	var f resolution
	relations := m.Relations()
	grading := m.Grading()
	for {
		d, err := relations.Trimmed(ctx)
		if err != nil {
			return f, err
		}
		f.maps = append(f.maps, d)
		f.gradings = append(f.gradings, grading)
		if len(f.maps) > degree || f.hasEnded() {
			return f, nil
		}
		grading = grading.Rows(d)
		relations, err = pbw.Syzygies(ctx, d)
		if err != nil {
			return f, err
		}
	}
}

func (f resolution) hasEnded() bool { return f.maps[len(f.maps)-1].Rows() == 0 }

// segment is the part of a complex of free modules around one of them.
type segment struct {
	in, out pbw.Matrix
	middle  pbw.Grading
}

// around returns F_(k+1) → F_k → F_(k-1).
func (f resolution) around(k int) (segment, error) {
	r := f.maps[0].Algebra()
	switch {
	case k == 0:
		out, err := r.Zero(f.maps[0].Cols(), 0)
		return segment{f.maps[0], out, f.gradings[0]}, err
	case k < len(f.maps):
		return segment{f.maps[k], f.maps[k-1], f.gradings[k]}, nil
	}
	empty, err := r.Zero(0, 0)
	return segment{empty, empty, f.gradings[0].Select()}, err
}

// dual applies Hom(·, R). For free F, Hom(F, N) is the dual of F tensored with N.
func (s segment) dual() segment { return segment{s.out.Transpose(), s.in.Transpose(), s.middle.Dual()} }

// tensored returns the cycles of s ⊗ n, and its middle term modulo the boundaries.
// The relations of n enter both: without them a resolution would stay exact.
func (s segment) tensored(ctx context.Context, n *module.Module) (pbw.Matrix, *module.Module, error) {
	classes, err := tensorProduct(s.in, s.middle, n)
	if err != nil {
		return pbw.Matrix{}, nil, err
	}
	relations, err := n.Relations().Repeat(s.out.Cols())
	if err != nil {
		return pbw.Matrix{}, nil, err
	}
	out, err := s.out.Spread(n.Generators())
	if err != nil {
		return pbw.Matrix{}, nil, err
	}
	cycles, err := pbw.Syzygies(ctx, out, relations)
	return cycles, classes, err
}

// homology returns that of s ⊗ n, pruned, as its inclusion into the middle term modulo the boundaries.
func (s segment) homology(ctx context.Context, n *module.Module) (*module.Map, error) {
	cycles, classes, err := s.tensored(ctx, n)
	if err != nil {
		return nil, err
	}
	cycles, err = cycles.Trimmed(ctx, classes.Relations())
	if err != nil {
		return nil, err
	}
	inclusion, err := classes.Submodule(ctx, cycles)
	if err != nil {
		return nil, err
	}
	iso, err := inclusion.Source().Prune(ctx)
	if err != nil {
		return nil, err
	}
	return iso.Then(ctx, inclusion)
}
