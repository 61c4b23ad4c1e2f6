package script

import (
	"pbwkit/cmd/internal/value"
	"pbwkit/pbw"
)

func centerFunctions() []*Function {
	return []*Function{
		define("center", takes("d"),
			"A column of algebra generators for the centre of the current ring up to degree d, over a field. "+
				"None is a constant or a polynomial in the others.",
			inSL2+"center(4)  #=> [e*f + 1/4*h^2 - 1/2*h]\nring D = weyl(GF(3), 1)\ncenter(3)  #=> [dx^3, x^3]",
			func(c *call) value.Value { return matrixResult(c.scope.CenterUpTo(c.ctx, c.int(0))) }),
		define("centralizer", takes("A", "d"),
			"The same for the elements that commute with each entry of A.",
			inSL2+"centralizer([h], 4)  #=> [h, e*f]",
			func(c *call) value.Value { return matrixResult(pbw.CentralizerUpTo(c.ctx, c.matrix(0), c.int(1))) }),
		define("centralcharacter", takes("M", "d").or("M", "Z").orListAt(0),
			"The column of the constants by which center(d), or a column Z of central elements, acts on a module. "+
				"It is refused if one acts by no constant.",
			inSL2+"centralcharacter(verma([2]), 2)  #=> [2]\nZ = [4*e*f + h^2 - 2*h]\n"+
				"dim(bimodule(Z - centralcharacter(verma([2]), Z)))  #=> 2",
			centralCharacter),
	}
}

func centralCharacter(c *call) value.Value {
	m := c.actedOn(0)
	var central pbw.Matrix
	if _, isDegree := c.value(1).(value.Int); isDegree {
		central = must(m.Home.CenterUpTo(c.ctx, c.int(1)))
	} else {
		central = c.matrix(1)
	}
	values := must(m.CentralCharacter(c.ctx, must(m.Inward(c.ctx, central))))
	return matrixResult(m.Outward(c.ctx, values))
}

func annihilator(c *call) value.Value {
	m := c.module(0)
	if m.Side() == value.Neither {
		refuse("the ring does not act on this vector space, so it has no annihilator")
	}
	if c.count() == 2 {
		// The leading monomials are those of an order that fits the ring too, so these also span on its left.
		return matrixResult(m.Outward(c.ctx, must(m.AnnihilatorUpTo(c.ctx, c.int(1)))))
	}
	ideal := must(m.Outward(c.ctx, must(m.Annihilator(c.ctx))))
	if m.Side() == value.Right {
		return matrixResult(pbw.TwoSidedBasis(c.ctx, ideal))
	}
	return value.Matrix{Matrix: ideal}
}
