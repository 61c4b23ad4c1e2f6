package split

import (
	"context"
	"slices"
	"sync"

	"pbwkit/pbw/internal/arith"
	"pbwkit/pbw/internal/linalg"
	"pbwkit/pbw/internal/linear"
	"pbwkit/pbw/internal/sparse"
	"pbwkit/pbw/internal/split/wedge"
	"pbwkit/pbw/internal/split/weights"
)

// wedges writes out blocks of the Chevalley–Eilenberg complex V ⊗ Λ(a) ⊗ C from its formula, without the resolution.
// Hom(Λ(a) ⊗ C, V) is the transpose of such a complex, in which the matrices on V are transposed too.
type wedges[E any] struct {
	*graded[E]
	subsets *wedge.Subsets
	cores   []coreSpace

	// In the table of values, places 2i and 2i + 1 hold a value and its negative.
	values []E
	solver *sparse.Solver[E]
	// For each element of a: its matrix on the core, and on each space of V.
	onCore    [][][]sparse.Entry
	onSpaces  [][][][]sparse.Entry
	relations [][][]sparse.Entry // of each space
	// The key of a cell is the sum of those of its elements and its term of the core.
	elementKeys, coreKeys []uint64
	selfDual              bool
	scratch               sync.Pool
}

// coreSpace is the terms of the core that have one weight.
type coreSpace struct {
	weight weights.Weight
	terms  []int32
}

func newWedges[E any](c *graded[E]) *wedges[E] {
	w := &wedges[E]{graded: c}
	w.subsets = wedge.NewSubsets(c.variables.Moduli, linear.Pick(c.variables.Weights, c.Exterior.Variables))
	for x := range c.Exterior.Variables {
		w.elementKeys = append(w.elementKeys, weights.Salt(x))
	}
	table := weights.NewTable(c.variables.Moduli)
	for i, term := range c.Exterior.Core.Rows {
		weight := c.variables.AddMonomial(slices.Clone(c.resolved[term[0].Col]), 1, term[0].Exps(0))
		number := table.Intern(weight)
		if int(number) == len(w.cores) {
			w.cores = append(w.cores, coreSpace{weight: weight})
		}
		w.cores[number].terms = append(w.cores[number].terms, int32(i))
		w.coreKeys = append(w.coreKeys, weights.Salt(len(w.elementKeys)+i))
	}
	return w
}

func (w *wedges[E]) length() int    { return len(w.Exterior.Variables) }
func (w *wedges[E]) rank(k int) int { return w.Exterior.Rank(k) }

func (w *wedges[E]) eachWeight(ctx context.Context, k int, visit func(weights.Weight)) {
	w.subsets.Tabulate(ctx, k)
	sum := w.variables.Zero()
	w.subsets.EachWeight(k, func(subset weights.Weight) {
		for _, core := range w.cores {
			visit(sum.SetSum(subset, 1, core.weight))
		}
	})
}

// fewSubsets is how many generators make a neighbouring degree worth a table, which spares each block a search.
const fewSubsets = 1 << 16

func (w *wedges[E]) prepare(ctx context.Context, runs []*span) {
	if !slices.ContainsFunc(runs, func(s *span) bool { return len(s.blocks) > 0 }) {
		return
	}
	for _, k := range w.Degrees {
		for _, next := range []int{k - 1, k + 1} {
			if rank := w.rank(next); 0 < rank && rank <= fewSubsets {
				w.subsets.Tabulate(ctx, next)
			}
		}
	}
	for _, c := range w.Exterior.constants {
		w.values = append(w.values, constantOf[E](c))
	}
	for _, action := range w.Exterior.actions {
		rows := make([][]sparse.Entry, len(action))
		for i, image := range action {
			for _, entry := range image {
				rows[i] = append(rows[i], w.signed(entry.Col, constantOf[E](entry.Poly)))
			}
		}
		w.onCore = append(w.onCore, rows)
	}
	w.findActions(ctx)
	w.selfDual = w.isSelfDual()
	w.module.findRelations(ctx)
	w.relations = make([][][]sparse.Entry, len(w.module.spaces))
	for number, s := range w.module.spaces {
		for _, relation := range s.relations {
			w.relations[number] = append(w.relations[number], tabulate(&w.values, relation))
		}
	}
	w.solver = sparse.NewSolver(w.ring, w.values)
}

// signed adds a value and its negative to the table.
func (w *wedges[E]) signed(col int, c E) sparse.Entry {
	w.values = append(w.values, c, w.ring.Neg(c))
	return sparse.Entry{Col: int32(col), Value: int32(len(w.values) - 2)}
}

// findActions leaves out those that no block has: an end is no known space, or that in the lower degree is not met.
func (w *wedges[E]) findActions(ctx context.Context) {
	spaces := w.module.spaces
	var steps []step
	var targets []int32
	for _, v := range w.Exterior.Variables {
		w.onSpaces = append(w.onSpaces, make([][][]sparse.Entry, len(spaces)))
		for number, s := range spaces {
			target := w.module.table.Find(s.weight.Plus(1, w.variables.Weights[v]))
			if target == weights.Absent {
				continue
			}
			if w.Dual && s.isMet || !w.Dual && spaces[target].isMet {
				steps = append(steps, step{v, int32(number)})
				targets = append(targets, target)
			}
		}
	}
	for i, matrix := range w.module.act(ctx, steps) {
		x, _ := w.Exterior.element(steps[i].variable)
		source := steps[i].space
		if w.Dual {
			source = targets[i]
		}
		w.onSpaces[x][source] = w.oriented(matrix, len(spaces[source].terms))
	}
}

// oriented returns a matrix on V as the boundary uses it, with so many rows, or nil if it is zero.
func (w *wedges[E]) oriented(matrix []linalg.Row[E], size int) [][]sparse.Entry {
	if len(linalg.NonzeroAt(matrix)) == 0 {
		return nil
	}
	rows := make([][]sparse.Entry, size)
	for i, row := range matrix {
		for k, col := range row.Cols {
			if w.Dual {
				rows[col] = append(rows[col], w.signed(i, row.Coefs[k]))
			} else {
				rows[i] = append(rows[i], w.signed(int(col), row.Coefs[k]))
			}
		}
	}
	return rows
}

// Poincaré duality.
//
// Hypothesis: the coefficients are a domain, C and V are free of rank 1, and each x in a acts on both by the same
// scalar, so that the complex is Λ(a) with its brackets alone. The boundary of the top power Λ^n(a) is zero.
//
// Conclusion: the product into Λ^n(a) then makes the map out of degree k the transpose of that out of degree
// n - k + 1, up to signs. It pairs the weight w of a subset with the total weight minus w.
func (w *wedges[E]) isSelfDual() bool {
	m := w.module
	isLine := m.finite && len(m.places) == 1 && len(m.torsion) == 0 && len(w.coreKeys) == 1
	if !isLine || !arith.IsDomain(w.ring) {
		return false
	}
	// The boundary of the top power, with the terms that lack x summed up in trace[x].
	trace := make([]E, w.length())
	all := linear.UpTo(w.length())
	for _, face := range w.Exterior.brackets.AppendFaces(nil, wedge.SetOf(len(all), all), all) {
		missing := face.X + face.Y - face.Z
		trace[missing] = w.ring.Add(trace[missing], w.values[face.Value])
	}
	scalar := func(matrix [][]sparse.Entry) (c E) {
		if len(matrix) > 0 && len(matrix[0]) > 0 {
			c = w.values[matrix[0][0].Value]
		}
		return c
	}
	for x := range all {
		if !w.ring.IsZero(trace[x]) || !w.ring.Equal(scalar(w.onCore[x]), scalar(w.onSpaces[x][0])) {
			return false
		}
	}
	return true
}

func (w *wedges[E]) mirror(weight weights.Weight) weights.Weight {
	if !w.selfDual {
		return nil
	}
	bottom := w.module.spaces[0].weight.Plus(w.sign(), w.cores[0].weight)
	top := bottom.Plus(w.sign(), w.subsets.Total())
	return top.Plus(1, bottom).Plus(-1, weight)
}
