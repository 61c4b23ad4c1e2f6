package picture

import (
	"maps"
	"math"
	"slices"
)

// Coordinates are those of a weight. In rank one the second is 0.
type Coordinates [2]float64

// Lattice says where in the plane each weight lies.
type Lattice struct {
	rank int
	// basis holds the images of the unit vectors. For a root system they are the fundamental weights.
	basis [2]point
	// simple is empty, unless the lattice is that of a root system.
	simple []point
	// mirrors holds the directions of the walls of the chambers, or of the axes.
	mirrors []point
}

// cartanMatrix lists the two simple roots, each by its values on the two simple coroots.
type cartanMatrix [2][2]int

// irreducible holds A2, B2, C2 and G2, and G2 again with its long root first.
// The other root systems of rank two, of gl(2) and of A1 × A1, are true on the square lattice.
var irreducible = []cartanMatrix{
	{{2, -1}, {-1, 2}},
	{{2, -2}, {-1, 2}},
	{{2, -1}, {-2, 2}},
	{{2, -1}, {-3, 2}},
	{{2, -3}, {-1, 2}},
}

// NewLattice returns the lattice of a grading of rank one or two, from the weights of the variables.
//
// It is that of a root system if, apart from signs and zeros, these are all its roots, or
// those of the nilradical of a parabolic subalgebra. Any other lattice is square.
func NewLattice(rank int, variables [][]int) Lattice {
	if rank == 1 {
		return Lattice{rank: 1, basis: [2]point{{1, 0}, {0, 1}}, mirrors: []point{{0, 1}}}
	}
	weights := map[[2]int]bool{}
	for _, w := range variables {
		if len(w) == rank && (w[0] != 0 || w[1] != 0) {
			weights[[2]int{w[0], w[1]}] = true
			weights[[2]int{-w[0], -w[1]}] = true
		}
	}
	for _, a := range irreducible {
		if a.explains(weights) {
			return a.lattice()
		}
	}
	axes := [2]point{{1, 0}, {0, 1}}
	return Lattice{rank: 2, basis: axes, mirrors: axes[:]}
}

// Equal reports whether two lattices are drawn alike.
func (l Lattice) Equal(m Lattice) bool { return l.rank == m.rank && l.basis == m.basis }

// weight returns the values on the simple coroots of a combination of the simple roots.
func (a cartanMatrix) weight(root [2]int) [2]int {
	return [2]int{root[0]*a[0][0] + root[1]*a[1][0], root[0]*a[0][1] + root[1]*a[1][1]}
}

// roots returns the orbit of the simple roots under the simple reflections, as combinations of the simple roots.
func (a cartanMatrix) roots() [][2]int {
	roots := [][2]int{{1, 0}, {0, 1}}
	for next := 0; next < len(roots); next++ {
		for i := range 2 {
			image := roots[next]
			image[i] -= a.weight(image)[i]
			if !slices.Contains(roots, image) {
				roots = append(roots, image)
			}
		}
	}
	return roots
}

// explains reports whether the weights are all the roots, or those that involve one of the simple roots.
func (a cartanMatrix) explains(weights map[[2]int]bool) bool {
	all := map[[2]int]bool{}
	involving := [2]map[[2]int]bool{{}, {}}
	for _, root := range a.roots() {
		all[a.weight(root)] = true
		for i, coefficient := range root {
			if coefficient != 0 {
				involving[i][a.weight(root)] = true
			}
		}
	}
	return maps.Equal(weights, all) || maps.Equal(weights, involving[0]) || maps.Equal(weights, involving[1])
}

// lattice puts α₁ at (1, 0), and α₂ above it.
//
// The entry a[i][j] is 2(αᵢ, αⱼ)/(αⱼ, αⱼ). So a[1][0] is twice the x of α₂, and a[1][0]/a[0][1] its square length.
// The fundamental weight ωᵢ is orthogonal to the other simple root, and (ωᵢ, αᵢ) = (αᵢ, αᵢ)/2.
func (a cartanMatrix) lattice() Lattice {
	square := float64(a[1][0]) / float64(a[0][1])
	x := float64(a[1][0]) / 2
	y := math.Sqrt(square - x*x)
	l := Lattice{
		rank:   2,
		basis:  [2]point{{0.5, -0.5 * x / y}, {0, 0.5 * square / y}},
		simple: []point{{1, 0}, {x, y}},
	}
	for _, root := range a.roots() {
		if root[0] >= 0 && root[1] >= 0 {
			l.mirrors = append(l.mirrors, l.place(coordinatesOf(a.weight(root))).normal())
		}
	}
	return l
}

func coordinatesOf(w [2]int) Coordinates { return Coordinates{float64(w[0]), float64(w[1])} }

func (l Lattice) place(w Coordinates) point {
	return l.basis[0].times(w[0]).plus(l.basis[1].times(w[1]))
}

// coordinates is the inverse of place.
func (l Lattice) coordinates(p point) Coordinates {
	area := l.basis[0].cross(l.basis[1])
	return Coordinates{p.cross(l.basis[1]) / area, l.basis[0].cross(p) / area}
}

// step returns the least distance between integral weights. In each lattice here, a unit vector has it.
func (l Lattice) step() float64 { return min(l.basis[0].length(), l.basis[1].length()) }

func (l Lattice) scaled(c float64) Lattice {
	l.basis = [2]point{l.basis[0].times(c), l.basis[1].times(c)}
	l.simple = slices.Clone(l.simple)
	for i, root := range l.simple {
		l.simple[i] = root.times(c)
	}
	return l
}

// within lists the integral weights in a box.
func (l Lattice) within(b box) (points []point) {
	var bounds box
	for _, corner := range b.corners() {
		w := l.coordinates(corner)
		bounds = bounds.with(point{w[0], w[1]})
	}
	if l.rank == 1 {
		bounds.low.y = 0
		bounds.high.y = 0
	}
	for i := math.Ceil(bounds.low.x); i <= bounds.high.x; i++ {
		for j := math.Ceil(bounds.low.y); j <= bounds.high.y; j++ {
			if p := l.place(Coordinates{i, j}); b.holds(p) {
				points = append(points, p)
			}
		}
	}
	return points
}
