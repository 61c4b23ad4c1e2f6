package script

import (
	"iter"
	"maps"
	"slices"

	"pbwkit/cmd/internal/syntax"
	"pbwkit/cmd/internal/value"
	"pbwkit/pbw"
)

// frame holds the names of the top level, of a call or of a comprehension.
type frame struct {
	// outer is the frame around the text of this one. It is nil for the top level, and for
	// the frames just inside it, so that a function serves every clone of its session.
	outer *frame
	names map[string]value.Value
	// rings keeps a ring in reach after its name has been bound to something else.
	rings map[string]value.Ring
}

func newFrame(outer *frame) *frame { return &frame{outer: outer, names: map[string]value.Value{}} }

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
		yield(e.top)
	}
}

func (f *frame) set(name string, v value.Value) {
	f.names[name] = v
	switch v := v.(type) {
	case value.Ring:
		if f.rings == nil {
			f.rings = map[string]value.Ring{}
		}
		f.rings[name] = v
	case value.Function:
		delete(f.rings, name)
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
		if v := f.names[name]; v != nil {
			return v
		}
	}
	if name == lastName {
		return e.last
	}
	return nil
}

// holder returns the innermost frame that binds a name, or nil.
func (e *evaluator) holder(name string) *frame {
	for f := range e.frames() {
		if f.names[name] != nil {
			return f
		}
	}
	return nil
}

// namedRing returns the ring of a name. No variable hides it.
func (e *evaluator) namedRing(name string) (r value.Ring, found bool) {
	if f := e.holder(name); f != nil {
		r, found = f.rings[name]
	}
	return r, found
}

// ringNames lists the names that reach a ring, in order.
func (e *evaluator) ringNames() (names []string) {
	for f := range e.frames() {
		for name := range f.rings {
			if e.holder(name) == f {
				names = append(names, name)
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
		all = slices.AppendSeq(all, maps.Keys(f.names))
	}
	slices.Sort(all)
	return slices.Compact(all)
}

// checkNotFixed lets only top and pot among the constants be bound, since they are everyday words.
func (e *evaluator) checkNotFixed(name *syntax.Node) {
	if v, found := constants[name.Text]; found && v.Kind() != (value.ModuleOrder{}).Kind() {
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
