package syntax

import (
	"iter"

	"pbwkit/cmd/internal/source"
)

// Kind is the operation at a Node.
type Kind uint8

const (
	Number   Kind = iota // Text
	Name                 // Text
	Sum                  // of all Args
	Negative             // Args[0]
	Product              // of all Args, from the left; some may be a Divisor
	Divisor              // Args[0]
	Power                // Args[0]^Args[1]
	List                 // [Args...]
	Call                 // Args[0](Args[1:]...)
	Index                // Args[0][Args[1:]...]
	Binary               // Args[0] Text Args[1], for == != .. | and the = of a relation
)

// Node is an expression.
type Node struct {
	Kind Kind
	At   source.Pos
	Text string
	Args []*Node
	// Juxtaposed marks a factor with no * before it, as the x of 2x.
	Juxtaposed bool
	// Enclosed marks an expression in parentheses.
	Enclosed bool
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

// Action is what a Statement does.
type Action uint8

const (
	Print  Action = iota // Value
	Assign               // Name = Value
	Define               // ring Name = Value with Relations order Order
	Use                  // use Name
)

// Statement is one step of a script.
type Statement struct {
	Action     Action
	Start, End source.Pos
	Line       int
	Name       *Node
	Value      *Node
	Relations  []*Node
	Order      *Node
}
