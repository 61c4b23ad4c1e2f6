package syntax

import (
	"iter"

	"pbwkit/cmd/internal/source"
)

// Kind is the operation at a Node.
type Kind uint8

const (
	Number        Kind = iota // Text
	Name                      // Text
	Sum                       // of all Args
	Negative                  // Args[0]
	Product                   // of all Args, from the left; some may be a Divisor
	Divisor                   // Args[0]
	Power                     // Args[0]^Args[1]
	List                      // [Args...]
	Call                      // Args[0](Args[1:]...)
	Index                     // Args[0][Args[1:]...]
	Binary                    // Args[0] Text Args[1], for comparisons, .., | and the = of a relation
	String                    // "Text"
	Not                       // Args[0]
	And                       // of all Args
	Or                        // of all Args
	Comprehension             // Args[0], for the clauses Args[1:]
	ForClause                 // for Args[0] in Args[1], where the first is a Name or a List of them
	IfClause                  // if Args[0]
)

// Node is an expression.
type Node struct {
	Kind Kind
	// Juxtaposed marks a factor with no * before it, as the x of 2x.
	Juxtaposed bool
	// Enclosed marks an expression in parentheses.
	Enclosed bool
	// Braced marks a list in braces.
	Braced bool
	// Subscripted marks a name whose digits were written low, as in x₂.
	Subscripted bool
	At          source.Pos
	Text        string
	Args        []*Node
}

// Start returns the position of the first character of an expression.
func (n *Node) Start() source.Pos {
	if len(n.Args) > 0 && n.Kind != List {
		return min(n.At, n.Args[0].Start())
	}
	return n.At
}

// Is reports whether n is the Binary of an operator.
func (n *Node) Is(operator string) bool { return n.Kind == Binary && n.Text == operator }

// Name returns the text of a Name, and "" for any other node.
func (n *Node) Name() string {
	if n.Kind != Name {
		return ""
	}
	return n.Text
}

// All yields a node and those below it.
func (n *Node) All() iter.Seq[*Node] {
	return func(yield func(*Node) bool) { n.walk(yield) }
}

func (n *Node) walk(yield func(*Node) bool) bool {
	more := yield(n)
	for _, arg := range n.Args {
		more = more && arg.walk(yield)
	}
	return more
}

// LoopVariables returns the names that the for clauses within a node bind.
func (n *Node) LoopVariables() map[string]bool {
	names := map[string]bool{}
	for clause := range n.All() {
		if clause.Kind != ForClause {
			continue
		}
		for part := range clause.Args[0].All() {
			if part.Kind == Name {
				names[part.Text] = true
			}
		}
	}
	return names
}

// Action is what a Statement does.
type Action uint8

const (
	Print    Action = iota // Value
	Assign                 // Name = Value
	Define                 // ring Name = Value with Relations order Order graded by Grading
	Use                    // use Name
	Entry                  // Name = Value, where Name is an Index: a line of Singular's output
	If                     // the first of the Branches that holds
	For                    // for Name in Value { Body }
	While                  // while Value { Body }
	Break                  //
	Continue               //
	Function               // function Name(Parameters) { Body }
	Return                 // Value, or nothing if that is nil
)

// Statement is one step of a script.
type Statement struct {
	Action     Action
	File       *source.File
	Start, End source.Pos
	Line       int
	Name       *Node
	Value      *Node
	// Relations are equations, and comprehensions of them.
	Relations  []*Node
	Order      *Node
	Grading    *Node
	Parameters []*Node
	Body       []*Statement
	Branches   []Branch
}

// Branch is a part of an if statement. That of the last else has no Condition.
type Branch struct {
	Condition *Node
	Body      []*Statement
}

// All yields a statement and those in its blocks, in the order of the text.
func (s *Statement) All() iter.Seq[*Statement] {
	return func(yield func(*Statement) bool) { walk([]*Statement{s}, yield) }
}

func walk(statements []*Statement, yield func(*Statement) bool) bool {
	for _, s := range statements {
		if !yield(s) || !walk(s.Body, yield) {
			return false
		}
		for _, branch := range s.Branches {
			if !walk(branch.Body, yield) {
				return false
			}
		}
	}
	return true
}
