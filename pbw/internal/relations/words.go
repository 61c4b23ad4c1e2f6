package relations

import (
	"context"
	"errors"
	"slices"

	"pbwkit/pbw/internal/arith"
	"pbwkit/pbw/internal/element"
	"pbwkit/pbw/internal/engine"
	"pbwkit/pbw/internal/fault"
	"pbwkit/pbw/internal/mono"
)

// A relation is read before there is an algebra to read it in, so it is
// evaluated in the free one, where even parameters keep their places.

// word is coef·x_1^a_1·c_1·x_2^a_2·c_2 ···.
type word struct {
	coef    engine.Poly
	numeric bool // coef has no parameter, so it commutes with everything
	letters []letter
}

type letter struct {
	variable int
	power    int64
	after    engine.Poly // zero where no coefficient follows
}

// standardMonomial returns the exponents of a word whose variables are in order, with no coefficient among them.
func (w word) standardMonomial(vars int) (exps []int32, isStandard bool) {
	var degree int64
	for k, l := range w.letters {
		degree += l.power
		if l.after.Len() > 0 || k > 0 && l.variable < w.letters[k-1].variable || degree > mono.MaxDegree {
			return nil, false
		}
	}
	exps = make([]int32, vars)
	for _, l := range w.letters {
		exps[l.variable] += int32(l.power)
	}
	return exps, true
}

const maxWords = 100_000

var errLongRelation = fault.Limit("a relation expands to at most %d factors", maxWords)

// freeAlgebra evaluates formulas to sums of words.
type freeAlgebra struct {
	ring element.Ring
	ctx  context.Context
}

func (f freeAlgebra) Integer(n arith.Int) ([]word, error) {
	return []word{{coef: f.ring.Integer(n), numeric: true}}, nil
}

func (f freeAlgebra) Name(name string) ([]word, error) {
	if v := slices.Index(f.ring.Variables, name); v >= 0 {
		return []word{{f.ring.One(), true, []letter{{variable: v, power: 1}}}}, nil
	}
	parameter, err := f.ring.Named(name)
	return []word{{coef: parameter}}, err
}

func (freeAlgebra) Sum(terms [][]word) ([]word, error) { return slices.Concat(terms...), nil }

func (f freeAlgebra) Neg(a []word) []word {
	negative := slices.Clone(a)
	for i := range negative {
		negative[i].coef = f.ring.Neg(a[i].coef)
	}
	return negative
}

func (f freeAlgebra) Mul(a, b []word) (product []word, err error) {
	size := 0
	for _, u := range a {
		for _, v := range b {
			w := f.join(u, v)
			size += 1 + len(w.letters)
			if size > maxWords {
				return nil, errLongRelation
			}
			product = append(product, w)
		}
	}
	return product, nil
}

func (f freeAlgebra) join(u, v word) word {
	w := word{u.coef, u.numeric, slices.Concat(u.letters, v.letters)}
	if v.numeric || len(u.letters) == 0 {
		w.coef = f.ring.Scale(u.coef, v.coef)
		w.numeric = u.numeric && v.numeric
		return w
	}
	last := &w.letters[len(u.letters)-1]
	if last.after.Len() == 0 {
		last.after = f.ring.One()
	}
	last.after = f.ring.Scale(last.after, v.coef)
	if last.after.Len() == 0 {
		w.coef = engine.Poly{}
	}
	return w
}

// constant returns a sum without variables as one word.
func (f freeAlgebra) constant(a []word) (sum word, ok bool) {
	sum.numeric = true
	for _, w := range a {
		if len(w.letters) > 0 {
			return sum, false
		}
		sum.coef = f.ring.Plus(sum.coef, w.coef)
		sum.numeric = sum.numeric && w.numeric
	}
	return sum, true
}

func (f freeAlgebra) Inv(a []word) (inverse []word, err error) {
	w, ok := f.constant(a)
	if !ok {
		return nil, errors.New("only a coefficient can divide")
	}
	w.coef, err = f.ring.Inverse(w.coef)
	return []word{w}, err
}

func (f freeAlgebra) Pow(a []word, n int64) (power []word, err error) {
	if w, ok := f.constant(a); ok {
		w.coef = f.ring.Pow(f.ctx, w.coef, n)
		return []word{w}, nil
	}
	if w := a[0]; n > 0 && len(a) == 1 && w.numeric && len(w.letters) == 1 && w.letters[0].after.Len() == 0 {
		raised := letter{variable: w.letters[0].variable, power: n * w.letters[0].power}
		if raised.power > mono.MaxDegree {
			return nil, mono.ErrDegree
		}
		return []word{{f.ring.Pow(f.ctx, w.coef, n), true, []letter{raised}}}, nil
	}
	power = []word{{coef: f.ring.One(), numeric: true}}
	for ; n > 0 && err == nil; n-- {
		power, err = f.Mul(power, a)
	}
	return power, err
}
