package batch

import (
	"bytes"
	"encoding/json"
	"errors"
	"fmt"
	"io/fs"
	"os"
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

// Record is one line of a report.
type Record struct {
	Version  int     `json:"version"`
	Path     string  `json:"path"`
	SHA256   string  `json:"sha256"`
	Status   Status  `json:"status"`
	Seconds  float64 `json:"seconds"`
	Probable bool    `json:"probable,omitempty"`
	Outcome
	Message string `json:"message,omitempty"`
}

// report is a file that records are appended to.
type report struct {
	file     *os.File
	recorded map[[2]string]Record // by path and hash, the latest
}

func openReport(path string) (*report, error) {
	data, err := os.ReadFile(path)
	if err != nil && !errors.Is(err, fs.ErrNotExist) {
		return nil, err
	}
	r := &report{recorded: map[[2]string]Record{}}
	for line := range bytes.Lines(data) {
		var record Record
		// A line that a kill cut short is passed over, so its script runs again.
		if err := json.Unmarshal(line, &record); err != nil && len(bytes.TrimSpace(line)) > 0 && line[0] != '{' {
			return nil, fmt.Errorf("%s is not a report, so nothing is appended to it", path)
		} else if record.Version > reportVersion {
			return nil, fmt.Errorf("%s is a report of version %d, from a later pbw; this one reads up to %d", path, record.Version, reportVersion)
		} else if err == nil {
			r.recorded[[2]string{record.Path, record.SHA256}] = record
		}
	}
	if r.file, err = os.OpenFile(path, os.O_WRONLY|os.O_CREATE|os.O_APPEND, 0o666); err != nil {
		return nil, err
	}
	if len(data) > 0 && data[len(data)-1] != '\n' {
		_, err = r.file.WriteString("\n")
	}
	return r, err
}

// add appends a record in a single write, so that shards may share a local file.
func (r *report) add(record Record) error {
	line, err := json.Marshal(record)
	if err == nil {
		_, err = r.file.Write(append(line, '\n'))
	}
	return err
}
