package script

import (
	"maps"
	"regexp"
	"slices"
	"strings"
	"unicode/utf8"

	"github.com/agnivade/levenshtein"

	"pbwkit/cmd/internal/syntax"
	"pbwkit/cmd/internal/value"
	"pbwkit/pbw/coeff"
)

var subscripted = regexp.MustCompile(`^(.*?[^\d_])(_?)(\d+)$`)

// respelt turns x_1 into x1, and x1 into x_1.
func respelt(name string) string {
	parts := subscripted.FindStringSubmatch(name)
	switch {
	case parts == nil:
		return name
	case parts[2] == "":
		return parts[1] + "_" + parts[3]
	}
	return parts[1] + parts[3]
}

// lookup returns what a name means, or nil.
func (e *evaluator) lookup(name string) value.Value {
	if p, found := e.scope.symbols[name]; found {
		return value.Poly{Poly: p}
	}
	if v, found := e.names[name]; found {
		return v
	}
	if p, found := e.scope.symbols[respelt(name)]; found {
		return value.Poly{Poly: p}
	}
	return nil
}

func (e *evaluator) name(n *syntax.Node) value.Value {
	if v := e.lookup(n.Text); v != nil {
		return v
	}
	if f := functions[n.Text]; f != nil {
		refuse("%s is a function: %s", n.Text, strings.Join(f.Forms(), " or "))
	}
	if factors := shortForm(n, e.scope.letters); factors != nil {
		return e.product(factors)
	}
	for _, name := range slices.Sorted(maps.Keys(e.rings)) {
		if slices.Contains(e.rings[name].Variables(), n.Text) {
			refuse("%s is a variable of %s, not of the current ring; go back with: use %[2]s", n.Text, name)
		}
	}
	if hint := suggestion(n.Text, e.Names()); hint != "" || e.scope.Algebra != e.rationals {
		refuse("unknown name %s%s", n.Text, hint)
	}
	refuse("unknown name %s: %w", n.Text, errNoRing)
	return nil
}

var shortFactor = regexp.MustCompile(`(\D)(\d*)`)

// shortForm reads an unbound name such as x2y as Singular does, where every symbol is one letter.
func shortForm(n *syntax.Node, symbols []string) (factors []*syntax.Node) {
	if slices.ContainsFunc(symbols, func(name string) bool { return utf8.RuneCountInString(name) > 1 }) {
		return nil
	}
	for _, parts := range shortFactor.FindAllStringSubmatch(n.Text, -1) {
		if !slices.Contains(symbols, parts[1]) {
			return nil
		}
		factor := &syntax.Node{Kind: syntax.Name, At: n.At, Text: parts[1]}
		if parts[2] != "" {
			factor = &syntax.Node{Kind: syntax.Power, At: n.At, Args: []*syntax.Node{factor, {Kind: syntax.Number, At: n.At, Text: parts[2]}}}
		}
		factors = append(factors, factor)
	}
	return factors
}

// checkBase refuses xy^2, where xy is a bare name that only the short form explains.
func (e *evaluator) checkBase(n *syntax.Node, symbols []string) {
	if n.Kind == syntax.Name && !n.Enclosed && !slices.Contains(symbols, n.Text) && e.names[n.Text] == nil && shortForm(n, symbols) != nil {
		e.fail(n, "%s^k is ambiguous: Singular raises all of %[1]s, and others its last letter; use * or parentheses", n.Text)
	}
}

// foreign holds the names that Singular and Macaulay2 have for our functions.
var foreign = map[string]string{
	"std": "gb", "groebner": "gb", "slimgb": "gb", "twostd": "twosidedgb", "rightstd": "rightgb", "NF": "reduce", "modulo": "syz",
	"res": "resolve", "mres": "resolve", "resolution": "resolve", "mult": "degree", "kbase": "basis", "ker": "kernel",
	"GKdim": "dim", "pdim": "pd", "hilbertSeries": "hilbert", "nrows": "rows", "ncols": "cols", "annihilator": "ann",
	"size": "count", "len": "count", "ideal": "matrix", "module": "matrix", "det": "minors", "directSum": "directsum", "freeResolution": "resolve",
}

// suggestion returns "; did you mean x?" for the nearest of the names, or "" if none is near.
func suggestion(name string, names []string) string {
	best, least := foreign[name], min(3, (utf8.RuneCountInString(name)+4)/3)
	if slices.Contains(names, best) {
		least = 0
	}
	for _, other := range names {
		if len(name) > 64 {
			break
		}
		if distance := levenshtein.ComputeDistance(strings.ToLower(name), strings.ToLower(other)); distance < least {
			best, least = other, distance
		}
	}
	if !slices.Contains(names, best) {
		return ""
	}
	return "; did you mean " + best + "?"
}

// plainText writes an expression for the library to read in a ring that does not exist
// yet, over the coefficients k. Names other than its symbols are replaced by their values.
func (e *evaluator) plainText(n *syntax.Node, k coeff.Ring, symbols []string) string {
	known := func(name string) bool { return slices.Contains(symbols, name) }
	for part := range n.All() {
		if part.Kind == syntax.Power {
			e.checkBase(part.Args[0], symbols)
		}
	}
	return syntax.Dialect{Leaf: func(leaf *syntax.Node) string {
		switch {
		case leaf.Kind == syntax.Number:
			e.checkExponentMark(leaf, known)
			return leaf.Text
		case leaf.Kind == syntax.Call && known(leaf.Args[0].Text) && functions[leaf.Args[0].Text] == nil:
			e.fail(leaf, "%s is not a function; write * for a product", leaf.Args[0].Text)
		case leaf.Kind != syntax.Name:
			return e.literal(leaf, e.eval(leaf), k)
		case known(leaf.Text):
			return leaf.Text
		case e.names[leaf.Text] != nil:
			return e.literal(leaf, e.names[leaf.Text], k)
		case known(respelt(leaf.Text)):
			return respelt(leaf.Text)
		}
		factors := shortForm(leaf, symbols)
		if factors == nil {
			e.fail(leaf, "%s is no variable or parameter of this ring%s", leaf.Text, suggestion(leaf.Text, symbols))
		}
		return "(" + syntax.Dialect{}.Write(&syntax.Node{Kind: syntax.Product, Args: factors}) + ")"
	}}.Write(n)
}

// literal writes a number or a polynomial for a ring over k. A residue means nothing in another characteristic.
func (e *evaluator) literal(at *syntax.Node, v value.Value, k coeff.Ring) string {
	defer e.place(at)
	if n, ok := v.(value.Int); ok {
		return "(" + n.String() + ")"
	}
	p := as[value.Poly](v)
	if own := p.Algebra().Coefficients(); own.Characteristic().Sign() != 0 && own.Characteristic().Cmp(k.Characteristic()) != 0 {
		refuse("this value was computed over %s, so it has no meaning over %s; write it out here", own, k)
	}
	return "(" + p.String() + ")"
}
