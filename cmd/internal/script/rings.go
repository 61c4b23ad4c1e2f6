package script

import (
	"errors"
	"regexp"
	"strconv"
	"unicode"
	"unicode/utf8"

	"pbwkit/cmd/internal/syntax"
	"pbwkit/cmd/internal/value"
	"pbwkit/pbw"
	"pbwkit/pbw/coeff"
)

func (e *evaluator) define(s *syntax.Statement) value.Ring {
	r := e.ungraded(s)
	if s.Grading == nil {
		return r
	}
	return e.graded(r, s.Grading)
}

// ungraded evaluates a definition up to its last clause.
func (e *evaluator) ungraded(s *syntax.Statement) value.Ring {
	defer e.place(s.Value)
	if s.Relations == nil && s.Order == nil {
		return e.ring(s.Value)
	}
	if s.Value.Kind != syntax.Index {
		refuse("with and order follow the variables, as in QQ[x, y] with y*x = 2*x*y order lex")
	}
	return e.algebra(e.coefficients(s.Value.Args[0]), s.Value.Args[1:], s.Relations, s.Order)
}

// ring evaluates what must be a ring. There the names of rings are never hidden.
func (e *evaluator) ring(n *syntax.Node) value.Ring {
	defer e.place(n)
	if r, found := e.namedRing(n.Name()); found {
		return r
	}
	if n.Kind == syntax.Name && e.lookup(n.Text) == nil {
		refuse("unknown ring %s%s", n.Text, suggestion(n.Text, e.ringNames()))
	}
	if n.Kind == syntax.Product && len(n.Args) == 2 && n.Args[1].Kind == syntax.Divisor {
		return e.quotient(e.ring(n.Args[0]), n.Args[1].Args[0])
	}
	v := e.eval(n)
	if k, bare := v.(value.Coefficients); bare {
		return e.algebra(k.Ring, nil, nil, nil)
	}
	return as[value.Ring](v)
}

// ideal reads a list in a ring.
func (e *evaluator) ideal(r value.Ring, n *syntax.Node) pbw.Matrix {
	defer e.place(n)
	return e.matrix(e.in(r).eval(n), r.Algebra)
}

func (e *evaluator) quotient(r value.Ring, ideal *syntax.Node) value.Ring {
	return value.Ring{Algebra: must(r.Quotient(e.ctx, e.ideal(r, ideal))), Lie: r.Lie}
}

func (e *evaluator) coefficients(n *syntax.Node) coeff.Ring {
	defer e.place(n)
	return as[value.Coefficients](e.eval(n)).Ring
}

var errTower = errors.New("a tower on a name is built a step at a time, as in L = K(s) and then L(t)[x]")

// adjoin evaluates K(a, b) and K(w | f).
func (e *evaluator) adjoin(k coeff.Ring, args []*syntax.Node) coeff.Ring {
	if len(args) != 1 || !args[0].Is("|") {
		return must(coeff.RationalFunctions(k, e.newNames(args)...))
	}
	names := e.newNames(args[0].Args[:1])
	if len(names) != 1 {
		refuse("an extension adjoins one root, as in QQ(w | w^2 + 1)")
	}
	return must(coeff.ExtensionFromFormula(e.ctx, k, names[0], e.drafting(k, names).formula(args[0].Args[1]).Formula))
}

func checkNameCount(count int) {
	const mostNames = 10_001
	if count > mostNames {
		refuse("%w: a range has at most %d names", pbw.ErrLimit, mostNames)
	}
}

// newNames reads the names of variables. Both x1..x4 and x[1..4] stand for four of them.
func (e *evaluator) newNames(nodes []*syntax.Node) (names []string) {
	for _, node := range nodes {
		e.instances(node, func(inner *evaluator, n *syntax.Node, _ []turn) {
			defer inner.place(n)
			names = append(names, inner.namesOf(n)...)
			checkLength(len(names))
		})
	}
	return names
}

func (e *evaluator) namesOf(n *syntax.Node) (names []string) {
	switch {
	case n.Kind == syntax.Name:
		return []string{n.Text}
	case n.Is(".."):
		return rangeOfNames(n.Args[0].Name(), n.Args[1].Name())
	case n.Kind != syntax.Index || n.Args[0].Kind != syntax.Name:
		refuse("%w", errNoName)
	}
	stem := n.Args[0].Text
	if lastRune, _ := utf8.DecodeLastRuneInString(stem); unicode.IsDigit(lastRune) {
		refuse("the index of %s[i] would run into its last digit; write %[1]s_[i]", stem)
	}
	if e.isBound(stem) {
		const warning = "%s is bound, so %[1]s[i] will index its value; the variables are still %[1]s1, %[1]s2, ..."
		e.warn(e.file.Errorf(n.Args[0].At, warning, stem))
	}
	suffixes, _ := e.suffixes(n)
	for _, suffix := range suffixes {
		names = append(names, stem+suffix)
	}
	return names
}

var (
	errNoName   = errors.New("expected a name, or a range of names such as x1..x4 or x[1..n]")
	subscripted = regexp.MustCompile(`^(.*?[^\d_])(_?)(\d+)$`)
)

func rangeOfNames(firstName, lastName string) (names []string) {
	const largestIndex = 1 << 40
	from := subscripted.FindStringSubmatch(firstName)
	to := subscripted.FindStringSubmatch(lastName)
	if from == nil || to == nil || from[1] != to[1] {
		refuse("%w", errNoName)
	}
	first, _ := strconv.Atoi(from[3])
	last, _ := strconv.Atoi(to[3])
	if last < first || last > largestIndex {
		refuse("a range of names ascends, up to an index of %d", largestIndex)
	}
	checkNameCount(last - first + 1)
	for i := first; i <= last; i++ {
		names = append(names, from[1]+from[2]+strconv.Itoa(i))
	}
	return names
}

func (e *evaluator) algebra(k coeff.Ring, variables, relations []*syntax.Node, order *syntax.Node) value.Ring {
	d := pbw.Definition{Coefficients: k, Variables: e.newNames(variables)}
	if order != nil {
		d.Order = e.order(order)
	}
	return value.Ring{Algebra: e.withRelations(d, relations)}
}

var (
	plainOrders    = map[string]func() pbw.Order{"degrevlex": pbw.DegRevLex, "deglex": pbw.DegLex, "lex": pbw.Lex}
	weightedOrders = map[string]func(...int) pbw.Order{"wdegrevlex": pbw.WDegRevLex, "wdeglex": pbw.WDegLex}
)

func (e *evaluator) order(n *syntax.Node) pbw.Order {
	defer e.place(n)
	name, args := n.Name(), n.Args
	if n.Kind == syntax.Call {
		name, args = n.Args[0].Text, n.Args[1:]
	}
	switch {
	case plainOrders[name] != nil && len(args) == 0:
		return plainOrders[name]()
	case plainOrders[name] != nil && len(args) == 1:
		return plainOrders[name]().On(e.integer(args[0]))
	case weightedOrders[name] != nil && len(args) > 0:
		weights := value.Each(args, e.eval)
		if list, isList := weights[0].(value.List); isList && len(args) == 1 {
			weights = list
		}
		return weightedOrders[name](toInts(weights)...)
	case name == "weights" && len(args) == 2:
		return pbw.Weights(toInts(e.eval(args[0])), e.order(args[1]))
	case name == "block" && len(args) > 0:
		parts := make([]pbw.Order, len(args))
		for i, part := range args {
			parts[i] = e.order(part)
		}
		return pbw.Block(parts...)
	}
	refuse("expected an order: degrevlex, deglex, lex, wdegrevlex(1, 2), wdeglex(1, 2), " +
		"block(lex(1), degrevlex(2)) or weights([1, 0], degrevlex)")
	return pbw.Order{}
}
