package tor

import (
	"context"
	"slices"
	"sync/atomic"

	"pbwkit/bimodule"
	"pbwkit/pbw"
	"pbwkit/pbw/module"
	"pbwkit/resolution"
)

// Tor is balanced: it is also the homology of P ⊗ N, for a resolution P of M as
// a right module. In general that loses the left action. In two cases it does
// not, and then N, often the harder module, need not be resolved at all:
//
//   - the maps of P have central entries, so that P ⊗ N is a complex of left modules;
//   - N is finite-dimensional, so that the homology is a small vector space, on
//     which each variable acts by the chain map that lifts its action on M.
//
// Over a commutative ring this is the route of package commutative, and is left
// to it, so that each package checks the other.

// swapped is a way to Tor(m, n) by the resolution of m.
type swapped struct {
	m        *bimodule.Bimodule
	n        *module.Module
	p        *resolution.Resolution // over the opposite algebra
	length   int
	homology func(ctx context.Context, k int) (*module.Module, pbw.Matrix, error)
	f        atomic.Pointer[resolution.Resolution] // of n, once somebody asks for it
}

// centralFactor is a left module on which central elements act on the right.
type centralFactor struct {
	bimoduleFactor
	n *module.Module
}

func (f centralFactor) unit() *module.Module { return f.n }

func (f centralFactor) blocks(ctx context.Context, d pbw.Matrix) (pbw.Matrix, error) {
	d, err := d.Opposite(ctx)
	if err != nil {
		return d, err
	}
	return d.Spread(f.n.Generators())
}

// centralRoute returns nil unless m has a resolution with central entries.
func centralRoute(ctx context.Context, m *bimodule.Bimodule, n *module.Module, length int) (*swapped, error) {
	if r := m.Algebra(); r.IsCommutative() || r.ActsOnCoefficients() {
		return nil, nil
	}
	generators, modulo, err := m.Generators()
	if err != nil {
		return nil, err
	}
	if central, err := bimodule.IsCentralizing(ctx, m.Left().Relations()); !central {
		return nil, err
	}
	if central, err := bimodule.IsCentralizing(ctx, generators, modulo); !central {
		return nil, err
	}
	right, err := m.Opposite(ctx)
	if err != nil {
		return nil, err
	}
	p, err := resolution.BySyzygies(ctx, right.Left(), length)
	if err != nil {
		return nil, err
	}
	for k := range p.Length() {
		d, _ := p.Map(k + 1)
		if central, err := bimodule.IsCentralizing(ctx, d); !central {
			return nil, err
		}
	}
	return &swapped{m: m, n: n, p: p, length: length, homology: func(ctx context.Context, k int) (*module.Module, pbw.Matrix, error) {
		return presentHomology(ctx, centralFactor{n: n}, freeSegment{resolution: p, degree: k})
	}}, nil
}

// finiteRoute returns nil unless n is finite-dimensional.
func finiteRoute(ctx context.Context, m *bimodule.Bimodule, n *module.Module, length int) (*swapped, error) {
	if m.Algebra().IsCommutative() {
		return nil, nil
	}
	space, err := writtenOut(ctx, n)
	if space == nil {
		return nil, err
	}
	right, err := m.Opposite(ctx)
	if err != nil {
		return nil, err
	}
	factor := spaceFactor{space}
	p, err := factor.resolve(ctx, right.Left(), length)
	if err != nil {
		return nil, err
	}
	lifts, err := liftedActions(ctx, right, p, min(length-1, p.Length()+1))
	if err != nil {
		return nil, err
	}
	return &swapped{m: m, n: n, p: p, length: length, homology: func(ctx context.Context, k int) (*module.Module, pbw.Matrix, error) {
		segment := freeSegment{resolution: p, degree: k}
		h, err := homologyOf(ctx, factor, segment)
		if err != nil {
			return nil, pbw.Matrix{}, err
		}
		all, err := factor.blocks(ctx, lifts[min(k, len(lifts)-1)])
		if err != nil {
			return nil, all, err
		}
		actions, err := split(all, len(m.Algebra().Variables()))
		if err != nil {
			return nil, all, err
		}
		slices.Reverse(actions) // The opposite algebra lists the variables backwards.
		homology, cycles, err := asModule(ctx, h, actions, space.Basis(), p.Rank(k))
		return regraded(homology, cycles, segment.degreesWith(n)), cycles, err
	}}, nil
}

// liftedActions returns, for each term of p up to the last, the chain maps that
// lift left multiplication by the variables, one below the other.
func liftedActions(ctx context.Context, right *bimodule.Bimodule, p *resolution.Resolution, last int) ([]pbw.Matrix, error) {
	actions, err := variableColumn(right.Algebra())
	if err != nil {
		return nil, err
	}
	if actions, err = right.Blocks(ctx, actions); err != nil {
		return nil, err
	}
	maps := make([]pbw.Matrix, last+1)
	for k := range maps {
		if maps[k], err = p.Map(k); k == 0 {
			maps[k], err = p.Augmentation()
		}
		if err == nil {
			maps[k], err = maps[k].Repeat(len(right.Algebra().Variables()))
		}
		if err != nil {
			return nil, err
		}
	}
	if actions, err = maps[0].Mul(ctx, actions); err != nil {
		return nil, err
	}
	return p.Lift(ctx, actions, maps[1:])
}

func (s *swapped) groups(ctx context.Context, f *functor, degrees []int) ([]*Group, error) {
	return inParallel(ctx, degrees, func(ctx context.Context, k int) (*Group, error) {
		m, cycles, err := s.homology(ctx, k)
		return &Group{functor: f, degree: k, module: m, complex: &swappedGroup{s, k, cycles}}, err
	})
}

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

// cycles walks the double complex from P_k ⊗ F_0 to P_0 ⊗ F_k. An element of
// P_i ⊗ F_j is a matrix, which P multiplies from the left and F from the right.
func (g *swappedGroup) cycles(ctx context.Context) (x pbw.Matrix, err error) {
	f, err := g.resolution(ctx)
	if err != nil {
		return x, err
	}
	count, width := g.generators.Rows(), f.Rank(g.degree)*g.m.Left().Generators()
	if count == 0 {
		return g.m.Algebra().Zero(0, width)
	}
	if x, err = g.generators.Reshape(count*g.p.Rank(g.degree), g.n.Generators()); err != nil {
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
	elements, err := split(x, count)
	for i := 0; i < count && err == nil; i++ {
		elements[i], err = dualize(ctx, elements[i])
	}
	if err != nil {
		return x, err
	}
	return g.inLeftGenerators(ctx, elements, width)
}

func (g *swappedGroup) step(ctx context.Context, x pbw.Matrix, f *resolution.Resolution, j int) (pbw.Matrix, error) {
	down, err := dualMap(ctx, g.p, g.degree-j+1)
	if err != nil {
		return x, err
	}
	if down, err = down.Repeat(g.generators.Rows()); err != nil {
		return x, err
	}
	if x, err = down.Mul(ctx, x); err != nil {
		return x, err
	}
	across, err := f.Map(j)
	if err != nil {
		return x, err
	}
	return pbw.Solve(ctx, across, x)
}

// inLeftGenerators takes each cycle as a list of elements of P_0, one for each generator of F_k.
func (g *swappedGroup) inLeftGenerators(ctx context.Context, cycles []pbw.Matrix, width int) (pbw.Matrix, error) {
	x, err := pbw.Stack(cycles[0], cycles[1:]...)
	if err != nil {
		return x, err
	}
	augmentation, err := g.p.Augmentation()
	if err != nil {
		return x, err
	}
	if x, err = x.Mul(ctx, augmentation); err != nil {
		return x, err
	}
	if x, err = g.m.FromOpposite(ctx, x); err != nil {
		return x, err
	}
	return x.Reshape(len(cycles), width)
}
