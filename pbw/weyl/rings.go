package weyl

import (
	"context"
	"fmt"
	"runtime"
	"slices"
	"sync"
	"weak"

	"pbwkit/pbw"
	"pbwkit/pbw/formula"
	"pbwkit/pbw/internal/dmodule"
)

// The algebras in which results lie.

// derivation names one of them.
type derivation struct {
	from       weak.Pointer[pbw.Algebra]
	definition string
}

// derived keeps each as long as the algebra that it comes from, so that the results of two calls can meet.
var derived sync.Map

// derive returns the algebra over the coefficients of r with some variables, of which only the pairs do not commute.
func derive(ctx context.Context, r *pbw.Algebra, variables []string, pairs []pair) *pbw.Algebra {
	r = upright(ctx, r)
	if len(variables) == 0 {
		return r.Scalars()
	}
	key := derivation{weak.Make(r), fmt.Sprint(variables, len(pairs))}
	if known, found := derived.Load(key); found {
		return known.(*pbw.Algebra)
	}
	var relations []formula.Formula
	for _, p := range pairs {
		commutator := formula.Commutator(formula.Name(p.d), formula.Name(p.x))
		relations = append(relations, formula.Sum(commutator, formula.Neg(p.c)))
	}
	made := must(
		pbw.NewFromFormulas(ctx, pbw.Definition{Coefficients: r.Coefficients(), Variables: variables}, relations),
	)
	known, found := derived.LoadOrStore(key, made)
	if !found {
		runtime.AddCleanup(r, func(key derivation) { derived.Delete(key) }, key)
	}
	return known.(*pbw.Algebra)
}

// variablesOf lists those of some pairs in the order of the user's algebra. Any that it lacks come last.
func (c chart) variablesOf(pairs []pair) []string {
	var names, missing []string
	for _, name := range upright(c.ctx, c.user).Variables() {
		if slices.ContainsFunc(pairs, func(p pair) bool { return p.x == name || p.d == name }) {
			names = append(names, name)
		}
	}
	for _, p := range pairs {
		if !slices.Contains(names, p.d) {
			missing = append(missing, p.d)
		}
	}
	return append(names, missing...)
}

// without returns the chart of the Weyl algebra that lacks some pairs, on the same side.
func (c chart) without(pairs []int, own *dmodule.Algebra) chart {
	var kept []pair
	for i, p := range c.pairs {
		if !slices.Contains(pairs, i) {
			kept = append(kept, p)
		}
	}
	smaller := derive(c.ctx, c.user, c.variablesOf(kept), kept)
	if c.user.IsOpposite() {
		smaller = must(smaller.Opposite(c.ctx))
	}
	return newChart(c.ctx, smaller, own, kept)
}

// unusedName appends as many _ as make a name new.
func unusedName(name string, taken ...[]string) string {
	for slices.Contains(slices.Concat(taken...), name) {
		name += "_"
	}
	return name
}

// functionChart takes a Weyl algebra, or a polynomial ring whose variables are to be the x.
func functionChart(ctx context.Context, r *pbw.Algebra) chart {
	checkCoefficients(r, fmt.Errorf("%w, nor a polynomial ring over one", ErrNotWeyl))
	if !r.IsCommutative() {
		return chartOf(ctx, r)
	}
	taken := slices.Concat(r.Variables(), r.Coefficients().Parameters())
	var pairs []pair
	for _, x := range r.Variables() {
		d := unusedName("d"+x, taken)
		taken = append(taken, d)
		pairs = append(pairs, pair{x, d, formula.Int64(1)})
	}
	return newChart(ctx, r, dmodule.New(domainOf(r), len(pairs), 0), pairs)
}

// inS returns a product of polynomials in the ring of [pbw.MinimalPolynomial], whose variable is that of zero.
func (c chart) inS(factors []dmodule.Univariate) pbw.Poly {
	scalars := c.user.Scalars()
	line := must(pbw.MinimalPolynomial(c.ctx, scalars.Int(nil), scalars.Ideal())).Algebra()
	own := dmodule.New(c.own.Coefficients, 0, 1)
	product := newChart(c.ctx, line, own, nil, line.Variables()...).elements().Formula(own.Expanded(c.ctx, factors...))
	return must(line.Eval(c.ctx, product))
}
