package script

import (
	"context"
	"errors"
	"slices"

	"pbwkit/bimodule"
	"pbwkit/cmd/internal/syntax"
	"pbwkit/cmd/internal/value"
	"pbwkit/pbw"
	"pbwkit/pbw/formula"
	"pbwkit/pbw/module"
)

// call is one application of a built-in function, whose arguments are evaluated when they are first asked for.
type call struct {
	*evaluator
	node   *syntax.Node
	nodes  []*syntax.Node // of the arguments
	values []value.Value
}

// call returns the value of a Call, or nil if it has none.
func (e *evaluator) call(n *syntax.Node) value.Value {
	head := n.Args[0]
	if head.Kind != syntax.Name {
		return e.callValue(e.eval(head), n)
	}
	builtin := functions[head.Text]
	own := e.callable(head.Text)
	_, isRing := own.(value.Ring)
	_, isCoefficients := own.(value.Coefficients)
	switch {
	case builtin == nil && own == nil:
		return e.callValue(e.lookup(head.Text), n)
	case builtin == nil:
		return e.callValue(own, n)
	case own == nil, isRing && len(n.Args) != 2, isCoefficients && firstRelease[head.Text]:
		return e.callBuiltin(builtin, n)
	case isRing && firstRelease[head.Text]:
		return e.callOrMove(builtin, own, n)
	}
	return e.callValue(own, n)
}

// callable returns the function, ring, coefficient ring or map of rings that a name is bound to, or nil.
// No variable hides it.
func (e *evaluator) callable(name string) value.Value {
	s := e.slotOf(name)
	if s == nil {
		return nil
	}
	s.setting.noteRead()
	if s.ring != nil {
		return *s.ring
	}
	switch v := s.value.(type) {
	case *closure, value.Coefficients, value.RingMap:
		return v
	}
	return nil
}

func (e *evaluator) callValue(target value.Value, n *syntax.Node) value.Value {
	name, args := n.Args[0].Text, n.Args[1:]
	switch target := target.(type) {
	case nil:
		known := slices.DeleteFunc(e.visibleNames(), func(other string) bool {
			return functions[other] == nil && e.callable(other) == nil
		})
		refuse("unknown function %s%s", name, suggestion(name, known))
	case *closure:
		return e.invoke(target, n)
	case value.RingMap:
		if len(args) == 1 {
			return e.applied(target, args[0])
		}
		refuse("a map of rings takes one value: a polynomial, a matrix or a list")
	case value.Coefficients:
		return value.Coefficients{Ring: e.adjoin(target.Ring, args)}
	case value.Ring:
		if len(args) == 1 {
			return e.move(e.outsideDraft().eval(args[0]), target.Algebra)
		}
		refuse("a ring's name takes one value, and moves it into the ring")
	}
	refuse("%s is %s, not a function; write * for a product", name, target.Kind())
	return nil
}

func (e *evaluator) callBuiltin(f *Function, n *syntax.Node) value.Value {
	args := n.Args[1:]
	if !f.accepts(len(args)) {
		refuseCount(f.Name, f.Forms(), len(args))
	}
	if !f.takesSymbolic {
		e = e.outsideDraft()
	}
	return f.apply(&call{e, n, args, make([]value.Value, len(args))})
}

// callOrMove lets a ring hide a function, except from an argument for which the first release called the function.
func (e *evaluator) callOrMove(f *Function, ring value.Value, n *syntax.Node) (result value.Value) {
	trial := e.seeing(e.frame, e.scope, e.ringFrame)
	fault := faultOf(func() {
		defer trial.place(n)
		result = trial.callBuiltin(f, n)
	})
	if fault == nil {
		return result
	}
	isStopped := e.ctx.Err() != nil || errors.Is(fault, pbw.ErrLimit) || errors.Is(fault, pbw.ErrVerification)
	if isStopped || len(fault.Trace) > 0 {
		panic(fault)
	}
	return e.callValue(ring, n)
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

// all returns the values of all the arguments.
func (c *call) all() value.List {
	for i := range c.nodes {
		c.value(i)
	}
	return c.values
}

// home returns the ring of the arguments.
func (c *call) home() *pbw.Algebra { return c.ringOf(c.all()...) }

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

// list returns an argument that is a list, or a matrix as the list that it prints as.
func (c *call) list(i int) value.List {
	defer c.place(c.nodes[i])
	return listOf(c.value(i))
}

// variableName returns the name of a polynomial, from the i-th argument, that must be a variable.
func (c *call) variableName(i int, p pbw.Poly) string {
	f := p.Formula()
	if f.Kind() != formula.KindName {
		c.fail(c.nodes[i], "expected a variable, found %s", brief(value.Poly{Poly: p}))
	}
	return f.Name()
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
	m := c.outlined(i)
	c.check(c.nodes[i].At, m.Present(c.ctx))
	return m
}

// outlined returns a module whose presentation may still be deferred, for a question about its size or its weights.
func (c *call) outlined(i int) value.Module {
	switch c.value(i).(type) {
	case value.List, value.Matrix, value.Poly:
		c.fail(c.nodes[i], "expected a module, found %s; make one with coker(A), span(A) or bimodule(A)",
			c.value(i).Kind())
	}
	return arg[value.Module](c, i)
}

func (c *call) bimodule(i int) *bimodule.Bimodule {
	m, err := withRightAction(c.ctx, c.module(i))
	c.check(c.nodes[i].At, err)
	return bimoduleOf(m)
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
