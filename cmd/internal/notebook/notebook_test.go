package notebook

import (
	"context"
	"io"
	"strings"
	"testing"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"pbwkit/cmd/internal/jupyter"
	"pbwkit/cmd/internal/script"
	"pbwkit/cmd/internal/syntax"
)

type unlimited struct{}

func (unlimited) Begin(*syntax.Statement) {}

func (unlimited) Supervise(ctx context.Context, _ io.Writer, job func(context.Context) error) error {
	return job(ctx)
}

func newNotebook() *Notebook { return New(unlimited{}, script.NewSession(), "v1") }

// page is what a cell has shown. A display stands in it as <text>.
type page struct {
	text     strings.Builder
	displays int
}

func (p *page) Print(_ jupyter.Stream, text string) { p.text.WriteString(text) }

func (p *page) Display(b jupyter.Bundle) {
	p.displays++
	p.text.WriteString("<" + b.Plain + ">")
}

func execute(t *testing.T, n *Notebook, code string) (*page, jupyter.Outcome) {
	shown := &page{}
	return shown, n.Execute(t.Context(), jupyter.Cell{Code: code, Number: 7}, shown)
}

func TestOnlyTheLastExpressionIsTheResult(t *testing.T) {
	for code, want := range map[string][2]string{
		"1; 2 # two":                        {"<1>", "2"},
		"1; a = 2":                          {"<1>", ""},
		"1; print(2); 3":                    {"<1>2\n", "3"},
		"for k in 1..2 { print(0); k }":     {"0\n<1>0\n<2>", ""},
		"function f() { 1; return 2 }\nf()": {"<1>", "2"},
		"1\n+* 2":                           {"<1>", ""},
		"1; _ + 1":                          {"<1>", "2"},
		"":                                  {"", ""},
	} {
		shown, outcome := execute(t, newNotebook(), code)
		got := [2]string{shown.text.String()}
		if outcome.Result != nil {
			got[1] = outcome.Result.Plain
		}
		assert.Equal(t, want, got, code)
	}
}

func TestAnErrorHasItsPlaceAndKeepsTheDefinitions(t *testing.T) {
	n := newNotebook()
	_, outcome := execute(t, n, "a = 5\nf(k) = 1/k\nf(0)\na = 6")
	assert.Equal(t, "In[7]:2:9: division by zero", outcome.Failure.Message)
	assert.Contains(t, outcome.Failure.Traceback, "  in f(0), called at In[7]:3:1")
	_, outcome = execute(t, n, "f(a)")
	assert.Equal(t, &jupyter.Bundle{Plain: "1/5", LaTeX: `$\displaystyle \frac{1}{5}$`}, outcome.Result)
}

func TestAUsersExpressionChangesNothing(t *testing.T) {
	n := newNotebook()
	execute(t, n, "a = 5; a")
	result, failure := n.Evaluate(t.Context(), "a + 1")
	require.Nil(t, failure)
	assert.Equal(t, "6", result.Plain)
	_, failure = n.Evaluate(t.Context(), "a = 0")
	assert.Contains(t, failure.Message, "no expression")
	_, outcome := execute(t, n, "[a, _]")
	assert.Equal(t, "[5, 5]", outcome.Result.Plain)
}

func TestOutputIsBounded(t *testing.T) {
	shown, outcome := execute(t, newNotebook(), "for k in 1..300 { k }\n301")
	assert.Equal(t, mostDisplays, shown.displays)
	assert.Contains(t, shown.text.String(), "<100>101\n102\n")
	assert.NotEmpty(t, outcome.Result.LaTeX)

	shown, _ = execute(t, newNotebook(), "for k in 1..30 { 10^999 }")
	assert.Equal(t, mostFormulaBytes/1000, shown.displays)

	shown, _ = execute(t, newNotebook(), "a = 10^999\nfor k in 1..2000 { print(a, k) }")
	assert.Less(t, shown.text.Len(), mostText+2*keptTail)
	assert.Contains(t, shown.text.String(), "were left out\n1000")
	assert.True(t, strings.HasSuffix(shown.text.String(), " 2000\n"))

	_, outcome = execute(t, newNotebook(), "1..50000")
	assert.Empty(t, outcome.Result.LaTeX)
	assert.Less(t, len(outcome.Result.Plain), longestValue+100)
	assert.Contains(t, outcome.Result.Plain, "kB more")
}

func TestAComputationThatWasGivenUpIsNotHeard(t *testing.T) {
	shown := &page{}
	o := newOutput(shown)
	io.WriteString(o.notes(), "early")
	o.close()
	io.WriteString(o.notes(), "late")
	o.close()
	assert.Equal(t, "early", shown.text.String())
}

func TestHelpIsAsAtThePrompt(t *testing.T) {
	n := newNotebook()
	for _, code := range []string{"help tor", "?tor", "tor?", "help(tor)\n"} {
		shown, _ := execute(t, n, code)
		assert.Equal(t, script.Entry("tor"), shown.text.String(), code)
	}
	execute(t, n, "a = 5")
	shown, _ := execute(t, n, "bindings")
	assert.Equal(t, "a  5\n", shown.text.String())
}

func TestEditing(t *testing.T) {
	n := newNotebook()
	execute(t, n, "αβ = 5; αα = 6")
	matches, start, end := n.Complete([]rune("𝑥 + α + 1"), 5)
	assert.Equal(t, []string{"αα", "αβ"}, matches)
	assert.Equal(t, [2]int{4, 5}, [2]int{start, end})

	for code, want := range map[string]string{
		"to|r(1)":            script.Entry("tor"),
		"tor(1, free(1), |":  script.Entry("tor"),
		"tor(1, (unknown|))": script.Entry("tor"),
		"1 + αβ|":            "αβ: 5\n",
		"tor(1) + |":         "",
	} {
		before, after, _ := strings.Cut(code, "|")
		assert.Equal(t, want, n.Inspect([]rune(before+after), len([]rune(before))), code)
	}

	for code, want := range map[string]string{
		"1 + 2": "complete", "": "complete", "help for": "complete", "1 + )": "invalid", "f(1,": "incomplete",
		"for k in L {": "incomplete  ", "for k in L {\n  if k {": "incomplete    ", "for k in L {\n}": "complete",
	} {
		status, indent := n.Check(code)
		assert.Equal(t, want, string(status)+indent, code)
	}
}
