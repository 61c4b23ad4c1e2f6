package pbw

import (
	"context"
	"slices"

	"pbwkit/pbw/internal/arith"
	"pbwkit/pbw/internal/engine"
	"pbwkit/pbw/internal/fault"
)

// Derivative differentiates each entry by a variable, or by a parameter of a field of rational functions.
// That is the derivation that sends the name to 1 and every other to 0. It is refused, with the
// relation at fault, if the algebra has no such derivation: then the result would depend on how an
// element is written. A Weyl algebra has all of them.
func (a Matrix) Derivative(ctx context.Context, name string) (b Matrix, err error) {
	defer fault.Catch(&err)
	r := a.r
	r.check()
	derive := r.termwiseDerivative(name)
	r.checkDerivation(ctx, name, derive)
	b = r.entered(ctx, a.cols, engine.Mapped(a.rows, derive))
	if a.den.Len() == 0 {
		return b, nil
	}
	// (n/d)' = (n' - d'·(n/d))/d
	correction := must(a.LeftScale(ctx, r.poly(derive(a.den))))
	return must(b.Sub(correction)).LeftScale(ctx, must(r.poly(a.den).Inv(ctx)))
}

func (r *Algebra) termwiseDerivative(name string) func(engine.Poly) engine.Poly {
	must(r.elements().Named(name))
	if v := slices.Index(r.variables, name); v >= 0 {
		return func(p engine.Poly) engine.Poly { return r.engine.Derivative(p, v) }
	}
	k := slices.Index(r.coefficients.Parameters(), name)
	if !arith.IsTranscendental(r.domain(), k) {
		refuse("%s is an algebraic number, so nothing is differentiated by it", name)
	}
	return func(p engine.Poly) engine.Poly { return r.engine.ParameterDerivative(p, k) }
}

// checkDerivation tests Leibniz's rule on the relations. On a pair that commutes it always holds.
func (r *Algebra) checkDerivation(ctx context.Context, name string, derive func(engine.Poly) engine.Poly) {
	const message = "there is no derivative by %s in this ring: it differs on the two sides of %.100s = %.100s"
	vanishes := func(p engine.Poly) bool { return r.poly(p).Matrix().vanishes(ctx) }
	ring := r.elements()
	for factors, product := range r.Relations() {
		y, x := must(ring.Named(factors[0])), must(ring.Named(factors[1]))
		leibniz := ring.Plus(ring.Times(ctx, derive(y), x), ring.Times(ctx, y, derive(x)))
		if !vanishes(ring.Minus(leibniz, derive(product.num))) {
			refuse(message, name, productOfNames(factors[0], factors[1]), product)
		}
	}
	for _, g := range engine.Entries(r.Ideal().rows) {
		if !vanishes(derive(g)) {
			refuse(message+"; differentiate before taking the quotient", name, r.format(g), "0")
		}
	}
}
