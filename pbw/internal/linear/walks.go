package linear

import (
	"context"
	"slices"

	"pbwkit/pbw/internal/engine"
	"pbwkit/pbw/internal/groebner"
	"pbwkit/pbw/internal/mono"
	"pbwkit/pbw/internal/strategy"
)

// The attempts at an elimination that go by linear algebra: see [groebner.Restrict].

// walks returns none for too few rows: in a commutative ring they leave a finite cokernel only by accident.
// Nor does it for a graded span, where linear algebra degree by degree is what a basis does anyway.
func (a Matrix) walks(ctx context.Context, e Elimination) (walks []attempt) {
	r := a.Ring
	var kept []int
	for v, weight := range e.Doomed {
		if weight == 0 {
			kept = append(kept, v)
		}
	}
	rows := slices.Concat(r.IdealRows(a.Cols), a.Rows)
	if !r.Coefficients.IsField() || len(kept) == 0 || len(kept) == r.Vars() || len(rows) <= len(kept) {
		return nil
	}
	if a.regradedFor(ctx, e).Graded {
		return nil
	}
	// The more variables are kept, the less likely a walk is to end.
	turn := max(1, strategy.SharesOf(ctx).WalkTurn/int64(len(kept)*len(kept)))
	walks = append(walks, attempt{turn, strategy.ByWalk, func(ctx context.Context) remains {
		return a.walk(ctx, kept, r.WorkingOrder(), a.WorkingBasis(ctx))
	}})
	if e.Kept != nil {
		walks = append(walks, attempt{turn, strategy.ByWalk, func(ctx context.Context) remains {
			order := &mono.ModuleOrder{Monomials: r.Working.Under(e.Kept)}
			return a.walk(ctx, kept, order, a.basisUnder(ctx, order))
		}})
	}
	return walks
}

func (a Matrix) walk(ctx context.Context, kept []int, order *mono.ModuleOrder, basis []engine.Vec) remains {
	r := a.Ring
	setting := groebner.Setting{Rank: a.Cols, Order: order, Weights: r.Weights}
	relations := r.Engine.Restrict(ctx, setting, basis, kept, r.Working)
	Verify(ctx, "the rows that remain lie in the span, and no others do", func(plain context.Context) bool {
		standard, finite := r.standardTerms(a.Cols, kept, relations)
		return finite && engine.AllZero(a.normalForms(plain, order, basis, relations)) &&
			r.areIndependent(plain, a.normalForms(plain, order, basis, standard))
	})
	return remains{relations, r.WorkingOrder(), true}
}

// standardTerms returns those in the kept variables that no row reduces in the working order, if they are finitely many.
func (r *Ring) standardTerms(cols int, kept []int, rows []engine.Vec) (terms []engine.Vec, finite bool) {
	leads := make(mono.Ideals, cols)
	for _, row := range rows {
		entry, term := row.Lead(r.WorkingOrder())
		leads[entry.Col] = append(leads[entry.Col], entry.Exps(term))
	}
	for col := range leads {
		for v := range r.Vars() {
			if !slices.Contains(kept, v) {
				leads[col] = append(leads[col], r.Exponents(v))
			}
		}
	}
	if !leads.AreCofinite(r.Vars()) {
		return nil, false
	}
	for col, ideal := range leads {
		mono.Outside(ideal, r.Vars(), func(exps []int32) {
			terms = append(terms, engine.Single(col, r.Engine.Term(r.One(), exps)))
		})
	}
	return terms, true
}

// areIndependent reports whether rows are, over the field of coefficients.
func (r *Ring) areIndependent(ctx context.Context, rows []engine.Vec) bool {
	columns := map[engine.TermKey]int{}
	vectors := make([]engine.Vec, len(rows))
	for i, row := range rows {
		for _, entry := range row {
			for k := range entry.Len() {
				key := engine.KeyOf(entry.Col, entry.Exps(k))
				if _, met := columns[key]; !met {
					columns[key] = len(columns)
				}
				vectors[i] = append(vectors[i], engine.Entry{Col: columns[key], Poly: r.Engine.Coefficient(entry.Poly, k)})
			}
		}
		engine.SortByColumn(vectors[i])
	}
	return len(r.Engine.Dependences(ctx, vectors, len(columns))) == 0
}
