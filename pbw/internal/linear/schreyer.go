package linear

import (
	"context"
	"slices"

	"pbwkit/pbw/internal/audit"
	"pbwkit/pbw/internal/engine"
	"pbwkit/pbw/internal/groebner"
	"pbwkit/pbw/internal/mono"
	"pbwkit/pbw/internal/work"
)

// SchreyerMaps returns up to length maps of Schreyer's resolution of the
// cokernel. The ring must be a PBW algebra over a domain, and no quotient.
func (a Matrix) SchreyerMaps(ctx context.Context, length int) (maps []Matrix) {
	r := a.Ring
	setting := groebner.Setting{Rank: a.Cols, Order: r.WorkingOrder(), Weights: r.Weights}
	cols := a.Cols
	for _, rows := range r.Engine.Resolve(ctx, setting, a.WorkingBasis(ctx), length) {
		maps = append(maps, r.Matrix(cols, rows))
		cols = len(rows)
	}
	if work.From(ctx).Verified == nil {
		return maps
	}
	if len(maps) < length {
		r.verifySchreyer(ctx, append(slices.Clip(maps), r.Matrix(cols, nil)))
	} else {
		r.verifySchreyer(ctx, maps)
	}
	return maps
}

// verifySchreyer checks that each map spans the syzygies of the one before. It works in Schreyer's
// orders, where the maps are bases already. Term over position, their bases can be out of reach.
func (r *Ring) verifySchreyer(ctx context.Context, maps []Matrix) {
	order := r.WorkingOrder()
	for k := 1; k < len(maps); k++ {
		d, next := maps[k-1], maps[k]
		Verify(ctx, "syzygies multiply to zero", func(plain context.Context) bool { return next.Times(plain, d).IsZero() })
		induced := d.Induced(order)
		judge(ctx, "syzygies are complete", func(plain context.Context) audit.Verdict {
			return r.Engine.GeneratesSyzygies(plain, d.taggedBy(order, induced), engine.Shifted(next.Rows, d.Cols))
		})
		order = induced
	}
}

// Induced returns Schreyer's order on a generator for each row, given an order on the columns. No row may be zero.
func (a Matrix) Induced(order *mono.ModuleOrder) *mono.ModuleOrder {
	var leads [][]int32
	var columns []int32
	for _, row := range a.Rows {
		entry, term := row.Lead(order)
		leads = append(leads, entry.Exps(term))
		columns = append(columns, int32(entry.Col))
	}
	return order.Induced(leads, columns)
}

// taggedBy returns the problem of the syzygies of a, with given orders on its columns and on the tags.
func (a Matrix) taggedBy(columns, tags *mono.ModuleOrder) engine.Problem {
	r := a.Ring
	order := columns.Above(a.Cols, tags, len(a.Rows), r.Vars())
	setting := groebner.Setting{Rank: a.Cols + len(a.Rows), Tags: len(a.Rows), Order: order, Weights: r.Weights}
	for _, offset := range order.Offsets {
		setting.Shifts = append(setting.Shifts, mono.Weigh(r.Weights, offset))
	}
	return engine.Problem{Setting: setting, Goal: groebner.Syzygies, Rows: a.withTags(), Working: r.Working}
}
