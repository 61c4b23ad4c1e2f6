package tor

import (
	"context"
	"errors"
	"fmt"
	"slices"

	"pbwkit/pbw"
	"pbwkit/pbw/module"
	"pbwkit/resolution"
)

// verify computes the groups again by the next route that applies after the one taken, if the
// options ask for checks. Equal invariants are strong evidence, and no proof of an isomorphism.
func (q question) verify(ctx context.Context, taken int, degrees []int, groups []*Group) error {
	report := pbw.OptionsOf(ctx).Verify
	if report == nil || q.algebra.IsCommutative() && q.weight == nil || q.routes[taken].verifiesItself {
		return nil
	}
	ctx = unverified(ctx)
	for _, second := range q.routes[taken+1:] {
		applies, err := second.applies(ctx, degrees)
		if err != nil && !errors.Is(err, pbw.ErrLimit) {
			return err
		}
		if !applies {
			continue
		}
		others, err := second.run(ctx, degrees)
		if err != nil {
			return err
		}
		c := comparison{q.name + " by " + q.routes[taken].name, second.name, report}
		for i, g := range groups {
			if err := g.module.Present(ctx); err != nil {
				return err
			}
			if err := c.compare(ctx, g, others[i]); err != nil {
				return err
			}
		}
		return nil
	}
	return fmt.Errorf("%w: no second route to %s applies", pbw.ErrVerification, q.name)
}

func unverified(ctx context.Context) context.Context {
	options := pbw.OptionsOf(ctx)
	options.Verify = nil
	return pbw.WithOptions(ctx, options)
}

// resolveAfresh takes iterated syzygies of another presentation: a Gröbner basis of
// the relations, with the generators backwards, and then listed backwards itself.
func resolveAfresh(_ wholeFactor, ctx context.Context, m *module.Module, length int) (*resolution.Resolution, error) {
	generators := backwards(m.Generators())
	relations, err := m.Relations().SelectCols(generators...)
	if err == nil && !m.Algebra().IsLocal() {
		relations, err = pbw.LeftBasis(ctx, relations)
	}
	if err != nil {
		return nil, err
	}
	relations, err = relations.SelectRows(backwards(relations.Rows())...)
	if err != nil {
		return nil, err
	}
	return resolution.BySyzygies(ctx, module.New(relations, m.Grading().Select(generators...)), length)
}

// upTo returns the numbers from 0 to count - 1, and backwards the same in reverse.
func upTo(count int) []int {
	positions := make([]int, count)
	for i := range positions {
		positions[i] = i
	}
	return positions
}

func backwards(count int) []int {
	positions := upTo(count)
	slices.Reverse(positions)
	return positions
}

// comparison holds the results of two routes against each other.
type comparison struct {
	first, second string
	report        func(check string)
}

func (c comparison) compare(ctx context.Context, g, other *Group) error {
	for _, invariant := range invariants {
		want, err := invariant.of(ctx, other.module)
		if err != nil {
			return err
		}
		got, err := invariant.of(ctx, g.module)
		if err != nil {
			return err
		}
		if got == undefined || want == undefined {
			continue
		}
		if got != want {
			return fmt.Errorf("%w: in degree %d, %s has the %s %.200s, and by %s it has %.200s",
				pbw.ErrVerification, g.degree, c.first, invariant.name, got, c.second, want)
		}
		c.report(fmt.Sprintf("%s agrees with that by %s in %s", c.first, c.second, invariant.name))
	}
	return nil
}

// undefined is the value of an invariant that a module does not have.
const undefined = ""

// invariants lists that in which isomorphic modules agree, each as text in a normal form.
var invariants = []struct {
	name string
	of   func(context.Context, *module.Module) (string, error)
}{
	{"dimension", dimensionOf},
	{"multiplicity", multiplicityOf},
	{"abelian invariants", abelianInvariantsOf},
	{"length", lengthOf},
	{"Hilbert series", hilbertSeriesOf},
	{"character", characterOf},
	{"annihilator", annihilatorOf},
}

func dimensionOf(ctx context.Context, m *module.Module) (string, error) {
	dim, err := m.Dim(ctx)
	return fmt.Sprint(dim), err
}

func multiplicityOf(ctx context.Context, m *module.Module) (string, error) {
	degree, err := m.Degree(ctx)
	if err != nil { // The coefficients are no field, or total degree does not filter the algebra.
		return undefined, context.Cause(ctx)
	}
	return degree.String(), nil
}

func abelianInvariantsOf(ctx context.Context, m *module.Module) (string, error) {
	if r := m.Algebra(); r.Coefficients().IsField() || r.IsLocal() {
		return undefined, nil
	}
	factors, err := m.Invariants(ctx)
	if errors.Is(err, pbw.ErrInfinite) {
		return "of a group that is not finitely generated", nil
	}
	return fmt.Sprint(factors), err
}

func lengthOf(ctx context.Context, m *module.Module) (string, error) {
	if !m.Algebra().IsLocal() {
		return undefined, nil
	}
	length, err := m.Length(ctx)
	if length == nil {
		return "infinity", err
	}
	return length.String(), err
}

func hilbertSeriesOf(ctx context.Context, m *module.Module) (string, error) {
	if _, graded := m.Degrees(); !graded || !m.Algebra().Coefficients().IsField() {
		return undefined, nil
	}
	series, err := m.Hilbert(ctx)
	return series.String(), err
}

// characterOf lists the multidegrees of a basis.
func characterOf(ctx context.Context, m *module.Module) (string, error) {
	if _, graded := m.Grading().Multidegrees(); !graded || !m.Algebra().Coefficients().IsField() {
		return undefined, nil
	}
	basis, err := m.Basis(ctx)
	if errors.Is(err, pbw.ErrInfinite) || errors.Is(err, pbw.ErrLimit) {
		return undefined, nil
	}
	weights, _ := m.Grading().Rows(basis).Multidegrees()
	slices.SortFunc(weights, slices.Compare)
	return fmt.Sprint(weights), err
}

// largestAnnihilated is the dimension up to which annihilators are compared. Each basis element costs a kernel.
const largestAnnihilated = 32

// annihilatorOf tells modules of one size apart by how the variables act.
func annihilatorOf(ctx context.Context, m *module.Module) (string, error) {
	space, err := writtenOut(ctx, m)
	if space == nil || space.Dim() > largestAnnihilated {
		return undefined, err
	}
	ideal, err := m.Annihilator(ctx)
	if err != nil {
		return undefined, err
	}
	basis, err := pbw.LeftBasis(ctx, ideal)
	return basis.String(), err
}
