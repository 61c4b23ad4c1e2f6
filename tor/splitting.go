package tor

import (
	"context"

	"pbwkit/pbw"
)

// The equation d·Y·d = d is linear in the coefficients of Y, if they commute with the variables.
// So it has a solution of bounded degree exactly when d is a combination, over the scalars,
// of the products d·E·d, where E has one monomial of at most that degree as its only entry.

// A search that fails ends when those products have so many terms together, or their elimination has cost so much.
const (
	mostSplittingTerms = 200_000
	splittingEffort    = 30_000_000
)

// splits reports whether it has found that d·Y·d = d has a solution. If it has not, there may still be one.
func splits(ctx context.Context, d pbw.Matrix) (bool, error) {
	if d.Algebra().ActsOnCoefficients() {
		return false, nil
	}
	var found bool
	finished, err := pbw.Within(unverified(ctx), splittingEffort, func(ctx context.Context) (err error) {
		found, err = searchSplitting(ctx, d)
		return err
	})
	return finished && found, err
}

// searchSplitting admits one more monomial at a time, by ascending degree.
func searchSplitting(ctx context.Context, d pbw.Matrix) (bool, error) {
	system, err := d.Reshape(1, d.Rows()*d.Cols())
	if err != nil {
		return false, err
	}
	monomials, err := d.Algebra().Identity(1)
	if err != nil {
		return false, err
	}
	tried := 0 // terms of the system when it was last solved
	for next := 0; next < monomials.Rows() && system.Terms() <= mostSplittingTerms; next++ {
		products, err := sandwiches(ctx, d, monomials.At(next, 0))
		if err != nil {
			return false, err
		}
		system, err = pbw.Stack(system, products)
		if err != nil {
			return false, err
		}
		if next+1 == monomials.Rows() {
			monomials, err = withNextDegree(ctx, monomials)
			if err != nil {
				return false, err
			}
		}
		// Each system is twice the one before, so together they cost little more than the last.
		if system.Terms() >= 2*tried {
			tried = system.Terms()
			if found, err := firstFollows(ctx, system); found || err != nil {
				return found, err
			}
		}
	}
	if system.Terms() == tried {
		return false, nil
	}
	return firstFollows(ctx, system)
}

// withNextDegree appends to a column of monomials the new ones in their products with a variable.
func withNextDegree(ctx context.Context, monomials pbw.Matrix) (pbw.Matrix, error) {
	variables, err := variableColumn(monomials.Algebra())
	if err != nil {
		return monomials, err
	}
	products, err := monomials.Mul(ctx, variables.Transpose())
	if err != nil {
		return monomials, err
	}
	products, err = products.Reshape(products.Rows()*products.Cols(), 1)
	if err != nil {
		return monomials, err
	}
	all, err := pbw.Stack(monomials, products)
	if err != nil {
		return monomials, err
	}
	_, terms, err := all.Vectors()
	return terms, err
}

// sandwiches returns a row for each place in Y: the entries of d·E·d, where E has the monomial in that place.
func sandwiches(ctx context.Context, d pbw.Matrix, monomial pbw.Poly) (pbw.Matrix, error) {
	rows, cols := d.Rows(), d.Cols()
	var columns []pbw.Matrix // of d·E, for each E
	for l := range cols {
		column, err := d.SelectCols(l)
		if err != nil {
			return column, err
		}
		column, err = column.Mul(ctx, monomial.Matrix())
		if err != nil {
			return column, err
		}
		inEachPlace, err := column.Repeat(rows)
		if err != nil {
			return column, err
		}
		columns = append(columns, inEachPlace)
	}
	left, err := pbw.Stack(columns[0], columns[1:]...)
	if err != nil {
		return left, err
	}
	products, err := left.Mul(ctx, d)
	if err != nil {
		return products, err
	}
	return products.Reshape(cols*rows, rows*cols)
}

// firstFollows reports whether the first row is a combination of the others over the scalars.
func firstFollows(ctx context.Context, system pbw.Matrix) (bool, error) {
	vectors, _, err := system.Vectors()
	if err != nil {
		return false, err
	}
	first, err := vectors.SelectRows(0)
	if err != nil {
		return false, err
	}
	positions := backwards(vectors.Rows())
	others, err := vectors.SelectRows(positions[:len(positions)-1]...)
	if err != nil {
		return false, err
	}
	return pbw.Contains(ctx, others, first)
}
