package render

import (
	"fmt"
	"maps"
	"regexp"
	"slices"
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
	bind(r renderer, name string, v value.Value, ring string) string
	list(name string, items []string) string
	// ringMap gives a name to a map into the current ring.
	ringMap(name, source, target string, f value.RingMap) string
	// check refuses polynomials that would overflow.
	check(r *pbw.Algebra, polys []pbw.Poly)
	// isWide reports whether polynomials need more room for exponents than a ring has at first.
	isWide(r *pbw.Algebra, polys []pbw.Poly) bool
	// widen gives that room to the current ring, and keeps the values that are bound in it.
	widen(name string, values []string) string
}

// peerRing is a ring that has been defined.
type peerRing struct {
	name   string
	isWide bool
	values []string
}

// peer writes a program that binds pbw1, pbw2, ... to the values, each in its ring.
type peer struct {
	language
	rings   map[*pbw.Algebra]peerRing
	current *pbw.Algebra
	count   int
}

func newPeer(l language) *peer { return &peer{language: l, rings: map[*pbw.Algebra]peerRing{}} }

func (p *peer) clone() format {
	next := *p
	next.rings = maps.Clone(p.rings)
	return &next
}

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
	statements = append(statements, p.statements(r, "pbw"+strconv.Itoa(p.count), v)...)
	return strings.Join(statements, "\n")
}

// enter makes a ring current, and defines it if it is new.
func (p *peer) enter(ring *pbw.Algebra) []string {
	if ring == nil || ring == p.current {
		return nil
	}
	p.current = ring
	if known, isDefined := p.rings[ring]; isDefined {
		return []string{p.use(known.name, ring.Coefficients())}
	}
	p.checkRing(ring)
	name := "pbwRing" + strconv.Itoa(len(p.rings)+1)
	p.rings[ring] = peerRing{name: name, isWide: p.isWide(ring, definingPolys(ring))}
	return []string{p.ring(name, ring)}
}

// makeRoom returns what the current ring needs before it can take some polynomials.
func (p *peer) makeRoom(polys []pbw.Poly) (statements []string) {
	p.check(p.current, polys)
	ring := p.rings[p.current]
	if ring.isWide || !p.isWide(p.current, polys) {
		return nil
	}
	ring.isWide = true
	p.rings[p.current] = ring
	return []string{p.widen(ring.name, ring.values)}
}

// record notes that a name lives in the current ring.
func (p *peer) record(name string) {
	ring := p.rings[p.current]
	ring.values = append(ring.values, name)
	p.rings[p.current] = ring
}

// polysOf returns those that are written for a value that is no list, and whether it is made of any.
func polysOf(v value.Value) (polys []pbw.Poly, livesInRing bool) {
	switch v := v.(type) {
	case value.Poly:
		return []pbw.Poly{v.Poly}, true
	case value.Matrix:
		return nonzeroEntries(v.Matrix), true
	case value.Module:
		return nonzeroEntries(v.Relations()), true
	case value.RingMap:
		return nonzeroEntries(v.Images()), true
	}
	return nil, false
}

// isTower reports whether a field has both a root, which is its first parameter, and rational functions.
func isTower(k coeff.Ring) bool {
	_, hasRoot := k.MinimalFormula()
	return hasRoot && len(k.Parameters()) > 1
}

func (p *peer) cannot(what string) { refuse("%s cannot express %s", p.name(), what) }

func (p *peer) checkRing(r *pbw.Algebra) {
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
	case len(k.Parameters()) > 0 && k.Characteristic().BitLen() > characteristicBits:
		p.cannot("parameters or a root in a characteristic past 2^29")
	}
	p.check(r, definingPolys(r))
}

func (p *peer) statements(r renderer, name string, v value.Value) (statements []string) {
	r.checkStop()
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
		return p.listStatements(r, name, v)
	case value.Module:
		if v.Side() == value.Right || v.Side() == value.Neither {
			p.cannot("a right module or a bare vector space; write its presentation")
		}
		must(0, v.Present(r.ctx))
	case value.Ring:
		return nil
	case value.RingMap:
		if !v.From.Coefficients().Equal(v.To.Coefficients()) {
			p.cannot("a map between rings with different coefficients")
		}
	}
	if polys, livesInRing := polysOf(v); livesInRing {
		statements = p.makeRoom(polys)
		p.record(name)
	}
	if f, isRingMap := v.(value.RingMap); isRingMap {
		return append(statements, p.ringMap(name, p.rings[f.Source()].name, p.rings[f.Target()].name, f))
	}
	statement := p.bind(r, name, v, p.rings[p.current].name)
	if statement == "" {
		p.cannot(v.Kind())
	}
	return append(statements, statement)
}

func (p *peer) listStatements(r renderer, name string, list value.List) (statements []string) {
	recorded := len(p.rings[p.current].values)
	items := make([]string, len(list))
	for i, item := range list {
		if n, isInt := item.(value.Int); isInt && n.BitLen() < 31 {
			items[i] = n.String()
		} else {
			items[i] = name + "i" + strconv.Itoa(i)
			statements = append(statements, p.statements(r, items[i], item)...)
		}
	}
	if len(p.rings[p.current].values) > recorded {
		p.record(name)
	}
	return append(statements, p.list(name, items))
}

// plainName matches names that neither system reserves: it leaves out dd, do, dp, ds and o1.
var plainName = regexp.MustCompile(`^(o|[A-Za-np-z][0-9]*|d[a-cf-nqrt-z][0-9]*|dd[0-9]+)$`)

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
		return groupedSum(operands)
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

// groupedSum puts the parts of a long sum in parentheses.
func groupedSum(terms []formula.Formula) formula.Formula {
	if len(terms) <= longestSum {
		return formula.Sum(terms...)
	}
	var parts []formula.Formula
	for part := range slices.Chunk(terms, longestSum) {
		parts = append(parts, formula.Sum(part...))
	}
	return groupedSum(parts)
}

func peerPoly(p pbw.Poly) string      { return peerFormula(p.Formula()).String() }
func peerNames(names []string) string { return strings.Join(each(names, peerName), ", ") }
func peerInts(numbers []int) string   { return strings.Join(each(numbers, strconv.Itoa), ", ") }
