package catalog

import (
	"context"

	"pbwkit/pbw"
	"pbwkit/pbw/formula"
)

// The catalogue writes its relations as formulas.

func named(all []string) []formula.Formula {
	formulas := make([]formula.Formula, len(all))
	for i, name := range all {
		formulas[i] = formula.Name(name)
	}
	return formulas
}

// minus returns a - b, which is also how the relation a = b is given.
func minus(a, b formula.Formula) formula.Formula { return formula.Sum(a, formula.Neg(b)) }

// skewCommutation returns the relation later*earlier = c*earlier*later.
func skewCommutation(later, earlier string, c formula.Formula) formula.Formula {
	y, x := formula.Name(later), formula.Name(earlier)
	return minus(formula.Product(y, x), formula.Product(c, x, y))
}

func commutator(left, right string) formula.Formula {
	return formula.Commutator(formula.Name(left), formula.Name(right))
}

// column evaluates elements of r as the rows of a matrix.
func column(ctx context.Context, r *pbw.Algebra, entries ...formula.Formula) (pbw.Matrix, error) {
	rows := make([][]pbw.Poly, len(entries))
	for i, entry := range entries {
		p, err := r.Eval(ctx, entry)
		if err != nil {
			return pbw.Matrix{}, err
		}
		rows[i] = []pbw.Poly{p}
	}
	return r.Matrix(rows)
}
