package script

import (
	"context"
	"maps"
	"slices"
	"strings"

	"github.com/dustin/go-humanize/english"

	"pbwkit/bimodule"
	"pbwkit/cmd/internal/syntax"
	"pbwkit/cmd/internal/value"
	"pbwkit/pbw"
	"pbwkit/pbw/module"
)

// call is one application of a function, whose arguments are evaluated when they are first asked for.
type call struct {
	*evaluator
	nodes  []*syntax.Node
	values []value.Value
}

func (e *evaluator) call(n *syntax.Node) value.Value {
	head, args := n.Args[0], n.Args[1:]
	if f := functions[head.Text]; f != nil {
		if !f.accepts(len(args)) {
			refuse("%s is called as %s, and this call has %s", head.Text, strings.Join(f.Forms(), " or "), english.Plural(len(args), "argument", ""))
		}
		return f.apply(&call{e, args, make([]value.Value, len(args))})
	}
	target := e.lookup(head.Text)
	if r, found := e.rings[head.Text]; found {
		target = r
	} else if head.Kind != syntax.Name {
		target = e.eval(head)
	}
	switch target := target.(type) {
	case nil:
		refuse("unknown function %s%s", head.Text, suggestion(head.Text, slices.Sorted(maps.Keys(functions))))
	case value.Coefficients:
		return value.Coefficients{Ring: e.adjoin(target.Ring, args)}
	case value.Ring:
		if len(args) == 1 {
			return e.move(e.eval(args[0]), target.Algebra)
		}
		refuse("a ring's name takes one value, and moves it into the ring")
	}
	refuse("%s is %s, not a function; write * for a product", head.Text, target.Kind())
	return nil
}

// move takes a value to another ring, by the names of its variables.
func (e *evaluator) move(v value.Value, r *pbw.Algebra) value.Value {
	switch v := v.(type) {
	case value.Int:
		return value.Poly{Poly: r.Int(v.Int)}
	case value.Poly:
		return value.Poly{Poly: must(r.Import(e.ctx, v.Matrix())).At(0, 0)}
	case value.Matrix:
		return value.Matrix{Matrix: must(r.Import(e.ctx, v.Matrix))}
	case value.Vector:
		return value.Vector{Matrix: must(r.Import(e.ctx, v.Matrix))}
	case value.List:
		return value.Each(v, func(item value.Value) value.Value { return e.move(item, r) })
	case value.Module:
		return e.moveModule(v, r)
	}
	refuse("%s cannot be moved to another ring", v.Kind())
	return nil
}

// moveModule keeps the degrees of m if they fit the new ring. Otherwise it is a new coker there.
func (e *evaluator) moveModule(m value.Module, r *pbw.Algebra) value.Module {
	moved := e.moveRelations(m, r)
	regraded := module.New(moved.Relations(), m.Grading())
	if _, fits := regraded.Degrees(); !fits {
		return moved
	}
	if moved.Bimodule != nil {
		return fromBimodule(moved.Bimodule.WithGrading(m.Grading()))
	}
	return moved.Like(regraded)
}

func (e *evaluator) moveRelations(m value.Module, r *pbw.Algebra) value.Module {
	relations := must(r.Import(e.ctx, must(m.Outward(e.ctx, m.Relations()))))
	switch m.Side() {
	case value.Right:
		return value.Module{Module: must(module.RightCoker(e.ctx, relations)), Home: r}
	case value.Neither:
		return e.scalarCoker(relations, r)
	case value.Both:
		generators, modulo, _ := m.Bimodule.Generators()
		if !must(bimodule.IsCentralizing(e.ctx, generators, modulo)) {
			refuse("the right action of this bimodule is not entrywise, so it cannot be moved; move its rows and call bispan again")
		}
	}
	if m.Bimodule != nil {
		return fromBimodule(must(bimodule.Quotient(e.ctx, relations)))
	}
	return fromModule(module.Coker(relations))
}

func (e *evaluator) scalarCoker(relations pbw.Matrix, home *pbw.Algebra) value.Module {
	for i := range relations.Rows() {
		for _, entry := range relations.Row(i) {
			if !entry.IsConstant() {
				refuse("a relation over the coefficients has constant entries, and %.60s is none", entry)
			}
		}
	}
	return value.Module{Module: module.Coker(must(home.Scalars().Import(e.ctx, relations))), Home: home}
}

func fromModule(m *module.Module) value.Module { return value.Module{Module: m, Home: m.Algebra()} }

func fromBimodule(b *bimodule.Bimodule) value.Module {
	return value.Module{Module: b.Left(), Home: b.Algebra(), Bimodule: b}
}

func (c *call) count() int { return len(c.nodes) }

func (c *call) value(i int) value.Value {
	if c.values[i] == nil {
		c.values[i] = c.eval(c.nodes[i])
	}
	return c.values[i]
}

// home returns the ring of the arguments.
func (c *call) home() *pbw.Algebra {
	for i := range c.nodes {
		c.value(i)
	}
	return c.ringOf(c.values...)
}

// arg returns an argument that must have a type, and belong to the ring of the others.
func arg[V value.Value](c *call, i int) V {
	defer c.place(c.nodes[i])
	v := as[V](c.value(i))
	if value.AlgebraOf(v) != nil && value.AlgebraOf(v) != c.rationals {
		c.checkSameRing(v, c.home())
	}
	return v
}

func (c *call) int(i int) int {
	defer c.place(c.nodes[i])
	return toInt(c.value(i))
}

func (c *call) ints(i int) []int {
	defer c.place(c.nodes[i])
	return toInts(c.value(i))
}

func (c *call) matrix(i int) pbw.Matrix {
	defer c.place(c.nodes[i])
	return c.evaluator.matrix(c.value(i), c.home())
}

// matrices returns the arguments from the i-th on.
func (c *call) matrices(i int) (all []pbw.Matrix) {
	for ; i < c.count(); i++ {
		all = append(all, c.matrix(i))
	}
	return all
}

func (c *call) module(i int) value.Module {
	switch c.value(i).(type) {
	case value.List, value.Matrix, value.Poly:
		c.fail(c.nodes[i], "expected a module, found %s; make one with coker(A), span(A) or bimodule(A)", c.value(i).Kind())
	}
	return arg[value.Module](c, i)
}

func (c *call) bimodule(i int) *bimodule.Bimodule {
	b := bimoduleOf(c.module(i))
	if b == nil {
		c.fail(c.nodes[i], "expected a bimodule, found a module with one side; make one with bimodule(A) or bispan(A)")
	}
	return b
}

func (c *call) morphism(i int) value.Map { return arg[value.Map](c, i) }

// The next functions adapt the commonest shapes of library calls.

func matrixResult(a pbw.Matrix, err error) value.Value { return value.Matrix{Matrix: must(a, err)} }

func boolResult(holds bool, err error) value.Value { return value.Bool(must(holds, err)) }

func ofMatrices(f func(context.Context, pbw.Matrix, pbw.Matrix) (pbw.Matrix, error)) func(*call) value.Value {
	return func(c *call) value.Value { return matrixResult(f(c.ctx, c.matrix(0), c.matrix(1))) }
}

func testOfMatrices(f func(context.Context, pbw.Matrix, pbw.Matrix) (bool, error)) func(*call) value.Value {
	return func(c *call) value.Value { return boolResult(f(c.ctx, c.matrix(0), c.matrix(1))) }
}

func joining(f func(pbw.Matrix, ...pbw.Matrix) (pbw.Matrix, error)) func(*call) value.Value {
	return func(c *call) value.Value { return matrixResult(f(c.matrix(0), c.matrices(1)...)) }
}

func testOfMap(f func(*module.Map, context.Context) (bool, error)) func(*call) value.Value {
	return func(c *call) value.Value { return boolResult(f(c.morphism(0).Map, c.ctx)) }
}
