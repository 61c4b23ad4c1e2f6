package pbw

import (
	"context"
	"slices"

	"pbwkit/pbw/internal/fault"
	"pbwkit/pbw/internal/linear"
	"pbwkit/pbw/internal/mono"
)

// Intersect returns generators of the intersection of the spans of a and b.
func Intersect(ctx context.Context, a, b Matrix) (both Matrix, err error) {
	defer fault.Catch(&err)
	a.checkWidth(b)
	return a.r.wrap(linear.Intersect(ctx, a.r.computable(), a.numerators(), b.numerators())), nil
}

// Colon returns generators of the left ideal of all r for which r times each row of b lies in the span of a.
func Colon(ctx context.Context, a, b Matrix) (ideal Matrix, err error) {
	defer fault.Catch(&err)
	a.checkWidth(b)
	return a.r.wrap(linear.Colon(ctx, a.r.computable(), a.numerators(), b.numerators())), nil
}

// Eliminate returns a basis, for an order that it chooses, of the rows in the
// span of a that are free of the named variables. The other variables must generate a subalgebra, and some
// order that fits the relations must put the named ones above it. Over a quotient
// the rows come in normal form, which may show the named variables again.
func Eliminate(ctx context.Context, a Matrix, names ...string) (rest Matrix, err error) {
	defer fault.Catch(&err)
	r := a.r
	r.checkGlobal()
	doomed := make([]bool, len(r.variables))
	for _, name := range names {
		v := slices.Index(r.variables, name)
		if v < 0 {
			refuse("only variables can be eliminated, and %s is none", name)
		}
		doomed[v] = true
	}
	kept := make([]bool, len(doomed))
	for v := range kept {
		kept[v] = !doomed[v]
	}
	elimination := linear.Elimination{
		Doomed:    r.eliminationWeights(ctx, doomed),
		Entangled: r.filtrationBy(r.entangled(doomed)),
		Kept:      r.filtrationBy(kept),
	}
	return r.wrap(a.numerators().Eliminate(ctx, elimination)), nil
}

// entangled returns the variables that stay, and fail to commute with one that is doomed.
func (c *core) entangled(doomed []bool) []bool {
	entangled := make([]bool, len(doomed))
	for _, s := range c.relations {
		if doomed[s.Later] && !doomed[s.Earlier] {
			entangled[s.Earlier] = true
		}
		if doomed[s.Earlier] && !doomed[s.Later] {
			entangled[s.Later] = true
		}
	}
	return entangled
}

// filtrationBy returns the degree in some variables, unless there are none or a relation raises it.
func (c *core) filtrationBy(counted []bool) []int64 {
	weights := indicator(counted)
	if !slices.Contains(counted, true) || !c.filters(weights) {
		return nil
	}
	return weights
}

func indicator(members []bool) []int64 {
	weights := make([]int64, len(members))
	for v, isMember := range members {
		if isMember {
			weights[v] = 1
		}
	}
	return weights
}

// eliminationWeights returns weights that filter the algebra, and are positive just on the doomed variables.
func (c *core) eliminationWeights(ctx context.Context, doomed []bool) []int64 {
	weights := indicator(doomed)
	for _, s := range c.relations {
		for k := range s.Tail.Len() {
			if !doomed[s.Later] && !doomed[s.Earlier] && mono.Weigh(weights, s.Tail.Exps(k)) > 0 {
				refuse("the remaining variables generate no subalgebra: %s*%s = %s",
					c.variables[s.Later], c.variables[s.Earlier], c.format(c.rightSide(s)))
			}
		}
	}
	if c.filters(weights) {
		return weights
	}
	weights = mono.FindWeights(ctx, c.drops(), doomed, 0)
	if weights == nil {
		refuse("no order that fits the relations eliminates these variables")
	}
	return weights
}
