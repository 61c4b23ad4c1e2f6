package pbw

import (
	"context"
	"slices"
	"strconv"
	"strings"

	"pbwkit/pbw/internal/bounded"
	"pbwkit/pbw/internal/engine"
	"pbwkit/pbw/internal/fault"
	"pbwkit/pbw/internal/linear"
	"pbwkit/pbw/internal/mono"
)

func (r *Algebra) bounded() bounded.Algebra {
	return bounded.Algebra{Ring: r.ring(), Scalars: r.Scalars().ring()}
}

// checkBounded refuses an algebra or a degree for which the elements up to it are no finite-dimensional vector space.
func (r *Algebra) checkBounded(wanted string, degree int) {
	r.check()
	switch {
	case degree < 0:
		refuse("a degree is at least 0, not %d", degree)
	case r.IsLocal():
		refuse("%s is not defined in a local ring, whose elements have no degree", wanted)
	case !r.coefficients.IsField():
		refuse("%s is not implemented over %s: the method needs a field of coefficients", wanted, r.coefficients)
	}
}

// checkCentralCoefficients refuses conditions that would not be linear.
func (r *Algebra) checkCentralCoefficients(wanted string) {
	if r.ActsOnCoefficients() {
		refuse("%s is not computed where variables act on the coefficients, since it is no vector space over %s",
			wanted, r.coefficients)
	}
}

// CenterUpTo returns, as a column, algebra generators for the central elements up to a degree.
// It is [CentralizerUpTo] for all the variables.
func (r *Algebra) CenterUpTo(ctx context.Context, degree int) (generators Matrix, err error) {
	defer fault.Catch(&err)
	r.checkBounded("the centre", degree)
	r.checkCentralCoefficients("the centre")
	a := r.bounded()
	central := a.Center(ctx, int64(degree))
	r.verifyCommute(ctx, central, a.AllVariables())
	return r.monicColumn(ctx, r.irredundant(ctx, central)), nil
}

// CentralizerUpTo returns a column of elements that commute with each entry of a, and generate as an algebra all that
// do so up to a degree, for the [Algebra.Weights]. They are monic, and their degrees ascend. The coefficients must be
// a field that commutes with the variables.
//
// None is a constant, or a polynomial in the others. For polynomials whose highest terms cancel, that is proved in
// the cases that docs/maps.md lists, and otherwise rests on a bounded search.
func CentralizerUpTo(ctx context.Context, a Matrix, degree int) (generators Matrix, err error) {
	defer fault.Catch(&err)
	r := a.r
	r.checkBounded("a centralizer", degree)
	r.checkCentralCoefficients("a centralizer")
	entries := engine.Entries(a.rows)
	commuting := r.bounded().Centralizer(ctx, entries, int64(degree))
	r.verifyCommute(ctx, commuting, entries)
	if r.bounded().AreHomogeneous(commuting) || r.commuteInPairs(ctx, commuting) {
		return r.monicColumn(ctx, r.irredundant(ctx, commuting)), nil
	}
	return r.monicColumn(ctx, r.bounded().WithoutRedundant(ctx, commuting, false, r.deepestDrop())), nil
}

func (r *Algebra) verifyCommute(ctx context.Context, generators, elements []engine.Poly) {
	linear.Verify(ctx, "a centralizer commutes with its elements", func(plain context.Context) bool {
		return r.bounded().Commute(plain, generators, elements)
	})
}

func (r *Algebra) monicColumn(ctx context.Context, elements []engine.Poly) Matrix {
	column := r.entered(ctx, 1, engine.Column(elements)).numerators()
	return r.matrix(1, r.ring().Monic(column.Rows, column.OwnOrder()))
}

// irredundant drops the generators that are polynomials in the others. They commute, or are homogeneous.
func (r *Algebra) irredundant(ctx context.Context, generators []engine.Poly) []engine.Poly {
	a := r.bounded()
	if len(generators) < 2 || a.AreHomogeneous(generators) {
		return generators
	}
	if a.AreIndependent(ctx, generators, r.hasCommutativeTop(r.weights)) {
		return generators
	}
	var needed []engine.Poly
	finished := must(Within(ctx, eliminationEffort(len(generators)), func(ctx context.Context) error {
		needed = r.neededByElimination(ctx, generators)
		return nil
	}))
	if finished {
		return needed
	}
	return a.WithoutRedundant(ctx, generators, true, 0)
}

// deepestDrop returns the most by which a term of a relation lies below its product.
func (c *core) deepestDrop() (deepest int64) {
	for _, drop := range c.drops() {
		deepest = max(deepest, mono.Weigh(c.weights, drop))
	}
	return deepest
}

// eliminationEffort allows about a second for a few generators, such as the five of U_q(sl2) at a root of unity.
// The equations of many, as for U(sl3) in characteristic p, are out of reach unless they are trivial.
func eliminationEffort(generators int) int {
	const few, ofFew, ofMany = 6, 1 << 20, 1 << 14
	if generators <= few {
		return ofFew
	}
	return ofMany
}

// commuteInPairs multiplies only those that are not central, since the central ones may be long.
func (r *Algebra) commuteInPairs(ctx context.Context, elements []engine.Poly) bool {
	a := r.bounded()
	others := a.NotCentral(ctx, elements)
	for i := range others {
		if !a.Commute(ctx, others[:i], others[i:i+1]) {
			return false
		}
	}
	return true
}

// neededByElimination takes generators that commute, and the ideal of their equations. One is a polynomial in some
// others just if its normal form shows only those, in an order that eliminates the rest.
func (r *Algebra) neededByElimination(ctx context.Context, generators []engine.Poly) (needed []engine.Poly) {
	prefix := "t" + strings.Join(r.coefficients.Parameters(), "") // longer than any parameter
	names := make([]string, len(generators))
	degrees := make([]int, len(generators))
	for i, g := range generators {
		names[i] = prefix + "_" + strconv.Itoa(i)
		degrees[i] = int(r.bounded().Degree(g))
	}
	s := must(New(ctx, Definition{Coefficients: r.coefficients, Variables: names, Order: WDegRevLex(degrees...)}))
	equations := must((&RingMap{s, r.entered(ctx, 1, engine.Column(generators))}).Kernel(ctx))
	dropped := make([]int64, len(generators))
	for i, g := range slices.Backward(generators) {
		dropped[i] = 1
		order := &mono.ModuleOrder{Monomials: s.working.Under(slices.Clone(dropped))}
		ordered := equations.numerators().Ordered(order)
		ordered.OwnBasis(ctx)
		form := ordered.Remainders(ctx, []engine.Vec{engine.Single(0, s.variable(i))})[0].At(0)
		if slices.ContainsFunc(engine.Support(form), func(v int) bool { return dropped[v] > 0 }) {
			dropped[i] = 0
			needed = append(needed, g)
		}
	}
	slices.Reverse(needed)
	return needed
}
