// Package picture draws characters of rank one and two as weight diagrams, in SVG and in TikZ.
package picture

import (
	"math"
	"strconv"
	"unicode/utf8"
)

// Text is one line, in Unicode and for the text mode of LaTeX.
type Text struct{ Plain, LaTeX string }

// Picture is one drawing, or several of one size that stand side by side.
type Picture struct{ panels []drawing }

// drawing is measured in printer's points. Its parts are painted in the order of its fields.
type drawing struct {
	frame     box
	outline   []point // a convex polygon
	rules     []segment
	dots      []point
	clearings []box // blank, so that no rule strikes a name out
	arrows    []segment
	discs     []disc
	labels    []label
}

type segment struct{ from, to point }

type disc struct {
	centre point
	radius float64
	tint   int // of the blue ink, in percent
}

type label struct {
	Text
	centre point
	size   float64
	ink    ink
}

// ink is a colour, with the name by which TikZ knows it.
type ink struct {
	name             string
	red, green, blue int
}

var (
	weightInk = ink{"pbwweight", 31, 78, 140}
	rootInk   = ink{"pbwroot", 190, 60, 40}
	guideInk  = ink{"pbwguide", 175, 175, 175}
	textInk   = ink{"pbwtext", 60, 60, 60}
	paperInk  = ink{"pbwpaper", 255, 255, 255}
)

const (
	fullTint    = 100
	outlineTint = 8
	ruleWidth   = 0.4
	arrowWidth  = 0.9
	dotRadius   = 0.8
	// characterWidth is that of a digit, as a share of the size of the font.
	characterWidth = 0.55
)

// halfSize estimates the extent of a label from its centre.
func (l label) halfSize() point {
	return point{characterWidth * float64(utf8.RuneCountInString(l.Plain)), 1}.times(l.size / 2)
}

func (l label) box() box { return boxAround(l.centre, l.halfSize()) }

// head returns the triangle at the end of an arrow, and the point where its shaft ends.
func (s segment) head() (triangle []point, neck point) {
	const length, halfWidth = 5, 2
	along := s.to.minus(s.from).unit()
	neck = s.to.minus(along.times(length))
	side := along.normal().times(halfWidth)
	return []point{s.to, neck.plus(side), neck.minus(side)}, neck
}

// decimal writes a length to a hundredth of a point.
func decimal(x float64) string {
	rounded := math.Round(100*x) / 100
	if rounded == 0 {
		return "0" // and not -0
	}
	return strconv.FormatFloat(rounded, 'f', -1, 64)
}
