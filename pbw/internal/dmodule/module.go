package dmodule

import (
	"context"
	"slices"

	"pbwkit/pbw/internal/engine"
	"pbwkit/pbw/internal/growth"
	"pbwkit/pbw/internal/linear"
	"pbwkit/pbw/internal/mono"
	"pbwkit/pbw/internal/work"
)

// Module is the cokernel of a matrix.
type Module struct {
	*Algebra
	Relations  linear.Matrix
	isPrepared bool
}

// Coker returns the module with these relations.
func (d *Algebra) Coker(cols int, rows []engine.Vec) Module {
	return Module{Algebra: d, Relations: d.Matrix(cols, rows)}
}

// withBasis returns the module of a basis in the order of d.
func (d *Algebra) withBasis(ctx context.Context, cols int, basis []engine.Vec) Module {
	return Module{d, d.WithBasis(proved(ctx), cols, basis), true}
}

// proved returns a context in which no proof is skipped.
func proved(ctx context.Context) context.Context {
	settings := work.From(ctx)
	settings.Probable = false
	return work.With(ctx, settings)
}

// basis returns one in the order of the algebra. It is always proved, since its series ends later runs.
func (m Module) basis(ctx context.Context) []engine.Vec { return m.Relations.WorkingBasis(proved(ctx)) }

// turn is the work of each turn in a race: a few thousandths of a second.
const turn = 4_000_000

// favouriteShare is how many turns the likelier ranking gets for one of the other.
const favouriteShare = 8

// Prepared returns the module with a basis, over the algebra with the ranking under which that is found first. For a
// hypergeometric system the ∂ belong first, and for its Fourier transform the x, by a factor of ten and more.
// As a rule the half that leads the relations does.
func (m Module) Prepared(ctx context.Context) Module {
	if m.isPrepared {
		return m
	}
	ranking := slices.Concat(linear.UpTo(2 * m.Pairs)[m.Pairs:], linear.UpTo(m.Pairs))
	other := ranked(m.Coefficients, m.Pairs, m.Weights, ranking)
	candidates := []Module{m, other.Coker(m.Relations.Cols, other.placed(m.Relations.Rows, samePlace))}
	if m.leansToDerivatives() {
		slices.Reverse(candidates)
	}
	racers := []work.Racer{{Turn: favouriteShare * turn}, {Turn: turn}}
	for i, candidate := range candidates {
		racers[i].Run = func(ctx context.Context) { candidate.basis(ctx) }
	}
	winner, _ := work.Race(ctx, racers...)
	m = candidates[winner]
	m.isPrepared = true
	return m
}

// leansToDerivatives reports whether the ∂ outweigh the x in the leading terms of the relations.
func (m Module) leansToDerivatives() bool {
	excess := 0
	for _, leads := range leadsOf(engine.Nonzero(m.Relations.Rows), m.Relations.Cols, m.WorkingOrder()) {
		for _, lead := range leads {
			excess += mono.Total(lead[m.Pairs:]) - mono.Total(lead[:m.Pairs])
		}
	}
	return excess > 0
}

// preparedToFilter is Prepared, but may change the degrees of the variables. The relations of a point are a basis as
// they stand, once their v are heavy enough to lead.
func (m Module) preparedToFilter(ctx context.Context) Module {
	relations := engine.Entries(m.Relations.Rows)
	solved := m.solvedVariables(relations)
	if m.isPrepared || m.Relations.Cols != 1 || solved == nil {
		return m.Prepared(ctx)
	}
	degrees := mono.Ones(m.Vars())
	for k, v := range solved {
		degrees[v] = m.degree(engine.Single(0, relations[k])) + 1
	}
	d := weighted(m.Coefficients, m.Pairs, degrees)
	return Module{d, d.Matrix(1, d.placed(m.Relations.Rows, samePlace)), true}
}

// Dim returns the Gelfand-Kirillov dimension.
func (m Module) Dim(ctx context.Context) int { return growth.Dim(proved(ctx), m.Relations) }

// leadsOf returns the leading monomials of nonzero rows, by column.
func leadsOf(rows []engine.Vec, cols int, order *mono.ModuleOrder) mono.Ideals {
	leads := make(mono.Ideals, cols)
	for _, row := range rows {
		entry, term := row.Lead(order)
		leads[entry.Col] = append(leads[entry.Col], entry.Exps(term))
	}
	return leads
}
