package dmodule

import (
	"context"
	"slices"

	"pbwkit/pbw/internal/arith"
	"pbwkit/pbw/internal/engine"
	"pbwkit/pbw/internal/linear"
	"pbwkit/pbw/internal/mono"
	"pbwkit/pbw/internal/work"
)

// Powers is the module D[s]·f^s, for a polynomial f in the x that is not zero. The last variable is s.
type Powers struct {
	Module
	f engine.Poly
}

// NewPowers takes a polynomial over any algebra that starts with the x.
//
// Adjoin T with T·s = s·T - T, which is ∂t where s = -∂t·t. The annihilator of f^s is what lacks T in the ideal
// of s + f·T and the ∂_i + f_i·T (Briançon and Maisonobe). Two eliminations take turns. On plane curves the first
// is up to three times faster, and on some surfaces the second is over ten times faster.
func NewPowers(ctx context.Context, k arith.Domain, pairs int, f engine.Poly) Powers {
	d := New(k, pairs, 1)
	f = d.Engine.Adopt(f, samePlace)
	var annihilator Module
	work.Race(ctx,
		work.Racer{Turn: turn, Run: func(ctx context.Context) { annihilator = d.annihilatorInBlocks(ctx, f) }},
		work.Racer{Turn: turn, Run: func(ctx context.Context) { annihilator = d.annihilatorBySeries(ctx, f) }},
	)
	return Powers{annihilator, f}
}

// annihilatorInBlocks orders by the power of T, and then by that of s.
func (d *Algebra) annihilatorInBlocks(ctx context.Context, f engine.Poly) Module {
	s, t := d.Vars()-1, d.Vars()
	graph := d.graph(ctx, f, 1, linear.UpTo(t+1))
	order := &mono.ModuleOrder{Monomials: graph.Working.Under(graph.countOf(s)).Under(graph.countOf(t))}
	return d.freeOfT(graph.Ring.Basis(ctx, order, 1, graph.Relations.Rows))
}

// annihilatorBySeries gives ∂ the degree of f. Then the generators are nearly a basis, and tell the series.
func (d *Algebra) annihilatorBySeries(ctx context.Context, f engine.Poly) Module {
	s, t := d.Vars()-1, d.Vars()
	ranking := slices.Concat([]int{t, s}, d.ranking[d.Pairs:s], d.ranking[:d.Pairs])
	graph := d.graph(ctx, f, max(1, d.degree(engine.Single(0, f))), ranking)
	filtered := graph.filterAsRanked(ctx, graph.generators(ctx), graph.countOf(t))
	return d.freeOfT(filtered.irredundant(sortedBy(filtered.Basis, filtered.leadDegree)))
}

// countOf returns the weights that count one variable.
func (d *Algebra) countOf(v int) []int64 {
	counts := make([]int64, d.Vars())
	counts[v] = 1
	return counts
}

func (d *Algebra) freeOfT(basis []engine.Vec) Module {
	hasT := func(row engine.Vec) bool { return slices.Contains(engine.Support(row[0].Poly), d.Vars()) }
	return d.Coker(1, d.placed(slices.DeleteFunc(basis, hasT), samePlace))
}

// graph returns that ideal, in an algebra where each ∂ has a given degree.
func (d *Algebra) graph(ctx context.Context, f engine.Poly, degree int64, ranking []int) Module {
	s, t := 2*d.Pairs, 2*d.Pairs+1
	degrees := append(degreesByOrder(d.Pairs, degree), 1)
	order := reverseLex(degrees, ranking)
	plain := newRing(d.Coefficients, degrees, order, nil)
	shift := engine.Relation{Later: t, Earlier: s, C: plain.One(), Tail: plain.Negative(plain.Variable(t))}
	relations := append(weylRelations(plain, d.Pairs), shift)
	b := &Algebra{newRing(d.Coefficients, degrees, order, relations), d.Pairs, ranking}

	f = b.Engine.Adopt(f, samePlace)
	generators := []engine.Poly{b.sum(b.Variable(s), b.Product(ctx, f, b.Variable(t)))}
	for i := range d.Pairs {
		generators = append(generators, b.sum(b.D(i), b.Product(ctx, b.Engine.Derivative(f, i), b.Variable(t))))
	}
	return b.Coker(1, engine.Column(generators))
}

// degreesByOrder returns 1 for each x, a degree for each ∂, and that of x·∂ for s.
func degreesByOrder(pairs int, degree int64) []int64 {
	return slices.Concat(mono.Ones(pairs), slices.Repeat([]int64{degree}, pairs), []int64{degree + 1})
}

// singularities returns f and its derivatives.
func (p Powers) singularities() []engine.Vec {
	generators := []engine.Poly{p.f}
	for i := range p.Pairs {
		generators = append(generators, p.Engine.Derivative(p.f, i))
	}
	return engine.Nonzero(engine.Column(generators))
}

// BernsteinSato returns factors of the least b with b(s)·f^s in D[s]·f^(s+1). Unless f is constant, that is s + 1
// times the minimal polynomial of s modulo f and its derivatives (Briançon and Maisonobe). No rule tells whether
// that module or its direct image is the easier one, unless the singular points are isolated.
func (p Powers) BernsteinSato(ctx context.Context) []Univariate {
	if p.f.IsConstant() {
		return nil
	}
	var reduced []Univariate
	byImage := func(ctx context.Context) { reduced = p.directImage(ctx).minimalPolynomialOfS(ctx) }
	byBasis := func(ctx context.Context) { reduced = p.vanishingCycles().minimalPolynomialOfS(ctx) }
	if p.singularLocus().Dim(ctx) <= 0 {
		byImage(ctx)
	} else {
		work.Race(ctx, work.Racer{Turn: turn, Run: byBasis}, work.Racer{Turn: turn, Run: byImage})
	}
	return append(reduced, Univariate{p.One(), p.One()})
}

// vanishingCycles returns the module modulo f and its derivatives. Its bases are
// smallest where the order of an operator, with s counted, weighs more than its coefficients.
func (p Powers) vanishingCycles() Module {
	d := p.byOrder(p.Pairs)
	return d.Coker(1, d.placed(slices.Concat(p.Relations.Rows, p.singularities()), samePlace))
}

// byOrder returns an algebra with s, in which a ∂ has the degree of f.
func (p Powers) byOrder(pairs int) *Algebra {
	return weighted(p.Coefficients, pairs, degreesByOrder(pairs, p.degree(engine.Single(0, p.f))))
}

// minimalPolynomialOfS takes a module that is holonomic once s is forgotten.
func (m Module) minimalPolynomialOfS(ctx context.Context) []Univariate {
	operators := slices.Repeat([]engine.Poly{m.Variable(m.Vars() - 1)}, m.Relations.Cols)
	factors, _ := m.minimalPolynomial(ctx, operators, unlimited)
	return factors
}

// poleBudget is the work that may go into finding the least power of 1/f that generates all: about a tenth of a second.
const poleBudget = 50_000_000

// generatingPole returns a k for which f^-k generates the fractions with denominator f. Any k serves such that the
// b-function has no integer root below -k, and in n variables its roots lie above -n (Saito), or are -1.
func (p Powers) generatingPole(ctx context.Context, budget int64) int64 {
	k := int64(max(1, len(engine.Support(p.f))-1))
	if k > 1 {
		work.Within(ctx, budget, func(ctx context.Context) { k = -p.integerRoots(ctx, p.BernsteinSato(ctx))[0] })
	}
	return k
}

// Fractions returns the polynomials with f inverted, on the generator f^-k. For such
// a k, its annihilator is that of f^s at s = -k (Saito, Sturmfels and Takayama, 5.3.13).
func (p Powers) Fractions(ctx context.Context) (m Module, k int64) {
	k = p.generatingPole(ctx, poleBudget)
	d := New(p.Coefficients, p.Pairs, 0)
	return d.Coker(1, d.Substituted(ctx, p.Relations.Rows, append(d.Variables(), d.Int(-k)))), k
}
