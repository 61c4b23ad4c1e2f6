package catalog

import (
	"context"
	"fmt"
	"slices"

	"pbwkit/pbw"
	"pbwkit/pbw/coeff"
	"pbwkit/pbw/formula"
	"pbwkit/pbw/internal/expr"
)

// read returns the formula of a coefficient that the caller gave as text.
func read(k coeff.Ring, text string) (formula.Formula, error) {
	q, err := expr.Parse(text, func(name string) bool { return slices.Contains(k.Parameters(), name) })
	if err != nil {
		return q, fmt.Errorf("%s must be a unit of %s: %w", text, k, err)
	}
	return q, nil
}

// unit returns a coefficient in its simplest form, after checking that it is a unit.
func unit(ctx context.Context, k coeff.Ring, f formula.Formula) (formula.Formula, error) {
	scalars, err := pbw.New(ctx, pbw.Definition{Coefficients: k})
	if err != nil {
		return f, err
	}
	q, err := scalars.Eval(ctx, f)
	if err == nil {
		_, err = q.Inv(ctx)
	}
	if err != nil {
		return f, fmt.Errorf("%s must be a unit of %s: %w", f, k, err)
	}
	return q.Formula(), nil
}

// minusInverse returns q - 1/q.
func minusInverse(q formula.Formula) formula.Formula { return minus(q, formula.Power(q, -1)) }

func quotient(ctx context.Context, r *pbw.Algebra, ideal ...formula.Formula) (*pbw.Algebra, error) {
	generators, err := column(ctx, r, ideal...)
	if err != nil {
		return nil, err
	}
	return r.Quotient(ctx, generators)
}

// QuantumAffine returns quantum affine n-space: xj*xi = q*xi*xj for i < j.
// Here q is the text of a unit of k, such as "q", "2" or "-w".
func QuantumAffine(ctx context.Context, k coeff.Ring, n int, q string) (*pbw.Algebra, error) {
	f, err := read(k, q)
	if err != nil {
		return nil, err
	}
	return QuantumAffineAt(ctx, k, n, f)
}

// QuantumAffineAt is [QuantumAffine] with q as a formula.
func QuantumAffineAt(ctx context.Context, k coeff.Ring, n int, q formula.Formula) (*pbw.Algebra, error) {
	if err := checkSize(n, n); err != nil {
		return nil, err
	}
	scale, err := unit(ctx, k, q)
	if err != nil {
		return nil, err
	}
	d := pbw.Definition{Coefficients: k, Variables: family("x", n)}
	var relations []formula.Formula
	for j, later := range d.Variables {
		for _, earlier := range d.Variables[:j] {
			relations = append(relations, skewCommutation(later, earlier, scale))
		}
	}
	return gradedBy(unitWeights(n, 1))(pbw.NewFromFormulas(ctx, d, relations))
}

// Exterior returns the exterior algebra on x1, ..., xn, as a quotient of quantum affine space at q = -1.
func Exterior(ctx context.Context, k coeff.Ring, n int) (*pbw.Algebra, error) {
	r, err := QuantumAffineAt(ctx, k, n, formula.Int64(-1))
	if err != nil {
		return nil, err
	}
	squares := named(r.Variables())
	for i := range squares {
		squares[i] = formula.Power(squares[i], 2)
	}
	return quotient(ctx, r, squares...)
}

// QuantumMatrices returns the n×n quantum matrices on x11, x12, ..., ordered by
// deglex. Each 2×2 submatrix [[a, b], [c, d]] has b*a = q*a*b, c*a = q*a*c,
// d*b = q*b*d, d*c = q*c*d, c*b = b*c and d*a = a*d + (q - 1/q)*b*c.
// The unit q is given as for [QuantumAffine].
func QuantumMatrices(ctx context.Context, k coeff.Ring, n int, q string) (*pbw.Algebra, error) {
	f, err := read(k, q)
	if err != nil {
		return nil, err
	}
	return QuantumMatricesAt(ctx, k, n, f)
}

// QuantumMatricesAt is [QuantumMatrices] with q as a formula.
func QuantumMatricesAt(ctx context.Context, k coeff.Ring, n int, q formula.Formula) (*pbw.Algebra, error) {
	if err := checkSize(n, n*n); err != nil {
		return nil, err
	}
	scale, err := unit(ctx, k, q)
	if err != nil {
		return nil, err
	}
	entry := func(row, col int) formula.Formula { return formula.Name(entryName("x", row, col, n)) }
	d := pbw.Definition{Coefficients: k, Order: pbw.DegLex()}
	var relations []formula.Formula
	for late := range n * n {
		later := entryName("x", late/n, late%n, n)
		for early, earlier := range d.Variables {
			switch row, col := early/n, early%n; {
			case row == late/n || col == late%n:
				relations = append(relations, skewCommutation(later, earlier, scale))
			case col < late%n:
				across := formula.Product(minusInverse(scale), entry(row, late%n), entry(late/n, col))
				relations = append(relations, minus(commutator(later, earlier), across))
			}
		}
		d.Variables = append(d.Variables, later)
	}
	return gradedBy(matrixWeights(n))(pbw.NewFromFormulas(ctx, d, relations))
}

// QuantumSL2 returns U_q(sl2) on E, F, K and the inverse L of K: K*E = q^2*E*K,
// K*F = F*K/q^2 and [E, F] = (K - L)/(q - 1/q). The unit q is given as for
// [QuantumAffine], and q - 1/q must be a unit too. At a root of unity this is the
// form of De Concini and Kac, without divided powers. E has the weight 2, and F has -2.
func QuantumSL2(ctx context.Context, k coeff.Ring, q string) (*pbw.Algebra, error) {
	f, err := read(k, q)
	if err != nil {
		return nil, err
	}
	return QuantumSL2At(ctx, k, f)
}

// QuantumSL2At is [QuantumSL2] with q as a formula.
func QuantumSL2At(ctx context.Context, k coeff.Ring, q formula.Formula) (*pbw.Algebra, error) {
	scale, err := unit(ctx, k, q)
	if err != nil {
		return nil, err
	}
	if _, err := unit(ctx, k, minusInverse(scale)); err != nil {
		return nil, fmt.Errorf("U_q(sl2) divides by q - 1/q: %w", err)
	}
	d := pbw.Definition{Coefficients: k, Variables: quantumNames}
	r, err := pbw.NewFromFormulas(ctx, d, quantumRelations(quantumNames, scale))
	if err != nil {
		return nil, err
	}
	r, err = r.Graded(quantumRoots(quantumNames, "E", "F"))
	if err != nil {
		return nil, err
	}
	return quotient(ctx, r, minus(formula.Product(formula.Name("K"), formula.Name("L")), formula.Int64(1)))
}

var quantumNames = []string{"E", "F", "K", "L"}

// quantumRelations returns the commutation relations of U_q(sl2), on names for E, F, K and L.
func quantumRelations(names []string, q formula.Formula) []formula.Formula {
	e, f, k, l := names[0], names[1], names[2], names[3]
	up, down := formula.Power(q, 2), formula.Power(q, -2)
	return []formula.Formula{
		minus(commutator(e, f), formula.Quotient(minus(formula.Name(k), formula.Name(l)), minusInverse(q))),
		skewCommutation(k, e, up), skewCommutation(k, f, down),
		skewCommutation(l, e, down), skewCommutation(l, f, up),
	}
}

// quantumRoots returns the weight of each variable: 2 for E, -2 for F, and 0 for the others.
func quantumRoots(variables []string, e, f string) (weights [][]int) {
	roots := map[string]int{e: 2, f: -2}
	for _, name := range variables {
		weights = append(weights, []int{roots[name]})
	}
	return weights
}
