package dmodule

import (
	"context"
	"maps"
	"slices"

	"pbwkit/pbw/internal/engine"
	"pbwkit/pbw/internal/linear"
	"pbwkit/pbw/internal/mono"
	"pbwkit/pbw/internal/rewrite"
)

// A window of depth N sees of each map only the terms at most N below the order of their row. So the Rees module may
// be resolved modulo the power N + 1 of its variable. There division ends without a homogenising variable, and
// Schreyer's frame is that of the minimal leading terms. The Rees module is flat over that variable,
// so this resolution is equivalent to what is left of an adapted one.

// level is the rows of one map, in a free module with an order and shifts.
type level struct {
	rows   []engine.Vec
	order  *mono.ModuleOrder
	shifts []int64
}

// corner is a term of Schreyer's frame: the monomial by which a row is multiplied.
type corner struct {
	exps []int32
	row  int
}

// truncatedResolution returns so many maps to the depth of a window. The last lacks the rows above the window.
func (f *Filtered) truncatedResolution(ctx context.Context, w window, length int) Resolution {
	depth := w.high - w.low
	l := f.firstLevel(w)
	r := Resolution{Shifts: [][]int64{f.shifts}}
	for {
		l.rows = l.arranged()
		orders := f.ordersOfRows(l.rows, l.shifts)
		r.Maps = append(r.Maps, l.rows)
		r.Shifts = append(r.Shifts, orders)
		if len(r.Maps) == length || len(l.rows) == 0 {
			return r
		}
		frame := f.frame(l, orders)
		var syzygies []engine.Vec
		for _, order := range slices.Sorted(maps.Keys(frame)) {
			if order <= w.high || len(r.Maps)+1 < length {
				syzygies = append(syzygies, f.syzygies(ctx, l, orders, frame[order], order-depth)...)
			}
		}
		l = level{syzygies, f.Matrix(len(l.shifts), l.rows).Induced(l.order), orders}
	}
}

func (f *Filtered) firstLevel(w window) level {
	return level{f.corners(w.high - w.low), f.order, f.shifts}
}

func (l level) lead(row engine.Vec) (exps []int32, col int) {
	entry, term := row.Lead(l.order)
	return entry.Exps(term), entry.Col
}

// arranged sorts the rows by their leading exponents, so that the frame of each level loses a variable.
func (l level) arranged() []engine.Vec {
	leads := make([][]int32, len(l.rows))
	for i, row := range l.rows {
		leads[i], _ = l.lead(row)
	}
	positions := linear.UpTo(len(l.rows))
	slices.SortStableFunc(positions, func(i, j int) int { return slices.Compare(leads[i], leads[j]) })
	return linear.Pick(l.rows, positions)
}

// frame returns the leading terms of the syzygies, by their order.
func (f *Filtered) frame(l level, orders []int64) map[int64][]corner {
	frame := map[int64][]corner{}
	var colons mono.Colons
	earlier := make([][]mono.Lead, len(l.shifts))
	for i, row := range l.rows {
		lead, col := l.lead(row)
		for _, k := range colons.Minimal(lead, f.Vars(), earlier[col], nil) {
			cofactor := mono.Colon(f.Exponents(), earlier[col][k].Exps, lead)
			order := orders[i] + mono.Weigh(f.orders, cofactor)
			frame[order] = append(frame[order], corner{cofactor, i})
		}
		earlier[col] = append(earlier[col], mono.Lead{Mask: mono.Mask(lead), Exps: lead})
	}
	return frame
}

// syzygies returns those that lead at some corners, down to a least order.
//
// Each row gets a tag, which records the quotients, and a handle: a column in which a term stands for that multiple
// of the row. Every other term is divided by the earliest row that can, so that the corner stays in the lead.
// What no row divides must cancel.
func (f *Filtered) syzygies(ctx context.Context, l level, orders []int64, corners []corner, least int64) []engine.Vec {
	tags, count := len(l.shifts), len(l.rows)
	handles := tags + count
	divisors := make([]engine.Vec, 2*count)
	for i, row := range l.rows {
		divisors[i] = slices.Concat(row, engine.Single(tags+i, f.One()))
		divisors[count+i] = slices.Concat(divisors[i], engine.Single(handles+i, f.One()))
	}
	starts := make([][]rewrite.Term, len(corners))
	for i, c := range corners {
		starts[i] = []rewrite.Term{{Exps: c.exps, Col: int32(handles + c.row)}}
	}

	earliest := newDivisorIndex(f.Vars(), tags, l.rows, l.order)
	orderOf := f.ordersUnder(slices.Concat(l.shifts, orders))
	var quotients []corner
	rule := func(exps []int32, column int32) rewrite.Rule {
		col := int(column)
		switch {
		case col >= handles:
			return rewrite.Rule{Action: rewrite.Divide, Index: count + col - handles}
		case orderOf(exps, col) < least:
			return rewrite.Rule{Action: rewrite.Drop}
		case col >= tags:
			quotients = append(quotients, corner{exps, col - tags})
			return rewrite.Rule{Action: rewrite.Keep, Index: len(quotients) - 1}
		}
		if i := earliest.first(exps, col); i >= 0 {
			return rewrite.Rule{Action: rewrite.Divide, Index: i}
		}
		return rewrite.Rule{Action: rewrite.Drop}
	}
	rows := f.Engine.Rewrite(ctx, f.handled(l, count), divisors, starts, rule)
	for i, row := range rows {
		rows[i] = f.reshaped(row, func(_ []int32, k int) ([]int32, int) { return quotients[k].exps, quotients[k].row })
	}
	return rows
}

// handled extends the order of a level, with so many tags below all its terms and as many handles above them.
func (f *Filtered) handled(l level, count int) *mono.ModuleOrder {
	cols := len(l.shifts)
	order := l.order.Above(cols, &mono.ModuleOrder{}, 2*count, f.Vars())
	for handle := cols + count; handle < cols+2*count; handle++ {
		order.Blocks[handle] = order.Blocks[0] + 1
	}
	return order
}

// divisorIndex finds the first of some rows whose leading term divides a term.
type divisorIndex struct {
	indexes []*mono.Divisors // by column
	numbers [][]int          // by column: the rows that its index lists
}

func newDivisorIndex(vars, cols int, rows []engine.Vec, order *mono.ModuleOrder) divisorIndex {
	index := divisorIndex{numbers: make([][]int, cols)}
	leads := make(mono.Ideals, cols)
	for i, row := range rows {
		entry, term := row.Lead(order)
		index.numbers[entry.Col] = append(index.numbers[entry.Col], i)
		leads[entry.Col] = append(leads[entry.Col], entry.Exps(term))
	}
	for _, own := range leads {
		index.indexes = append(index.indexes, mono.NewDivisors(vars, own))
	}
	return index
}

// first returns -1 if there is none.
func (d divisorIndex) first(exps []int32, col int) int {
	if at := d.indexes[col].First(exps, func(int) bool { return true }); at >= 0 {
		return d.numbers[col][at]
	}
	return -1
}
