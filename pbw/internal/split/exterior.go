package split

import (
	"context"
	"slices"

	"pbwkit/pbw/internal/engine"
	"pbwkit/pbw/internal/growth"
	"pbwkit/pbw/internal/linear"
	"pbwkit/pbw/internal/mono"
	"pbwkit/pbw/internal/split/wedge"
	"pbwkit/pbw/internal/work"
)

// Exterior is the Chevalley–Eilenberg resolution of a module P that is induced from a Lie algebra.
//
// Hypothesis: the algebra A is a PBW algebra and no quotient. The variables in the leading terms of the relations of P
// span a Lie algebra a under the commutator, and the leading coefficients are units. The standard terms in those
// variables are finitely many, and their span C, the core, is closed under a.
//
// Conclusion: the monomials y in the other variables are a basis of A as a right U(a)-module, and the y·c lead with
// distinct standard terms. So P = A ⊗_U(a) C, and F_k = A ⊗ Λ^k(a) ⊗ C resolves it, with
//
//	d(x_0 ∧ ... ⊗ c) = Σ_i (-1)^i (x_i·(without x_i ⊗ c) - (without x_i ⊗ x_i·c))
//	                 + Σ_(i<j) (-1)^(i+j) [x_i, x_j] ∧ (without both) ⊗ c.
//
// A finite-dimensional module over an enveloping algebra is its own core, and that of a Verma module is its highest
// weight. The generators of F_k come by subset in colexicographic order, and within that by the term of the core.
type Exterior struct {
	// Variables spans a, ascending. An element is a position in it.
	Variables []int
	// Core holds the terms, as elements of P.
	Core linear.Matrix

	module    *cokernel
	positions map[engine.TermKey]int
	brackets  *wedge.Brackets
	constants []engine.Poly  // of the brackets, each followed by its negative
	actions   [][]engine.Vec // for each element, its matrix on the core
}

// schreyerCost is about how many chains cost as much as one generator of Schreyer's resolution, with its polynomials.
const schreyerCost = 500

// largestCore returns the dimension up to which this resolution is the cheaper one against a module of a dimension.
// For each subset it has a generator for each term of the core, and Schreyer's about one for two elements of the basis.
// Where the variables commute, that is cheap to find and nearly minimal, and only the generators are worth a core.
func (e *Exterior) largestCore(basis, against int) int {
	switch {
	case against <= 0:
		return linear.MaxRank
	case len(e.constants) == 0:
		return e.module.Cols
	}
	return min(max(e.module.Cols, max(1, basis/2)*(1+schreyerCost/against)), linear.MaxRank)
}

// NewExterior returns the resolution of a cokernel, or nil if the hypothesis fails or the core is not worth it.
func NewExterior(ctx context.Context, p linear.Matrix, relations []engine.Relation, against int) *Exterior {
	if p.Ring.Ideal != nil {
		return nil
	}
	e := &Exterior{module: newCokernel(ctx, p), positions: map[engine.TermKey]int{}}
	corners := e.module.corners
	isElement := make([]bool, p.Ring.Vars())
	for _, corner := range corners {
		if !p.Ring.IsUnit(corner.Coef) {
			return nil
		}
		for v, exponent := range corner.Exps {
			isElement[v] = isElement[v] || exponent > 0
		}
	}
	leads := growth.Ideals(corners, p.Cols, p.Ring.IsUnit)
	for v, occurs := range isElement {
		if occurs {
			e.Variables = append(e.Variables, v)
			continue
		}
		for col := range leads {
			leads[col] = append(leads[col], p.Ring.Exponents(v))
		}
	}
	if !e.findBrackets(relations) {
		return nil
	}
	if !e.findCore(ctx, leads, e.largestCore(len(corners), against)) || !e.findActions(ctx) {
		return nil
	}
	return e
}

// element returns the position of a variable in a, and whether it lies there.
func (e *Exterior) element(variable int) (int, bool) {
	return slices.BinarySearch(e.Variables, variable)
}

// findBrackets reads y·x = x·y + tail as [x, y] = -tail, and reports whether a is closed under that.
func (e *Exterior) findBrackets(relations []engine.Relation) bool {
	r := e.module.Ring
	e.brackets = wedge.NewBrackets(len(e.Variables))
	for _, relation := range relations {
		x, hasEarlier := e.element(relation.Earlier)
		y, hasLater := e.element(relation.Later)
		if !hasEarlier || !hasLater {
			continue
		}
		if !r.Engine.Equal(relation.C, r.One()) {
			return false
		}
		var terms []wedge.Term
		for k := range relation.Tail.Len() {
			exps := relation.Tail.Exps(k)
			if mono.Total(exps) != 1 {
				return false
			}
			z, isClosed := e.element(mono.FirstVariable(exps))
			if !isClosed {
				return false
			}
			terms = append(terms, wedge.Term{Element: int32(z), Value: int32(len(e.constants))})
			c := r.Engine.Coefficient(relation.Tail, k)
			e.constants = append(e.constants, r.Engine.Neg(c), c)
		}
		e.brackets.Set(x, y, terms)
	}
	return true
}

func (e *Exterior) findCore(ctx context.Context, leads mono.Ideals, most int) bool {
	r := e.module.Ring
	count := leads.Count(ctx, r.Vars())
	if count == nil || !count.IsInt64() || count.Int64() > int64(most) {
		return false
	}
	var terms []engine.Vec
	for col, ideal := range leads {
		mono.Outside(ideal, r.Vars(), func(exps []int32) {
			e.positions[engine.KeyOf(col, exps)] = len(terms)
			terms = append(terms, engine.Single(col, r.Engine.Term(r.One(), exps)))
		})
	}
	e.Core = e.module.With(terms)
	return true
}

func (e *Exterior) findActions(ctx context.Context) (isClosed bool) {
	r, dim := e.module.Ring, len(e.Core.Rows)
	var factors []engine.Vec
	for _, v := range e.Variables {
		factors = append(factors, r.Scalar(dim, r.Variable(v)).Rows...)
	}
	images, isClosed := e.Coordinates(ctx, r.Engine.Mul(ctx, factors, e.Core.Rows))
	if !isClosed {
		return false
	}
	for x := range e.Variables {
		e.actions = append(e.actions, images[x*dim:(x+1)*dim])
	}
	return true
}

// Coordinates writes elements of P in the core, with constants of its algebra, and reports whether they all lie there.
func (e *Exterior) Coordinates(ctx context.Context, elements []engine.Vec) (vectors []engine.Vec, inCore bool) {
	vectors = make([]engine.Vec, len(elements))
	for i, form := range e.module.forms(ctx, elements) {
		for _, entry := range form {
			for k := range entry.Len() {
				position, found := e.positions[engine.KeyOf(entry.Col, entry.Exps(k))]
				if !found {
					return nil, false
				}
				c := e.module.Ring.Engine.Coefficient(entry.Poly, k)
				vectors[i] = append(vectors[i], engine.Entry{Col: position, Poly: c})
			}
		}
		engine.SortByColumn(vectors[i])
	}
	return vectors, true
}

// Rank returns that of F_k, or some number past the limit of a matrix.
func (e *Exterior) Rank(k int) int {
	if k < 0 || k > len(e.Variables) {
		return 0
	}
	return min(wedge.NewNumbering(len(e.Variables), k).Count(), linear.MaxRank+1) * len(e.Core.Rows)
}

// Generator returns the variables of a generator of F_k, and its term of the core.
func (e *Exterior) Generator(k, number int) (variables []int, core int) {
	dim := len(e.Core.Rows)
	return linear.Pick(e.Variables, wedge.NewNumbering(len(e.Variables), k).Members(number/dim)), number % dim
}

// Map returns the matrix of F_k → F_(k-1), for k from 1 to the dimension of a.
func (e *Exterior) Map(ctx context.Context, k int) linear.Matrix {
	linear.CheckRank(e.Rank(k), e.Rank(k-1))
	upper, lower := wedge.NewNumbering(len(e.Variables), k), wedge.NewNumbering(len(e.Variables), k-1)
	dim := len(e.Core.Rows)
	rows := make([]engine.Vec, e.Rank(k))
	work.Each(ctx, work.From(ctx).Threads, len(rows), rowsPerThread, func(_, i int) {
		rows[i] = e.boundary(lower, upper.Members(i/dim), i%dim)
	})
	return e.module.Ring.Matrix(e.Rank(k-1), rows)
}

const rowsPerThread = 64

func (e *Exterior) boundary(lower wedge.Numbering, members []int, core int) (row engine.Vec) {
	r, dim := e.module.Ring, len(e.Core.Rows)
	terms := map[int][]engine.Poly{}
	add := func(face []int, core, sign int, p engine.Poly) {
		if sign%2 == 1 {
			p = r.Engine.Neg(p)
		}
		col := lower.Of(face)*dim + core
		terms[col] = append(terms[col], p)
	}
	for i, x := range members {
		face := slices.Concat(members[:i], members[i+1:])
		add(face, core, i, r.Variable(e.Variables[x]))
		for _, entry := range e.actions[x][core] {
			add(face, entry.Col, i+1, entry.Poly)
		}
	}
	for _, f := range e.brackets.AppendFaces(nil, wedge.SetOf(len(e.Variables), members), members) {
		face := slices.DeleteFunc(slices.Clone(members), func(x int) bool { return x == int(f.X) || x == int(f.Y) })
		face = append(face, int(f.Z))
		slices.Sort(face)
		add(face, core, 0, e.constants[f.Value])
	}
	for col, summands := range terms {
		row = append(row, engine.Single(col, r.Engine.Sum(summands))...)
	}
	engine.SortByColumn(row)
	return row
}
