// Package limits bounds the time and memory of a run, and tunes the heap for it.
package limits

import (
	"context"
	"errors"
	"fmt"
	"math"
	"os"
	"runtime"
	"runtime/debug"
	"runtime/metrics"
	"strconv"
	"strings"
	"sync"
	"time"

	"github.com/dustin/go-humanize"
	"github.com/pbnjay/memory"
)

// The causes with which Watch ends a context.
var (
	ErrTime   = errors.New("time limit reached")
	ErrMemory = errors.New("memory limit reached")
)

// Bytes is an amount of memory, as a flag. K, M, G and T are powers of 1024.
type Bytes uint64

func (b *Bytes) Type() string { return "size" }

func (b *Bytes) String() string {
	if *b == 0 {
		return "0"
	}
	return humanize.IBytes(uint64(*b))
}

func (b *Bytes) Set(text string) error {
	if stem := strings.TrimSuffix(strings.ToUpper(text), "B"); strings.IndexAny(stem, "KMGT") == len(stem)-1 && stem != "" {
		text = stem + "iB"
	}
	n, err := humanize.ParseBytes(text)
	if err != nil || n == 0 || n > math.MaxInt64 {
		return errors.New("expected a size such as 500M or 2G")
	}
	*b = Bytes(n)
	return nil
}

// SafeShare is three quarters of the memory of the machine, or of the container if that is less.
func SafeShare() Bytes {
	total := memory.TotalMemory()
	if total == 0 {
		total = math.MaxInt64
	}
	paths := []string{"/sys/fs/cgroup/memory.max", "/sys/fs/cgroup/memory/memory.limit_in_bytes"}
	if own, err := os.ReadFile("/proc/self/cgroup"); err == nil {
		_, group, _ := strings.Cut(strings.TrimSpace(string(own)), "0::")
		for ; strings.Contains(group, "/"); group = group[:strings.LastIndex(group, "/")] {
			paths = append(paths, "/sys/fs/cgroup"+group+"/memory.max")
		}
	}
	for _, path := range paths {
		text, _ := os.ReadFile(path)
		if limit, err := strconv.ParseUint(strings.TrimSpace(string(text)), 10, 64); err == nil {
			total = min(total, limit)
		}
	}
	return Bytes(total / 4 * 3)
}

// InUse returns the memory that the heap and the stacks occupy, garbage included.
func InUse() Bytes {
	samples := []metrics.Sample{{Name: "/memory/classes/heap/objects:bytes"}, {Name: "/memory/classes/heap/unused:bytes"}, {Name: "/memory/classes/heap/stacks:bytes"}}
	metrics.Read(samples)
	var total uint64
	for _, sample := range samples {
		total += sample.Value.Uint64()
	}
	return Bytes(total)
}

// Watch returns a context that ends when a timeout, unless that is 0, or an amount of memory is passed.
func Watch(ctx context.Context, timeout time.Duration, most Bytes) (context.Context, context.CancelFunc) {
	const interval = 10 * time.Millisecond
	ctx, cancel := context.WithCancelCause(ctx)
	// The collector works harder before the limit, so that garbage alone does not reach it.
	debug.SetMemoryLimit(int64(most / 10 * 9))
	go func() {
		start, ticker := time.Now(), time.NewTicker(interval)
		defer ticker.Stop()
		for ctx.Err() == nil {
			<-ticker.C
			tuning.Do(func() { tune(most) })
			if timeout > 0 && time.Since(start) > timeout {
				cancel(fmt.Errorf("%w: stopped after %v", ErrTime, timeout))
			} else if InUse() > most {
				cancel(fmt.Errorf("%w: stopped above %v; --max-memory raises it", ErrMemory, &most))
			}
		}
	}()
	return ctx, func() { cancel(nil) }
}

var (
	tuning sync.Once
	// ballast is never touched, so it takes no memory; it only puts off collections of a small heap.
	ballast []byte
)

// tune suits the heap to a run that has outlasted its first tick, so small scripts pay nothing for it.
func tune(most Bytes) {
	if os.Getenv("GOGC") != "" || most < 1<<30 {
		return
	}
	ballast = make([]byte, 32<<20)
	debug.SetGCPercent(200)
	if preferHugePages(int(min(most/2, 2<<30))) {
		runtime.GC()
	}
	runtime.KeepAlive(ballast)
}
