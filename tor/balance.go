package tor

import (
	"context"

	"pbwkit/bimodule"
	"pbwkit/pbw"
	"pbwkit/resolution"
)

// The cycles of a Tor lie in M ⊗ F, for a resolution F of N. A route that resolves M by P finds
// them in P ⊗ N, and they are carried across the double complex P ⊗ F when somebody asks.
// An element of P_i ⊗ F_j is a matrix, which P multiplies from the left and F from the right.

type swappedGroup struct {
	*swapped
	degree     int
	generators pbw.Matrix // in P_k ⊗ N
}

func (s *swapped) resolution(ctx context.Context) (*resolution.Resolution, error) {
	if s.f.Load() == nil {
		f, err := resolution.Resolve(ctx, s.n, s.length)
		if err != nil {
			return nil, err
		}
		s.f.CompareAndSwap(nil, f)
	}
	return s.f.Load(), nil
}

func (g *swappedGroup) cycles(ctx context.Context) (pbw.Matrix, error) {
	f, err := g.resolution(ctx)
	if err != nil {
		return pbw.Matrix{}, err
	}
	cycles, err := across(ctx, g.p, f, g.degree, g.generators)
	if err != nil {
		return cycles, err
	}
	return fromOpposite(ctx, g.m, cycles, f.Rank(g.degree))
}

// fromOpposite rewrites chains with so many elements of the opposite of m in the generators of m.
func fromOpposite(ctx context.Context, m *bimodule.Bimodule, chains pbw.Matrix, count int) (pbw.Matrix, error) {
	if count == 0 {
		return m.Algebra().Zero(chains.Rows(), 0)
	}
	return blockwise(chains, count, chains.Cols()/count, func(elements pbw.Matrix) (pbw.Matrix, error) {
		return m.FromOpposite(ctx, elements)
	})
}

// walk carries cycles of degree k to a pairing that resolves their coefficients.
func (p *pairing) walk(ctx context.Context, to *pairing, k int, cycles pbw.Matrix) (pbw.Matrix, error) {
	own, err := p.resolution(ctx)
	if err != nil {
		return cycles, err
	}
	other, err := to.resolution(ctx)
	if err != nil {
		return cycles, err
	}
	return across(ctx, own, other, k, cycles)
}

// across carries cycles in P_k ⊗ N to M ⊗ F_k. It walks from P_k ⊗ F_0 to P_0 ⊗ F_k, with the matrices of
// all the cycles one below the other. With P and F exchanged it walks the same way back.
func across(ctx context.Context, p, f *resolution.Resolution, k int, cycles pbw.Matrix) (pbw.Matrix, error) {
	count := cycles.Rows()
	width := f.Rank(k) * p.Module().Generators()
	if count == 0 {
		return p.Module().Algebra().Zero(0, width)
	}
	x, err := cycles.Reshape(count*p.Rank(k), f.Module().Generators())
	if err != nil {
		return x, err
	}
	section, err := sectionOf(ctx, f)
	if err != nil {
		return x, err
	}
	x, err = x.Mul(ctx, section)
	for j := 1; j <= k && err == nil; j++ {
		x, err = stepAcross(ctx, x, count, p, k-j+1, f, j)
	}
	if err != nil {
		return x, err
	}
	x, err = inGenerators(ctx, x, count, p)
	if err != nil {
		return x, err
	}
	return x.Reshape(count, width)
}

// stepAcross goes down the i-th map of P, and then back along the j-th map of F.
func stepAcross(
	ctx context.Context, x pbw.Matrix, count int, p *resolution.Resolution, i int, f *resolution.Resolution, j int,
) (pbw.Matrix, error) {
	down, err := dualMap(ctx, p, i)
	if err != nil {
		return x, err
	}
	down, err = down.Repeat(count)
	if err != nil {
		return x, err
	}
	image, err := down.Mul(ctx, x)
	if err != nil {
		return x, err
	}
	back, err := f.Map(j)
	if err != nil {
		return x, err
	}
	return pbw.Solve(ctx, back, image)
}

// inGenerators turns each of so many matrices in P_0 ⊗ F_k into elements of M, one for each generator of F_k.
func inGenerators(ctx context.Context, x pbw.Matrix, count int, p *resolution.Resolution) (pbw.Matrix, error) {
	cycles, err := split(x, count)
	for i := 0; i < len(cycles) && err == nil; i++ {
		cycles[i], err = dualize(ctx, cycles[i])
	}
	if err != nil {
		return x, err
	}
	elements, err := pbw.Stack(cycles[0], cycles[1:]...)
	if err != nil {
		return x, err
	}
	augmentation, err := p.Augmentation()
	if err != nil {
		return x, err
	}
	return elements.Mul(ctx, augmentation)
}
