package engine

import (
	"cmp"
	"context"
	"slices"

	"pbwkit/pbw/internal/groebner"
	"pbwkit/pbw/internal/mono"
	"pbwkit/pbw/internal/product"
)

// keptSize is the size up to which a space, with its cached products, serves the next call too.
const keptSize = 1 << 18

// session is one call's space, with the conversions into and out of it.
type session[E any] struct {
	*product.Space[E]
	owner *engine[E]
}

func (e *engine[E]) begin(ctx context.Context) session[E] {
	space, _ := e.spaces.Get().(*product.Space[E])
	if space == nil {
		space = product.NewSpace(e.Rules, mono.NewTable(e.Vars))
	}
	space.Begin(ctx)
	return session[E]{space, e}
}

// end is not deferred: a space that a fault interrupted is not fit for reuse.
func (s session[E]) end() {
	s.Ctx = nil
	if s.Size() <= keptSize {
		s.owner.spaces.Put(s.Space)
	}
}

// row interns a Vec. Its leading term comes first, if there is an order.
func (s session[E]) row(v Vec, order *mono.ModuleOrder) product.Row[E] {
	size := v.Terms()
	row := product.Row[E]{Cols: make([]mono.ID, 0, size), Coefs: make([]E, 0, size)}
	for _, entry := range v {
		row.Coefs = append(row.Coefs, values[E](entry.Poly)...)
		for k := range entry.Len() {
			row.Cols = append(row.Cols, s.Table.Intern(entry.exps[k*s.Vars:(k+1)*s.Vars], int32(entry.Col)))
		}
	}
	if order != nil {
		groebner.MoveLeadFirst(s.Table, order, row)
	}
	return row
}

func (s session[E]) rows(vecs []Vec, order *mono.ModuleOrder) []product.Row[E] {
	rows := make([]product.Row[E], len(vecs))
	s.Each(len(vecs), 64, func(_ *product.Worker[E], i int) { rows[i] = s.row(vecs[i], order) })
	return rows
}

func (s session[E]) vec(row product.Row[E]) (v Vec) {
	type term struct {
		comp int32
		at   int32
		exps []int32
	}
	terms := make([]term, row.Len())
	for k, t := range row.Cols {
		terms[k] = term{s.Table.Comp(t), int32(k), s.Table.Exps(t)}
	}
	slices.SortFunc(terms, func(a, b term) int {
		if a.comp != b.comp {
			return cmp.Compare(a.comp, b.comp)
		}
		return s.owner.order.Compare(b.exps, a.exps)
	})
	exps, c := make([]int32, 0, len(terms)*s.Vars), make(coefs[E], len(terms))
	start := 0
	for k, t := range terms {
		exps = append(exps, t.exps...)
		c[k] = row.Coefs[t.at]
		if k+1 == len(terms) || terms[k+1].comp != t.comp {
			v = append(v, Entry{int(t.comp), Poly{exps[start*s.Vars:], c[start : k+1 : k+1]}})
			start = k + 1
		}
	}
	return v
}

func (s session[E]) vecs(rows []product.Row[E]) []Vec {
	vecs := make([]Vec, len(rows))
	s.Each(len(rows), 16, func(_ *product.Worker[E], i int) { vecs[i] = s.vec(rows[i]) })
	return vecs
}
