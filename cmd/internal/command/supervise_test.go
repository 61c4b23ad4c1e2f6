package command

import (
	"context"
	"errors"
	"io"
	"strings"
	"sync/atomic"
	"testing"
	"time"
	"unicode/utf8"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"pbwkit/cmd/internal/limits"
	"pbwkit/cmd/internal/render"
	"pbwkit/cmd/internal/script"
	"pbwkit/cmd/internal/source"
	"pbwkit/cmd/internal/syntax"
	"pbwkit/cmd/internal/value"
)

type writerFunc func(data []byte)

func (f writerFunc) Write(data []byte) (int, error) {
	f(data)
	return len(data), nil
}

func TestOnlyATerminalGetsAValueCutShort(t *testing.T) {
	text := strings.Repeat("∂", 100_000)
	for _, isTerminal := range []bool{false, true} {
		ctx, cancel := context.WithCancelCause(t.Context())
		var job atomic.Pointer[context.Context]
		job.Store(&ctx)
		var shown []byte
		stream := writerFunc(func(data []byte) {
			shown = append(shown, data...)
			cancel(limits.ErrTime)
		})
		_, err := outlet{stream, isTerminal, &job}.Write([]byte(text))
		assert.Equal(t, isTerminal, errors.Is(err, limits.ErrTime))
		assert.Equal(t, isTerminal, len(shown) < len(text)/10)
		assert.True(t, utf8.Valid(shown))
	}
}

// Work on each entry allocates, so the count of allocations tells whether it went on.
func TestAStoppedValueIsNotRendered(t *testing.T) {
	const entries = 200 * 200
	session := script.NewSession()
	file := &source.File{Text: "ring R = QQ[x]; [[x + i for i in 1..200] for j in 1..200]"}
	var matrix value.Value
	require.NoError(t, session.Run(t.Context(), file, func(*syntax.Statement) {},
		func(_ *syntax.Statement, v value.Value) error {
			matrix = v
			return nil
		}))
	stopped, cancel := context.WithCancelCause(t.Context())
	cancel(limits.ErrMemory)
	for _, format := range render.Formats {
		w, err := render.New(format, writerFunc(func([]byte) { t.Error("it is written") }))
		require.NoError(t, err)
		allocations := testing.AllocsPerRun(1, func() {
			assert.ErrorIs(t, w.Write(stopped, session, render.Place{File: file}, matrix), limits.ErrMemory)
		})
		assert.Less(t, allocations, float64(entries/10), format)
	}
}

func TestAStoppedScriptIsNotParsed(t *testing.T) {
	stopped, cancel := context.WithCancelCause(t.Context())
	cancel(limits.ErrTime)
	err := script.NewSession().Run(stopped, &source.File{Text: "[1, 2, 3 +* 4]"}, nil, nil)
	assert.ErrorIs(t, err, limits.ErrTime)
}

func TestTheNextJobWaitsForTheMemoryOfOneThatWasGivenUp(t *testing.T) {
	r := &runner{settings: settings{maxMemory: 1}, notes: io.Discard}
	stopped, cancel := context.WithCancelCause(t.Context())
	cancel(limits.ErrMemory)
	release := make(chan struct{})
	assert.ErrorIs(t, r.resultOf(stopped, func(context.Context) error {
		<-release
		return nil
	}), limits.ErrMemory)

	assert.ErrorIs(t, r.awaitAbandoned(stopped), limits.ErrMemory)
	close(release)
	patient, cancelPatient := context.WithTimeout(t.Context(), time.Minute)
	defer cancelPatient()
	assert.NoError(t, r.awaitAbandoned(patient))
}
