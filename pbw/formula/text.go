package formula

import "strconv"

// String returns f as pbw.Algebra.Parse reads it, with no more parentheses than it needs.
func (f Formula) String() string {
	var short [64]byte
	return string(f.appendTo(short[:0]))
}

func (f Formula) appendTo(text []byte) []byte {
	n := f.node()
	switch n.kind {
	case KindName:
		return append(text, n.name...)
	case KindSum:
		return appendSum(text, n.operands)
	case KindNeg:
		return n.operands[0].appendWithin(append(text, '-'), KindNeg)
	case KindProduct:
		text = n.operands[0].appendWithin(text, KindSum)
		for _, factor := range n.operands[1:] {
			text = factor.appendWithin(append(text, '*'), KindQuotient)
		}
		return text
	case KindQuotient:
		text = n.operands[0].appendWithin(text, KindSum)
		return n.operands[1].appendWithin(append(text, '/'), KindQuotient)
	case KindPower:
		text = n.operands[0].appendWithin(text, KindPower)
		return strconv.AppendInt(append(text, '^'), int64(n.small), 10)
	case KindCommutator:
		text = n.operands[0].appendTo(append(text, '['))
		text = n.operands[1].appendTo(append(text, ", "...))
		return append(text, ']')
	}
	if n.large != nil {
		return n.large.Append(text, 10)
	}
	return strconv.AppendInt(text, int64(n.small), 10)
}

func appendSum(text []byte, terms []Formula) []byte {
	text = terms[0].appendTo(text)
	for _, term := range terms[1:] {
		if term.Kind() == KindNeg {
			text = term.Operand(0).appendWithin(append(text, " - "...), KindNeg)
		} else {
			text = term.appendWithin(append(text, " + "...), KindSum)
		}
	}
	return text
}

// appendWithin puts f in parentheses if it binds no tighter than an operation.
// The kinds from sums to powers are declared in that order, the loosest first.
func (f Formula) appendWithin(text []byte, operation Kind) []byte {
	if f.Kind() < KindSum || f.Kind() > operation {
		return f.appendTo(text)
	}
	return append(f.appendTo(append(text, '(')), ')')
}
