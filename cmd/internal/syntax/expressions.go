package syntax

import (
	"slices"
	"strings"
)

// The functions of this file read one level of precedence each, from the loosest.

// isOperand reports whether a token starts an operand, and cannot go on after one.
func (t token) isOperand() bool {
	switch t.kind {
	case nameToken, numberToken, stringToken, fractionToken:
		return true
	}
	return t.is(texFraction)
}

// infixWords follow an expression, after a space. A name cannot stand there.
var infixWords = []string{"and", "or", "for", "in", "if", "with", "order"}

func (t token) isInfixWord() bool {
	return t.kind == nameToken && t.spaced && slices.Contains(infixWords, t.text)
}

func chain(kind Kind, args []*Node) *Node {
	if len(args) == 1 {
		return args[0]
	}
	return &Node{Kind: kind, At: args[0].Start(), Args: args}
}

// binary reads the operator at hand, and its second operand.
func (p *Parser) binary(left *Node, operand func() *Node) *Node {
	operator := p.onwards()
	return &Node{Kind: Binary, At: operator.at, Text: operator.text, Args: []*Node{left, operand()}}
}

// prefixed reads the operator at hand, and its only operand.
func (p *Parser) prefixed(kind Kind, operand func() *Node) *Node {
	operator := p.onwards()
	return &Node{Kind: kind, At: operator.at, Args: []*Node{operand()}}
}

func (p *Parser) equation() *Node {
	left := p.expression()
	if !p.is("=") {
		return left
	}
	return p.binary(left, p.expression)
}

func (p *Parser) expression() *Node  { return p.joined(Or, "or", p.conjunction) }
func (p *Parser) conjunction() *Node { return p.joined(And, "and", p.negation) }

func (p *Parser) joined(kind Kind, word string, operand func() *Node) *Node {
	first := operand()
	if !p.isWord(word) {
		return first
	}
	operands := []*Node{first}
	for p.isWord(word) {
		p.onwards()
		operands = append(operands, operand())
	}
	return chain(kind, operands)
}

func (p *Parser) negation() *Node {
	if !p.isWord("not") || !p.ahead((*Parser).passNot) {
		return p.comparison()
	}
	p.deeper()
	n := p.prefixed(Not, p.negation)
	p.depth--
	return n
}

// passNot passes the word not, and reports whether it is the operator. Before a sign it is a name.
func (p *Parser) passNot() bool {
	p.advance()
	switch {
	case p.is("(") || p.is("["):
		return p.IsBound == nil || !p.IsBound("not")
	case p.token.isInfixWord():
		return !p.peek().isOperand()
	}
	return p.token.spaced && p.token.isOperand()
}

func (p *Parser) isComparison() bool {
	if p.token.kind != symbolToken {
		return false
	}
	switch p.token.text {
	case "==", "!=", "<", "<=", ">", ">=", "|":
		return true
	}
	return false
}

func (p *Parser) comparison() *Node {
	left := p.interval()
	if !p.isComparison() {
		return left
	}
	n := p.binary(left, p.interval)
	if p.isComparison() {
		p.failAt(p.token.at, "comparisons do not chain; write a < b and b < c")
	}
	return n
}

func (p *Parser) interval() *Node {
	left := p.sum()
	if !p.is("..") {
		return left
	}
	return p.binary(left, p.sum)
}

func (p *Parser) sum() *Node {
	terms := []*Node{p.product()}
	for {
		switch {
		case p.is("+"):
			p.onwards()
			terms = append(terms, p.product())
		case p.is("-"):
			terms = append(terms, p.prefixed(Negative, p.product))
		default:
			return chain(Sum, terms)
		}
	}
}

func (p *Parser) product() *Node {
	factors := []*Node{p.factor()}
	for {
		switch {
		case p.is("*"):
			p.onwards()
			factors = append(factors, p.factor())
		case p.is("/"):
			factors = append(factors, p.prefixed(Divisor, p.factor))
		case p.isJuxtaposed():
			factor := p.factor()
			if factors[len(factors)-1].Kind == Number && isNumericFraction(factor) {
				p.failAt(factor.At, "a number before a fraction is ambiguous: write + or * between them")
			}
			factor.Juxtaposed = true
			factors = append(factors, factor)
		default:
			return chain(Product, factors)
		}
	}
}

// isJuxtaposed reports whether a factor starts here without a *. A space forbids that, except on a line of TeX.
func (p *Parser) isJuxtaposed() bool {
	t := p.token
	startsFactor := t.kind == nameToken || t.kind == fractionToken || t.is("(") || t.is(texFraction)
	switch {
	case t.startsLine || t.isInfixWord() || p.atGradedBy():
		return false
	case t.times:
		return startsFactor || t.kind == numberToken
	}
	return startsFactor && (!t.spaced || p.isOnLineOfTeX())
}

// fractionMark is the text of a Product that was written as a built-up fraction.
const fractionMark = "/"

func isNumericFraction(n *Node) bool {
	return n.Kind == Product && n.Text == fractionMark && n.Args[0].Kind == Number && n.Args[1].Args[0].Kind == Number
}

func (p *Parser) factor() *Node {
	outside := p.depth
	p.deeper()
	var n *Node
	switch {
	case p.is("+"):
		p.onwards()
		n = p.factor()
	case p.is("-"):
		n = p.prefixed(Negative, p.factor)
	default:
		n = p.power()
	}
	p.depth = outside
	return n
}

func (p *Parser) power() *Node {
	base := p.postfix()
	switch {
	case p.is("^"):
		at := p.onwards().at
		return &Node{Kind: Power, At: at, Args: []*Node{base, p.exponent()}}
	case p.token.kind == superscriptToken:
		exponent := p.superscript()
		return &Node{Kind: Power, At: exponent.At, Args: []*Node{base, exponent}}
	}
	return base
}

// exponent also takes the braces of TeX, as in x^{10}.
func (p *Parser) exponent() *Node {
	braced := p.is("{")
	n := p.factor()
	if braced && n.Kind == List && len(n.Args) == 1 {
		return n.Args[0]
	}
	return n
}

func (p *Parser) superscript() *Node {
	exponent := p.leaf(Number)
	digits, negative := strings.CutPrefix(exponent.Text, "-")
	if digits == "" || strings.Contains(digits, "-") {
		p.failAt(exponent.At, "a raised exponent is a number")
	}
	exponent.Text = digits
	if negative {
		return &Node{Kind: Negative, At: exponent.At, Args: []*Node{exponent}}
	}
	return exponent
}

func (p *Parser) postfix() *Node {
	n := p.atom()
	for n.Kind != Number {
		isBareName := n.Kind == Name && !n.Enclosed
		switch at := p.token.at; {
		case p.is("(") && (isBareName || isCoefficientCall(n)) && !p.token.tex && !p.token.times:
			n = &Node{Kind: Call, At: n.At, Args: append([]*Node{n}, p.items(")")...)}
		case p.is("{") && isBareName && n.Text == "matrix" && !p.opensBlock():
			n = &Node{Kind: Call, At: n.At, Args: []*Node{n, p.atom()}}
		case p.is("["):
			n = &Node{Kind: Index, At: at, Args: append([]*Node{n}, p.items("]")...)}
		default:
			return n
		}
		p.deeper()
	}
	return n
}

// isCoefficientCall reports whether n is such as GF(7) or QQ(q), after which a parenthesis starts no factor.
func isCoefficientCall(n *Node) bool {
	if n.Kind != Call {
		return false
	}
	head := n.Args[0]
	return slices.Contains([]string{"GF", "Zmod", "QQ", "ZZ", "ZZi"}, head.Name()) || isCoefficientCall(head)
}

// opensBlock tells the brace of for row in matrix { ... } from that of Macaulay2's matrix {{...}}.
func (p *Parser) opensBlock() bool {
	return p.within.header && len(p.open) == 0 && !p.peek().is("{")
}

func (p *Parser) leaf(kind Kind) *Node {
	n := &Node{Kind: kind, At: p.token.at, Text: p.token.text, Subscripted: p.token.subscripted}
	p.advance()
	return n
}

func (p *Parser) atom() *Node {
	switch at := p.token.at; {
	case p.token.kind == numberToken:
		return p.leaf(Number)
	case p.token.kind == nameToken:
		return p.leaf(Name)
	case p.token.kind == stringToken:
		return p.leaf(String)
	case p.token.kind == fractionToken || p.is(texFraction):
		return p.builtUpFraction()
	case p.is("["):
		return p.list("]")
	case p.is("{"):
		return p.list("}")
	case p.is("("):
		items := p.items(")")
		if len(items) != 1 {
			p.failAt(at, "parentheses hold one expression; a list is written [a, b]")
		}
		items[0].Enclosed = true
		return items[0]
	}
	p.unexpected("a number, a name or a bracket")
	return nil
}

// builtUpFraction reads ½ or \frac{a}{b}.
func (p *Parser) builtUpFraction() *Node {
	t := p.token
	p.advance()
	var above, below *Node
	if t.kind == fractionToken {
		numerator, denominator, _ := strings.Cut(t.text, "/")
		above = &Node{Kind: Number, At: t.at, Text: numerator}
		below = &Node{Kind: Number, At: t.at, Text: denominator}
	} else {
		above = p.texArgument(t)
		below = p.texArgument(t)
	}
	divisor := &Node{Kind: Divisor, At: t.at, Args: []*Node{below}}
	return &Node{Kind: Product, At: t.at, Text: fractionMark, Enclosed: true, Args: []*Node{above, divisor}}
}

func (p *Parser) texArgument(command token) *Node {
	var items []*Node
	if p.is("{") {
		items = p.items("}")
	}
	if len(items) != 1 {
		p.failAt(command.at, `a fraction is written \frac{a}{b}`)
	}
	items[0].Enclosed = true
	return items[0]
}

func (p *Parser) list(closing string) *Node {
	n := &Node{Kind: List, At: p.token.at, Braced: closing == "}"}
	n.Args = p.items(closing)
	if len(n.Args) == 1 && n.Args[0].Kind == Comprehension && !n.Args[0].Enclosed {
		// The brackets are those of the comprehension, which is a list already.
		n.Args[0].At = n.At
		n.Args[0].Enclosed = true
		return n.Args[0]
	}
	return n
}

// items reads from an opening bracket to its closing one. A comma may trail. A sole item may have clauses.
func (p *Parser) items(closing string) (items []*Node) {
	p.open = append(p.open, p.token)
	p.advance()
	for !p.is(closing) {
		p.skipEntryLabel(len(items) + 1)
		item := p.expression()
		if len(items) == 0 && p.isWord("for") {
			item = p.withClauses(item)
			if !p.is(closing) {
				p.unexpected("an operator, for, if or " + closing)
			}
		}
		items = append(items, item)
		if p.is(",") {
			p.advance()
		} else if !p.is(closing) && !p.atEntryLabel() {
			p.unexpected("an operator, a comma or " + closing)
		}
	}
	p.open = p.open[:len(p.open)-1]
	p.advance()
	return items
}
