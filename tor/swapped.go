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
// Over a commutative ring these are the routes of package commutative, and are left
// to it, so that each package checks the other.

// swapped is a way to Tor(m, n) by the resolution of m.
type swapped struct {
	m      *bimodule.Bimodule
	n      *module.Module
	p      *resolution.Resolution // over the opposite algebra
	length int
	// central says that P ⊗ N is a complex of left modules.
	central bool
	f       atomic.Pointer[resolution.Resolution] // of n, once somebody asks for it
}

// A presenter returns the homology of P ⊗ N in the middle of a segment of P, and its generators as cycles.
type presenter func(ctx context.Context, s freeSegment) (*module.Module, pbw.Matrix, error)

func (s *swapped) groups(ctx context.Context, degrees []int, present presenter) ([]*Group, error) {
	f := &functor{factor: bimoduleFactor{s.m}, other: s.m.Left(), bimodule: s.m}
	return inParallel(ctx, degrees, func(ctx context.Context, k int) (*Group, error) {
		m, cycles, err := present(ctx, freeSegment{resolution: s.p, degree: k})
		return &Group{functor: f, degree: k, module: m, complex: &swappedGroup{s, k, cycles}}, err
	})
}

// centralFactor is a left module on which central elements act on the right.
type centralFactor struct{ n *module.Module }

func (f centralFactor) relations() pbw.Matrix { return f.n.Relations() }
func (f centralFactor) grading() pbw.Grading  { return f.n.Grading() }

func (f centralFactor) blocks(ctx context.Context, d pbw.Matrix) (pbw.Matrix, error) {
	d, err := d.Opposite(ctx)
	if err != nil {
		return d, err
	}
	return d.Spread(f.n.Generators())
}

// resolve takes iterated syzygies, which keep central relations where a Gröbner basis would not.
func (centralFactor) resolve(ctx context.Context, m *module.Module, length int) (*resolution.Resolution, error) {
	return resolution.BySyzygies(ctx, m, length)
}

func (f centralFactor) homology(ctx context.Context, s freeSegment) (*module.Module, pbw.Matrix, error) {
	return s.presentHomology(ctx, f)
}

// centralRoute applies if m has central generators, and a resolution on them with central entries.
func centralRoute(m *bimodule.Bimodule, n *module.Module) route {
	s := &swapped{m: m, n: n, central: true}
	factor := centralFactor{n}
	applies := func(ctx context.Context, degrees []int) (bool, error) {
		if central, err := hasCentralPresentation(ctx, m); !central {
			return false, err
		}
		if err := s.resolveFirst(ctx, factor, degrees); err != nil {
			return false, err
		}
		return hasCentralMaps(ctx, s.p)
	}
	run := func(ctx context.Context, degrees []int) ([]*Group, error) {
		return s.groups(ctx, degrees, factor.homology)
	}
	return route{name: "a central resolution of the first argument", applies: applies, run: run}
}

func (s *swapped) resolveFirst(ctx context.Context, f wholeFactor, degrees []int) error {
	right, err := s.m.Opposite(ctx)
	if err != nil {
		return err
	}
	s.length = slices.Max(degrees) + 1
	s.p, err = f.resolve(ctx, right.Left(), s.length)
	return err
}

func hasCentralPresentation(ctx context.Context, m *bimodule.Bimodule) (bool, error) {
	if r := m.Algebra(); r.IsCommutative() || r.ActsOnCoefficients() {
		return false, nil
	}
	if central, err := bimodule.IsCentralizing(ctx, m.Left().Relations()); !central {
		return false, err
	}
	generators, modulo, err := m.Generators()
	if err != nil {
		return false, err
	}
	return bimodule.IsCentralizing(ctx, generators, modulo)
}

func hasCentralMaps(ctx context.Context, p *resolution.Resolution) (bool, error) {
	for k := 1; k <= p.Length(); k++ {
		d, err := p.Map(k)
		if err != nil {
			return false, err
		}
		if central, err := bimodule.IsCentralizing(ctx, d); !central {
			return false, err
		}
	}
	return true, nil
}

// finiteSecondRoute applies if n is finite-dimensional.
func finiteSecondRoute(m *bimodule.Bimodule, n *module.Module) route {
	s := &swapped{m: m, n: n}
	var space *pbw.Representation
	applies := func(ctx context.Context, _ []int) (_ bool, err error) {
		if m.Algebra().IsCommutative() {
			return false, nil
		}
		space, err = writtenOut(ctx, n)
		return space != nil, err
	}
	run := func(ctx context.Context, degrees []int) ([]*Group, error) {
		return s.byLinearAlgebra(ctx, spaceFactor{space: space}, degrees)
	}
	return route{name: "linear algebra on the second argument", applies: applies, run: run}
}

func (s *swapped) byLinearAlgebra(ctx context.Context, factor spaceFactor, degrees []int) ([]*Group, error) {
	if err := s.resolveFirst(ctx, factor, degrees); err != nil {
		return nil, err
	}
	lifts, err := liftedActions(ctx, s.m, s.p, min(s.length-1, s.p.Length()+1))
	if err != nil {
		return nil, err
	}
	return s.groups(ctx, degrees, func(ctx context.Context, free freeSegment) (*module.Module, pbw.Matrix, error) {
		h, err := free.homology(ctx, factor)
		if err != nil {
			return nil, pbw.Matrix{}, err
		}
		stacked, err := factor.blocks(ctx, lifts[min(free.degree, len(lifts)-1)])
		if err != nil {
			return nil, pbw.Matrix{}, err
		}
		actions, err := split(stacked, len(s.m.Algebra().Variables()))
		if err != nil {
			return nil, pbw.Matrix{}, err
		}
		slices.Reverse(actions) // The opposite algebra lists the variables backwards.
		return linearHomology{h, free, factor.space, s.n.Grading(), actions}.asModule(ctx)
	})
}

// liftedActions returns, for each term of P up to the last, the chain maps that
// lift left multiplication by the variables, one below the other.
func liftedActions(
	ctx context.Context, m *bimodule.Bimodule, p *resolution.Resolution, last int,
) ([]pbw.Matrix, error) {
	right, err := m.Opposite(ctx)
	if err != nil {
		return nil, err
	}
	variables, err := variableColumn(right.Algebra())
	if err != nil {
		return nil, err
	}
	actions, err := right.Blocks(ctx, variables)
	if err != nil {
		return nil, err
	}
	// The chain maps start from one copy of P for each variable.
	copies := make([]pbw.Matrix, last+1)
	for k := range copies {
		d, err := p.Map(k)
		if k == 0 {
			d, err = p.Augmentation()
		}
		if err != nil {
			return nil, err
		}
		copies[k], err = d.Repeat(variables.Rows())
		if err != nil {
			return nil, err
		}
	}
	start, err := copies[0].Mul(ctx, actions)
	if err != nil {
		return nil, err
	}
	return p.Lift(ctx, start, copies[1:])
}
