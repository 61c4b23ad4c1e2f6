// Package jupytertest is a front end for tests. It shares no code with the kernel.
package jupytertest

import (
	"crypto/hmac"
	"crypto/rand"
	"crypto/sha256"
	"encoding/hex"
	"encoding/json"
	"fmt"
	"io"
	"log"
	"net"
	"os"
	"path/filepath"
	"slices"
	"testing"
	"time"

	"github.com/go-zeromq/zmq4"
	"github.com/stretchr/testify/require"
)

// Patience is how long a test waits for what must come.
const Patience = time.Minute

// Object is JSON.
type Object = map[string]any

// Connection is a connection file.
type Connection struct {
	Path, Transport, IP, Key string
	Ports                    map[string]int
}

// NewConnection writes a connection file for free ports of the loopback address, or for sockets in a new folder.
func NewConnection(t *testing.T, transport string) Connection {
	// The path of a socket is too short for the name of a test.
	folder, err := os.MkdirTemp("", "k")
	require.NoError(t, err)
	t.Cleanup(func() { os.RemoveAll(folder) })
	c := Connection{filepath.Join(folder, "kernel.json"), transport, "127.0.0.1", rand.Text(), map[string]int{}}
	if transport == "ipc" {
		c.IP = filepath.Join(folder, "ipc")
	}
	file := Object{"transport": transport, "ip": c.IP, "key": c.Key, "signature_scheme": "hmac-sha256"}
	for i, channel := range []string{"shell", "control", "iopub", "stdin", "hb"} {
		c.Ports[channel] = i + 1
		if transport == "tcp" {
			listener, err := net.Listen("tcp", c.IP+":0")
			require.NoError(t, err)
			defer listener.Close()
			c.Ports[channel] = listener.Addr().(*net.TCPAddr).Port
		}
		file[channel+"_port"] = c.Ports[channel]
	}
	require.NoError(t, os.WriteFile(c.Path, marshal(t, file), 0o600))
	return c
}

// Address returns that of a channel, without the transport.
func (c Connection) Address(channel string) string {
	if c.Transport == "ipc" {
		return fmt.Sprintf("%s-%d", c.IP, c.Ports[channel])
	}
	return fmt.Sprintf("%s:%d", c.IP, c.Ports[channel])
}

func marshal(t *testing.T, object Object) []byte {
	data, err := json.Marshal(object)
	require.NoError(t, err)
	return data
}

// Message is one that the kernel has sent.
type Message struct {
	Type, Parent string
	Content      Object
}

// Channel is a connected socket.
type Channel struct {
	t        *testing.T
	key      string
	socket   zmq4.Socket
	received chan [][]byte
}

// Client has the channels of a front end.
type Client struct{ Shell, Control, IOPub, Heartbeat *Channel }

// Dial waits for the kernel to listen.
func Dial(t *testing.T, c Connection) *Client {
	const retry = 10 * time.Millisecond
	open := func(channel string, kind zmq4.Socket) *Channel {
		require.NoError(t, kind.Dial(c.Transport+"://"+c.Address(channel)))
		t.Cleanup(func() { kind.Close() })
		opened := &Channel{t, c.Key, kind, make(chan [][]byte, 1<<12)}
		go func() {
			for {
				message, err := kind.Recv()
				if err != nil || t.Context().Err() != nil {
					return
				}
				opened.received <- message.Frames
			}
		}()
		return opened
	}
	options := []zmq4.Option{
		zmq4.WithDialerRetry(retry),
		zmq4.WithDialerMaxRetries(int(Patience / retry)),
		zmq4.WithLogger(log.New(io.Discard, "", 0)),
	}
	client := &Client{
		Shell:     open("shell", zmq4.NewDealer(t.Context(), options...)),
		Control:   open("control", zmq4.NewDealer(t.Context(), options...)),
		IOPub:     open("iopub", zmq4.NewSub(t.Context(), options...)),
		Heartbeat: open("hb", zmq4.NewDealer(t.Context(), options...)),
	}
	require.NoError(t, client.IOPub.socket.SetOption(zmq4.OptionSubscribe, ""))
	return client
}

// Signed returns the frames of a message with these parts.
func Signed(key string, parts ...[]byte) [][]byte {
	mac := hmac.New(sha256.New, []byte(key))
	mac.Write(slices.Concat(parts...))
	return append([][]byte{[]byte("<IDS|MSG>"), hex.AppendEncode(nil, mac.Sum(nil))}, parts...)
}

// Request returns the frames of a new message, and its id.
func Request(t *testing.T, key, kind string, content Object) (frames [][]byte, id string) {
	id = rand.Text()
	header := Object{"msg_id": id, "msg_type": kind, "session": "test", "username": "test", "version": "5.3"}
	return Signed(key, marshal(t, header), []byte("{}"), []byte("{}"), marshal(t, content)), id
}

// SendFrames sends them as they are.
func (c *Channel) SendFrames(frames ...[]byte) {
	require.NoError(c.t, c.socket.Send(zmq4.NewMsgFrom(frames...)))
}

// Send returns the id of the request.
func (c *Channel) Send(kind string, content Object) string {
	frames, id := Request(c.t, c.key, kind, content)
	c.SendFrames(frames...)
	return id
}

// NextFrames waits for a message.
func (c *Channel) NextFrames() [][]byte {
	select {
	case frames := <-c.received:
		return frames
	case <-time.After(Patience):
		require.FailNow(c.t, "the kernel sends nothing")
		return nil
	}
}

// Next waits for a message, which must be signed.
func (c *Channel) Next() (m Message) {
	frames := c.NextFrames()
	frames = frames[slices.IndexFunc(frames, func(frame []byte) bool { return string(frame) == "<IDS|MSG>" }):]
	parts := frames[2:]
	require.Equal(c.t, Signed(c.key, parts...), frames)
	var header, parent map[string]string
	require.NoError(c.t, json.Unmarshal(parts[0], &header))
	require.NoError(c.t, json.Unmarshal(parts[1], &parent))
	require.NoError(c.t, json.Unmarshal(parts[3], &m.Content))
	m.Type = header["msg_type"]
	m.Parent = parent["msg_id"]
	return m
}

// Reply returns the content of the next message, which must answer a request.
func (c *Channel) Reply(id string) Object {
	m := c.Next()
	require.Equal(c.t, id, m.Parent, "%v", m)
	return m.Content
}

// Ask sends a request, and returns the content of its reply.
func (c *Channel) Ask(kind string, content Object) Object { return c.Reply(c.Send(kind, content)) }

// Await passes over messages until one of a type comes for a request.
func (c *Channel) Await(id, kind string) Message {
	for {
		if m := c.Next(); m.Parent == id && m.Type == kind {
			return m
		}
	}
}

// Published returns what the kernel broadcasts for a request, from busy to idle but without these.
func (c *Client) Published(id string) (messages []Message) {
	require.Equal(c.IOPub.t, "busy", c.IOPub.Await(id, "status").Content["execution_state"])
	for {
		switch m := c.IOPub.Next(); {
		case m.Parent != id:
		case m.Type == "status":
			require.Equal(c.IOPub.t, "idle", m.Content["execution_state"])
			return messages
		default:
			messages = append(messages, m)
		}
	}
}

// Execute runs a cell to its end.
func (c *Client) Execute(code string) (reply Object, published []Message) {
	id := c.Shell.Send("execute_request", Object{"code": code})
	return c.Shell.Reply(id), c.Published(id)
}
