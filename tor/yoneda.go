package tor

import (
	"context"
	"errors"
	"fmt"

	"pbwkit/pbw"
	"pbwkit/pbw/module"
)

// Yoneda returns the products of first = Ext^i(L, M) and second = Ext^j(M, N) in target = Ext^(i+j)(L, N), as a
// matrix over the scalars. It has a row for each pair of basis elements a and b, with b running fastest. The product
// is "a, then b": a is lifted to a chain map between the resolutions, without signs, and b follows it.
// In the Chevalley–Eilenberg complex of an enveloping algebra that is the cup product b ∧ a.
//
// The groups must be finitely generated over the coefficients, and their bases are those of [pbw.NewRepresentation].
// Over a local ring their generators take that place, and the matrix is over the ring.
func Yoneda(ctx context.Context, first, second, target *Group) (pbw.Matrix, error) {
	var frames [3]*frame
	for i, g := range []*Group{first, second, target} {
		f, err := frameOf(ctx, g)
		if err != nil {
			return pbw.Matrix{}, err
		}
		frames[i] = f
	}
	a, b, t := frames[0], frames[1], frames[2]
	if err := checkProduct(ctx, a.site, b.site, t.site); err != nil {
		return pbw.Matrix{}, err
	}
	left, err := a.units()
	if err != nil {
		return left, err
	}
	right, err := b.units()
	if err != nil {
		return right, err
	}
	return t.products(ctx, a, left, b, right)
}

// YonedaTarget returns Ext^(i+j)(L, N) for first = Ext^i(L, M) and second = Ext^j(M, N). If each is
// the part of one weight, so is the result. It shares the [Bases] of the two.
func YonedaTarget(ctx context.Context, first, second *Group) (*Group, error) {
	a, b, err := sitesOf(ctx, first, second)
	if err != nil {
		return nil, err
	}
	if err := checkComposable(ctx, a, b); err != nil {
		return nil, err
	}
	for _, g := range []*Group{first, second} {
		outdated, err := g.isOutdated(ctx)
		if err != nil {
			return nil, err
		}
		if outdated {
			return nil, fmt.Errorf("this Ext^%d is older than the one whose basis maps and products have used since, "+
				"and is presented in another way; compute it again", g.degree)
		}
	}
	weight, err := productWeight(a, b)
	if err != nil {
		return nil, err
	}
	ctx = WithBases(ctx, first.call.bases)
	l, n, degree := a.operands[First], b.operands[Second], a.degree+b.degree
	var groups []*Group
	if n.bimodule != nil {
		groups, err = Ext(ctx, l.module, n.bimodule, degree)
	} else {
		groups, err = extSpaces(ctx, l.module, n.module, weight, []int{degree})
	}
	if err != nil {
		return nil, fmt.Errorf("the products lie in an Ext^%d that is not computed: %w", degree, err)
	}
	return groups[0], nil
}

var errNoExt = errors.New("a Yoneda product is one of Ext groups, and this is a Tor")

func checkComposable(ctx context.Context, first, second site) error {
	if !first.free.dual || !second.free.dual {
		return errNoExt
	}
	return checkSame(ctx, first.operands[Second].module, second.operands[First].module,
		"a Yoneda product needs Ext(L, M) and Ext(M, N) with the same M")
}

func checkSame(ctx context.Context, m, n *module.Module, complaint string) error {
	same, err := m.Equal(ctx, n)
	if err == nil && !same {
		return errors.New(complaint)
	}
	return err
}

// productWeight returns the one weight in which the products lie, or nil.
func productWeight(first, second site) (*pbw.Weight, error) {
	if first.weight == nil || second.weight == nil {
		return nil, nil
	}
	if !sameWeights(first.operands[Second].module, second.operands[First].module) {
		return nil, errors.New("the module in the middle of the product has other weights in the two groups")
	}
	sum, err := first.weight.Add(*second.weight)
	return &sum, err
}

func checkProduct(ctx context.Context, first, second, target site) error {
	if err := checkComposable(ctx, first, second); err != nil {
		return err
	}
	complaint := fmt.Sprintf("the products of Ext^%d(L, M) and Ext^%d(M, N) lie in Ext^%d(L, N), "+
		"and this is another group", first.degree, second.degree, first.degree+second.degree)
	if !target.free.dual || target.degree != first.degree+second.degree {
		return errors.New(complaint)
	}
	weight, err := productWeight(first, second)
	if err != nil {
		return err
	}
	inWeight := target.weight == nil || weight != nil && weight.Equal(*target.weight)
	for place, factor := range []site{first, second} {
		m, n := factor.operands[place].module, target.operands[place].module
		if err := checkSame(ctx, m, n, complaint); err != nil {
			return err
		}
		inWeight = inWeight && (target.weight == nil || sameWeights(m, n))
	}
	if !inWeight {
		return fmt.Errorf("the products do not lie in the part of weight %.100s", target.weight)
	}
	return nil
}

// frame is an Ext with the coordinates in which products are written.
type frame struct {
	site
	space *pbw.Representation // nil over a local ring, where the generators serve
}

func frameOf(ctx context.Context, g *Group) (*frame, error) {
	s, err := siteOf(ctx, g)
	if err != nil {
		return nil, err
	}
	if !s.free.dual {
		return nil, errNoExt
	}
	if err := s.module.Present(ctx); err != nil {
		return nil, err
	}
	switch r := s.module.Algebra(); {
	case r.ActsOnCoefficients():
		return nil, errors.New("the variables act on the coefficients, so the Yoneda product is not bilinear over them")
	case r.IsLocal():
		return &frame{site: s}, nil
	}
	space, err := pbw.NewRepresentation(ctx, s.module.Relations())
	if errors.Is(err, pbw.ErrInfinite) {
		return nil, fmt.Errorf("products are written in a basis of Ext^%d, but %w", s.degree, err)
	}
	return &frame{s, space}, err
}

// relations returns the vectors of coordinates that stand for zero.
func (f *frame) relations() pbw.Matrix {
	if f.space == nil {
		return f.module.Relations()
	}
	return f.space.Relations()
}

func (f *frame) units() (pbw.Matrix, error) {
	return f.relations().Algebra().Identity(f.relations().Cols())
}

// cocycles returns those of the classes with some coordinates.
func (f *frame) cocycles(ctx context.Context, vectors pbw.Matrix) (pbw.Matrix, error) {
	elements, err := f.module.Algebra().Import(ctx, vectors)
	if err == nil && f.space != nil {
		elements, err = elements.Mul(ctx, f.space.Basis())
	}
	if err != nil {
		return elements, err
	}
	cycles, err := f.ownCycles(ctx)
	if err != nil {
		return cycles, err
	}
	elements, err = cycles.Algebra().Import(ctx, elements)
	if err != nil {
		return elements, err
	}
	return elements.Mul(ctx, cycles)
}

// coordinates is the converse of cocycles.
func (f *frame) coordinates(ctx context.Context, cocycles pbw.Matrix) (pbw.Matrix, error) {
	classes, err := f.classes(ctx, cocycles)
	if err != nil || f.space == nil {
		return classes, err
	}
	return f.space.Coordinates(ctx, classes)
}

// products returns the coordinates in f of the products of each pair of some classes in two other groups.
func (f *frame) products(
	ctx context.Context, first *frame, a pbw.Matrix, second *frame, b pbw.Matrix,
) (pbw.Matrix, error) {
	zero, err := eitherIsZero(ctx, first.module, second.module)
	if err != nil {
		return a, err
	}
	count, dimension := a.Rows()*b.Rows(), f.relations().Cols()
	if zero || count == 0 || dimension == 0 {
		return f.relations().Algebra().Zero(count, dimension)
	}
	a, err = first.cocycles(ctx, a)
	if err != nil {
		return a, err
	}
	b, err = second.cocycles(ctx, b)
	if err != nil {
		return b, err
	}
	cocycles, err := f.compose(ctx, first.site, a, second.site, b)
	if err != nil {
		return cocycles, err
	}
	return f.coordinates(ctx, cocycles)
}

// compose multiplies cocycles. Only the resolution of L that s has is long enough, so the first ones move to it.
func (s site) compose(ctx context.Context, first site, a pbw.Matrix, second site, b pbw.Matrix) (pbw.Matrix, error) {
	a, err := first.alongResolutions(ctx, s.chainComplex, first.degree, nil, a)
	if err != nil {
		return a, err
	}
	unchanged := imagesUnder(ctx, nil)
	a, err = first.at(Second).sendChains(ctx, second.at(First), unchanged, a)
	if err != nil {
		return a, err
	}
	var parts []pbw.Matrix
	err = s.free.eachLift(ctx, second.free, first.degree, second.degree, a, func(lift pbw.Matrix) error {
		part, err := second.act(ctx, lift, b)
		parts = append(parts, part)
		return err
	})
	if err != nil {
		return a, err
	}
	products, err := pbw.Stack(parts[0], parts[1:]...)
	if err != nil || second.at(Second) == s.at(Second) {
		return products, err
	}
	return second.at(Second).sendChains(ctx, s.at(Second), unchanged, products)
}
