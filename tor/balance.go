package tor

import (
	"context"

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

// cycles walks from P_k ⊗ F_0 to P_0 ⊗ F_k, with the matrices of all the generators one below the other.
func (g *swappedGroup) cycles(ctx context.Context) (pbw.Matrix, error) {
	f, err := g.resolution(ctx)
	if err != nil {
		return pbw.Matrix{}, err
	}
	count := g.generators.Rows()
	width := f.Rank(g.degree) * g.m.Left().Generators()
	if count == 0 {
		return g.m.Algebra().Zero(0, width)
	}
	x, err := g.generators.Reshape(count*g.p.Rank(g.degree), g.n.Generators())
	if err != nil {
		return x, err
	}
	section, err := sectionOf(ctx, f)
	if err != nil {
		return x, err
	}
	x, err = x.Mul(ctx, section)
	for j := 1; j <= g.degree && err == nil; j++ {
		x, err = g.step(ctx, x, f, j)
	}
	if err != nil {
		return x, err
	}
	x, err = g.inLeftGenerators(ctx, x)
	if err != nil {
		return x, err
	}
	return x.Reshape(count, width)
}

// step goes down in P, and then back along the j-th map of F.
func (g *swappedGroup) step(ctx context.Context, x pbw.Matrix, f *resolution.Resolution, j int) (pbw.Matrix, error) {
	down, err := dualMap(ctx, g.p, g.degree-j+1)
	if err != nil {
		return x, err
	}
	down, err = down.Repeat(g.generators.Rows())
	if err != nil {
		return x, err
	}
	image, err := down.Mul(ctx, x)
	if err != nil {
		return x, err
	}
	across, err := f.Map(j)
	if err != nil {
		return x, err
	}
	return pbw.Solve(ctx, across, image)
}

// inLeftGenerators turns each matrix in P_0 ⊗ F_k into elements of M, one for each generator of F_k.
func (g *swappedGroup) inLeftGenerators(ctx context.Context, x pbw.Matrix) (pbw.Matrix, error) {
	cycles, err := split(x, g.generators.Rows())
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
	augmentation, err := g.p.Augmentation()
	if err != nil {
		return x, err
	}
	elements, err = elements.Mul(ctx, augmentation)
	if err != nil {
		return x, err
	}
	return g.m.FromOpposite(ctx, elements)
}
