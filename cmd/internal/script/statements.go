package script

import (
	"slices"

	"pbwkit/cmd/internal/syntax"
	"pbwkit/cmd/internal/value"
)

// flow says how a statement ends.
type flow uint8

const (
	onward flow = iota
	breaking
	continuing
	returning
)

func (e *evaluator) execute(s *syntax.Statement) flow {
	e.check(s.Start, e.ctx.Err())
	e.statement = s
	switch s.Action {
	case syntax.Print:
		if v := e.outcome(s.Value); v != nil {
			e.print(s, e.shown(v))
		}
	case syntax.Assign:
		e.assign(s)
	case syntax.Define:
		e.defineRing(s)
	case syntax.Use:
		r := e.ring(s.Name)
		e.change(s.Name, func() { e.enter(r) })
		e.warnOfHiddenNames(s.Name)
	case syntax.Entry:
		e.addEntry(s)
	case syntax.Function:
		e.defineFunction(s)
	case syntax.If:
		return e.conditional(s)
	case syntax.For:
		return e.forLoop(s)
	case syntax.While:
		return e.whileLoop(s)
	case syntax.Break:
		return breaking
	case syntax.Continue:
		return continuing
	case syntax.Return:
		if s.Value != nil {
			e.result = e.outcome(s.Value)
		}
		return returning
	}
	return onward
}

func (e *evaluator) block(body []*syntax.Statement) flow {
	end := onward
	e.depth.nesting++
	for _, s := range body {
		end = e.execute(s)
		if end != onward {
			break
		}
	}
	e.depth.nesting--
	return end
}

func (e *evaluator) conditional(s *syntax.Statement) flow {
	for _, branch := range s.Branches {
		if branch.Condition == nil || e.holds(branch.Condition) {
			return e.block(branch.Body)
		}
	}
	return onward
}

func (e *evaluator) assign(s *syntax.Statement) {
	e.checkBindable(s.Name)
	v := e.eval(s.Value)
	// Macaulay2 would make the ring current. Binding it quietly would leave the old one's variables in force.
	if _, isRing := v.(value.Ring); isRing {
		e.fail(s.Name, "a ring is defined by a statement of its own: ring %s = ...", s.Name.Text)
	}
	e.bind(s.Name, v)
}

func (e *evaluator) defineRing(s *syntax.Statement) {
	e.checkNotFixed(s.Name)
	r := e.define(s)
	e.change(s.Name, func() {
		e.frame.set(s.Name.Text, r)
		e.history.add(r.Algebra, s.Name.Text)
		e.enter(r)
	})
	e.warnOfHiddenNames(s.Name)
}

// warnOfHiddenNames is for a new ring with a variable named as one of a function's own values or, at
// the top level, as an integer: a loop variable, or a setting. Other names are hidden there all the time.
func (e *evaluator) warnOfHiddenNames(ring *syntax.Node) {
	for _, name := range e.scope.letters {
		hidden := e.frame.find(name)
		if hidden == nil || name == ring.Text {
			continue
		}
		if e.frame != e.top {
			e.warn(e.file.Errorf(ring.At, "the variable %s of this ring hides the function's own %[1]s", name))
		} else if _, isInteger := hidden.value.(value.Int); isInteger {
			e.warn(e.file.Errorf(ring.At, "the variable %s of this ring hides %[1]s = %s", name, brief(hidden.value)))
		}
	}
}

// print shows a value as it is seen from here.
func (e *evaluator) print(s *syntax.Statement, v value.Value) {
	if holdsSymbolic(v) {
		panic(e.file.Errorf(s.Start, "the ring of this value is still being defined, so it cannot be printed"))
	}
	e.check(s.Start, e.presenting(func() error { return e.show(s, v) }))
	if _, isLine := v.(value.Line); e.KeepsLast && !isLine {
		e.binding.Lock()
		defer e.binding.Unlock()
		e.last = v
	}
}

// presenting runs a renderer, which asks the session for the current ring and the names of rings.
func (e *evaluator) presenting(render func() error) error {
	e.showing = e
	defer func() { e.showing = nil }()
	return render()
}

func holdsSymbolic(v value.Value) bool {
	items, _ := value.Items(v)
	return isSymbolic(v) || slices.ContainsFunc(items, holdsSymbolic)
}
