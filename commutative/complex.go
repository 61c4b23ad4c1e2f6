package commutative

import (
	"context"

	"pbwkit/pbw"
	"pbwkit/pbw/module"
)

// resolution holds the maps F_1 → F_0, F_2 → F_1 and so on, at least one.
// If the resolution has ended, the last has no rows.
type resolution []pbw.Matrix

// resolve takes syzygies of syzygies, until F_degree has a map into it. F_0 has the generators of m.
func resolve(ctx context.Context, m *module.Module, degree int) (f resolution, err error) {
	for d := m.Relations(); err == nil; d, err = pbw.Syzygies(ctx, d) {
		if d, err = d.Trimmed(ctx); err != nil {
			break
		}
		if f = append(f, d); len(f) > degree || f.hasEnded() {
			return f, nil
		}
	}
	return nil, err
}

func (f resolution) hasEnded() bool { return f[len(f)-1].Rows() == 0 }

// segment is the part of a complex of free modules around one of them.
type segment struct{ in, out pbw.Matrix }

// around returns F_(k+1) → F_k → F_(k-1).
func (f resolution) around(k int) (s segment, err error) {
	switch r := f[0].Algebra(); {
	case k == 0:
		s.in = f[0]
		s.out, err = r.Zero(f[0].Cols(), 0)
	case k < len(f):
		s.in, s.out = f[k], f[k-1]
	default:
		s.in, err = r.Zero(0, 0)
		s.out = s.in
	}
	return s, err
}

// dual applies Hom(·, R). For free F, Hom(F, N) is the dual of F tensored with N.
func (s segment) dual() segment { return segment{s.out.Transpose(), s.in.Transpose()} }

// tensored returns the cycles of s ⊗ n, and its middle term modulo the boundaries.
// The relations of n enter both: without them a resolution would stay exact.
func (s segment) tensored(ctx context.Context, n *module.Module) (cycles pbw.Matrix, classes *module.Module, err error) {
	if classes, err = Tensor(module.Coker(s.in), n); err != nil {
		return cycles, nil, err
	}
	relations, err := n.Relations().Repeat(s.out.Cols())
	if err != nil {
		return cycles, nil, err
	}
	out, err := s.out.Spread(n.Generators())
	if err != nil {
		return cycles, nil, err
	}
	cycles, err = pbw.Syzygies(ctx, out, relations)
	return cycles, classes, err
}

// homology returns that of s ⊗ n, pruned, as its inclusion into the middle term modulo the boundaries.
func (s segment) homology(ctx context.Context, n *module.Module) (*module.Map, error) {
	cycles, classes, err := s.tensored(ctx, n)
	if err != nil {
		return nil, err
	}
	if cycles, err = cycles.Trimmed(ctx, classes.Relations()); err != nil {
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
