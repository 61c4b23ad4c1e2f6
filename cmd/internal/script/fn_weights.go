package script

import (
	"pbwkit/bimodule"
	"pbwkit/cmd/internal/syntax"
	"pbwkit/cmd/internal/value"
	"pbwkit/pbw"
)

func weightFunctions() []*Function {
	const inBigraded = "ring R = QQ[x, y] graded by [[1, 0], [0, 1]]\n"
	return []*Function{
		define("multidegrees", takes("M").or("R").or().orListAt(0),
			"The weights of the generators of a module, or of the variables of R or of the current ring.",
			inBigraded+"multidegrees(span([x^2, x*y]))  #=> [[2, 0], [1, 1]]", multidegrees),
		define("character", takes("M").orListAt(0),
			"Of a finite-dimensional module, Tor or Ext over a field: the pairs [weight, dimension], "+
				"in lexicographic order. In rank one or two, a notebook and LaTeX draw them as a weight diagram.",
			inSL2+"character(bimodule([e^2]))  #=> [[[-2], 1], [[0], 3], [[2], 1]]",
			character),
		define("weightspace", takes("M", "weight").orListAt(0),
			"The part of one weight, as a vector space or an abelian group. It must be finitely generated, "+
				"though M need not be.",
			"ring U = enveloping(QQ, nilpotent(A2))\nvdim(weightspace(free(1), [2, 2]))  #=> 3",
			func(c *call) value.Value {
				m := c.weighed(0)
				return m.Like(must(m.WeightSpace(c.ctx, c.weight(1))))
			}),
		define("weightbasis", takes("M", "weight").orListAt(0),
			"The standard terms that generate weightspace(M, weight), as rows in the generators of M.",
			inSL2+"weightbasis(verma([0]), [-4])  #=> [f^2]",
			func(c *call) value.Value {
				m := c.module(0)
				basis, _, err := m.Relations().CokernelWeightSpace(c.ctx, m.Grading(), c.weight(1))
				return matrixResult(m.Outward(c.ctx, must(basis, err)))
			}),
	}
}

// weighed returns a module whose weights are about to be used.
func (c *call) weighed(i int) value.Module {
	m := c.outlined(i)
	c.warnOfUnplacedGenerator(m, c.nodes[i])
	return m
}

func multidegrees(c *call) value.Value {
	r := c.scope.Ring
	if c.count() == 1 {
		named, isRing := c.namedRing(c.nodes[0].Name())
		if !isRing {
			named, isRing = c.value(0).(value.Ring)
		}
		if !isRing {
			return c.weightsOf(c.module(0))
		}
		r = named
	}
	weights, graded := r.Multidegrees()
	if !graded {
		refuse("the ring has no weights: it was not defined with graded by, or its ideal is not homogeneous, " +
			"or it is local")
	}
	return value.Each(weights, func(w []int) value.List { return value.Each(w, value.Integer) })
}

func (e *evaluator) weightsOf(m value.Module) value.List {
	return value.Each(must(m.Weights()), func(w pbw.Weight) value.List {
		return must(value.OfWeight(e.ctx, w, m.Home))
	})
}

// regraded evaluates graded(M, degrees) and graded(M, weights).
func regraded(c *call) value.Value {
	m := c.module(0)
	if !isListOfWeights(c.value(1)) {
		graded := must(m.Graded(c.ints(1)))
		return subquotientOf(graded, unmoved(graded), m)
	}
	defer c.place(c.nodes[1])
	var weights []pbw.Weight
	for _, item := range c.list(1) {
		weights = append(weights, c.toWeight(item, m.Home))
	}
	if m.Bimodule != nil {
		return fromBimodule(must(m.Bimodule.Weighted(weights)))
	}
	weighted := must(m.Weighted(weights))
	return subquotientOf(weighted, unmoved(weighted), m)
}

func isListOfWeights(v value.Value) bool {
	if a, isMatrix := v.(value.Matrix); isMatrix {
		return a.Cols() > 1
	}
	list, _ := v.(value.List)
	return len(list) > 0 && hasCoordinates(list[0])
}

func hasCoordinates(v value.Value) bool {
	switch v.(type) {
	case value.List, value.Matrix:
		return true
	}
	return false
}

// weight returns an argument that is a list of integers and constants.
func (c *call) weight(i int) pbw.Weight {
	defer c.place(c.nodes[i])
	return c.toWeight(c.value(i), c.home())
}

// toWeight reads a weight for modules over r. It keeps an integer as it is, whatever the characteristic.
func (e *evaluator) toWeight(v value.Value, r *pbw.Algebra) pbw.Weight {
	if !hasCoordinates(v) {
		refuse("a weight is a list of its coordinates, such as [1, 0], and this is %s", v.Kind())
	}
	var coordinates []pbw.Poly
	for _, item := range listOf(v) {
		coordinates = append(coordinates, e.coordinate(item, r))
	}
	return must(pbw.NewWeight(coordinates))
}

func (e *evaluator) coordinate(v value.Value, r *pbw.Algebra) pbw.Poly {
	if n, isInt := v.(value.Int); isInt {
		return e.rationals.Int(n.Int)
	}
	p, isPoly := v.(value.Poly)
	if !isPoly {
		refuse("the coordinates of a weight are numbers, and this is %s", v.Kind())
	}
	if k := p.Algebra().Coefficients(); k.Characteristic().Sign() != 0 && p.IsConstant() {
		refuse("the coordinates of a weight are integers here, and %s was computed over %s, as is all arithmetic on "+
			"lists; add weights as in [a[i] + b[i] for i in 0..1]", brief(v), k)
	}
	if number, isRational := p.Rat(); isRational && number.IsInt() {
		return p.Poly
	}
	if k := r.Coefficients(); k.Characteristic().Sign() != 0 {
		refuse("over %s the coordinates of a weight are integers, and %s is none", k, brief(v))
	}
	return must(r.Import(e.ctx, p.Matrix())).At(0, 0)
}

// atOrigin fixes the weights that were inferred for a cyclic bimodule, which are 0, if there are any.
func atOrigin(b *bimodule.Bimodule) *bimodule.Bimodule {
	if weights, graded := b.Left().Grading().Weights(); graded {
		return must(b.Weighted(weights))
	}
	return b
}

// graded evaluates the clause graded by.
func (e *evaluator) graded(r value.Ring, clause *syntax.Node) value.Ring {
	defer e.place(clause)
	var weights [][]int
	for _, item := range listOf(e.eval(clause)) {
		if _, isList := item.(value.List); !isList {
			refuse("graded by takes a list of integers for each variable, as in [[1], [2]] or [[1, 0], [0, 1]]")
		}
		weights = append(weights, toInts(item))
	}
	return value.Ring{Algebra: must(r.Graded(weights)), Lie: r.Lie}
}
