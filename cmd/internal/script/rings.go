package script

import (
	"errors"
	"maps"
	"slices"
	"strconv"

	"pbwkit/cmd/internal/syntax"
	"pbwkit/cmd/internal/value"
	"pbwkit/pbw"
	"pbwkit/pbw/coeff"
)

func (e *evaluator) define(s *syntax.Statement) value.Ring {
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
	if r, found := e.rings[n.Text]; found && n.Kind == syntax.Name {
		return r
	}
	if n.Kind == syntax.Name && e.lookup(n.Text) == nil {
		refuse("unknown ring %s%s", n.Text, suggestion(n.Text, slices.Sorted(maps.Keys(e.rings))))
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

// adjoin evaluates K(a, b) and K(w | f).
func (e *evaluator) adjoin(k coeff.Ring, args []*syntax.Node) coeff.Ring {
	if len(args) == 1 && args[0].Text == "|" {
		name := e.newNames(args[0].Args[:1])
		return must(coeff.Extension(e.ctx, k, name[0], e.plainText(args[0].Args[1], k, name)))
	}
	return must(coeff.RationalFunctions(k, e.newNames(args)...))
}

// newNames reads the names of variables, where x1..x4 stands for four of them.
func (e *evaluator) newNames(nodes []*syntax.Node) (names []string) {
	const longestRange = 10_000
	for _, n := range nodes {
		if n.Kind == syntax.Name {
			names = append(names, n.Text)
			continue
		}
		var ends [2][]string
		if n.Kind == syntax.Binary && n.Text == ".." {
			ends = [2][]string{subscripted.FindStringSubmatch(n.Args[0].Text), subscripted.FindStringSubmatch(n.Args[1].Text)}
		}
		if ends[0] == nil || ends[1] == nil || ends[0][1] != ends[1][1] || n.Args[0].Kind != syntax.Name {
			e.fail(n, "expected a name, or a range of names such as x1..x4")
		}
		first, _ := strconv.Atoi(ends[0][3])
		last, _ := strconv.Atoi(ends[1][3])
		if last < first || last > first+longestRange || last > 1<<40 {
			e.fail(n, "a range of names ascends, by at most %d", longestRange)
		}
		for i := first; i <= last; i++ {
			names = append(names, ends[0][1]+ends[0][2]+strconv.Itoa(i))
		}
	}
	return names
}

func (e *evaluator) algebra(k coeff.Ring, variables, relations []*syntax.Node, order *syntax.Node) value.Ring {
	d := pbw.Definition{Coefficients: k, Variables: e.newNames(variables)}
	symbols := slices.Concat(d.Variables, k.Parameters())
	for _, relation := range relations {
		d.Relations = append(d.Relations, e.plainText(relation, k, symbols))
	}
	if order != nil {
		d.Order = e.order(order)
	}
	r, err := pbw.New(e.ctx, d)
	if fault, ok := errors.AsType[*pbw.RelationError](err); ok {
		e.check(relations[fault.Index].Start(), fault.Err)
	}
	return value.Ring{Algebra: must(r, err)}
}

var (
	plainOrders    = map[string]func() pbw.Order{"degrevlex": pbw.DegRevLex, "deglex": pbw.DegLex, "lex": pbw.Lex}
	weightedOrders = map[string]func(...int) pbw.Order{"wdegrevlex": pbw.WDegRevLex, "wdeglex": pbw.WDegLex}
)

func (e *evaluator) order(n *syntax.Node) pbw.Order {
	defer e.place(n)
	name, args := n.Text, n.Args
	if n.Kind == syntax.Call {
		name, args = n.Args[0].Text, n.Args[1:]
	}
	switch {
	case plainOrders[name] != nil && len(args) == 0:
		return plainOrders[name]()
	case plainOrders[name] != nil && len(args) == 1:
		return plainOrders[name]().On(e.integer(args[0]))
	case weightedOrders[name] != nil && len(args) > 0:
		return weightedOrders[name](toInts(value.Each(args, e.eval))...)
	case name == "weights" && len(args) == 2:
		return pbw.Weights(toInts(e.eval(args[0])), e.order(args[1]))
	case name == "block" && len(args) > 0:
		parts := make([]pbw.Order, len(args))
		for i, part := range args {
			parts[i] = e.order(part)
		}
		return pbw.Block(parts...)
	}
	refuse("expected an order: degrevlex, deglex, lex, wdegrevlex(1, 2), wdeglex(1, 2), block(lex(1), degrevlex(2)) or weights([1, 0], degrevlex)")
	return pbw.Order{}
}

func toInts(v value.Value) (numbers []int) {
	for _, item := range as[value.List](v) {
		numbers = append(numbers, toInt(item))
	}
	return numbers
}
