package script

import (
	"context"

	"pbwkit/cmd/internal/value"
	"pbwkit/pbw"
	"pbwkit/pbw/module"
	"pbwkit/pbw/weyl"
)

const inWeylPlane = "ring D = QQ[x, y, dx, dy] with [dx, x] = 1, [dy, y] = 1\n"

func dModuleFunctions() []*Function {
	return []*Function{
		define("restriction", takes("k", "M", "X").orListAt(1),
			"Tor_k(D/X·D, M) over a Weyl algebra D, for a list X of coordinates and a degree or a list of degrees. "+
				"It is a module over the Weyl algebra of the other variables.",
			inWeylPlane+"holonomicrank(restriction(0..1, coker([x*dx - 2, dy]), [x]))  #=> [1, 1]",
			alongCoordinates(weyl.Restriction)),
		define("integration", takes("k", "M", "X").orListAt(1),
			"The same with the derivatives of the coordinates X in their place: the integral of a D-module.",
			inWeylPlane+"holonomicrank(integration(0..1, coker([dx + 2*x - y, dy - x]), [x]))  #=> [1, 0]",
			alongCoordinates(weyl.Integration)),
		define("bfunction", takes("f").or("M", "w").orListAt(0),
			"The Bernstein–Sato polynomial of a polynomial f, in `K[s]`. Of a module over a Weyl algebra, it is the "+
				"b-function for the weight (−w, w), where s is the sum of the `w[i]*x[i]*dx[i]`.",
			inWeylPlane+"roots(bfunction(x^2 - y^3))  #=> [-7/6, -1, -5/6]\n"+
				"bfunction(coker([x*dx^2 - 2*dx, dy]), [1, 0])  #=> s^2 - 3*s",
			bFunction),
		define("annfs", takes("f"),
			"A column that generates the annihilator of f^s, over the Weyl algebra with a further variable s.",
			inWeyl+"annfs(x^2)  #=> [x*d - 2*s]",
			func(c *call) value.Value { return matrixResult(weyl.PowerAnnihilator(c.ctx, c.element(0))) }),
		define("initial", takes("A", "w"),
			"Generators of the initial forms of the left span of A over a Weyl algebra, for the weight (−w, w).",
			inWeyl+"initial([x*d - x - 2], [1])  #=> [x*d - 2]", underWeight(weyl.Initial)),
		define("weightgb", takes("A", "w"),
			"A Gröbner basis for that weight: generators of the span whose initial forms generate all others.",
			inWeyl+"weightgb([2*x*d - 2*x^2], [1])  #=> [-x^2 + x*d]", underWeight(weyl.Basis)),
		define("weightresolve", takes("M", "w", "n").orListAt(0),
			"At most n maps of a resolution that is adapted to the V-filtration of that weight. "+
				"Each comes as a pair: its matrix, and the orders of the generators that its rows stand for.",
			inWeyl+"weightresolve(coker([d^2 - x]), [1], 2)[0][1]  #=> [2]", adaptedResolution),
		define("localization", takes("M", "f").orListAt(0),
			"The D-module M[1/f], for a polynomial f in the coordinates.",
			inWeyl+"presentation(localization(coker([d]), x))  #=> [x*d + 1]",
			func(c *call) value.Value { return c.localization().To }),
		define("localizationmap", takes("M", "f").orListAt(0),
			"The map from M to M[1/f]. Its kernel and cokernel are the local cohomology of M along f = 0.",
			inWeyl+"holonomicrank(cokernel(localizationmap(coker([d]), x)))  #=> 0",
			func(c *call) value.Value { return c.localization() }),
		define("derham", takes("f"),
			"The dimensions of the de Rham cohomology H^0, H^1, ... of the complement of f = 0.",
			inWeylPlane+"derham(x*y)  #=> [1, 2, 1]",
			func(c *call) value.Value { return value.Each(must(weyl.DeRham(c.ctx, c.element(0))), value.Integer) }),
		define("isholonomic", takes("M").orListAt(0),
			"Whether a module over a Weyl algebra is zero, or has the number of coordinates as its dimension.",
			inWeylPlane+"isholonomic([coker([dx, dy]), coker([dx])])  #=> [true, false]",
			func(c *call) value.Value { return boolResult(weyl.IsHolonomic(c.ctx, c.module(0).Module)) }),
		define("holonomicrank", takes("M").orListAt(0),
			"The dimension of a D-module over the rational functions: the number of its solutions near a general point.",
			inWeyl+"holonomicrank(coker([d^2 - x]))  #=> 2",
			func(c *call) value.Value { return value.Count(must(weyl.Rank(c.ctx, c.module(0).Module))) }),
		define("characteristicideal", takes("M").orListAt(0),
			"The annihilator of the symbols of a D-module, over the polynomial ring with the same names.",
			inWeyl+"characteristicideal(coker([x*d^2 - x - 1]))  #=> [x*d^2]",
			func(c *call) value.Value { return matrixResult(weyl.CharacteristicIdeal(c.ctx, c.module(0).Module)) }),
		define("singularlocus", takes("M").orListAt(0),
			"The radical ideal of the points where a D-module is singular, over the polynomial ring of the coordinates.",
			inWeyl+"singularlocus(coker([(x^2 - x)*d - 1]))  #=> [x^2 - x]",
			func(c *call) value.Value { return matrixResult(weyl.SingularLocus(c.ctx, c.module(0).Module)) }),
		define("gkz", takes("A", "beta"),
			"The hypergeometric module of Gelfand, Kapranov and Zelevinsky over the current Weyl algebra. "+
				"The integer matrix A has a column for each coordinate, and the list beta a constant for each row.",
			"ring D = weyl(QQ, 3)\nholonomicrank(gkz([[1, 1, 1], [0, 1, 2]], [1/2, 0]))  #=> 2", hypergeometric),
	}
}

type sliceFunctor func(context.Context, *module.Module, []string, ...int) ([]*module.Module, error)

func alongCoordinates(f sliceFunctor) func(*call) value.Value {
	return func(c *call) value.Value {
		degrees, several := c.value(0).(value.List)
		if !several {
			degrees = value.List{c.value(0)}
		}
		m := c.module(1)
		var names []string
		for _, p := range c.polysAt(2) {
			names = append(names, c.variableName(2, p))
		}
		results := value.Each(must(f(c.ctx, m.Module, names, toInts(degrees)...)), func(n *module.Module) value.Module {
			r := n.Algebra()
			switch {
			case r == m.Algebra(), r == m.Home.Scalars():
				return m.Like(n)
			case m.Side() == value.Right:
				return value.Module{Module: n, Home: must(r.Opposite(c.ctx))}
			}
			return fromModule(n)
		})
		if several {
			return results
		}
		return results[0]
	}
}

// polysAt returns the entries of a list or a column.
func (c *call) polysAt(i int) (polys []pbw.Poly) {
	a := c.matrix(i)
	if a.Cols() != 1 {
		c.fail(c.nodes[i], "expected a flat list, found a matrix with %d columns", a.Cols())
	}
	for row := range a.Rows() {
		polys = append(polys, a.At(row, 0))
	}
	return polys
}

func bFunction(c *call) value.Value {
	if c.count() == 2 {
		return polyResult(weyl.BFunction(c.ctx, c.module(0).Module, c.ints(1)))
	}
	if _, isModule := c.value(0).(value.Module); isModule {
		refuse("the b-function of a module needs a weight, as in bfunction(M, [1, 0])")
	}
	return polyResult(weyl.BernsteinSato(c.ctx, c.element(0)))
}

func underWeight(f func(context.Context, pbw.Matrix, []int) (pbw.Matrix, error)) func(*call) value.Value {
	return func(c *call) value.Value { return matrixResult(f(c.ctx, c.matrix(0), c.ints(1))) }
}

func adaptedResolution(c *call) value.Value {
	m := c.module(0)
	maps, orders, err := weyl.Resolve(c.ctx, m.Module, c.ints(1), c.int(2))
	steps := value.List{}
	for k, a := range must(maps, err) {
		steps = append(steps, value.List{matrixResult(m.Outward(c.ctx, a)), value.Each(orders[k+1], value.Integer)})
	}
	return steps
}

func (c *call) localization() value.Map {
	m := c.module(0)
	f := must(m.Inward(c.ctx, c.element(1).Matrix())).At(0, 0)
	toFractions := must(weyl.Localize(c.ctx, m.Module, f))
	return value.Map{Map: toFractions, From: m, To: m.Like(toFractions.Target())}
}

func hypergeometric(c *call) value.Value {
	var a [][]int
	for _, row := range c.list(0) {
		if _, isRow := value.Items(row); !isRow {
			c.fail(c.nodes[0], "expected a list of rows, such as [[1, 1, 1], [0, 1, 2]]")
		}
		a = append(a, toInts(row))
	}
	return fromModule(must(weyl.GKZ(c.ctx, c.home(), a, c.polysAt(1))))
}
