package pbw

import (
	"context"

	"pbwkit/pbw/internal/engine"
	"pbwkit/pbw/internal/groebner"
)

// Forge makes the engine of r answer every problem with a goal by the rows of a, in the last
// columns. It needs just the first row of any problem.
func (r *Algebra) Forge(goal groebner.Goal, a Matrix) {
	r.ring().Engine = forger{r.engine, goal, a}
}

type forger struct {
	engine.Engine
	goal   groebner.Goal
	answer Matrix
}

// Resolve replaces the second map.
func (f forger) Resolve(ctx context.Context, s groebner.Setting, basis []engine.Vec, length int) [][]engine.Vec {
	return [][]engine.Vec{f.Engine.Resolve(ctx, s, basis, length)[0], f.answer.rows}
}

func (f forger) Solve(ctx context.Context, p engine.Problem) ([]engine.Vec, []int) {
	if p.Goal != f.goal {
		return f.Engine.Solve(ctx, p)
	}
	return engine.Shifted(f.answer.rows, p.Rank-f.answer.cols), []int{0}
}
