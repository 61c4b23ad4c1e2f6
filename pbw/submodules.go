package pbw

import (
	"context"
	"slices"

	"pbwkit/pbw/internal/engine"
	"pbwkit/pbw/internal/fault"
	"pbwkit/pbw/internal/groebner"
	"pbwkit/pbw/internal/mono"
)

// Intersect returns generators of the intersection of the spans of a and b.
func Intersect(ctx context.Context, a, b Matrix) (both Matrix, err error) {
	defer fault.Catch(&err)
	a.checkWidth(b)
	return a.intersect(ctx, b), nil
}

func (a Matrix) intersect(ctx context.Context, b Matrix) Matrix {
	a = a.r.matrix(a.cols, a.rows)
	return a.syzygies(ctx, b).times(ctx, a).trimmed(ctx)
}

// Colon returns generators of the left ideal of all r for which r times each row of b lies in the span of a.
func Colon(ctx context.Context, a, b Matrix) (ideal Matrix, err error) {
	defer fault.Catch(&err)
	a.checkWidth(b)
	ideal = a.r.identity(1)
	for _, row := range b.rows {
		images := ideal.times(ctx, a.r.matrix(a.cols, []engine.Vec{row}))
		ideal = images.syzygies(ctx, a).times(ctx, ideal).trimmed(ctx)
	}
	return ideal, nil
}

// Eliminate returns a basis of the rows in the span of a that are free of the
// named variables. The other variables must generate a subalgebra, and some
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
	weights := r.eliminationWeights(ctx, doomed)
	order := &mono.ModuleOrder{Monomials: r.working.Under(weights)}
	basis := r.complete(ctx, order, a.cols, groebner.Basis, nil, slices.Concat(r.idealRows(a.cols, false), a.rows))
	basis = slices.DeleteFunc(basis, func(row engine.Vec) bool {
		entry, term := row.Lead(order)
		return mono.Weigh(weights, entry.Exps(term)) > 0
	})
	forms := r.reduced(ctx, r.monic(basis, order))
	return r.matrix(a.cols, nonzero(forms)), nil
}

func (c *core) eliminationWeights(ctx context.Context, doomed []bool) []int64 {
	weights := make([]int64, len(doomed))
	for v := range doomed {
		if doomed[v] {
			weights[v] = 1
		}
	}
	for _, s := range c.relations {
		for k := range s.Tail.Len() {
			if !doomed[s.Later] && !doomed[s.Earlier] && mono.Weigh(weights, s.Tail.Exps(k)) > 0 {
				refuse("the remaining variables generate no subalgebra: %s*%s = %s", c.variables[s.Later], c.variables[s.Earlier], c.format(c.rightSide(s)))
			}
		}
	}
	if !c.filters(weights) {
		if weights = mono.FindWeights(ctx, c.drops(), doomed, 0); weights == nil {
			refuse("no order that fits the relations eliminates these variables")
		}
	}
	return weights
}
