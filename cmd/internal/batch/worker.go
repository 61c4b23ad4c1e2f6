package batch

import (
	"bytes"
	"cmp"
	"context"
	"encoding/json"
	"errors"
	"fmt"
	"maps"
	"os"
	"os/exec"
	"slices"
	"strings"
	"time"

	"pbwkit/cmd/internal/limits"
)

// Worker is a command that checks the script whose path is appended to it. It prints a Record in parts, a line
// each, so that its death loses only the last moment of its work. The last part has a status.
type Worker struct {
	Command   []string
	Threads   int
	MaxMemory uint64
}

// run starts the worker, which keeps to its own limits. Should it not, it is killed soon after.
func (w Worker) run(batch context.Context, path string, seconds float64) Record {
	const grace = 5 * time.Second
	ctx := batch
	if seconds > 0 {
		var cancel context.CancelFunc
		ctx, cancel = context.WithDeadline(batch, time.Now().Add(grace).Add(time.Duration(seconds*float64(time.Second))))
		defer cancel()
	}
	var lastWords bytes.Buffer
	process := exec.CommandContext(ctx, w.Command[0], slices.Concat(w.Command[1:], []string{"--", path})...)
	process.Stdin = os.Stdin // The path may be /dev/stdin.
	process.Stderr = &lastWords
	printed, err := process.Output()
	record := joinParts(printed)
	switch {
	case record.Status == Passed && len(record.Failures) > 0:
		record.Status = Failed
	case record.Status != "":
	case ctx.Err() != nil:
		record.Status = OutOfTime
		record.Message = limits.ErrTime.Error()
	case limits.IsLastWords(lastWords.String()):
		record.Status = OutOfMemory
		record.Message = limits.ErrRefused.Error()
	default:
		record.Status = Crashed
		firstLine, _, _ := strings.Cut(lastWords.String(), "\n")
		record.Message = cmp.Or(firstLine, fmt.Sprint(err))
		awaitSameSignal(batch, err)
	}
	return record
}

// awaitSameSignal is for a worker that a signal has ended. A scheduler and a terminal signal
// every process of a job, in any order, and a script that they stop has not crashed.
func awaitSameSignal(batch context.Context, err error) {
	const patience, firstSignalStatus = time.Second, 129
	exit, hasRun := errors.AsType[*exec.ExitError](err)
	if !hasRun || exit.Exited() && exit.ExitCode() < firstSignalStatus {
		return
	}
	select {
	case <-batch.Done():
	case <-time.After(patience):
	}
}

func joinParts(printed []byte) Record {
	whole := Record{Loaded: map[string]string{}}
	for line := range bytes.Lines(printed) {
		var part Record
		if json.Unmarshal(line, &part) != nil {
			break
		}
		whole.Outcome.add(part.Outcome)
		maps.Copy(whole.Loaded, part.Loaded)
		whole.SHA256 = cmp.Or(part.SHA256, whole.SHA256)
		whole.Status = part.Status
		whole.Message = part.Message
	}
	return whole
}
