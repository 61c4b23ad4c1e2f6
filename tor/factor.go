package tor

import (
	"context"
	"errors"
	"fmt"

	"pbwkit/bimodule"
	"pbwkit/pbw"
	"pbwkit/pbw/module"
	"pbwkit/resolution"
)

// A factor is something with a right action, to be tensored with free left modules.
type factor interface {
	// relations presents the tensor product with the free module of rank 1.
	relations() pbw.Matrix
	// grading is that of its generators, over the algebra that acts or its opposite.
	grading() pbw.Grading
	// blocks is the tensor product with a map.
	blocks(ctx context.Context, d pbw.Matrix) (pbw.Matrix, error)
}

// A wholeFactor has complexes that can be written out whole.
type wholeFactor interface {
	factor
	// resolve picks the kind of resolution whose tensor product is cheapest.
	resolve(ctx context.Context, m *module.Module, length int) (*resolution.Resolution, error)
	// homology returns a presentation, and its generators as cycles.
	homology(ctx context.Context, s freeSegment) (*module.Module, pbw.Matrix, error)
}

// A factorMaker returns one kind of factor for a module, or nil if the module is not of that kind.
type factorMaker func(ctx context.Context) (wholeFactor, error)

// spaceFactor is a finite-dimensional right module. Its complexes are of vector spaces.
type spaceFactor struct {
	space *pbw.Representation
	basis pbw.Grading // may be left out where the result is graded later
}

func asSpace(m *module.Module) factorMaker {
	return func(ctx context.Context) (wholeFactor, error) {
		space, err := pbw.NewRepresentation(ctx, m.Relations())
		if errors.Is(err, pbw.ErrInfinite) {
			return nil, nil
		}
		if err != nil {
			return nil, err
		}
		return spaceFactor{space, m.Grading().Rows(space.Basis())}, nil
	}
}

func (f spaceFactor) relations() pbw.Matrix { return f.space.Relations() }
func (f spaceFactor) grading() pbw.Grading  { return f.basis }

func (f spaceFactor) blocks(ctx context.Context, d pbw.Matrix) (pbw.Matrix, error) {
	opposite, err := d.Opposite(ctx)
	if err != nil {
		return opposite, err
	}
	return f.space.Blocks(ctx, opposite)
}

// smallSpace is the dimension up to which units are better cancelled after the
// tensor product, among scalars, than before it, where degrees add up.
const smallSpace = 32

func (f spaceFactor) resolve(ctx context.Context, m *module.Module, length int) (*resolution.Resolution, error) {
	if f.space.Dim() <= smallSpace {
		return resolution.Schreyer(ctx, m, length)
	}
	return resolution.Resolve(ctx, m, length)
}

func (f spaceFactor) homology(ctx context.Context, s freeSegment) (*module.Module, pbw.Matrix, error) {
	return s.presentHomology(ctx, f)
}

// infiniteFactor is a one-sided module of infinite dimension. Its complexes are written one weight at a time.
type infiniteFactor struct{ module *module.Module }

func (f infiniteFactor) relations() pbw.Matrix { return f.module.Relations() }
func (f infiniteFactor) grading() pbw.Grading  { return f.module.Grading() }

func (infiniteFactor) blocks(context.Context, pbw.Matrix) (pbw.Matrix, error) {
	return pbw.Matrix{}, fmt.Errorf("the complex has no block matrices, since %w", pbw.ErrInfinite)
}

// bimoduleFactor gives complexes of left modules.
type bimoduleFactor struct{ bimodule *bimodule.Bimodule }

func asBimodule(b *bimodule.Bimodule) factorMaker {
	return func(context.Context) (wholeFactor, error) { return bimoduleFactor{b}, nil }
}

func (f bimoduleFactor) relations() pbw.Matrix { return f.bimodule.Left().Relations() }
func (f bimoduleFactor) grading() pbw.Grading  { return f.bimodule.Left().Grading() }

func (f bimoduleFactor) blocks(ctx context.Context, d pbw.Matrix) (pbw.Matrix, error) {
	return f.bimodule.Blocks(ctx, d)
}

func (bimoduleFactor) resolve(ctx context.Context, m *module.Module, length int) (*resolution.Resolution, error) {
	return resolution.Resolve(ctx, m, length)
}

func (f bimoduleFactor) homology(ctx context.Context, s freeSegment) (*module.Module, pbw.Matrix, error) {
	return s.presentHomology(ctx, f)
}
