package syntax

import "strings"

// Dialect says how the arithmetic of a tree is spelt. The zero Dialect is the script's own.
type Dialect struct {
	// Leaf writes a number, a name, or anything that is not arithmetic.
	Leaf func(n *Node) string
	// Times stands between two factors.
	Times string
	// Power and Quotient, if set, replace a^b and a/b, and get their second parts without parentheses.
	Power, Quotient func(a, b string) string
}

// Write returns an arithmetic expression, an equation or a list of them as text.
func (d Dialect) Write(n *Node) string {
	switch n.Kind {
	case Sum:
		var text strings.Builder
		for i, term := range n.Args {
			switch {
			case i == 0:
			case term.Kind == Negative:
				text.WriteString(" - ")
				term = term.Args[0]
			default:
				text.WriteString(" + ")
			}
			text.WriteString(d.within(term, Sum))
		}
		return text.String()
	case Negative:
		return "-" + d.within(n.Args[0], Sum)
	case Product:
		return d.product(n.Args)
	case Power:
		if d.Power != nil {
			return d.Power(d.within(n.Args[0], Power), d.Write(n.Args[1]))
		}
		return d.within(n.Args[0], Power) + "^" + d.within(n.Args[1], Power)
	case Binary:
		return d.Write(n.Args[0]) + " " + n.Text + " " + d.Write(n.Args[1])
	case List:
		items := make([]string, len(n.Args))
		for i, item := range n.Args {
			items[i] = d.Write(item)
		}
		return "[" + strings.Join(items, ", ") + "]"
	}
	if d.Leaf != nil {
		return d.Leaf(n)
	}
	return n.Text
}

// within puts n in parentheses if it binds no tighter than an operation.
func (d Dialect) within(n *Node, operation Kind) string {
	if n.Kind >= Sum && n.Kind <= operation {
		return "(" + d.Write(n) + ")"
	}
	return d.Write(n)
}

func (d Dialect) product(factors []*Node) string {
	times, sign := "*", ""
	if d.Times != "" {
		times = d.Times
	}
	first := factors[0]
	if first.Kind == Negative {
		sign, first = "-", first.Args[0]
	}
	text := d.within(first, Product)
	for i, factor := range factors[1:] {
		switch {
		case factor.Kind != Divisor:
			text += times + d.within(factor, Product)
		case d.Quotient == nil:
			text += "/" + d.within(factor.Args[0], Product)
		case i == 0:
			text = d.Quotient(d.Write(first), d.Write(factor.Args[0]))
		default:
			text = d.Quotient(text, d.Write(factor.Args[0]))
		}
	}
	return sign + text
}
