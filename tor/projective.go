package tor

import (
	"context"
	"errors"
	"fmt"

	"pbwkit/bimodule"
	"pbwkit/pbw"
	"pbwkit/pbw/module"
)

// The k-th syzygy module X of M is the cokernel of d = d_(k+1). It is projective exactly when
// its identity factors through a free module, that is, when d·Y·d = d for some matrix Y. The
// unknown stands between two factors, so no Gröbner basis decides that. Each test below proves
// its verdict, and leaves the question open where it does not apply.

type verdict int

const (
	open verdict = iota
	projective
	notProjective
)

func verdictOf(isProjective bool, err error) (verdict, error) {
	if isProjective {
		return projective, err
	}
	return notProjective, err
}

var errUndecided = errors.New("projectivity cannot be decided here")

// syzygy is the question whether the k-th syzygy module is projective. Ext into R is examined up to a bound.
type syzygy struct {
	*duals
	k, bound int
}

func (d *duals) syzygyIsProjective(ctx context.Context, k, bound int) (bool, error) {
	if err := d.resolve(ctx, k+2); err != nil {
		return false, err
	}
	s := syzygy{d, k, bound}
	tests := []func(context.Context) (verdict, error){
		s.byRank, s.byFiniteResolution, s.byOwnExtension, s.byQuotients, s.byTranspose, s.byHigherExt, s.bySplitting,
	}
	for _, test := range tests {
		v, err := test(ctx)
		if err != nil {
			return false, err
		}
		if v != open {
			return v == projective, nil
		}
	}
	return false, fmt.Errorf("%w: the ring is not commutative, the resolution does not end, "+
		"the module is not graded, finite-dimensional or a bimodule, and a search found "+
		"neither a splitting of low degree nor an obstruction to one", errUndecided)
}

// byRank: X is free if d has no rows, and a minimal resolution of a projective module has no map.
func (s syzygy) byRank(context.Context) (verdict, error) {
	if isFree := s.resolution.Rank(s.k+1) == 0; isFree || hasMinimalResolution(s.module) {
		return verdictOf(isFree, nil)
	}
	return open, nil
}

// byFiniteResolution: a projective X has Ext^j(M, R) = 0 for all j > k, and if the
// resolution ends the converse holds. If it does not, only the first j is looked at here.
func (s syzygy) byFiniteResolution(ctx context.Context) (verdict, error) {
	if s.resolution.IsComplete() {
		return verdictOf(s.vanishesAfter(ctx, s.resolution.Length()))
	}
	if zero, err := s.vanishes(ctx, s.k+1); !zero {
		return notProjective, err
	}
	return open, nil
}

// byHigherExt looks at the other j up to the bound, which takes a longer resolution. That may end.
func (s syzygy) byHigherExt(ctx context.Context) (verdict, error) {
	if zero, err := s.vanishesAfter(ctx, s.bound); !zero {
		return notProjective, err
	}
	return s.byFiniteResolution(ctx)
}

// vanishesAfter reports whether Ext^j(M, R) is zero for k < j ≤ last.
func (s syzygy) vanishesAfter(ctx context.Context, last int) (bool, error) {
	for j := s.k + 1; j <= last; j++ {
		if zero, err := s.vanishes(ctx, j); !zero {
			return false, err
		}
	}
	return true, nil
}

// byOwnExtension: X is projective exactly when 0 → Z → F_k → X → 0 splits, that is, when the projection of
// F_(k+1) onto Z is a coboundary in Hom(F, Z). It applies if the ring is commutative, or Z finite-dimensional.
func (s syzygy) byOwnExtension(ctx context.Context) (verdict, error) {
	relations, err := s.resolution.Map(s.k + 2)
	if err != nil {
		return open, err
	}
	f, err := homInto(ctx, module.New(relations, pbw.Grading{}))
	if f == nil {
		return open, err
	}
	segment, err := freeSegment{resolution: s.resolution, degree: s.k + 1, dual: true}.tensored(ctx, f.factor)
	if err != nil {
		return open, err
	}
	identity, err := relations.Algebra().Identity(relations.Cols())
	if err != nil {
		return open, err
	}
	images, err := f.toFactor(ctx, identity)
	if err != nil {
		return open, err
	}
	projection, err := images.Reshape(1, segment.In.Cols())
	if err != nil {
		return open, err
	}
	boundaries, err := pbw.Stack(segment.In, segment.Middle.Relations())
	if err != nil {
		return open, err
	}
	return verdictOf(pbw.Contains(ctx, boundaries, projection))
}

// homInto returns the functor Hom(·, z), or nil if its complexes are not computable.
func homInto(ctx context.Context, z *module.Module) (*functor, error) {
	if z.Algebra().IsCommutative() {
		b, err := bimodule.FromModule(z)
		if err != nil {
			return nil, err
		}
		return &functor{factor: bimoduleFactor{b}, other: z, bimodule: b, dual: true}, nil
	}
	if z.Algebra().ActsOnCoefficients() {
		return nil, nil
	}
	space, err := asSpace(z)(ctx)
	if space == nil {
		return nil, err
	}
	return &functor{factor: space, other: z, dual: true}, nil
}

// byQuotients: a projective X has Tor_(k+1)(R/J, M) = 0 for every ideal J.
func (s syzygy) byQuotients(ctx context.Context) (verdict, error) {
	d, err := s.resolution.Map(s.k + 1)
	if err != nil {
		return open, err
	}
	ideals, err := idealsThatSimplify(d)
	if err != nil {
		return open, err
	}
	for _, ideal := range ideals {
		quotient, err := bimodule.Quotient(ctx, ideal)
		if err != nil {
			return open, err
		}
		segment := freeSegment{resolution: s.resolution, degree: s.k + 1}
		if exact, err := segment.isExactWith(ctx, bimoduleFactor{quotient}); !exact {
			return notProjective, err
		}
	}
	return open, nil
}

// idealsThatSimplify returns generators of ideals modulo which d has fewer terms: the
// variables, all the entries, and each constant entry where the coefficients are no field.
func idealsThatSimplify(d pbw.Matrix) ([]pbw.Matrix, error) {
	variables, err := variableColumn(d.Algebra())
	if err != nil {
		return nil, err
	}
	entries, err := d.Reshape(d.Rows()*d.Cols(), 1)
	if err != nil {
		return nil, err
	}
	ideals := []pbw.Matrix{variables, entries}
	if d.Algebra().Coefficients().IsField() {
		return ideals, nil
	}
	seen := map[string]bool{}
	for i := range d.Rows() {
		for _, entry := range d.Row(i) {
			if entry.IsConstant() && !seen[entry.String()] {
				seen[entry.String()] = true
				ideals = append(ideals, entry.Matrix())
			}
		}
	}
	return ideals, nil
}

// byTranspose: let T be the cokernel of the dual of d, a right module. The endomorphisms of X, modulo
// those that factor through a free module, are Tor_1(T, X) (Auslander and Bridger), which is
// Tor_(k+1)(T, M). So X is projective exactly when that is zero. It applies if M is
// finite-dimensional or a bimodule, or T is finite-dimensional.
func (s syzygy) byTranspose(ctx context.Context) (verdict, error) {
	dual, err := dualMap(ctx, s.resolution, s.k+1)
	if err != nil {
		return open, err
	}
	groups, err := s.torWith(ctx, module.New(dual, pbw.Grading{}))
	if groups == nil {
		return open, err
	}
	return verdictOf(groups[0].module.IsZero(ctx))
}

// torWith returns Tor_(k+1)(right, M), or nil if no route leads there.
func (s syzygy) torWith(ctx context.Context, right *module.Module) ([]*Group, error) {
	if !right.Algebra().ActsOnCoefficients() {
		groups, err := TorSpaces(ctx, right, s.module, s.k+1)
		if !errors.Is(err, pbw.ErrInfinite) {
			return groups, err
		}
	}
	if twoSided, err := isTwoSided(ctx, s.module.Relations()); !twoSided {
		return nil, err
	}
	b, err := bimodule.Quotient(ctx, s.module.Relations())
	if err != nil {
		return nil, err
	}
	opposite, err := b.Opposite(ctx)
	if err != nil {
		return nil, err
	}
	return Tor(ctx, opposite, right, s.k+1)
}

// bySplitting looks for Y itself.
func (s syzygy) bySplitting(ctx context.Context) (verdict, error) {
	d, err := s.resolution.Map(s.k + 1)
	if err != nil {
		return open, err
	}
	if found, err := splits(ctx, d); !found {
		return open, err
	}
	return projective, nil
}
