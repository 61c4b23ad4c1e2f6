package linear

import (
	"context"
	"sync/atomic"

	"pbwkit/pbw/internal/work"
)

// A matrix outlives the call that computed its basis. So whatever it remembers
// keeps the terms on which it was found, and a stricter call does not use it.

// standing says how far a result can be trusted.
type standing struct{ proved, verified bool }

var beyondDoubt = standing{proved: true, verified: true}

// standingOf returns what a context asks of results, and so gives to those that are found under it.
func standingOf(ctx context.Context) standing {
	settings := work.From(ctx)
	return standing{proved: !settings.Probable, verified: settings.Verified != nil}
}

// and returns the standing of what rests on two results.
func (s standing) and(t standing) standing {
	return standing{proved: s.proved && t.proved, verified: s.verified && t.verified}
}

func (s standing) serves(ctx context.Context) bool {
	wanted := standingOf(ctx)
	return s.and(wanted) == wanted
}

// found is a result with its standing.
type found[T any] struct {
	value T
	standing
}

// Memo remembers a result for the calls that it is good enough for. It is safe for concurrent use.
type Memo[T any] struct{ latest atomic.Pointer[found[T]] }

// Recall returns the result, unless there is none or the context asks for more.
func (m *Memo[T]) Recall(ctx context.Context) (value T, known bool) {
	if f := m.latest.Load(); f != nil && f.serves(ctx) {
		return f.value, true
	}
	return value, false
}

// Keep remembers a result that was found under a context.
func (m *Memo[T]) Keep(ctx context.Context, value T) {
	m.latest.Store(&found[T]{value, standingOf(ctx)})
}

// share takes over the result of another memo, if that has one.
func (m *Memo[T]) share(other *Memo[T]) {
	if f := other.latest.Load(); f != nil {
		m.latest.Store(f)
	}
}
