package script

import (
	"pbwkit/cmd/internal/value"
	"pbwkit/pbw"
)

// groupFunctions read back the short forms in which modules are printed.
func groupFunctions() []*Function {
	return []*Function{
		define("abeliangroup", takes("rank").or("rank", "torsion"),
			"The module K^rank + (K/d)^m + ... over the coefficients K alone, for the pairs [d, m] "+
				"that torsion lists. An abelian group with a long presentation prints in this form.",
			"ring R = ZZ[x]\ninvariants(abeliangroup(1, [[2, 3]]))  #=> [2, 2, 2, 0]",
			func(c *call) value.Value { return c.scalarCoker(c.cyclicSummands(), c.home()) }),
		define("trivialaction", takes("rank").or("rank", "torsion").or("A"),
			"The relations that make every variable act as zero on abeliangroup(rank, torsion), or on the "+
				"cokernel of A. Such a module prints in this form, "+
				"on its fewest generators, if its own presentation is long.",
			"ring R = ZZ[x]\ntrivialaction(1, [[2, 1]])  #=> [[2, 0], [x, 0], [0, x]]", trivialAction),
	}
}

// cyclicSummands returns the diagonal relations for a rank and a list of pairs, with the torsion first.
func (c *call) cyclicSummands() pbw.Matrix {
	r := c.home()
	rank := c.int(0)
	if rank < 0 {
		c.fail(c.nodes[0], "a rank is at least 0, not %d", rank)
	}
	var blocks []pbw.Matrix
	if c.count() > 1 {
		for _, item := range arg[value.List](c, 1) {
			pair, _ := item.(value.List)
			if len(pair) != 2 {
				c.fail(c.nodes[1], "torsion is a list of pairs [order, copies], as in [[2, 35], [4, 1]]")
			}
			blocks = append(blocks, must(c.poly(pair[0], r).Matrix().Repeat(toInt(pair[1]))))
		}
	}
	blocks = append(blocks, must(r.Zero(0, rank)))
	return must(pbw.Diagonal(blocks[0], blocks[1:]...))
}

func trivialAction(c *call) value.Value {
	var relations pbw.Matrix
	if _, isRank := c.value(0).(value.Int); isRank || c.count() > 1 {
		relations = c.cyclicSummands()
	} else {
		relations = c.matrix(0)
	}
	r := relations.Algebra()
	var images []pbw.Matrix
	for _, name := range r.Variables() {
		images = append(images, must(must(r.Var(name)).Matrix().Spread(relations.Cols())))
	}
	return matrixResult(pbw.Stack(relations, images...))
}
