package weyl

import (
	"context"
	"fmt"
	"slices"

	"pbwkit/pbw/internal/dmodule"
	"pbwkit/pbw/internal/fault"
	"pbwkit/pbw/module"
	"pbwkit/resolution"
)

// TorDims returns the dimension of Tor_k(right, left) for each of the degrees. The first module is over the opposite
// algebra. Unless both are holonomic, the error is [ErrNotHolonomic]. Package tor takes this route by itself.
func TorDims(ctx context.Context, right, left *module.Module, degrees ...int) (dims []int, err error) {
	defer fault.Catch(&err)
	first, a := openHolonomic(ctx, right, "first")
	second, b := openHolonomic(ctx, left, "second")
	if first.user != must(second.user.Opposite(ctx)) {
		refuse("Tor needs a right module and a left module over the same ring")
	}
	checkDegrees(degrees)
	if len(degrees) == 0 {
		return nil, nil
	}
	return dmodule.Tor(ctx, a, b, degrees), nil
}

func openHolonomic(ctx context.Context, m *module.Module, which string) (chart, dmodule.Module) {
	c, own := open(ctx, m)
	own = own.Prepared(ctx)
	if dim := own.Dim(ctx); dim > own.Pairs {
		const message = "the %s module is not holonomic: its dimension is %d, and not %d"
		fault.Raise(explained{ErrNotHolonomic, fmt.Sprintf(message, which, dim, own.Pairs)})
	}
	return c, own
}

// ExtDims returns the dimension of Ext^k(m, n) of two holonomic modules for each of the degrees: see [TorDims].
func ExtDims(ctx context.Context, m, n *module.Module, degrees ...int) (dims []int, err error) {
	defer fault.Catch(&err)
	return newHomProblem(ctx, m, n).dims(degrees), nil
}

// Homs returns a basis of the maps from one holonomic module to another. It is the same at every call.
func Homs(ctx context.Context, m, n *module.Module) (maps []*module.Map, err error) {
	defer fault.Catch(&err)
	p := newHomProblem(ctx, m, n)
	for _, images := range dmodule.Homs(ctx, p.source, p.target, p.dims([]int{0})[0]) {
		maps = append(maps, must(module.NewMap(ctx, m, n, p.matrix(n.Generators(), images))))
	}
	return maps, nil
}

type homProblem struct {
	chart
	given          *module.Module // the source
	source, target dmodule.Module
}

func newHomProblem(ctx context.Context, m, n *module.Module) homProblem {
	c, source := openHolonomic(ctx, m, "first")
	other, target := openHolonomic(ctx, n, "second")
	if c.user != other.user {
		refuse("the two modules must be over the same ring, and on the same side")
	}
	return homProblem{c, m, source, target}
}

// dims uses that Ext^k(m, n) is Tor_(pairs-k)(the dual of m, n).
func (p homProblem) dims(degrees []int) []int {
	checkDegrees(degrees)
	if len(degrees) == 0 {
		return nil
	}
	if dims := dmodule.ExtIntoPoint(p.ctx, p.source, p.target, degrees); dims != nil {
		return dims
	}
	complements := slices.Clone(degrees)
	for i, k := range degrees {
		if k <= len(p.pairs) { // In higher degrees both vanish.
			complements[i] = len(p.pairs) - k
		}
	}
	_, dual := open(p.ctx, dualOf(p.ctx, p.given, len(p.pairs)))
	return dmodule.Tor(p.ctx, dual, p.target, complements)
}

// dualOf returns Ext^pairs(m, D), over the opposite algebra. It is the only Ext of a holonomic module into D.
func dualOf(ctx context.Context, m *module.Module, pairs int) *module.Module {
	res := must(resolution.Resolve(ctx, m, pairs+1))
	in := must(must(res.Map(pairs)).Transpose().Opposite(ctx))
	out := must(must(res.Map(pairs + 1)).Transpose().Opposite(ctx))
	return homologyBetween(ctx, in, out)
}
