package script

import (
	"context"
	"slices"
	"sync"
	"weak"

	"pbwkit/pbw"
	"pbwkit/tor"
)

// sharedBases lets all calls of Tor and Ext over a ring agree on the generators of each group.
type sharedBases struct {
	mu    sync.Mutex
	rings []ringBases // the one that was used last comes last
}

// ringBases keeps its ring alive only once a group is settled.
type ringBases struct {
	ring  weak.Pointer[pbw.Algebra]
	bases *tor.Bases
}

// recentRings is how many keep their bases though no name reaches them. The others that a loop has left are freed.
const recentRings = 8

// withBases returns the context for a Tor or an Ext over a ring.
func (e *evaluator) withBases(r *pbw.Algebra) context.Context {
	s := e.bases
	s.mu.Lock()
	defer s.mu.Unlock()
	own := ringBases{weak.Make(r), new(tor.Bases)}
	var kept []ringBases
	for i, known := range s.rings {
		switch {
		case known.ring == own.ring:
			own = known
		case i >= len(s.rings)-recentRings || e.isNamed(known.ring.Value()):
			kept = append(kept, known)
		}
	}
	s.rings = append(slices.Clip(kept), own)
	return tor.WithBases(e.ctx, own.bases)
}

func (e *evaluator) isNamed(r *pbw.Algebra) bool {
	return e.nameOfRing(r) != "" || e.atTop().nameOfRing(r) != ""
}
