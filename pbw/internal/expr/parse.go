// Package expr reads the text of polynomials, matrices and relations, and
// evaluates it in any ring.
package expr

import (
	"fmt"
	"strings"
	"unicode"
	"unicode/utf8"
)

// maxDepth bounds nesting, so that no input overflows the stack.
const maxDepth = 1000

// Kind is the operation at a node.
type Kind uint8

const (
	Number   Kind = iota // Text
	Name                 // Text
	Sum                  // of all Args
	Product              // of all Args; a Divisor among them divides on the left
	Divisor              // Args[0]
	Negative             // Args[0]
	Power                // Args[0]^Args[1]
	List                 // [Args...]; in a polynomial, a commutator
)

// Node is a parsed expression.
type Node struct {
	Kind Kind
	Text string
	Args []*Node
}

// Parse reads one expression.
func Parse(text string) (*Node, error) {
	p := parser{text: text}
	n, err := p.sum()
	if err == nil && p.peek() != end {
		err = p.unexpected("an operator")
	}
	return n, err
}

// ParseEquation reads "a = b" as a - b.
func ParseEquation(text string) (*Node, error) {
	left, right, found := strings.Cut(text, "=")
	if !found {
		return nil, fmt.Errorf("a relation is an equation, such as y*x = x*y + 1")
	}
	a, err := Parse(left)
	if err != nil {
		return nil, err
	}
	b, err := Parse(right)
	if err != nil {
		return nil, fmt.Errorf("after =: %w", err)
	}
	return &Node{Kind: Sum, Args: []*Node{a, wrap(Negative, b)}}, nil
}

// IsName reports whether text is one name: a letter or _, then letters, digits and _.
func IsName(text string) bool {
	n, err := Parse(text)
	return err == nil && n.Kind == Name && n.Text == text
}

const end = -1

type parser struct {
	text      string
	at, depth int
}

func wrap(kind Kind, args ...*Node) *Node { return &Node{Kind: kind, Args: args} }

func (p *parser) peek() rune {
	p.take(unicode.IsSpace)
	if p.at == len(p.text) {
		return end
	}
	r, _ := utf8.DecodeRuneInString(p.text[p.at:])
	return r
}

func (p *parser) accept(symbol rune) bool {
	if p.peek() != symbol {
		return false
	}
	p.at++
	return true
}

func (p *parser) take(wanted func(rune) bool) string {
	start := p.at
	for p.at < len(p.text) {
		r, size := utf8.DecodeRuneInString(p.text[p.at:])
		if !wanted(r) {
			break
		}
		p.at += size
	}
	return p.text[start:p.at]
}

func (p *parser) unexpected(wanted string) error {
	found := "the end"
	if r := p.peek(); r != end {
		found = fmt.Sprintf("%q", r)
	}
	return fmt.Errorf("character %d: expected %s, found %s", utf8.RuneCountInString(p.text[:p.at])+1, wanted, found)
}

func (p *parser) sum() (*Node, error) { return p.chain(Sum, '+', '-', Negative, p.product) }

func (p *parser) product() (*Node, error) { return p.chain(Product, '*', '/', Divisor, p.factor) }

// chain reads operands joined by an operator and its inverse into one flat node.
func (p *parser) chain(kind Kind, operator, inverse rune, inverted Kind, operand func() (*Node, error)) (*Node, error) {
	var args []*Node
	for invert := false; ; {
		n, err := operand()
		if err != nil {
			return nil, err
		}
		if invert {
			n = wrap(inverted, n)
		}
		if invert = p.accept(inverse); invert || p.accept(operator) {
			args = append(args, n)
		} else if args == nil {
			return n, nil
		} else {
			return wrap(kind, append(args, n)...), nil
		}
	}
}

func (p *parser) factor() (*Node, error) {
	if p.depth++; p.depth > maxDepth {
		return nil, fmt.Errorf("the expression is nested more than %d deep", maxDepth)
	}
	defer func() { p.depth-- }()
	if p.accept('+') {
		return p.factor()
	}
	if p.accept('-') {
		n, err := p.factor()
		return wrap(Negative, n), err
	}
	base, err := p.atom()
	if err != nil || !p.accept('^') {
		return base, err
	}
	exponent, err := p.factor()
	return wrap(Power, base, exponent), err
}

func (p *parser) atom() (*Node, error) {
	switch r := p.peek(); {
	case isDigit(r) || r == '.':
		return p.number(), nil
	case unicode.IsLetter(r) || r == '_':
		name := p.take(func(r rune) bool { return unicode.IsLetter(r) || isDigit(r) || r == '_' })
		return &Node{Kind: Name, Text: name}, nil
	case p.accept('('):
		n, err := p.sum()
		if err == nil && !p.accept(')') {
			err = p.unexpected("an operator or )")
		}
		return n, err
	case p.accept('['):
		return p.list()
	}
	return nil, p.unexpected("a number, a name or (")
}

func (p *parser) list() (*Node, error) {
	list := wrap(List)
	for !p.accept(']') {
		item, err := p.sum()
		if err != nil {
			return nil, err
		}
		list.Args = append(list.Args, item)
		if !p.accept(',') && p.peek() != ']' {
			return nil, p.unexpected("an operator, a comma or ]")
		}
	}
	return list, nil
}

func (p *parser) number() *Node {
	start := p.at
	p.take(func(r rune) bool { return isDigit(r) || r == '.' })
	mantissaEnd := p.at
	if rest := p.text[p.at:]; len(rest) > 1 && (rest[0] == 'e' || rest[0] == 'E') {
		p.at++
		if rest[1] == '+' || rest[1] == '-' {
			p.at++
		}
		if p.take(isDigit) == "" {
			p.at = mantissaEnd
		}
	}
	return &Node{Kind: Number, Text: p.text[start:p.at]}
}

func isDigit(r rune) bool { return '0' <= r && r <= '9' }
