package batch

import (
	"fmt"
	"sync"
)

// Failure is a statement that did not do what its script says.
type Failure struct {
	Line   int    `json:"line"`
	Wanted string `json:"wanted"`
	Got    string `json:"got"`
}

// Printed is a value in the text format, on one line unless it is a table.
type Printed struct {
	// File is set if the statement stands in a script that was loaded.
	File string `json:"file,omitempty"`
	Line int    `json:"line"`
	Text string `json:"text"`
	// hasItems says that spaces part the items of the text, as in a printed line or a table.
	hasItems bool
}

// Outcome is what checking a script found.
type Outcome struct {
	Checks   int       `json:"checks"`
	Failures []Failure `json:"failures,omitempty"`
	// Values are those without a #=>, which are the results of the script.
	Values   []Printed `json:"values,omitempty"`
	Warnings []string  `json:"warnings,omitempty"`
}

// IsEmpty reports whether nothing was found.
func (o Outcome) IsEmpty() bool { return o.Checks+len(o.Failures)+len(o.Values)+len(o.Warnings) == 0 }

func (o *Outcome) add(later Outcome) {
	o.Checks += later.Checks
	o.Failures = append(o.Failures, later.Failures...)
	o.Values = append(o.Values, later.Values...)
	o.Warnings = append(o.Warnings, later.Warnings...)
}

// Findings holds an outcome as it grows. It may be taken while a statement runs, even one that cannot be stopped.
type Findings struct {
	mu      sync.Mutex
	settled Outcome
	// printed holds the values of the running statement of the top level, which marks may still claim.
	printed []Printed
}

func (f *Findings) add(more Outcome) {
	f.mu.Lock()
	defer f.mu.Unlock()
	f.settled.add(more)
}

func (f *Findings) fail(failures ...Failure) { f.add(Outcome{Failures: failures}) }

func (f *Findings) print(p Printed) {
	f.mu.Lock()
	defer f.mu.Unlock()
	f.printed = append(f.printed, p)
}

func (f *Findings) takePrinted() []Printed {
	f.mu.Lock()
	defer f.mu.Unlock()
	printed := f.printed
	f.printed = nil
	return printed
}

// Take returns what has been settled since the last call.
func (f *Findings) Take() Outcome {
	f.mu.Lock()
	defer f.mu.Unlock()
	settled := f.settled
	f.settled = Outcome{}
	return settled
}

// TakeAll adds the first values of a statement that was stopped. An endless loop must not fill the report.
func (f *Findings) TakeAll() Outcome {
	const most = 10_000
	outcome := f.Take()
	printed := f.takePrinted()
	kept := min(most, len(printed))
	outcome.Values = append(outcome.Values, printed[:kept]...)
	if rest := len(printed) - kept; rest > 0 {
		warning := fmt.Sprintf("%d more values of the statement that was stopped are left out", rest)
		outcome.Warnings = append(outcome.Warnings, warning)
	}
	return outcome
}
