package split

import (
	"context"
	"fmt"
	"slices"
	"sync"
	"sync/atomic"

	"pbwkit/pbw/internal/arith"
	"pbwkit/pbw/internal/engine"
	"pbwkit/pbw/internal/fault"
	"pbwkit/pbw/internal/linalg"
	"pbwkit/pbw/internal/linear"
	"pbwkit/pbw/internal/sparse"
	"pbwkit/pbw/internal/split/weights"
)

// group is the homology in one degree, by the blocks in which it is not zero.
type group[E any] struct {
	*graded[E]
	degree int
	found  []part[E] // as the blocks came

	// Generators come by weight, so that they do not depend on which other degrees were asked for.
	sorting sync.Once
	parts   []part[E]
	bases   []atomic.Pointer[basis[E]] // of each part, once needed
}

func (g *group[E]) sort() {
	g.sorting.Do(func() {
		g.parts = slices.Clone(g.found)
		slices.SortFunc(g.parts, func(p, q part[E]) int { return slices.Compare(p.weight, q.weight) })
		g.bases = make([]atomic.Pointer[basis[E]], len(g.parts))
	})
}

type part[E any] struct {
	weight weights.Weight
	sparse.Group[E]
}

// basis is the generators of a part, with the chains that their columns stand for.
type basis[E any] struct {
	*sparse.Basis[E]
	order  []int // the positions of the generators, those with torsion first
	chains []chain
}

type chain struct {
	generator int
	place
}

func (g *group[E]) summand(p part[E]) Summand {
	s := Summand{Shift: p.weight[firstDeclared:g.firstFinest], Free: p.Free}
	s.Resolved, s.Coefficient = roots(p.weight)
	for _, order := range p.Torsion {
		s.Torsion = append(s.Torsion, engine.Scalar(order))
	}
	return s
}

func (g *group[E]) Outline() []Summand { return g.summands(g.found) }

func (g *group[E]) summands(parts []part[E]) []Summand {
	summands := make([]Summand, len(parts))
	for i, p := range parts {
		summands[i] = g.summand(p)
	}
	return summands
}

// isFree reports whether any generators of a part are as many as its rank. Over Z/6, Z/2 + Z/3 is free too.
func (g *group[E]) isFree(p part[E]) bool { return len(p.Torsion) == 0 && arith.IsDomain(g.ring) }

func (g *group[E]) Summands(ctx context.Context) []Summand {
	g.sort()
	summands := g.summands(g.parts)
	for i, b := range g.basesOf(ctx, func(p part[E]) bool { return !g.isFree(p) }) {
		if b != nil {
			torsion := slices.DeleteFunc(slices.Clone(b.Orders), g.ring.IsZero)
			h := sparse.Group[E]{Free: len(b.Orders) - len(torsion), Torsion: torsion}
			summands[i] = g.summand(part[E]{g.parts[i].weight, h})
		}
	}
	return summands
}

// basesOf returns those of the parts that are needed, and nil for the others.
func (g *group[E]) basesOf(ctx context.Context, needed func(part[E]) bool) []*basis[E] {
	g.sort()
	var missing []int
	for i, p := range g.parts {
		if needed(p) && g.bases[i].Load() == nil {
			missing = append(missing, i)
		}
	}
	eachBlock(ctx, len(missing), func(ctx context.Context, job int) {
		g.bases[missing[job]].CompareAndSwap(nil, g.basisOf(ctx, g.parts[missing[job]]))
	})
	bases := make([]*basis[E], len(g.parts))
	for i, p := range g.parts {
		if needed(p) {
			bases[i] = g.bases[i].Load()
		}
	}
	return bases
}

func (g *group[E]) basisOf(ctx context.Context, p part[E]) *basis[E] {
	const middle = 1
	o := g.source.open(ctx, block{p.weight, g.degree, g.degree}, false)
	b := &basis[E]{Basis: o.solver.Basis(ctx, o.complex)}
	if g.isFree(p) && len(b.Orders) != p.Free {
		fault.Raise(fmt.Errorf("%w: a block of rank %d has %d cycles", fault.ErrVerification, p.Free, len(b.Orders)))
	}
	var free []int
	for i, order := range b.Orders {
		if g.ring.IsZero(order) {
			free = append(free, i)
		} else {
			b.order = append(b.order, i)
		}
	}
	b.order = append(b.order, free...)
	for cell, space := range o.layouts[middle].spaces {
		generator := o.generator(middle, int32(cell))
		for position := range g.module.spaces[space].terms {
			b.chains = append(b.chains, chain{generator, place{space, int32(position)}})
		}
	}
	return b
}

func (g *group[E]) allBases(ctx context.Context) []*basis[E] {
	return g.basesOf(ctx, func(part[E]) bool { return true })
}

// width returns the number of columns of a chain.
func (g *group[E]) width() int {
	if g.degree > g.source.length() {
		return 0
	}
	width := g.source.rank(g.degree) * g.module.Relations.Cols
	linear.CheckRank(0, width)
	return width
}

func (g *group[E]) Cycles(ctx context.Context) linear.Matrix {
	v, width := g.module.Relations, g.width()
	var rows []engine.Vec
	for _, b := range g.allBases(ctx) {
		for _, i := range b.order {
			rows = append(rows, g.element(b, b.Cycles[i]))
		}
	}
	return v.Ring.Entered(ctx, width, rows)
}

// element writes a vector of a block as a chain.
func (g *group[E]) element(b *basis[E], vector linalg.Row[E]) (row engine.Vec) {
	v := g.module.Relations
	terms := map[int][]engine.Poly{}
	for k, position := range vector.Cols {
		c := b.chains[position]
		term := g.module.spaces[c.space].terms[c.position][0]
		col := c.generator*v.Cols + term.Col
		terms[col] = append(terms[col], v.Ring.Engine.Term(engine.Scalar(vector.Coefs[k]), term.Exps(0)))
	}
	for col, summands := range terms {
		row = append(row, engine.Entry{Col: col, Poly: v.Ring.Engine.Sum(summands)})
	}
	engine.SortByColumn(row)
	return row
}

// Classes drops the chains that lie in no part. Those of one weight form a cycle, in a block without homology.
func (g *group[E]) Classes(ctx context.Context, cycles linear.Matrix) linear.Matrix {
	bases := g.allBases(ctx)
	vectors, owners := g.byParts(ctx, bases, cycles.Rows)
	classes := make([]engine.Vec, len(cycles.Rows))
	start := 0
	for i, b := range bases {
		columns := make([]int, len(b.order))
		for k, generator := range b.order {
			columns[generator] = start + k
		}
		for k, class := range b.Classes(ctx, vectors[i]) {
			for l, generator := range class.Cols {
				entry := engine.Entry{Col: columns[generator], Poly: engine.Scalar(class.Coefs[l])}
				classes[owners[i][k]] = append(classes[owners[i][k]], entry)
			}
		}
		start += len(b.order)
	}
	for _, class := range classes {
		engine.SortByColumn(class)
	}
	return g.Scalars.Matrix(start, classes)
}

// byParts returns for each part the vectors that rows have in it, with the positions of those rows.
func (g *group[E]) byParts(
	ctx context.Context, bases []*basis[E], rows []engine.Vec,
) (vectors [][]linalg.Row[E], owners [][]int) {
	type column struct{ part, position int }
	columns := map[chain]column{}
	for i, b := range bases {
		for position, c := range b.chains {
			columns[c] = column{i, position}
		}
	}
	vectors, owners = make([][]linalg.Row[E], len(bases)), make([][]int, len(bases))
	pieces, origins := engine.Pieces(rows, g.module.Relations.Cols)
	for i, form := range g.module.cokernel.forms(ctx, pieces) {
		for _, entry := range form {
			for k, c := range engine.Coefficients[E](entry.Poly) {
				place, isKnown := g.module.places[engine.KeyOf(entry.Col, entry.Exps(k))]
				at, inPart := columns[chain{origins[i].Block, place}]
				if !isKnown || !inPart {
					continue
				}
				if own := owners[at.part]; len(own) == 0 || own[len(own)-1] != origins[i].Row {
					owners[at.part] = append(own, origins[i].Row)
					vectors[at.part] = append(vectors[at.part], linalg.Row[E]{})
				}
				vectors[at.part][len(vectors[at.part])-1].Append(uint32(at.position), c)
			}
		}
	}
	return vectors, owners
}
