// Package limits bounds the time and memory of a run, and tunes the heap for it.
package limits

import (
	"context"
	"errors"
	"fmt"
	"math"
	"regexp"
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
	const interval = 10 * time.Millisecond
	ctx, cancel := context.WithCancelCause(ctx)
	tuning.Do(func() { tuneCollector(most) })
	go func() {
		start, ticker := time.Now(), time.NewTicker(interval)
		defer ticker.Stop()
		for ctx.Err() == nil {
			<-ticker.C
			// Small scripts end before the first tick, and so pay nothing for this.
			enlarging.Do(func() { enlargePages(most) })
			if timeout > 0 && time.Since(start) > timeout {
				cancel(fmt.Errorf("%w: stopped after %v", ErrTime, timeout))
			} else if InUse() > most {
				cancel(fmt.Errorf("%w: stopped above %v; --max-memory raises it", ErrMemory, &most))
			}
		}
	}()
	return ctx, func() { cancel(nil) }
}
