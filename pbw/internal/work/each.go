package work

import (
	"context"
	"slices"
	"sync"
	"sync/atomic"

	"pbwkit/pbw/internal/fault"
)

// Each calls body(thread, i) for every i below n, with thread below threads.
// A thread is started only for each grain items. A fault in any is raised here.
func Each(ctx context.Context, threads, n, grain int, body func(thread, i int)) {
	threads = min(threads, n/grain)
	if threads <= 1 {
		for i := range n {
			Check(ctx)
			body(0, i)
		}
		return
	}
	const turnsPerThread = 8
	l := &loop{ctx: ctx, body: body, items: n, step: max(1, min(grain, n/(turnsPerThread*threads)))}
	l.faults = make([]error, threads)
	l.vacant.Store(int32(threads - 1))
	l.owing.Store(int32(threads - 1))
	l.paid.Add(threads - 1)
	for range threads - 1 {
		recruit(l)
	}
	l.faults[0] = l.drain(0)
	l.finish()
	for _, err := range l.faults {
		if err != nil {
			fault.Raise(err)
		}
	}
}

// A loop is one call of [Each]. Thread 0 is the caller's, and each other is a seat for a helper.
type loop struct {
	ctx         context.Context
	body        func(thread, i int)
	items, step int
	next        atomic.Int64
	faults      []error // by thread

	vacant atomic.Int32 // the seats that nobody has taken
	owing  atomic.Int32 // those that nobody has left; paid counts the same, for a caller that sleeps
	paid   sync.WaitGroup
}

func (l *loop) drain(thread int) (err error) {
	defer l.next.Store(int64(l.items))
	defer fault.Catch(&err)
	for {
		start := int(l.next.Add(int64(l.step))) - l.step
		if start >= l.items {
			return nil
		}
		Check(l.ctx)
		for i := start; i < min(start+l.step, l.items); i++ {
			l.body(thread, i)
		}
	}
}

// takeSeat works in a vacant seat, and reports whether there was one.
func (l *loop) takeSeat() bool {
	thread := int(l.vacant.Add(-1)) + 1
	if thread <= 0 {
		return false
	}
	l.faults[thread] = l.drain(thread)
	l.owing.Add(-1)
	l.paid.Done()
	return true
}

// finish waits for the helpers that came, and for none that is late.
func (l *loop) finish() {
	for l.takeSeat() {
	}
	for range lingering {
		if l.owing.Load() == 0 {
			return
		}
	}
	l.paid.Wait()
}

// A round of F4 is a dozen loops of a tenth of a millisecond each, which is what it takes to wake a
// thread. So a helper looks so many times for another loop before it ends: about as long again.
const lingering = 200_000

type helper struct{ loop atomic.Pointer[loop] }

// idle holds the helpers that linger.
var idle struct {
	sync.Mutex
	helpers []*helper
}

// recruit sends a helper to a loop.
func recruit(l *loop) {
	idle.Lock()
	defer idle.Unlock()
	last := len(idle.helpers) - 1
	if last < 0 {
		go new(helper).serve(l)
		return
	}
	idle.helpers[last].loop.Store(l)
	idle.helpers = idle.helpers[:last]
}

func (h *helper) serve(l *loop) {
	for l != nil {
		l.takeSeat()
		l = h.linger()
	}
}

// linger returns the next loop, or nil if none comes soon.
func (h *helper) linger() *loop {
	idle.Lock()
	idle.helpers = append(idle.helpers, h)
	idle.Unlock()
	for range lingering {
		if h.loop.Load() != nil {
			return h.loop.Swap(nil)
		}
	}
	idle.Lock()
	defer idle.Unlock()
	idle.helpers = slices.DeleteFunc(idle.helpers, func(other *helper) bool { return other == h })
	return h.loop.Swap(nil)
}
