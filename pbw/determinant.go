package pbw

import (
	"context"
	"slices"

	"pbwkit/pbw/internal/arith"
	"pbwkit/pbw/internal/determinant"
	"pbwkit/pbw/internal/engine"
	"pbwkit/pbw/internal/fault"
	"pbwkit/pbw/internal/linear"
)

// Det returns the determinant of a square matrix whose entries commute with each other.
// It takes a polynomial number of ring operations, also where the ring has zero divisors.
func (a Matrix) Det(ctx context.Context) (det Poly, err error) {
	defer fault.Catch(&err)
	r := a.r
	r.check()
	if len(a.rows) != a.cols {
		refuse("only a square matrix has a determinant, and this one is %s", a.shape())
	}
	var num, den engine.Poly
	variables := len(engine.Support(engine.Entries(a.rows)...))
	plainly := a.checkCommuting(ctx, "a determinant")
	inDomain := plainly && r.isPlainDomain()
	if variables == 0 || inDomain {
		num = r.normalForm(ctx, r.engine.Determinant(ctx, a.rows))
	} else {
		num = a.divisionFreeDet(ctx, variables)
	}
	if a.den.Len() > 0 && a.cols > 0 {
		den = r.power(ctx, a.den, a.cols)
	}
	return r.cancelled(ctx, num, den), nil
}

// isPlainDomain reports whether r has no zero divisors because it is no quotient, and its coefficients have none.
func (r *Algebra) isPlainDomain() bool { return r.ideal == nil && arith.IsDomain(r.domain()) }

func (a Matrix) divisionFreeDet(ctx context.Context, variables int) engine.Poly {
	ring := commuting{ctx, a.r.ring()}
	entries := engine.Dense(a.rows, a.cols, func(p engine.Poly) engine.Poly { return p })
	if det, done := determinant.Expand(ctx, ring, entries, determinant.ExpansionBudget(a.cols, variables)); done {
		return a.r.normalForm(ctx, det)
	}
	return a.r.normalForm(ctx, determinant.Berkowitz(ctx, ring, entries))
}

// commuting is a subring of commuting elements, as package determinant knows it.
type commuting struct {
	ctx context.Context
	*linear.Ring
}

func (commuting) IsZero(p engine.Poly) bool       { return p.Len() == 0 }
func (r commuting) Neg(p engine.Poly) engine.Poly { return r.Negative(p) }

func (r commuting) Dot(a, b []engine.Poly) engine.Poly {
	row := engine.Transposed(engine.Column(a), 1)
	return r.NormalForm(r.ctx, r.Engine.Mul(r.ctx, row, engine.Column(b))[0].At(0))
}

// checkCommuting refuses two entries that do not commute. It reports whether that is plain, because the
// variables that occur commute with each other and with the coefficients.
func (a Matrix) checkCommuting(ctx context.Context, purpose string) (plainly bool) {
	r := a.r
	entries := engine.Entries(a.rows)
	if r.generatePolynomials(engine.Support(entries...)) {
		return true
	}
	if !r.ActsOnCoefficients() {
		entries = slices.DeleteFunc(entries, engine.Poly.IsConstant)
	}
	for i, p := range entries {
		for _, q := range entries[:i] {
			if !r.commute(ctx, Poly{r: r, num: p}, Poly{r: r, num: q}) {
				refuse("%s needs entries that commute, and %.60s and %.60s do not", purpose, r.format(q), r.format(p))
			}
		}
	}
	return false
}

// generatePolynomials reports whether some variables commute with each other and with the coefficients.
func (c *core) generatePolynomials(variables []int) bool {
	acts := func(a engine.Action) bool { return slices.Contains(variables, a.Var) }
	binds := func(s engine.Relation) bool {
		return slices.Contains(variables, s.Later) && slices.Contains(variables, s.Earlier)
	}
	return !slices.ContainsFunc(c.actions, acts) && !slices.ContainsFunc(c.relations, binds)
}

func (r *Algebra) commute(ctx context.Context, p, q Poly) bool {
	return must(must(p.Mul(ctx, q)).Equal(ctx, must(q.Mul(ctx, p))))
}
