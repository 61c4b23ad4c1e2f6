package product

import (
	"slices"

	"pbwkit/pbw/internal/arith"
	"pbwkit/pbw/internal/fault"
	"pbwkit/pbw/internal/linalg"
	"pbwkit/pbw/internal/mono"
	"pbwkit/pbw/internal/work"
)

// maxDepth bounds the recursion of one product, far below the stack's limit.
const maxDepth = 100_000

// Worker multiplies in a Space, on one goroutine.
type Worker[E any] struct {
	*Space[E]
	Thread   int // its number in the space
	combiner linalg.Combiner[E]
	integers []E       // the images of 0, 1, 2, ...
	summands []*Row[E] // a stack, since products recurse while they gather
	terms    []mono.ID // scratch
	arena    arena
	depth    int
	cached   int
	_        [64]byte // keeps workers on cache lines of their own
}

// Combine returns the sum of c[k]·rows[k]. Over a field, no c[k] may be zero.
func (w *Worker[E]) Combine(rows []*Row[E], c []E) Row[E] {
	return w.CombineWithin(w.Table.Len(), rows, c)
}

// CombineWithin is Combine for any columns below a width.
func (w *Worker[E]) CombineWithin(width int, rows []*Row[E], c []E) Row[E] {
	if len(rows) == 1 && arith.IsOne(w.Ring, c[0]) {
		return *rows[0]
	}
	return w.combiner.Combine(rows, c, width)
}

// linear extends a cached product of a term and a variable to a row.
func (w *Worker[E]) linear(f Row[E], cache *rowCache[E], compute func(mono.ID) *Row[E]) Row[E] {
	base, known := len(w.summands), cache.view()
	for _, t := range f.Cols {
		var row *Row[E]
		if int(t) < len(known) {
			row = known[t].Load()
		}
		if row == nil {
			row = compute(t)
		}
		w.summands = append(w.summands, row)
	}
	sum := w.Combine(w.summands[base:], f.Coefs)
	w.summands = w.summands[:base]
	return sum
}

// VarTimes returns x_v·f.
func (w *Worker[E]) VarTimes(v int, f Row[E]) Row[E] {
	if w.isLight(v) {
		return w.shifted(w.vars[v], f)
	}
	if w.derivations[v] {
		return w.leibniz(v, 1, f)
	}
	compute := func(t mono.ID) *Row[E] { return w.varTimesTerm(v, t) }
	action := w.Actions[v]
	if action == nil {
		return w.linear(f, &w.left[v], compute)
	}
	twisted, derived := Row[E]{Cols: f.Cols}, Row[E]{}
	for i, c := range f.Coefs {
		twisted.Coefs = append(twisted.Coefs, action.Sigma(c))
		if d := action.Delta(c); !w.Ring.IsZero(d) {
			derived.Append(f.Cols[i], d)
		}
	}
	twisted = w.linear(twisted, &w.left[v], compute)
	return w.Combine([]*Row[E]{&twisted, &derived}, []E{w.one[0], w.one[0]})
}

// Power returns the monomial x_v^e.
func (w *Worker[E]) Power(v int, e int32) mono.ID {
	switch e {
	case 0:
		return mono.One
	case 1:
		return w.vars[v]
	}
	return w.lowered(mono.One, v, -e)
}

// cachedProduct looks up the product for a term, or computes it from that for its monomial.
func (w *Worker[E]) cachedProduct(cache *rowCache[E], t mono.ID, compute func(monomial mono.ID) Row[E]) *Row[E] {
	if row := cache.get(t); row != nil {
		return row
	}
	if w.depth++; w.depth > maxDepth {
		fault.Raise(fault.Limit("a product may reorder at most %d variables in a row", maxDepth))
	}
	work.Check(w.Ctx)
	var row Row[E]
	if comp := w.Table.Comp(t); comp != 0 {
		row = w.Moved(*w.cachedProduct(cache, w.Table.WithComp(t, 0), compute), comp)
	} else {
		row = compute(t)
	}
	w.depth--
	w.cached += row.Len() + 8
	cache.set(t, &row)
	return &row
}

// varTimesTerm returns x_j·t, by moving x_j past the first variable of t.
func (w *Worker[E]) varTimesTerm(j int, t mono.ID) *Row[E] {
	return w.cachedProduct(&w.left[j], t, func(m mono.ID) Row[E] {
		exps := w.Table.Exps(m)
		if w.passes(j, exps) {
			return w.Term(w.Table.Add(w.vars[j], m))
		}
		i := mono.FirstVariable(exps)
		rule, power := w.rule(j, i), exps[i]
		if rule != nil && !rule.byPowers {
			power = 1
		}
		rest := w.lowered(m, i, power)
		head := w.powerTimes(i, power, *w.varTimesTerm(j, rest))
		if rule == nil {
			return head
		}
		rows, c := []*Row[E]{&head}, []E{arith.Pow(w.Ring, rule.C, int64(power))}
		tail, count := w.tails[rule.index], w.Ring.FromInt(arith.NewInt(int64(power)))
		for k, term := range tail.Cols {
			if factor := w.Ring.Mul(count, tail.Coefs[k]); !w.Ring.IsZero(factor) {
				spill := w.powerTimes(i, power-1, w.Times(term, w.Term(rest)))
				rows, c = append(rows, &spill), append(c, factor)
			}
		}
		return w.Combine(rows, c)
	})
}

// lowered returns m/x_v^power.
func (w *Worker[E]) lowered(m mono.ID, v int, power int32) mono.ID {
	var buffer [usualVars]int32
	exps := append(buffer[:0], w.Table.Exps(m)...)
	exps[v] -= power
	return w.Table.Intern(exps, 0)
}

// powerTimes returns x_v^power·f.
func (w *Worker[E]) powerTimes(v int, power int32, f Row[E]) Row[E] {
	if power == 0 {
		return f
	}
	if w.isLight(v) || w.Actions[v] == nil &&
		!slices.ContainsFunc(f.Cols, func(t mono.ID) bool { return !w.passes(v, w.Table.Exps(t)) }) {
		return w.shifted(w.Power(v, power), f)
	}
	if w.derivations[v] {
		return w.leibniz(v, power, f)
	}
	for range power {
		work.Check(w.Ctx)
		f = w.VarTimes(v, f)
	}
	return f
}

// Times returns m·f for a monomial m. For many multiples of one row, see Multiples.
func (w *Worker[E]) Times(m mono.ID, f Row[E]) Row[E] {
	for v, power := range slices.Backward(w.Table.Exps(m)) {
		f = w.powerTimes(v, power, f)
	}
	return f
}

// TimesVar returns f·x_v.
func (w *Worker[E]) TimesVar(f Row[E], v int) Row[E] {
	return w.linear(f, &w.right[v], func(t mono.ID) *Row[E] { return w.termTimesVar(t, v) })
}

func (w *Worker[E]) termTimesVar(t mono.ID, v int) *Row[E] {
	return w.cachedProduct(&w.right[v], t, func(m mono.ID) Row[E] {
		exps := w.Table.Exps(m)
		i := mono.FirstVariable(exps)
		if i < 0 {
			return w.Term(w.vars[v])
		}
		return w.powerTimes(i, exps[i], *w.termTimesVar(w.lowered(m, i, exps[i]), v))
	})
}

// TimesCoefficient returns f·c.
func (w *Worker[E]) TimesCoefficient(f Row[E], c E) Row[E] {
	rows := make([]*Row[E], f.Len())
	for k, t := range f.Cols {
		constant := Row[E]{Cols: []mono.ID{w.Table.WithComp(mono.One, w.Table.Comp(t))}, Coefs: []E{c}}
		row := w.Times(t, constant)
		rows[k] = &row
	}
	return w.Combine(rows, f.Coefs)
}
