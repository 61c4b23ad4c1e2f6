package syntax

import (
	"context"
	"errors"
	"fmt"
	"io"
	"strings"

	"pbwkit/cmd/internal/source"
)

// MaxDepth bounds nesting, so that no script overflows the stack.
const MaxDepth = 500

// ErrIncomplete is a statement that the text ends in the middle of.
var ErrIncomplete = errors.New("the text ends too early")

// Parser reads one statement at a time, so that those before a fault still run.
//
// No word is reserved. A word is a keyword only where it could not be a name: the
// comment on each construct says how that is told.
type Parser struct {
	// IsBound, if not nil, tells whether a name has a value. It decides whether not(f) moves f to a ring named not.
	IsBound func(name string) bool
	// Context, if not nil, stops the reading of a statement, which may be millions of tokens long.
	Context context.Context

	lexer
	token   token
	open    []token // the brackets, inside which lines do not end statements
	depth   int
	line    int
	counted source.Pos // up to which lines were counted
	texLine texLine
	within  surroundings
}

// surroundings are the constructs around the statement that is being read.
type surroundings struct{ block, loop, function, header bool }

// NewParser returns a parser at the start of a file.
func NewParser(file *source.File) *Parser {
	return &Parser{lexer: lexer{file: file}, token: token{kind: endOfLine}, line: 1}
}

// Next returns the next statement, or io.EOF.
func (p *Parser) Next() (_ *Statement, err error) {
	defer source.Catch(&err)
	p.warnings = nil
	p.skipSeparators()
	if p.token.kind == endOfFile {
		return nil, io.EOF
	}
	return p.statement(), nil
}

// Warnings returns what may have been meant otherwise in the text that Next read last.
func (p *Parser) Warnings() []*source.Error { return p.warnings }

func (p *Parser) advance() {
	if p.Context != nil && p.Context.Err() != nil {
		p.failAt(p.token.at, "%w", context.Cause(p.Context))
	}
	p.token = p.next()
	for p.token.kind == endOfLine && len(p.open) > 0 {
		p.token = p.next()
		p.token.spaced = true
		p.token.startsLine = true
	}
}

func (p *Parser) skipLines() {
	for p.token.kind == endOfLine {
		p.advance()
	}
}

func (p *Parser) skipSeparators() {
	for p.token.kind == endOfLine || p.is(";") {
		p.advance()
	}
}

// onwards passes a token after which the statement must go on, if need be on another line.
func (p *Parser) onwards() token {
	passed := p.token
	p.advance()
	p.skipLines()
	return passed
}

// ahead reports whether the text from here passes a test, and reads none of it. A fault fails the test.
func (p *Parser) ahead(test func(trial *Parser) bool) (passes bool) {
	var fault error
	defer source.Catch(&fault)
	trial := *p
	return test(&trial)
}

// peek returns the token after the current one.
func (p *Parser) peek() token {
	trial := *p
	trial.advance()
	return trial.token
}

func (t token) is(symbol string) bool   { return t.kind == symbolToken && t.text == symbol }
func (t token) isWord(word string) bool { return t.kind == nameToken && t.text == word }

func (p *Parser) is(symbol string) bool   { return p.token.is(symbol) }
func (p *Parser) isWord(word string) bool { return p.token.isWord(word) }

func (p *Parser) endsStatement(t token) bool {
	return t.kind == endOfLine || t.kind == endOfFile || t.is(";") || p.within.block && t.is("}")
}

func (p *Parser) atEnd() bool { return p.endsStatement(p.token) }

func (p *Parser) failAt(at source.Pos, format string, args ...any) {
	panic(p.file.Errorf(at, format, args...))
}

func (p *Parser) neverClosed(bracket token) {
	p.failAt(bracket.at, "this %s is never closed: %w", bracket.text, ErrIncomplete)
}

func (p *Parser) unexpected(wanted string) {
	found := fmt.Sprintf("%.40s", p.token.text)
	switch {
	case p.token.kind == endOfFile && len(p.open) > 0:
		p.neverClosed(p.open[len(p.open)-1])
	case p.token.kind == endOfFile:
		end := len(strings.TrimRight(p.file.Text, " \n"))
		p.failAt(source.Pos(end), "expected %s, but %w", wanted, ErrIncomplete)
	case p.token.kind == endOfLine:
		found = "the end of the line"
	case p.token.kind == stringToken:
		found = "a string"
	case p.is("="):
		found += "; compare with =="
	case p.isWord("with") || p.isWord("order"):
		found += ", which belongs in a statement ring R = K[x, y] with ... order ..."
	case p.atGradedBy():
		found += ", which ends a statement ring R = K[x, y] graded by ...; for a module write graded(M, weights)"
	case p.isWord("mod") || p.isWord("div"):
		found += "; write " + found + "(a, b)"
	case strings.HasPrefix(wanted, "an operator") && p.token.kind != symbolToken && !p.token.isInfixWord():
		found += "; write * for a product"
	}
	p.failAt(p.token.at, "expected %s, found %s", wanted, found)
}

// deeper counts one more level of nesting. The caller restores the depth.
func (p *Parser) deeper() {
	p.depth++
	if p.depth > MaxDepth {
		p.failAt(p.token.at, "the text is nested more than %d deep", MaxDepth)
	}
}

// OneLine returns the statements of a text on a single line, without their comments.
func OneLine(text string) string {
	ends := map[source.Pos]bool{}
	parser := NewParser(&source.File{Text: text})
	for {
		statement, err := parser.Next()
		if err != nil {
			break
		}
		for s := range statement.All() {
			ends[s.End] = true
		}
	}
	var joined strings.Builder
	separator := ""
	end := -1
	for line := range strings.SplitSeq(text, "\n") {
		end += len(line) + 1
		code, _ := CutComment(line)
		code = strings.TrimSpace(code)
		if code != "" {
			joined.WriteString(separator + code)
			separator = " "
		}
		if ends[source.Pos(end)] {
			separator = "; "
		}
	}
	return joined.String()
}
