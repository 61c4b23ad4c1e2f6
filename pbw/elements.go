package pbw

import (
	"context"

	"pbwkit/pbw/formula"
	"pbwkit/pbw/internal/arith"
	"pbwkit/pbw/internal/element"
	"pbwkit/pbw/internal/engine"
)

// Arithmetic and printing in the ambient algebra, with no quotient or denominator.

func (c *core) elements() element.Ring {
	return element.Ring{Engine: c.engine, Coefficients: arith.Handle(c.coefficients).Domain(), Variables: c.variables}
}

func (c *core) one() engine.Poly                        { return c.elements().One() }
func (c *core) variable(v int) engine.Poly              { return c.elements().Variable(v) }
func (c *core) parameters() []engine.Poly               { return c.elements().Parameters() }
func (c *core) negative(p engine.Poly) engine.Poly      { return c.engine.Neg(p) }
func (c *core) difference(p, q engine.Poly) engine.Poly { return c.elements().Minus(p, q) }
func (c *core) formula(p engine.Poly) formula.Formula   { return c.elements().Formula(p) }
func (c *core) format(p engine.Poly) string             { return c.elements().Text(p) }

func (c *core) times(ctx context.Context, p, q engine.Poly) engine.Poly {
	return c.elements().Times(ctx, p, q)
}

func (c *core) newRelation(later, earlier int, right engine.Poly) engine.Relation {
	return c.elements().Relation(later, earlier, right)
}
