package value

import "slices"

// String is text. It stays text in every format: nothing reads it as an expression or as markup.
type String string

// Line is what print shows: its items on one line, with a space between them, and strings without their quotes.
type Line struct{ Items List }

// Table is rows of cells, all of one length. A cell is any value but a Line or a Table.
type Table struct {
	// Headings has a cell for each column, or is nil.
	Headings List
	Rows     []List
}

// Function is a function that a script has defined. The interpreter knows how to call it.
type Function interface {
	Value
	// Signature returns the name with the parameters, as in "f(a, b)".
	Signature() string
}

func (String) Kind() string { return "a string" }
func (Line) Kind() string   { return "a printed line" }
func (Table) Kind() string  { return "a table" }

// Items returns the values that a list, a line or a table holds, and whether v is one of these.
func Items(v Value) (List, bool) {
	switch v := v.(type) {
	case List:
		return v, true
	case Line:
		return v.Items, true
	case Table:
		return slices.Concat(v.Headings, slices.Concat(v.Rows...)), true
	}
	return nil, false
}
