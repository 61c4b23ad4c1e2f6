package pbw

import (
	"context"
	"slices"

	"pbwkit/pbw/internal/engine"
	"pbwkit/pbw/internal/fault"
	"pbwkit/pbw/internal/mono"
)

// Present is the converse of [NewRepresentation]. It takes a module over the
// scalars by its relations, and for each variable x the matrix whose k-th row
// is x times the k-th generator; these must satisfy the relations of r. It
// returns the relations of that module over r, and its generators as rows over the scalars.
func (r *Algebra) Present(ctx context.Context, scalarRelations Matrix, actions []Matrix) (relations, generators Matrix, err error) {
	defer fault.Catch(&err)
	r.checkGlobal()
	scalars, dim := r.Scalars(), scalarRelations.cols
	scalars.own(scalarRelations)
	scalars.own(actions...)
	if len(actions) != len(r.variables) || !areSquare(actions, dim) {
		refuse("a module on %d generators needs a %[1]d×%[1]d matrix for each of the %d variables", dim, len(r.variables))
	}
	if r.ActsOnCoefficients() {
		refuse("the variables act on the coefficients, so matrices do not describe them")
	}
	if !r.coefficients.IsField() || !scalarRelations.IsZero() {
		parts := []Matrix{must(r.Import(ctx, scalarRelations))}
		for v, action := range actions {
			parts = append(parts, must(r.poly(r.variable(v)).Matrix().spread(dim).Sub(must(r.Import(ctx, action)))))
		}
		return parts[0].stack(parts[1:]...), scalars.identity(dim), nil
	}

	// What no variable reaches must be a generator. Others are added while the span falls short.
	units, none := scalars.identity(dim), scalars.matrix(dim, nil)
	generators = scalars.matrix(dim, pick(units.rows, units.needed(ctx, units.sumOf(actions))))
	orbit := r.spin(ctx, generators, actions, none)
	if span := orbit.span; len(orbit.terms) < dim {
		for missing := units.needed(ctx, span); len(missing) > 0; missing = units.needed(ctx, span) {
			next := scalars.matrix(dim, pick(units.rows, missing[len(missing)-1:]))
			generators, span = generators.stack(next), r.spin(ctx, next, actions, span).span
		}
		orbit = r.spin(ctx, generators, actions, none)
	}
	return r.relationsOf(ctx, orbit, len(generators.rows)), generators, nil
}

// orbit is the result of the algorithm of Faugère, Gianni, Lazard and Mora: it
// goes through the terms m·e_i in ascending order, and finds each either
// independent of those before it, or a corner of the relations' leading terms.
type orbit struct {
	terms, corners []visit
	span           Matrix
}

type visit struct {
	col    int
	exps   []int32
	vector engine.Vec
}

func vectorsOf(visits []visit) []engine.Vec {
	vectors := make([]engine.Vec, len(visits))
	for i, v := range visits {
		vectors[i] = v.vector
	}
	return vectors
}

func (r *Algebra) spin(ctx context.Context, generators Matrix, actions []Matrix, modulo Matrix) orbit {
	o, order := orbit{span: modulo}, r.workingOrder()
	var waiting []visit
	for col, vector := range generators.rows {
		waiting = append(waiting, visit{col, r.exponents(), vector})
	}
	corners := make([][][]int32, len(generators.rows))
	for len(waiting) > 0 {
		slices.SortFunc(waiting, func(a, b visit) int { return order.CompareTerms(a.exps, int32(a.col), b.exps, int32(b.col)) })
		size := 1
		for size < len(waiting) && mono.Weigh(r.weights, waiting[size].exps) == mono.Weigh(r.weights, waiting[0].exps) {
			size++
		}
		level := slices.DeleteFunc(slices.Clone(waiting[:size]), func(v visit) bool { return mono.InIdeal(corners[v.col], v.exps) })
		independent := modulo.with(modulo.cols, vectorsOf(level)).needed(ctx, o.span)
		for i, v := range level {
			if _, found := slices.BinarySearch(independent, i); !found {
				o.corners, corners[v.col] = append(o.corners, v), append(corners[v.col], v.exps)
			}
		}
		level = pick(level, independent)
		o.terms, o.span = append(o.terms, level...), o.span.stack(modulo.with(modulo.cols, vectorsOf(level)))
		waiting = append(waiting[size:], r.successors(ctx, level, actions)...)
	}
	return o
}

// successors multiplies each term by the variables up to its first, which
// reaches every standard monomial once and reorders nothing.
func (r *Algebra) successors(ctx context.Context, terms []visit, actions []Matrix) (next []visit) {
	for v, action := range actions {
		parents := slices.DeleteFunc(slices.Clone(terms), func(t visit) bool { return mono.Total(t.exps[:v]) > 0 })
		for i, vector := range action.r.engine.Mul(ctx, vectorsOf(parents), action.rows) {
			exps := slices.Clone(parents[i].exps)
			exps[v]++
			next = append(next, visit{parents[i].col, exps, vector})
		}
	}
	return next
}

// relationsOf writes each corner in the standard terms. The results are a reduced basis.
func (r *Algebra) relationsOf(ctx context.Context, o orbit, cols int) Matrix {
	standard := o.span.with(o.span.cols, vectorsOf(o.terms))
	coordinates, _ := standard.solve(ctx, o.span.with(o.span.cols, vectorsOf(o.corners)), standard.sumOf(nil))
	one, basis := r.one(), make([]engine.Vec, len(o.corners))
	for i, c := range o.corners {
		terms := map[int][]engine.Poly{c.col: {r.engine.Term(one, c.exps)}}
		for _, entry := range coordinates.rows[i] {
			t := o.terms[entry.Col]
			terms[t.col] = append(terms[t.col], r.negative(r.engine.Term(entry.Poly, t.exps)))
		}
		for col, polys := range terms {
			basis[i] = append(basis[i], engine.Entry{Col: col, Poly: r.engine.Sum(polys)})
		}
		slices.SortFunc(basis[i], func(a, b engine.Entry) int { return a.Col - b.Col })
	}
	relations := r.matrix(cols, nonzero(r.reduced(ctx, basis)))
	relations.span.hint(basis, nil)
	return relations
}

func areSquare(matrices []Matrix, size int) bool {
	return !slices.ContainsFunc(matrices, func(a Matrix) bool { return a.cols != size || len(a.rows) != size })
}
