package syntax

import (
	"errors"
	"fmt"
	"io"
	"slices"
	"strings"

	"pbwkit/cmd/internal/source"
)

// MaxDepth bounds nesting, so that no script overflows the stack.
const MaxDepth = 500

// ErrIncomplete is a statement that the text ends in the middle of.
var ErrIncomplete = errors.New("the text ends too early")

// Parser reads one statement at a time, so that those before a fault still run.
type Parser struct {
	lexer
	token   token
	open    []token // the brackets, inside which lines do not end statements
	depth   int
	line    int
	counted source.Pos // up to which lines were counted
}

// NewParser returns a parser at the start of a file.
func NewParser(file *source.File) *Parser {
	return &Parser{lexer: lexer{file: file}, token: token{kind: endOfLine}, line: 1}
}

// Expression reads a text that is a single expression, such as a printed polynomial.
func Expression(text string) (n *Node, err error) {
	defer source.Catch(&err)
	p := NewParser(&source.File{Text: text})
	p.advance()
	return p.equation(), nil
}

// Next returns the next statement, or io.EOF.
func (p *Parser) Next() (_ *Statement, err error) {
	defer source.Catch(&err)
	for p.token.kind == endOfLine || p.is(";") {
		p.advance()
	}
	if p.token.kind == endOfFile {
		return nil, io.EOF
	}
	p.line += strings.Count(p.file.Text[p.counted:p.token.at], "\n")
	p.counted = p.token.at
	s := &Statement{Start: p.token.at, Line: p.line}
	p.statement(s)
	if s.End = p.token.at; !p.atEnd() {
		p.unexpected("an operator or the end of the statement")
	}
	return s, nil
}

func (p *Parser) advance() {
	for p.token = p.next(); p.token.kind == endOfLine && len(p.open) > 0; {
		p.token = p.next()
		p.token.spaced = true
	}
}

// onwards passes a token after which the statement must go on, if need be on another line.
func (p *Parser) onwards() token {
	passed := p.token
	for p.advance(); p.token.kind == endOfLine; {
		p.advance()
	}
	return passed
}

func (p *Parser) is(symbol string) bool   { return p.token.kind == symbolToken && p.token.text == symbol }
func (p *Parser) isWord(word string) bool { return p.token.kind == nameToken && p.token.text == word }

func (p *Parser) atEnd() bool {
	return p.token.kind == endOfLine || p.token.kind == endOfFile || p.is(";")
}

func (p *Parser) unexpected(wanted string) {
	found := fmt.Sprintf("%.40s", p.token.text)
	switch {
	case p.token.kind == endOfFile && len(p.open) > 0:
		bracket := p.open[len(p.open)-1]
		panic(p.file.Errorf(bracket.at, "this %s is never closed: %w", bracket.text, ErrIncomplete))
	case p.token.kind == endOfFile:
		panic(p.file.Errorf(source.Pos(len(strings.TrimRight(p.file.Text, " \n"))), "expected %s, but %w", wanted, ErrIncomplete))
	case p.token.kind == endOfLine:
		found = "the end of the line"
	case p.is("="):
		found += "; compare with =="
	case p.isWord("with") || p.isWord("order"):
		found += ", which belongs in a statement ring R = K[x, y] with ... order ..."
	case strings.HasPrefix(wanted, "an operator") && p.token.kind != symbolToken:
		found += "; write * for a product"
	}
	panic(p.file.Errorf(p.token.at, "expected %s, found %s", wanted, found))
}

var singularTypes = []string{"def", "ideal", "int", "list", "matrix", "module", "number", "poly", "vector"}

func (p *Parser) statement(s *Statement) {
	s.Value = p.expression()
	first := s.Value
	switch {
	case first.Kind != Name:
	case p.is("="):
		p.onwards()
		s.Action, s.Name, s.Value = Assign, first, p.expression()
	case p.token.kind == nameToken && slices.Contains(singularTypes, first.Text):
		panic(p.file.Errorf(first.At, "a name needs no type: write %s = ..., with [f, g] for an ideal", p.token.text))
	case first.Text == "order" && p.token.kind == nameToken, first.Text == "with" && !p.atEnd():
		panic(p.file.Errorf(first.At, "the ring ended with the line before: end that line with a comma or with, or move this up"))
	case first.Text == "use" && p.token.kind == nameToken:
		s.Action, s.Name, s.Value = Use, p.leaf(Name), nil
	case first.Text == "ring" && p.token.kind == nameToken:
		if s.Action, s.Name = Define, p.leaf(Name); !p.is("=") {
			p.unexpected("= after the name of the ring")
		}
		p.onwards()
		s.Value = p.expression()
		p.clauses(s)
	}
}

func (p *Parser) clauses(s *Statement) {
	for more := p.isWord("with"); more; more = p.is(",") {
		if p.onwards(); len(s.Relations) > 0 && (p.isWord("order") || p.is(";")) {
			break
		}
		relation := p.equation()
		if relation.Kind != Binary || relation.Text != "=" {
			panic(p.file.Errorf(relation.Start(), "a relation is an equation, such as y*x = x*y + 1"))
		}
		s.Relations = append(s.Relations, relation)
	}
	if p.isWord("order") {
		p.onwards()
		s.Order = p.expression()
	}
}

// Start returns the position of the first character of an expression.
func (n *Node) Start() source.Pos {
	if len(n.Args) > 0 && n.Kind != List {
		return min(n.At, n.Args[0].Start())
	}
	return n.At
}

func (p *Parser) binary(operand func() *Node, operators ...string) *Node {
	left := operand()
	for _, operator := range operators {
		if p.is(operator) {
			at := p.onwards().at
			return &Node{Kind: Binary, At: at, Text: operator, Args: []*Node{left, operand()}}
		}
	}
	return left
}

func (p *Parser) equation() *Node   { return p.binary(p.expression, "=") }
func (p *Parser) expression() *Node { return p.binary(p.interval, "==", "!=", "|") }
func (p *Parser) interval() *Node   { return p.binary(p.sum, "..") }

func chain(kind Kind, args []*Node) *Node {
	if len(args) == 1 {
		return args[0]
	}
	return &Node{Kind: kind, At: args[0].Start(), Args: args}
}

func (p *Parser) sum() *Node {
	terms := []*Node{p.product()}
	for p.is("+") || p.is("-") {
		sign := p.onwards()
		if terms = append(terms, p.product()); sign.text == "-" {
			terms[len(terms)-1] = &Node{Kind: Negative, At: sign.at, Args: []*Node{terms[len(terms)-1]}}
		}
	}
	return chain(Sum, terms)
}

func (p *Parser) product() *Node {
	factors := []*Node{p.factor()}
	for {
		switch {
		case p.is("*"):
			p.onwards()
			factors = append(factors, p.factor())
		case p.is("/"):
			factors = append(factors, &Node{Kind: Divisor, At: p.onwards().at, Args: []*Node{p.factor()}})
		case !p.token.spaced && (p.token.kind == nameToken || p.is("(")):
			factors = append(factors, p.factor())
			factors[len(factors)-1].Juxtaposed = true
		default:
			return chain(Product, factors)
		}
	}
}

func (p *Parser) deeper() {
	if p.depth++; p.depth > MaxDepth {
		panic(p.file.Errorf(p.token.at, "the expression is nested more than %d deep", MaxDepth))
	}
}

func (p *Parser) factor() *Node {
	defer func(depth int) { p.depth = depth }(p.depth)
	switch p.deeper(); {
	case p.is("+"):
		p.onwards()
		return p.factor()
	case p.is("-"):
		return &Node{Kind: Negative, At: p.onwards().at, Args: []*Node{p.factor()}}
	}
	base := p.postfix()
	switch {
	case p.is("^"):
		return &Node{Kind: Power, At: p.onwards().at, Args: []*Node{base, p.exponent()}}
	case p.token.kind == superscriptToken:
		exponent := p.leaf(Number)
		digits, negative := strings.CutPrefix(exponent.Text, "-")
		if digits == "" || strings.Contains(digits, "-") {
			panic(p.file.Errorf(exponent.At, "a raised exponent is a number"))
		}
		if exponent.Text = digits; negative {
			exponent = &Node{Kind: Negative, At: exponent.At, Args: []*Node{exponent}}
		}
		return &Node{Kind: Power, At: exponent.At, Args: []*Node{base, exponent}}
	}
	return base
}

// exponent also takes the braces of TeX, as in x^{10}.
func (p *Parser) exponent() *Node {
	braced, n := p.is("{"), p.factor()
	if braced && n.Kind == List && len(n.Args) == 1 {
		return n.Args[0]
	}
	return n
}

func (p *Parser) postfix() *Node {
	n := p.atom()
	for callable := n.Kind == Name && !n.Enclosed; n.Kind != Number; p.deeper() {
		switch {
		case p.is("(") && (callable || n.Kind == Call && n.Args[0].Text == "GF"):
			n = &Node{Kind: Call, At: n.At, Args: append([]*Node{n}, p.items(")")...)}
		case p.is("{") && callable && n.Text == "matrix":
			n = &Node{Kind: Call, At: n.At, Args: []*Node{n, p.atom()}}
		case p.is("["):
			n = &Node{Kind: Index, At: p.token.at, Args: append([]*Node{n}, p.items("]")...)}
		default:
			return n
		}
		callable = false
	}
	return n
}

func (p *Parser) leaf(kind Kind) *Node {
	n := &Node{Kind: kind, At: p.token.at, Text: p.token.text}
	p.advance()
	return n
}

func (p *Parser) atom() *Node {
	switch at := p.token.at; {
	case p.token.kind == numberToken:
		return p.leaf(Number)
	case p.token.kind == nameToken:
		return p.leaf(Name)
	case p.is("["):
		return &Node{Kind: List, At: at, Args: p.items("]")}
	case p.is("{"):
		return &Node{Kind: List, At: at, Args: p.items("}")}
	case p.is("("):
		items := p.items(")")
		if len(items) != 1 {
			panic(p.file.Errorf(at, "parentheses hold one expression; a list is written [a, b]"))
		}
		items[0].Enclosed = true
		return items[0]
	}
	p.unexpected("a number, a name or a bracket")
	return nil
}

// items reads from an opening bracket to its closing one. A comma may trail.
func (p *Parser) items(closing string) (items []*Node) {
	p.open = append(p.open, p.token)
	for p.advance(); !p.is(closing); {
		if items = append(items, p.expression()); p.is(",") {
			p.advance()
		} else if !p.is(closing) {
			p.unexpected("an operator, a comma or " + closing)
		}
	}
	p.open = p.open[:len(p.open)-1]
	p.advance()
	return items
}
