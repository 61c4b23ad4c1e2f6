package dmodule

import (
	"context"
	"slices"

	"pbwkit/pbw/internal/engine"
	"pbwkit/pbw/internal/linear"
	"pbwkit/pbw/internal/mono"
	"pbwkit/pbw/internal/rewrite"
)

// The restriction to the origin is the homology of the Koszul complex of the x on the module, and needs no resolution.
//
// On the graded module, θ + order acts on the part of order k as k, up to homotopy. So that part is exact unless k is a
// root of the b-function, and the complex may be cut down to a window around the integer roots. The window has the
// standard terms as a basis, and is still infinite. But an x only raises an exponent, unless the term is then
// no longer standard and is divided, which leads to smaller multidegrees. So a matching within each multidegree is
// acyclic, and by algebraic Morse theory the finitely many critical cells make a complex with the same homology.
// Division ends because the window has finitely many orders, and the terms of each are well-ordered.

// koszul is the complex in one window.
type koszul struct {
	*Filtered
	window   window
	leads    mono.Ideals
	divisors []engine.Vec
	index    divisorIndex
	matcher  matcher
	critical [][]cell // by degree, once they are needed
	// A term of the complex has its generator and its subset in its column, which numbers the subsets as they are met.
	subsets []subset
	places  map[subset]int
}

func (f *Filtered) newKoszul(w window) *koszul {
	cols := f.Relations.Cols
	k := &koszul{Filtered: f, window: w, leads: leadsOf(f.initialForms(), cols, f.order), places: map[subset]int{}}
	k.matcher = matcher{f.Pairs, map[string]*matching{}}
	// The less a divisor raises the degree, the fewer terms a division meets.
	rise := func(row engine.Vec) int64 { return f.degree(row) - f.leadDegree(row) }
	k.divisors = f.irredundant(sortedBy(f.basisTo(w.high-w.low), rise))
	k.index = newDivisorIndex(f.Vars(), cols, k.divisors, f.order)
	k.column(0, 0) // The divisors lie in the columns of the empty subset.
	return k
}

// cells returns the critical ones of a degree.
func (k *koszul) cells(ctx context.Context, degree int) []cell {
	if k.critical == nil {
		k.critical = k.criticalCells(ctx)
	}
	if degree < 0 || degree > k.Pairs {
		return nil
	}
	return k.critical[degree]
}

// homology returns the dimensions from one degree to another.
func (k *koszul) homology(ctx context.Context, low, high int) []int {
	var maps [][]engine.Vec
	for degree := high + 1; degree >= low; degree-- {
		maps = append(maps, k.differential(ctx, k.cells(ctx, degree), k.cells(ctx, degree-1)))
	}
	dims := k.Engine.Homology(ctx, maps, len(k.cells(ctx, low-1)))
	slices.Reverse(dims)
	return dims
}

// filteredMap returns a differential with the orders of its rows and columns.
func (k *koszul) filteredMap(ctx context.Context, degree int) filteredMap {
	sources, targets := k.cells(ctx, degree), k.cells(ctx, degree-1)
	m := filteredMap{rows: k.differential(ctx, sources, targets)}
	for _, c := range sources {
		m.sources = append(m.sources, k.orderOf(c))
	}
	for _, c := range targets {
		m.targets = append(m.targets, k.orderOf(c))
	}
	return m
}

func (k *koszul) orderOf(c cell) int64 {
	order := mono.Weigh(k.orders, c.exps) + k.shifts[c.generator]
	for rest := c.subset; rest != 0; rest &= rest - 1 {
		order += k.orders[rest.first()]
	}
	return order
}

// differential returns that of the Morse complex, over the scalars.
func (k *koszul) differential(ctx context.Context, sources, targets []cell) []engine.Vec {
	if len(sources) == 0 || len(targets) == 0 {
		return make([]engine.Vec, len(sources))
	}
	positions := map[engine.TermKey]int{}
	for i, c := range targets {
		positions[engine.KeyOf(int(k.column(c.generator, c.subset)), c.exps)] = i
	}
	boundaries := make([][]rewrite.Term, len(sources))
	for i, c := range sources {
		boundaries[i] = k.boundary(c)
	}
	return k.Engine.Rewrite(ctx, k.order, k.divisors, boundaries, func(exps []int32, col int32) rewrite.Rule {
		rule := k.rule(cell{exps, int(col) % len(k.leads), k.subsets[int(col)/len(k.leads)]})
		if rule.Action != rewrite.Keep {
			return rule
		}
		position, found := positions[engine.KeyOf(int(col), exps)]
		if !found {
			panic("dmodule: a critical cell was not listed")
		}
		return rewrite.Rule{Action: rewrite.Keep, Index: position}
	})
}

func (k *koszul) column(generator int, s subset) int32 {
	place, found := k.places[s]
	if !found {
		place = len(k.subsets)
		k.places[s] = place
		k.subsets = append(k.subsets, s)
		linear.CheckRank(0, len(k.subsets)*len(k.leads))
	}
	return int32(place*len(k.leads) + generator)
}

// boundary has a term for each x of the subset, in turn.
func (k *koszul) boundary(c cell) (terms []rewrite.Term) {
	for rest := c.subset; rest != 0; rest &= rest - 1 {
		i := rest.first()
		exps := slices.Clone(c.exps)
		exps[i]++
		col := k.column(c.generator, c.subset&^(1<<i))
		terms = append(terms, rewrite.Term{Exps: exps, Col: col, Negative: len(terms)%2 == 1})
	}
	return terms
}

// rule says how a term, which need not be standard, flows to the critical cells.
func (k *koszul) rule(c cell) rewrite.Rule {
	if k.orderOf(c) < k.window.low {
		return rewrite.Rule{Action: rewrite.Drop}
	}
	if i := k.index.first(c.exps, c.generator); i >= 0 {
		return rewrite.Rule{Action: rewrite.Divide, Index: i}
	}
	multidegree := slices.Clone(c.exps)
	addSubset(multidegree, c.subset, 1)
	i := k.matcher.at(multidegree, k.leads[c.generator]).partner(c.subset)
	switch {
	case i == critical:
		return rewrite.Rule{Action: rewrite.Keep}
	case c.subset.has(i):
		return rewrite.Rule{Action: rewrite.Drop}
	}
	larger := cell{multidegree, c.generator, c.subset | 1<<i}
	addSubset(larger.exps, larger.subset, -1)
	sum := k.boundary(larger)
	own := (c.subset & (1<<i - 1)).size()
	sum[0], sum[own] = sum[own], sum[0]
	return rewrite.Rule{Action: rewrite.Cancel, Sum: sum}
}
