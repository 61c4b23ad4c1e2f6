// Package limits bounds the time and memory of a run, and tunes the heap for it.
package limits

import (
	"context"
	"errors"
	"fmt"
	"math"
	"regexp"
	"runtime"
	"runtime/metrics"
	"strings"
	"time"

	"github.com/dustin/go-humanize"
)

// The causes with which Watch ends a context.
var (
	ErrTime   = errors.New("time limit reached")
	ErrMemory = errors.New("memory limit reached")
)

// ErrRefused is the end of a process that asked for too much at once, between two looks at its memory.
var ErrRefused = fmt.Errorf("%w: the system refused more; see ulimit -v and ulimit -d", ErrMemory)

// interval is the time between two looks at the memory.
const interval = 10 * time.Millisecond

// Bytes is an amount of memory, as a flag. K, M, G and T are powers of 1024.
type Bytes uint64

func (b *Bytes) Type() string { return "size" }

func (b *Bytes) String() string {
	if *b == 0 {
		return "0"
	}
	return humanize.IBytes(uint64(*b))
}

// groupedDigits matches a number whose commas cannot be a decimal mark: there are several, or a point follows.
var groupedDigits = regexp.MustCompile(`^\d{1,3}(,\d{3})+(,\d{3}|\.\d+)[^\d,]*$`)

func (b *Bytes) Set(text string) error {
	if strings.Contains(text, ",") && !groupedDigits.MatchString(text) {
		return errors.New("a comma is ambiguous here; write a size such as 1.5G or 1500M")
	}
	stem := strings.TrimSuffix(strings.ToUpper(text), "B")
	if strings.IndexAny(stem, "KMGT") == len(stem)-1 && stem != "" {
		text = stem + "iB"
	}
	n, err := humanize.ParseBytes(text)
	if err != nil || n == 0 || n > math.MaxInt64 {
		return errors.New("expected a size such as 500M or 2G")
	}
	*b = Bytes(n)
	return nil
}

// InUse returns the memory that the heap and the stacks occupy, garbage included.
func InUse() Bytes {
	samples := []metrics.Sample{
		{Name: "/memory/classes/heap/objects:bytes"},
		{Name: "/memory/classes/heap/unused:bytes"},
		{Name: "/memory/classes/heap/stacks:bytes"},
	}
	metrics.Read(samples)
	var total uint64
	for _, sample := range samples {
		total += sample.Value.Uint64()
	}
	return Bytes(total)
}

// Watch returns a context that ends when a timeout, unless that is 0, or an amount of memory is passed.
func Watch(ctx context.Context, timeout time.Duration, most Bytes) (context.Context, context.CancelFunc) {
	most = Attainable(most)
	tuning.Do(func() { tuneCollector(most) })
	ceiling := ceilingFor(most)
	ctx, cancel := context.WithCancelCause(ctx)
	if timeout > 0 {
		timer := time.AfterFunc(timeout, func() { cancel(fmt.Errorf("%w: stopped after %v", ErrTime, timeout)) })
		context.AfterFunc(ctx, func() { timer.Stop() })
	}
	go func() {
		ticker := time.NewTicker(interval)
		defer ticker.Stop()
		for ctx.Err() == nil {
			<-ticker.C
			if InUse() > ceiling {
				cancel(memoryError(most))
				return
			}
			// Small scripts end before the first tick, and so pay nothing for this.
			enlarging.Do(func() { enlargePages(most) })
		}
	}()
	return ctx, func() { cancel(nil) }
}

// ceilingFor is for a session that earlier work has filled. Its garbage does not count,
// and what its names hold still leaves a little room, so that they can be looked at and freed.
func ceilingFor(most Bytes) Bytes {
	room := most / 32
	if InUse()+room <= most {
		return most
	}
	runtime.GC()
	return max(most, InUse()+room)
}

func memoryError(most Bytes) error {
	if most == processShare() {
		return fmt.Errorf("%w: stopped above %v; ulimit -v or ulimit -d leaves no more", ErrMemory, &most)
	}
	return fmt.Errorf("%w: stopped above %v; --max-memory raises it", ErrMemory, &most)
}

// Await waits for the result of work that was told to stop. It gives up after a moment, since some steps cannot be
// cancelled, and sooner if the memory goes on growing past the limit.
func Await(result <-chan error, most Bytes) (ended bool, err error) {
	const grace = 300 * time.Millisecond
	most = Attainable(most)
	ceiling := max(most, InUse()) + most/4
	ticker := time.NewTicker(interval)
	defer ticker.Stop()
	for start := time.Now(); time.Since(start) < grace && InUse() <= ceiling; {
		select {
		case err := <-result:
			return true, err
		case <-ticker.C:
		}
	}
	select {
	case err := <-result:
		return true, err
	default:
		return false, nil
	}
}
