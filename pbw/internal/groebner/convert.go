package groebner

import (
	"context"
	"slices"

	"pbwkit/pbw/internal/arith"
	"pbwkit/pbw/internal/linalg"
	"pbwkit/pbw/internal/mono"
	"pbwkit/pbw/internal/product"
	"pbwkit/pbw/internal/work"
)

// The algorithm of Faugère, Gianni, Lazard and Mora. A basis with a finite-dimensional
// quotient gives each term coordinates. In ascending order, a term is then either
// independent of those before it, or leads an element of the basis for that order.
//
// Over QQ it runs modulo many primes. A lifted basis whose span holds the input,
// and whose quotient has the same dimension, has the same span.

// Finite is a basis over a field whose quotient has a finite dimension.
type Finite[E any] struct {
	Setting
	Basis []Row[E]
	Dim   int
}

// Convert solves a problem from the basis of its span in another order. No variable may act on the coefficients.
func Convert[E any](space *product.Space[E], p Problem[E], from Finite[E]) []Row[E] {
	if overQQ, ok := any(space).(*product.Space[arith.Rat]); ok {
		return any(rational{overQQ, any(p).(Problem[arith.Rat])}.convert(any(from).(Finite[arith.Rat]))).([]Row[E])
	}
	q := newQuotient(space, from)
	basis, _ := q.relations(q.staircase(p.Order))
	return basis
}

func (p rational) convert(from Finite[arith.Rat]) []Row[arith.Rat] {
	modulo := func(ctx context.Context, field arith.PrimeField) *quotient[uint32] {
		image := &image{field: field}
		space, basis := image.space(ctx, p.space), image.rows(from.Basis)
		if image.bad {
			return nil
		}
		return newQuotient(space, Finite[uint32]{from.Setting, basis, from.Dim})
	}
	for ctx, primes := p.space.Ctx, arith.NewPrimes(); ; {
		field := primes.Next()
		first := modulo(ctx, field)
		if first == nil {
			continue
		}
		stairs := first.staircase(p.Order)
		image, _ := first.relations(stairs)
		for lifting := linalg.NewLifting(field, image); !lifting.IsStuck(); {
			basis, ok := lifting.Advance(ctx, primes, func(field arith.PrimeField) ([]Row[uint32], bool) {
				if q := modulo(work.Alone(ctx), field); q != nil {
					return q.relations(stairs)
				}
				return nil, false
			})
			if ok && (p.takesOnTrust() || p.isProved(basis)) {
				return basis
			}
		}
	}
}

// quotient is a finite-dimensional module, with coordinates in its standard terms.
type quotient[E any] struct {
	*basis[E]
	dim      int
	standard []mono.ID // those met so far
	position map[mono.ID]uint32
	products [][]*Row[E]        // by variable and position, or nil
	vectors  map[mono.ID]Row[E] // the coordinates of the terms visited
}

func newQuotient[E any](space *product.Space[E], from Finite[E]) *quotient[E] {
	return &quotient[E]{basis: basisOf(space, from.Setting, from.Basis), dim: from.Dim,
		position: map[mono.ID]uint32{}, products: make([][]*Row[E], space.Vars), vectors: map[mono.ID]Row[E]{}}
}

func (q *quotient[E]) coordinates(rows []Row[E]) []Row[E] {
	rows = cloned(q.normalForms(rows))
	for _, row := range rows {
		for k, t := range row.Cols {
			if _, met := q.position[t]; !met {
				q.position[t], q.standard = uint32(len(q.standard)), append(q.standard, t)
			}
			row.Cols[k] = q.position[t]
		}
	}
	return rows
}

// times returns x_v times a vector.
func (q *quotient[E]) times(v int, vector Row[E]) Row[E] {
	if q.products[v] == nil {
		q.products[v] = make([]*Row[E], q.dim)
	}
	known := q.products[v]
	missing := slices.DeleteFunc(slices.Clone(vector.Cols), func(at uint32) bool { return known[at] != nil })
	rows := make([]Row[E], len(missing))
	for k, at := range missing {
		rows[k] = q.Worker().VarTimes(v, q.Term(q.standard[at]))
	}
	for k, row := range q.coordinates(rows) {
		known[missing[k]] = &row
	}
	summands := make([]*Row[E], vector.Len())
	for k, at := range vector.Cols {
		summands[k] = known[at]
	}
	return q.Worker().CombineWithin(q.dim, summands, vector.Coefs)
}

// vector returns the coordinates of a term, from those of the term without its first variable.
func (q *quotient[E]) vector(t mono.ID) Row[E] {
	vector, known := q.vectors[t]
	if !known {
		work.Check(q.Ctx)
		if v := mono.FirstVariable(q.Table.Exps(t)); v < 0 {
			vector = q.coordinates([]Row[E]{q.Term(t)})[0]
		} else {
			vector = q.times(v, q.vector(q.Table.Lower(t, v)))
		}
		q.vectors[t] = vector
	}
	return vector
}

// staircase is the standard terms of an order, and the minimal ones among the others, both ascending.
type staircase struct{ standard, corners []mono.ID }

// staircase tests a block of terms at once, as if each were standard. Those
// that turn out to be multiples of a corner are dependent too, and do no harm.
func (q *quotient[E]) staircase(order *mono.ModuleOrder) (s staircase) {
	const block = 32
	var waiting []mono.ID // descending
	wait := func(t mono.ID) {
		at, _ := slices.BinarySearchFunc(waiting, t, func(s, t mono.ID) int { return order.Compare(q.Table, t, s) })
		waiting = slices.Insert(waiting, at, t)
	}
	for comp := range q.Rank {
		wait(q.Table.WithComp(mono.One, int32(comp)))
	}
	corners, span := make([][][]int32, q.Rank), q.Rows.NewSolver().NewTriangle(q.Ctx, make([]Row[E], q.dim))
	isCovered := func(t mono.ID) bool { return mono.InIdeal(corners[q.Table.Comp(t)], q.Table.Exps(t)) }
	for len(waiting) > 0 {
		var terms []mono.ID
		var rows []Row[E]
		for len(waiting) > 0 && len(terms) < block {
			t := waiting[len(waiting)-1]
			if waiting = waiting[:len(waiting)-1]; isCovered(t) {
				continue
			}
			terms, rows = append(terms, t), append(rows, q.vector(t))
			for v, e := range q.Table.Exps(t) {
				if wait(q.Table.Add(t, q.Worker().Power(v, 1))); e > 0 {
					break
				}
			}
		}
		span.Extend(rows)
		for k, t := range terms {
			if comp := q.Table.Comp(t); rows[k].Len() > 0 {
				s.standard = append(s.standard, t)
			} else if !isCovered(t) {
				s.corners, corners[comp] = append(s.corners, t), append(corners[comp], q.Table.Exps(t))
			}
		}
		work.From(q.Ctx).Progress(work.Status{Stage: "basis", Pairs: len(waiting), Rows: len(s.standard), Columns: q.dim})
	}
	return s
}

// relations writes each corner in the standard terms, unless those are dependent. Past
// the coordinates, a row has a column for its corner, and then one for each standard term.
func (q *quotient[E]) relations(s staircase) (basis []Row[E], ok bool) {
	tagged := func(terms []mono.ID, tag func(i int) int) (rows []Row[E]) {
		for i, t := range terms {
			vector := q.vector(t)
			rows = append(rows, Row[E]{Cols: append(slices.Clip(vector.Cols), uint32(tag(i))), Coefs: append(slices.Clip(vector.Coefs), q.Ring.One())})
		}
		return rows
	}
	standard, basis := tagged(s.standard, func(i int) int { return 2*q.dim - i }), tagged(s.corners, func(int) int { return q.dim })
	system := q.Solver.NewTriangle(q.Ctx, make([]Row[E], 2*q.dim+1))
	if system.Extend(standard); slices.ContainsFunc(standard, func(row Row[E]) bool { return int(row.Cols[0]) > q.dim }) {
		return nil, false
	}
	system.Reduce(basis, linalg.Normalized)
	for i, row := range basis {
		row.Cols[0] = s.corners[i]
		for k, col := range row.Cols[1:] {
			row.Cols[k+1] = s.standard[2*q.dim-int(col)]
		}
	}
	return basis, true
}
