package picture

import (
	"fmt"
	"html"
	"strings"
)

// SVG returns one image, with its own white ground so that it reads in a dark theme too.
func (p Picture) SVG() string {
	const (
		pixelsPerPoint = 1.5
		widestRow      = 510 // points, which a narrow notebook holds
	)
	var cell point
	for _, d := range p.panels {
		cell = point{max(cell.x, d.frame.size().x), max(cell.y, d.frame.size().y)}
	}
	columns := min(len(p.panels), max(1, int(widestRow/cell.x)))
	rows := (len(p.panels) + columns - 1) / columns
	columns = (len(p.panels) + rows - 1) / rows // so that the rows are about equal
	size := point{float64(columns) * cell.x, float64(rows) * cell.y}
	var image strings.Builder
	fmt.Fprintf(&image, `<svg xmlns="http://www.w3.org/2000/svg" width="%.0f" height="%.0f" viewBox="0 0 %s %s" `+
		`font-family="Helvetica, Arial, sans-serif" text-anchor="middle">`+"\n",
		pixelsPerPoint*size.x, pixelsPerPoint*size.y, decimal(size.x), decimal(size.y))
	fmt.Fprintf(&image, `<rect width="100%%" height="100%%" fill="%s"/>`+"\n", paperInk.hex(fullTint))
	for i, d := range p.panels {
		corner := point{float64(i%columns) * cell.x, float64(i/columns) * cell.y}
		svg{&image, point{corner.x - d.frame.low.x, corner.y + d.frame.high.y}}.draw(d)
	}
	image.WriteString("</svg>")
	return image.String()
}

// hex mixes an ink with white.
func (i ink) hex(tint int) string {
	const white = 255
	mixed := func(part int) int { return (part*tint + white*(fullTint-tint)) / fullTint }
	return fmt.Sprintf("#%02x%02x%02x", mixed(i.red), mixed(i.green), mixed(i.blue))
}

// svg writes a drawing with its zero at a point of the image, where y runs downwards.
type svg struct {
	out  *strings.Builder
	zero point
}

func (s svg) x(p point) string { return decimal(s.zero.x + p.x) }
func (s svg) y(p point) string { return decimal(s.zero.y - p.y) }

func (s svg) draw(d drawing) {
	// baseline is how far digits hang below their middle, as a share of their size.
	const baseline = 0.35
	if len(d.outline) > 0 {
		s.polygon(d.outline, weightInk.hex(outlineTint))
	}
	for _, rule := range d.rules {
		s.line(rule, guideInk, ruleWidth)
	}
	for _, dot := range d.dots {
		s.circle(dot, dotRadius, guideInk.hex(fullTint))
	}
	for _, b := range d.clearings {
		s.polygon(b.corners(), paperInk.hex(fullTint))
	}
	for _, arrow := range d.arrows {
		triangle, neck := arrow.head()
		s.line(segment{arrow.from, neck}, rootInk, arrowWidth)
		s.polygon(triangle, rootInk.hex(fullTint))
	}
	for _, c := range d.discs {
		s.circle(c.centre, c.radius, weightInk.hex(c.tint))
	}
	for _, l := range d.labels {
		at := l.centre.minus(point{0, baseline * l.size})
		fmt.Fprintf(s.out, `<text x="%s" y="%s" font-size="%s" fill="%s">%s</text>`+"\n",
			s.x(at), s.y(at), decimal(l.size), l.ink.hex(fullTint), html.EscapeString(l.Plain))
	}
}

func (s svg) polygon(corners []point, colour string) {
	pairs := make([]string, len(corners))
	for i, p := range corners {
		pairs[i] = s.x(p) + "," + s.y(p)
	}
	fmt.Fprintf(s.out, `<polygon points="%s" fill="%s"/>`+"\n", strings.Join(pairs, " "), colour)
}

func (s svg) line(l segment, colour ink, width float64) {
	fmt.Fprintf(s.out, `<line x1="%s" y1="%s" x2="%s" y2="%s" stroke="%s" stroke-width="%s"/>`+"\n",
		s.x(l.from), s.y(l.from), s.x(l.to), s.y(l.to), colour.hex(fullTint), decimal(width))
}

func (s svg) circle(centre point, radius float64, colour string) {
	fmt.Fprintf(s.out, `<circle cx="%s" cy="%s" r="%s" fill="%s"/>`+"\n",
		s.x(centre), s.y(centre), decimal(radius), colour)
}
