package dmodule

import (
	"cmp"
	"context"
	"slices"

	"pbwkit/pbw/internal/engine"
	"pbwkit/pbw/internal/grading"
	"pbwkit/pbw/internal/groebner"
	"pbwkit/pbw/internal/linear"
	"pbwkit/pbw/internal/mono"
)

// To compare terms by their order first is no well-order, since 1 > x > x^2. It is one among the terms of one
// degree, once a variable h homogenises them and ∂·x = x·∂ + h^2. A basis for an order by degree generates the
// homogenised span and tells its Hilbert series, which spares the second basis all its reductions to zero.

// Filtered is a module with a basis for a filtration.
type Filtered struct {
	Module
	orders []int64 // of the variables
	shifts []int64 // of the generators
	order  *mono.ModuleOrder
	// Basis is one of the homogenised relations or, if they are graded, of the relations themselves.
	Basis    []engine.Vec
	isGraded bool
	tops     map[int64][]engine.Vec // of the basis, by depth
}

// generators are rows whose homogenisations span all those of their span, with its Hilbert numerator.
type generators struct {
	rows   []engine.Vec
	series mono.Numerator
}

func (m Module) generators(ctx context.Context) generators {
	basis := m.basis(ctx)
	return generators{basis, leadsOf(basis, m.Relations.Cols, m.WorkingOrder()).Numerator(ctx, m.Weights, nil)}
}

// Filter returns the V-filtration for a weight, with the generators in order 0.
func (m Module) Filter(ctx context.Context, w []int64) *Filtered { return m.filterBy(ctx, m.orders(w)) }

// filterBy takes orders of the variables whose sum in each pair is not negative.
func (m Module) filterBy(ctx context.Context, orders []int64) *Filtered {
	m = m.preparedToFilter(ctx)
	f := m.graded(ctx, orders)
	if f != nil && !slices.ContainsFunc(f.shifts, func(shift int64) bool { return shift != 0 }) {
		return f
	}
	return m.filterFrom(ctx, m.generators(ctx), orders)
}

// graded returns nil unless some shifts make the relations homogeneous.
func (m Module) graded(ctx context.Context, orders []int64) *Filtered {
	basis := m.basis(ctx)
	fitted := grading.Loose(orders, m.Relations.Cols).Fit(basis)
	if !fitted.Holds() {
		return nil
	}
	shifts := fitted.Axes()[0].Generators
	return &Filtered{Module: m, orders: orders, shifts: shifts, order: m.WorkingOrder(), Basis: basis, isGraded: true}
}

// filterFrom breaks ties of order and degree with the variables of positive order
// first, and those of negative order next. Other rankings give bases up to thirty times as large.
func (m Module) filterFrom(ctx context.Context, g generators, orders []int64) *Filtered {
	var positive, negative, others []int
	for v, order := range orders {
		switch {
		case order > 0:
			positive = append(positive, v)
		case order < 0:
			negative = append(negative, v)
		default:
			others = append(others, v)
		}
	}
	d := ranked(m.Coefficients, m.Pairs, m.Weights, slices.Concat(positive, negative, others))
	g.rows = d.placed(g.rows, samePlace)
	return d.Coker(m.Relations.Cols, g.rows).filterAsRanked(ctx, g, orders)
}

func (m Module) filterAsRanked(ctx context.Context, g generators, orders []int64) *Filtered {
	f := &Filtered{Module: m, orders: orders, shifts: make([]int64, m.Relations.Cols)}
	f.order = &mono.ModuleOrder{Monomials: m.Working.Under(orders)}
	setting := groebner.Setting{Rank: m.Relations.Cols, Order: f.order, Weights: m.Weights, Series: g.series}
	f.Basis, _ = m.Engine.Solve(ctx, engine.Problem{Setting: setting, Rows: g.rows, Working: m.Working})
	f.verifyBasis(ctx, g.rows)
	return f
}

// along returns a filtration by a weight that has the given sign on some pairs, and is zero
// on the others. Any such serves a holonomic module, and one that grades the module serves best.
func (m Module) along(ctx context.Context, pairs []int, sign int64) *Filtered {
	m = m.preparedToFilter(ctx)
	w := make([]int64, m.Pairs)
	sizes := linear.BalancingWeights(ctx, len(pairs), m.imbalances(ctx, pairs))
	for k, i := range pairs {
		w[i] = sign
		if sizes != nil {
			w[i] *= sizes[k]
		}
	}
	if f := m.graded(ctx, m.orders(w)); f != nil {
		return f
	}
	return m.filterFrom(ctx, m.generators(ctx), m.orders(w))
}

// imbalances returns the vectors on which a weight of some pairs must vanish if it is to grade the module.
// The shift of each generator is a linear function of the weight, which the first row to meet it fixes.
func (m Module) imbalances(ctx context.Context, pairs []int) (differences [][]int32) {
	shifts := make([][]int32, m.Relations.Cols)
	orderOf := func(exps, shift []int32) []int32 {
		order := slices.Clone(shift)
		for k, i := range pairs {
			order[k] += exps[m.Pairs+i] - exps[i]
		}
		return order
	}
	isPlaced := func(entry engine.Entry) bool { return shifts[entry.Col] != nil }
	zero := make([]int32, len(pairs))
	waiting := slices.Clone(m.basis(ctx))
	for len(waiting) > 0 {
		next := max(0, slices.IndexFunc(waiting, func(row engine.Vec) bool { return slices.ContainsFunc(row, isPlaced) }))
		row := waiting[next]
		waiting = slices.Delete(waiting, next, next+1)
		level := zero
		if at := slices.IndexFunc(row, isPlaced); at >= 0 {
			level = orderOf(row[at].Exps(0), shifts[row[at].Col])
		}
		for _, entry := range row {
			if !isPlaced(entry) {
				shifts[entry.Col] = difference(level, orderOf(entry.Exps(0), zero))
			}
			for k := range entry.Len() {
				differences = append(differences, difference(orderOf(entry.Exps(k), shifts[entry.Col]), level))
			}
		}
	}
	return differences
}

func difference(a, b []int32) []int32 {
	rest := slices.Clone(a)
	for k, e := range b {
		rest[k] -= e
	}
	return rest
}

func (f *Filtered) weight() []int64 { return f.orders[f.Pairs : 2*f.Pairs] }

// ordersUnder returns the order of a term as a function, for given shifts.
func (f *Filtered) ordersUnder(shifts []int64) func(exps []int32, col int) int64 {
	return func(exps []int32, col int) int64 { return mono.Weigh(f.orders, exps) + shifts[col] }
}

// basisTo keeps the terms of each member of the basis that lie at most so deep below its order.
func (f *Filtered) basisTo(depth int64) []engine.Vec {
	if f.tops == nil {
		f.tops = map[int64][]engine.Vec{}
	}
	if _, known := f.tops[depth]; !known {
		f.tops[depth] = f.topOf(f.Basis, depth)
	}
	return f.tops[depth]
}

func (f *Filtered) topOf(rows []engine.Vec, depth int64) []engine.Vec {
	orderOf := f.ordersUnder(f.shifts)
	tops := make([]engine.Vec, len(rows))
	for i, row := range rows {
		least := highest(row, orderOf) - depth
		tops[i] = f.reshaped(row, func(exps []int32, col int) ([]int32, int) {
			if orderOf(exps, col) < least {
				return nil, col
			}
			return exps, col
		})
	}
	return tops
}

// irredundant keeps the rows whose leading terms are no multiples of those of earlier ones.
func (f *Filtered) irredundant(rows []engine.Vec) (kept []engine.Vec) {
	leads := make(mono.Ideals, f.Relations.Cols)
	for _, row := range rows {
		entry, term := row.Lead(f.order)
		if !mono.InIdeal(leads[entry.Col], entry.Exps(term)) {
			leads[entry.Col] = append(leads[entry.Col], entry.Exps(term))
			kept = append(kept, row)
		}
	}
	return kept
}

// corners returns the members of the basis with minimal leading terms, to a depth.
// They may span less than all relations, but not modulo the terms below any one order.
func (f *Filtered) corners(depth int64) []engine.Vec {
	return f.irredundant(sortedBy(f.basisTo(depth), f.leadDegree))
}

func (f *Filtered) leadDegree(row engine.Vec) int64 {
	entry, term := row.Lead(f.order)
	return mono.Weigh(f.Weights, entry.Exps(term))
}

// sortedBy returns the rows by an ascending key, and then the short ones first.
func sortedBy(rows []engine.Vec, key func(engine.Vec) int64) []engine.Vec {
	keys := make([]int64, len(rows))
	for i, row := range rows {
		keys[i] = key(row)
	}
	positions := linear.UpTo(len(rows))
	slices.SortStableFunc(positions, func(i, j int) int {
		return cmp.Or(cmp.Compare(keys[i], keys[j]), cmp.Compare(rows[i].Terms(), rows[j].Terms()))
	})
	return linear.Pick(rows, positions)
}

// initialForms returns a basis of the initial forms of all relations, in the order by degree.
func (f *Filtered) initialForms() []engine.Vec { return f.corners(0) }

// Initial returns the reduced basis of the initial forms of all relations.
func (f *Filtered) Initial(ctx context.Context) []engine.Vec {
	order := f.WorkingOrder()
	forms := f.Monic(f.initialForms(), order)
	leads := make([]engine.Vec, len(forms))
	for i, form := range forms {
		entry, term := form.Lead(order)
		leads[i] = engine.Single(entry.Col, f.Monomial(entry.Exps(term)))
	}
	initial := f.WithBasis(ctx, f.Relations.Cols, forms)
	reduced := initial.With(leads).Minus(ctx, initial.With(initial.WorkingRemainders(ctx, leads)))
	slices.SortFunc(reduced.Rows, func(a, b engine.Vec) int {
		s, i := a.Lead(order)
		t, j := b.Lead(order)
		return order.CompareTerms(s.Exps(i), int32(s.Col), t.Exps(j), int32(t.Col))
	})
	return reduced.Rows
}

// MonicBasis returns the basis with leading coefficients 1.
func (f *Filtered) MonicBasis() []engine.Vec { return f.Monic(f.Basis, f.order) }
