package jupyter

import (
	"regexp"
	"slices"
	"strings"
)

// history holds the code of the numbered cells. It is that of one session, which ends with the kernel.
type history []string

const onlySession = 1

type historyRequest struct {
	Output bool   `json:"output"`
	Access string `json:"hist_access_type"`
	// Session, Start and Stop are for a range. The session 0 is the current one, and Stop is not included.
	Session int `json:"session"`
	Start   int `json:"start"`
	Stop    int `json:"stop"`
	// Last is for a tail or a search.
	Last    *int   `json:"n"`
	Pattern string `json:"pattern"`
	Unique  bool   `json:"unique"`
}

type historyReply struct {
	status
	History []historyEntry `json:"history"`
}

type historyEntry struct {
	number     int
	code       string
	withOutput bool
}

// MarshalJSON writes a tuple. No output is kept, so that is null.
func (e historyEntry) MarshalJSON() ([]byte, error) {
	if e.withOutput {
		return marshal([]any{onlySession, e.number, []*string{&e.code, nil}}), nil
	}
	return marshal([]any{onlySession, e.number, e.code}), nil
}

func (s *Server) recall(r request, content historyRequest) {
	s.reply(r, historyReply{ok, s.history.find(content)})
}

var wildcards = strings.NewReplacer(`\*`, ".*", `\?`, ".")

func (h history) find(wanted historyRequest) []historyEntry {
	glob := regexp.MustCompile(`(?s)^` + wildcards.Replace(regexp.QuoteMeta(wanted.Pattern)) + `$`)
	found := []historyEntry{}
	for i, code := range h {
		number := i + 1
		isWanted := true
		switch wanted.Access {
		case "range":
			isOurs := wanted.Session == 0 || wanted.Session == onlySession
			isWanted = isOurs && wanted.Start <= number && (wanted.Stop == 0 || number < wanted.Stop)
		case "search":
			isRepeated := wanted.Unique && slices.Contains(h[number:], code)
			isWanted = !isRepeated && (wanted.Pattern == "" || glob.MatchString(code))
		}
		if isWanted {
			found = append(found, historyEntry{number, code, wanted.Output})
		}
	}
	if wanted.Access != "range" && wanted.Last != nil {
		return found[len(found)-min(max(*wanted.Last, 0), len(found)):]
	}
	return found
}
