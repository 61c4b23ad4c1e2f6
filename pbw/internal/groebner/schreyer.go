package groebner

import (
	"cmp"
	"slices"

	"pbwkit/pbw/internal/mono"
	"pbwkit/pbw/internal/product"
	"pbwkit/pbw/internal/work"
)

// Schreyer's theorem: order the free module on a basis g_1, ..., g_s by the
// leading terms of the images, with ties going to the later generator. Then the
// reductions of the S-pairs are a Gröbner basis of the syzygies, and their
// leading terms lcm(g_i, g_j)/g_i·e_i, for j < i, are known beforehand. So each
// further map of a resolution costs divisions alone.

// Resolve returns up to length maps of a free resolution of the cokernel of a
// minimal basis, stopping early at a zero map. The first map is the basis in
// another order. The coefficients must be a domain. Where leading coefficients
// are no units, solve finds the syzygies.
func Resolve[E any](
	space *product.Space[E], s Setting, basis []Row[E], length int, solve func(Problem[E]) Result[E],
) (maps [][]Row[E]) {
	for rows := basis; len(rows) > 0 && len(maps) < length; {
		rows = arranged(space.Table, rows)
		b := basisOf(space, s, rows)
		maps = append(maps, rows)
		if len(maps) == length {
			break
		}
		work.From(space.Ctx).Progress(work.Status{Stage: "resolution", Degree: len(maps) + 1, Rows: len(rows)})
		s = b.induced()
		if b.hasUnitLeads() {
			rows = b.pairSyzygies()
		} else {
			rows = b.taggedSyzygies(s, solve)
		}
	}
	return maps
}

// arranged sorts the rows of a component by ascending exponents, so that each
// level's leading terms lose one more variable and the resolution ends.
func arranged[E any](table *mono.Table, rows []Row[E]) []Row[E] {
	return slices.SortedFunc(slices.Values(rows), func(f, g Row[E]) int {
		s, t := f.Cols[0], g.Cols[0]
		return cmp.Or(cmp.Compare(table.Comp(s), table.Comp(t)), slices.Compare(table.Exps(s), table.Exps(t)))
	})
}

// induced returns the free module on the elements, in Schreyer's order.
func (b *basis[E]) induced() Setting {
	var leads [][]int32
	var comps []int32
	for _, e := range b.elements {
		leads = append(leads, e.lead)
		comps = append(comps, e.comp)
	}
	s := Setting{Rank: len(b.elements), Order: b.Order.Induced(leads, comps), Weights: b.Weights}
	for _, offset := range s.Order.Offsets {
		s.Shifts = append(s.Shifts, mono.Weigh(b.Weights, offset))
	}
	return s
}

// pairSyzygies divides the multiples that the frame names, and records the quotients.
func (b *basis[E]) pairSyzygies() []Row[E] {
	var frame []source
	var colons mono.Colons
	leads := make([][]mono.Lead, b.Rank)
	for _, h := range b.elements {
		earlier := leads[h.comp]
		for _, i := range colons.Minimal(h.lead, b.Vars, earlier, nil) {
			lcm := b.Table.Intern(mono.LCM(earlier[i].Exps, h.lead), h.comp)
			frame = append(frame, source{term: lcm, element: h.index})
		}
		leads[h.comp] = append(earlier, mono.Lead{Mask: h.mask, Exps: h.lead})
	}
	return b.inSequence(len(b.elements)).dividing(frame)
}

// taggedSyzygies finds a basis of the syzygies in the induced order by
// elimination. It serves leading coefficients that are no units.
func (b *basis[E]) taggedSyzygies(induced Setting, solve func(Problem[E]) Result[E]) (syzygies []Row[E]) {
	order := b.Order.Above(b.Rank, induced.Order, induced.Rank, b.Vars)
	both := Setting{Rank: b.Rank + induced.Rank, Order: order, Weights: b.Weights}
	for _, offset := range order.Offsets {
		both.Shifts = append(both.Shifts, mono.Weigh(b.Weights, offset))
	}
	p := Problem[E]{Setting: both}
	for i, e := range b.elements {
		row := Row[E]{Cols: slices.Clip(e.Cols), Coefs: slices.Clip(e.Coefs)}
		row.Append(b.Table.WithComp(mono.One, int32(b.Rank+i)), b.Ring.One())
		p.Rows = append(p.Rows, row)
	}
	for _, row := range cloned(solve(p).Rows) {
		if int(b.Table.Comp(row.Cols[0])) >= b.Rank {
			for k, t := range row.Cols {
				row.Cols[k] = b.Table.WithComp(t, b.Table.Comp(t)-int32(b.Rank))
			}
			syzygies = append(syzygies, row)
		}
	}
	return syzygies
}
