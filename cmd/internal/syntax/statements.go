package syntax

import (
	"slices"
	"strings"
)

// statement reads one up to its end, which it leaves as the current token.
func (p *Parser) statement() *Statement {
	p.line += strings.Count(p.file.Text[p.counted:p.token.at], "\n")
	p.counted = p.token.at
	s := &Statement{File: p.file, Start: p.token.at, Line: p.line}
	switch {
	case p.isWord("ring") && p.startsRingStatement():
		p.ring(s)
	case p.isWord("use") && p.startsRingStatement():
		p.advance()
		s.Action = Use
		s.Name = p.leaf(Name)
	case !p.control(s):
		p.simple(s)
	}
	s.End = p.token.at
	if !p.atEnd() {
		p.unexpected("an operator or the end of the statement")
	}
	return s
}

// startsRingStatement tells ring and use from names: another name follows, and is not an operator.
func (p *Parser) startsRingStatement() bool {
	return p.ahead(func(trial *Parser) bool {
		trial.advance()
		if trial.isWord("and") || trial.isWord("or") {
			return trial.peek().is("=") || trial.endsStatement(trial.peek())
		}
		return trial.token.kind == nameToken
	})
}

var singularTypes = []string{"def", "ideal", "int", "list", "matrix", "module", "number", "poly", "vector"}

// simple reads a statement without a block.
func (p *Parser) simple(s *Statement) {
	s.Value = p.expression()
	switch first := s.Value; {
	case p.is("=") && first.Kind == Name:
		p.assignment(s, Assign)
	case p.is("=") && first.Kind == Index:
		if p.token.spaced || !isEntryLabel(first) {
			p.failAt(p.token.at, "an item cannot be changed; build a new list, as in [f(k) for k in L] or "+
				"concat(L, [v]), or compare with ==")
		}
		p.assignment(s, Entry)
	case p.is("=") && first.Kind == Call && first.Args[0].Kind == Name:
		p.shortFunction(s)
	case first.Kind == Name:
		p.checkWord(first)
	}
}

// assignment reads from the = on. What stands before it has been read as the value.
func (p *Parser) assignment(s *Statement, action Action) {
	p.onwards()
	s.Action = action
	s.Name = s.Value
	s.Value = p.expression()
}

// checkWord explains the usual faults of a statement that goes on after a single word.
func (p *Parser) checkWord(word *Node) {
	nameFollows := p.token.kind == nameToken
	switch {
	case nameFollows && slices.Contains(singularTypes, word.Text):
		p.failAt(word.At, "a name needs no type: write %s = ..., with [f, g] for an ideal", p.token.text)
	case word.Text == "order" && nameFollows, word.Text == "graded" && p.isWord("by"),
		word.Text == "with" && !p.atEnd():
		p.failAt(word.At, "the ring ended with the line before: end that line with a comma or with, or move this up")
	case word.Text == "else" && !p.atEnd():
		p.failAt(word.At, "this else follows no if; at the prompt, write } else { on one line")
	case word.Text == "return" && !p.atEnd():
		p.failAt(word.At, "return belongs in a function")
	}
}

func (p *Parser) ring(s *Statement) {
	p.advance()
	s.Action = Define
	s.Name = p.leaf(Name)
	if !p.is("=") {
		p.unexpected("= after the name of the ring")
	}
	p.onwards()
	s.Value = p.expression()
	if p.is(",") {
		p.failAt(p.token.at, "a ring is its coefficients and then its variables, as in: ring %s = QQ[x, y]", s.Name.Text)
	}
	for more := p.isWord("with"); more; more = p.is(",") {
		p.onwards()
		if len(s.Relations) > 0 && (p.isWord("order") || p.atGradedBy() || p.is(";") || p.is("}")) {
			break
		}
		s.Relations = append(s.Relations, p.relation())
	}
	if p.isWord("order") {
		p.onwards()
		s.Order = p.expression()
	}
	if !p.isWord("graded") {
		return
	}
	p.advance()
	if !p.isWord("by") {
		p.unexpected("by, as in graded by [[1, 0], [0, 1]]")
	}
	p.onwards()
	s.Grading = p.expression()
	if p.isWord("with") || p.isWord("order") {
		p.failAt(p.token.at, "graded by is the last clause of a ring, after with and order")
	}
}

// atGradedBy tells the clause from a name: a second word follows.
func (p *Parser) atGradedBy() bool {
	return p.isWord("graded") && p.ahead(func(trial *Parser) bool { return trial.peek().isWord("by") })
}

func (p *Parser) relation() *Node {
	relation := p.equation()
	if !relation.Is("=") {
		p.failAt(relation.Start(), "a relation is an equation, such as y*x = x*y + 1")
	}
	return p.withClauses(relation)
}

// shortFunction reads f(a, b) = e from the = on.
func (p *Parser) shortFunction(s *Statement) {
	call := s.Value
	p.onwards()
	s.Action = Function
	s.Name = call.Args[0]
	s.Parameters = p.distinctNames(call.Args[1:], "a parameter is a name, as in f(a, b) = ...; compare with ==")
	s.Value = nil
	result := &Statement{Action: Return, File: p.file, Start: p.token.at, Line: s.Line}
	result.Value = p.expression()
	result.End = p.token.at
	s.Body = []*Statement{result}
}

func (p *Parser) distinctNames(nodes []*Node, otherwise string) []*Node {
	seen := map[string]bool{}
	for _, n := range nodes {
		if n.Kind != Name {
			p.failAt(n.Start(), "%s", otherwise)
		}
		if seen[n.Text] {
			p.failAt(n.At, "%s is listed twice", n.Text)
		}
		seen[n.Text] = true
	}
	return nodes
}
