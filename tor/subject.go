package tor

import (
	"context"
	"fmt"
	"hash/fnv"
	"slices"

	"pbwkit/pbw"
	"pbwkit/pbw/module"
)

// subject is what a call asks for, but for the degrees.
type subject struct {
	operands operands
	dual     bool
	weight   *pbw.Weight
	probable bool // whether the call may skip proofs
}

// hasCheapBases reports whether the order of r is the one in which spans are compared, so that bases are at hand.
func hasCheapBases(r *pbw.Algebra) bool {
	blocks := r.OrderBlocks()
	return !r.IsLocal() && len(blocks) == 1 && blocks[0].Name != "lex"
}

// fingerprint is the same for subjects with the same relations or, where bases are cheap, the same spans.
func (s subject) fingerprint(ctx context.Context) (uint64, error) {
	hash := fnv.New64a()
	fmt.Fprint(hash, s.dual, s.weight)
	for _, o := range s.operands {
		relations := o.module.Relations()
		if hasCheapBases(relations.Algebra()) {
			basis, err := pbw.LeftBasis(unverified(ctx), relations)
			if err != nil {
				return 0, err
			}
			relations = basis
		}
		for i := range relations.Rows() {
			for j, entry := range relations.Row(i) {
				fmt.Fprint(hash, i, j, entry)
			}
		}
		degrees, _ := o.module.Degrees()
		weights, _ := o.module.Grading().Weights()
		fmt.Fprint(hash, relations.Cols(), degrees, weights)
	}
	return hash.Sum64(), nil
}

// equal compares the groups that are meant, but for the gradings of the arguments.
func (s subject) equal(ctx context.Context, t subject) (bool, error) {
	if s.dual != t.dual || (s.weight == nil) != (t.weight == nil) || s.weight != nil && !s.weight.Equal(*t.weight) {
		return false, nil
	}
	for place, o := range s.operands {
		if same, err := o.equal(ctx, t.operands[place]); !same {
			return false, err
		}
	}
	return true, nil
}

func (o operand) equal(ctx context.Context, p operand) (bool, error) {
	m, n := o.module, p.module
	if (o.bimodule == nil) != (p.bimodule == nil) || m.Algebra() != n.Algebra() || m.Generators() != n.Generators() {
		return false, nil
	}
	if o == p {
		return true, nil
	}
	if same, err := pbw.SameSpan(ctx, m.Relations(), n.Relations()); !same || o.bimodule == nil {
		return same, err
	}
	generators, modulo, err := o.bimodule.Generators()
	if err != nil {
		return false, err
	}
	otherGenerators, otherModulo, err := p.bimodule.Generators()
	if err != nil {
		return false, err
	}
	if same, err := generators.Equal(ctx, otherGenerators); !same {
		return false, err
	}
	return pbw.SameSpan(ctx, modulo, otherModulo)
}

func (s subject) isGradedAs(t subject) bool {
	return sameGrading(s.operands[First].module, t.operands[First].module) &&
		sameGrading(s.operands[Second].module, t.operands[Second].module)
}

func sameGrading(m, n *module.Module) bool {
	degrees, graded := m.Degrees()
	others, alsoGraded := n.Degrees()
	return graded == alsoGraded && slices.Equal(degrees, others) && sameWeights(m, n)
}

// sameWeights compares those of the generators of two modules, and those that the variables have on them.
func sameWeights(m, n *module.Module) bool {
	weights, graded := m.Grading().Weights()
	others, alsoGraded := n.Grading().Weights()
	if graded != alsoGraded || !slices.EqualFunc(weights, others, pbw.Weight.Equal) {
		return false
	}
	if len(weights) == 0 {
		return true
	}
	variables, err := variableColumn(m.Algebra())
	if err != nil {
		return false
	}
	weights, graded = m.Grading().Select(0).Rows(variables).Weights()
	others, alsoGraded = n.Grading().Select(0).Rows(variables).Weights()
	return graded == alsoGraded && slices.EqualFunc(weights, others, pbw.Weight.Equal)
}
