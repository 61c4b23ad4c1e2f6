package render

import (
	"context"
	"errors"
	"fmt"
	"strings"

	"pbwkit/cmd/internal/value"
	"pbwkit/pbw"
	"pbwkit/tor"
)

// Explain shows how a Tor or an Ext comes about: the resolution, the block
// matrices on both sides of its degree, the boundaries and the cycles.
func Explain(ctx context.Context, rings Rings, m value.Module) (explanation string, err error) {
	defer catch(&err)
	r, k := renderer{ctx: ctx, Rings: rings}, m.Group.Degree()
	res, err := m.Group.Resolution(ctx)
	if errors.Is(err, pbw.ErrInfinite) {
		return fmt.Sprintf(
			"# %s\n# it is the restriction of a holonomic module to a point, and has no cycles\n",
			m.Label,
		), nil
	}
	f := value.Resolution{Resolution: must(res, err), Of: m.Like(res.Module())}
	var text strings.Builder
	fmt.Fprintf(&text, "# %s\n# F is a %s\n", m.Label, describeResolution(f))
	show := func(over value.Module, a pbw.Matrix, format string, args ...any) {
		fmt.Fprintf(&text, "# %s\n%s\n", fmt.Sprintf(format, args...), r.matrixText(must(over.Outward(ctx, a))))
	}
	for j := max(k, 1); j <= min(k+1, res.Length()); j++ {
		show(f.Of, must(res.Map(j)), "its map d_%d", j)
	}
	in, out := k+1, k
	if isExt(m) {
		in, out = k, k+1
	}
	if segment, err := m.Group.Segment(ctx); errors.Is(err, pbw.ErrInfinite) {
		text.WriteString("# the terms of the complex are infinite-dimensional, and only some weights were computed\n")
	} else {
		must(0, err)
		show(m, segment.Out, "the block matrix A_%d, out of this degree", out)
		show(m, segment.In, "the block matrix A_%d, into this degree", in)
		boundaries := must(pbw.Stack(segment.In, segment.Middle.Relations()))
		show(m, boundaries, "the boundaries: the rows of A_%d, and the relations of each block", in)
	}
	show(m, must(m.Group.Cycles(ctx)), "the cycles that generate %s", m.Label)
	text.WriteString(r.wedgeComments(m.Group))
	// The short form of a module might not have the cycles as its generators.
	fmt.Fprintf(&text, "# %s\n%s\n", heading(m, r.summarize(m)), r.constructor(m))
	return text.String(), nil
}

// wedgeComments shows the generators of a group in its Chevalley–Eilenberg complex, if it is one and has that.
func (r renderer) wedgeComments(g *tor.Group) string {
	if g == nil {
		return ""
	}
	wedges, err := g.Wedges(r.ctx)
	if errors.Is(err, tor.ErrNoWedges) {
		return ""
	}
	return strings.Join(each(must(wedges, err), func(wedge string) string { return "# " + wedge + "\n" }), "")
}
