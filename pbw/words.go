package pbw

import (
	"context"
	"errors"
	"slices"

	"pbwkit/pbw/internal/arith"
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

const maxWords = 100_000

var errLongRelation = fault.Limit("a relation expands to at most %d factors", maxWords)

// freeAlgebra evaluates expressions to sums of words.
type freeAlgebra struct {
	*core
	ctx context.Context
}

func (f freeAlgebra) Integer(n arith.Int) ([]word, error) {
	return []word{{coef: f.engine.Integer(n), numeric: true}}, nil
}

func (f freeAlgebra) Name(name string) ([]word, error) {
	if v := slices.Index(f.variables, name); v >= 0 {
		return []word{{f.one(), true, []letter{{variable: v, power: 1}}}}, nil
	}
	p, err := f.named(name)
	return []word{{coef: p}}, err
}

func (freeAlgebra) Sum(terms [][]word) ([]word, error) { return slices.Concat(terms...), nil }

func (f freeAlgebra) Neg(a []word) []word {
	negative := slices.Clone(a)
	for i := range negative {
		negative[i].coef = f.negative(a[i].coef)
	}
	return negative
}

func (f freeAlgebra) Mul(a, b []word) (product []word, err error) {
	size := 0
	for _, u := range a {
		for _, v := range b {
			w := f.join(u, v)
			if size += 1 + len(w.letters); size > maxWords {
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
		w.coef, w.numeric = f.engine.Scale(u.coef, v.coef), u.numeric && v.numeric
		return w
	}
	last := &w.letters[len(u.letters)-1]
	if last.after.Len() == 0 {
		last.after = f.one()
	}
	if last.after = f.engine.Scale(last.after, v.coef); last.after.Len() == 0 {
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
		sum.coef, sum.numeric = f.engine.Sum([]engine.Poly{sum.coef, w.coef}), sum.numeric && w.numeric
	}
	return sum, true
}

func (f freeAlgebra) Inv(a []word) (inverse []word, err error) {
	w, ok := f.constant(a)
	if !ok {
		return nil, errors.New("only a coefficient can divide")
	}
	w.coef, err = f.inverse(w.coef)
	return []word{w}, err
}

func (f freeAlgebra) Pow(a []word, n int64) (power []word, err error) {
	if w, ok := f.constant(a); ok {
		w.coef = f.engine.Pow(f.ctx, w.coef, n)
		return []word{w}, nil
	}
	if w := a[0]; n > 0 && len(a) == 1 && w.numeric && len(w.letters) == 1 && w.letters[0].after.Len() == 0 {
		if n*w.letters[0].power > mono.MaxDegree {
			return nil, mono.ErrDegree
		}
		return []word{{f.engine.Pow(f.ctx, w.coef, n), true, []letter{{variable: w.letters[0].variable, power: n * w.letters[0].power}}}}, nil
	}
	for power = []word{{coef: f.one(), numeric: true}}; n > 0 && err == nil; n-- {
		power, err = f.Mul(power, a)
	}
	return power, err
}

// evaluate multiplies a sum of words out, by the relations known so far.
func (c *core) evaluate(ctx context.Context, words []word) engine.Poly {
	var terms []engine.Poly
	for _, w := range words {
		p := w.coef
		for _, l := range w.letters {
			if p = c.times(ctx, p, c.engine.Pow(ctx, c.variable(l.variable), l.power)); l.after.Len() > 0 {
				p = c.times(ctx, p, l.after)
			}
		}
		terms = append(terms, p)
	}
	return c.engine.Sum(terms)
}
