package rep

import (
	"context"

	"pbwkit/pbw"
	"pbwkit/pbw/internal/fault"
	"pbwkit/pbw/module"
)

// FromMatrices returns the module on which the variables of any algebra act by square matrices of
// coefficients, one for each. They act on columns: generator j is the j-th unit vector, and x times it
// is column j of the matrix of x. Matrices that break a relation of r are refused, with that relation.
//
// The module has weights if r has, and the unit vectors can be homogeneous. Where the bracket with a
// variable h multiplies each variable by one coordinate of its weight, that coordinate of a generator
// is its eigenvalue under h. Any other coordinate is as for [module.Coker].
func FromMatrices(ctx context.Context, r *pbw.Algebra, matrices []pbw.Matrix) (m *module.Module, err error) {
	defer fault.Catch(&err)
	checkLinear(r)
	matrices = overScalars(ctx, r, matrices)
	checkRelations(ctx, r, matrices)
	v := space{
		algebra:   r,
		relations: must(r.Scalars().Zero(0, matrices[0].Cols())),
		actions:   transposes(matrices),
		grading:   r.FreeGrading(matrices[0].Cols()),
	}
	return atEigenvalues(ctx, v.module(ctx), v.actions), nil
}

// overScalars checks the number and the shapes of the matrices, and moves them to the scalars of r.
func overScalars(ctx context.Context, r *pbw.Algebra, matrices []pbw.Matrix) []pbw.Matrix {
	names := r.Variables()
	if len(names) == 0 {
		refuse("the ring has no variable, so no matrix tells the dimension")
	}
	if len(matrices) != len(names) {
		refuse("a representation has a matrix for each variable: %d here, not %d", len(names), len(matrices))
	}
	moved := make([]pbw.Matrix, len(matrices))
	for v, a := range matrices {
		switch size := matrices[0].Rows(); {
		case a.Algebra() == nil:
			refuse("the matrix of %s belongs to no algebra", names[v])
		case !a.Algebra().Coefficients().Equal(r.Coefficients()):
			refuse("the matrix of %s is over %s, not over %s", names[v], a.Algebra().Coefficients(), r.Coefficients())
		case a.Rows() != a.Cols():
			refuse("the matrix of %s is %d×%d, and not square", names[v], a.Rows(), a.Cols())
		case a.Rows() != size:
			refuse("the matrix of %s is %d×%[2]d, but that of %s is %d×%[4]d", names[v], a.Rows(), names[0], size)
		}
		for i := range a.Rows() {
			for _, entry := range a.Row(i) {
				if !entry.IsConstant() {
					refuse("the matrix of %s holds %.100s, which is no coefficient", names[v], entry)
				}
			}
		}
		moved[v] = must(r.Scalars().Import(ctx, a))
	}
	return moved
}

// checkRelations refuses matrices that break a relation of the ambient algebra, written or not.
func checkRelations(ctx context.Context, r *pbw.Algebra, matrices []pbw.Matrix) {
	products := map[[2]string]pbw.Poly{}
	for factors, product := range r.Relations() {
		products[factors] = product
	}
	names, elements := r.Variables(), variables(r.Ambient())
	action := newSubstitution(r.Scalars(), matrices[0].Rows(), matrices)
	for later := range names {
		for earlier := range later {
			product, written := products[[2]string{names[later], names[earlier]}]
			if !written {
				product = must(elements.At(earlier, 0).Mul(ctx, elements.At(later, 0)))
			}
			reversed := must(matrices[later].Mul(ctx, matrices[earlier]))
			if !must(reversed.Equal(ctx, action.of(ctx, product))) {
				refuse("the matrices break the relation %s*%s = %.200s; they must act on columns, so transpose those of action",
					names[later], names[earlier], product)
			}
			clear(action.monomials)
		}
	}
}
