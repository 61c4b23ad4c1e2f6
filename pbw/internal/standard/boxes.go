package standard

import (
	"context"
	"math"
	"slices"
	"sync/atomic"

	"pbwkit/pbw/internal/arith"
	"pbwkit/pbw/internal/work"
)

// endless is the length of a side without an end.
const endless = math.MaxInt64

// power is a variable with a positive exponent.
type power struct {
	variable int
	exponent int32
}

// monomial lists its powers by ascending variable.
type monomial []power

// side lets the exponent of a variable rise by up to length.
type side struct {
	variable int
	length   int64
}

type lazyCone = atomic.Pointer[cone]

// box is the multiples of a corner within its sides.
type box struct {
	corner  monomial
	bounded []side
	free    []int // the variables of the endless sides

	reach reach     // of the coordinates of the weight
	cone  *lazyCone // shared by the boxes with these free variables
	plan  atomic.Pointer[plan]
}

func (b *box) sides() []side {
	sides := slices.Clone(b.bounded)
	for _, v := range b.free {
		sides = append(sides, side{v, endless})
	}
	return sides
}

func (b *box) cornerWeight(weights []vector, rank int) vector {
	weight := make(vector, rank)
	for _, p := range b.corner {
		weight.addMultiple(arith.NewInt(int64(p.exponent)), weights[p.variable])
	}
	return weight
}

// cutter splits the monomials by the exponent of one variable at a time, until no generator ties two together.
type cutter struct {
	ctx   context.Context
	least []int32 // of each exponent
	most  []int64
	found func(*box)
}

// cutIntoBoxes reports disjoint boxes whose union is the complement of the ideal.
func cutIntoBoxes(ctx context.Context, ideal [][]int32, vars int, found func(*box)) {
	generators := make([]monomial, len(ideal))
	for i, exps := range ideal {
		for v, e := range exps {
			if e > 0 {
				generators[i] = append(generators[i], power{v, e})
			}
		}
	}
	c := cutter{ctx, make([]int32, vars), slices.Repeat([]int64{endless}, vars), found}
	c.cut(generators, nil)
}

// cut takes generators in the variables not yet split on. Only the shortened ones can divide the others.
func (c *cutter) cut(generators, shortened []monomial) {
	work.Check(c.ctx)
	outer := slices.Clone(c.most)
	defer copy(c.most, outer)
	for _, g := range slices.Concat(generators, shortened) {
		switch len(g) {
		case 0:
			return
		case 1:
			c.most[g[0].variable] = min(c.most[g[0].variable], int64(g[0].exponent)-1)
		}
	}
	shortened = slices.DeleteFunc(shortened, c.isOutOfReach)
	generators = slices.DeleteFunc(generators, func(g monomial) bool {
		return c.isOutOfReach(g) || slices.ContainsFunc(shortened, g.isMultipleOf)
	})
	generators = append(generators, shortened...)
	if len(generators) == 0 {
		c.found(c.box())
		return
	}
	c.split(generators, c.commonest(generators))
}

func (c *cutter) isOutOfReach(g monomial) bool {
	return slices.ContainsFunc(g, func(p power) bool { return int64(p.exponent) > c.most[p.variable] })
}

func (c *cutter) commonest(generators []monomial) int {
	counts := make([]int, len(c.most))
	for _, g := range generators {
		for _, p := range g {
			counts[p.variable]++
		}
	}
	return slices.Index(counts, slices.Max(counts))
}

// split takes in turn the intervals between the exponents that a variable has in the generators.
func (c *cutter) split(generators []monomial, variable int) {
	starts := []int32{0}
	for _, g := range generators {
		starts = append(starts, g.exponentOf(variable))
	}
	slices.Sort(starts)
	starts = slices.Compact(starts)
	end := c.most[variable]
	for k, start := range starts {
		c.least[variable] = start
		c.most[variable] = end
		if k+1 < len(starts) {
			c.most[variable] = int64(starts[k+1]) - 1
		}
		var kept, shortened []monomial
		for _, g := range generators {
			if e := g.exponentOf(variable); e == 0 {
				kept = append(kept, g)
			} else if e <= start {
				shortened = append(shortened, g.without(variable))
			}
		}
		c.cut(kept, shortened)
	}
	c.least[variable] = 0
}

func (c *cutter) box() *box {
	b := &box{}
	for v, least := range c.least {
		if least > 0 {
			b.corner = append(b.corner, power{v, least})
		}
		if c.most[v] == endless {
			b.free = append(b.free, v)
		} else if length := c.most[v] - int64(least); length > 0 {
			b.bounded = append(b.bounded, side{v, length})
		}
	}
	return b
}

func (g monomial) exponentOf(variable int) int32 {
	for _, p := range g {
		if p.variable == variable {
			return p.exponent
		}
	}
	return 0
}

func (g monomial) without(variable int) monomial {
	return slices.DeleteFunc(slices.Clone(g), func(p power) bool { return p.variable == variable })
}

func (g monomial) isMultipleOf(divisor monomial) bool {
	return !slices.ContainsFunc(divisor, func(p power) bool { return g.exponentOf(p.variable) < p.exponent })
}
