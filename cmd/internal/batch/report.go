package batch

import (
	"encoding/json"
	"errors"
	"fmt"
	"io/fs"
	"os"
	"slices"
	"strings"

	"golang.org/x/text/encoding"

	"pbwkit/cmd/internal/source"
)

// reportVersion is that of the lines that this program writes. It reads every earlier one.
const reportVersion = 1

// Status is how a script ended.
type Status string

const (
	Passed      Status = "passed"
	Failed      Status = "failed"
	OutOfTime   Status = "timeout"
	OutOfMemory Status = "memory"
	Crashed     Status = "crashed"
)

// Settings are the flags that a result depends on.
type Settings struct {
	Set []string `json:"set,omitempty"`
	// Timeout is in seconds, and MaxMemory in bytes. The first release recorded neither.
	Timeout   float64 `json:"timeout,omitempty"`
	MaxMemory uint64  `json:"maxmemory,omitempty"`
	Verify    bool    `json:"verify,omitempty"`
	Probable  bool    `json:"probable,omitempty"`
}

// Record is one line of a report.
type Record struct {
	Version int     `json:"version"`
	Path    string  `json:"path"`
	SHA256  string  `json:"sha256"`
	Status  Status  `json:"status"`
	Seconds float64 `json:"seconds"`
	Settings
	// Loaded holds the hash of each script that this one loaded, or "" for one that could not be read.
	Loaded map[string]string `json:"loaded,omitempty"`
	Outcome
	Message string `json:"message,omitempty"`
}

// standsUnder reports whether a run with the same script and --set flags, and these settings, need not be made.
func (r Record) standsUnder(s Settings) bool {
	hasMoreTime := r.Timeout > 0 && s.Timeout > r.Timeout
	hasMoreMemory := r.MaxMemory > 0 && s.MaxMemory > r.MaxMemory
	switch {
	case !slices.Contains([]Status{Passed, Failed, OutOfTime, OutOfMemory}, r.Status):
		return false
	case r.Probable && !s.Probable, s.Verify && !r.Verify:
		return false
	case r.Status == OutOfTime && hasMoreTime, r.Status == OutOfMemory && hasMoreMemory:
		return false
	}
	for path, recorded := range r.Loaded {
		if hash, _ := HashOf(path); hash != recorded {
			return false
		}
	}
	return true
}

// key tells the runs apart that one report may hold.
type key struct{ path, hash, set string }

func keyOf(path, hash string, set []string) key { return key{path, hash, strings.Join(set, "\x00")} }

// report is a file that records are appended to.
type report struct {
	file *os.File
	// encoding is that which the file has been saved in.
	encoding encoding.Encoding
	recorded map[key]Record // the latest of each
}

func openReport(path string) (*report, error) {
	data, err := os.ReadFile(path)
	if err != nil && !errors.Is(err, fs.ErrNotExist) {
		return nil, err
	}
	r := &report{encoding: source.EncodingOf(data), recorded: map[key]Record{}}
	data = source.Decoded(data)
	for line := range strings.FieldsFuncSeq(string(data), func(r rune) bool { return r == '\n' || r == '\r' }) {
		if err := r.read(strings.TrimSpace(line)); err != nil {
			return nil, fmt.Errorf("%s %w", path, err)
		}
	}
	r.file, err = os.OpenFile(path, os.O_WRONLY|os.O_CREATE|os.O_APPEND, 0o666)
	if err == nil && len(data) > 0 && data[len(data)-1] != '\n' {
		err = r.write([]byte("\n"))
	}
	return r, err
}

// read takes in a line. One that a kill cut short is passed over, so its script runs again.
func (r *report) read(line string) error {
	var record Record
	err := json.Unmarshal([]byte(line), &record)
	switch {
	case line != "" && line[0] != '{', err == nil && record.Version < 1:
		return errors.New("is not a report, so nothing is appended to it")
	case record.Version > reportVersion:
		return fmt.Errorf("is a report of version %d, from a later pbw; this one reads up to %d",
			record.Version, reportVersion)
	case err == nil:
		r.recorded[keyOf(record.Path, record.SHA256, record.Set)] = record
	}
	return nil
}

// add appends a record in a single write, so that shards may share a local file.
func (r *report) add(record Record) error {
	line, err := json.Marshal(record)
	if err != nil {
		return err
	}
	return r.write(append(line, '\n'))
}

func (r *report) write(text []byte) error {
	encoded, err := r.encoding.NewEncoder().Bytes(text)
	if err == nil {
		_, err = r.file.Write(encoded)
	}
	return err
}
