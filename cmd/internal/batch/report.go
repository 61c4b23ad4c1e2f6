package batch

import (
	"encoding/json"
	"errors"
	"fmt"
	"io/fs"
	"os"
	"strings"

	"golang.org/x/text/encoding"

	"pbwkit/cmd/internal/source"
)

// recordStart opens every line that a batch has written. It cannot occur within one.
const recordStart = `{"version":`

var errNoReport = errors.New("is not a report, so nothing is appended to it")

// key tells the runs apart that one report may hold.
type key struct{ path, hash, set string }

func keyOf(path, hash string, set []string) key {
	return key{source.Valid(path), hash, strings.Join(allValid(set), "\x00")}
}

// report is what a file has recorded.
type report struct {
	recorded map[key]Record // the latest of each
	// encoding is that which the file has been saved in.
	encoding encoding.Encoding
	// isCut says that the last line has no end.
	isCut bool
}

// readReport finds no records in a file that does not exist, and does not read a pipe or a device.
func readReport(path string) (*report, error) {
	r := &report{recorded: map[key]Record{}, encoding: encoding.Nop}
	info, err := os.Stat(path)
	switch {
	case errors.Is(err, fs.ErrNotExist):
		return r, nil
	case err != nil:
		return nil, err
	case !info.Mode().IsRegular() && !info.IsDir():
		return r, nil
	}
	data, err := os.ReadFile(path)
	if err != nil {
		return nil, err
	}
	r.encoding = source.EncodingOf(data)
	text := string(source.Decoded(data))
	r.isCut = text != "" && !strings.HasSuffix(text, "\n")
	if err := r.readLines(text); err != nil {
		return nil, fmt.Errorf("%s %w", path, err)
	}
	return r, nil
}

// readLines passes over a line that a kill cut short, so its script runs again. A crash of the machine leaves zeros.
func (r *report) readLines(text string) error {
	hasStrangeLine := false
	for line := range strings.FieldsFuncSeq(text, func(c rune) bool { return c == '\n' || c == '\r' || c == 0 }) {
		line = strings.TrimSpace(line)
		if !json.Valid([]byte(line)) {
			// A whole record follows a cut one where reports were joined, or shared.
			line = line[max(0, strings.LastIndex(line, recordStart)):]
		}
		switch {
		case json.Valid([]byte(line)):
			if err := r.readRecord(line); err != nil {
				return err
			}
		case couldBeCut(line):
		case line[0] == '{':
			hasStrangeLine = true
		default:
			return errNoReport
		}
	}
	if hasStrangeLine && len(r.recorded) == 0 {
		return errNoReport
	}
	return nil
}

func couldBeCut(line string) bool {
	start := fmt.Sprint(recordStart, reportVersion, `,"path":`)
	return strings.HasPrefix(line, start) || strings.HasPrefix(start, line)
}

func (r *report) readRecord(line string) error {
	var record Record
	err := json.Unmarshal([]byte(line), &record)
	switch {
	case record.Version > reportVersion:
		return fmt.Errorf("is a report of version %d, from a later pbw; this one reads up to %d",
			record.Version, reportVersion)
	case err != nil || record.Version < 1 || record.Path == "" || record.Status == "":
		return errNoReport
	}
	r.recorded[keyOf(record.Path, record.SHA256, record.Set)] = record
	return nil
}

// result returns the record of a script as it is now, under these flags. One that cannot be read has no hash.
func (r *report) result(path string, s Settings) (record Record, found bool) {
	hash, _ := hashOf(path)
	record, found = r.recorded[keyOf(path, hash, s.Set)]
	return record, found && record.answers(s)
}

// appender adds records to a report.
type appender struct {
	file     *os.File
	encoding encoding.Encoding
	// isBorrowed says that the file is a standard stream, which stays open.
	isBorrowed bool
}

// appendTo opens the file that the report was read from. If that is one of the streams, it writes
// through the stream: a second descriptor would have its own offset, and overwrite the first one's text.
func (r *report) appendTo(path string, streams ...*os.File) (a *appender, err error) {
	a = &appender{encoding: r.encoding, file: streamAt(path, streams)}
	a.isBorrowed = a.file != nil
	if !a.isBorrowed {
		a.file, err = os.OpenFile(path, os.O_WRONLY|os.O_CREATE|os.O_APPEND, 0o666)
	}
	if err == nil && r.isCut {
		err = a.write("\n")
	}
	return a, err
}

// streamAt returns nil for a terminal and for /dev/null, which have no offset and no reader to confuse.
func streamAt(path string, streams []*os.File) *os.File {
	named, err := os.Stat(path)
	if err != nil || named.Mode()&fs.ModeDevice != 0 {
		return nil
	}
	for _, stream := range streams {
		if info, err := stream.Stat(); err == nil && os.SameFile(named, info) {
			return stream
		}
	}
	return nil
}

// add appends a record in a single write, so that shards may share a local file.
func (a *appender) add(record Record) error {
	// A result that took longer than this is worth a wait for the disk.
	const costlySeconds = 1
	line, err := json.Marshal(record)
	if err != nil {
		return err
	}
	if err := a.write(source.VisibleJSON(string(line)) + "\n"); err != nil {
		return err
	}
	if record.Seconds > costlySeconds {
		_ = a.file.Sync() // A pipe cannot, and the record is written all the same.
	}
	return nil
}

func (a *appender) write(text string) error {
	encoded, err := a.encoding.NewEncoder().String(text)
	if err == nil {
		_, err = a.file.WriteString(encoded)
	}
	return err
}

// close is where a network file system says that a write has failed.
func (a *appender) close() error {
	if a.isBorrowed {
		return nil
	}
	return a.file.Close()
}
