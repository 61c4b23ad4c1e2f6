package weyl

import (
	"context"
	"errors"
	"fmt"
	"slices"
	"strings"

	"pbwkit/pbw"
	"pbwkit/pbw/internal/dmodule"
	"pbwkit/pbw/internal/fault"
	"pbwkit/pbw/module"
	"pbwkit/resolution"
)

// Restriction returns Tor_k(D/xD, m) for each of the degrees, where x stands for the named coordinates. It is a module
// over the Weyl algebra of the other pairs, or over the scalars if there are none. It is enough that m has a b-function
// for the weight that is chosen along the x, as a holonomic module has. Otherwise the error is [ErrNoBFunction].
func Restriction(
	ctx context.Context, m *module.Module, x []string, degrees ...int,
) (modules []*module.Module, err error) {
	defer fault.Catch(&err)
	c, own := open(ctx, m)
	pairs := c.positions(x)
	explain(func() { modules = c.restricted(m, own, pairs, degrees) }, lacksBFunction(1))
	return modules, nil
}

// Integration returns Tor_k(D/∂D, m), where ∂ stands for the derivatives of the named coordinates: see [Restriction].
func Integration(
	ctx context.Context, m *module.Module, x []string, degrees ...int,
) (modules []*module.Module, err error) {
	defer fault.Catch(&err)
	c, own := open(ctx, m)
	pairs := c.positions(x)
	explain(func() { modules = c.restricted(m, own.Transformed(ctx, pairs), pairs, degrees) }, lacksBFunction(-1))
	return modules, nil
}

// explain runs a job. If that finds no b-function for a weight, the error says what that means.
func explain(job func(), meaning func(w []int64) string) {
	err := fault.Try(job)
	if lack, lacks := errors.AsType[dmodule.NoBFunction](err); lacks {
		err = explained{ErrNoBFunction, meaning(lack.Weight)}
	}
	must(0, err)
}

// lacksBFunction takes the sign by which the Fourier transform, if there was one, has changed the weight.
func lacksBFunction(sign int64) func(w []int64) string {
	return func(w []int64) string {
		entries := make([]string, len(w))
		for i, entry := range w {
			entries[i] = fmt.Sprint(sign * entry)
		}
		return "the module is not holonomic, and has no b-function for the weight that was tried, " + listed(entries)
	}
}

func listed(items []string) string { return "[" + strings.Join(items, ", ") + "]" }

// positions returns the pairs of some coordinates, ascending.
func (c chart) positions(names []string) (pairs []int) {
	for _, name := range names {
		v := slices.Index(c.names, name)
		switch {
		case v < 0:
			refuse("%.100q is no variable of the ring", name)
		case v >= len(c.pairs):
			refuse("%s is a derivative; name its coordinate, %s", name, c.pairs[v-len(c.pairs)].x)
		case slices.Contains(pairs, v):
			refuse("%s is listed twice", name)
		}
		pairs = append(pairs, v)
	}
	slices.Sort(pairs)
	return pairs
}

func checkDegrees(degrees []int) {
	if slices.ContainsFunc(degrees, func(k int) bool { return k < 0 }) {
		refuse("a degree of homology cannot be negative")
	}
}

// restricted takes m, and as own the same or its Fourier transform.
func (c chart) restricted(m *module.Module, own dmodule.Module, pairs, degrees []int) (modules []*module.Module) {
	checkDegrees(degrees)
	switch {
	case len(degrees) == 0:
	case len(pairs) == 0:
		modules = slices.Repeat([]*module.Module{must(module.Free(c.user, 0))}, len(degrees))
		for i, k := range degrees {
			if k == 0 {
				modules[i] = m
			}
		}
	case len(pairs) == len(c.pairs):
		for _, dim := range own.AtOrigin(c.ctx, degrees) {
			modules = append(modules, module.New(must(c.user.Scalars().Zero(0, dim)), pbw.Grading{}))
		}
	default:
		modules = c.homology(own, pairs, degrees)
	}
	return modules
}

func (c chart) homology(own dmodule.Module, pairs, degrees []int) (modules []*module.Module) {
	last := 0
	for _, k := range degrees {
		if k <= len(pairs) {
			last = max(last, k)
		}
	}
	sliced := own.Restricted(c.ctx, pairs, last)
	smaller := c.without(pairs, sliced.Algebra)
	differential := func(k int) pbw.Matrix {
		rows, cols := sliced.Map(k)
		return smaller.matrix(cols, rows)
	}
	for _, k := range degrees {
		if k > len(pairs) {
			modules = append(modules, must(module.Free(smaller.user, 0)))
			continue
		}
		modules = append(modules, homologyBetween(c.ctx, differential(k+1), differential(k)))
	}
	return modules
}

// homologyBetween returns that of two maps of free modules.
func homologyBetween(ctx context.Context, in, out pbw.Matrix) *module.Module {
	free := func(rank int) *module.Module { return module.New(must(in.Algebra().Zero(0, rank)), pbw.Grading{}) }
	segment := resolution.Segment{In: in, Out: out, Middle: free(in.Cols()), Next: free(out.Cols())}
	return must(segment.Homology(ctx)).Module
}
