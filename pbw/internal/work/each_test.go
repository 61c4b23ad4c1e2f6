package work

import (
	"errors"
	"sync/atomic"
	"testing"

	"github.com/stretchr/testify/assert"

	"pbwkit/pbw/internal/fault"
)

func TestConcurrentLoopsMeetEachItemOnceAndShareNoThread(t *testing.T) {
	const threads, outer = 5, 200
	Each(t.Context(), 3, outer, 1, func(_, items int) {
		visits := make([]int, items)
		var busy [threads]atomic.Bool
		Each(t.Context(), threads, items, 1+items%3, func(thread, i int) {
			assert.False(t, busy[thread].Swap(true))
			visits[i]++
			busy[thread].Store(false)
		})
		for _, count := range visits {
			assert.Equal(t, 1, count)
		}
	})
}

func TestConcurrentLoopsRaiseTheFaultOfAnyThread(t *testing.T) {
	const items = 64
	refusal := errors.New("refused")
	for bad := range items {
		err := fault.Try(func() {
			Each(t.Context(), 4, items, 1, func(_, i int) {
				if i == bad {
					fault.Raise(refusal)
				}
			})
		})
		assert.ErrorIs(t, err, refusal)
	}
}
