package product

import (
	"pbwkit/pbw/internal/arith"
	"pbwkit/pbw/internal/mono"
	"pbwkit/pbw/internal/work"
)

// leibniz returns x_v^power·f for a variable of Weyl pairs. It acts as the sum of a shift
// and a derivation, which commute, so its powers follow from the binomial theorem.
func (w *Worker[E]) leibniz(v int, power int32, f Row[E]) Row[E] {
	var rows []*Row[E]
	var c []E
	binomial := arith.NewInt(1)
	for k := int32(0); f.Len() > 0; k++ {
		factor := w.Ring.FromInt(binomial)
		if !w.Ring.IsZero(factor) {
			rows = append(rows, new(w.shifted(w.Power(v, power-k), f)))
			c = append(c, factor)
		}
		if k == power {
			break
		}
		if k > 0 {
			work.Check(w.Ctx)
		}
		f = w.derivative(v, f)
		binomial = binomial.Mul(arith.NewInt(int64(power - k))).Quo(arith.NewInt(int64(k + 1)))
	}
	return w.Combine(rows, c)
}

// derivative returns what x_v·f has beyond the shifted f.
func (w *Worker[E]) derivative(v int, f Row[E]) Row[E] {
	var rows []*Row[E]
	var c []E
	for _, rule := range w.rules[v] {
		partial := w.partial(rule.Earlier, f)
		if partial.Len() > 0 {
			rows = append(rows, &partial)
			c = append(c, rule.TailCoefs[0])
		}
	}
	return w.Combine(rows, c)
}

// partial differentiates each term by a variable.
func (w *Worker[E]) partial(v int, f Row[E]) Row[E] {
	terms := w.terms[:0]
	coefs := make([]E, 0, f.Len())
	for k, t := range f.Cols {
		exponent := w.Table.Exps(t)[v]
		if exponent == 0 {
			continue
		}
		c := f.Coefs[k]
		if exponent > 1 {
			c = w.Ring.Mul(w.integer(exponent), c)
			if w.Ring.IsZero(c) {
				continue
			}
		}
		terms = append(terms, t)
		coefs = append(coefs, c)
	}
	w.terms = terms
	lowered := make([]mono.ID, len(terms))
	w.Table.LowerAll(lowered, v, terms)
	return Row[E]{Cols: lowered, Coefs: coefs}
}

// integer returns the image of a positive number among the coefficients.
func (w *Worker[E]) integer(n int32) E {
	const mostKept = 256
	if n >= mostKept {
		return w.Ring.FromInt(arith.NewInt(int64(n)))
	}
	for len(w.integers) <= int(n) {
		w.integers = append(w.integers, w.Ring.FromInt(arith.NewInt(int64(len(w.integers)))))
	}
	return w.integers[n]
}
