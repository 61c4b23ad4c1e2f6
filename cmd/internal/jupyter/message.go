package jupyter

import (
	"crypto/hmac"
	"crypto/rand"
	"encoding/hex"
	"encoding/json"
	"errors"
	"hash"
	"slices"
	"sync"
	"time"
)

// On the wire a message is its route, the delimiter, its signature, and then the four parts that are
// signed: its header, that of its parent, metadata and content.
const (
	protocolVersion = "5.3"
	delimiter       = "<IDS|MSG>"
	signedParts     = 4
	emptyObject     = "{}"
)

type header struct {
	ID       string `json:"msg_id"`
	Session  string `json:"session"`
	Username string `json:"username"`
	Date     string `json:"date"`
	Type     string `json:"msg_type"`
	Version  string `json:"version"`
}

// request is a message that has been found genuine.
type request struct {
	from  *peer
	route frames
	kind  string
	// header goes back as it came, as the parent of all that the request causes.
	header, content json.RawMessage
}

// codec signs messages, and checks them.
type codec struct {
	key     []byte
	hash    func() hash.Hash
	session string

	mu   sync.Mutex
	seen map[string]bool // the signatures that were right
}

func newCodec(c Connection) *codec {
	return &codec{key: []byte(*c.Key), hash: schemes[c.Scheme], session: rand.Text(), seen: map[string]bool{}}
}

func (c *codec) sign(parts frames) []byte {
	if len(c.key) == 0 {
		return nil
	}
	mac := hmac.New(c.hash, c.key)
	for _, part := range parts {
		mac.Write(part)
	}
	return hex.AppendEncode(nil, mac.Sum(nil))
}

// authenticate takes each signature once, and in one spelling.
func (c *codec) authenticate(signature []byte, parts frames) error {
	if len(c.key) == 0 {
		return nil
	}
	if !hmac.Equal(signature, c.sign(parts)) {
		return errors.New("its signature is wrong")
	}
	c.mu.Lock()
	defer c.mu.Unlock()
	if c.seen[string(signature)] {
		return errors.New("it was sent before")
	}
	c.seen[string(signature)] = true
	return nil
}

// decode parses nothing before it has checked the signature.
func (c *codec) decode(message frames) (request, error) {
	at := slices.IndexFunc(message, func(frame []byte) bool { return string(frame) == delimiter })
	if at < 0 || len(message) < at+2+signedParts {
		return request{}, errors.New("it lacks a part")
	}
	parts := message[at+2:][:signedParts]
	if err := c.authenticate(message[at+1], parts); err != nil {
		return request{}, err
	}
	for _, part := range parts {
		var object map[string]json.RawMessage
		if json.Unmarshal(part, &object) != nil {
			return request{}, errors.New("one of its parts is no JSON object")
		}
	}
	var h struct {
		Type string `json:"msg_type"`
	}
	if json.Unmarshal(parts[0], &h) != nil || h.Type == "" {
		return request{}, errors.New("it has no type")
	}
	return request{route: message[:at], kind: h.Type, header: parts[0], content: parts[signedParts-1]}, nil
}

// encode takes one of this package's types of content, which all have a JSON form.
func (c *codec) encode(route frames, kind string, parent json.RawMessage, content any) frames {
	const microseconds = "2006-01-02T15:04:05.000000Z"
	own := header{rand.Text(), c.session, "kernel", time.Now().UTC().Format(microseconds), kind, protocolVersion}
	parts := frames{marshal(own), parent, []byte(emptyObject), marshal(content)}
	return slices.Concat(route, frames{[]byte(delimiter), c.sign(parts)}, parts)
}

func marshal(content any) []byte {
	data, err := json.Marshal(content)
	if err != nil {
		panic(err)
	}
	return data
}
