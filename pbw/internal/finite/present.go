package finite

import (
	"context"
	"slices"

	"pbwkit/pbw/internal/engine"
	"pbwkit/pbw/internal/linear"
	"pbwkit/pbw/internal/mono"
)

// Present takes a vector space by its identity matrix, and for each variable x of r the matrix whose k-th row
// is x times the k-th unit vector. It returns the relations of that module over r, and its generators as vectors.
func Present(
	ctx context.Context, r *linear.Ring, units linear.Matrix, actions []linear.Matrix,
) (relations, generators linear.Matrix) {
	s, none := spinner{r, actions}, units.With(nil)
	// What no variable reaches must be a generator. Others are added while the span falls short.
	generators = units.Select(units.Needed(ctx, none.Stack(actions...))...)
	o := s.spin(ctx, generators, none)
	if len(o.terms) < units.Cols {
		generators = s.completed(ctx, generators, o.span, units)
		o = s.spin(ctx, generators, none)
	}
	return r.WithBasis(ctx, len(generators.Rows), s.relations(ctx, o)), generators
}

// spinner applies monomials to vectors.
type spinner struct {
	ring    *linear.Ring
	actions []linear.Matrix
}

// orbit is the terms m·e_i in ascending order. Each is either independent of
// those before it, or a corner of the leading terms of the relations.
type orbit struct {
	terms, corners []visit
	span           linear.Matrix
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

// completed adds unit vectors to generators of a subspace, until they generate everything.
func (s spinner) completed(ctx context.Context, generators, span, units linear.Matrix) linear.Matrix {
	for {
		missing := units.Needed(ctx, span)
		if len(missing) == 0 {
			return generators
		}
		next := units.Select(missing[len(missing)-1])
		generators = generators.Stack(next)
		span = s.spin(ctx, next, span).span
	}
}

// spin goes through the multiples of generators modulo a submodule, one degree at a time.
func (s spinner) spin(ctx context.Context, generators, modulo linear.Matrix) orbit {
	o := orbit{span: modulo}
	var waiting []visit
	for col, vector := range generators.Rows {
		waiting = append(waiting, visit{col, s.ring.Exponents(), vector})
	}
	corners := make(mono.Ideals, len(generators.Rows))
	for len(waiting) > 0 {
		var level []visit
		level, waiting = s.lowestDegree(waiting)
		level = slices.DeleteFunc(level, func(v visit) bool { return mono.InIdeal(corners[v.col], v.exps) })
		independent := modulo.With(vectorsOf(level)).Needed(ctx, o.span)
		for i, v := range level {
			if _, found := slices.BinarySearch(independent, i); !found {
				o.corners = append(o.corners, v)
				corners[v.col] = append(corners[v.col], v.exps)
			}
		}
		level = linear.Pick(level, independent)
		o.terms = append(o.terms, level...)
		o.span = o.span.Stack(modulo.With(vectorsOf(level)))
		waiting = append(waiting, s.successors(ctx, level)...)
	}
	return o
}

// lowestDegree sorts terms, and splits off those of the lowest degree.
func (s spinner) lowestDegree(terms []visit) (lowest, others []visit) {
	order := s.ring.WorkingOrder()
	slices.SortFunc(terms, func(a, b visit) int { return order.CompareTerms(a.exps, int32(a.col), b.exps, int32(b.col)) })
	degree := mono.Weigh(s.ring.Weights, terms[0].exps)
	size := 1
	for size < len(terms) && mono.Weigh(s.ring.Weights, terms[size].exps) == degree {
		size++
	}
	return slices.Clone(terms[:size]), terms[size:]
}

// successors multiplies each term by the variables up to its first, which
// reaches every standard monomial once and reorders nothing.
func (s spinner) successors(ctx context.Context, terms []visit) (next []visit) {
	for v, action := range s.actions {
		parents := slices.DeleteFunc(slices.Clone(terms), func(t visit) bool { return mono.Total(t.exps[:v]) > 0 })
		for i, vector := range action.Ring.Engine.Mul(ctx, vectorsOf(parents), action.Rows) {
			exps := slices.Clone(parents[i].exps)
			exps[v]++
			next = append(next, visit{parents[i].col, exps, vector})
		}
	}
	return next
}

// relations writes each corner in the standard terms. The results are a reduced basis.
func (s spinner) relations(ctx context.Context, o orbit) []engine.Vec {
	r, one := s.ring, s.ring.One()
	standard := o.span.With(vectorsOf(o.terms))
	coordinates, _ := standard.Solve(ctx, standard.With(vectorsOf(o.corners)), standard.With(nil))
	basis := make([]engine.Vec, len(o.corners))
	for i, c := range o.corners {
		byColumn := map[int][]engine.Poly{c.col: {r.Engine.Term(one, c.exps)}}
		for _, entry := range coordinates.Rows[i] {
			t := o.terms[entry.Col]
			byColumn[t.col] = append(byColumn[t.col], r.Negative(r.Engine.Term(entry.Poly, t.exps)))
		}
		for col, terms := range byColumn {
			basis[i] = append(basis[i], engine.Entry{Col: col, Poly: r.Engine.Sum(terms)})
		}
		engine.SortByColumn(basis[i])
	}
	return basis
}
