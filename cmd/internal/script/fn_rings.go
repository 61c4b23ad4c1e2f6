package script

import (
	"context"

	"pbwkit/bimodule"
	"pbwkit/cmd/internal/syntax"
	"pbwkit/cmd/internal/value"
	"pbwkit/pbw"
	"pbwkit/pbw/catalog"
	"pbwkit/pbw/coeff"
	"pbwkit/pbw/formula"
)

func ringResult(r *pbw.Algebra, err error) value.Value { return value.Ring{Algebra: must(r, err)} }

func ringFunctions() []*Function {
	return []*Function{
		define("GF", takes("p"),
			"The field with p elements, for any prime p.",
			"ring R = GF(5)[x]\n(x + 1)^5  #=> x^5 + 1",
			func(c *call) value.Value { return value.Coefficients{Ring: must(coeff.GF(arg[value.Int](c, 0).Int))} }),
		define("Zmod", takes("n"),
			"The integers modulo n, for any n from 2 on.",
			"ring R = Zmod(4)[x]\n(2*x + 1)^2  #=> 1",
			func(c *call) value.Value { return value.Coefficients{Ring: must(coeff.Zmod(arg[value.Int](c, 0).Int))} }),
		define("localize", takes("R", "I"),
			"A commutative ring at a maximal ideal. The list I is read in R.",
			inLocal+"contains([x - x^2], [x])  #=> true",
			func(c *call) value.Value {
				r := c.ring(c.nodes[0])
				return ringResult(r.Localize(c.ctx, c.ideal(r, c.nodes[1])))
			}),
		define("opposite", takes("R"),
			"The ring with the product reversed. Its variables are those of R, listed backwards.",
			inWeyl+"ring O = opposite(D)\nx*d - d*x  #=> 1",
			func(c *call) value.Value { return ringResult(c.ring(c.nodes[0]).Opposite(c.ctx)) }),
		define("tensorring", takes("R", "S"),
			"The tensor product over the coefficients. A variable of S whose name is taken gets the suffix _2.",
			inWeyl+"ring T = tensorring(D, D)\ndim(free(1))  #=> 4\nd_2*x  #=> x*d_2",
			func(c *call) value.Value {
				return ringResult(pbw.Tensor(c.ctx, c.ring(c.nodes[0]).Algebra, c.ring(c.nodes[1]).Algebra, "_2"))
			}),
		define("variables", takes().or("R"),
			"The list of the variables of the current ring, or of R.",
			inSL2+"variables()  #=> [e, f, h]",
			func(c *call) value.Value {
				r := c.scope.Algebra
				if c.count() == 1 {
					r = c.ring(c.nodes[0]).Algebra
				}
				return value.Each(r.Variables(), func(name string) value.Poly {
					return value.Poly{Poly: must(r.Var(name))}
				})
			}),
		define("ringof", takes("v"),
			"The ring that a polynomial, matrix, module or map belongs to.",
			inPlane+"ring E = ringof(bisyz([x]))\ndim(free(1))  #=> 4",
			func(c *call) value.Value {
				if r, isNamed := c.namedRing(c.nameOfRing(c.home())); isNamed {
					return r
				}
				return value.Ring{Algebra: c.home()}
			}),
	}
}

func sized(f func(context.Context, coeff.Ring, int) (*pbw.Algebra, error)) func(*call) value.Value {
	return func(c *call) value.Value { return ringResult(f(c.ctx, c.coefficients(c.nodes[0]), c.int(1))) }
}

func quantum(f func(context.Context, coeff.Ring, int, formula.Formula) (*pbw.Algebra, error)) func(*call) value.Value {
	return func(c *call) value.Value {
		k := c.coefficients(c.nodes[0])
		return ringResult(f(c.ctx, k, c.int(1), c.drafting(k, nil).formula(c.nodes[2]).Formula))
	}
}

func catalogFunctions() []*Function {
	return []*Function{
		define("weyl", takes("K", "n"),
			"The Weyl algebra on x1, ..., dx1, ...; for n = 1, on x and dx.",
			"ring D = weyl(QQ, 2)\ndx1*x1  #=> x1*dx1 + 1", sized(catalog.Weyl)),
		define("shift", takes("K", "n"),
			"The shift algebra on x1, ..., sx1, ...; for n = 1, on x and sx.",
			"ring S = shift(ZZ, 1)\nsx*x  #=> x*sx + sx", sized(catalog.Shift)),
		define("rationalweyl", takes("K", "n"),
			"The Weyl algebra with rational functions of the x as its coefficients.",
			"ring D = rationalweyl(QQ, 1)\nvdim(coker([dx^2 - x]))  #=> 2", sized(catalog.RationalWeyl)),
		define("rationalshift", takes("K", "n"),
			"The shift algebra with rational functions of the x as its coefficients.",
			"ring S = rationalshift(QQ, 1)\nsx*(1/x)  #=> 1/(x + 1)*sx", sized(catalog.RationalShift)),
		define("exterior", takes("K", "n"),
			"The exterior algebra on x1, ..., xn.",
			"ring E = exterior(QQ, 4)\nvdim(free(1))  #=> 16", sized(catalog.Exterior)),
		define("quantumaffine", takes("K", "n", "q"),
			"Quantum affine space, with `xj*xi = q*xi*xj` for i < j. The unit q is read in K.",
			"ring A = quantumaffine(QQ(q), 2, q)\nx2*x1  #=> q*x1*x2", quantum(catalog.QuantumAffineAt)),
		define("quantummatrices", takes("K", "n", "q"),
			"The quantum n×n matrices, on x11, x12, ....",
			"ring M = quantummatrices(QQ(q), 2, q)\niscentralizing([x11*x22 - x12*x21/q])  #=> true",
			quantum(catalog.QuantumMatricesAt)),
		define("quantumsl2", takes("K", "q"),
			"The quantum group U_q(sl2), on E, F, K and its inverse L, which may be written K^-1.",
			"ring U = quantumsl2(QQ(q), q)\nvdim(coker([E, K - q^2, F^3]))  #=> 3\nK^-1  #=> L",
			func(c *call) value.Value {
				k := c.coefficients(c.nodes[0])
				return ringResult(catalog.QuantumSL2At(c.ctx, k, c.drafting(k, nil).formula(c.nodes[1]).Formula))
			}),
		define("enveloping", takes("K", "g").or("K", "g", "names").or("R"),
			"The enveloping algebra of a Lie algebra g: a type such as A2 or G2, sl(n) or sl3, gl(n), "+
				"heisenberg(n), borel(g), nilpotent(g), parabolic(g, I) or nilradical(g, I) "+
				"where I numbers the simple roots of the Levi factor, "+
				"a list of matrices, or constants(C) where C[i][j] lists the coordinates of the bracket of basis "+
				"elements i and j. "+
				"The last two take a list of names. A type may be a string, as in `concat(\"B\", n)`. "+
				"Of a ring, it is R ⊗ R^op, with the suffix _op on the second factor.",
			"ring U = enveloping(QQ, G2)\ndim(free(1))  #=> 14\n"+
				"ring B = enveloping(QQ, [[[1, 0], [0, 0]], [[0, 1], [0, 0]]], [h, e])\nh*e - e*h  #=> e",
			enveloping),
	}
}

func enveloping(c *call) value.Value {
	if c.count() == 1 {
		return ringResult(bimodule.Enveloping(c.ctx, c.ring(c.nodes[0]).Algebra))
	}
	k, description := c.coefficients(c.nodes[0]), c.nodes[1]
	if g := c.lie(description); g != nil {
		return c.named(k, g)
	}
	build := catalog.FromMatrices
	if c.formOf(description) == "constants" {
		build = catalog.FromStructureConstants
		description = description.Args[1]
	}
	defer c.place(description)
	scalars := c.algebra(k, nil, nil, nil)
	given := c.in(scalars).eval(description)
	if name, isName := given.(value.String); isName {
		return c.named(k, lieOfString(name))
	}
	var names []string
	if c.count() == 3 {
		switch list := c.nodes[2]; list.Kind {
		case syntax.List:
			names = c.newNames(list.Args)
		case syntax.Comprehension, syntax.Index:
			names = c.newNames(c.nodes[2:])
		default:
			c.fail(list, "expected a list of names")
		}
	}
	var matrices []pbw.Matrix
	for _, item := range as[value.List](given) {
		matrices = append(matrices, c.evaluator.matrix(c.move(item, scalars.Algebra), scalars.Algebra))
	}
	return ringResult(build(c.ctx, names, matrices))
}

// named returns the enveloping algebra of a Lie algebra of the catalogue.
func (c *call) named(k coeff.Ring, g *catalog.Lie) value.Ring {
	if c.count() == 3 {
		c.fail(c.nodes[2], "a named Lie algebra has its own names")
	}
	return value.Ring{Algebra: must(g.Enveloping(c.ctx, k)), Lie: g}
}
