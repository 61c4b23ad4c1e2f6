package cover

import (
	"math/rand/v2"
	"slices"

	"pbwkit/pbw/internal/sparse"
)

// taste is what a generator may be.
type taste uint8

const (
	// shortSums are those of a few rows.
	shortSums taste = iota
	// shortestRow keeps the maps over ZZ sparse. A long vector spans more, but the next kernel then has no short ones.
	shortestRow
	// longSums are random combinations of a whole class, for coefficients that cannot swell.
	longSums
)

// greedy adds to a submodule the generator that enlarges it most, among a few that it tries. Its random
// choices have a fixed seed, and decide only how many generators there are: it ends when no row is outside.
type greedy[E any] struct {
	*multiplier[E]
	kernel []Row[E]
	rank   int
	span   submodule[E]
	taste  taste
	random *rand.Rand
}

func newGreedy[E any](m *multiplier[E], kernel []Row[E], rank int, zero submodule[E], t taste) *greedy[E] {
	return &greedy[E]{m, kernel, rank, zero, t, rand.New(rand.NewPCG(1, 2))}
}

// A generator has its multiples by the words, the word 1 first.
type generator[E any] struct {
	recipe    recipe
	multiples []Row[E]
}

func recipesOf[E any](generators []generator[E]) (recipes []recipe) {
	for _, g := range generators {
		recipes = append(recipes, g.recipe)
	}
	return recipes
}

func multiplesOf[E any](generators []generator[E]) (rows []Row[E]) {
	for _, g := range generators {
		rows = append(rows, g.multiples...)
	}
	return rows
}

// A candidate is a generator that has been tried.
type candidate[E any] struct {
	generator[E]
	span submodule[E] // with the multiples
	gain int
}

// A class is rows of one weight.
type class struct {
	outside []int // includes those that are not yet in the span
	gain    int   // of its last candidate, or at first that of a free module
}

// cover relies on gains falling as the span grows. So a class is tried again only if its last gain is the best.
func (g *greedy[E]) cover(positions [][]int) (chosen []generator[E]) {
	var classes []*class
	for _, rows := range positions {
		classes = append(classes, &class{slices.Clone(rows), g.dim * sparse.FullPivot})
	}
	var best *candidate[E]
	for len(classes) > 0 {
		next := slices.MaxFunc(classes, func(a, b *class) int { return a.gain - b.gain })
		if best != nil && best.gain >= next.gain {
			g.span = best.span
			chosen = append(chosen, best.generator)
			best = nil
			continue
		}
		pool := g.firstOutside(next)
		if len(pool) == 0 {
			classes = slices.DeleteFunc(classes, func(c *class) bool { return c == next })
			continue
		}
		own := g.bestOf(next, pool)
		next.gain = own.gain
		if best == nil || own.gain > best.gain {
			best = own
		}
	}
	return chosen
}

// The search for one generator.
const (
	poolSize = 16
	// singles is how many of the shortest rows are tried alone.
	singles = 6
	// patience is how many sums may fail to be better.
	patience = 6
	// longTrials is how many combinations of a whole class are tried.
	longTrials = 2
)

// firstOutside returns the shortest rows of a class that are not in the span, and drops those before them.
func (g *greedy[E]) firstOutside(c *class) (pool []int) {
	rest := c.outside
	for len(pool) < poolSize && len(rest) > 0 {
		next := rest[:min(2*poolSize, len(rest))]
		rest = rest[len(next):]
		pool = append(pool, picked(next, g.span.outside(g.ctx, picked(g.kernel, next)))...)
	}
	c.outside = slices.Concat(pool, rest)
	return pool
}

// trials is the search for one generator. It ends early with a gain that there is no hope to better.
type trials[E any] struct {
	*greedy[E]
	best *candidate[E]
	hope int
}

// bestOf tries short combinations first, and a later one must be better.
func (g *greedy[E]) bestOf(c *class, pool []int) *candidate[E] {
	t := trials[E]{g, g.try(recipe{{pool[0], 1}}), c.gain}
	switch g.taste {
	case longSums:
		for range longTrials {
			t.improve(g.randomRecipe(c.outside))
		}
	case shortSums:
		for _, row := range pool[1:min(singles, len(pool))] {
			t.improve(recipe{{row, 1}})
		}
		t.climb(pool)
	}
	return t.best
}

func (t *trials[E]) isDone() bool { return t.best.gain >= t.hope }

func (t *trials[E]) improve(r recipe) bool {
	if t.isDone() {
		return false
	}
	other := t.try(r)
	if other.gain <= t.best.gain {
		return false
	}
	t.best = other
	return true
}

// climb adds rows that the best candidate leaves outside, where that makes it better.
func (t *trials[E]) climb(pool []int) {
	failures := 0
	for _, row := range pool {
		if failures == patience || t.isDone() {
			return
		}
		isNew := len(t.best.span.outside(t.ctx, t.kernel[row:row+1])) > 0
		if isNew && !t.improve(append(slices.Clip(t.best.recipe), ingredient{row, 1})) {
			failures++
		}
	}
}

func (g *greedy[E]) randomRecipe(rows []int) (r recipe) {
	for _, row := range rows {
		r = append(r, ingredient{row, int64(g.random.Int32())})
	}
	return r
}

func (g *greedy[E]) try(r recipe) *candidate[E] {
	multiples := picked(g.multiples(g.element(r, g.kernel, g.rank)), g.byWeight)
	span := g.span.with(g.ctx, multiples)
	return &candidate[E]{generator[E]{r, multiples}, span, span.size() - g.span.size()}
}

// irredundant drops the generators that follow from a submodule and the others, by halves, the later ones first.
func (g *greedy[E]) irredundant(base submodule[E], generators []generator[E]) []generator[E] {
	if len(generators) <= 1 {
		return slices.DeleteFunc(slices.Clone(generators), func(own generator[E]) bool {
			return len(base.outside(g.ctx, own.multiples[:1])) == 0
		})
	}
	first, second := generators[:len(generators)/2], generators[len(generators)/2:]
	second = g.irredundant(base.with(g.ctx, multiplesOf(first)), second)
	return slices.Concat(g.irredundant(base.with(g.ctx, multiplesOf(second)), first), second)
}
