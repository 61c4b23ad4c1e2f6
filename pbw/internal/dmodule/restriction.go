package dmodule

import (
	"context"
	"slices"

	"pbwkit/pbw/internal/engine"
	"pbwkit/pbw/internal/fault"
	"pbwkit/pbw/internal/linear"
	"pbwkit/pbw/internal/work"
)

// Modulo the right ideal of some x, a free module is free over the algebra of the other variables, on
// the ∂^b·e. Those in the windows, taken from an adapted resolution, make a complex with the homology of the x.

// slicing divides by the right ideal of the x of some pairs.
type slicing struct {
	whole, rest *Algebra
	pairs       []int
	kept        []int // the variables of rest, in whole
}

func (d *Algebra) slicing(pairs []int) slicing {
	s := slicing{whole: d, pairs: pairs}
	for v := range d.Vars() {
		if v >= 2*d.Pairs || !slices.Contains(pairs, v%d.Pairs) {
			s.kept = append(s.kept, v)
		}
	}
	s.rest = weighted(d.Coefficients, d.Pairs-len(pairs), linear.Pick(d.Weights, s.kept))
	return s
}

// A derivative is ∂^b·e, for a generator e and exponents b of the pairs that are sliced.
type derivative struct {
	exps      []int32
	generator int
}

func (d derivative) key() engine.TermKey { return engine.KeyOf(d.generator, d.exps) }

// images returns those of some derivatives under a map. A function gives the column of each derivative, or -1 to drop it.
func (s slicing) images(ctx context.Context, sources []derivative, rows []engine.Vec, column func(derivative) int) []engine.Vec {
	d := s.whole
	factors := make([]engine.Vec, len(sources))
	for i, source := range sources {
		exps := d.Exponents()
		for k, pair := range s.pairs {
			exps[d.Pairs+pair] = source.exps[k]
		}
		factors[i] = engine.Single(source.generator, d.Monomial(exps))
	}
	images := d.Engine.Mul(ctx, factors, rows)
	for i, image := range images {
		work.Check(ctx)
		images[i] = s.rest.reshaped(image, func(exps []int32, generator int) ([]int32, int) {
			if slices.ContainsFunc(s.pairs, func(pair int) bool { return exps[pair] > 0 }) {
				return nil, 0
			}
			col := column(derivative{linear.Pick(exps[d.Pairs:], s.pairs), generator})
			if col < 0 {
				return nil, 0
			}
			return linear.Pick(exps, s.kept), col
		})
	}
	return images
}

// derivativesIn lists those whose orders lie in the windows.
func derivativesIn(windows []window, weights, shifts []int64) (all []derivative) {
	exps := make([]int32, len(weights))
	var choose func(w window, generator, k int, order int64)
	choose = func(w window, generator, k int, order int64) {
		if k == len(weights) {
			all = append(all, derivative{slices.Clone(exps), generator})
			if len(all) > maxCells {
				fault.Raise(errCells)
			}
			return
		}
		least, most := w.multiples(order, weights[k])
		if k < len(weights)-1 {
			least = 0
		}
		for e := least; e <= most; e++ {
			exps[k] = int32(e)
			choose(w, generator, k+1, order+e*weights[k])
		}
	}
	for _, w := range windows {
		for generator, shift := range shifts {
			choose(w, generator, 0, shift)
		}
	}
	return all
}

// Complex is a complex of free modules. Maps[k] goes from the term of degree k, of a rank, to the one before.
type Complex struct {
	*Algebra
	Maps  [][]engine.Vec
	terms [][]derivative
}

// Rank returns that of a term, which is 0 outside the complex.
func (c Complex) Rank(degree int) int {
	if degree < 0 || degree >= len(c.terms) {
		return 0
	}
	return len(c.terms[degree])
}

// sliced returns a complex with the homology of some x, in the degrees up to the last.
func (f *Filtered) sliced(ctx context.Context, pairs []int, windows []window, last int) Complex {
	s := f.slicing(pairs)
	c := Complex{Algebra: s.rest}
	if len(windows) == 0 {
		return c
	}
	resolution := f.withShifts([][]engine.Vec{f.corners()})
	if last > 0 {
		resolution = f.Resolve(ctx, last+1)
	}
	for _, shifts := range resolution.Shifts {
		c.terms = append(c.terms, derivativesIn(windows, linear.Pick(f.weight(), pairs), shifts))
	}
	c.Maps = [][]engine.Vec{make([]engine.Vec, c.Rank(0))}
	for k, rows := range resolution.Maps {
		columns := map[engine.TermKey]int{}
		for col, target := range c.terms[k] {
			columns[target.key()] = col + 1
		}
		tops := f.topOf(rows, resolution.Shifts[k], windows[0].high-windows[0].low)
		c.Maps = append(c.Maps, s.images(ctx, c.terms[k+1], tops, func(d derivative) int { return columns[d.key()] - 1 }))
	}
	return c
}

// Restricted returns a complex over the algebra of the other pairs whose homology,
// up to a degree, is that of the x of some pairs. There must be at least one.
func (m Module) Restricted(ctx context.Context, pairs []int, last int) Complex {
	f := m.along(ctx, pairs, 1)
	return f.sliced(ctx, pairs, f.windows(ctx), last)
}

// AtOrigin returns the dimensions of the restriction along all pairs, in at least one degree.
func (m Module) AtOrigin(ctx context.Context, degrees []int) []int {
	return m.along(ctx, linear.UpTo(m.Pairs), 1).homologyAtOrigin(ctx, degrees)
}

// verifyAtOrigin holds the Koszul complex against an adapted resolution.
func (f *Filtered) verifyAtOrigin(ctx context.Context, windows []window, degrees, dims []int) {
	const check = "the homology of a Koszul complex agrees with that by an adapted resolution"
	linear.Verify(ctx, check, func(plain context.Context) bool {
		last := min(slices.Max(degrees), f.Pairs)
		c := f.sliced(plain, linear.UpTo(f.Pairs), windows, last)
		maps := make([][]engine.Vec, last+2)
		copy(maps, c.Maps)
		slices.Reverse(maps)
		homology := f.Engine.Homology(plain, maps, 0)
		slices.Reverse(homology)
		for i, degree := range degrees {
			if degree <= last && homology[degree] != dims[i] {
				return false
			}
		}
		return true
	})
}
