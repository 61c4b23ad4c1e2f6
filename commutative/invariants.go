package commutative

import (
	"context"
	"errors"
	"fmt"
	"math/big"

	"pbwkit/pbw"
	"pbwkit/pbw/module"
)

// invariant is something in which isomorphic modules agree.
type invariant struct {
	name   string
	agrees comparison
}

type comparison func(ctx context.Context, a, b *module.Module) (bool, error)

// invariantsFor lists those that are worth comparing on two pruned modules, the cheapest first.
func invariantsFor(a, b *module.Module) []invariant {
	list := []invariant{{"vanishing", byValue((*module.Module).IsZero)}}
	if a.Generators() == 0 {
		return list
	}
	list = append(list,
		invariant{"dimension", byValue((*module.Module).Dim)},
		sizeOver(a.Algebra()),
		invariant{"annihilator", by((*module.Module).Annihilator, pbw.SameSpan)})
	if first := max(firstCheapFitting(a), firstCheapFitting(b)); first < max(a.Generators(), b.Generators()) {
		list = append(list, invariant{"Fitting ideals", byFittingIdealsFrom(first)})
	}
	return list
}

// sizeOver returns the finest measure of size that a ring has.
func sizeOver(r *pbw.Algebra) invariant {
	switch {
	case r.IsLocal():
		return invariant{"length", byValue((*module.Module).Length)}
	case r.Coefficients().IsField(): // In dimension 0 the multiplicity is the dimension as a vector space.
		return invariant{"multiplicity", byValue((*module.Module).Degree)}
	}
	return invariant{"abelian invariants", byValue(func(m *module.Module, ctx context.Context) (string, error) {
		invariants, err := m.Invariants(ctx)
		if errors.Is(err, pbw.ErrInfinite) {
			return "not finitely generated", nil
		}
		return fmt.Sprint(invariants), err
	})}
}

func by[T any](of func(*module.Module, context.Context) (T, error), same func(context.Context, T, T) (bool, error)) comparison {
	return func(ctx context.Context, a, b *module.Module) (bool, error) {
		first, err := of(a, ctx)
		if err != nil {
			return false, err
		}
		second, err := of(b, ctx)
		if err != nil {
			return false, err
		}
		return same(ctx, first, second)
	}
}

func byValue[T bool | int | string | *big.Int](of func(*module.Module, context.Context) (T, error)) comparison {
	return by(of, func(_ context.Context, first, second T) (bool, error) {
		return fmt.Sprint(first) == fmt.Sprint(second), nil
	})
}

func byFittingIdealsFrom(first int) comparison {
	return func(ctx context.Context, a, b *module.Module) (bool, error) {
		for i := max(a.Generators(), b.Generators()) - 1; i >= first; i-- {
			ideal := func(m *module.Module, ctx context.Context) (pbw.Matrix, error) { return fitting(ctx, m, i) }
			if same, err := by(ideal, pbw.SameSpan)(ctx, a, b); !same || err != nil {
				return false, err
			}
		}
		return true, nil
	}
}

// fewMinors is the most minors of a size above 1 that a comparison expands.
const fewMinors = 2000

// firstCheapFitting returns the index from which on the Fitting ideals of m take few minors.
func firstCheapFitting(m *module.Module) int {
	rows, cols := m.Relations().Rows(), m.Generators()
	minors := float64(rows) * float64(cols)
	for size := 2; size <= min(rows, cols); size++ {
		if minors *= float64(rows-size+1) * float64(cols-size+1) / float64(size*size); minors > fewMinors {
			return cols - size + 1
		}
	}
	return 0
}
