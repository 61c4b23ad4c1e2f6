// Package expr reads the text of polynomials, matrices and relations into
// formulas, all by one grammar, and evaluates a formula in any ring.
package expr

import (
	"errors"
	"fmt"
	"slices"
	"strings"

	"pbwkit/pbw/formula"
	"pbwkit/pbw/internal/fault"
)

// maxDepth bounds nesting, so that no input overflows the stack.
const maxDepth = 1000

// Parse reads one expression, for a ring that has the names for which isName holds.
func Parse(text string, isName func(string) bool) (f formula.Formula, err error) {
	defer fault.Catch(&err)
	return parse(text, isName).element(), nil
}

// ParseEquation reads "a = b" as a - b.
func ParseEquation(text string, isName func(string) bool) (f formula.Formula, err error) {
	left, right, found := strings.Cut(text, "=")
	if !found {
		return f, errors.New("a relation is an equation, such as y*x = x*y + 1")
	}
	a, err := Parse(left, isName)
	if err != nil {
		return f, err
	}
	b, err := Parse(right, isName)
	if err != nil {
		return f, fmt.Errorf("after =: %w", err)
	}
	return formula.Sum(a, formula.Neg(b)), nil
}

// ParseMatrix reads a list of rows, or a flat list, which is one column.
func ParseMatrix(text string, isName func(string) bool) (rows [][]formula.Formula, err error) {
	defer fault.Catch(&err)
	matrix := parse(text, isName)
	if !matrix.isList {
		return nil, errors.New("a matrix is a list of rows, as in [[x, 1], [0, y]], or one column, as in [x, y]")
	}
	for _, row := range matrix.items {
		if row.isList != matrix.items[0].isList {
			return nil, errors.New("a matrix cannot mix rows and single entries")
		}
		if row.isList {
			rows = append(rows, elements(row.items))
		} else {
			rows = append(rows, []formula.Formula{row.formula})
		}
	}
	return rows, nil
}

// item is a formula or a list. Only its place tells whether a list is a row or a commutator.
type item struct {
	formula formula.Formula
	isList  bool
	items   []item
}

func (i item) element() formula.Formula {
	if !i.isList {
		return i.formula
	}
	if len(i.items) != 2 {
		fault.Raise(errors.New("a list cannot stand in a polynomial; a commutator [a, b] has two entries"))
	}
	return formula.Commutator(i.items[0].element(), i.items[1].element())
}

func elements(items []item) []formula.Formula {
	formulas := make([]formula.Formula, len(items))
	for k, i := range items {
		formulas[k] = i.element()
	}
	return formulas
}

// parser descends through sums, products, signed powers and atoms. It raises its errors.
type parser struct {
	scanner
	isName func(string) bool
	depth  int
}

func parse(text string, isName func(string) bool) item {
	p := parser{scanner: scanner{text: text}, isName: isName}
	whole := p.sum()
	if p.peek() != end {
		p.unexpected("an operator")
	}
	return whole
}

func (p *parser) sum() item {
	first := p.product()
	if !p.sees('+', '-') {
		return first
	}
	terms := []formula.Formula{first.element()}
	for p.sees('+', '-') {
		operator := p.next()
		term := p.product().element()
		if operator == '-' {
			term = formula.Neg(term)
		}
		terms = append(terms, term)
	}
	return item{formula: formula.Sum(terms...)}
}

func (p *parser) product() item {
	first := p.factor()
	if !p.sees('*', '/') {
		return first
	}
	factors := []formula.Formula{first.element()}
	for p.sees('*', '/') {
		operator := p.next()
		operand := p.factor().element()
		if operator == '*' {
			factors = append(factors, operand)
		} else {
			factors = append(factors[:0], formula.Quotient(formula.Product(factors...), operand))
		}
	}
	return item{formula: formula.Product(factors...)}
}

func (p *parser) sees(symbols ...rune) bool { return slices.Contains(symbols, p.peek()) }

func (p *parser) factor() item {
	p.depth++
	defer func() { p.depth-- }()
	if p.depth > maxDepth {
		fault.Raise(fmt.Errorf("the expression is nested more than %d deep", maxDepth))
	}
	if p.accept('+') {
		return p.factor()
	}
	if p.accept('-') {
		return item{formula: formula.Neg(p.factor().element())}
	}
	base := p.atom()
	if !p.accept('^') {
		return base
	}
	exponent, err := Eval[int64](exponents{}, p.factor().element())
	if err != nil {
		fault.Raise(err)
	}
	return item{formula: formula.Power(base.element(), int(exponent))}
}

func (p *parser) atom() item {
	switch r := p.peek(); {
	case isDigit(r) || r == '.':
		return item{formula: number(p.numeral(), p.isName)}
	case startsName(r):
		return item{formula: formula.Name(p.take(continuesName))}
	case p.accept('('):
		inner := p.sum()
		if !p.accept(')') {
			p.unexpected("an operator or )")
		}
		return inner
	case !p.accept('['):
		p.unexpected("a number, a name or (")
	}
	return p.list()
}

func (p *parser) list() item {
	list := item{isList: true}
	for !p.accept(']') {
		list.items = append(list.items, p.sum())
		if !p.accept(',') && p.peek() != ']' {
			p.unexpected("an operator, a comma or ]")
		}
	}
	return list
}
