package tor

import (
	"context"
	"fmt"
	"slices"
	"sync"

	"pbwkit/pbw"
	"pbwkit/pbw/module"
)

// Bases makes calls agree on the generators of a group. Without it they need not: a resolution is chosen for the
// degrees of its call, so two calls may present one group alike on different cycles. Maps that would
// meet in two such groups are refused, and [Induced] with nil maps joins them.
//
// Under [WithBases], the generators of a group are settled when they first matter: for its cycles, a map or a
// product. From then on every call with the same arguments returns that group, with no further check, and
// an earlier one with the same presentation takes over its cycles. Settled groups are kept as long as the Bases is.
//
// The zero value is ready for use, by several goroutines at once.
type Bases struct {
	mu      sync.Mutex
	records []*record
}

// record holds the settled groups of one subject, by degree.
type record struct {
	subject subject
	groups  map[int]*Group
}

type basesKey struct{}

// WithBases returns a context under which Tor and Ext share their generators through b. Nil shares none.
func WithBases(ctx context.Context, b *Bases) context.Context {
	return context.WithValue(ctx, basesKey{}, b)
}

// subject is what a call asks for, but for the degrees.
type subject struct {
	operands operands
	dual     bool
	weight   *pbw.Weight
}

// call is what the groups that were computed together share.
type call struct {
	subject
	groups []*Group
	bases  *Bases // or nil
}

// groups answers a question about the subject in the degrees that are not settled.
func (s subject) groups(ctx context.Context, q question, degrees []int) ([]*Group, error) {
	bases, _ := ctx.Value(basesKey{}).(*Bases)
	groups, err := bases.settledGroups(ctx, s, degrees)
	if err != nil {
		return nil, err
	}
	var places, missing []int
	for i, g := range groups {
		if g == nil {
			places = append(places, i)
			missing = append(missing, degrees[i])
		}
	}
	c := &call{subject: s, bases: bases}
	c.groups, err = q.answer(ctx, missing)
	if err != nil || len(degrees) == 0 {
		return nil, err
	}
	for i, g := range c.groups {
		g.call = c
		g.module = g.module.WithOrigin(groupOrigin{g})
		groups[places[i]] = g
	}
	return groups, nil
}

// settledGroups returns nil for a degree in which there is none.
func (b *Bases) settledGroups(ctx context.Context, s subject, degrees []int) ([]*Group, error) {
	groups := make([]*Group, len(degrees))
	if b == nil {
		return groups, nil
	}
	b.mu.Lock()
	defer b.mu.Unlock()
	r, err := b.find(ctx, s)
	if r != nil {
		for i, k := range degrees {
			groups[i] = r.groups[k]
		}
	}
	return groups, err
}

// recentRecords is how many are searched for other relations with the same span. It keeps a long loop linear.
const recentRecords = 32

// find returns the record of a subject, or nil.
func (b *Bases) find(ctx context.Context, s subject) (*record, error) {
	for age := range b.records {
		r := b.records[len(b.records)-1-age]
		sameRelations := pbw.SameSpan
		if age >= recentRecords {
			sameRelations = func(ctx context.Context, a, b pbw.Matrix) (bool, error) { return a.Equal(ctx, b) }
		}
		same, err := s.equal(ctx, r.subject, sameRelations)
		if err != nil {
			return nil, err
		}
		if same && s.isGradedAs(r.subject) {
			return r, nil
		}
	}
	return nil, nil
}

// enter settles the groups of a call where no others are, and returns the one that is settled in a degree.
func (b *Bases) enter(ctx context.Context, c *call, degree int) (*Group, error) {
	b.mu.Lock()
	defer b.mu.Unlock()
	r, err := b.find(ctx, c.subject)
	if err != nil {
		return nil, err
	}
	if r == nil {
		r = &record{c.subject, map[int]*Group{}}
		b.records = append(b.records, r)
	}
	for _, g := range c.groups {
		if r.groups[g.degree] == nil {
			g.settled.CompareAndSwap(nil, g)
			r.groups[g.degree] = g.settled.Load()
		}
	}
	return r.groups[degree], nil
}

// settle returns the group whose cycles the generators of g stand for.
func (g *Group) settle(ctx context.Context) (*Group, error) {
	if g.call == nil || g.call.bases == nil {
		return g, nil
	}
	if known := g.settled.Load(); known != nil {
		return known, nil
	}
	settled, err := g.call.bases.enter(ctx, g.call, g.degree)
	if err != nil || settled == g {
		return g, err
	}
	// Nothing has seen the cycles of g yet, so they may be those of any group that looks the same.
	alike, err := arePresentedAlike(ctx, g.module, settled.module)
	if err != nil {
		return nil, err
	}
	if !alike {
		settled = g
	}
	g.settled.Store(settled)
	return settled, nil
}

// isOutdated reports whether later calls return the group on other generators than g has.
func (g *Group) isOutdated(ctx context.Context) (bool, error) {
	own, err := g.settle(ctx)
	if err != nil || g.call.bases == nil {
		return false, err
	}
	settled, err := g.call.bases.enter(ctx, g.call, g.degree)
	return settled != own, err
}

func arePresentedAlike(ctx context.Context, m, n *module.Module) (bool, error) {
	for _, each := range []*module.Module{m, n} {
		if err := each.Present(ctx); err != nil {
			return false, err
		}
	}
	same, err := m.Equal(ctx, n)
	return same && sameGrading(m, n), err
}

type matrixTest func(ctx context.Context, a, b pbw.Matrix) (bool, error)

// equal compares all but the gradings of the arguments.
func (s subject) equal(ctx context.Context, t subject, sameRelations matrixTest) (bool, error) {
	if s.dual != t.dual || (s.weight == nil) != (t.weight == nil) || s.weight != nil && !s.weight.Equal(*t.weight) {
		return false, nil
	}
	for place, o := range s.operands {
		if same, err := o.equal(ctx, t.operands[place], sameRelations); !same {
			return false, err
		}
	}
	return true, nil
}

func (o operand) equal(ctx context.Context, p operand, sameRelations matrixTest) (bool, error) {
	m, n := o.module, p.module
	if (o.bimodule == nil) != (p.bimodule == nil) || m.Algebra() != n.Algebra() || m.Generators() != n.Generators() {
		return false, nil
	}
	if o == p {
		return true, nil
	}
	if same, err := sameRelations(ctx, m.Relations(), n.Relations()); !same || o.bimodule == nil {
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
	return sameRelations(ctx, modulo, otherModulo)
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

func sameWeights(m, n *module.Module) bool {
	weights, graded := m.Grading().Weights()
	others, alsoGraded := n.Grading().Weights()
	return graded == alsoGraded && slices.EqualFunc(weights, others, pbw.Weight.Equal)
}

// groupOrigin keeps maps from meeting in two computations of one group whose generators differ.
type groupOrigin struct{ group *Group }

func (o groupOrigin) Meets(ctx context.Context, other module.Origin) error {
	p, isGroup := other.(groupOrigin)
	if !isGroup || o.group.degree != p.group.degree {
		return nil
	}
	g, h := o.group, p.group
	same, err := g.call.equal(ctx, h.call.subject, pbw.SameSpan)
	if !same || g.call.weight != nil && !g.call.isGradedAs(h.call.subject) {
		return err
	}
	agree, err := haveSameGenerators(ctx, g, h)
	if err == nil && !agree {
		return fmt.Errorf("the maps meet in two computations of one group of degree %d, on different generators; "+
			"put between them the map that the identities of the arguments induce", g.degree)
	}
	return err
}

// haveSameGenerators takes two computations of one group, with equal presentations.
func haveSameGenerators(ctx context.Context, g, h *Group) (bool, error) {
	first, err := g.settle(ctx)
	if err != nil {
		return false, err
	}
	second, err := h.settle(ctx)
	if err != nil || first == second {
		return err == nil, err
	}
	iso, err := Induced(ctx, g, h, nil, nil)
	if err != nil {
		return false, err
	}
	identity, err := module.Identity(h.module)
	if err != nil {
		return false, err
	}
	difference, err := iso.Matrix().Sub(identity.Matrix())
	if err != nil {
		return false, err
	}
	return pbw.Contains(ctx, h.module.Relations(), difference)
}
