package picture

import (
	"math"
	"slices"
)

// The names of weights and of roots, placed so that none hides another.

const gap = 2

var rootNames = []Text{{"α₁", `$\alpha_1$`}, {"α₂", `$\alpha_2$`}}

// beside moves a label from a point in a unit direction, until its edge is at a distance.
func (l label) beside(p, direction point, distance float64) label {
	half := l.halfSize()
	edge := point{direction.x * half.x, direction.y * half.y}
	l.centre = p.plus(direction.times(distance)).plus(edge.times(1 / max(math.Abs(direction.x), math.Abs(direction.y))))
	return l
}

// clearance returns the distance from a point to the nearest disc or label.
func (d *drawing) clearance(p point) float64 {
	least := math.Inf(1)
	for _, other := range d.discs {
		least = min(least, p.distance(other.centre)-other.radius)
	}
	for _, other := range d.labels {
		least = min(least, p.distance(other.centre)-other.size/2)
	}
	return least
}

// isFree reports whether no label and no arrow passes through a box.
func (d *drawing) isFree(b box) bool {
	for _, arrow := range d.arrows {
		path := arrow.to.minus(arrow.from)
		for gone := 0.0; gone <= path.length(); gone++ {
			if b.holds(arrow.from.plus(path.unit().times(gone))) {
				return false
			}
		}
	}
	return !slices.ContainsFunc(d.labels, func(l label) bool { return l.box().meets(b) })
}

// addRoots draws the simple roots from the origin. The name of each goes where there is most room.
func (v view) addRoots(d *drawing) {
	isShort := func(root point) bool { return root.length() < shortestArrow }
	if v.origin == nil || slices.ContainsFunc(v.lattice.simple, isShort) {
		return
	}
	for i, root := range v.lattice.simple {
		tip := v.origin.plus(root)
		if covered := d.clearance(tip); covered < 0 {
			tip = tip.plus(root.unit().times(covered))
		}
		d.arrows = append(d.arrows, segment{*v.origin, tip})
		name := label{Text: rootNames[i], size: textSize, ink: rootInk}
		var best label
		room := math.Inf(-1)
		for _, share := range []float64{0.5, 0.7, 0.3, 0.9} {
			for _, side := range []float64{-1, 1} {
				tried := name.beside(v.origin.plus(root.times(share)), root.normal().unit().times(side), gap)
				if own := min(d.clearance(tried.centre), textSize); own > room {
					best = tried
					room = own
				}
			}
		}
		d.labels = append(d.labels, best)
	}
}

// addNames names the corners of the hull, and on a line as many weights as there is room for.
func (v view) addNames(d *drawing, character []Weight, corners []int) {
	down := point{0, -1}
	add := func(w Weight, direction point) {
		directions := []point{direction}
		if v.lattice.rank > 1 {
			aside := direction.normal()
			directions = append(directions, direction.plus(aside).unit(), direction.minus(aside).unit())
		}
		name := label{Text: w.Name, size: textSize, ink: textInk}
		for _, direction := range directions {
			tried := name.beside(v.lattice.place(w.At), direction, max(v.radius, smallestRadius)+gap)
			if d.isFree(tried.box().padded(gap / 2)) {
				d.labels = append(d.labels, tried)
				d.clearings = append(d.clearings, tried.box())
				return
			}
		}
	}
	for k, i := range corners {
		if v.lattice.rank == 1 || len(corners) == 1 {
			add(character[i], down)
			continue
		}
		at := v.lattice.place(character[i].At)
		before := v.lattice.place(character[corners[(k+len(corners)-1)%len(corners)]].At)
		after := v.lattice.place(character[corners[(k+1)%len(corners)]].At)
		add(character[i], at.minus(before).unit().plus(at.minus(after).unit()).unit())
	}
	if v.lattice.rank == 1 && v.showsNumbers() {
		for _, w := range character {
			add(w, down)
		}
	}
}
