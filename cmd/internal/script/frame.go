package script

import (
	"maps"
	"slices"

	"pbwkit/cmd/internal/value"
)

// frame holds the names of the top level, of a call or of a comprehension.
type frame struct {
	// outer is the frame around the text of this one. It is nil for the top level, and for
	// the frames just inside it, so that a function serves every clone of its session.
	outer *frame
	slots []slot
	// positions finds the slots once they are too many to go through.
	positions map[string]int
}

// slot is a name with its value.
type slot struct {
	name  string
	value value.Value
	// ring keeps a ring in reach after its name has been bound to a value. It is nil otherwise.
	ring *value.Ring
	// setting is not nil while the value is one that [Session.Set] gave.
	setting *setting
}

// fewSlots is about where hashing a name becomes quicker than comparing it with each.
const fewSlots = 16

// find returns the slot of a name, or nil. It is good until the next is added.
func (f *frame) find(name string) *slot {
	if f.positions != nil {
		if i, found := f.positions[name]; found {
			return &f.slots[i]
		}
		return nil
	}
	for i := range f.slots {
		if s := &f.slots[i]; s.name[0] == name[0] && s.name == name {
			return s
		}
	}
	return nil
}

func (f *frame) add(name string) *slot {
	f.slots = append(f.slots, slot{name: name})
	if len(f.slots) > fewSlots {
		if f.positions == nil {
			f.positions = map[string]int{}
		}
		for i := len(f.positions); i < len(f.slots); i++ {
			f.positions[f.slots[i].name] = i
		}
	}
	return &f.slots[len(f.slots)-1]
}

// set binds a name. A ring of that name stays in reach, unless the value is a function or another ring.
func (f *frame) set(name string, v value.Value) *slot {
	s := f.find(name)
	if s == nil {
		s = f.add(name)
	}
	s.value = v
	s.setting = nil
	switch v := v.(type) {
	case value.Ring:
		s.ring = &v
	case *closure:
		s.ring = nil
	}
	return s
}

// replace binds a name, and leaves nothing of its earlier meaning.
func (f *frame) replace(name string, v value.Value) {
	s := f.set(name, v)
	if _, isRing := v.(value.Ring); !isRing {
		s.ring = nil
	}
}

func (f *frame) clone() *frame {
	return &frame{f.outer, slices.Clone(f.slots), maps.Clone(f.positions)}
}
