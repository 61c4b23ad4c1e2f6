package pbw

import (
	"context"
	"errors"
	"fmt"
	"math/big"
	"slices"

	"pbwkit/pbw/formula"
	"pbwkit/pbw/internal/engine"
	"pbwkit/pbw/internal/fault"
)

// RingMap is a homomorphism of algebras. It fixes the coefficients, and sends each parameter to that of its name.
type RingMap struct {
	source *Algebra
	images Matrix // over the target, a row for each variable
}

var errNoRingMap = errors.New("the map of algebras is nil")

// NewRingMap returns the map that sends the i-th variable of source to the i-th entry of a column, over the algebra of
// that column. It fails, naming the relation, unless the images satisfy all the relations and the ideal of source.
//
// The coefficients of source must map to those of the target, as ZZ does to GF(p) and QQ(q) to QQ(q, t).
// The source may not be a local ring.
func NewRingMap(ctx context.Context, source *Algebra, images Matrix) (f *RingMap, err error) {
	defer fault.Catch(&err)
	source.check()
	images.r.check()
	if source.IsLocal() {
		refuse("a map from a local ring is not supported; define it on the ring before localizing")
	}
	if images.cols != 1 {
		refuse("the images are a column, not a matrix of size %s", images.shape())
	}
	if len(images.rows) != len(source.variables) {
		refuse("the variables of the source need %s, not %d",
			plural(len(source.variables), "image", "images"), len(images.rows))
	}
	if !source.hasCoefficientsIn(images.r) {
		refuse("the coefficients %s of the source do not map to those of the target, %s",
			source.coefficients, images.r.coefficients)
	}
	f = &RingMap{source, images}
	m := f.substitution(ctx)
	m.checkRelations()
	m.checkCommutations()
	m.checkIdeal()
	return f, nil
}

// hasCoefficientsIn reports whether sending each parameter to that of its name is a map of the coefficients.
func (r *Algebra) hasCoefficientsIn(target *Algebra) bool {
	from, to := r.coefficients, target.coefficients
	if from.Equal(to) {
		return true
	}
	p, q := from.Characteristic(), to.Characteristic()
	if p.Sign() != 0 && (q.Sign() == 0 || new(big.Int).Mod(p, q).Sign() != 0) {
		return false
	}
	if from.IsField() && p.Sign() == 0 && (q.Sign() != 0 || !to.IsField()) {
		return false
	}
	// A root is checked with the relations. Other parameters must stay transcendental, lest a denominator vanish.
	return areAmong(from.Parameters(), to.Parameters()) && areAmong(r.transcendentals(), target.transcendentals())
}

// transcendentals returns the parameters but for a root, which comes first.
func (c *core) transcendentals() []string {
	if _, hasRoot := c.parameterLaw(); hasRoot {
		return c.coefficients.Parameters()[1:]
	}
	return c.coefficients.Parameters()
}

func areAmong(names, others []string) bool {
	return !slices.ContainsFunc(names, func(name string) bool { return !slices.Contains(others, name) })
}

func (f *RingMap) check() {
	if f == nil || f.source == nil {
		fault.Raise(errNoRingMap)
	}
}

func (f *RingMap) parts() RingMap {
	if f == nil {
		return RingMap{}
	}
	return *f
}

// Source returns the domain.
func (f *RingMap) Source() *Algebra { return f.parts().source }

// Target returns the codomain.
func (f *RingMap) Target() *Algebra { return f.parts().images.r }

// Images returns those of the variables of the source, as a column over the target.
func (f *RingMap) Images() Matrix { return f.parts().images }

// String returns the image of each variable, as in "e -> -d, h -> 3".
func (f *RingMap) String() (text string) {
	if f.Source() == nil {
		return "no map"
	}
	for v, name := range f.source.variables {
		if v > 0 {
			text += ", "
		}
		text += fmt.Sprint(name, " -> ", f.images.At(v, 0))
	}
	return text
}

func (f *RingMap) substitution(ctx context.Context) *substitution {
	values := make(map[string]Poly, len(f.source.variables))
	for v, name := range f.source.variables {
		values[name] = f.images.At(v, 0)
	}
	return newSubstitution(ctx, f.source, f.Target(), values)
}

// imageList returns the images, zeros too. The target is no local ring.
func (f *RingMap) imageList() []engine.Poly {
	images := make([]engine.Poly, len(f.images.rows))
	for v, row := range f.images.rows {
		images[v] = row.At(0)
	}
	return images
}

// Apply returns the image of each entry of a matrix over the source.
func (f *RingMap) Apply(ctx context.Context, a Matrix) (image Matrix, err error) {
	defer fault.Catch(&err)
	f.check()
	f.source.own(a)
	return f.substitution(ctx).matrix(a), nil
}

// Then returns the composition "f, then g".
func (f *RingMap) Then(ctx context.Context, g *RingMap) (composition *RingMap, err error) {
	defer fault.Catch(&err)
	f.check()
	g.check()
	if f.Target() != g.source {
		refuse("the maps do not compose: the first must end where the second starts")
	}
	return &RingMap{f.source, must(g.Apply(ctx, f.images))}, nil
}

// Equal reports whether f and g, which must join the same algebras, agree.
func (f *RingMap) Equal(ctx context.Context, g *RingMap) (equal bool, err error) {
	defer fault.Catch(&err)
	f.check()
	g.check()
	if f.source != g.source || f.Target() != g.Target() {
		refuse("the maps join different rings")
	}
	return f.images.Equal(ctx, g.images)
}

// Opposite returns the same map between the opposite algebras, along which right modules pass.
func (f *RingMap) Opposite(ctx context.Context) (opposite *RingMap, err error) {
	defer fault.Catch(&err)
	f.check()
	source := f.source.mirror(ctx)
	places := make([]int, len(source.variables))
	for v, name := range source.variables {
		places[v] = slices.Index(f.source.variables, name)
	}
	return &RingMap{source, must(f.images.opposed(ctx).SelectRows(places...))}, nil
}

// Lift returns a matrix over the source whose image is a. If an entry is not in the image of f,
// the error is an [ErrNoSolution].
func (f *RingMap) Lift(ctx context.Context, a Matrix) (lifted Matrix, err error) {
	defer fault.Catch(&err)
	f.checkSameCoefficients("a lift")
	f.Target().own(a)
	g := f.entryGraph(ctx)
	entries := engine.Entries(a.rows)
	column, outsider := g.contracted(ctx).Inner(ctx, g.enter(engine.Column(entries)))
	if outsider >= 0 {
		return Matrix{}, fmt.Errorf("%w: %.200s is not in the image of the map",
			ErrNoSolution, a.r.format(entries[outsider]))
	}
	return f.source.entered(ctx, a.cols, engine.Refilled(a.rows, column)), nil
}

// entryGraph returns the target as a module, in whichever way serves.
func (f *RingMap) entryGraph(ctx context.Context) *graph {
	free := f.Target().matrix(1, nil)
	if g := f.subalgebraGraph(ctx, free); g != nil {
		return g
	}
	if f.actsOnCoefficients() {
		refuse("where variables act on the coefficients, a lift needs a map that sends variables to variables")
	}
	return f.bimoduleGraph(ctx, free)
}

// IsSurjective reports whether f is onto.
func (f *RingMap) IsSurjective(ctx context.Context) (onto bool, err error) {
	defer fault.Catch(&err)
	f.check()
	_, err = f.Lift(ctx, f.Target().variableColumn(ctx))
	if errors.Is(err, ErrNoSolution) {
		return false, nil
	}
	return err == nil, err
}

// Inverse returns the inverse of an isomorphism.
func (f *RingMap) Inverse(ctx context.Context) (inverse *RingMap, err error) {
	defer fault.Catch(&err)
	f.check()
	images, err := f.Lift(ctx, f.Target().variableColumn(ctx))
	if errors.Is(err, ErrNoSolution) {
		refuse("the map has no inverse, since it is not surjective")
	}
	inverse = &RingMap{f.Target(), must(images, err)}
	if kernel := must(f.Kernel(ctx)); !kernel.IsZero() {
		refuse("the map has no inverse, since it sends %.200s to zero", kernel.At(0, 0))
	}
	return inverse, nil
}

// variableColumn returns the variables.
func (r *Algebra) variableColumn(ctx context.Context) Matrix {
	return r.entered(ctx, 1, engine.Column(r.bounded().AllVariables()))
}

// checkSameCoefficients refuses what needs both algebras to be finitely generated over one ring.
func (f *RingMap) checkSameCoefficients(wanted string) {
	f.check()
	from, to := f.source.coefficients, f.Target().coefficients
	if !from.Equal(to) {
		refuse("%s needs the same coefficients in both rings, not %s and %s", wanted, from, to)
	}
	if f.Target().IsLocal() {
		refuse("%s is not computed for a map into a local ring; take the ring before localizing", wanted)
	}
}

func (f *RingMap) actsOnCoefficients() bool {
	return f.source.ActsOnCoefficients() || f.Target().ActsOnCoefficients()
}

// vanishing returns the relations of the ambient algebra, each as a formula that is zero.
func (r *Algebra) vanishing() (formulas []formula.Formula) {
	for factors, product := range r.Relations() {
		formulas = append(formulas, formula.Sum(productOfNames(factors[0], factors[1]), formula.Neg(product.Formula())))
	}
	return formulas
}
