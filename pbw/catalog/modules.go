package catalog

import (
	"context"
	"errors"
	"fmt"
	"math/big"
	"slices"
	"strings"

	"pbwkit/pbw"
)

// The modules are cyclic, and come as their relations: a column for module.Coker.

func column(ctx context.Context, r *pbw.Algebra, entries []string) (pbw.Matrix, error) {
	return r.ParseMatrix(ctx, "["+strings.Join(entries, ", ")+"]")
}

// Trivial returns the relations of the trivial module, and bimodule: all the variables.
func Trivial(ctx context.Context, r *pbw.Algebra) (pbw.Matrix, error) {
	if r == nil {
		return pbw.Matrix{}, errors.New("the algebra is nil")
	}
	relations, err := column(ctx, r, r.Variables())
	if err != nil {
		return relations, err
	}
	one := r.Int(big.NewInt(1)).Matrix()
	if zero, err := pbw.Contains(ctx, relations, one); err != nil {
		return pbw.Matrix{}, err
	} else if zero {
		return pbw.Matrix{}, errors.New("the variables generate the whole algebra, so they cannot all act as zero")
	}
	return relations, nil
}

// Verma returns the relations of the Verma module over r, which is U(g) or a
// quotient of it. The highest weight lists coefficients: its values on h1, h2,
// ..., or for gl(n) on e11, e22, ....
func (g *Lie) Verma(ctx context.Context, r *pbw.Algebra, weight []pbw.Poly) (pbw.Matrix, error) {
	var values []string
	for _, w := range weight {
		if !w.IsConstant() {
			return pbw.Matrix{}, fmt.Errorf("a weight is a list of coefficients, and %s is none", w)
		}
		values = append(values, w.String())
	}
	relations, err := g.highestWeight(r, values)
	if err != nil {
		return pbw.Matrix{}, err
	}
	return column(ctx, r, relations)
}

func (g *Lie) highestWeight(r *pbw.Algebra, weight []string) ([]string, error) {
	switch {
	case g == nil || g.lowering == nil:
		return nil, errNotReductive
	case r == nil || !slices.Equal(r.Variables(), g.basis):
		return nil, errors.New("the algebra is not the enveloping algebra of this Lie algebra")
	case len(weight) != len(g.cartan):
		return nil, fmt.Errorf("a weight has %d entries here, not %d", len(g.cartan), len(weight))
	}
	relations := slices.Clone(g.raising)
	for i, h := range g.cartan {
		relations = append(relations, h+" - ("+weight[i]+")")
	}
	return relations, nil
}

// SimpleModule returns the relations of the simple finite-dimensional module with
// a dominant highest weight, given as for [Lie.Verma]. The coefficients must be a
// field of characteristic zero, since elsewhere these relations give no simple module.
func (g *Lie) SimpleModule(ctx context.Context, r *pbw.Algebra, weight []int) (pbw.Matrix, error) {
	relations, err := g.highestWeight(r, strings.Fields(strings.Trim(fmt.Sprint(weight), "[]")))
	if err != nil {
		return pbw.Matrix{}, err
	}
	if k := r.Coefficients(); !k.IsField() || k.Characteristic().Sign() != 0 {
		return pbw.Matrix{}, fmt.Errorf("simple modules are built over fields of characteristic zero, not over %s", k)
	}
	for i, f := range g.lowering {
		label := weight[i]
		if g.matrixWeights {
			label -= weight[i+1]
		}
		if label < 0 {
			return pbw.Matrix{}, fmt.Errorf("the weight %v is not dominant, so no finite-dimensional module has it as its highest", weight)
		}
		relations = append(relations, fmt.Sprintf("%s^(%d + 1)", f, label))
	}
	return column(ctx, r, relations)
}
