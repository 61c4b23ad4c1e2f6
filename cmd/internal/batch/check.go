package batch

import (
	"cmp"
	"context"
	"errors"
	"io"
	"slices"
	"strings"

	"pbwkit/cmd/internal/render"
	"pbwkit/cmd/internal/script"
	"pbwkit/cmd/internal/source"
	"pbwkit/cmd/internal/syntax"
	"pbwkit/cmd/internal/value"
	"pbwkit/pbw"
)

// checker runs one script against its marks.
type checker struct {
	found   *Findings
	ctx     context.Context
	file    *source.File
	session *script.Session
	marks   map[int]*mark
	// inner holds the marks of statements in blocks, which hold each time that those print.
	inner map[*syntax.Statement]*mark
}

// Check runs a script and compares what it prints with its #=> values, spaces aside.
// It goes on past a wrong value or an expected refusal, and stops at any other fault.
// It calls begin before each statement of the top level. The error is the context's, with its place.
func Check(
	ctx context.Context, file *source.File, session *script.Session, begin func(*syntax.Statement),
) (Outcome, error) {
	var found Findings
	err := found.Check(ctx, file, session, begin)
	return found.TakeAll(), err
}

// Check is the function [Check], for a caller that takes the outcome while it grows.
func (f *Findings) Check(
	ctx context.Context, file *source.File, session *script.Session, begin func(*syntax.Statement),
) error {
	marks, warnings := readMarks(file)
	f.add(Outcome{Checks: len(marks), Warnings: warnings})
	c := &checker{f, ctx, file, session, marks, map[*syntax.Statement]*mark{}}
	statements := session.Read(file)
	for {
		statement, err := statements.Next()
		if err == io.EOF {
			break
		}
		if fault, isPlaced := errors.AsType[*source.Error](err); isPlaced {
			line := file.Line(fault.At)
			if !c.expects(err, line, line) {
				return nil
			}
			c.warnOfRest(fault.At)
			break
		}
		begin(statement)
		c.findInnerMarks(statement)
		err = session.Execute(ctx, statement, c.show)
		if err != nil && ctx.Err() != nil {
			return err
		}
		if !c.judge(statement, err) {
			return nil
		}
	}
	c.failUnchecked()
	session.WarnOfUnreadSettings()
	return nil
}

// warnOfRest is for a syntax error that was expected. Nothing tells where the next statement starts.
func (c *checker) warnOfRest(fault source.Pos) {
	_, rest, _ := strings.Cut(c.file.Text[fault:], "\n")
	for line := range strings.Lines(rest) {
		if code, _ := syntax.CutComment(line); strings.TrimSpace(code) != "" {
			warning := c.file.Errorf(fault, "a syntax error ends the script, so the lines below it did not run")
			c.found.add(Outcome{Warnings: []string{warning.Warning()}})
			return
		}
	}
}

// findInnerMarks gives the marks above the last line of a statement to those in its blocks that may print.
func (c *checker) findInnerMarks(top *syntax.Statement) {
	_, end := lines(top)
	for s := range top.All() {
		if s == top || s.Action != syntax.Print {
			continue
		}
		_, last := lines(s)
		if m := c.marks[last]; m != nil && last < end && !isFollowed(s) {
			c.inner[s] = m
		}
	}
}

func (c *checker) show(s *syntax.Statement, v value.Value) error {
	text, err := render.Text(c.ctx, c.session, v)
	if err != nil {
		return err
	}
	p := Printed{Line: s.Line, Text: compact(v, text)}
	switch v.(type) {
	case value.Line, value.Table:
		p.hasItems = true
	}
	_, last := lines(s)
	if m := c.marks[last]; m != nil && s.File == c.file {
		p.Text = c.formOf(m, v, p.Text)
	}
	// A stop may have kept the form that the mark has from being written, and that is no failure.
	if c.ctx.Err() != nil {
		return context.Cause(c.ctx)
	}
	if s.File != c.file {
		p.File = source.Valid(s.File.Name)
	}
	if m := c.inner[s]; m != nil {
		c.compare(m, []Printed{p})
	} else {
		c.found.print(p)
	}
	return nil
}

// formOf returns the text of a value that a mark is to be held against. A mark may
// spell out a module that has a short form, as those of the first release all do.
func (c *checker) formOf(m *mark, v value.Value, text string) string {
	if m.wanted == refusal || m.matches([]Printed{{Text: text}}) {
		return text
	}
	full, err := render.FullText(c.ctx, c.session, v)
	if err != nil || !m.matches([]Printed{{Text: compact(v, full)}}) {
		return text
	}
	return compact(v, full)
}

// compact joins the lines of a printed value, without their comments. A table keeps its rows.
func compact(v value.Value, text string) string {
	switch v.(type) {
	case value.Table:
		return text
	case value.Line, value.String:
		if !strings.Contains(text, "\n") {
			return text
		}
	}
	var parts []string
	for line := range strings.Lines(text) {
		code, _ := syntax.CutComment(line)
		if !strings.Contains(code, `"`) {
			code = strings.Join(strings.Fields(code), " ")
		}
		code = strings.TrimSpace(code)
		if code != "" {
			parts = append(parts, code)
		}
	}
	return strings.Join(parts, " ")
}

// compare records the first failure of a mark.
func (c *checker) compare(m *mark, values []Printed) {
	texts := make([]string, len(values))
	for i, p := range values {
		texts[i] = p.Text
	}
	m.checked = true
	if m.failed || len(texts) > 0 && m.wanted != refusal && m.matches(values) {
		return
	}
	m.failed = true
	c.found.fail(Failure{m.line, m.wanted, cmp.Or(strings.Join(texts, " "), "no value")})
}

// judge settles the marks of a statement of the top level that has run, and reports whether the script goes on.
func (c *checker) judge(s *syntax.Statement, err error) bool {
	values := c.found.takePrinted()
	first, last := lines(s)
	if err != nil {
		c.found.add(Outcome{Values: values})
		return c.expects(err, first, last)
	}
	marks := c.ownMarks(s, len(values))
	if len(marks) == 0 {
		c.found.add(Outcome{Values: values})
	}
	// Each mark takes a value, and the last takes all that are left.
	for i, m := range marks {
		count := min(1, len(values))
		if i == len(marks)-1 {
			count = len(values)
		}
		c.compare(m, values[:count])
		values = values[count:]
	}
	return true
}

// ownMarks returns the marks of a statement that has printed some values: the one on its lines, which
// for a block is that on its last line, and for more values any on the lines without code below it.
func (c *checker) ownMarks(s *syntax.Statement, values int) (marks []*mark) {
	first, last := lines(s)
	hasBlock := s.Body != nil || s.Branches != nil
	if hasBlock {
		first = last
	}
	isLast := !isFollowed(s)
	if !isLast {
		last--
	}
	if m := c.firstMark(first, last, func(*mark) bool { return true }); m != nil {
		marks = append(marks, m)
	}
	if !isLast || !hasBlock && values < 2 {
		return marks
	}
	for line := last + 1; len(marks) < values && c.marks[line] != nil && c.marks[line].alone; line++ {
		marks = append(marks, c.marks[line])
	}
	return marks
}

// firstMark returns the first between two lines that is not yet checked and passes a test, or nil.
func (c *checker) firstMark(first, last int, passes func(*mark) bool) *mark {
	for line := first; line <= last; line++ {
		if m := c.marks[line]; m != nil && !m.checked && passes(m) {
			return m
		}
	}
	return nil
}

// expects reports whether a mark between two lines wants the fault, and otherwise records it as a failure.
func (c *checker) expects(err error, first, last int) bool {
	m := c.firstMark(first, last, func(m *mark) bool { return m.wanted == refusal })
	if m != nil && !errors.Is(err, pbw.ErrVerification) {
		m.checked = true
		return true
	}
	failure := Failure{Line: first, Got: WithTrace(err)}
	if m := c.firstMark(first, last, func(*mark) bool { return true }); m != nil {
		failure.Line = m.line
		failure.Wanted = m.wanted
	}
	c.found.fail(failure)
	return false
}

// WithTrace returns the message of an error on one line, with the loops and calls that led to it.
func WithTrace(err error) string {
	parts := []string{err.Error()}
	if fault, isPlaced := errors.AsType[*source.Error](err); isPlaced {
		parts = append(parts, fault.Steps()...)
	}
	return strings.Join(parts, "; ")
}

func (c *checker) failUnchecked() {
	var unchecked []Failure
	for _, m := range c.marks {
		if !m.checked {
			unchecked = append(unchecked, Failure{m.line, m.wanted, "no statement that ran on this line"})
		}
	}
	slices.SortFunc(unchecked, func(a, b Failure) int { return a.Line - b.Line })
	c.found.fail(unchecked...)
}
