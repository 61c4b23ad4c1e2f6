package picture

import (
	"fmt"
	"math"
	"slices"
	"strconv"
)

// Weight is one weight space.
type Weight struct {
	At           Coordinates
	Multiplicity int
	Name         Text
}

// Diagram is what is to be drawn: characters in one lattice.
//
// Coordinates count from one of the weights. So they are small, and rational even if the weights are not.
type Diagram struct {
	Lattice    Lattice
	Characters [][]Weight
	// Origin is where the weight 0 lies, or nil if that is no rational point.
	Origin *Coordinates
}

// Lengths are in points.
const (
	// With its margins and names, one drawing or two narrow ones about fill a line of a page.
	wideSpan, narrowSpan = 270, 96
	margin               = 14
	// widestStep is the distance between neighbours in the lattice of a small diagram.
	widestStep                    = 32
	largestRadius, smallestRadius = 8, 2
	// fill is the share of the distance between neighbours that the radius of a disc may take.
	fill                        = 0.46
	textSize, smallestDigitSize = 8, 4.5
	// Closer dots would make a grey haze, and a shorter arrow would be all head.
	closestDots, shortestArrow = 12, 22
)

const (
	mostPanels = 16
	// fewWeights are read more easily from their list than from shades.
	fewWeights = 24
	// farthest keeps the rounding errors of coordinates far below what can be seen.
	farthest = 1e9
)

// Draw returns false where the list of the weights says more than a picture would: if there are
// none, if they are few and too unevenly spread to be told apart, or if the characters are many.
func (d Diagram) Draw() (Picture, bool) {
	all := slices.Concat(d.Characters...)
	isTooFar := func(w Weight) bool { return max(math.Abs(w.At[0]), math.Abs(w.At[1])) > farthest }
	if len(all) == 0 || len(d.Characters) > mostPanels || slices.ContainsFunc(all, isTooFar) {
		return Picture{}, false
	}
	v := d.view(all, narrowSpan)
	if len(d.Characters) == 1 || !v.showsNumbers() {
		v = d.view(all, wideSpan)
	}
	if !v.showsNumbers() && len(all) <= fewWeights {
		return Picture{}, false
	}
	panels := make([]drawing, len(d.Characters))
	frame := v.field
	for i, character := range d.Characters {
		panels[i] = v.draw(character)
		for _, l := range panels[i].labels {
			frame = frame.union(l.box())
		}
	}
	for i, character := range d.Characters {
		lines := v.caption(character)
		if len(panels) > 1 {
			lines[0] = fmt.Sprintf("item %d: %s", i, lines[0])
		}
		panels[i].finish(frame, v.field.centre().x, lines)
	}
	return Picture{panels}, true
}

// view is what the drawings of a diagram have in common.
type view struct {
	lattice Lattice // in points
	field   box     // what the lattice covers
	origin  *point  // nil if it is out of sight
	radius  float64
	// least and most are the extreme multiplicities.
	least, most int
}

func (d Diagram) view(all []Weight, span float64) view {
	first := d.Lattice.place(all[0].At)
	bounds := box{first, first}
	v := view{least: math.MaxInt}
	for _, w := range all {
		bounds = bounds.with(d.Lattice.place(w.At))
		v.least = min(v.least, w.Multiplicity)
		v.most = max(v.most, w.Multiplicity)
	}
	showsOrigin := d.isOriginNear(bounds)
	if showsOrigin {
		origin := d.Lattice.place(*d.Origin)
		bounds = bounds.with(origin)
		for _, root := range d.Lattice.simple {
			bounds = bounds.with(origin.plus(root))
		}
	}
	scale := min(widestStep/d.Lattice.step(), span/bounds.span())
	v.lattice = d.Lattice.scaled(scale)
	v.field = box{bounds.low.times(scale), bounds.high.times(scale)}.padded(margin)
	if showsOrigin {
		v.origin = new(v.lattice.place(*d.Origin))
	}
	v.radius = largestRadius
	for _, character := range d.Characters {
		v.radius = min(v.radius, fill*v.closest(character))
	}
	return v
}

// isOriginNear reports whether the origin can be shown without dwarfing the weights.
func (d Diagram) isOriginNear(bounds box) bool {
	const steps = 8
	reach := max(bounds.span(), steps*d.Lattice.step())
	return d.Origin != nil && bounds.padded(reach).holds(d.Lattice.place(*d.Origin))
}

func (v view) places(character []Weight) []point {
	points := make([]point, len(character))
	for i, w := range character {
		points[i] = v.lattice.place(w.At)
	}
	return points
}

// closest returns the least distance between two weights.
func (v view) closest(character []Weight) float64 {
	// Among this many, two are already too close for their numbers.
	const sample = 3000
	points := v.places(character[:min(len(character), sample)])
	square := math.Inf(1)
	for i, p := range points {
		for _, q := range points[:i] {
			gap := p.minus(q)
			square = min(square, gap.x*gap.x+gap.y*gap.y)
		}
	}
	return math.Sqrt(square)
}

// digitSize returns that of a font in which each multiplicity fits its disc.
func (v view) digitSize() float64 {
	const used = 1.75 // of the radius, across or upwards
	width := characterWidth * float64(len(strconv.Itoa(v.most)))
	return min(textSize, used*v.radius/max(1, width))
}

func (v view) showsNumbers() bool { return v.digitSize() >= smallestDigitSize }

func (v view) draw(character []Weight) drawing {
	var d drawing
	points := v.places(character)
	corners := hull(points)
	if len(corners) > 2 {
		for _, i := range corners {
			d.outline = append(d.outline, points[i])
		}
	}
	v.addGuides(&d)
	if v.showsNumbers() {
		v.addNumbers(&d, character)
		v.addRoots(&d)
	} else {
		v.addShades(&d, character)
	}
	v.addNames(&d, character, corners)
	return d
}

// addGuides draws the lattice, and the walls or the axes.
func (v view) addGuides(d *drawing) {
	if v.lattice.step() >= closestDots {
		d.dots = v.lattice.within(v.field)
	}
	if v.lattice.rank == 1 {
		d.rules = append(d.rules, segment{point{v.field.low.x, 0}, point{v.field.high.x, 0}})
	}
	if v.origin == nil {
		return
	}
	for _, along := range v.lattice.mirrors {
		d.rules = append(d.rules, segment{v.field.exit(*v.origin, along), v.field.exit(*v.origin, along.times(-1))})
	}
}

func (v view) addNumbers(d *drawing, character []Weight) {
	for _, w := range character {
		centre := v.lattice.place(w.At)
		number := strconv.Itoa(w.Multiplicity)
		d.discs = append(d.discs, disc{centre, v.radius, fullTint})
		d.labels = append(d.labels, label{Text{number, number}, centre, v.digitSize(), paperInk})
	}
}

// addShades draws a greater multiplicity darker. Weights that are closer than
// the smallest discs share one, which bounds the size of any drawing.
func (v view) addShades(d *drawing, character []Weight) {
	const lightest = 20
	const cell = smallestRadius / fill
	taken := map[point]int{}
	for _, w := range character {
		shade := disc{v.lattice.place(w.At), v.radius, fullTint}
		if v.most > v.least {
			shade.tint = lightest + (fullTint-lightest)*(w.Multiplicity-v.least)/(v.most-v.least)
		}
		if v.radius < smallestRadius {
			shade.centre = point{math.Round(shade.centre.x / cell), math.Round(shade.centre.y / cell)}.times(cell)
			shade.radius = smallestRadius
		}
		if i, isTaken := taken[shade.centre]; isTaken {
			d.discs[i].tint = max(d.discs[i].tint, shade.tint)
			continue
		}
		taken[shade.centre] = len(d.discs)
		d.discs = append(d.discs, shade)
	}
}

// caption says in words what the drawing cannot. It is the same in Unicode and in LaTeX.
func (v view) caption(character []Weight) []string {
	dimension := 0
	for _, w := range character {
		dimension += w.Multiplicity
	}
	size := fmt.Sprintf("dimension %d", dimension)
	if v.showsNumbers() {
		return []string{size}
	}
	size += fmt.Sprintf(", in %d weights", len(character))
	if v.least == v.most {
		return []string{size, fmt.Sprintf("each has multiplicity %d", v.most)}
	}
	return []string{size, fmt.Sprintf("multiplicities from %d (light) to %d (dark)", v.least, v.most)}
}

// finish sets the lines of a caption under a frame, and widens that to hold them.
func (d *drawing) finish(frame box, middle float64, lines []string) {
	const leading, border = 1.5 * textSize, 3
	for _, line := range lines {
		l := label{Text{line, line}, point{middle, frame.low.y - leading + textSize/2}, textSize, textInk}
		d.labels = append(d.labels, l)
		frame = frame.union(l.box())
	}
	d.frame = frame.padded(border)
}
