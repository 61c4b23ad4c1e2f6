package script

import (
	"iter"
	"slices"

	"pbwkit/cmd/internal/syntax"
	"pbwkit/cmd/internal/value"
	"pbwkit/pbw"
)

func (e *evaluator) whileLoop(s *syntax.Statement) flow {
	for {
		e.check(s.Start, e.ctx.Err())
		e.statement = s
		if !e.holds(s.Value) {
			return onward
		}
		switch e.block(s.Body) {
		case breaking:
			return onward
		case returning:
			return returning
		}
	}
}

func (e *evaluator) forLoop(s *syntax.Statement) flow {
	end := onward
	e.each(s.Name, s.Value, func(value.Value) bool {
		end = e.block(s.Body)
		return end != breaking && end != returning
	})
	if end == returning {
		return returning
	}
	return onward
}

// each binds a loop variable to every item of a list in turn, and takes a step, until one returns false.
func (e *evaluator) each(variable, list *syntax.Node, step func(item value.Value) bool) {
	items := e.items(list)
	var current value.Value
	describe := func() string { return turn{variable, current}.String() }
	e.traced(variable.At, describe, func() {
		for item := range items {
			current = item
			e.bindLoopVariable(variable, item)
			if !step(item) {
				return
			}
		}
	})
}

// items evaluates what a loop runs over. A range is not written out, so it may be of any length.
func (e *evaluator) items(n *syntax.Node) iter.Seq[value.Value] {
	defer e.place(n)
	if !n.Is("..") {
		return slices.Values(listOf(e.eval(n)))
	}
	first := e.integer(n.Args[0])
	last := e.integer(n.Args[1])
	return func(yield func(value.Value) bool) {
		for k := first; k <= last; k++ {
			if !yield(value.Integer(k)) {
				return
			}
		}
	}
}

func (e *evaluator) bindLoopVariable(variable *syntax.Node, item value.Value) {
	if variable.Kind == syntax.Name {
		e.checkBindable(variable)
		e.change(variable, func() { e.frame.replace(variable.Text, item) })
		return
	}
	parts, isList := item.(value.List)
	if !isList || len(parts) != len(variable.Args) {
		e.fail(variable, "expected a list of %d items, one for each name, found %s", len(variable.Args), brief(item))
	}
	for i, name := range variable.Args {
		e.bindLoopVariable(name, parts[i])
	}
}

// turn is the value that the variable of a for clause has.
type turn struct {
	variable *syntax.Node
	item     value.Value
}

// instances visits the expression of a comprehension once for each choice of its variables, with
// an evaluator in which they are bound. Any other expression is visited once, as it is.
func (e *evaluator) instances(n *syntax.Node, visit func(inner *evaluator, n *syntax.Node, turns []turn)) {
	if n.Kind != syntax.Comprehension {
		visit(e, n, nil)
		return
	}
	e.clauses(n.Args[1:], nil, func(inner *evaluator, turns []turn) { visit(inner, n.Args[0], turns) })
}

func (e *evaluator) clauses(clauses []*syntax.Node, turns []turn, visit func(*evaluator, []turn)) {
	for len(clauses) > 0 && clauses[0].Kind == syntax.IfClause {
		if !e.holds(clauses[0].Args[0]) {
			return
		}
		clauses = clauses[1:]
	}
	if len(clauses) == 0 {
		visit(e, turns)
		return
	}
	// Each clause has a frame of its own, so its list never sees an earlier value of its variable.
	variable := clauses[0].Args[0]
	inner := e.seeing(&frame{outer: e.enclosing()}, e.scope, e.ringFrame)
	inner.depth.nesting++
	turns = append(turns, turn{variable: variable})
	inner.each(variable, clauses[0].Args[1], func(item value.Value) bool {
		turns[len(turns)-1].item = item
		inner.clauses(clauses[1:], turns, visit)
		return true
	})
}

func (e *evaluator) comprehension(n *syntax.Node) value.List {
	list := value.List{}
	e.instances(n, func(inner *evaluator, item *syntax.Node, _ []turn) {
		if len(list) == maxList {
			e.fail(n, "%w: a list has at most %d items", pbw.ErrLimit, maxList)
		}
		list = append(list, inner.eval(item))
	})
	e.checkNesting(list, 0)
	return list
}
