package picture

import (
	"cmp"
	"math"
	"slices"
)

// point lies in the Euclidean plane, with y upwards.
type point struct{ x, y float64 }

func (p point) plus(q point) point       { return point{p.x + q.x, p.y + q.y} }
func (p point) minus(q point) point      { return point{p.x - q.x, p.y - q.y} }
func (p point) times(c float64) point    { return point{c * p.x, c * p.y} }
func (p point) cross(q point) float64    { return p.x*q.y - p.y*q.x }
func (p point) length() float64          { return math.Hypot(p.x, p.y) }
func (p point) distance(q point) float64 { return p.minus(q).length() }
func (p point) unit() point              { return p.times(1 / p.length()) }

// normal turns p to the left by a right angle.
func (p point) normal() point { return point{-p.y, p.x} }

// box is a rectangle with sides along the axes.
type box struct{ low, high point }

func boxAround(centre, halfSize point) box { return box{centre.minus(halfSize), centre.plus(halfSize)} }

func (b box) size() point   { return b.high.minus(b.low) }
func (b box) centre() point { return b.low.plus(b.high).times(0.5) }

// span returns the longer side.
func (b box) span() float64 { return max(b.size().x, b.size().y) }

func (b box) with(p point) box {
	return box{point{min(b.low.x, p.x), min(b.low.y, p.y)}, point{max(b.high.x, p.x), max(b.high.y, p.y)}}
}

func (b box) union(c box) box { return b.with(c.low).with(c.high) }

func (b box) padded(margin float64) box {
	return box{b.low.minus(point{margin, margin}), b.high.plus(point{margin, margin})}
}

func (b box) meets(c box) bool {
	return b.low.x <= c.high.x && c.low.x <= b.high.x && b.low.y <= c.high.y && c.low.y <= b.high.y
}

func (b box) holds(p point) bool { return b.meets(box{p, p}) }

func (b box) corners() []point {
	return []point{b.low, {b.high.x, b.low.y}, b.high, {b.low.x, b.high.y}}
}

// exit returns where a ray from a point of the box leaves it.
func (b box) exit(from, direction point) point {
	reach := func(start, step, low, high float64) float64 {
		if step == 0 {
			return math.Inf(1)
		}
		return max((low-start)/step, (high-start)/step)
	}
	across := reach(from.x, direction.x, b.low.x, b.high.x)
	up := reach(from.y, direction.y, b.low.y, b.high.y)
	return from.plus(direction.times(min(across, up)))
}

// hull returns the indices of the corners of the convex hull of distinct points, anticlockwise.
// It is Andrew's monotone chain.
func hull(points []point) []int {
	// Rational points that lie on one line may miss it by a rounding error.
	const flat = 1e-9
	order := make([]int, len(points))
	for i := range order {
		order[i] = i
	}
	if len(order) < 2 {
		return order
	}
	slices.SortFunc(order, func(i, j int) int {
		return cmp.Or(cmp.Compare(points[i].x, points[j].x), cmp.Compare(points[i].y, points[j].y))
	})
	turnsLeft := func(i, j, k int) bool {
		return points[j].minus(points[i]).unit().cross(points[k].minus(points[j]).unit()) > flat
	}
	var corners []int
	for range 2 {
		var chain []int
		for _, next := range order {
			for len(chain) >= 2 && !turnsLeft(chain[len(chain)-2], chain[len(chain)-1], next) {
				chain = chain[:len(chain)-1]
			}
			chain = append(chain, next)
		}
		corners = append(corners, chain[:len(chain)-1]...)
		slices.Reverse(order)
	}
	return corners
}
