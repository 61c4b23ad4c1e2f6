package catalog

import (
	"context"
	"fmt"

	"pbwkit/pbw"
	"pbwkit/pbw/coeff"
)

// unit returns the text of a coefficient in parentheses, after checking that it is a unit.
func unit(ctx context.Context, k coeff.Ring, text string) (string, error) {
	scalars, err := pbw.New(ctx, pbw.Definition{Coefficients: k})
	if err != nil {
		return "", err
	}
	q, err := scalars.Parse(ctx, text)
	if err == nil {
		_, err = q.Inv(ctx)
	}
	if err != nil {
		return "", fmt.Errorf("%s must be a unit of %s: %w", text, k, err)
	}
	return "(" + q.String() + ")", nil
}

func quotient(ctx context.Context, r *pbw.Algebra, ideal ...string) (*pbw.Algebra, error) {
	generators, err := column(ctx, r, ideal)
	if err != nil {
		return nil, err
	}
	return r.Quotient(ctx, generators)
}

// QuantumAffine returns quantum affine n-space: xj*xi = q*xi*xj for i < j.
// Here q is the text of a unit of k, such as "q", "2" or "-w".
func QuantumAffine(ctx context.Context, k coeff.Ring, n int, q string) (*pbw.Algebra, error) {
	err := checkSize(n, n)
	if err == nil {
		q, err = unit(ctx, k, q)
	}
	if err != nil {
		return nil, err
	}
	d := pbw.Definition{Coefficients: k, Variables: family("x", n)}
	for j, later := range d.Variables {
		for _, earlier := range d.Variables[:j] {
			d.Relations = append(d.Relations, fmt.Sprintf("%s*%s = %s*%[2]s*%[1]s", later, earlier, q))
		}
	}
	return pbw.New(ctx, d)
}

// Exterior returns the exterior algebra on x1, ..., xn, as a quotient of quantum affine space at q = -1.
func Exterior(ctx context.Context, k coeff.Ring, n int) (*pbw.Algebra, error) {
	r, err := QuantumAffine(ctx, k, n, "-1")
	if err != nil {
		return nil, err
	}
	squares := r.Variables()
	for i := range squares {
		squares[i] += "^2"
	}
	return quotient(ctx, r, squares...)
}

// QuantumMatrices returns the n×n quantum matrices on x11, x12, ..., ordered by
// deglex. Each 2×2 submatrix [[a, b], [c, d]] has b*a = q*a*b, c*a = q*a*c,
// d*b = q*b*d, d*c = q*c*d, c*b = b*c and d*a = a*d + (q - 1/q)*b*c.
// The unit q is given as for [QuantumAffine].
func QuantumMatrices(ctx context.Context, k coeff.Ring, n int, q string) (*pbw.Algebra, error) {
	err := checkSize(n, n*n)
	if err == nil {
		q, err = unit(ctx, k, q)
	}
	if err != nil {
		return nil, err
	}
	d := pbw.Definition{Coefficients: k, Order: pbw.DegLex()}
	for late := range n * n {
		later := entryName("x", late/n, late%n, n)
		for early, earlier := range d.Variables {
			switch row, col := early/n, early%n; {
			case row == late/n || col == late%n:
				d.Relations = append(d.Relations, fmt.Sprintf("%s*%s = %s*%[2]s*%[1]s", later, earlier, q))
			case col < late%n:
				d.Relations = append(d.Relations, fmt.Sprintf("[%s, %s] = (%s - 1/%[3]s)*%s*%s", later, earlier, q,
					entryName("x", row, late%n, n), entryName("x", late/n, col, n)))
			}
		}
		d.Variables = append(d.Variables, later)
	}
	return pbw.New(ctx, d)
}

// QuantumSL2 returns U_q(sl2) on E, F, K and the inverse L of K: K*E = q^2*E*K,
// K*F = F*K/q^2 and [E, F] = (K - L)/(q - 1/q). The unit q is given as for
// [QuantumAffine], and q - 1/q must be a unit too. At a root of unity this is the
// form of De Concini and Kac, without divided powers.
func QuantumSL2(ctx context.Context, k coeff.Ring, q string) (*pbw.Algebra, error) {
	q, err := unit(ctx, k, q)
	if err != nil {
		return nil, err
	}
	difference, err := unit(ctx, k, q+" - 1/"+q)
	if err != nil {
		return nil, fmt.Errorf("U_q(sl2) divides by q - 1/q: %w", err)
	}
	r, err := pbw.New(ctx, pbw.Definition{Coefficients: k, Variables: []string{"E", "F", "K", "L"}, Relations: []string{
		"[E, F] = (K - L)/" + difference,
		"K*E = " + q + "^2*E*K", "K*F = " + q + "^-2*F*K",
		"L*E = " + q + "^-2*E*L", "L*F = " + q + "^2*F*L",
	}})
	if err != nil {
		return nil, err
	}
	return quotient(ctx, r, "K*L - 1")
}
