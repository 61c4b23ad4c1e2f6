package script

import (
	"pbwkit/cmd/internal/syntax"
	"pbwkit/cmd/internal/value"
	"pbwkit/pbw"
	"pbwkit/pbw/module"
)

// The maps of the examples.
const (
	alongCusp  = "ring S = QQ[a, b]\nring T = QQ[t]\nphi = ringmap(S, T, [t^2, t^3])\n"
	alongBorel = "ring B = enveloping(QQ, borel(A1))\nring U = enveloping(QQ, A1)\nphi = ringmap(B, U, [e, h])\n"
)

func ringMapFunctions() []*Function {
	return []*Function{
		define("ringmap", takes("S", "R", "images"),
			"The map of algebras that sends the variables of S to a list, which is read in R. "+
				"It is refused, naming the relation, unless it is well defined. "+
				"`phi(v)` applies it to a polynomial, a matrix or a list, which is read in S. "+
				"`phi*psi` is phi, then psi. It also serves kernel, lift, inverse, ismono, isepi, isiso, "+
				"source, target and matrix.",
			inSL2+"ring D = weyl(QQ, 1)\nphi = ringmap(U, D, [-dx, x^2*dx - 3*x, -2*x*dx + 3])\n"+
				"phi(4*e*f + h^2 - 2*h)  #=> 15",
			newRingMap),
		define("preimage", takes("phi", "I").or("phi", "I", "d"),
			"The left basis of the elements that a map of rings sends into the left ideal I, which is read in its "+
				"target. With d, a column whose left multiples span those up to degree d: that is never refused "+
				"over a field.",
			alongCusp+"use S\npreimage(phi, [t - 2])  #=> [b - 8, a - 4]",
			preimage),
		define("restrict", takes("phi", "M").or("phi", "M", "side"),
			"A module over the target of a map of rings, as one over its source. It is refused unless it is "+
				"finitely generated there. The side \"right\" takes a bimodule, or a module over a commutative "+
				"ring, as a right module.",
			alongBorel+"use B\ncharacter(restrict(phi, simple([1])))  #=> [[[-1], 1], [[1], 1]]\n"+
				"restrict(phi, verma([1]))  #=> error",
			func(c *call) value.Value { return c.alongMap(targetOf, restricted) }),
		define("restrictgenerators", takes("phi", "M").or("phi", "M", "side"),
			"The generators of restrict(phi, M), as rows in those of M.",
			alongCusp+"restrictgenerators(phi, free(1))  #=> [1, t]",
			func(c *call) value.Value { return c.alongMap(targetOf, restrictedGenerators) }),
		define("induce", takes("phi", "M").or("phi", "M", "side"),
			"For a map of rings from S to R, the tensor product over S of R and a module over S. "+
				"The side is as for restrict.",
			alongBorel+"presentation(induce(phi, coker([e, h - 2])))  #=> [e, h - 2]",
			func(c *call) value.Value { return c.alongMap(sourceOf, induced) }),
	}
}

// readIn evaluates an expression with the variables of a ring.
func (e *evaluator) readIn(r value.Ring, n *syntax.Node) value.Value { return e.in(r).eval(n) }

func newRingMap(c *call) value.Value {
	from, to := c.ring(c.nodes[0]), c.ring(c.nodes[1])
	images := c.ideal(to, c.nodes[2])
	defer c.place(c.nodes[2])
	if images.Rows() == 1 {
		images = images.Transpose()
	}
	return value.RingMap{RingMap: must(pbw.NewRingMap(c.ctx, from.Algebra, images)), From: from, To: to}
}

func (e *evaluator) identityOf(r value.Ring) value.RingMap {
	variables := value.Each(r.Variables(), func(name string) value.Poly { return value.Poly{Poly: must(r.Var(name))} })
	images := e.matrix(variables, r.Algebra)
	return value.RingMap{RingMap: must(pbw.NewRingMap(e.ctx, r.Algebra, images)), From: r, To: r}
}

// applied reads an expression in the source of f.
func (e *evaluator) applied(f value.RingMap, n *syntax.Node) value.Value {
	v := e.readIn(f.From, n)
	if _, isModule := v.(value.Module); isModule {
		e.fail(n, "a module passes along a map of rings by induce(phi, M) or restrict(phi, M)")
	}
	apply := func(a pbw.Matrix) (pbw.Matrix, error) { return f.Apply(e.ctx, a) }
	return e.imageOf(n, v, f.Source(), f.Target(), apply)
}

// lifted reads the first argument in the target of f.
func (c *call) lifted(f value.RingMap) value.Value {
	lift := func(a pbw.Matrix) (pbw.Matrix, error) { return f.Lift(c.ctx, a) }
	return c.imageOf(c.nodes[0], c.readIn(f.To, c.nodes[0]), f.Target(), f.Source(), lift)
}

func ringMapPair(a, b value.Value) (f, g value.RingMap, areRingMaps bool) {
	f, isFirst := a.(value.RingMap)
	g, isSecond := b.(value.RingMap)
	return f, g, isFirst && isSecond
}

func (e *evaluator) composed(f, g value.RingMap) value.RingMap {
	return value.RingMap{RingMap: must(f.Then(e.ctx, g.RingMap)), From: f.From, To: g.To}
}

func (e *evaluator) inverted(f value.RingMap) value.RingMap {
	return value.RingMap{RingMap: must(f.Inverse(e.ctx)), From: f.To, To: f.From}
}

// iterated returns a power of a map of rings.
func (e *evaluator) iterated(f value.RingMap, exponent int) value.RingMap {
	switch {
	case exponent == -1:
		return e.inverted(f)
	case exponent == 1:
		return f
	case f.Source() != f.Target():
		refuse("only a map from a ring to itself has powers")
	case exponent == 0:
		return e.identityOf(f.From)
	}
	half := e.iterated(f, exponent/2)
	power := e.composed(half, half)
	if exponent%2 == 0 {
		return power
	}
	return e.composed(power, e.iterated(f, exponent%2))
}

// orOfRingMap extends a function of one map of modules.
func orOfRingMap(
	ofModules func(*call) value.Value, ofRings func(*call, value.RingMap) value.Value,
) func(*call) value.Value {
	return func(c *call) value.Value {
		if f, isRingMap := c.value(0).(value.RingMap); isRingMap {
			return ofRings(c, f)
		}
		return ofModules(c)
	}
}

func sourceRing(_ *call, f value.RingMap) value.Value   { return f.From }
func targetRing(_ *call, f value.RingMap) value.Value   { return f.To }
func ringKernel(c *call, f value.RingMap) value.Value   { return matrixResult(f.Kernel(c.ctx)) }
func ringInverse(c *call, f value.RingMap) value.Value  { return c.inverted(f) }
func isSurjective(c *call, f value.RingMap) value.Value { return boolResult(f.IsSurjective(c.ctx)) }

func isInjective(c *call, f value.RingMap) value.Value {
	return value.Bool(must(f.Kernel(c.ctx)).IsZero())
}

func isBijective(c *call, f value.RingMap) value.Value {
	return value.Bool(must(f.IsSurjective(c.ctx)) && must(f.Kernel(c.ctx)).IsZero())
}

func (c *call) ringMap(i int) value.RingMap {
	defer c.place(c.nodes[i])
	return as[value.RingMap](c.value(i))
}

func preimage(c *call) value.Value {
	f := c.ringMap(0)
	ideal := c.ideal(f.To, c.nodes[1])
	if c.count() == 3 {
		return matrixResult(f.PreimageUpTo(c.ctx, ideal, c.int(2)))
	}
	return matrixResult(f.Preimage(c.ctx, ideal))
}

// passage takes a module along f, or along its opposite for a right module. That map is the last argument.
type passage func(c *call, f value.RingMap, m value.Module, along *pbw.RingMap) value.Value

func sourceOf(f value.RingMap) value.Ring { return f.From }
func targetOf(f value.RingMap) value.Ring { return f.To }

// alongMap reads a module, or a list of them, in one end of a map of rings, and passes it to the other.
func (c *call) alongMap(end func(value.RingMap) value.Ring, pass passage) value.Value {
	f := c.ringMap(0)
	wantsRight := c.count() == 3 && c.isRight(2)
	var ofValue func(value.Value) value.Value
	ofValue = func(v value.Value) value.Value {
		if list, isList := v.(value.List); isList && holdsStructures(list) {
			return value.Each(list, ofValue)
		}
		m := c.moduleOver(end(f), v, wantsRight)
		if c.count() == 3 && !wantsRight && m.Side() == value.Right {
			c.fail(c.nodes[2], "this is a right module")
		}
		if wantsRight || m.Side() == value.Right {
			return pass(c, f, m, must(f.Opposite(c.ctx)))
		}
		return pass(c, f, m, f.RingMap)
	}
	return ofValue(c.readIn(end(f), c.nodes[1]))
}

func (c *call) isRight(i int) bool {
	side, _ := c.value(i).(value.String)
	if side != "left" && side != "right" {
		c.fail(c.nodes[i], `the side is "left" or "right"`)
	}
	return side == "right"
}

// moduleOver checks the second argument, and takes it as a right module if that is wanted.
func (c *call) moduleOver(r value.Ring, v value.Value, wantsRight bool) value.Module {
	defer c.place(c.nodes[1])
	m := as[value.Module](v)
	c.checkSameRing(m, r.Algebra)
	checkActedOn(m)
	if !wantsRight || m.Side() == value.Right {
		return m
	}
	return m.Like(must(bimoduleOf(must(withRightAction(c.ctx, m))).Opposite(c.ctx)).Left())
}

func checkActedOn(m value.Module) {
	if m.Side() == value.Neither {
		refuse("this is a module over the coefficients alone, on which the ring does not act")
	}
}

// actedOn returns an argument that is a module over its ring, on either side.
func (c *call) actedOn(i int) value.Module {
	m := c.module(i)
	defer c.place(c.nodes[i])
	checkActedOn(m)
	return m
}

func restricted(c *call, f value.RingMap, m value.Module, along *pbw.RingMap) value.Value {
	over, _, err := module.Restrict(c.ctx, along, m.Module)
	return value.Module{Module: must(over, err), Home: f.Source()}
}

func restrictedGenerators(c *call, _ value.RingMap, m value.Module, along *pbw.RingMap) value.Value {
	_, generators, err := module.Restrict(c.ctx, along, m.Module)
	return matrixResult(m.Outward(c.ctx, must(generators, err)))
}

func induced(c *call, f value.RingMap, m value.Module, along *pbw.RingMap) value.Value {
	return value.Module{Module: must(module.Induce(c.ctx, along, m.Module)), Home: f.Target()}
}
