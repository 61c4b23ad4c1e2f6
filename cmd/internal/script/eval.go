package script

import (
	"context"

	"pbwkit/cmd/internal/source"
	"pbwkit/cmd/internal/syntax"
	"pbwkit/cmd/internal/value"
	"pbwkit/pbw"
)

const maxList = 1 << 20

func (e *evaluator) eval(n *syntax.Node) value.Value {
	v := e.outcome(n)
	if v == nil {
		e.fail(n, "%s returns no value here", n.Args[0].Text)
	}
	return v
}

// outcome evaluates an expression. It is nil for a call that returns nothing.
func (e *evaluator) outcome(n *syntax.Node) value.Value {
	if n.Kind == syntax.Name {
		if v := e.exactly(n.Text); v != nil {
			return v
		}
	}
	e.depth.nesting++
	v, fault := e.attempt(n)
	e.depth.nesting--
	if fault != nil {
		panic(fault)
	}
	return v
}

// attempt returns a fault, with the place of n if it has none yet, for the reason that faultOf does.
func (e *evaluator) attempt(n *syntax.Node) (v value.Value, fault *source.Error) {
	hasEnded := false
	defer func() {
		if !hasEnded {
			fault = e.placed(n, recover())
		}
	}()
	v = e.compute(n)
	hasEnded = true
	return v, nil
}

func (e *evaluator) compute(n *syntax.Node) value.Value {
	switch n.Kind {
	case syntax.Number:
		return e.number(n)
	case syntax.Name:
		return e.name(n)
	case syntax.String:
		return value.String(n.Text)
	case syntax.Sum:
		return e.sumOfTerms(n.Args)
	case syntax.Negative:
		return e.negative(e.operand(n.Args[0]))
	case syntax.Product:
		return e.product(n.Args)
	case syntax.Power:
		return e.power(n)
	case syntax.List:
		list := value.Each(n.Args, e.eval)
		e.checkNesting(list, 0)
		return list
	case syntax.Comprehension:
		return e.comprehension(n)
	case syntax.Call:
		return e.call(n)
	case syntax.Index:
		return e.index(n)
	case syntax.Not:
		return value.Bool(!e.holds(n.Args[0]))
	case syntax.And:
		return value.Bool(!e.anyIs(false, n.Args))
	case syntax.Or:
		return value.Bool(e.anyIs(true, n.Args))
	}
	switch n.Text {
	case "..":
		return interval(e.integer(n.Args[0]), e.integer(n.Args[1]))
	case "|":
		refuse("| belongs in an algebraic extension, such as QQ(w | w^2 + 1)")
	}
	return value.Bool(e.comparison(n.Text, e.eval(n.Args[0]), e.eval(n.Args[1])))
}

// holds evaluates a condition.
func (e *evaluator) holds(n *syntax.Node) bool {
	v := e.eval(n)
	truth, isBool := v.(value.Bool)
	if !isBool {
		e.fail(n, "a condition is true or false, and this is %s", v.Kind())
	}
	return bool(truth)
}

// anyIs evaluates conditions only until one has the truth value.
func (e *evaluator) anyIs(truth bool, conditions []*syntax.Node) bool {
	for _, condition := range conditions {
		if e.holds(condition) == truth {
			return true
		}
	}
	return false
}

// as returns a value that must have a type.
func as[V value.Value](v value.Value) V {
	typed, ok := v.(V)
	if !ok {
		refuse("expected %s, found %s", typed.Kind(), v.Kind())
	}
	return typed
}

// checkNesting keeps a list that is put into another again and again from growing too deep to walk.
func (e *evaluator) checkNesting(list value.List, depth int) {
	if depth == syntax.MaxDepth {
		refuse("%w: a list is nested at most %d deep", pbw.ErrLimit, syntax.MaxDepth)
	}
	if e.ctx.Err() != nil {
		refuse("%w", context.Cause(e.ctx))
	}
	for _, item := range list {
		if inner, hasItems := value.Items(item); hasItems {
			e.checkNesting(inner, depth+1)
		}
	}
}

func checkLength(count int) {
	if count > maxList {
		refuse("%w: a list has at most %d items", pbw.ErrLimit, maxList)
	}
}

func interval(first, last int) value.List {
	checkLength(last - first + 1)
	list := make(value.List, max(0, last-first+1))
	for i := range list {
		list[i] = value.Integer(first + i)
	}
	return list
}
