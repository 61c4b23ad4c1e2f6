package syntax

import (
	"regexp"
	"slices"
	"strconv"
)

// Singular prints an ideal as lines _[1]=f, _[2]=g. They are read as statements, and as the items of a list.

var entryLabel = regexp.MustCompile(`^_\[(\d+)\]=[^=]`)

func (p *Parser) atEntryLabel() bool {
	return p.isWord("_") && entryLabel.MatchString(p.file.Text[p.token.at:])
}

// skipEntryLabel passes a label, if there is one. It must be that of the position, counted from 1.
func (p *Parser) skipEntryLabel(position int) {
	if !p.atEntryLabel() {
		return
	}
	if entryLabel.FindStringSubmatch(p.file.Text[p.token.at:])[1] != strconv.Itoa(position) {
		p.failAt(p.token.at, "expected the entry _[%d] here", position)
	}
	for !p.is("=") {
		p.advance()
	}
	p.advance()
}

// isEntryLabel reports whether an Index has the form in which Singular labels an entry: I[2] or A[1,2].
func isEntryLabel(n *Node) bool {
	positions := n.Args[1:]
	isNoNumber := func(position *Node) bool { return position.Kind != Number }
	return n.Args[0].Kind == Name && (len(positions) == 1 || len(positions) == 2) &&
		!slices.ContainsFunc(positions, isNoNumber)
}
