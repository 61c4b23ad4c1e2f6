package tor

import (
	"context"
	"fmt"
	"slices"

	"pbwkit/pbw"
	"pbwkit/pbw/module"
	"pbwkit/resolution"
)

// Filtration is the purity filtration M = t_0 ⊇ t_1 ⊇ ···, where t_c is the
// largest submodule of grade at least c. The index c runs from 0 to the number
// of variables, and one further over ZZ.
type Filtration struct {
	// Steps holds the inclusion of each t_c into M.
	Steps []*module.Map
	// Parts holds each t_c/t_(c+1), which is zero or pure of grade c.
	Parts []*module.Module
	// Triangular is an isomorphism onto M from a module on the generators of all the
	// parts. Its relations are block upper triangular, with those of the parts on the diagonal.
	Triangular *module.Map
}

// Purity computes the filtration. Over a quotient ring or Zmod(n) it checks
// that each step has the grade that it should, and fails if one has not.
func Purity(ctx context.Context, m *module.Module) (*Filtration, error) {
	d, err := newDuals(ctx, m)
	if err != nil {
		return nil, err
	}
	identity, err := module.Identity(m)
	if err != nil {
		return nil, err
	}
	f := &Filtration{}
	var generators []pbw.Matrix // of the parts
	step := identity
	for c := 0; c <= d.top; c++ {
		next, err := d.nextStep(ctx, step, c)
		if err != nil {
			return nil, err
		}
		part, err := module.Subquotient(ctx, step, next)
		if err != nil {
			return nil, err
		}
		iso, err := part.Prune(ctx)
		if err != nil {
			return nil, err
		}
		rows, err := iso.Matrix().Mul(ctx, step.Matrix())
		if err != nil {
			return nil, err
		}
		f.Steps = append(f.Steps, step)
		f.Parts = append(f.Parts, iso.Source())
		generators = append(generators, rows)
		step = next
	}
	zero, err := step.IsZero(ctx)
	if err != nil {
		return nil, err
	}
	if !zero {
		return nil, fmt.Errorf("over this ring the module has a submodule of grade above %d", d.top)
	}
	f.Triangular, err = triangular(ctx, m, f.Parts, generators)
	return f, err
}

// nextStep returns t_(c+1), given t_c.
func (d *duals) nextStep(ctx context.Context, step *module.Map, c int) (*module.Map, error) {
	if zero, err := step.IsZero(ctx); zero || err != nil {
		return step, err
	}
	if d.regular { // The part of grade c embeds in Ext^c(Ext^c(M, R), R).
		if zero, err := d.vanishes(ctx, c); zero || err != nil {
			return step, err
		}
	}
	elements, err := d.torsion(ctx, c+1)
	if err != nil {
		return nil, err
	}
	elements, err = elements.Trimmed(ctx, d.module.Relations())
	if err != nil {
		return nil, err
	}
	next, err := d.module.Submodule(ctx, elements)
	if err != nil || d.regular {
		return next, err
	}
	grade, err := Grade(ctx, next.Source())
	if err != nil {
		return nil, err
	}
	if grade <= c {
		return nil, fmt.Errorf("the purity filtration needs Auslander's condition, "+
			"which this ring fails for this module at grade %d", c+1)
	}
	return next, nil
}

// torsion returns generators of the image of Ext^c(N, R) → M, where N is the
// cokernel of the dual of the c-th map of the resolution F. That image holds
// every submodule of grade at least c, and under Auslander's condition is one.
//
// The dual of F maps to a resolution G of N. Dualized again, that takes the
// cycles of G_c* to F_0.
func (d *duals) torsion(ctx context.Context, c int) (none pbw.Matrix, err error) {
	if err := d.resolve(ctx, c); err != nil {
		return none, err
	}
	maps := make([]pbw.Matrix, c)
	for j := range maps {
		maps[j], err = dualMap(ctx, d.resolution, c-j)
		if err != nil {
			return none, err
		}
	}
	identity, err := module.Identity(module.New(maps[0], pbw.Grading{}))
	if err != nil {
		return none, err
	}
	g, err := resolution.Resolve(ctx, identity.Source(), c+1)
	if err != nil {
		return none, err
	}
	lifts, err := g.Lift(ctx, identity.Matrix(), maps)
	if err != nil {
		return none, err
	}
	out, err := dualMap(ctx, g, c+1)
	if err != nil {
		return none, err
	}
	cycles, err := pbw.Syzygies(ctx, out)
	if err != nil {
		return none, err
	}
	back, err := dualize(ctx, lifts[c])
	if err != nil {
		return none, err
	}
	augmentation, err := d.resolution.Augmentation()
	if err != nil {
		return none, err
	}
	cycles, err = cycles.Mul(ctx, back)
	if err != nil {
		return none, err
	}
	return cycles.Mul(ctx, augmentation)
}

// triangular builds the presentation from the last part up: a relation of a part
// holds in M up to an element of the next step, which fills the rest of its row.
func triangular(
	ctx context.Context, m *module.Module, parts []*module.Module, generators []pbw.Matrix,
) (*module.Map, error) {
	last := len(parts) - 1
	relations, deeper := parts[last].Relations(), generators[last]
	for c, part := range slices.Backward(parts[:last]) {
		values, err := part.Relations().Mul(ctx, generators[c])
		if err != nil {
			return nil, err
		}
		rest, err := pbw.Solve(ctx, deeper, values.Neg(), m.Relations())
		if err != nil {
			return nil, err
		}
		upper, err := pbw.Augment(part.Relations(), rest)
		if err != nil {
			return nil, err
		}
		corner, err := m.Algebra().Zero(0, part.Generators())
		if err != nil {
			return nil, err
		}
		relations, err = pbw.Diagonal(corner, relations)
		if err != nil {
			return nil, err
		}
		relations, err = pbw.Stack(upper, relations)
		if err != nil {
			return nil, err
		}
		deeper, err = pbw.Stack(generators[c], deeper)
		if err != nil {
			return nil, err
		}
	}
	return module.NewMap(ctx, module.New(relations, m.Grading().Rows(deeper)), m, deeper)
}
