package script

import (
	"regexp"
	"strconv"

	"pbwkit/cmd/internal/syntax"
	"pbwkit/cmd/internal/value"
	"pbwkit/pbw/catalog"
)

// A Lie algebra is no value. It is read from the argument of enveloping as that is written.

var (
	dynkinType   = regexp.MustCompile(`^([A-G])_?(\d{1,9})$`)
	numberedName = regexp.MustCompile(`^(\pL+)_?(\d{1,9})$`)
)

// formOf returns the f of f(a), unless a function of the script has that name. Otherwise it returns "".
func (e *evaluator) formOf(n *syntax.Node) string {
	if n.Kind != syntax.Call || len(n.Args) != 2 {
		return ""
	}
	name := n.Args[0].Name()
	if _, isOwn := e.callable(name).(*closure); isOwn {
		return ""
	}
	return name
}

// lie returns the Lie algebra that a node names, or nil if it is no such name.
func (e *evaluator) lie(n *syntax.Node) *catalog.Lie {
	defer e.place(n)
	if name := n.Name(); name != "" {
		bound := e.lookup(name)
		if bound == nil || dynkinType.MatchString(name) && !isString(bound) {
			return lieOfName(name)
		}
	}
	if g := e.parabolic(n); g != nil {
		return g
	}
	switch form := e.formOf(n); form {
	case "":
		return nil
	case "borel":
		return must(e.liePart(n.Args[1]).Borel())
	case "nilpotent":
		return must(e.liePart(n.Args[1]).Nilpotent())
	default:
		return lieOfFamily(form, func() int { return e.integer(n.Args[1]) })
	}
}

// parabolic reads parabolic(g, I) and nilradical(g, I). For any other node it returns nil.
func (e *evaluator) parabolic(n *syntax.Node) *catalog.Lie {
	if n.Kind != syntax.Call {
		return nil
	}
	name := n.Args[0].Name()
	if _, isOwn := e.callable(name).(*closure); isOwn || name != "parabolic" && name != "nilradical" {
		return nil
	}
	if len(n.Args) != 3 {
		refuse("%s takes a Lie algebra and the simple roots of the Levi factor, as in %[1]s(A3, [1, 3])", name)
	}
	g := e.liePart(n.Args[1])
	defer e.place(n.Args[2])
	levi := toInts(e.eval(n.Args[2]))
	if name == "parabolic" {
		return must(g.Parabolic(levi...))
	}
	return must(g.Nilradical(levi...))
}

// liePart reads the Lie algebra of which a subalgebra is taken.
func (e *evaluator) liePart(n *syntax.Node) *catalog.Lie {
	defer e.place(n)
	if g := e.lie(n); g != nil {
		return g
	}
	if n.Kind != syntax.Name || e.lookup(n.Text) != nil {
		if name, isName := e.eval(n).(value.String); isName {
			return lieOfString(name)
		}
	}
	refuse("expected a type such as A2, or sl(n) or gl(n)")
	return nil
}

func lieOfString(name value.String) *catalog.Lie {
	g := lieOfName(string(name))
	if g == nil {
		refuse(`expected a type such as "A2", "sl3" or "gl3", found %s`, brief(name))
	}
	return g
}

// lieOfName reads A2, and sl2 as sl(2). For other names it returns nil.
func lieOfName(name string) *catalog.Lie {
	if parts := dynkinType.FindStringSubmatch(name); parts != nil {
		return must(catalog.Simple(rune(parts[1][0]), must(strconv.Atoi(parts[2]))))
	}
	parts := numberedName.FindStringSubmatch(name)
	if parts == nil {
		return nil
	}
	return lieOfFamily(parts[1], func() int { return must(strconv.Atoi(parts[2])) })
}

// lieOfFamily returns nil for an unknown family, and then does not ask for the size.
func lieOfFamily(family string, size func() int) *catalog.Lie {
	switch family {
	case "gl":
		return must(catalog.GL(size()))
	case "sl":
		return must(catalog.Simple('A', size()-1))
	case "heisenberg":
		return must(catalog.Heisenberg(size()))
	case "so", "sp":
		refuse("name this one by its type: so(2n + 1) is Bn, sp(2n) is Cn, and so(2n) is Dn")
	}
	return nil
}
