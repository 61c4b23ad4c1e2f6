package syntax

// control reads a statement that starts with a keyword of control, and reports whether there was one.
func (p *Parser) control(s *Statement) bool {
	if p.token.kind != nameToken {
		return false
	}
	switch word := p.token.text; {
	case word == "if" && p.startsHeader():
		p.conditional(s)
	case word == "while" && p.startsHeader():
		s.Action = While
		s.Value = p.header()
		s.Body = p.loopBody()
	case word == "for" && p.startsFor():
		s.Action = For
		s.Name = p.loopVariable()
		s.Value = p.header()
		s.Body = p.loopBody()
	case word == "function" && p.peek().kind == nameToken:
		p.function(s)
	case word == "return" && p.within.function && !p.peek().is("="):
		s.Action = Return
		p.advance()
		if !p.atEnd() {
			s.Value = p.expression()
		}
	case word == "break" && p.within.loop && p.endsStatement(p.peek()):
		s.Action = Break
		p.advance()
	case word == "continue" && p.within.loop && p.endsStatement(p.peek()):
		s.Action = Continue
		p.advance()
	default:
		return false
	}
	return true
}

// startsHeader tells if and while from names. No expression goes on with a second operand, nor ends before a brace.
func (p *Parser) startsHeader() bool {
	return p.peek().isOperand() || p.ahead(func(trial *Parser) bool {
		trial.advance()
		trial.headerExpression()
		return trial.is("{")
	})
}

// startsFor tells for from a name, by a variable or by a list of them before in.
func (p *Parser) startsFor() bool {
	return p.peek().kind == nameToken || p.ahead(func(trial *Parser) bool {
		trial.advance()
		trial.atom()
		return trial.isWord("in")
	})
}

// header passes a keyword, and reads the expression between it and a block.
func (p *Parser) header() *Node {
	p.onwards()
	return p.headerExpression()
}

func (p *Parser) headerExpression() *Node {
	p.within.header = true
	n := p.expression()
	p.within.header = false
	return n
}

// loopVariable reads from for up to in: a name, or a list of names that takes each item apart.
func (p *Parser) loopVariable() *Node {
	const form = "a loop has the form for k in L, or for [a, b] in L"
	p.advance()
	if p.token.kind != nameToken && !p.is("[") {
		p.unexpected("a name after for")
	}
	variable := p.atom()
	if variable.Kind != Name {
		p.distinctNames(variable.Args, form)
	}
	if p.token.kind == endOfFile {
		p.unexpected("in")
	}
	if !p.isWord("in") {
		p.failAt(p.token.at, form)
	}
	return variable
}

func (p *Parser) conditional(s *Statement) {
	s.Action = If
	for {
		condition := p.header()
		s.Branches = append(s.Branches, Branch{condition, p.block(p.within)})
		if !p.ahead((*Parser).reachElse) {
			return
		}
		p.reachElse()
		p.advance()
		if !p.isWord("if") {
			s.Branches = append(s.Branches, Branch{nil, p.block(p.within)})
			return
		}
	}
}

// reachElse moves on to the next word, and reports whether that is the keyword else.
func (p *Parser) reachElse() bool {
	onSameLine := p.token.kind != endOfLine
	p.skipLines()
	return p.isWord("else") && (onSameLine || p.peek().is("{") || p.peek().isWord("if"))
}

func (p *Parser) function(s *Statement) {
	p.advance()
	s.Action = Function
	s.Name = p.leaf(Name)
	if !p.is("(") {
		p.unexpected("the parameters, as in function f(a, b) { ... }")
	}
	s.Parameters = p.distinctNames(p.items(")"), "a parameter is a name")
	s.Body = p.block(surroundings{function: true})
}

func (p *Parser) loopBody() []*Statement {
	return p.block(surroundings{loop: true, function: p.within.function})
}

// block reads statements in braces.
func (p *Parser) block(within surroundings) (body []*Statement) {
	p.skipLines()
	if !p.is("{") {
		p.unexpected("a block in braces")
	}
	opening := p.token
	outside := p.within
	p.within = within
	p.within.block = true
	p.deeper()
	p.advance()
	p.skipSeparators()
	for !p.is("}") {
		if p.token.kind == endOfFile {
			p.neverClosed(opening)
		}
		if last := len(body) - 1; last >= 0 && body[last].Action == Return && (p.is("+") || p.is("-")) {
			p.failAt(p.token.at, "the return ended with the line before; break a long sum after its sign")
		}
		body = append(body, p.statement())
		p.skipSeparators()
	}
	p.depth--
	p.within = outside
	p.advance()
	return body
}

// withClauses reads any clauses for a in A and if c that follow an expression, the first of them a for.
func (p *Parser) withClauses(n *Node) *Node {
	if !p.isWord("for") {
		return n
	}
	comprehension := &Node{Kind: Comprehension, At: n.Start(), Args: []*Node{n}}
	outside := p.depth
	for p.isWord("for") || p.isWord("if") {
		p.deeper()
		clause := &Node{Kind: IfClause, At: p.token.at}
		if p.isWord("for") {
			clause.Kind = ForClause
			clause.Args = []*Node{p.loopVariable()}
		}
		p.onwards()
		clause.Args = append(clause.Args, p.expression())
		comprehension.Args = append(comprehension.Args, clause)
	}
	p.depth = outside
	return comprehension
}
