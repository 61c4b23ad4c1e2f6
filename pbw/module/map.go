package module

import (
	"context"
	"errors"
	"fmt"

	"pbwkit/pbw"
)

var errNoMap = errors.New("the map is nil")

// Map is a homomorphism of left modules. It need not respect their gradings. Its kernel,
// image and cokernel are graded if it adds one weight to all of each summand.
type Map struct {
	source, target *Module
	matrix         pbw.Matrix
}

// NewMap returns the map that sends the i-th generator of source to the i-th
// row of a. It fails, naming the relation, unless that is well defined.
func NewMap(ctx context.Context, source, target *Module, a pbw.Matrix) (*Map, error) {
	if a.Rows() != source.Generators() || a.Cols() != target.Generators() {
		return nil, fmt.Errorf("a map from %d generators to %d needs a %[1]d×%[2]d matrix, not %d×%d",
			source.Generators(), target.Generators(), a.Rows(), a.Cols())
	}
	images, err := source.Relations().Mul(ctx, a)
	if err != nil {
		return nil, err
	}
	defined, err := pbw.Contains(ctx, target.Relations(), images)
	if err != nil {
		return nil, err
	}
	if !defined {
		return nil, illDefined(ctx, source, target, images)
	}
	return &Map{source, target, a}, nil
}

func illDefined(ctx context.Context, source, target *Module, images pbw.Matrix) error {
	rest, err := pbw.Reduce(ctx, images, target.Relations())
	if err != nil {
		return err
	}
	for i := range rest.Rows() {
		for range rest.Row(i) {
			relation, _ := source.Relations().SelectRows(i)
			image, _ := rest.SelectRows(i)
			return fmt.Errorf("the map is not well defined: relation %d of its source, %.200s, "+
				"goes to %.200s, which is not zero in its target", i+1, relation, image)
		}
	}
	return errors.New("the map is not well defined")
}

// Identity returns the identity of m.
func Identity(m *Module) (*Map, error) {
	units, err := m.Algebra().Identity(m.Generators())
	if err != nil {
		return nil, err
	}
	return &Map{m, m, units}, nil
}

// FreeCover returns the surjection onto m from the free module on its generators,
// which is graded as m is, or else as [Free] grades it.
func FreeCover(m *Module) (*Map, error) {
	cover, err := Identity(m)
	if err != nil {
		return nil, err
	}
	grading := m.Grading().Or(m.Algebra().FreeGrading(m.Generators()))
	cover.source, err = freeModule(m.Algebra(), m.Generators(), grading)
	if err != nil {
		return nil, err
	}
	return cover, nil
}

// ZeroMap returns the zero map between two modules.
func ZeroMap(source, target *Module) (*Map, error) {
	if source.Algebra() != target.Algebra() {
		return nil, errors.New("the modules are over different rings")
	}
	zero, err := source.Algebra().Zero(source.Generators(), target.Generators())
	if err != nil {
		return nil, err
	}
	return &Map{source, target, zero}, nil
}

func (f *Map) parts() Map {
	if f == nil {
		return Map{} // whose matrix every operation refuses
	}
	return *f
}

// Source returns the domain.
func (f *Map) Source() *Module { return f.parts().source }

// Target returns the codomain.
func (f *Map) Target() *Module { return f.parts().target }

// Matrix returns the images of the generators, as rows.
func (f *Map) Matrix() pbw.Matrix { return f.parts().matrix }

// meet fails with a complaint unless two ends of maps are the same module.
func meet(ctx context.Context, m, n *Module, complaint string) error {
	if m == nil || n == nil {
		return errNoMap
	}
	same, err := m.Equal(ctx, n)
	if err != nil {
		return err
	}
	if !same {
		return errors.New(complaint)
	}
	return checkOrigins(ctx, m, n)
}

// Then returns the composition "f, then g".
func (f *Map) Then(ctx context.Context, g *Map) (*Map, error) {
	const complaint = "the maps do not compose: the first must end where the second starts"
	if err := meet(ctx, f.Target(), g.Source(), complaint); err != nil {
		return nil, err
	}
	product, err := f.matrix.Mul(ctx, g.matrix)
	if err != nil {
		return nil, err
	}
	return &Map{f.source, g.target, product}, nil
}

// Add returns f + g.
func (f *Map) Add(ctx context.Context, g *Map) (*Map, error) {
	if err := meet(ctx, f.Source(), g.Source(), "the maps have different sources"); err != nil {
		return nil, err
	}
	if err := meet(ctx, f.target, g.target, "the maps have different targets"); err != nil {
		return nil, err
	}
	sum, err := f.matrix.Add(g.matrix)
	if err != nil {
		return nil, err
	}
	return &Map{f.source, f.target, sum}, nil
}

// Neg returns -f.
func (f *Map) Neg() *Map { return &Map{f.Source(), f.Target(), f.Matrix().Neg()} }

// Sub returns f - g.
func (f *Map) Sub(ctx context.Context, g *Map) (*Map, error) { return f.Add(ctx, g.Neg()) }

// Equal reports whether f and g, which must join the same modules, agree.
func (f *Map) Equal(ctx context.Context, g *Map) (bool, error) {
	difference, err := f.Sub(ctx, g)
	if err != nil {
		return false, err
	}
	return difference.IsZero(ctx)
}

// IsZero reports whether f is the zero map.
func (f *Map) IsZero(ctx context.Context) (bool, error) {
	return pbw.Contains(ctx, f.Target().Relations(), f.Matrix())
}

// IsMono reports whether f is injective.
func (f *Map) IsMono(ctx context.Context) (bool, error) {
	kernel, err := pbw.Syzygies(ctx, f.Matrix(), f.Target().Relations())
	if err != nil {
		return false, err
	}
	return pbw.Contains(ctx, f.source.Relations(), kernel)
}

// IsEpi reports whether f is surjective.
func (f *Map) IsEpi(ctx context.Context) (bool, error) {
	projection, err := f.Cokernel()
	if err != nil {
		return false, err
	}
	return projection.IsZero(ctx)
}

// IsIso reports whether f is bijective.
func (f *Map) IsIso(ctx context.Context) (bool, error) {
	if epi, err := f.IsEpi(ctx); !epi {
		return false, err
	}
	return f.IsMono(ctx)
}

// Inverse returns the inverse of an isomorphism.
func (f *Map) Inverse(ctx context.Context) (*Map, error) {
	iso, err := f.IsIso(ctx)
	if err != nil {
		return nil, err
	}
	if !iso {
		return nil, errors.New("the map is no isomorphism, so it has no inverse")
	}
	identity, err := Identity(f.target)
	if err != nil {
		return nil, err
	}
	return Lift(ctx, identity, f)
}

// IsExact reports whether the image of f is the kernel of g.
func IsExact(ctx context.Context, f, g *Map) (bool, error) {
	composition, err := f.Then(ctx, g)
	if err != nil {
		return false, err
	}
	if zero, err := composition.IsZero(ctx); !zero {
		return false, err
	}
	projection, err := f.Cokernel()
	if err != nil {
		return false, err
	}
	return (&Map{projection.target, g.target, g.matrix}).IsMono(ctx)
}
