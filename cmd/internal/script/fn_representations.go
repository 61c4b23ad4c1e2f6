package script

import (
	"context"

	"pbwkit/bimodule"
	"pbwkit/cmd/internal/value"
	"pbwkit/pbw"
	"pbwkit/pbw/catalog"
	"pbwkit/pbw/module"
	"pbwkit/pbw/rep"
)

const inSL3 = "ring U = enveloping(QQ, A2)\n"

func representationFunctions() []*Function {
	return []*Function{
		define("trivial", takes(),
			"The trivial bimodule, on which every variable acts as zero. Over U_q(sl2), K and L act as 1.",
			inSL2+"vdim(tor(0..3, trivial(), trivial()))  #=> [1, 0, 0, 1]",
			trivial),
		define("verma", takes("weight").or("weight", "I"),
			"The Verma module whose highest weight has the listed values on h1, h2, ..., or for gl(n) on e11, e22, "+
				".... With the numbers I of some simple roots, it is the generalised Verma module for "+
				"parabolic(g, I). Over U_q(sl2) the weight is [n], and K acts on the generator as q^n.",
			inSL3+"dim(verma([1/2, 0]))  #=> 3\ndim(verma([1/2, 0], [2]))  #=> 2",
			verma),
		define("simple", takes("weight"),
			"The simple quotient of the Verma module: for any weight in characteristic zero, and for a restricted "+
				"one in characteristic p.",
			inSL3+"vdim(simple([1, 1]))  #=> 8\ndim(simple([-2, 1]))  #=> 2",
			func(c *call) value.Value {
				if m := c.quantumModule(catalog.QuantumIrreducible); m != nil {
					return fromModule(m)
				}
				return fromModule(must(c.currentLie().Irreducible(c.ctx, c.scope.Algebra, c.weight(0))))
			}),
		define("adjoint", takes(),
			"The Lie algebra of an enveloping algebra, as a module. Its generators are the variables.",
			inSL3+"vdim(weightspace(adjoint(), [0, 0]))  #=> 2",
			func(c *call) value.Value { return fromModule(must(rep.Adjoint(c.ctx, c.scope.Algebra))) }),
		define("representation", takes("matrices"),
			"The module on which the variables act by a list of matrices, one for each, over any ring. "+
				"They act on columns, and the generators are the unit vectors. "+
				"Matrices that break a relation are refused.",
			inSL2+"V = representation([[[0, 1], [0, 0]], [[0, 0], [1, 0]], [[1, 0], [0, -1]]])\n"+
				"multidegrees(V)  #=> [[1], [-1]]",
			representation),
		define("tensorrep", takes("V", "W"),
			"The tensor product over the coefficients of two modules over an enveloping algebra. "+
				"One of them must be finite-dimensional.",
			inSL2+"character(tensorrep(simple([1]), simple([1])))  #=> [[[-2], 1], [[0], 2], [[2], 1]]\n"+
				"degree(tensorrep(simple([2]), verma([0])))  #=> 3",
			func(c *call) value.Value {
				v, w := c.module(0), c.module(1)
				if v.Side() == value.Right && w.Side() == value.Both {
					w = c.asRight(1).(value.Module)
				}
				if v.Side() == value.Both && w.Side() == value.Right {
					v = c.asRight(0).(value.Module)
				}
				if v.Algebra() != w.Algebra() {
					refuse("the factors must both be left modules, or both right modules")
				}
				return v.Like(must(rep.Tensor(c.ctx, v.Module, w.Module)))
			}),
		define("dualrep", takes("V").orListAt(0),
			"The dual of a finite-dimensional module over an enveloping algebra.",
			inSL3+"character(dualrep(simple([1, 0]))) == character(simple([0, 1]))  #=> true",
			func(c *call) value.Value { return c.module(0).Like(must(rep.Dual(c.ctx, c.module(0).Module))) }),
		define("antipode", takes("M").orListAt(0),
			"A left module over an enveloping algebra as a right one, with `v*x = -x*v` for each variable, "+
				"or a right one as a left one.",
			inSL2+"vdim(tor(0..3, antipode(simple([2])), simple([2])))  #=> [1, 0, 0, 1]",
			func(c *call) value.Value { return c.module(0).Like(must(rep.Antipode(c.ctx, c.actedOn(0).Module))) }),
		define("exteriorpower", takes("k", "V").orListAt(1),
			"The k-th exterior power of a finite-dimensional module over an enveloping algebra.",
			inSL3+"vdim(exteriorpower(2, adjoint()))  #=> 28",
			powerOfModule(rep.ExteriorPower)),
		define("symmetricpower", takes("k", "V").orListAt(1),
			"The polynomials of degree k in a basis of a finite-dimensional module over an enveloping algebra.",
			inSL3+"vdim(symmetricpower(2, adjoint()))  #=> 36",
			powerOfModule(rep.SymmetricPower)),
	}
}

func trivial(c *call) value.Value {
	r := c.scope.Algebra
	relations, err := catalog.Trivial(c.ctx, r)
	if err != nil {
		if counit, other := catalog.QuantumIrreducible(c.ctx, r, 0); other == nil {
			relations, err = counit.Relations(), nil
		}
	}
	return fromBimodule(atOrigin(must(bimodule.Quotient(c.ctx, must(relations, err)))))
}

func verma(c *call) value.Value {
	r := c.scope.Algebra
	if c.count() == 2 {
		return fromModule(must(c.currentLie().VermaModule(c.ctx, r, c.weight(0), c.ints(1)...)))
	}
	if m := c.quantumModule(catalog.QuantumVerma); m != nil {
		return fromModule(m)
	}
	g := c.currentLie()
	_, isList := c.value(0).(value.List)
	if !isList || faultOf(func() { c.weight(0) }) == nil {
		return fromModule(must(g.VermaModule(c.ctx, r, c.weight(0))))
	}
	// In positive characteristic a parameter or a residue is a value for h, and no coordinate of a grading.
	var values []pbw.Poly
	for _, entry := range arg[value.List](c, 0) {
		values = append(values, c.poly(entry, r))
	}
	return fromModule(module.New(must(g.Verma(c.ctx, r, values)), r.FreeGrading(1).WithoutWeights()))
}

// quantumModule builds a highest-weight module of U_q(sl2). In any other ring it returns nil.
func (c *call) quantumModule(build func(context.Context, *pbw.Algebra, int) (*module.Module, error)) *module.Module {
	r := c.scope.Algebra
	if c.scope.Lie != nil || !catalog.IsQuantumSL2(c.ctx, r) {
		return nil
	}
	weight, isIntegral := c.weight(0).Ints()
	if !isIntegral || len(weight) != 1 {
		c.fail(c.nodes[0], "a weight of U_q(sl2) is [n] for an integer n, and K acts as q^n; "+
			"for another eigenvalue c, take coker([E, K - c])")
	}
	return must(build(c.ctx, r, weight[0]))
}

// currentLie returns the Lie algebra of the catalogue that the current ring was made from, or has the brackets of.
func (c *call) currentLie() *catalog.Lie {
	if c.scope.Lie != nil {
		return c.scope.Lie
	}
	g, err := catalog.Identify(c.ctx, c.scope.Algebra)
	if err != nil {
		refuse("that needs a ring such as enveloping(QQ, A2) or enveloping(QQ, gl(3)), which knows its roots: %w", err)
	}
	return g
}

func representation(c *call) value.Value {
	r := c.scope.Algebra
	defer c.place(c.nodes[0])
	list, isList := c.value(0).(value.List)
	if !isList {
		refuse("expected a list with a matrix for each variable, found %s", c.value(0).Kind())
	}
	var matrices []pbw.Matrix
	for _, item := range list {
		matrices = append(matrices, c.evaluator.matrix(item, r))
	}
	return fromModule(must(rep.FromMatrices(c.ctx, r, matrices)))
}

func powerOfModule(power func(context.Context, int, *module.Module) (*module.Module, error)) func(*call) value.Value {
	return func(c *call) value.Value {
		k, v := c.int(0), c.module(1)
		return v.Like(must(power(c.ctx, k, v.Module)))
	}
}
