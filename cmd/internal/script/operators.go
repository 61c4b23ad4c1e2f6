package script

import (
	"math/big"
	"slices"

	"pbwkit/bimodule"
	"pbwkit/cmd/internal/syntax"
	"pbwkit/cmd/internal/value"
	"pbwkit/pbw"
	"pbwkit/pbw/formula"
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
	formulas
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
			highest = max(highest, homomorphisms)
		case symbolic:
			highest = formulas
		case value.String:
			refuse("there is no arithmetic with a string; concat joins strings")
		case value.RingMap:
			refuse("a map of rings is applied as phi(v), and composed with another by *; it has no other arithmetic")
		case *closure:
			refuse("there is no arithmetic with a function; to call one that a call returns, bind it to a name")
		default:
			refuse("there is no arithmetic with %s", v.Kind())
		}
	}
	return highest
}

func (e *evaluator) sumOfTerms(terms []*syntax.Node) value.Value {
	if len(terms) != 2 {
		return e.sum(value.Each(terms, e.operand))
	}
	a, b := e.operand(terms[0]), e.operand(terms[1])
	if m, n, areSmall := smallPair(a, b); areSmall {
		return value.Integer(m + n)
	}
	return e.sum(value.List{a, b})
}

// smallPair returns two integers whose sum cannot overflow, which is what the steps of a loop mostly add.
func smallPair(a, b value.Value) (m, n int, areSmall bool) {
	first, isInt := a.(value.Int)
	second, both := b.(value.Int)
	if !isInt || !both || max(first.BitLen(), second.BitLen()) > moderateBits {
		return 0, 0, false
	}
	return int(first.Int64()), int(second.Int64()), true
}

func (e *evaluator) sum(terms value.List) value.Value {
	r := e.ringOf(terms...)
	switch levelOf(terms...) {
	case formulas:
		return combined(formula.Sum, terms...)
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
		if v.BitLen() <= moderateBits {
			return value.Integer(-int(v.Int64()))
		}
		return value.Int{Int: new(big.Int).Neg(v.Int)}
	case value.Poly:
		return value.Poly{Poly: negated(v.Poly)}
	case symbolic:
		return v.negative()
	case value.Map:
		v.Map = v.Neg()
		return v
	}
	return e.times(value.Integer(-1), v)
}

func (e *evaluator) product(factors []*syntax.Node) value.Value {
	result := e.operand(factors[0])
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
		return e.divide(left, e.operand(factor.Args[0]))
	}
	if _, isCoefficients := left.(value.Coefficients); isCoefficients && factor.Juxtaposed {
		refuse("%w", errTower)
	}
	if f, isRingMap := left.(value.RingMap); isRingMap && factor.Juxtaposed && factor.Enclosed {
		return e.applied(f, factor)
	}
	right := e.operand(factor)
	// 1/2x can only mean (1/2)*x, unless x could divide.
	if afterDivisor && factor.Juxtaposed && e.canDivide(right) {
		refuse("a/bc is ambiguous: write a/(b*c) or a/b*c")
	}
	return e.times(left, right)
}

func (e *evaluator) canDivide(v value.Value) bool {
	if s, is := v.(symbolic); is {
		return e.isUnit(s.draft, s)
	}
	if levelOf(v) > polynomials {
		return false
	}
	if e.scope.draft != nil {
		return e.isUnit(e.scope.draft, v)
	}
	_, err := e.poly(v, e.ringOf(v)).Inv(e.ctx)
	return err == nil
}

func (e *evaluator) divide(a, b value.Value) value.Value {
	if levelOf(a, b) == formulas {
		return combined(quotientOf, a, b)
	}
	if levelOf(a, b) == integers && b.(value.Int).Sign() != 0 {
		q, rest := new(big.Int).QuoRem(a.(value.Int).Int, b.(value.Int).Int, new(big.Int))
		if rest.Sign() == 0 {
			return value.Int{Int: q}
		}
	}
	return e.times(value.Poly{Poly: must(e.poly(b, e.ringOf(a, b)).Inv(e.ctx))}, a)
}

func (e *evaluator) times(a, b value.Value) value.Value {
	const halfWord = 1 << (moderateBits / 2)
	if m, n, areSmall := smallPair(a, b); areSmall && max(m, -m, n, -n) <= halfWord {
		return value.Integer(m * n)
	}
	if f, g, areRingMaps := ringMapPair(a, b); areRingMaps {
		return e.composed(f, g)
	}
	r := e.ringOf(a, b)
	switch left, right := levelOf(a), levelOf(b); {
	case max(left, right) == integers:
		if a.(value.Int).BitLen()+b.(value.Int).BitLen() > maxBits {
			refuse("%w: a product of numbers has at most %d digits", pbw.ErrLimit, maxDigits)
		}
		return value.Int{Int: new(big.Int).Mul(a.(value.Int).Int, b.(value.Int).Int)}
	case max(left, right) == formulas:
		return combined(formula.Product, a, b)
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
