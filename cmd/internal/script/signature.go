package script

import (
	"slices"
	"strings"

	"pbwkit/cmd/internal/value"
)

// signature declares the arguments of a built-in function, as in takes("A").or("A", "order").
type signature struct {
	// forms holds the names of the parameters, for each way to call the function.
	forms [][]string
	// variadic lets the last parameter of the last form be given any number of times more.
	variadic bool
	// takesParts lets one list of matrices or modules stand for all those arguments.
	takesParts bool
	// takesList lets the argument at listAt, a module, map or resolution, be a list of them.
	takesList bool
	listAt    int
	// takesSymbolic lets the arguments of a call in a relation hold the variables of the new ring.
	takesSymbolic bool
}

// takes starts a signature with its first form.
func takes(parameters ...string) signature { return signature{}.or(parameters...) }

// or adds another form.
func (s signature) or(parameters ...string) signature {
	s.forms = append(slices.Clip(s.forms), parameters)
	return s
}

// andMore lets the last parameter repeat.
func (s signature) andMore() signature {
	s.variadic = true
	return s
}

// orAllInOneList lets a list of matrices or modules stand for the parameters that repeat.
func (s signature) orAllInOneList() signature {
	s.takesParts = true
	return s
}

// orListAt makes a list of modules, maps or resolutions at a position give the list of the results.
func (s signature) orListAt(position int) signature {
	s.takesList = true
	s.listAt = position
	return s
}

// alsoInRelations declares that the function needs no more of a ring than + and *.
func (s signature) alsoInRelations() signature {
	s.takesSymbolic = true
	return s
}

func (s signature) accepts(count int) bool {
	if s.variadic && count > len(s.forms[len(s.forms)-1]) {
		return true
	}
	return slices.ContainsFunc(s.forms, func(form []string) bool { return count == len(form) })
}

// written returns each form as a call.
func (s signature) written(name string) []string {
	calls := make([]string, len(s.forms))
	for i, form := range s.forms {
		if s.variadic && i == len(s.forms)-1 {
			form = append(slices.Clip(form), "...")
		}
		calls[i] = name + "(" + strings.Join(form, ", ") + ")"
	}
	return calls
}

// apply runs the function, once for each item where it was given a list in place of one structure.
func (f *Function) apply(c *call) value.Value {
	if f.takesParts && c.count() == 1 {
		c.spread()
	}
	if !f.takesList || c.count() <= f.listAt {
		return c.withUnplaced(f.Name, f.run(c))
	}
	list, isList := c.value(f.listAt).(value.List)
	isEmptyMatrix := len(list) == 0 && f.takesMatrixAt(f.listAt)
	if !isList || isEmptyMatrix || !holdsStructures(list) {
		return c.withUnplaced(f.Name, f.run(c))
	}
	return value.Each(list, func(item value.Value) value.Value {
		c.values[f.listAt] = item
		return f.apply(c)
	})
}

// spread replaces the only argument by its items, if it is a list of matrices or of modules.
func (c *call) spread() {
	parts, _ := c.value(0).(value.List)
	for _, part := range parts {
		switch part.(type) {
		case value.Matrix, value.Module:
			c.nodes = slices.Repeat(c.nodes, len(parts))
			c.values = slices.Clone(parts)
			return
		}
	}
}

// matrixParameter is the name of a parameter for which [] is a matrix, and no empty list of modules.
const matrixParameter = "A"

func (s signature) takesMatrixAt(position int) bool {
	return slices.ContainsFunc(s.forms, func(form []string) bool {
		return position < len(form) && form[position] == matrixParameter
	})
}

// holdsStructures reports whether every item is a module, a map, a resolution, or a list of some.
func holdsStructures(list value.List) bool {
	for _, item := range list {
		switch item := item.(type) {
		case value.Module, value.Map, value.RingMap, value.Resolution:
		case value.List:
			if len(item) == 0 || !holdsStructures(item) {
				return false
			}
		default:
			return false
		}
	}
	return true
}
