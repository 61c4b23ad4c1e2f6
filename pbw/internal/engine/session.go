package engine

import (
	"cmp"
	"context"
	"slices"

	"pbwkit/pbw/internal/groebner"
	"pbwkit/pbw/internal/mono"
	"pbwkit/pbw/internal/product"
	"pbwkit/pbw/internal/units"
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
	if s.Ctx = nil; s.Size() <= keptSize {
		s.owner.spaces.Put(s.Space)
	}
}

// row interns a Vec. Its leading term comes first, if there is an order.
func (s session[E]) row(v Vec, order *mono.ModuleOrder) product.Row[E] {
	size := 0
	for _, entry := range v {
		size += entry.Len()
	}
	row := product.Row[E]{Cols: make([]mono.ID, 0, size), Coefs: make([]E, 0, size)}
	lead := 0
	for _, entry := range v {
		row.Coefs = append(row.Coefs, values[E](entry.Poly)...)
		for k := range entry.Len() {
			t := s.Table.Intern(entry.exps[k*s.Vars:(k+1)*s.Vars], int32(entry.Col))
			if row.Cols = append(row.Cols, t); order != nil && order.Compare(s.Table, t, row.Cols[lead]) > 0 {
				lead = len(row.Cols) - 1
			}
		}
	}
	if lead > 0 {
		row.Cols[0], row.Cols[lead] = row.Cols[lead], row.Cols[0]
		row.Coefs[0], row.Coefs[lead] = row.Coefs[lead], row.Coefs[0]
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
		exps, c[k] = append(exps, t.exps...), row.Coefs[t.at]
		if k+1 == len(terms) || terms[k+1].comp != t.comp {
			v, start = append(v, Entry{int(t.comp), Poly{exps[start*s.Vars:], c[start : k+1 : k+1]}}), k+1
		}
	}
	return v
}

func (s session[E]) vecs(rows []product.Row[E]) []Vec {
	vecs := make([]Vec, len(rows))
	s.Each(len(rows), 16, func(_ *product.Worker[E], i int) { vecs[i] = s.vec(rows[i]) })
	return vecs
}

func (s session[E]) problem(setting groebner.Setting, goal groebner.Goal, known, rows []Vec) groebner.Problem[E] {
	return groebner.Problem[E]{Setting: setting, Goal: goal, Known: s.rows(known, setting.Order), Rows: s.rows(rows, setting.Order)}
}

func (e *engine[E]) Solve(ctx context.Context, setting groebner.Setting, goal groebner.Goal, known, rows []Vec) ([]Vec, []int) {
	s := e.begin(ctx)
	result := groebner.Solve(s.Space, s.problem(setting, goal, known, rows))
	vecs := s.vecs(result.Rows)
	s.end()
	return vecs, result.Needed
}

func (e *engine[E]) Convert(ctx context.Context, setting groebner.Setting, goal groebner.Goal, known, rows []Vec, from groebner.Setting, basis []Vec, dim int) []Vec {
	s := e.begin(ctx)
	finite := groebner.Finite[E]{Setting: from, Basis: s.rows(basis, from.Order), Dim: dim}
	basis = s.vecs(groebner.Convert(s.Space, s.problem(setting, goal, known, rows), finite))
	s.end()
	return basis
}

func (e *engine[E]) NormalForms(ctx context.Context, setting groebner.Setting, basis, rows []Vec) []Vec {
	s := e.begin(ctx)
	forms := s.vecs(groebner.NormalForms(s.Space, setting, s.rows(basis, setting.Order), s.rows(rows, nil)))
	s.end()
	return forms
}

func (e *engine[E]) IsBasis(ctx context.Context, setting groebner.Setting, basis, members []Vec) bool {
	s := e.begin(ctx)
	holds := groebner.IsBasis(s.Space, setting, s.rows(basis, setting.Order), s.rows(members, nil))
	s.end()
	return holds
}

func (e *engine[E]) Resolve(ctx context.Context, setting groebner.Setting, basis []Vec, length int) (maps [][]Vec) {
	s := e.begin(ctx)
	for _, rows := range groebner.Resolve(s.Space, setting, s.rows(basis, setting.Order), length) {
		maps = append(maps, s.vecs(rows))
	}
	s.end()
	return maps
}

func (e *engine[E]) Cancel(ctx context.Context, vecs []Vec, columns, mostTerms int) (rest []Vec, pivots []Pivot) {
	s := e.begin(ctx)
	rows := s.rows(vecs, nil)
	for _, p := range units.Cancel(s.Space, rows, columns, mostTerms) {
		pivots = append(pivots, Pivot{p.Row, p.Column, s.vec(p.Entries)})
	}
	rest = s.vecs(rows)
	s.end()
	return rest, pivots
}

func (e *engine[E]) Project(ctx context.Context, pivots []Pivot, vecs []Vec, columns int) []Vec {
	s := e.begin(ctx)
	interned := make([]units.Pivot[E], len(pivots))
	for k, p := range pivots {
		interned[k] = units.Pivot[E]{Row: p.Row, Column: p.Column, Entries: s.row(p.Entries, nil)}
	}
	rows := s.rows(vecs, nil)
	units.Project(s.Space, interned, rows, columns)
	vecs = s.vecs(rows)
	s.end()
	return vecs
}
