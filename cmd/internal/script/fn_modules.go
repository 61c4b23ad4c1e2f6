package script

import (
	"pbwkit/bimodule"
	"pbwkit/cmd/internal/value"
	"pbwkit/commutative"
	"pbwkit/pbw"
	"pbwkit/pbw/module"
	"pbwkit/tor"
)

func moduleFunctions() []*Function {
	return []*Function{
		define("coker", takes("A"),
			"The free left module on the columns, modulo the span of the rows.",
			inPlane+"vdim(coker([x^2, y^3]))  #=> 6",
			func(c *call) value.Value { return fromModule(module.Coker(c.matrix(0))) }),
		define("rightcoker", takes("A"),
			"The free right module on the columns, modulo the right span of the rows.",
			inSL2+"vdim(rightcoker([f, h - 2, e^3]))  #=> 3",
			func(c *call) value.Value {
				return value.Module{Module: must(module.RightCoker(c.ctx, c.matrix(0))), Home: c.home()}
			}),
		define("scalarcoker", takes("A"),
			"The cokernel of a matrix of constants over the coefficients alone: a vector space, or an abelian group. "+
				"A Tor or an Ext on which the ring does not act prints in this form.",
			inPlane+"vdim(scalarcoker([[1, 2, 3]]))  #=> 2",
			func(c *call) value.Value { return c.scalarCoker(c.matrix(0), c.home()) }),
		define("span", takes("A"),
			"The left submodule that the rows span, with them as its generators.",
			inPlane+"rows(trim(presentation(span([x, y]))))  #=> 1",
			func(c *call) value.Value { return fromModule(must(module.Span(c.ctx, c.matrix(0)))) }),
		define("free", takes("n"),
			"The free bimodule of rank n.", inPlane+"degree(free(3))  #=> 3",
			func(c *call) value.Value { return fromBimodule(must(bimodule.Free(c.scope.Algebra, c.int(0)))) }),
		define("bimodule", takes("A"),
			"The free bimodule on the columns, modulo the two-sided span of the rows. It also serves as a left module.",
			inSL2+"vdim(bimodule([e^2]))  #=> 5",
			func(c *call) value.Value { return fromBimodule(must(bimodule.Quotient(c.ctx, c.matrix(0)))) }),
		define("bispan", takes("A").or("A", "L"),
			"The sub-bimodule that the rows generate in the free bimodule, or in bimodule(L).",
			inSL2+"vdim(bispan([e], [e^2]))  #=> 4",
			func(c *call) value.Value {
				return fromBimodule(must(bimodule.Span(c.ctx, c.matrix(0), c.matrices(1)...)))
			}),
		define("asright", takes("M").or("f").orListAt(0),
			"A bimodule as a right module, or a map of bimodules as one of right modules.",
			inSL2+"vdim(tor(0..3, asright(trivial()), verma([0])))  #=> [1, 1, 0, 0]",
			func(c *call) value.Value { return c.asRight(0) }),
		define("generators", takes("M").orListAt(0),
			"The rows of the free bimodule that generate a bimodule as a left module.",
			inSL2+"samespan(generators(bispan([e])), [e, f, h])  #=> true",
			func(c *call) value.Value {
				b := bimoduleOf(c.module(0))
				if b == nil {
					c.fail(c.nodes[0], "expected a bimodule that was made with bimodule(A), bispan(A) or directsum")
				}
				generators, _, err := b.Generators()
				return matrixResult(generators, err)
			}),
		define("directsum", takes("M").andMore().orAllInOneList(),
			"The direct sum. That of bimodules is a bimodule.",
			inPlane+"vdim(directsum(coker([x, y]), coker([x^2, y])))  #=> 3",
			func(c *call) value.Value {
				sum, _ := c.directSum()
				return sum
			}),
		define("prune", takes("M").orListAt(0),
			"An isomorphic module with fewer generators and relations. A bimodule gives its left module.",
			inPlane+"presentation(prune(coker([[1, x], [0, y]])))  #=> [y]",
			func(c *call) value.Value { return into(c.module(0), must(c.module(0).Prune(c.ctx))).From }),
		define("presentation", takes("M").orListAt(0),
			"The matrix of relations, with a column for each generator.",
			inPlane+"presentation(coker([x, y]))  #=> [x, y]",
			func(c *call) value.Value { return matrixResult(c.module(0).Outward(c.ctx, c.module(0).Relations())) }),
		define("basis", takes("M").orListAt(0),
			"A basis over the field of coefficients, where it is finite, as rows in the generators.",
			inPlane+"basis(coker([x^2, y]))  #=> [1, x]",
			func(c *call) value.Value {
				return matrixResult(c.module(0).Outward(c.ctx, must(c.module(0).Basis(c.ctx))))
			}),
		define("action", takes("M", "p").orListAt(0),
			"The matrix by which p acts on a finite-dimensional module: row k holds the image of element k of "+
				"basis(M). "+
				"Mind that these matrices multiply in reverse: on a left module, `action(M, p*q)` is `action(M, "+
				"q)*action(M, p)`.",
			inPlane+"action(coker([x^2, y]), x)  #=> [[0, 1], [0, 0]]",
			func(c *call) value.Value {
				m := c.module(0)
				space := must(pbw.NewRepresentation(c.ctx, m.Relations()))
				blocks := must(space.Blocks(c.ctx, must(m.Inward(c.ctx, c.poly(c.value(1), m.Home).Matrix()))))
				return matrixResult(m.Home.Import(c.ctx, blocks))
			}),
		define("degrees", takes("M").orListAt(0),
			"The degrees of the generators of a graded module.",
			inPlane+"degrees(span([x^2, y^3]))  #=> [2, 3]",
			func(c *call) value.Value {
				degrees, graded := c.module(0).Degrees()
				if !graded {
					refuse("the module is not graded: " +
						"the ring, its relations, or what it was made from is not homogeneous")
				}
				return value.Each(degrees, value.Integer)
			}),
		define("graded", takes("M", "degrees").or("M", "weights").orListAt(0),
			"The same module, with these degrees for its generators or, given a list of lists, with these weights.",
			inPlane+"hilbert(graded(free(1), [2]))  #=> t^2/(1 - t)^2\n"+
				inSL2+"character(graded(coker([e, h - 1, f^2]), [[1]]))  #=> [[[-1], 1], [[1], 1]]",
			regraded),
	}
}

// directSum returns the sum of all the arguments.
func (c *call) directSum() (value.Module, *module.Sum) {
	var summands []value.Module
	var modules []*module.Module
	for i := range c.count() {
		m := c.module(i)
		if m.Algebra() != c.module(0).Algebra() {
			c.fail(c.nodes[i], "the modules of a sum must all be on the same side")
		}
		summands = append(summands, m)
		modules = append(modules, m.Module)
	}
	sum := must(module.DirectSum(modules[0], modules[1:]...))
	return sumOf(sum.Module, summands...), sum
}

func dimensionResult(n int, err error) value.Value {
	if must(n, err) == tor.Infinity {
		return value.Infinity{}
	}
	return value.Integer(n)
}

func invariantFunctions() []*Function {
	return []*Function{
		define("iszero", takes("M").or("f").or("A").orListAt(0),
			"Whether a module, a map or a matrix is zero.",
			inWeyl+"iszero(coker([x, d]))  #=> true",
			func(c *call) value.Value {
				switch v := c.value(0).(type) {
				case value.Module:
					return boolResult(v.IsZero(c.ctx))
				case value.Map:
					return boolResult(v.IsZero(c.ctx))
				}
				return value.Bool(c.vanishes(c.matrix(0)))
			}),
		define("dim", takes("M").orListAt(0),
			"The Gelfand-Kirillov dimension, which over a commutative ring is the Krull dimension; -1 for zero.",
			inWeyl+"dim(coker([x*d]))  #=> 1",
			func(c *call) value.Value { return dimensionResult(c.outlined(0).Dim(c.ctx)) }),
		define("degree", takes("M").orListAt(0),
			"The multiplicity for the filtration by total degree, over a field; 0 for zero.",
			inWeyl+"degree(coker([x*d]))  #=> 2",
			func(c *call) value.Value { return value.Count(must(c.outlined(0).Degree(c.ctx))) }),
		define("vdim", takes("M").orListAt(0),
			"The dimension over the field of coefficients, or infinity.",
			inSL2+"vdim(coker([e, h - 2, f^3]))  #=> 3",
			func(c *call) value.Value { return value.Count(must(c.outlined(0).VectorDim(c.ctx))) }),
		define("hilbert", takes("M").orListAt(0),
			"The Hilbert series of a graded module, and otherwise that of the associated graded module.",
			inPlane+"hilbert(coker([x*y]))  #=> (1 - t^2)/(1 - t)^2",
			func(c *call) value.Value { return value.Series{Series: must(c.module(0).Hilbert(c.ctx))} }),
		define("invariants", takes("M").orListAt(0),
			"Of a finitely generated abelian group: the invariant factors in ascending order, then a 0 for each "+
				"free summand.",
			"ring R = ZZ[x]\ninvariants(coker([x^2, 6*x]))  #=> [6, 0]",
			func(c *call) value.Value {
				return value.Integers(must(c.outlined(0).Invariants(c.ctx)))
			}),
		define("ann", takes("M").or("M", "d").orListAt(0),
			"The two-sided annihilator: over a commutative ring, or of a finite-dimensional module. "+
				"With d, of any module over a field: a column whose left multiples span its elements up to degree d.",
			inSL2+"vdim(coker(ann(simple([1]))))  #=> 4\nann(verma([0]), 3)  #=> [e*f + 1/4*h^2 - 1/2*h]",
			annihilator),
		define("grade", takes("M").orListAt(0),
			"The least k for which Ext^k(M, R) is not zero; infinity for zero.",
			inWeyl+"grade(coker([d]))  #=> 1",
			func(c *call) value.Value { return dimensionResult(tor.Grade(c.ctx, c.module(0).Module)) }),
		define("pd", takes("M").orListAt(0),
			"The projective dimension; -1 for zero, and infinity only where that is proved.",
			"ring R = Zmod(4)[x]\npd(coker([x]))  #=> 1\npd(coker([2]))  #=> infinity",
			func(c *call) value.Value { return dimensionResult(tor.ProjectiveDimension(c.ctx, c.module(0).Module)) }),
		define("isprojective", takes("M").orListAt(0),
			"Whether M is a direct summand of a free module.",
			inWeyl+"isprojective(coker([[x, d]]))  #=> true",
			func(c *call) value.Value { return boolResult(tor.IsProjective(c.ctx, c.module(0).Module)) }),
		define("isflat", takes("M").orListAt(0),
			"Whether M is flat. Over a commutative ring this is Lezama's test; over any other, isprojective.",
			"ring R = ZZ[x]\nisflat(coker([2]))  #=> false",
			func(c *call) value.Value {
				if m := c.module(0); m.Algebra().IsCommutative() {
					return boolResult(commutative.IsFlat(c.ctx, m.Module))
				}
				return boolResult(tor.IsProjective(c.ctx, c.module(0).Module))
			}),
		define("flatrank", takes("M").orListAt(0),
			"Over a commutative ring: r if M is locally free of constant rank r, and otherwise -1.",
			"ring R = QQ[x, y, z] / [x^2 + y^2 + z^2 - 1]\nflatrank(coker([[x, y, z]]))  #=> 2",
			func(c *call) value.Value { return dimensionResult(commutative.FlatRank(c.ctx, c.module(0).Module)) }),
		define("fitting", takes("i", "M").orListAt(1),
			"Generators of the i-th Fitting ideal, over a commutative ring.",
			inPlane+"gb(fitting(0, coker([[x, 0], [0, y]])))  #=> [x*y]",
			func(c *call) value.Value {
				m := c.module(1)
				return matrixResult(m.Outward(c.ctx, must(commutative.Fitting(c.ctx, m.Module, c.int(0)))))
			}),
		define("length", takes("M").orListAt(0),
			"The length of a module over a local ring, or infinity.",
			inLocal+"length(coker([y - x^2, y^2 - x^3]))  #=> 3",
			func(c *call) value.Value { return value.Count(must(c.module(0).Length(c.ctx))) }),
		define("serre", takes("I", "J"),
			"Serre's intersection multiplicity of two ideals of a local ring.",
			inLocal+"serre([y^2 - x^3], [y^3 - x^2])  #=> 4",
			func(c *call) value.Value {
				return value.Count(must(commutative.Serre(c.ctx, c.matrix(0), c.matrix(1))))
			}),
	}
}
