package script

import (
	"iter"
	"maps"
	"slices"

	"pbwkit/cmd/internal/syntax"
	"pbwkit/cmd/internal/value"
	"pbwkit/pbw"
)

// enclosing returns the outer frame for a function or a comprehension that is written here.
func (e *evaluator) enclosing() *frame {
	if e.frame == e.top {
		return nil
	}
	return e.frame
}

// frames yields those that are seen from here, the innermost first.
func (e *evaluator) frames() iter.Seq[*frame] {
	return func(yield func(*frame) bool) {
		for f := e.enclosing(); f != nil; f = f.outer {
			if !yield(f) {
				return
			}
		}
		if yield(e.top) {
			yield(constants)
		}
	}
}

// exactly returns what a name means as it is spelt, or nil. The variables of the current ring
// hide the names of the frame that made it current, and of those around that.
func (e *evaluator) exactly(name string) value.Value {
	for f := range e.frames() {
		if f == e.ringFrame || f == e.top {
			if symbol := e.scope.symbols[name]; symbol != nil {
				return symbol
			}
		}
		if s := f.find(name); s != nil {
			s.setting.noteRead()
			return s.value
		}
	}
	if name == lastName {
		return e.last
	}
	return nil
}

// slotOf returns the innermost binding of a name, or nil. No variable hides it.
func (e *evaluator) slotOf(name string) *slot {
	if name == "" {
		return nil
	}
	for f := range e.frames() {
		if s := f.find(name); s != nil {
			return s
		}
	}
	return nil
}

func (e *evaluator) isBound(name string) bool { return e.slotOf(name) != nil }

func (e *evaluator) namedRing(name string) (r value.Ring, found bool) {
	if s := e.slotOf(name); s != nil && s.ring != nil {
		return *s.ring, true
	}
	return r, false
}

// ringNames lists the names that reach a ring, in order.
func (e *evaluator) ringNames() (names []string) {
	for f := range e.frames() {
		for i, s := range f.slots {
			if s.ring != nil && e.slotOf(s.name) == &f.slots[i] {
				names = append(names, s.name)
			}
		}
	}
	slices.Sort(names)
	return names
}

// nameOfRing returns a name that reaches a ring, the latest if it can, or "".
func (e *evaluator) nameOfRing(r *pbw.Algebra) string {
	if r == nil {
		return ""
	}
	reaches := func(name string) bool {
		named, _ := e.namedRing(name)
		return named.Algebra == r
	}
	if latest := e.history.name(r); reaches(latest) {
		return latest
	}
	for _, name := range e.ringNames() {
		if reaches(name) {
			return name
		}
	}
	return ""
}

func (e *evaluator) visibleNames() []string {
	all := slices.AppendSeq(slices.Clone(e.scope.letters), maps.Keys(functions))
	for f := range e.frames() {
		for _, s := range f.slots {
			all = append(all, s.name)
		}
	}
	slices.Sort(all)
	return slices.Compact(all)
}

// checkNotFixed lets only top and pot among the constants be bound, since they are everyday words.
func (e *evaluator) checkNotFixed(name *syntax.Node) {
	if s := constants.find(name.Text); s != nil && s.value.Kind() != (value.ModuleOrder{}).Kind() {
		e.fail(name, "%s has a fixed meaning, so it cannot be bound", name.Text)
	}
}

// checkBindable refuses a name that would be hidden as soon as it was bound.
func (e *evaluator) checkBindable(name *syntax.Node) {
	if e.frame == e.ringFrame && e.scope.symbols[name.Text] != nil {
		e.fail(name, "%s is a variable or parameter of the current ring, so it cannot be bound; compare with ==",
			name.Text)
	}
	e.checkNotFixed(name)
}

// change alters the meaning of names, unless the run was cancelled: the session may have been cloned since.
func (e *evaluator) change(at *syntax.Node, alter func()) {
	e.binding.Lock()
	defer e.binding.Unlock()
	e.check(at.At, e.ctx.Err())
	e.powers = nil
	alter()
}

func (e *evaluator) bind(name *syntax.Node, v value.Value) {
	e.change(name, func() { e.frame.set(name.Text, v) })
}

// enter makes a ring current. It is called within change.
func (e *evaluator) enter(r value.Ring) {
	e.scope = newScope(r)
	e.ringFrame = e.frame
	if e.frame == e.top {
		e.current = e.scope
	}
}
