// Package jupyter is the kernel's side of Jupyter's messaging protocol 5.3, for any [Interpreter].
package jupyter

import "context"

// Interpreter is the language behind a kernel. Its methods are called one at a time.
type Interpreter interface {
	Info() Info
	// Execute runs a cell. It returns soon after the context ends, and then writes no more.
	Execute(ctx context.Context, cell Cell, out Output) Outcome
	// Evaluate returns the value of an expression, and changes nothing.
	Evaluate(ctx context.Context, expression string) (Bundle, *Failure)
	// Complete returns what may replace a word at the cursor. All positions count code points.
	Complete(code []rune, cursor int) (matches []string, start, end int)
	// Inspect describes what stands at the cursor, or returns "".
	Inspect(code []rune, cursor int) string
	// Check says whether a console should run the code, or else read on with some indent.
	Check(code string) (status Completeness, indent string)
}

// Info describes a kernel to its front end.
type Info struct {
	Implementation string   `json:"implementation"`
	Version        string   `json:"implementation_version"`
	Language       Language `json:"language_info"`
	Banner         string   `json:"banner"`
}

// Language tells a front end how to save and colour code.
type Language struct {
	Name       string `json:"name"`
	Version    string `json:"version"`
	MIMEType   string `json:"mimetype"`
	Extension  string `json:"file_extension"`
	Pygments   string `json:"pygments_lexer"`
	CodeMirror string `json:"codemirror_mode"`
}

// Cell is code to run.
type Cell struct {
	Code string
	// Number is 0 if the cell is kept out of the history.
	Number int
}

// Bundle is one value in several forms, of which a front end shows the best that it knows.
type Bundle struct {
	Plain string `json:"text/plain"`
	LaTeX string `json:"text/latex,omitempty"`
	SVG   string `json:"image/svg+xml,omitempty"`
}

// Stream names a flow of plain text.
type Stream string

const (
	Stdout Stream = "stdout"
	Stderr Stream = "stderr"
)

// Output takes what a cell shows while it runs.
type Output interface {
	Print(stream Stream, text string)
	Display(Bundle)
}

// Outcome is how a cell has ended.
type Outcome struct {
	Result  *Bundle
	Failure *Failure
	// Quits asks a console to close.
	Quits bool
}

// Failure is an error. Front ends show its traceback alone.
type Failure struct {
	Name      string   `json:"ename"`
	Message   string   `json:"evalue"`
	Traceback []string `json:"traceback"`
}

// Completeness is what a console needs to know of its input.
type Completeness string

const (
	Complete   Completeness = "complete"
	Incomplete Completeness = "incomplete"
	Invalid    Completeness = "invalid"
)
