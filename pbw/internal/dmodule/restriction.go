package dmodule

import (
	"context"
	"slices"

	"pbwkit/pbw/internal/arith"
	"pbwkit/pbw/internal/engine"
	"pbwkit/pbw/internal/fault"
	"pbwkit/pbw/internal/linear"
	"pbwkit/pbw/internal/mono"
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

// A piece of a row is x^a·∂^b·p·e, for an element p of the other variables.
type piece struct {
	x []int32
	derivative
	rest engine.Poly
}

func (s slicing) pieces(row engine.Vec) []piece {
	var pieces []piece
	numbers := map[engine.TermKey]int{}
	parts := s.rest.reshaped(row, func(exps []int32, generator int) ([]int32, int) {
		p := piece{x: linear.Pick(exps, s.pairs)}
		p.derivative = derivative{linear.Pick(exps[s.whole.Pairs:], s.pairs), generator}
		key := engine.KeyOf(generator, slices.Concat(p.x, p.exps))
		if _, found := numbers[key]; !found {
			numbers[key] = len(pieces)
			pieces = append(pieces, p)
		}
		return linear.Pick(exps, s.kept), numbers[key]
	})
	for _, part := range parts {
		pieces[part.Col].rest = part.Poly
	}
	return pieces
}

// images returns those of some derivatives under a map. A function gives the column of a derivative, or -1 to drop it.
// Modulo the x, ∂^c·x^a is c!/(c - a)!·∂^(c-a).
func (s slicing) images(
	ctx context.Context, sources []derivative, rows []engine.Vec, column func(derivative) int,
) []engine.Vec {
	pieces := make([][]piece, len(rows))
	images := make([]engine.Vec, len(sources))
	exps := make([]int32, len(s.pairs))
	for i, source := range sources {
		work.Check(ctx)
		if pieces[source.generator] == nil {
			pieces[source.generator] = s.pieces(rows[source.generator])
		}
		terms := map[int][]engine.Poly{}
		for _, p := range pieces[source.generator] {
			if !mono.Divides(p.x, source.exps) {
				continue
			}
			for k := range exps {
				exps[k] = source.exps[k] - p.x[k] + p.exps[k]
			}
			if col := column(derivative{exps, p.generator}); col >= 0 {
				factor := s.rest.Engine.Integer(fallingFactorial(source.exps, p.x))
				terms[col] = append(terms[col], s.rest.Engine.Scale(factor, p.rest))
			}
		}
		images[i] = s.rest.summed(terms)
		work.MeterOf(ctx).Spend(termSteps * int64(images[i].Terms()))
	}
	return images
}

// termSteps is the work that is counted for a term of an image.
const termSteps = 500

func fallingFactorial(c, a []int32) arith.Int {
	product := arith.NewInt(1)
	for k, count := range a {
		for j := range count {
			product = product.Mul(arith.NewInt(int64(c[k] - j)))
		}
	}
	return product
}

// term is the part of a free module in some windows.
type term struct {
	derivatives []derivative
	orders      []int64
}

func (s slicing) term(f *Filtered, shifts []int64, windows []window, isSpare func(derivative) bool) (t term) {
	weights := linear.Pick(f.weight(), s.pairs)
	t.derivatives = slices.DeleteFunc(derivativesIn(windows, weights, shifts), isSpare)
	for _, d := range t.derivatives {
		t.orders = append(t.orders, mono.Weigh(weights, d.exps)+shifts[d.generator])
	}
	return t
}

func noneIsSpare(derivative) bool { return false }

// between returns the part of a map from one term to another. Its rows must be as deep as the windows.
func (s slicing) between(ctx context.Context, source, target term, rows []engine.Vec) filteredMap {
	columns := map[engine.TermKey]int{}
	for col, d := range target.derivatives {
		columns[d.key()] = col + 1
	}
	images := s.images(ctx, source.derivatives, rows, func(d derivative) int { return columns[d.key()] - 1 })
	return filteredMap{images, source.orders, target.orders}
}

// relations returns rows that span the image of the first map. A derivative of a relation is spare if it leads with
// a multiple of an earlier one's leading term: then it leads a syzygy, and is a combination of smaller ones.
func (s slicing) relations(ctx context.Context, f *Filtered, windows []window) filteredMap {
	if len(windows) == 0 {
		return filteredMap{}
	}
	l := f.firstLevel(windows[0])
	// The fewer x lead a row, the more others it spares.
	l.rows = sortedBy(l.rows, func(row engine.Vec) int64 {
		lead, _ := l.lead(row)
		return int64(mono.Total(linear.Pick(lead, s.pairs)))
	})
	earliest := newDivisorIndex(f.Vars(), len(l.shifts), l.rows, l.order)
	leads, cols := make([][]int32, len(l.rows)), make([]int, len(l.rows))
	for i, row := range l.rows {
		leads[i], cols[i] = l.lead(row)
	}
	isSpare := func(d derivative) bool {
		multiple := slices.Clone(leads[d.generator])
		for k, pair := range s.pairs {
			multiple[f.Pairs+pair] += d.exps[k]
		}
		return earliest.first(multiple, cols[d.generator]) < d.generator
	}
	source := s.term(f, f.ordersOfRows(l.rows, l.shifts), windows, isSpare)
	return s.between(ctx, source, s.term(f, l.shifts, windows, noneIsSpare), l.rows)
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

// Complex is a complex of free modules.
type Complex struct {
	*Algebra
	maps []filteredMap // out of each degree
}

// Map returns the matrix out of a degree that the complex has.
func (c Complex) Map(degree int) (rows []engine.Vec, cols int) {
	return c.maps[degree].rows, len(c.maps[degree].targets)
}

// sliced returns the maps out of the degrees up to the last.
func (f *Filtered) sliced(ctx context.Context, pairs []int, r Resolution, windows []window, last int) Complex {
	s := f.slicing(pairs)
	c := Complex{Algebra: s.rest, maps: make([]filteredMap, last+1)}
	var target term
	for degree := range c.maps {
		var source term
		if degree < len(r.Shifts) {
			source = s.term(f, r.Shifts[degree], windows, noneIsSpare)
		}
		c.maps[degree] = filteredMap{make([]engine.Vec, len(source.orders)), source.orders, target.orders}
		if len(source.orders) > 0 && len(target.orders) > 0 {
			c.maps[degree] = s.between(ctx, source, target, r.Maps[degree-1])
		}
		target = source
	}
	return c
}

// Restricted returns a complex over the algebra of the other pairs whose homology,
// up to a degree, is that of the x of some pairs. There must be at least one.
func (m Module) Restricted(ctx context.Context, pairs []int, last int) Complex {
	f := m.along(ctx, pairs, 1)
	windows := f.windows(f.roots(ctx))
	var r Resolution
	switch {
	case len(windows) == 0:
	case last == 0:
		s := f.slicing(pairs)
		relations := s.relations(ctx, f, windows)
		return Complex{s.rest, []filteredMap{{rows: make([]engine.Vec, len(relations.targets))}, relations}}
	case f.isGraded:
		r = f.Resolve(ctx, last+1)
	default:
		r = f.truncatedResolution(ctx, windows[0], last+1)
	}
	return f.sliced(ctx, pairs, r, windows, last+1)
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
		var maps [][]engine.Vec
		for _, m := range f.sliced(plain, linear.UpTo(f.Pairs), f.Resolve(plain, last+1), windows, last+1).maps {
			maps = append(maps, m.rows)
		}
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
