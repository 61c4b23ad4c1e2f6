package bounded

import (
	"cmp"
	"context"
	"maps"
	"slices"

	"pbwkit/pbw/internal/engine"
	"pbwkit/pbw/internal/growth"
	"pbwkit/pbw/internal/linear"
	"pbwkit/pbw/internal/mono"
)

// Action is a module over an algebra R, on which another algebra S acts through a map.
type Action struct {
	// Algebra is R, and Module the relations over it.
	Algebra
	Module linear.Matrix
	Source *linear.Ring
	// Images holds that of each variable of S.
	Images []engine.Poly
}

// Orbit finds the relations over S among some elements of the module, one degree at a time. It applies the terms of the
// free module over S in ascending order. Each is independent of those before it, or leads a relation.
// So the relations are the part up to that degree of a Gröbner basis, over the PBW algebra of S.
type Orbit struct {
	Action
	Relations []engine.Vec

	weights []int64 // of the variables of S, which they filter
	shifts  []int   // the degrees of the elements
	corners mono.Ideals
	// kept are the standard terms so far, and waiting their multiples by a variable.
	kept, waiting []visit
	terms         numbering
	size          int
}

type visit struct {
	col    int
	exps   []int32
	degree int64
	image  engine.Vec
	vector engine.Vec // of the image
}

// Orbit starts one, in which the elements have the degrees that they have in the module.
func (a Action) Orbit(ctx context.Context, elements []engine.Vec, weights []int64) *Orbit {
	o := &Orbit{Action: a, weights: weights, corners: make(mono.Ideals, len(elements)), terms: a.numbering(nil)}
	for col, image := range a.Module.WorkingRemainders(ctx, elements) {
		var degree int64
		for _, entry := range image {
			degree = max(degree, a.Degree(entry.Poly))
		}
		o.shifts = append(o.shifts, int(degree))
		o.waiting = append(o.waiting, visit{col: col, exps: a.Source.Exponents(), degree: degree, image: image})
	}
	return o
}

// HasEnded reports whether the elements generate a finite-dimensional module, and all its relations are found.
func (o *Orbit) HasEnded() bool { return len(o.waiting) == 0 }

// Size counts the terms of the images so far.
func (o *Orbit) Size() int { return o.size }

// NextDegree returns the degree of the next step. The orbit may not have ended.
func (o *Orbit) NextDegree() int64 { return slices.MinFunc(o.waiting, o.compare).degree }

func (o *Orbit) compare(u, v visit) int {
	if u.degree != v.degree {
		return cmp.Compare(u.degree, v.degree)
	}
	return o.Source.WorkingOrder().CompareTerms(u.exps, int32(u.col), v.exps, int32(v.col))
}

// Step takes the terms of the next degree.
func (o *Orbit) Step(ctx context.Context) { o.advance(ctx, 0) }

// Finish goes on to the end, which must exist. Each solution of the system costs
// as much as all its terms, so those grow by a fixed fraction from one to the next.
func (o *Orbit) Finish(ctx context.Context) {
	const keptForEachNew = 4
	for !o.HasEnded() {
		o.advance(ctx, len(o.kept)/keptForEachNew)
	}
}

// advance takes the terms of the next degree, and of further ones until they are so many.
// A multiple of a term that leads a relation leads one too, which is spare.
func (o *Orbit) advance(ctx context.Context, atLeast int) {
	level := o.takeLevel()
	all := slices.Concat(o.kept, level)
	for len(all)-len(o.kept) < atLeast && len(level) > 0 {
		o.multiply(ctx, level)
		level = o.takeLevel()
		all = append(all, level...)
	}
	vectors := make([]engine.Vec, len(all))
	for i, v := range all {
		vectors[i] = v.vector
	}
	for _, dependence := range o.dependences(ctx, vectors, o.terms.width()) {
		corner := all[dependence[len(dependence)-1].Col]
		if o.isReducible(corner) {
			continue
		}
		o.corners[corner.col] = append(o.corners[corner.col], corner.exps)
		o.Relations = append(o.Relations, o.relation(dependence, all))
	}
	o.kept = slices.DeleteFunc(all, o.isReducible)
	o.waiting = slices.DeleteFunc(o.waiting, o.isReducible)
	o.multiply(ctx, slices.DeleteFunc(level, o.isReducible))
}

func (o *Orbit) isReducible(v visit) bool { return mono.InIdeal(o.corners[v.col], v.exps) }

// takeLevel returns the waiting terms of the lowest degree, ascending.
func (o *Orbit) takeLevel() (level []visit) {
	slices.SortFunc(o.waiting, o.compare)
	for _, v := range o.waiting {
		if v.degree > o.waiting[0].degree {
			break
		}
		v.vector = o.terms.vector(v.image)
		o.size += 1 + len(v.vector)
		level = append(level, v)
	}
	o.waiting = o.waiting[len(level):]
	return level
}

// multiply takes each term times the variables up to its first, which reaches every standard monomial once.
func (o *Orbit) multiply(ctx context.Context, terms []visit) {
	for s, image := range o.Images {
		var children []visit
		var rows []engine.Vec
		for _, parent := range terms {
			child := visit{col: parent.col, exps: slices.Clone(parent.exps), degree: parent.degree + o.weights[s]}
			child.exps[s]++
			if mono.Total(parent.exps[:s]) == 0 && !o.isReducible(child) {
				children = append(children, child)
				rows = append(rows, parent.image)
			}
		}
		for i, product := range o.Module.WorkingRemainders(ctx, o.leftTimes(ctx, image, rows)) {
			children[i].image = product
		}
		o.waiting = append(o.waiting, children...)
	}
}

func (o *Orbit) relation(dependence engine.Vec, terms []visit) (row engine.Vec) {
	byColumn := map[int][]engine.Poly{}
	for _, entry := range dependence {
		t := terms[entry.Col]
		byColumn[t.col] = append(byColumn[t.col], o.Source.Engine.Term(entry.Poly, t.exps))
	}
	for _, col := range slices.Sorted(maps.Keys(byColumn)) {
		row = append(row, engine.Entry{Col: col, Poly: o.Source.Engine.Sum(byColumn[col])})
	}
	return row
}

// Uncovered returns the standard terms of the module that are multiples of the leading monomial of no image, if
// they are finitely many.
func (a Action) Uncovered(ctx context.Context) (terms []engine.Vec, finite bool) {
	leads := growth.Leads(ctx, a.Module)
	for _, image := range a.Images {
		if image.IsConstant() {
			continue
		}
		for col := range leads {
			leads[col] = append(leads[col], a.lead(image))
		}
	}
	return growth.StandardTerms(ctx, a.Ring, leads)
}

// Attains goes on until the relations are seen to be all, and reports whether that happens.
//
// Hypothesis: up to each degree, the images span at least as many dimensions as there are terms outside a bound,
// whose variables have some weights.
// They span at most as many as there are terms outside the leading terms of the relations so far.
// Check: these two have the same Hilbert series.
// Conclusion: the relations are the whole basis.
// The series cannot become equal once they differ in a degree that is finished.
func (o *Orbit) Attains(ctx context.Context, bound mono.Ideals, weights []int64) bool {
	wanted := timesDenominator(bound.Numerator(ctx, weights, nil), o.weights)
	for !o.HasEnded() {
		excess := timesDenominator(o.corners.Numerator(ctx, o.weights, o.shifts), weights)
		excess.AddShifted(wanted, 0, -1)
		if len(excess) == 0 {
			return true
		}
		first := slices.Min(slices.Collect(maps.Keys(excess)))
		if first < o.NextDegree() {
			return false
		}
		for !o.HasEnded() && o.NextDegree() <= first {
			o.Step(ctx)
		}
	}
	return true
}

// HasWorkingOrder reports whether an orbit of one element lists the terms in the working order of S.
func (o *Orbit) HasWorkingOrder() bool {
	for s, weight := range o.weights {
		if weight*o.Source.Weights[0] != o.weights[0]*o.Source.Weights[s] {
			return false
		}
	}
	return true
}

// timesDenominator multiplies by 1 - t^w for each weight w.
func timesDenominator(n mono.Numerator, weights []int64) mono.Numerator {
	for _, w := range weights {
		n.AddShifted(maps.Clone(n), w, -1)
	}
	return n
}
