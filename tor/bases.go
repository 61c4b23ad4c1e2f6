package tor

import (
	"context"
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
// Calls under [pbw.Options.Probable] share theirs only with each other.
//
// The zero value is ready for use, by several goroutines at once.
type Bases struct {
	mu      sync.Mutex
	records map[uint64][]*record // by fingerprint
	recent  []*record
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

// call is what the groups that were computed together share.
type call struct {
	subject
	groups []*Group
	bases  *Bases // or nil
}

// groups answers a question about the subject in the degrees that are not settled.
func (s subject) groups(ctx context.Context, q question, degrees []int) ([]*Group, error) {
	bases, _ := ctx.Value(basesKey{}).(*Bases)
	s.probable = pbw.OptionsOf(ctx).Probable != nil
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
	if b.records == nil {
		return groups, nil
	}
	r, _, err := b.find(ctx, s)
	if r != nil {
		for i, k := range degrees {
			groups[i] = r.groups[k]
		}
	}
	return groups, err
}

// recentRecords is how many are searched for the same spans where fingerprints do not show them.
const recentRecords = 8

// find returns the record of a subject, or nil, and its fingerprint.
func (b *Bases) find(ctx context.Context, s subject) (*record, uint64, error) {
	fingerprint, err := s.fingerprint(ctx)
	if err != nil {
		return nil, 0, err
	}
	candidates := b.records[fingerprint]
	if !hasCheapBases(s.operands[Second].module.Algebra()) {
		candidates = slices.Concat(candidates, b.recent)
	}
	for _, r := range candidates {
		if s.probable != r.subject.probable || !s.isGradedAs(r.subject) {
			continue
		}
		if same, err := s.equal(ctx, r.subject); same || err != nil {
			return r, fingerprint, err
		}
	}
	return nil, fingerprint, nil
}

func (b *Bases) add(s subject, fingerprint uint64) *record {
	r := &record{s, map[int]*Group{}}
	if b.records == nil {
		b.records = map[uint64][]*record{}
	}
	b.records[fingerprint] = append(b.records[fingerprint], r)
	b.recent = append(b.recent[max(0, len(b.recent)+1-recentRecords):], r)
	return r
}

// enter settles the groups of a call where no others are, and returns the one that is settled in a degree.
func (b *Bases) enter(ctx context.Context, c *call, degree int) (*Group, error) {
	b.mu.Lock()
	defer b.mu.Unlock()
	r, fingerprint, err := b.find(ctx, c.subject)
	if err != nil {
		return nil, err
	}
	if r == nil {
		r = b.add(c.subject, fingerprint)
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
	if g.holonomic != nil {
		return g.holonomic.twin(ctx, g)
	}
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
