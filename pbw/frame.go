package pbw

import (
	"context"
	"math/rand/v2"

	"pbwkit/pbw/internal/engine"
	"pbwkit/pbw/internal/fault"
	"pbwkit/pbw/internal/frame"
	"pbwkit/pbw/internal/mono"
	"pbwkit/pbw/internal/work"
)

// Frame is the generators of a free resolution of a graded module, without its maps.
// The Betti numbers follow from it at a small part of the cost of the minimal maps.
type Frame struct{ method frameMethod }

type frameMethod interface {
	betti(ctx context.Context) (betti frame.Betti, complete bool)
	maps(ctx context.Context) (maps []Matrix, complete bool)
}

const (
	// smallFrame is the size up to which cancelling units one at a time is as quick, and gives the shorter entries.
	smallFrame = 100
	// Over a quotient a frame may grow without end where the minimal resolution does not. These bound it,
	// the second to some millions of generators.
	longestQuotientFrame = 1 << 10
	quotientFrameSteps   = 1 << 30
)

// NewFrame prepares the first maps of the minimal resolution of the cokernel of a, at most length of them. It needs
// a field of coefficients, and an a that has no constant entry and is homogeneous when its columns have the
// given degrees. Otherwise it returns nil, as it does wherever another method is expected to be quicker.
func NewFrame(ctx context.Context, a Matrix, degrees []int, length int) (f *Frame, err error) {
	defer fault.Catch(&err)
	r := a.r
	r.check()
	if r.IsLocal() || !r.coefficients.IsField() || length <= 0 || a.IsZero() || a.hasConstantEntry() {
		return nil, nil
	}
	if _, graded := a.RowDegrees(degrees); !graded {
		return nil, nil
	}
	if r.ideal != nil {
		return a.frameOverQuotient(ctx, degrees, length), nil
	}
	s := a.schreyerFrame(ctx, degrees, length)
	if s.frame.Size() <= smallFrame {
		return nil, nil
	}
	if koszul := newTate(ctx, a, r.Ideal(), degrees[0], length); koszul != nil {
		return &Frame{koszul}, nil
	}
	return &Frame{s}, nil
}

// frameOverQuotient needs an ideal whose basis generates it minimally. Each
// further element of the basis would multiply the generators of the frame.
func (a Matrix) frameOverQuotient(ctx context.Context, degrees []int, length int) (f *Frame) {
	if length > longestQuotientFrame {
		return nil
	}
	basis := a.r.ambient.matrix(1, a.r.ring().IdealRows(1))
	ideal := must(basis.Trimmed(ctx))
	if t := newTate(ctx, a, ideal, degrees[0], length); t != nil {
		return &Frame{t}
	}
	if len(ideal.rows) < len(basis.rows) {
		return nil
	}
	a.numerators().WorkingBasis(ctx) // which is remembered, and so takes none of the budget
	work.Within(ctx, quotientFrameSteps, func(ctx context.Context) { f = &Frame{a.schreyerFrame(ctx, degrees, length)} })
	return f
}

// Betti returns how many generators of each free module have each degree, and whether the last map is injective.
func (f *Frame) Betti(ctx context.Context) (betti []map[int]int, complete bool, err error) {
	defer fault.Catch(&err)
	f.check()
	betti, complete = f.method.betti(ctx)
	return betti, complete, nil
}

// Maps returns the minimal maps, and whether the last is injective. The first spans the relations.
func (f *Frame) Maps(ctx context.Context) (maps []Matrix, complete bool, err error) {
	defer fault.Catch(&err)
	f.check()
	maps, complete = f.method.maps(ctx)
	return maps, complete, nil
}

func (f *Frame) check() {
	if f == nil || f.method == nil {
		refuse("the frame did not come from NewFrame")
	}
}

// schreyerFrame has the leading terms of Schreyer's resolution.
type schreyerFrame struct {
	r      *Algebra
	module engine.Framed
	frame  *frame.Frame
}

func (a Matrix) schreyerFrame(ctx context.Context, degrees []int, length int) schreyerFrame {
	r := a.r
	module := engine.Framed{Ideal: r.ring().IdealRows(1)}
	p := frame.Problem{Order: r.working, Length: length}
	for _, t := range r.leadsOf(module.Ideal) {
		p.Ideal = append(p.Ideal, t.Exps)
	}
	basis := a.numerators().WorkingBasis(ctx)
	for i, t := range r.leadsOf(basis) {
		if !mono.InIdeal(p.Ideal, t.Exps) {
			p.Leads = append(p.Leads, t)
			module.Basis = append(module.Basis, basis[i])
		}
	}
	p.Variables, p.Generators = a.with(a.cols, module.Basis).finestWeights(ctx, degrees)
	return schreyerFrame{r, module, frame.New(ctx, p)}
}

// leadsOf returns the leading terms of rows in the working order.
func (r *Algebra) leadsOf(rows []engine.Vec) []frame.Term {
	order := r.ring().WorkingOrder()
	leads := make([]frame.Term, len(rows))
	for i, row := range rows {
		entry, term := row.Lead(order)
		leads[i] = frame.Term{Exps: entry.Exps(term), Comp: int32(entry.Col)}
	}
	return leads
}

// finestWeights returns those of the variables and of the columns.
func (a Matrix) finestWeights(ctx context.Context, degrees []int) (variables, generators []frame.Weight) {
	for _, degree := range a.r.weights {
		variables = append(variables, frame.Weight{Degree: degree})
	}
	for _, degree := range degrees {
		generators = append(generators, frame.Weight{Degree: int64(degree)})
	}
	random := rand.NewPCG(1, 2)
	for _, axis := range a.finestAxes(ctx) {
		factor := random.Uint64()
		for v, weight := range axis.Variables {
			variables[v].Hash += factor * uint64(weight)
		}
		for i, weight := range axis.Generators {
			generators[i].Hash += factor * uint64(weight)
		}
	}
	return variables, generators
}

func (s schreyerFrame) betti(ctx context.Context) (betti frame.Betti, complete bool) {
	betti = s.r.engine.Betti(ctx, s.frame, s.module)
	return betti, s.frame.Ends(ctx, betti)
}

func (s schreyerFrame) maps(ctx context.Context) (maps []Matrix, complete bool) {
	all, betti := s.r.engine.MinimalMaps(ctx, s.frame, s.module)
	cols := len(s.frame.Levels[0])
	for _, rows := range all {
		maps = append(maps, s.r.entered(ctx, cols, rows))
		cols = len(rows)
	}
	return maps, s.frame.Ends(ctx, betti)
}
