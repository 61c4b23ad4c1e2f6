package script

import (
	"slices"

	"pbwkit/cmd/internal/syntax"
	"pbwkit/cmd/internal/value"
)

// listing collects the lines in which Singular prints an ideal, _[1]=f and _[2]=g, or a matrix, _[1,1]=f.
type listing struct {
	name     string
	isMatrix bool
	items    value.List // the entries of an ideal, or the rows of a matrix
}

// addEntry binds the name to all the entries so far. The first entry starts anew.
func (e *evaluator) addEntry(s *syntax.Statement) {
	defer e.place(s.Name)
	name := s.Name.Args[0]
	e.checkBindable(name)
	position := toInts(value.Each(s.Name.Args[1:], e.eval))
	entry := e.eval(s.Value)
	if slices.Min(position) == 1 && slices.Max(position) == 1 {
		e.startListing(name, len(position) == 2)
	}
	if e.listing.name != name.Text || !e.isListed(name.Text) || !e.listing.add(position, entry) {
		refuse("lines such as %s[1]=f are read as Singular's output, which counts up from 1; "+
			"an item of a list cannot be changed", name.Text)
	}
	if name.Text == lastName && !e.isBound(lastName) {
		e.change(name, func() { e.last = e.listing.items })
	} else {
		e.bind(name, e.listing.items)
	}
}

func (e *evaluator) startListing(name *syntax.Node, isMatrix bool) {
	if name.Text != lastName {
		if e.isBound(name.Text) {
			refuse("%s is bound, and an item of a list cannot be changed; build a new list", name.Text)
		}
		e.warn(e.file.Errorf(name.At, "this is read as Singular's output, whose %s[1] is %[1]s[0] here", name.Text))
	}
	e.listing = listing{name: name.Text, isMatrix: isMatrix}
}

// isListed reports whether a name still stands for the entries so far.
func (e *evaluator) isListed(name string) bool {
	items := e.listing.items
	bound, _ := e.exactly(name).(value.List)
	return len(items) == 0 || len(bound) == len(items) && &bound[0] == &items[0]
}

// add reports whether the position, counted from 1, is the next one.
func (l *listing) add(position []int, entry value.Value) bool {
	count := len(l.items)
	switch {
	case l.isMatrix != (len(position) == 2):
		return false
	case !l.isMatrix && position[0] == count+1:
		l.items = append(l.items, entry)
	case l.isMatrix && position[0] == count+1 && position[1] == 1:
		l.items = append(l.items, value.List{entry})
	case l.isMatrix && position[0] == count && count > 0 && position[1] == len(l.items[count-1].(value.List))+1:
		l.items = slices.Clone(l.items)
		l.items[count-1] = append(l.items[count-1].(value.List), entry)
	default:
		return false
	}
	return true
}
