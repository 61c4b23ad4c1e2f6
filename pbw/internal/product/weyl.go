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
	for k, binomial := int32(0), arith.NewInt(1); f.Len() > 0; k++ {
		if factor := w.Ring.FromInt(binomial); !w.Ring.IsZero(factor) {
			rows, c = append(rows, new(w.shifted(w.Power(v, power-k), f))), append(c, factor)
		}
		if k == power {
			break
		} else if k > 0 {
			work.Check(w.Ctx)
		}
		f, binomial = w.derivative(v, f), binomial.Mul(arith.NewInt(int64(power-k))).Quo(arith.NewInt(int64(k+1)))
	}
	return w.Combine(rows, c)
}

// derivative returns what x_v·f has beyond the shifted f.
func (w *Worker[E]) derivative(v int, f Row[E]) Row[E] {
	var rows []*Row[E]
	var c []E
	for _, rule := range w.rules[v] {
		partial := Row[E]{Cols: make([]mono.ID, 0, f.Len()), Coefs: make([]E, 0, f.Len())}
		for k, t := range f.Cols {
			if e := w.Table.Exps(t)[rule.Earlier]; e > 0 {
				if x := w.Ring.Mul(w.Ring.FromInt(arith.NewInt(int64(e))), f.Coefs[k]); !w.Ring.IsZero(x) {
					partial.Append(w.Table.Lower(t, rule.Earlier), x)
				}
			}
		}
		if partial.Len() > 0 {
			rows, c = append(rows, &partial), append(c, rule.TailCoefs[0])
		}
	}
	return w.Combine(rows, c)
}
