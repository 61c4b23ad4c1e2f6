package batch

import (
	"context"
	"errors"
	"io"
	"maps"
	"slices"
	"strings"
	"unicode"

	"pbwkit/cmd/internal/render"
	"pbwkit/cmd/internal/script"
	"pbwkit/cmd/internal/source"
	"pbwkit/cmd/internal/syntax"
	"pbwkit/pbw"
)

// Failure is a statement that did not do what its script says.
type Failure struct {
	Line   int    `json:"line"`
	Wanted string `json:"wanted"`
	Got    string `json:"got"`
}

// Printed is a value in the text format, on one line.
type Printed struct {
	Line int    `json:"line"`
	Text string `json:"text"`
}

// Outcome is what checking a script found.
type Outcome struct {
	Checks   int       `json:"checks"`
	Failures []Failure `json:"failures,omitempty"`
	// Values are those without a #=>, which are the results of the script.
	Values []Printed `json:"values,omitempty"`
}

// marks holds the text after #=> on each line that has one.
type marks map[int]string

func readMarks(file *source.File) marks {
	found := marks{}
	for i, line := range strings.Split(file.Text, "\n") {
		// A line of prose may mention the mark.
		if before, rest, marked := strings.Cut(line, "#=>"); marked && !strings.HasPrefix(strings.TrimSpace(before), "#") {
			wanted, _, _ := strings.Cut(rest, "#")
			found[i+1] = strings.TrimSpace(wanted)
		}
	}
	return found
}

// take removes the first mark between two lines.
func (m marks) take(first, last int) (line int, wanted string, found bool) {
	for line = first; line <= last; line++ {
		if wanted, found = m[line]; found {
			delete(m, line)
			return line, wanted, true
		}
	}
	return first, "", false
}

// oneLine joins the lines of a printed value, without their comments.
func oneLine(text string) string {
	var words []string
	for line := range strings.Lines(text) {
		code, _, _ := strings.Cut(line, "#")
		words = append(words, strings.Fields(code)...)
	}
	return strings.Join(words, " ")
}

func sameText(a, b string) bool {
	bare := func(r rune) rune {
		if unicode.IsSpace(r) {
			return -1
		}
		return r
	}
	return strings.Map(bare, a) == strings.Map(bare, b)
}

// Check runs a script and compares what it prints with its #=> values, spaces aside.
// It goes on past a wrong value or an expected refusal, and stops at any other fault.
// It calls begin before each statement. The error is the context's, with its place.
func Check(ctx context.Context, file *source.File, session *script.Session, begin func(*syntax.Statement)) (o Outcome, err error) {
	pending, parser := readMarks(file), syntax.NewParser(file)
	o.Checks = len(pending)
	for {
		statement, err := parser.Next()
		if err == io.EOF {
			break
		}
		var got string
		var first, last int
		if fault, ok := errors.AsType[*source.Error](err); ok {
			first, last = file.Line(fault.At), file.Line(fault.At)
		} else {
			begin(statement)
			got, err = printed(ctx, file, session, statement)
			if first, last = statement.Line, statement.Line+strings.Count(file.Text[statement.Start:statement.End], "\n"); err == nil && isFollowed(file, statement) {
				last--
			}
		}
		if err != nil && ctx.Err() != nil {
			return o, err
		}
		line, wanted, marked := pending.take(first, last)
		switch {
		case err != nil && (wanted != "error" || errors.Is(err, pbw.ErrVerification)):
			o.Failures = append(o.Failures, Failure{line, wanted, err.Error()})
			return o, nil
		case err == nil && marked && (wanted == "error" || !sameText(wanted, got)):
			o.Failures = append(o.Failures, Failure{line, wanted, got})
		case err == nil && !marked && statement.Action == syntax.Print:
			o.Values = append(o.Values, Printed{statement.Line, got})
		}
		if statement == nil {
			break
		}
	}
	for _, line := range slices.Sorted(maps.Keys(pending)) {
		o.Failures = append(o.Failures, Failure{line, pending[line], "no statement that ran on this line"})
	}
	return o, nil
}

// isFollowed reports whether another statement starts on the line where this one ends.
func isFollowed(file *source.File, s *syntax.Statement) bool {
	rest := strings.TrimLeftFunc(file.Text[s.End:], func(r rune) bool { return r == ';' || r != '\n' && unicode.IsSpace(r) })
	return rest != "" && rest[0] != '\n' && rest[0] != '#'
}

func printed(ctx context.Context, file *source.File, session *script.Session, statement *syntax.Statement) (string, error) {
	v, err := session.Execute(ctx, file, statement)
	if v == nil {
		return "no value", err
	}
	text, err := render.Text(ctx, session, v)
	if err != nil {
		return "", &source.Error{File: file, At: statement.Start, Err: err}
	}
	return oneLine(text), nil
}
