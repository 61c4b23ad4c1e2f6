package render

import (
	"fmt"
	"regexp"
	"strconv"
	"strings"
	"unicode"

	"pbwkit/cmd/internal/value"
	"pbwkit/pbw"
	"pbwkit/pbw/coeff"
	"pbwkit/pbw/formula"
)

// language is the syntax of another system. Its modules are spanned by columns,
// so relations go to it transposed; a matrix keeps its shape.
type language interface {
	name() string
	ring(name string, r *pbw.Algebra) string
	use(name string, k coeff.Ring) string
	// bind gives a name to a value that is no list, written as an expression.
	bind(name string, v value.Value, ring string) string
	list(name string, items []string) string
	// ringMap gives a name to a map into the current ring.
	ringMap(name, source, target string, f value.RingMap) string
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
	if line, isLine := v.(value.Line); isLine {
		v = value.String(r.text(line))
	}
	var statements []string
	for _, ring := range append(sourcesOf(v), value.AlgebraOf(v)) {
		statements = append(statements, p.enter(ring)...)
	}
	p.count++
	return strings.Join(append(statements, p.statements(r, "pbw"+strconv.Itoa(p.count), v)...), "\n")
}

// enter makes a ring current, and defines it if it is new.
func (p *peer) enter(ring *pbw.Algebra) (statements []string) {
	if ring == nil || ring == p.current {
		return nil
	}
	if p.rings[ring] == "" {
		name := "pbwRing" + strconv.Itoa(len(p.rings)+1)
		statements = []string{p.ring(name, p.checked(ring))}
		p.rings[ring] = name
	} else {
		statements = []string{p.use(p.rings[ring], ring.Coefficients())}
	}
	p.current = ring
	return statements
}

// isTower reports whether a field has both a root, which is its first parameter, and rational functions.
func isTower(k coeff.Ring) bool {
	_, hasRoot := k.MinimalFormula()
	return hasRoot && len(k.Parameters()) > 1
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
	case value.Table:
		return p.statements(r, name, tableRows(withHeadings(v)))
	case value.Vector:
		return p.statements(r, name, value.Matrix{Matrix: v.Matrix})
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
	case value.RingMap:
		if !v.From.Coefficients().Equal(v.To.Coefficients()) {
			p.cannot("a map between rings with different coefficients")
		}
		return []string{p.ringMap(name, p.rings[v.Source()], p.rings[v.Target()], v)}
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

// peerFormula returns f with its names as the peers take them. Both read its text as we do.
func peerFormula(f formula.Formula) formula.Formula {
	operands := make([]formula.Formula, f.Len())
	for i := range operands {
		operands[i] = peerFormula(f.Operand(i))
	}
	switch f.Kind() {
	case formula.KindName:
		return formula.Name(peerName(f.Name()))
	case formula.KindSum:
		return formula.Sum(operands...)
	case formula.KindNeg:
		return formula.Neg(operands[0])
	case formula.KindProduct:
		return formula.Product(operands...)
	case formula.KindQuotient:
		return formula.Quotient(operands[0], operands[1])
	case formula.KindPower:
		return formula.Power(operands[0], f.Exponent())
	}
	return f
}

func peerPoly(p pbw.Poly) string      { return peerFormula(p.Formula()).String() }
func peerNames(names []string) string { return strings.Join(each(names, peerName), ", ") }
func peerInts(numbers []int) string   { return strings.Join(each(numbers, strconv.Itoa), ", ") }
