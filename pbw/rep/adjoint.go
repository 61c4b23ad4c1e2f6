package rep

import (
	"context"
	"slices"

	"pbwkit/pbw"
	"pbwkit/pbw/internal/fault"
	"pbwkit/pbw/internal/work"
	"pbwkit/pbw/module"
)

// Adjoint returns the Lie algebra of an enveloping algebra as a module over it. Its generators are
// the variables, in their order and with their weights.
func Adjoint(ctx context.Context, r *pbw.Algebra) (m *module.Module, err error) {
	defer fault.Catch(&err)
	constants := structureConstants(ctx, r)
	dim, scalars := len(r.Variables()), r.Scalars()
	values := make([][]pbw.Poly, len(constants))
	for i, c := range constants {
		values[i] = []pbw.Poly{c.value}
	}
	scalarValues := must(scalars.Import(ctx, must(r.Ambient().Matrix(values))))
	entries := make([][]pbw.Entry, dim)
	for i, c := range constants {
		value := scalarValues.At(i, 0)
		entries[c.left] = append(entries[c.left], pbw.Entry{Row: c.right, Col: c.result, Value: value})
		entries[c.right] = append(entries[c.right], pbw.Entry{Row: c.left, Col: c.result, Value: value.Neg()})
	}
	g := space{
		algebra:   r,
		relations: must(scalars.Zero(0, dim)),
		grading:   r.Ambient().FreeGrading(1).Rows(variables(r.Ambient())),
	}
	if roots, graded := g.grading.Weights(); graded { // They are fixed, where those of a free module may move.
		g.grading = must(g.grading.WithWeights(roots))
	}
	// These satisfy the relations by the Jacobi identity, which is the associativity of r.
	for _, ofVariable := range entries {
		g.actions = append(g.actions, must(scalars.Sparse(dim, dim, ofVariable)))
	}
	return g.module(ctx), nil
}

// constant is the coefficient of one variable in the commutator of two.
type constant struct {
	left, right, result int
	value               pbw.Poly
}

// structureConstants returns those of an enveloping algebra that are not zero, with left after right.
// It refuses any other algebra.
func structureConstants(ctx context.Context, r *pbw.Algebra) (constants []constant) {
	checkLinear(r)
	positions, ambient := map[string]int{}, r.Ambient()
	elements := variables(ambient)
	for v, name := range r.Variables() {
		positions[name] = v
	}
	for factors, product := range r.Relations() {
		work.Check(ctx)
		left, right := positions[factors[0]], positions[factors[1]]
		commutator := must(product.Sub(must(elements.At(right, 0).Mul(ctx, elements.At(left, 0)))))
		for value, exponents := range commutator.All() {
			if degree(exponents) != 1 {
				refuse("that needs an enveloping algebra, and [%s, %s] = %.100s is no linear combination of variables",
					factors[0], factors[1], commutator)
			}
			constants = append(constants, constant{left, right, slices.Index(exponents, 1), value})
		}
	}
	return constants
}

func checkEnveloping(ctx context.Context, r *pbw.Algebra) { structureConstants(ctx, r) }

func degree(exponents []int) (sum int) {
	for _, e := range exponents {
		sum += e
	}
	return sum
}
