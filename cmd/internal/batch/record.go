package batch

import (
	"crypto/sha256"
	"errors"
	"fmt"
	"io"
	"os"
	"regexp"
	"slices"
	"strconv"

	"pbwkit/cmd/internal/limits"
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

// Record is one line of a report. JSON has only UTF-8, so its paths and flags are spelt by [source.Valid].
type Record struct {
	Version int     `json:"version"`
	Path    string  `json:"path"`
	SHA256  string  `json:"sha256"`
	Status  Status  `json:"status"`
	Seconds float64 `json:"seconds"`
	Settings
	Threads int `json:"threads,omitempty"`
	// Loaded holds the [Fingerprint] of each script that this one loaded.
	Loaded map[string]string `json:"loaded,omitempty"`
	Outcome
	Message string `json:"message,omitempty"`
}

// answers reports whether the record of a script is a result for these flags, and the scripts that it loads today.
func (r Record) answers(s Settings) bool {
	if r.Probable && !s.Probable || s.Verify && !r.Verify {
		return false
	}
	for path, recorded := range r.Loaded {
		if recorded == readOnce || Fingerprint(unspelt(path)) != recorded {
			return false
		}
	}
	return true
}

// isFinal reports whether a run with these limits would end no better.
func (r Record) isFinal(s Settings) bool {
	if r.SHA256 == "" {
		return false
	}
	switch r.Status {
	case Passed, Failed:
		return true
	case OutOfTime:
		return s.Timeout <= r.timeGiven()
	case OutOfMemory:
		given, isKnown := r.memoryGiven()
		return !isKnown || s.MaxMemory <= given
	}
	return false
}

// timeGiven takes the time that a script of the first release ran, which is at least its limit.
func (r Record) timeGiven() float64 {
	const rounding = 0.001
	if r.Timeout > 0 {
		return r.Timeout
	}
	return r.Seconds + rounding
}

var stoppedAbove = regexp.MustCompile(`stopped above ([\d.]+ \w+)`)

// memoryGiven finds the limit of the first release in its message, where it was rounded to two digits or more.
func (r Record) memoryGiven() (given uint64, isKnown bool) {
	if r.MaxMemory > 0 {
		return r.MaxMemory, true
	}
	var rounded limits.Bytes
	match := stoppedAbove.FindStringSubmatch(r.Message)
	if match == nil || rounded.Set(match[1]) != nil {
		return 0, false
	}
	return uint64(rounded + rounded/16), true
}

// readOnce stands for the hash of a pipe or a device.
const readOnce = "stream"

var errSpecial = errors.New("is a pipe or a device, not a file")

// Fingerprint returns the hash of a file, "" if it cannot be read, and "stream" if a look would use it up.
func Fingerprint(path string) string {
	hash, err := hashOf(path)
	if errors.Is(err, errSpecial) {
		return readOnce
	}
	return hash
}

// hashOf returns the SHA-256 of a regular file. It moves no offset, since /dev/stdin may share its own.
func hashOf(path string) (string, error) {
	info, err := os.Stat(path)
	if err != nil {
		return "", err
	}
	if !info.Mode().IsRegular() {
		return "", errSpecial
	}
	file, err := os.Open(path)
	if err != nil {
		return "", err
	}
	defer file.Close()
	hash := sha256.New()
	if _, err := io.Copy(hash, io.NewSectionReader(file, 0, info.Size())); err != nil {
		return "", err
	}
	return fmt.Sprintf("%x", hash.Sum(nil)), nil
}

func allValid(texts []string) []string {
	valid := slices.Clone(texts)
	for i, text := range valid {
		valid[i] = source.Valid(text)
	}
	return valid
}

var speltByte = regexp.MustCompile(`\\x[89a-f][0-9a-f]`)

// unspelt undoes [source.Valid], unless a file has the path as it stands.
func unspelt(path string) string {
	if _, err := os.Lstat(path); err == nil {
		return path
	}
	return speltByte.ReplaceAllStringFunc(path, func(escape string) string {
		raw, _ := strconv.Unquote(`"` + escape + `"`)
		return raw
	})
}
