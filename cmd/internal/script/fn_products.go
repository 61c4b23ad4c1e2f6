package script

import (
	"context"
	"fmt"

	"pbwkit/bimodule"
	"pbwkit/cmd/internal/value"
	"pbwkit/pbw"
	"pbwkit/pbw/formula"
	"pbwkit/pbw/module"
	"pbwkit/tor"
)

const (
	inShortSequence = "ring R = QQ[x]\nK = coker([x])\nf = map(K, coker([x^2]), [x])\ng = cokernelmap(f)\n"
	inTruncatedLine = "ring A = QQ[x] / [x^3]\n"
)

func productFunctions() []*Function {
	sequence := takes("n", "M", "f", "g").or("n", "f", "g", "N").or("n", "M", "f", "g", "w").or("n", "f", "g", "N", "w")
	return []*Function{
		define("torsequence", sequence,
			"The 3n + 2 maps of the long exact sequence of Tor, from Tor_n down to Tor_0, for a short exact "+
				"sequence f, g in either argument. Every third is a connecting map. "+
				"With w it is the part of that weight.",
			inShortSequence+"vdim(image(torsequence(1, K, f, g)))  #=> [1, 0, 1, 0, 1]",
			func(c *call) value.Value { return c.longSequence(torFunctor) }),
		define("extsequence", sequence,
			"The 3n + 2 maps of the long exact sequence of Ext, from Ext^0 up to Ext^n, for a short exact "+
				"sequence f, g in either argument. Every third is a connecting map. "+
				"With w it is the part of that weight.",
			inShortSequence+"isiso(extsequence(1, f, g, K)[2])  #=> true",
			func(c *call) value.Value { return c.longSequence(extFunctor) }),
		define("yoneda", takes("E", "F").or("E", "F", "G"),
			"The products of E = Ext^i(L, M) and F = Ext^j(M, N), which are finite-dimensional: a row for each pair "+
				"of basis elements a and b, with b running fastest. It holds \"a, then b\" in the basis of G, "+
				"which is `ext(i + j, L, N)` unless it is given.",
			inPlane+"E = ext(1, trivial(), trivial())\nrank(yoneda(E, E))  #=> 1", yoneda),
		define("extalgebra", takes("n", "M").orListAt(1),
			"A table of generators and relations of the algebra Ext(M, M), which holds only up to degree n. "+
				"The generators do not commute, and `a*b` is the Yoneda product \"a, then b\".",
			inTruncatedLine+"extalgebra(4, trivial())", extAlgebraTable),
		define("extgenerators", takes("n", "M").orListAt(1),
			"For each degree k from 0 to n, the generators of extalgebra(n, M), as rows in the basis of Ext^k(M, M).",
			inTruncatedLine+"[rows(G) for G in extgenerators(4, trivial())]  #=> [0, 1, 1, 0, 0]",
			func(c *call) value.Value {
				return value.Each(c.extAlgebra(), func(part tor.AlgebraPart) value.Value {
					return matrixResult(c.home().Import(c.ctx, part.Generators))
				})
			}),
		define("extrelations", takes("n", "M").orListAt(1),
			"For each degree from 0 to n, the list of the relations of extalgebra(n, M), as strings.",
			inTruncatedLine+"extrelations(2, trivial())[2]  #=> [\"a1^2\"]",
			func(c *call) value.Value {
				return value.Each(c.extAlgebra(), func(part tor.AlgebraPart) value.List {
					return value.Each(part.Relations, formulaText)
				})
			}),
		define("hochschildhomology", takes("k", "M").or("k", "M", "w").orListAt(1),
			"HH_k(R, M) of a bimodule, for a degree or a list of degrees. Over a commutative ring it is a module. "+
				"Otherwise it is a vector space, and M must be finite-dimensional or, over a reductive Lie algebra, "+
				"have finite-dimensional invariants. "+
				"With w it is the part of that weight, which may be finite for any M.",
			inPlane+"degree(hochschildhomology(0..3, free(1)))  #=> [1, 2, 1, 0]",
			hochschild(tor.HochschildHomology, tor.HochschildHomologyInWeight)),
		define("hochschildcohomology", takes("k", "M").or("k", "M", "w").orListAt(1),
			"HH^k(R, M) of a bimodule, as for hochschildhomology. A cochain has the weight that it adds.",
			inTruncatedLine+"vdim(hochschildcohomology(0..3, free(1)))  #=> [3, 2, 2, 2]",
			hochschild(tor.HochschildCohomology, tor.HochschildCohomologyInWeight)),
	}
}

func yoneda(c *call) value.Value {
	const targetAt = 2
	first, second := c.groupAt(0).Group, c.groupAt(1).Group
	var target *tor.Group
	if c.count() > targetAt {
		target = c.groupAt(targetAt).Group
	} else {
		target = must(tor.YonedaTarget(c.ctx, first, second))
	}
	return matrixResult(c.home().Import(c.ctx, must(tor.Yoneda(c.ctx, first, second, target))))
}

// extAlgebra takes the arguments n and M.
func (c *call) extAlgebra() []tor.AlgebraPart {
	degrees := c.degreesUpTo(0)
	c.module(1)
	first, second := c.argument(1), c.argument(1)
	c.prepare(extFunctor, &first, &second)
	var groups []*tor.Group
	for _, result := range must(c.groups(extFunctor, first.from, second.from, degrees)) {
		groups = append(groups, result.(value.Module).Group)
	}
	return must(tor.AlgebraUpTo(c.ctx, groups))
}

func formulaText(f formula.Formula) value.String { return value.String(f.String()) }

func extAlgebraTable(c *call) value.Value {
	parts := c.extAlgebra()
	heading := fmt.Sprintf("Ext(M, M) up to degree %d", len(parts)-1)
	var generators, relations []value.List
	for k, part := range parts {
		for _, name := range part.Names {
			generators = append(generators, value.List{value.String("generator"), value.Integer(k), value.String(name)})
		}
		for _, f := range part.Relations {
			relations = append(relations, value.List{value.String("relation"), value.Integer(k), formulaText(f)})
		}
	}
	return value.Table{
		Headings: value.List{value.String("kind"), value.String("degree"), value.String(heading)},
		Rows:     append(generators, relations...),
	}
}

type (
	wholeHochschild    func(context.Context, *bimodule.Bimodule, ...int) ([]*module.Module, error)
	weightedHochschild func(context.Context, *bimodule.Bimodule, pbw.Weight, ...int) ([]*module.Module, error)
)

func hochschild(whole wholeHochschild, inWeight weightedHochschild) func(*call) value.Value {
	const weightAt = 2
	return func(c *call) value.Value {
		_, several := c.value(0).(value.List)
		var degrees []int
		if several {
			degrees = c.ints(0)
		} else {
			degrees = []int{c.int(0)}
		}
		m := c.module(1)
		if m.Side() == value.Neither {
			c.fail(c.nodes[1], "this is only a module over the coefficients, and the ring does not act on it")
		}
		var modules []*module.Module
		if c.count() > weightAt {
			modules = must(inWeight(c.ctx, c.bimodule(1), c.weight(weightAt), degrees...))
		} else {
			modules = must(whole(c.ctx, c.bimodule(1), degrees...))
		}
		if several {
			return value.Each(modules, m.Like)
		}
		return m.Like(modules[0])
	}
}
