package batch

import (
	"regexp"
	"strings"
	"unicode"

	"pbwkit/cmd/internal/source"
	"pbwkit/cmd/internal/syntax"
)

// refusal is what a mark wants of a statement that is to fail.
const refusal = "error"

// MaxWarnings keeps a long script from giving a flood.
const MaxWarnings = 20

// mark is a #=> with the text after it.
type mark struct {
	line int
	// wanted ends before any further #. The whole text is for a printed string that holds one.
	wanted, whole string
	// alone says that the line has no code.
	alone bool
	// checked says that a statement has met the mark, and failed that it did so in vain.
	checked, failed bool
}

// nearMark matches the arrows that are typed or pasted for #=>.
var nearMark = regexp.MustCompile(`#+[\s\pZ\p{Cf}]*([=＝]+[\s\pZ\p{Cf}]*[>＞]|-+>|[⇒⟹→⟶])`)

// readMarks returns those of a file by their lines, and warnings of comments that only look like one.
// Such a comment may be prose, so it is not checked.
func readMarks(file *source.File) (marks map[int]*mark, warnings []string) {
	marks = map[int]*mark{}
	number, next := 0, 0
	for line := range strings.SplitSeq(file.Text, "\n") {
		number++
		start := next
		next += len(line) + 1
		code, comment := syntax.CutComment(line)
		if comment == "" {
			continue
		}
		alone := strings.TrimSpace(code) == ""
		note, whole, marked := strings.Cut(comment, "#=>")
		// A line of prose may mention the mark.
		if marked && (!alone || note == "") {
			wanted, _, _ := strings.Cut(whole, "#")
			marks[number] = &mark{line: number, wanted: strings.TrimSpace(wanted), whole: whole, alone: alone}
			continue
		}
		near := nearMark.FindStringIndex(comment)
		if near != nil && (!alone || near[0] == 0) && len(warnings) < MaxWarnings {
			at := source.Pos(start + len(code) + near[0])
			warning := file.Errorf(at, "%q is a comment, and was not checked; write #=>", comment[near[0]:near[1]])
			warnings = append(warnings, warning.Warning())
		}
	}
	return marks, warnings
}

// matches reports whether the mark spells out the values, one after the other.
func (m *mark) matches(values []Printed) bool {
	return spells(m.wanted, values) || spells(m.whole, values)
}

// spells wants a space, or a comma, between two values.
func spells(wanted string, values []Printed) bool {
	rest := syntax.PlainSigns(wanted)
	for i, p := range values {
		if i > 0 {
			after := strings.TrimPrefix(strings.TrimLeftFunc(rest, unicode.IsSpace), ",")
			if after == rest {
				return false
			}
			rest = after
		}
		after, found := cutValue(rest, p)
		if !found {
			return false
		}
		rest = after
	}
	return strings.TrimSpace(rest) == ""
}

// cutValue ignores spaces, except between the digits of a text with items: 1 23 is not 12 3.
func cutValue(wanted string, p Printed) (rest string, found bool) {
	var previous rune
	spaced := false
	for _, r := range syntax.PlainSigns(p.Text) {
		if unicode.IsSpace(r) {
			spaced = true
			continue
		}
		trimmed := strings.TrimLeftFunc(wanted, unicode.IsSpace)
		if p.hasItems && unicode.IsDigit(previous) && unicode.IsDigit(r) && spaced != (trimmed != wanted) {
			return "", false
		}
		wanted, found = strings.CutPrefix(trimmed, string(r))
		if !found {
			return "", false
		}
		previous = r
		spaced = false
	}
	return wanted, true
}

// lines returns the first and the last line of a statement.
func lines(s *syntax.Statement) (first, last int) {
	return s.Line, s.Line + strings.Count(s.File.Text[s.Start:s.End], "\n")
}

// isFollowed reports whether more code stands on the line where a statement ends.
func isFollowed(s *syntax.Statement) bool {
	rest := strings.TrimLeftFunc(s.File.Text[s.End:], func(r rune) bool {
		return r == ';' || r == '}' || r != '\n' && unicode.IsSpace(r)
	})
	return rest != "" && rest[0] != '\n' && rest[0] != '#'
}
