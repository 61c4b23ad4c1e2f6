package script

import (
	"slices"
	"strings"

	"pbwkit/cmd/internal/syntax"
	"pbwkit/cmd/internal/value"
)

// lastName stands for the last value at the prompt, and for what Singular has printed.
const lastName = "_"

// lookup returns what a name means, or nil. A name that is unknown as it
// is spelt may be another spelling of a known one: x₁ of x_1, 𝑥 of x, λ of lambda.
func (e *evaluator) lookup(name string) value.Value {
	if v := e.exactly(name); v != nil {
		return v
	}
	if v := e.scope.symbol(name); v != nil {
		return v
	}
	upright := syntax.Upright(name)
	for _, other := range []string{upright, syntax.SpeltOut(name), syntax.SpeltOut(upright)} {
		if other == name {
			continue
		}
		if v := e.exactly(other); v != nil {
			return v
		}
		if v := e.scope.symbol(other); v != nil {
			return v
		}
	}
	return e.scope.upright[upright]
}

func (e *evaluator) name(n *syntax.Node) value.Value {
	if v := e.lookup(n.Text); v != nil {
		return v
	}
	// The name of a later function, such as det, was and is a product in a ring with the variables d, e and t.
	isFunction := firstRelease[n.Text] && !e.inRelation
	factors := e.scope.shortForm(n)
	if factors == nil || isFunction {
		e.refuseName(n.Text)
	}
	if n.Subscripted {
		refuse("there is no variable %s, and a subscript is no exponent; write ^ for a power", n.Text)
	}
	e.checkNotHidden(factors)
	return e.product(factors)
}

// checkNotHidden refuses a short form with a letter that does not stand for its symbol here.
func (e *evaluator) checkNotHidden(factors []*syntax.Node) {
	for _, factor := range factors {
		if factor.Kind == syntax.Power {
			factor = factor.Args[0]
		}
		if e.isHidden(factor.Text) {
			refuse("this short form is ambiguous, since %s is bound here; write * and ^", factor.Text)
		}
	}
}

// isHidden reports whether a name of a function or a comprehension stands before the symbols of the ring.
func (e *evaluator) isHidden(name string) bool {
	for f := range e.frames() {
		if f == e.ringFrame || f == e.top {
			break
		}
		if f.find(name) != nil {
			return true
		}
	}
	return false
}

// strayKeywords explains the keywords that are read as names where they do not belong.
var strayKeywords = map[string]string{
	"break":    "break belongs in a loop",
	"continue": "continue belongs in a loop",
	"return":   "return belongs in a function",
	"not":      "before a sign, not needs parentheses around its condition",
}

// refuseName says why a name has no value.
func (e *evaluator) refuseName(name string) {
	if f := functions[name]; f != nil {
		refuse("%s is a function: %s", name, strings.Join(f.Forms(), " or "))
	}
	if e.scope.draft != nil {
		refuse("%s is no variable or parameter of this ring%s", name, suggestion(name, e.scope.letters))
	}
	for _, ring := range e.ringNames() {
		r, _ := e.namedRing(ring)
		if !slices.Contains(r.Variables(), name) {
			continue
		}
		if r.Algebra == e.current.Algebra && e.ringFrame == e.top {
			refuse("%s is a variable of %s, but this argument is read in %s", name, ring, e.describeRing(e.scope.Algebra))
		}
		refuse("%s is a variable of %s, not of the current ring; go back with: use %[2]s", name, ring)
	}
	if dynkinType.MatchString(name) {
		refuse(`unknown name %s; outside enveloping(K, ...), a Lie type is the string "%[1]s"`, name)
	}
	if advice := strayKeywords[name]; advice != "" {
		refuse("unknown name %s; %s", name, advice)
	}
	if hint := suggestion(name, e.visibleNames()); hint != "" || e.scope.Algebra != e.rationals {
		refuse("unknown name %s%s", name, hint)
	}
	refuse("unknown name %s: there is no ring yet; define one, as in: ring R = QQ[x, y]", name)
}

// checkBase refuses xy^2, where xy is a bare name that only the short form explains.
func (e *evaluator) checkBase(n *syntax.Node) {
	isBare := n.Kind == syntax.Name && !n.Enclosed && !n.Subscripted
	if isBare && e.lookup(n.Text) == nil && e.scope.shortForm(n) != nil {
		e.fail(n, "%s^k is ambiguous: Singular raises all of %[1]s, and others its last letter; use * or parentheses",
			n.Text)
	}
}
