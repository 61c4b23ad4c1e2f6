package tor

import (
	"context"
	"errors"
	"fmt"

	"pbwkit/pbw"
	"pbwkit/pbw/module"
)

// ShortExact is a sequence 0 → A → B → C → 0 that is known to be exact.
type ShortExact struct{ f, g *module.Map }

// NewShortExact returns the sequence of f: A → B and g: B → C, or says where it is not exact.
func NewShortExact(ctx context.Context, f, g *module.Map) (*ShortExact, error) {
	composition, err := f.Then(ctx, g)
	if err != nil {
		return nil, err
	}
	kernelOfFirst, err := pbw.Syzygies(ctx, f.Matrix(), f.Target().Relations())
	if err != nil {
		return nil, err
	}
	kernelOfSecond, err := pbw.Syzygies(ctx, g.Matrix(), g.Target().Relations())
	if err != nil {
		return nil, err
	}
	onto, err := module.Identity(g.Target())
	if err != nil {
		return nil, err
	}
	moduloFirst, err := f.Cokernel()
	if err != nil {
		return nil, err
	}
	moduloSecond, err := g.Cokernel()
	if err != nil {
		return nil, err
	}
	for _, c := range []condition{
		{kernelOfFirst, f.Source(), "A: the first map is not injective, since it kills %.200s"},
		{composition.Matrix(), g.Target(), "B: the maps do not compose to zero, since they reach %.200s"},
		{kernelOfSecond, moduloFirst.Target(), "B: the second map kills %.200s, which is no image under the first"},
		{onto.Matrix(), moduloSecond.Target(), "C: the second map is not surjective, since it misses %.200s"},
	} {
		if err := c.check(ctx); err != nil {
			return nil, err
		}
	}
	return &ShortExact{f, g}, nil
}

// condition says that some elements vanish in a module. Its complaint takes one that does not.
type condition struct {
	elements  pbw.Matrix
	module    *module.Module
	complaint string
}

func (c condition) check(ctx context.Context) error {
	if vanish, err := pbw.Contains(ctx, c.module.Relations(), c.elements); vanish || err != nil {
		return err
	}
	for i := range c.elements.Rows() {
		element, err := c.elements.SelectRows(i)
		if err != nil {
			return err
		}
		vanishes, err := pbw.Contains(ctx, c.module.Relations(), element)
		if err == nil && element.Algebra().IsOpposite() {
			element, err = element.Opposite(ctx)
		}
		if err != nil {
			return err
		}
		if !vanishes {
			return fmt.Errorf("the sequence 0 → A → B → C → 0 is not exact at "+c.complaint, element)
		}
	}
	return nil
}

// Long returns the maps of the long exact sequence in one argument of Tor or Ext. It takes the groups that have
// A, B and C as that argument, each in the same ascending run of degrees. For the degrees 0 to n it has 3n + 2 maps:
//
//	Tor_n(A) → Tor_n(B) → Tor_n(C) → Tor_(n-1)(A) → ··· → Tor_0(C)
//	Ext^0(M, A) → Ext^0(M, B) → Ext^0(M, C) → Ext^1(M, A) → ··· → Ext^n(M, C)
//	Ext^0(C, N) → Ext^0(B, N) → Ext^0(A, N) → Ext^1(C, N) → ··· → Ext^n(A, N)
//
// No connecting map has a sign. Those of Ext are the [Yoneda] products with the class of the sequence.
// Under [pbw.Options.Verify] the result is checked to be exact.
func (s *ShortExact) Long(ctx context.Context, place Argument, a, b, c []*Group) ([]*module.Map, error) {
	if err := s.checkRuns(place, a, b, c); err != nil {
		return nil, err
	}
	dual := a[0].functor.dual
	terms, steps := [3][]*Group{a, b, c}, [2]*module.Map{s.f, s.g}
	if dual && place == First {
		terms, steps = [3][]*Group{c, b, a}, [2]*module.Map{s.g, s.f}
	}
	var maps []*module.Map
	var previous *Group
	for i := range a {
		if !dual {
			i = len(a) - 1 - i
		}
		var induced [2]*module.Map
		for step, f := range steps {
			var arguments argumentMaps
			arguments[place] = f
			between, err := Induced(ctx, terms[step][i], terms[step+1][i], arguments[First], arguments[Second])
			if err != nil {
				return nil, err
			}
			induced[step] = between
		}
		if previous != nil {
			connecting, err := s.connect(ctx, place, previous, terms[0][i], b[i])
			if err != nil {
				return nil, err
			}
			maps = append(maps, connecting)
		}
		maps = append(maps, induced[:]...)
		previous = terms[2][i]
	}
	if err := verifyLong(ctx, maps, dual, a[0].degree); err != nil {
		return nil, err
	}
	return maps, nil
}

func (s *ShortExact) checkRuns(place Argument, runs ...[]*Group) error {
	if s == nil || s.f == nil {
		return errors.New("the short exact sequence is nil")
	}
	if place != First && place != Second {
		return fmt.Errorf("Tor and Ext have no argument %d", place)
	}
	for _, run := range runs {
		if len(run) == 0 || len(run) != len(runs[0]) {
			return errors.New("a long sequence needs as many groups for each term of the short one, and at least one")
		}
		for i, g := range run {
			if g == nil || g.functor == nil || g.degree != runs[0][0].degree+i {
				return errors.New("a long sequence needs its groups in the same ascending run of degrees")
			}
		}
	}
	return nil
}

// verifyLong checks exactness at each group with a map on both sides, and at the end in degree 0.
func verifyLong(ctx context.Context, maps []*module.Map, dual bool, lowest int) error {
	report := pbw.OptionsOf(ctx).Verify
	if report == nil {
		return nil
	}
	ctx = unverified(ctx)
	for i := 1; i < len(maps); i++ {
		exact, err := module.IsExact(ctx, maps[i-1], maps[i])
		if err != nil {
			return err
		}
		if !exact {
			return fmt.Errorf("%w: a long sequence is not exact between maps %d and %d", pbw.ErrVerification, i-1, i)
		}
	}
	if lowest == 0 {
		isExactAtEnd := maps[len(maps)-1].IsEpi
		if dual {
			isExactAtEnd = maps[0].IsMono
		}
		exact, err := isExactAtEnd(ctx)
		if err != nil {
			return err
		}
		if !exact {
			return fmt.Errorf("%w: a long sequence is not exact at its end in degree 0", pbw.ErrVerification)
		}
	}
	report("a long sequence is exact")
	return nil
}
