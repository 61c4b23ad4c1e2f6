package render

import (
	"fmt"
	"regexp"
	"slices"
	"strconv"
	"strings"
	"unicode"

	"pbwkit/cmd/internal/syntax"
	"pbwkit/cmd/internal/value"
	"pbwkit/pbw"
)

// language is the syntax of another system. Its modules are spanned by columns,
// so relations go to it transposed; a matrix keeps its shape.
type language interface {
	name() string
	ring(name string, r *pbw.Algebra) string
	use(name string) string
	// bind gives a name to a value that is no list, written as an expression.
	bind(name string, v value.Value, ring string) string
	list(name string, items []string) string
}

// peer writes a program that binds pbw1, pbw2, ... to the values, each in its ring.
type peer struct {
	language
	rings   map[*pbw.Algebra]string
	current *pbw.Algebra
	count   int
}

func newPeer(l language) *peer { return &peer{language: l, rings: map[*pbw.Algebra]string{}} }

func (*peer) closing() string { return "" }

func (p *peer) value(r renderer, _ Place, v value.Value) string {
	var statements []string
	if ring := value.AlgebraOf(v); ring != nil && ring != p.current {
		if p.rings[ring] == "" {
			name := "pbwRing" + strconv.Itoa(len(p.rings)+1)
			statements, p.rings[ring] = append(statements, p.ring(name, p.checked(ring))), name
		} else {
			statements = append(statements, p.use(p.rings[ring]))
		}
		p.current = ring
	}
	p.count++
	return strings.Join(append(statements, p.statements(r, "pbw"+strconv.Itoa(p.count), v)...), "\n")
}

func (p *peer) cannot(what string) { refuse("%s cannot express %s", p.name(), what) }

func (p *peer) checked(r *pbw.Algebra) *pbw.Algebra {
	switch k := r.Coefficients(); {
	case r.IsLocal():
		p.cannot("a local ring as the same object")
	case r.ActsOnCoefficients():
		p.cannot("variables that act on the coefficients")
	case len(r.Variables()) == 0:
		p.cannot("a ring without variables")
	case !k.IsField() && len(k.Parameters()) > 0:
		p.cannot("the Gaussian integers as coefficients")
	case k.IsField() && k.Characteristic().BitLen() > 31:
		p.cannot("a prime field past 2^31")
	}
	return r
}

func (p *peer) statements(r renderer, name string, v value.Value) (statements []string) {
	if ring := value.AlgebraOf(v); ring != nil && ring != p.current {
		p.cannot("a list with values of several rings")
	}
	switch v := v.(type) {
	case value.Resolution:
		return p.statements(r, name, r.differentials(v))
	case value.Vector:
		return p.statements(r, name, value.Matrix(v))
	case value.List:
		items := make([]string, len(v))
		for i, item := range v {
			if n, isInt := item.(value.Int); isInt && n.BitLen() < 31 {
				items[i] = n.String()
			} else {
				items[i] = name + "i" + strconv.Itoa(i)
				statements = append(statements, p.statements(r, items[i], item)...)
			}
		}
		return append(statements, p.list(name, items))
	case value.Module:
		if v.Side() == value.Right || v.Side() == value.Neither {
			p.cannot("a right module or a bare vector space; write its presentation")
		}
	case value.Ring:
		return nil
	}
	statement := p.bind(name, v, p.rings[p.current])
	if statement == "" {
		p.cannot(v.Kind())
	}
	return []string{statement}
}

// plainName matches names that neither system reserves: it leaves out do, dp, ds and o1.
var plainName = regexp.MustCompile(`^(o|[A-Za-np-z][0-9]*|d[a-df-nqrt-z][0-9]*)$`)

// peerName keeps a plain name, and otherwise escapes it behind v', with the code of each sign between apostrophes.
func peerName(name string) string {
	if plainName.MatchString(name) {
		return name
	}
	escaped := "v'"
	for _, r := range name {
		if r <= unicode.MaxASCII && r != '_' {
			escaped += string(r)
		} else {
			escaped += fmt.Sprintf("'%x'", r)
		}
	}
	return escaped
}

var peerDialect = syntax.Dialect{Leaf: func(n *syntax.Node) string {
	if n.Kind == syntax.Name {
		return peerName(n.Text)
	}
	return n.Text
}}

func peerPoly(p pbw.Poly) string     { return respell(peerDialect, p.String()) }
func peerList(items []string) string { return respellAll(peerDialect, items, ", ") }

// orderBlock is a part of an order. Weights alone, without a name, take up no variables.
type orderBlock struct {
	name    string
	size    int
	weights []string
}

// orderBlocks flattens the order of a ring.
func orderBlocks(r *pbw.Algebra) []orderBlock {
	var flatten func(n *syntax.Node, rest int) (blocks []orderBlock)
	flatten = func(n *syntax.Node, rest int) (blocks []orderBlock) {
		if n.Kind == syntax.Name {
			return []orderBlock{{name: n.Text, size: rest}}
		}
		name, args := n.Args[0].Text, n.Args[1:]
		texts := func(nodes []*syntax.Node) (all []string) {
			for _, node := range nodes {
				all = append(all, node.Text)
			}
			return all
		}
		switch name {
		case "weights":
			return append([]orderBlock{{weights: texts(args[0].Args)}}, flatten(args[1], len(args[0].Args))...)
		case "wdegrevlex", "wdeglex":
			return []orderBlock{{name, len(args), texts(args)}}
		case "block":
			for _, part := range args {
				added := flatten(part, rest)
				for _, block := range added {
					rest -= block.size
				}
				blocks = append(blocks, added...)
			}
			return blocks
		}
		return []orderBlock{{name: name, size: must(strconv.Atoi(args[0].Text))}}
	}
	return flatten(must(syntax.Expression(r.Definition().Order.String())), len(r.Variables()))
}

// commutation is a relation later*earlier = right, with the positions of its variables.
type commutation struct {
	later, earlier int
	right          string
}

func commutations(r *pbw.Algebra) (all []commutation) {
	d := r.Definition()
	for _, relation := range d.Relations {
		left, right, _ := strings.Cut(relation, " = ")
		later, earlier, _ := strings.Cut(left, "*")
		all = append(all, commutation{slices.Index(d.Variables, later), slices.Index(d.Variables, earlier), right})
	}
	return all
}
