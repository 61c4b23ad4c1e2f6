package script

import (
	"context"
	"math/big"

	"pbwkit/bimodule"
	"pbwkit/cmd/internal/value"
	"pbwkit/commutative"
	"pbwkit/pbw"
)

func matrixFunctions() []*Function {
	return []*Function{
		define("matrix", takes("A").orListAt(0),
			"The matrix of a list of rows, a flat list or a map; of a map of rings, the column of its images. "+
				"Macaulay2's `matrix {{a, b}, {c, d}}` works too.",
			inPlane+"matrix {{x, 1}, {0, y}} == [[x, 1], [0, y]]  #=> true",
			func(c *call) value.Value {
				if f, isMap := c.value(0).(value.Map); isMap {
					return matrixResult(f.To.Outward(c.ctx, f.Matrix()))
				}
				if f, isRingMap := c.value(0).(value.RingMap); isRingMap {
					return value.Matrix{Matrix: f.Images()}
				}
				return value.Matrix{Matrix: c.matrix(0)}
			}),
		define("gen", takes("i"),
			"The i-th unit row, counting from 1 as Singular does. A list of combinations of these is a matrix.",
			inPlane+"matrix([x*gen(1) + gen(2), y*gen(1)])  #=> [[x, 1], [y, 0]]",
			func(c *call) value.Value {
				r, i := c.scope.Algebra, c.int(0)
				if i < 1 {
					refuse("gen counts from 1")
				}
				unit := pbw.Entry{Col: i - 1, Value: r.Int(big.NewInt(1))}
				return value.Vector{Matrix: must(r.Sparse(1, i, []pbw.Entry{unit}))}
			}),
		define("identity", takes("n").or("M").or("R").orListAt(0),
			"The identity matrix, or the identity map of a module or a ring.",
			inPlane+"identity(2)  #=> [[1, 0], [0, 1]]", identity),
		define("zero", takes("r", "c").or("M", "N"),
			"A zero matrix, or the zero map between two modules.",
			inPlane+"zero(1, 2)  #=> [[0, 0]]", zero),
		define("rows", takes("A"),
			"The number of rows.", inPlane+"rows([x, y, 1])  #=> 3",
			func(c *call) value.Value { return value.Integer(c.matrix(0).Rows()) }),
		define("cols", takes("A"),
			"The number of columns.", inPlane+"cols([x, y, 1])  #=> 1",
			func(c *call) value.Value { return value.Integer(c.matrix(0).Cols()) }),
		define("terms", takes("A"),
			"The number of terms of all entries.", inWeyl+"terms([d^3*x^3])  #=> 4",
			func(c *call) value.Value { return value.Integer(c.matrix(0).Terms()) }),
		define("transpose", takes("A"),
			"The matrix with rows and columns exchanged.", inPlane+"transpose([x, y])  #=> [[x, y]]",
			func(c *call) value.Value { return value.Matrix{Matrix: c.matrix(0).Transpose()} }),
		define("stack", takes("A").andMore().orAllInOneList(),
			"The matrices one below the other.", inPlane+"stack([x], [y])  #=> [x, y]", joining(pbw.Stack)),
		define("augment", takes("A").andMore().orAllInOneList(),
			"The matrices side by side.", inPlane+"augment([x], [y])  #=> [[x, y]]", joining(pbw.Augment)),
		define("diagonal", takes("A").andMore().orAllInOneList(),
			"The block diagonal matrix.", inPlane+"diagonal([x], [y])  #=> [[x, 0], [0, y]]", joining(pbw.Diagonal)),
		define("submatrix", takes("A", "rows", "cols"),
			"The listed rows and columns, counting from 0.",
			inPlane+"submatrix([[1, x], [2, y]], 0..1, [1])  #=> [x, y]",
			func(c *call) value.Value {
				return matrixResult(must(c.matrix(0).SelectRows(c.ints(1)...)).SelectCols(c.ints(2)...))
			}),
		define("reshape", takes("A", "r", "c"),
			"The same entries, read row by row, in r rows of length c.",
			inPlane+"reshape([1, x, y, 0], 2, 2)  #=> [[1, x], [y, 0]]",
			func(c *call) value.Value { return matrixResult(c.matrix(0).Reshape(c.int(1), c.int(2))) }),
		define("kronecker", takes("A", "B"),
			"The Kronecker product: each entry g of A becomes the block `g*B`.",
			inWeyl+"kronecker([[d, 1]], [x, 1])  #=> [[x*d + 1, x], [d, 1]]",
			func(c *call) value.Value {
				a, b := c.matrix(0), c.matrix(1)
				return matrixResult(must(a.Spread(b.Rows())).Mul(c.ctx, must(b.Repeat(a.Cols()))))
			}),
		define("numerators", takes("A"),
			"A matrix over a local ring without its common denominator, over the global ring.",
			inLocal+"numerators([x/(1 + y)])  #=> [x]",
			func(c *call) value.Value { return value.Matrix{Matrix: c.matrix(0).Numerators()} }),
		define("minors", takes("k", "A"),
			"Generators of the ideal of the k×k minors, over a commutative ring.",
			inPlane+"samespan(minors(2, [[x, y], [y, x]]), [x^2 - y^2])  #=> true",
			func(c *call) value.Value { return matrixResult(commutative.Minors(c.ctx, c.matrix(1), c.int(0))) }),
	}
}

// ordered returns the i-th argument under the module order that may follow it.
func (c *call) ordered(i int) pbw.Matrix {
	if c.count() == i+1 {
		return c.matrix(i)
	}
	return must(c.matrix(i).Ordered(arg[value.ModuleOrder](c, i+1).ModuleOrder))
}

func basisBy(f func(context.Context, pbw.Matrix) (pbw.Matrix, error)) func(*call) value.Value {
	return func(c *call) value.Value { return matrixResult(f(c.ctx, c.ordered(0))) }
}

func basisFunctions() []*Function {
	return []*Function{
		define("gb", takes("A").or("A", "order"),
			"The reduced Gröbner basis of the left span of the rows, by ascending leading term. "+
				"It is monic over a field, "+
				"and strong over ZZ, Zmod(n) and ZZi. The order is top (term over position, the default), pot, or "+
				"schreyer(B).",
			inSL2+"gb([e, f^2, h - 1])  #=> [h - 1, e, f^2]", basisBy(pbw.LeftBasis)),
		define("rightgb", takes("A").or("A", "order"),
			"The reduced basis of the right span of the rows.",
			inSL2+"rightgb([e, f^2, h - 1])  #=> [1]", basisBy(pbw.RightBasis)),
		define("twosidedgb", takes("A").or("A", "order"),
			"The reduced left basis of the two-sided span of the rows.",
			inWeyl+"twosidedgb([d])  #=> [1]", basisBy(pbw.TwoSidedBasis)),
		define("schreyer", takes("B"),
			"The module order that compares m·e_i by the leading term of m times row i of B.",
			inPlane+"gb([[2*x, 3*y]], schreyer([1, x^2]))  #=> [[2/3*x, y]]",
			func(c *call) value.Value { return value.ModuleOrder{ModuleOrder: pbw.Schreyer(c.matrix(0))} }),
		define("reduce", takes("B", "A").or("B", "A", "order"),
			"The normal forms of the rows of B modulo the span of A.",
			inWeyl+"reduce([d*x^2], [d])  #=> [2*x]",
			func(c *call) value.Value { return matrixResult(pbw.Reduce(c.ctx, c.matrix(0), c.ordered(1))) }),
		define("divide", takes("B", "A").or("B", "A", "order"),
			"The list [Q, N] of the cofactors and the normal forms, with `B == Q*A + N`.",
			inWeyl+"divide([d*x^2], [d])  #=> [[x^2], [2*x]]",
			func(c *call) value.Value {
				quotient, remainder, err := pbw.Divide(c.ctx, c.matrix(0), c.ordered(1))
				return value.List{matrixResult(quotient, err), value.Matrix{Matrix: remainder}}
			}),
		define("contains", takes("A", "B"),
			"Whether the span of A holds every row of B.",
			inWeyl+"contains([x, d], [1])  #=> true", testOfMatrices(pbw.Contains)),
		define("samespan", takes("A", "B"),
			"Whether the rows of A and of B span the same submodule.",
			inPlane+"samespan([x, y], [x + y, x - y])  #=> true", testOfMatrices(pbw.SameSpan)),
		define("trim", takes("A").or("A", "L"),
			"Rows of A that span as much, modulo L. They are as few as can be if A is graded over a field, or the "+
				"ring local.",
			inPlane+"trim([x, x*y, y])  #=> [x, y]",
			func(c *call) value.Value { return matrixResult(c.matrix(0).Trimmed(c.ctx, c.matrices(1)...)) }),
		define("syz", takes("A").or("A", "L"),
			"Generators of the rows X with X·A = 0, or with X·A in the span of L.",
			inWeyl+"gb(syz([x^2], [d]))  #=> [x*d - 2, d^3]",
			func(c *call) value.Value {
				return matrixResult(must(pbw.Syzygies(c.ctx, c.matrix(0), c.matrices(1)...)).Trimmed(c.ctx))
			}),
		define("solve", takes("A", "B").or("A", "B", "L"),
			"An X with X·A = B, modulo the span of L. It is an error if there is none.",
			inWeyl+"solve([x, d], [1])*[x, d]  #=> [1]",
			func(c *call) value.Value {
				return matrixResult(pbw.Solve(c.ctx, c.matrix(0), c.matrix(1), c.matrices(2)...))
			}),
		define("eliminate", takes("A", "variables"),
			"A basis of the rows in the span of A that are free of the listed variables.",
			"ring R = QQ[t, x, y]\neliminate([x - t^2, y - t^3], [t])  #=> [x^3 - y^2]",
			func(c *call) value.Value {
				listed := c.matrix(1)
				names := make([]string, listed.Rows()*listed.Cols())
				for k := range names {
					names[k] = c.variableName(1, listed.At(k/listed.Cols(), k%listed.Cols()))
				}
				return matrixResult(pbw.Eliminate(c.ctx, c.matrix(0), names...))
			}),
		define("intersect", takes("A", "B"),
			"Generators of the intersection of the spans.",
			inWeyl+"gb(intersect([d], [x*d - 1]))  #=> [x*d^2]", ofMatrices(pbw.Intersect)),
		define("quotient", takes("A", "B"),
			"Generators of the left ideal of all r with r·B in the span of A.",
			inPlane+"gb(quotient([x*y], [y]))  #=> [x]", ofMatrices(pbw.Colon)),
		define("bisyz", takes("A").or("A", "L"),
			"The syzygy bimodule of the rows, modulo the two-sided span of L. It is a matrix over R ⊗ R^op, "+
				"where x acts on the left and x_op on the right. `ring E = ringof(S)` makes that ring current.",
			"ring R = QQ[x, y] with y*x = 2*x*y\ngb(bisyz([x]))  #=> [y - 2*y_op, x - x_op]",
			func(c *call) value.Value {
				return matrixResult(bimodule.Syzygies(c.ctx, c.matrix(0), c.matrices(1)...))
			}),
		define("iscentralizing", takes("A").or("A", "L"),
			"Whether every row commutes with the whole ring, modulo the two-sided span of L.",
			inSL2+"iscentralizing([4*e*f + h^2 - 2*h])  #=> true",
			func(c *call) value.Value {
				return boolResult(bimodule.IsCentralizing(c.ctx, c.matrix(0), c.matrices(1)...))
			}),
	}
}
