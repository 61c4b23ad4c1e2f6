package cover

import (
	"context"

	"pbwkit/pbw/internal/arith"
	"pbwkit/pbw/internal/sparse"
)

// A recipe is an integer combination of the rows that span a kernel over the coefficients.
type recipe []ingredient

type ingredient struct {
	row   int
	times int64
}

// element follows a recipe in the free module of a rank.
func (m *multiplier[E]) element(r recipe, kernel []Row[E], rank int) Row[E] {
	var rows []*Row[E]
	var factors []E
	for _, part := range r {
		if c := m.Ring.FromInt(arith.NewInt(part.times)); !m.Ring.IsZero(c) {
			rows = append(rows, &kernel[part.row])
			factors = append(factors, c)
		}
	}
	return m.combination(rows, factors, rank*m.dim)
}

// A searcher returns few generators of the submodule that some rows span over the
// coefficients, in the free module of a rank. Each is a combination of the rows of one class.
type searcher[E any] interface {
	search(kernel []Row[E], classes [][]int, rank int) []recipe
}

// searcherFor picks the best that an algebra has.
func searcherFor[E any](m *multiplier[E]) searcher[E] {
	_, integral := arith.Domain(m.Ring).(arith.Integers)
	if integral && len(m.Torsion) == 0 {
		return any(newIntegerSearcher(any(m).(*multiplier[arith.Int]))).(searcher[E])
	}
	if image := imageOf(m); image != nil {
		return image
	}
	if _, inWords := any(m).(*multiplier[uint32]); inWords {
		return exactSearcher(m, longSums)
	}
	if !m.Ring.IsField() && m.Ring.Characteristic().Sign() == 0 {
		return exactSearcher(m, shortestRow)
	}
	return exactSearcher(m, shortSums)
}

// exactSearcher works in the coefficients themselves.
func exactSearcher[E any](m *multiplier[E], t taste) searcher[E] {
	if local := m.radical(); local != nil {
		return local
	}
	return greedySearcher[E]{m, t}
}

type greedySearcher[E any] struct {
	*multiplier[E]
	taste taste
}

// largestPruned is the width up to which generators over a field are tested for spare ones. That costs
// several eliminations, and finds nothing where each generator was the best of long random combinations.
const largestPruned = 512

func (s greedySearcher[E]) search(kernel []Row[E], classes [][]int, rank int) []recipe {
	zero := s.zeroWithin(kernel, rank)
	g := newGreedy(s.multiplier, kernel, rank, zero, s.taste)
	chosen := g.cover(classes)
	if s.taste != longSums || rank*s.dim <= largestPruned {
		chosen = g.irredundant(zero, chosen)
	}
	return recipesOf(chosen)
}

// A submodule is what generators span over the coefficients, or an image of that. It is immutable.
type submodule[E any] interface {
	with(ctx context.Context, rows []Row[E]) submodule[E]
	// outside returns the positions of the rows that are no members.
	outside(ctx context.Context, rows []Row[E]) []int
	// size is in the units of [sparse.Span.Size].
	size() int
}

// whole is a submodule as it is.
type whole[E any] struct{ span sparse.Span[E] }

func (w whole[E]) with(ctx context.Context, rows []Row[E]) submodule[E] {
	larger, _ := w.span.With(ctx, rows)
	return whole[E]{larger}
}

func (w whole[E]) outside(ctx context.Context, rows []Row[E]) []int { return w.span.Outside(ctx, rows) }

func (w whole[E]) size() int { return w.span.Size() }
