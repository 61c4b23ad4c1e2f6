package script

import (
	"math/big"
	"slices"

	"pbwkit/cmd/internal/syntax"
	"pbwkit/cmd/internal/value"
	"pbwkit/commutative"
	"pbwkit/pbw"
)

func polynomialFunctions() []*Function {
	return []*Function{
		define("leadterm", takes("f"),
			"The largest term, with its coefficient.",
			inPlane+"leadterm(x + 3*y^2)  #=> 3*y^2",
			func(c *call) value.Value { return polyResult(c.element(0).LeadTerm()) }),
		define("monomials", takes("f"),
			"The monomials of the terms, the largest first.",
			inWeyl+"monomials(d*x^2)  #=> [x^2*d, x]",
			func(c *call) value.Value { return polysResult(c.element(0).Monomials()) }),
		define("coefficients", takes("f"),
			"The coefficients that stand at the left of those monomials.",
			inWeyl+"coefficients(d*x^2)  #=> [1, 2]",
			func(c *call) value.Value { return polysResult(c.element(0).Coefficients()) }),
		define("subst", takes("v", "variables", "values"),
			"A polynomial, matrix or list with values for some variables or parameters, all put in at once. "+
				"It is refused unless the values satisfy the relations of the ring, and the ideal of a quotient.",
			"ring R = QQ(q)[x, y]\nsubst(x^2 + y/q, [x, y, q], [y, x, 2])  #=> y^2 + 1/2*x", subst),
		define("diff", takes("v", "x"),
			"The derivative of a polynomial, matrix or list by a variable or a parameter. It is refused where the "+
				"relations or the ideal of a quotient would make it depend on how an element is written.",
			inWeyl+"diff(d*x^2, x)  #=> 2*x*d + 2",
			func(c *call) value.Value {
				name := c.symbolsOf(1, c.element(1))[0]
				derivative := func(a pbw.Matrix) (pbw.Matrix, error) { return a.Derivative(c.ctx, name) }
				return c.entrywise(derivative)
			}),
		define("factor", takes("p"),
			"The irreducible factors of a polynomial in one variable over a field or ZZ, by ascending degree, each as "+
				"often as it occurs. They are monic, or over ZZ primitive. A constant factor other than 1 comes first.",
			inPlane+"factor(2*x^4 - 2*x^2)  #=> [2, x + 1, x, x, x - 1]", factor),
		define("roots", takes("p"),
			"The roots among the coefficients of such a polynomial, each as often as it occurs. Numbers ascend.",
			inPlane+"roots((2*x + 1)^2*(x - 3)*(x^2 + 1))  #=> [-1/2, -1/2, 3]", roots),
		define("minimalpolynomial", takes("p", "A"),
			"The monic generator of the polynomials g with g(p) in the span of the column A, over a field K. "+
				"It lies in a ring `K[s]` of its own. It is an error if there is none.",
			inWeyl+"minimalpolynomial(x*d, [d^2])  #=> s^2 - s",
			func(c *call) value.Value { return polyResult(pbw.MinimalPolynomial(c.ctx, c.element(0), c.matrix(1))) }),
	}
}

func determinantFunctions() []*Function {
	return []*Function{
		define("det", takes("A"),
			"The determinant of a square matrix whose entries commute with each other.",
			inPlane+"det([[x, y], [y, x]])  #=> x^2 - y^2",
			func(c *call) value.Value { return polyResult(c.matrix(0).Det(c.ctx)) }),
		define("rank", takes("A"),
			"The rank over the field of fractions, of a matrix whose entries commute with each other. In a ring with "+
				"zero divisors it is refused unless all larger minors vanish and no element kills those of that size.",
			inPlane+"rank([[x, y], [x^2, x*y]])  #=> 1",
			func(c *call) value.Value { return value.Integer(must(c.matrix(0).Rank(c.ctx))) }),
	}
}

func idealFunctions() []*Function {
	return []*Function{
		define("power", takes("I", "n"),
			"Generators of the n-th power of the left ideal that the column I spans.",
			inPlane+"power([x, y], 2)  #=> [x^2, x*y, y^2]",
			func(c *call) value.Value { return matrixResult(pbw.IdealPower(c.ctx, c.matrix(0), c.int(1))) }),
		define("saturate", takes("A", "I"),
			"Generators of the rows that some power of the ideal I multiplies into the span of A, "+
				"over a commutative ring.",
			inPlane+"gb(saturate([x^3*y, x*y^2], [x]))  #=> [y]", ofMatrices(commutative.Saturate)),
	}
}

func polyResult(p pbw.Poly, err error) value.Value { return value.Poly{Poly: must(p, err)} }

func polysResult(polys []pbw.Poly, err error) value.Value {
	return value.Each(must(polys, err), func(p pbw.Poly) value.Poly { return value.Poly{Poly: p} })
}

// element returns an argument that is an integer or a polynomial.
func (c *call) element(i int) pbw.Poly {
	defer c.place(c.nodes[i])
	return c.poly(c.value(i), c.home())
}

// elements returns an argument that is a list of those, or a single one.
func (c *call) elements(i int) (polys []pbw.Poly) {
	defer c.place(c.nodes[i])
	switch c.value(i).(type) {
	case value.Int, value.Poly:
		return []pbw.Poly{c.element(i)}
	}
	for _, item := range c.list(i) {
		polys = append(polys, c.poly(item, c.home()))
	}
	return polys
}

// symbolsOf returns the variables and parameters that equal a polynomial from the i-th argument.
// In a quotient there may be several, and their normal form need not look like them.
func (c *call) symbolsOf(i int, p pbw.Poly) (names []string) {
	r := p.Algebra()
	if r.Ideal().Rows() > 0 {
		for _, name := range slices.Concat(r.Variables(), r.Coefficients().Parameters()) {
			if must(must(r.Var(name)).Equal(c.ctx, p)) {
				names = append(names, name)
			}
		}
	}
	if names == nil {
		return []string{c.variableName(i, p)}
	}
	return names
}

// entrywise applies a function of matrices to the first argument, and keeps its shape.
func (c *call) entrywise(f func(pbw.Matrix) (pbw.Matrix, error)) value.Value {
	return c.imageOf(c.nodes[0], c.value(0), c.home(), c.home(), f)
}

// imageOf does so with the value of a node, for a function from the ring r to another.
func (e *evaluator) imageOf(
	n *syntax.Node, v value.Value, r, target *pbw.Algebra, f func(pbw.Matrix) (pbw.Matrix, error),
) value.Value {
	var leaves []pbw.Matrix
	mapLeaves(v, func(leaf value.Value) value.Value {
		defer e.place(n)
		leaves = append(leaves, e.matrix(leaf, r))
		return leaf
	})
	if target.IsLocal() { // Each keeps its own denominator.
		return mapLeaves(v, func(leaf value.Value) value.Value { return shapedLike(leaf, must(f(e.matrix(leaf, r)))) })
	}
	// One call checks the relations once.
	images := must(f(must(pbw.Diagonal(must(r.Zero(0, 0)), leaves...))))
	row, col := 0, 0
	return mapLeaves(v, func(leaf value.Value) value.Value {
		rows, cols := leaves[0].Rows(), leaves[0].Cols()
		var entries []pbw.Entry
		for i := range rows {
			for j, p := range images.Row(row + i) {
				entries = append(entries, pbw.Entry{Row: i, Col: j - col, Value: p})
			}
		}
		leaves = leaves[1:]
		row += rows
		col += cols
		return shapedLike(leaf, must(target.Sparse(rows, cols, entries)))
	})
}

// mapLeaves replaces all that is no list, in the order in which it is written.
func mapLeaves(v value.Value, image func(value.Value) value.Value) value.Value {
	if list, isList := v.(value.List); isList {
		return value.Each(list, func(item value.Value) value.Value { return mapLeaves(item, image) })
	}
	return image(v)
}

func shapedLike(v value.Value, a pbw.Matrix) value.Value {
	switch v.(type) {
	case value.Matrix:
		return value.Matrix{Matrix: a}
	case value.Vector:
		return value.Vector{Matrix: a}
	}
	return value.Poly{Poly: a.At(0, 0)}
}

func subst(c *call) value.Value {
	variables, images := c.elements(1), c.elements(2)
	if len(variables) != len(images) {
		c.fail(c.nodes[2], "subst needs a value for each variable, and has %d for %d", len(images), len(variables))
	}
	values := map[string]pbw.Poly{}
	for k, variable := range variables {
		for _, name := range c.symbolsOf(1, variable) {
			if earlier, found := values[name]; found && !must(earlier.Equal(c.ctx, images[k])) {
				c.fail(c.nodes[1], "%s is given two values", name)
			}
			values[name] = images[k]
		}
	}
	return c.entrywise(func(a pbw.Matrix) (pbw.Matrix, error) { return a.Substitute(c.ctx, values) })
}

func factor(c *call) value.Value {
	if n, isInteger := c.value(0).(value.Int); isInteger && n.BitLen() > 1 {
		c.fail(c.nodes[0], "factor takes a polynomial, and does not split an integer into primes; see isprime")
	}
	constant, factors, err := c.element(0).Factors(c.ctx)
	var polys []pbw.Poly
	if !must(must(constant, err).Equal(c.ctx, c.home().Int(big.NewInt(1)))) {
		polys = append(polys, constant)
	}
	for _, f := range factors {
		polys = append(polys, slices.Repeat([]pbw.Poly{f.Poly}, f.Multiplicity)...)
	}
	return polysResult(polys, nil)
}

// roots gives constants of the current ring if it has the same field, so that those of a minimal polynomial are of use.
func roots(c *call) value.Value {
	p := c.element(0)
	found := polysResult(p.Roots(c.ctx))
	if k := c.scope.Algebra.Coefficients(); k.IsField() && k.Equal(p.Algebra().Coefficients()) {
		return c.move(found, c.scope.Algebra)
	}
	return found
}

func isNoInteger(v value.Value) bool {
	q, isRational := rational(v)
	return !isRational || !q.IsInt()
}

// polynomialGCD takes integers and polynomials of one ring.
func (e *evaluator) polynomialGCD(items value.List) value.Value {
	r := e.ringOf(items...)
	divisor := r.Int(nil)
	for _, item := range items {
		divisor = must(pbw.GCD(e.ctx, divisor, e.poly(item, r)))
	}
	return value.Poly{Poly: divisor}
}

// negated returns -p in normal form, or refuses. Over a field that needs no reduction.
func negated(p pbw.Poly) pbw.Poly {
	if r := p.Algebra(); !r.Coefficients().IsField() {
		return must(r.Int(nil).Sub(p))
	}
	return p.Neg()
}
