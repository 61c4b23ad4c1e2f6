package script

import (
	"math/big"
	"slices"

	"pbwkit/bimodule"
	"pbwkit/cmd/internal/syntax"
	"pbwkit/cmd/internal/value"
	"pbwkit/pbw"
	"pbwkit/pbw/module"
)

// level orders the types that arithmetic promotes along.
type level int

const (
	integers level = iota
	polynomials
	vectors
	matrices
	homomorphisms
)

func levelOf(values ...value.Value) (highest level) {
	for _, v := range values {
		switch v.(type) {
		case value.Int:
		case value.Poly:
			highest = max(highest, polynomials)
		case value.Vector:
			highest = max(highest, vectors)
		case value.Matrix, value.List:
			highest = max(highest, matrices)
		case value.Map:
			highest = homomorphisms
		default:
			refuse("there is no arithmetic with %s", v.Kind())
		}
	}
	return highest
}

func (e *evaluator) sum(terms value.List) value.Value {
	r := e.ringOf(terms...)
	switch levelOf(terms...) {
	case integers:
		total := new(big.Int)
		for _, term := range terms {
			total.Add(total, term.(value.Int).Int)
		}
		return value.Int{Int: total}
	case polynomials:
		polys := make([]pbw.Poly, len(terms))
		for i, term := range terms {
			polys[i] = e.poly(term, r)
		}
		return value.Poly{Poly: must(polys[0].Add(polys[1:]...))}
	case vectors:
		rows := e.matrix(value.Each(terms, as[value.Vector]), r)
		ones := must(r.Matrix([][]pbw.Poly{slices.Repeat([]pbw.Poly{r.Int(big.NewInt(1))}, len(terms))}))
		return value.Vector{Matrix: must(ones.Mul(e.ctx, rows))}
	case matrices:
		total := e.matrix(terms[0], r)
		for _, term := range terms[1:] {
			total = must(total.Add(e.matrix(term, r)))
		}
		return value.Matrix{Matrix: total}
	}
	total := as[value.Map](terms[0])
	for _, term := range terms[1:] {
		total.Map = must(total.Add(e.ctx, as[value.Map](term).Map))
	}
	return total
}

func (e *evaluator) negative(v value.Value) value.Value {
	switch v := v.(type) {
	case value.Int:
		return value.Int{Int: new(big.Int).Neg(v.Int)}
	case value.Poly:
		return value.Poly{Poly: negated(v.Poly)}
	case value.Map:
		v.Map = v.Neg()
		return v
	}
	return e.times(value.Integer(-1), v)
}

func (e *evaluator) product(factors []*syntax.Node) value.Value {
	result := e.eval(factors[0])
	for i, factor := range factors[1:] {
		result = e.apply(result, factor, factors[i].Kind == syntax.Divisor)
	}
	return result
}

// apply multiplies or divides by one more factor.
func (e *evaluator) apply(left value.Value, factor *syntax.Node, afterDivisor bool) value.Value {
	defer e.place(factor)
	if factor.Kind == syntax.Divisor {
		if r, isRing := left.(value.Ring); isRing {
			return e.quotient(r, factor.Args[0])
		}
		return e.divide(left, e.eval(factor.Args[0]))
	}
	right := e.eval(factor)
	// 1/2x can only mean (1/2)*x, unless x could divide.
	if afterDivisor && factor.Juxtaposed && levelOf(right) <= polynomials {
		if _, err := e.poly(right, e.ringOf(right)).Inv(e.ctx); err == nil {
			refuse("a/bc is ambiguous: write a/(b*c) or a/b*c")
		}
	}
	return e.times(left, right)
}

func (e *evaluator) divide(a, b value.Value) value.Value {
	if levelOf(a, b) == integers && b.(value.Int).Sign() != 0 {
		if q, rest := new(big.Int).QuoRem(a.(value.Int).Int, b.(value.Int).Int, new(big.Int)); rest.Sign() == 0 {
			return value.Int{Int: q}
		}
	}
	return e.times(value.Poly{Poly: must(e.poly(b, e.ringOf(a, b)).Inv(e.ctx))}, a)
}

func (e *evaluator) times(a, b value.Value) value.Value {
	r := e.ringOf(a, b)
	switch left, right := levelOf(a), levelOf(b); {
	case max(left, right) == integers:
		if a.(value.Int).BitLen()+b.(value.Int).BitLen() > maxBits {
			refuse("%w: a product of numbers has at most %d digits", pbw.ErrLimit, maxDigits)
		}
		return value.Int{Int: new(big.Int).Mul(a.(value.Int).Int, b.(value.Int).Int)}
	case max(left, right) == polynomials:
		return value.Poly{Poly: must(e.poly(a, r).Mul(e.ctx, e.poly(b, r)))}
	case left == homomorphisms && right == homomorphisms:
		f, g := a.(value.Map), b.(value.Map)
		return value.Map{Map: must(f.Then(e.ctx, g.Map)), From: f.From, To: g.To}
	case right == homomorphisms:
		return e.scaled(b.(value.Map), e.poly(a, r))
	case left == homomorphisms:
		return e.scaled(a.(value.Map), e.poly(b, r))
	case left <= polynomials:
		return like(right, must(e.matrix(b, r).LeftScale(e.ctx, e.poly(a, r))))
	case right <= polynomials:
		rows := e.matrix(a, r)
		return like(left, must(rows.Mul(e.ctx, must(e.poly(b, r).Matrix().Spread(rows.Cols())))))
	}
	return value.Matrix{Matrix: must(e.matrix(a, r).Mul(e.ctx, e.matrix(b, r)))}
}

// scaled needs a central factor: with any other the result would depend on the generators.
func (e *evaluator) scaled(f value.Map, p pbw.Poly) value.Map {
	factor := must(f.To.Inward(e.ctx, p.Matrix()))
	if !must(bimodule.IsCentralizing(e.ctx, factor)) {
		refuse("only a central element scales a map, and %.60s is not central", p)
	}
	f.Map = must(module.NewMap(e.ctx, f.Source(), f.Target(), must(f.Matrix().LeftScale(e.ctx, factor.At(0, 0)))))
	return f
}

func like(l level, a pbw.Matrix) value.Value {
	if l == vectors {
		return value.Vector{Matrix: a}
	}
	return value.Matrix{Matrix: a}
}

func (e *evaluator) power(n *syntax.Node) value.Value {
	if n.Args[0].Kind != syntax.Name || n.Args[1].Kind != syntax.Number {
		return e.raised(n)
	}
	key := [2]string{n.Args[0].Text, n.Args[1].Text}
	if e.powers == nil {
		e.powers = map[[2]string]value.Value{}
	}
	if e.powers[key] == nil {
		e.powers[key] = e.raised(n)
	}
	return e.powers[key]
}

func (e *evaluator) raised(n *syntax.Node) value.Value {
	e.checkBase(n.Args[0], e.scope.letters)
	base, exponent := e.eval(n.Args[0]), e.integer(n.Args[1])
	switch l := levelOf(base); {
	case l == integers && exponent >= 0:
		b := base.(value.Int).Int
		if bits := b.BitLen() - 1; bits > 0 && exponent > maxBits/bits {
			refuse("%w: a power of a number has at most %d digits", pbw.ErrLimit, maxDigits)
		}
		return value.Int{Int: new(big.Int).Exp(b, big.NewInt(int64(exponent)), nil)}
	case l <= polynomials:
		return value.Poly{Poly: must(e.poly(base, e.ringOf(base)).Pow(e.ctx, exponent))}
	case l == matrices && exponent >= 0:
		square := e.matrix(base, e.ringOf(base))
		if square.Rows() != square.Cols() {
			refuse("only a square matrix has powers, and this one is %d×%d", square.Rows(), square.Cols())
		}
		result := must(square.Algebra().Identity(square.Rows()))
		for ; exponent > 0; exponent /= 2 {
			if exponent%2 == 1 {
				result = must(result.Mul(e.ctx, square))
			}
			if exponent > 1 {
				square = must(square.Mul(e.ctx, square))
			}
		}
		return value.Matrix{Matrix: result}
	}
	refuse("%s has no power %d", base.Kind(), exponent)
	return nil
}

func (e *evaluator) equal(a, b value.Value) bool {
	first, isList := a.(value.List)
	if second, both := b.(value.List); isList && both && !isMatrixLiteral(first) && !isMatrixLiteral(second) {
		return slices.EqualFunc(first, second, e.equal)
	}
	for _, pair := range [][2]value.Value{{a, b}, {b, a}} {
		switch v := pair[0].(type) {
		case value.Bool:
			return v == as[value.Bool](pair[1])
		case value.Infinity:
			if _, same := pair[1].(value.Infinity); same {
				return true
			}
			as[value.Int](pair[1])
			return false
		case value.Module:
			refuse("modules cannot be compared with ==; compare presentations with samespan, or test a map with isiso")
		}
	}
	switch r := e.ringOf(a, b); levelOf(a, b) {
	case integers:
		return a.(value.Int).Cmp(b.(value.Int).Int) == 0
	case vectors:
		return e.vanishes(e.matrix(e.sum(value.List{a, e.negative(b)}), r))
	case homomorphisms:
		return must(as[value.Map](a).Equal(e.ctx, as[value.Map](b).Map))
	default:
		if (levelOf(a) <= polynomials) != (levelOf(b) <= polynomials) && e.matrix(a, r).Rows()*e.matrix(a, r).Cols()*e.matrix(b, r).Rows()*e.matrix(b, r).Cols() != 1 {
			refuse("a matrix cannot be compared with a single polynomial; use iszero(A) or zero(r, c)")
		}
		return must(e.matrix(a, r).Equal(e.ctx, e.matrix(b, r)))
	}
}

// isMatrixLiteral reports whether a list holds elements of a ring, and so compares as a matrix.
func isMatrixLiteral(list value.List) bool {
	return slices.ContainsFunc(list, func(item value.Value) bool {
		switch item := item.(type) {
		case value.Poly, value.Vector:
			return true
		case value.List:
			return isMatrixLiteral(item)
		}
		return false
	})
}

// vanishes asks more than Matrix.IsZero: in a local ring an entry may be zero and still have terms.
func (e *evaluator) vanishes(a pbw.Matrix) bool {
	return must(a.Equal(e.ctx, must(a.Algebra().Zero(a.Rows(), a.Cols()))))
}
