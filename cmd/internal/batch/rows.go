package batch

import (
	"cmp"
	"fmt"
	"io"
	"strings"
	"unicode/utf8"

	"pbwkit/cmd/internal/source"
)

const indent = "    "

// table writes a row for each script. Names and values may come from anywhere, so a terminal is left none to obey.
type table struct {
	out   io.Writer
	width int
}

func newTable(out io.Writer, paths []string) table {
	t := table{out: out}
	for _, path := range paths {
		t.width = max(t.width, utf8.RuneCountInString(source.Visible(path)))
	}
	return t
}

// row writes a remark at the end of the first line, and details below it.
func (t table) row(r Record, remark string, details []string) error {
	var text strings.Builder
	fmt.Fprintf(&text, "%-7s  %-*s  %8.2f s  %3d checks%s\n",
		source.Visible(string(r.Status)), t.width, source.Visible(r.Path), r.Seconds, r.Checks, remarked(remark))
	for _, detail := range details {
		for line := range strings.SplitSeq(detail, "\n") {
			text.WriteString(indent + source.VisibleLines(line) + "\n")
		}
	}
	_, err := io.WriteString(t.out, text.String())
	return err
}

func (t table) pending(path, remark string) error {
	_, err := fmt.Fprintf(t.out, "pending  %s%s\n", source.Visible(path), remarked(remark))
	return err
}

func remarked(remark string) string {
	if remark == "" {
		return ""
	}
	return "  (" + source.Visible(remark) + ")"
}

// complaints lists all that went wrong in a script.
func complaints(r Record) (lines []string) {
	for _, f := range r.Failures {
		lines = append(lines, fmt.Sprintf("line %d: wanted %s, got %.300s", f.Line, cmp.Or(f.Wanted, "no error"), f.Got))
	}
	lines = append(lines, r.Warnings...)
	if r.Message != "" {
		lines = append(lines, r.Message)
	}
	return lines
}

func values(r Record) (lines []string) {
	for _, p := range r.Values {
		lines = append(lines, p.Text)
	}
	return lines
}
