package strategy

import (
	"cmp"
	"slices"

	"pbwkit/pbw/internal/groebner"
	"pbwkit/pbw/internal/linalg"
	"pbwkit/pbw/internal/modular"
	"pbwkit/pbw/internal/mono"
	"pbwkit/pbw/internal/product"
	"pbwkit/pbw/internal/work"
)

// job is a problem in its space, under a policy.
type job[E any] struct {
	groebner.Problem[E]
	space  *product.Space[E]
	policy Policy
	// working is the algebra's order that compares by its weights first.
	working mono.Order
}

// A route is one way to solve a job.
type route[E any] struct {
	applies func(job[E]) bool
	run     func(job[E]) groebner.Result[E]
}

// routes lists them all. The first that applies is taken.
func routes[E any]() []route[E] {
	return []route[E]{
		{job[E].hasSeries, job[E].bySeries},
		{job[E].needsDivision, job[E].byBuchberger},
		{job[E].mayBeConverted, job[E].byTurns},
		{func(job[E]) bool { return true }, job[E].directly},
	}
}

// Solve answers a problem. The working order is one that compares by the weights of the problem first.
func Solve[E any](space *product.Space[E], p groebner.Problem[E], working mono.Order) groebner.Result[E] {
	j := job[E]{Problem: p, space: space, policy: Of(space.Ctx), working: working}
	j.Homogenise = j.wantsBasis() && !ComparesByDegree(p.Order, p.Weights)
	if !work.From(space.Ctx).Reference && !j.hasSeries() {
		if basis, found := groebner.MonomialBasis(space, p); found {
			return groebner.Result[E]{Rows: basis}
		}
		if basis, found := groebner.PointBasis(space, p); found {
			j.policy.Taken(ByPoint)
			return groebner.Result[E]{Rows: basis}
		}
	}
	all := routes[E]()
	return all[slices.IndexFunc(all, func(r route[E]) bool { return r.applies(j) })].run(j)
}

// ComparesByDegree reports whether an order looks at the weighted degree before all else.
// Under any other, a division can raise the degree, and a run works as if homogenised.
func ComparesByDegree(order *mono.ModuleOrder, weights []int64) bool {
	if order.Blocks != nil || order.Offsets != nil {
		return false
	}
	if len(weights) == 0 {
		return true
	}
	first := make([]int64, len(weights))
	for _, w := range order.Monomials[0] {
		first[w.Var] = w.Value
	}
	return slices.Equal(first, weights)
}

// NormalForms reduces rows by a Gröbner basis.
func NormalForms[E any](space *product.Space[E], s groebner.Setting, basis, rows []Row[E]) []Row[E] {
	if needsDivision(space) {
		return groebner.NormalFormsByDivision(space, s, basis, rows)
	}
	return groebner.NormalFormsByMatrix(space, s, basis, rows)
}

// Resolve is [groebner.Resolve]. Only where the coefficients are no field can it have problems to solve.
func Resolve[E any](space *product.Space[E], s groebner.Setting, basis []Row[E], length int) [][]Row[E] {
	return groebner.Resolve(space, s, basis, length, func(p groebner.Problem[E]) groebner.Result[E] {
		return job[E]{Problem: p, space: space, policy: Of(space.Ctx)}.byBuchberger()
	})
}

// ProvesExact tests a complex of vector spaces with so many terms in an image, where that
// is far cheaper than its homology. If it returns false, the complex may still be exact.
func ProvesExact[E any](space *product.Space[E], terms int, rows func() modular.Complex[E]) bool {
	return terms >= Of(space.Ctx).LargeComplex && methodsOf[E]().provesExact(space, rows)
}

func needsDivision[E any](space *product.Space[E]) bool {
	return !space.Ring.IsField() || work.From(space.Ctx).Reference
}

func (j job[E]) needsDivision() bool { return needsDivision(j.space) }

func (j job[E]) wantsBasis() bool {
	return j.Goal == groebner.Basis || j.Goal == groebner.TwoSidedBasis
}

// fieldMethods are the best methods that a field has.
type fieldMethods[E any] interface {
	solve(j job[E]) groebner.Result[E]
	convert(j job[E], from groebner.Finite[E]) []Row[E]
	homogenised(j job[E]) []Row[E]
	provesExact(space *product.Space[E], rows func() modular.Complex[E]) bool
}

// methodsOf returns those by images for QQ, and the exact ones for any other field.
func methodsOf[E any]() fieldMethods[E] {
	var byImages interface{ isByImages() } = overQQ{}
	if methods, fits := byImages.(fieldMethods[E]); fits {
		return methods
	}
	if hasParameters[E]() {
		return overParameters[E]{}
	}
	return exactly[E]{}
}

func (j job[E]) directly() groebner.Result[E] { return methodsOf[E]().solve(j) }

// exactly computes in the field itself.
type exactly[E any] struct{}

func (exactly[E]) solve(j job[E]) groebner.Result[E] { return j.byF4(linalg.Eliminate[E]) }

func (exactly[E]) convert(j job[E], from groebner.Finite[E]) []Row[E] {
	quotient := groebner.NewQuotient(j.space, from)
	basis, _ := quotient.Relations(quotient.Staircase(j.Order))
	return basis
}

func (exactly[E]) provesExact(*product.Space[E], func() modular.Complex[E]) bool { return false }

func (j job[E]) byF4(eliminate linalg.Eliminator[E]) groebner.Result[E] {
	run := groebner.NewF4(j.space, j.Problem)
	run.Eliminate = eliminate
	if j.wantsBasis() && work.From(j.space.Ctx).Probable {
		run.Sample = j.sample
	}
	j.limitTrimming(run)
	for !run.Done() {
		run.Step()
	}
	j.policy.Taken(ByF4)
	return run.Result()
}

// Sampling pays when most of many rows will reduce to zero.
const (
	sampledRows  = 256
	sampledYield = 0.4
)

func (j job[E]) sample(t *linalg.Triangle[E], rows []Row[E], yield float64) (basis []Row[E], ok bool) {
	if len(rows) < sampledRows || yield >= sampledYield {
		return nil, false
	}
	basis, ok = t.SampledEchelon(rows)
	if ok {
		work.From(j.space.Ctx).Unproved()
	}
	return basis, ok
}

type limitable interface {
	measured
	DropAbove(height int)
}

// limitTrimming drops swollen elements. Without a grading, trimming is only
// worth so much, and a consequence that is left out just keeps more rows.
func (j job[E]) limitTrimming(run limitable) {
	if j.Goal == groebner.Needed && !j.Graded {
		input, _ := run.Heights()
		run.DropAbove(j.policy.SwollenAbove(input))
	}
}

// byBuchberger races two runs once coefficients swell. Over ZZ a fall in degree can start
// a long chain of elements whose huge leading coefficients shrink only slowly. Taking
// pairs by sugar avoids some such chains (cyclic-6 is over ten times faster) and starts others.
func (j job[E]) byBuchberger() groebner.Result[E] {
	plain := groebner.NewBuchberger(j.space, j.Problem)
	j.limitTrimming(plain)
	mayRace := !j.Graded && j.Goal != groebner.Needed && !j.space.Ring.IsField()
	runs := []*groebner.Buchberger[E]{plain}
	for {
		run := slices.MinFunc(runs, func(a, b *groebner.Buchberger[E]) int { return cmp.Compare(a.Steps(), b.Steps()) })
		switch {
		case run.Done() && run == plain:
			j.policy.Taken(ByBuchberger)
			return run.Result()
		case run.Done():
			j.policy.Taken(BySugar)
			return run.Result()
		}
		run.Step()
		if mayRace && len(runs) == 1 && j.policy.hasSwollen(plain) {
			runs = append(runs, groebner.NewSugaredBuchberger(j.space, j.Problem))
		}
	}
}
