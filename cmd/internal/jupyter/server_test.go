package jupyter_test

import (
	"bytes"
	"context"
	"io"
	"net"
	"os"
	"slices"
	"strings"
	"testing"
	"time"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"pbwkit/cmd/internal/jupyter"
	"pbwkit/cmd/internal/jupyter/jupytertest"
)

type object = jupytertest.Object

// parrot knows a few words, and gives any other cell back as its value.
type parrot struct{ executed []string }

func (*parrot) Info() jupyter.Info { return jupyter.Info{Implementation: "parrot"} }

func (p *parrot) Execute(ctx context.Context, cell jupyter.Cell, out jupyter.Output) jupyter.Outcome {
	switch cell.Code {
	case "wait":
		out.Print(jupyter.Stdout, "waiting")
		<-ctx.Done()
		return jupyter.Outcome{Failure: &jupyter.Failure{Name: context.Cause(ctx).Error()}}
	case "panic":
		panic("a bug")
	case "executed":
		return jupyter.Outcome{Result: &jupyter.Bundle{Plain: strings.Join(p.executed, " ")}}
	}
	p.executed = append(p.executed, cell.Code)
	out.Display(jupyter.Bundle{Plain: "x", LaTeX: "$x$"})
	return jupyter.Outcome{Result: &jupyter.Bundle{Plain: cell.Code}}
}

func (*parrot) Evaluate(_ context.Context, expression string) (jupyter.Bundle, *jupyter.Failure) {
	if expression == "" {
		return jupyter.Bundle{}, &jupyter.Failure{Name: "Empty", Traceback: []string{}}
	}
	return jupyter.Bundle{Plain: expression}, nil
}

func (*parrot) Complete(code []rune, cursor int) ([]string, int, int) {
	return []string{string(code[:cursor])}, 0, cursor
}

func (*parrot) Inspect(code []rune, cursor int) string { return string(code[cursor:]) }

func (*parrot) Check(code string) (jupyter.Completeness, string) {
	return jupyter.Completeness(code), ""
}

// serve returns a channel that is closed when the kernel has ended.
func serve(t *testing.T, c jupytertest.Connection) <-chan struct{} {
	connection, err := jupyter.ReadConnection(c.Path)
	require.NoError(t, err)
	server, err := jupyter.Listen(connection, &parrot{}, io.Discard)
	require.NoError(t, err)
	ended := make(chan struct{})
	go func() {
		server.Serve(t.Context())
		close(ended)
	}()
	t.Cleanup(func() { <-ended })
	return ended
}

func start(t *testing.T) (*jupytertest.Client, jupytertest.Connection) {
	c := jupytertest.NewConnection(t, "ipc")
	serve(t, c)
	return jupytertest.Dial(t, c), c
}

func kinds(messages []jupytertest.Message) (kinds []string) {
	for _, m := range messages {
		kinds = append(kinds, m.Type)
	}
	return kinds
}

func executed(client *jupytertest.Client) any {
	_, published := client.Execute("executed")
	return published[1].Content["data"].(object)["text/plain"]
}

func TestACellIsEchoedShownAndCounted(t *testing.T) {
	for _, transport := range []string{"tcp", "ipc"} {
		c := jupytertest.NewConnection(t, transport)
		serve(t, c)
		client := jupytertest.Dial(t, c)
		assert.Equal(t, "5.3", client.Shell.Ask("kernel_info_request", object{})["protocol_version"])
		client.Execute("a")
		reply, published := client.Execute("b")
		assert.Equal(t,
			object{"status": "ok", "execution_count": 2.0, "payload": []any{}, "user_expressions": object{}}, reply)
		require.Equal(t, []string{"execute_input", "display_data", "execute_result"}, kinds(published))
		assert.Equal(t, object{"code": "b", "execution_count": 2.0}, published[0].Content)
		assert.Equal(t, object{"text/plain": "x", "text/latex": "$x$"}, published[1].Content["data"])
		assert.Equal(t,
			object{"data": object{"text/plain": "b"}, "metadata": object{}, "execution_count": 2.0}, published[2].Content)
	}
}

func TestSilentAndUnstoredCellsRunWithoutANumber(t *testing.T) {
	client, _ := start(t)
	id := client.Shell.Send("execute_request",
		object{"code": "a", "silent": true, "store_history": true, "user_expressions": object{"good": "1", "bad": ""}})
	reply := client.Shell.Reply(id)
	assert.Empty(t, client.Published(id))
	assert.Equal(t, 0.0, reply["execution_count"])
	assert.Equal(t, object{
		"good": object{"status": "ok", "data": object{"text/plain": "1"}, "metadata": object{}},
		"bad":  object{"status": "error", "ename": "Empty", "evalue": "", "traceback": []any{}},
	}, reply["user_expressions"])

	id = client.Shell.Send("execute_request", object{"code": "b", "store_history": false})
	assert.Equal(t, 0.0, client.Shell.Reply(id)["execution_count"])
	assert.Len(t, client.Published(id), 3)
	assert.Equal(t, "a b", executed(client))
}

func TestOnlyGenuineMessagesAreExecuted(t *testing.T) {
	client, c := start(t)
	request := func(key, code string) [][]byte {
		frames, _ := jupytertest.Request(t, key, "execute_request", object{"code": code})
		return frames
	}
	const signature, header, content = 1, 2, 5
	with := func(frames [][]byte, at int, frame []byte) [][]byte {
		return slices.Replace(slices.Clone(frames), at, at+1, frame)
	}
	resigned := func(frames [][]byte) [][]byte { return jupytertest.Signed(c.Key, frames[header:]...) }
	genuine := request(c.Key, "once")
	client.Shell.SendFrames(genuine...)
	client.Shell.Next()
	shutdown, _ := jupytertest.Request(t, "another key", "shutdown_request", object{})
	for _, channel := range []*jupytertest.Channel{client.Shell, client.Control} {
		for _, frames := range [][][]byte{
			request("another key", "forged"),
			shutdown,
			with(request(c.Key, "unsigned"), signature, nil),
			with(request(c.Key, "a"), content, []byte(`{"code": "altered"}`)),
			genuine,
			with(genuine, signature, bytes.ToUpper(genuine[signature])),
			request(c.Key, "cut")[:content],
			request(c.Key, "undelimited")[signature:],
			resigned(with(request(c.Key, "headless"), header, []byte("[]"))),
			resigned(with(request(c.Key, "a"), content, []byte(`{"code": "unfinished"`))),
			{nil},
		} {
			channel.SendFrames(frames...)
		}
		// A channel keeps its order, so this comes after them all, and must be the first to get a reply.
		channel.Ask("kernel_info_request", object{})
	}
	assert.Equal(t, "once", executed(client))
}

func TestABadRequestGetsAnError(t *testing.T) {
	client, _ := start(t)
	assert.Equal(t, "error", client.Shell.Ask("execute_request", object{"code": "a", "silent": 5})["status"])
	assert.Equal(t, "error", client.Shell.Ask("unknown_request", object{})["status"])
	assert.Contains(t, client.Shell.Ask("execute_request", object{"code": "panic"})["evalue"], "a bug")
	assert.Equal(t, "", executed(client))
}

func TestABrokenConnectionHarmsNoOther(t *testing.T) {
	c := jupytertest.NewConnection(t, "ipc")
	serve(t, c)
	greeting := "\xff\x00\x00\x00\x00\x00\x00\x00\x00\x7f\x03\x00NULL" + strings.Repeat("\x00", 48)
	command := func(body string) string { return "\x04" + string(rune(len(body))) + body }
	ready := greeting + command("\x05READY\x0bSocket-Type\x00\x00\x00\x06DEALER")
	dial := func() net.Conn {
		stream, err := net.Dial("unix", c.Address("shell"))
		require.NoError(t, err)
		t.Cleanup(func() { stream.Close() })
		return stream
	}
	dial() // and say nothing
	for name, sent := range map[string]string{
		"no greeting":     strings.Repeat("GET / ", 20),
		"no type":         greeting + command("\x05READY"),
		"a cut property":  greeting + command("\x05READY\x02ab"),
		"a terabyte":      ready + "\x02\x00\x00\x01\x00\x00\x00\x00\x00",
		"too many frames": ready + strings.Repeat("\x01\x00", 2000),
	} {
		stream := dial()
		io.WriteString(stream, sent)
		stream.SetReadDeadline(time.Now().Add(jupytertest.Patience))
		_, err := io.ReadAll(stream)
		assert.NotErrorIs(t, err, os.ErrDeadlineExceeded, name)
	}
	client := jupytertest.Dial(t, c)
	long := strings.Repeat("x", 100_000)
	client.Execute(long)
	assert.Equal(t, long, executed(client))
}

func TestAnInterruptedCellAbortsThoseBehindIt(t *testing.T) {
	for stops, want := range map[bool]string{true: "aborted", false: "ok"} {
		client, _ := start(t)
		waiting := client.Shell.Send("execute_request", object{"code": "wait", "stop_on_error": stops})
		behind := client.Shell.Send("execute_request", object{"code": "behind"})
		question := client.Shell.Send("is_complete_request", object{"code": "complete"})
		client.IOPub.Await(waiting, "stream")

		client.Heartbeat.SendFrames(nil, []byte("ping"))
		assert.Equal(t, "ping", string(client.Heartbeat.NextFrames()[1]))
		assert.Equal(t, "parrot", client.Control.Ask("kernel_info_request", object{})["implementation"])
		assert.Equal(t, "ok", client.Control.Ask("interrupt_request", object{})["status"])

		assert.Equal(t, "interrupted", client.Shell.Reply(waiting)["ename"])
		assert.Equal(t, "interrupted", client.IOPub.Await(waiting, "error").Content["ename"])
		assert.Equal(t, want, client.Shell.Reply(behind)["status"])
		assert.Equal(t, object{"status": "complete"}, client.Shell.Reply(question))
		assert.Equal(t, stops, executed(client) == "")
	}
}

func TestAShutdownEndsARunningCellAndFreesTheAddresses(t *testing.T) {
	c := jupytertest.NewConnection(t, "ipc")
	for _, restart := range []bool{true, false} {
		ended := serve(t, c)
		client := jupytertest.Dial(t, c)
		client.IOPub.Await(client.Shell.Send("execute_request", object{"code": "wait"}), "stream")
		reply := client.Control.Ask("shutdown_request", object{"restart": restart})
		assert.Equal(t, object{"status": "ok", "restart": restart}, reply)
		<-ended
		assert.NoFileExists(t, c.Address("shell"))
	}
}

func TestQuestionsAreAnswered(t *testing.T) {
	client, _ := start(t)
	ask := client.Shell.Ask
	assert.Equal(t, []any{"𝑥α"}, ask("complete_request", object{"code": "𝑥αβ", "cursor_pos": 2})["matches"])
	assert.Equal(t, 3.0, ask("complete_request", object{"code": "𝑥αβ", "cursor_pos": 99})["cursor_end"])
	assert.Equal(t, object{"text/plain": "ab"}, ask("inspect_request", object{"code": "ab", "cursor_pos": -1})["data"])
	assert.Equal(t, false, ask("inspect_request", object{"code": "ab", "cursor_pos": 2})["found"])
	assert.Equal(t, object{"status": "incomplete", "indent": ""},
		ask("is_complete_request", object{"code": "incomplete"}))
	assert.Equal(t, object{"status": "ok", "comms": object{}}, ask("comm_info_request", object{}))
	id := client.Shell.Send("comm_open", object{"comm_id": "c", "target_name": "widgets"})
	assert.Equal(t, "c", client.IOPub.Await(id, "comm_close").Content["comm_id"])

	for _, code := range []string{"ab", "c", "ab"} {
		client.Execute(code)
	}
	history := func(request object) any { return ask("history_request", request)["history"] }
	last := []any{[]any{1.0, 3.0, "ab"}}
	assert.Equal(t, last, history(object{"hist_access_type": "tail", "n": 1}))
	assert.Equal(t, last, history(object{"hist_access_type": "search", "pattern": "a*", "unique": true}))
	assert.Equal(t, []any{[]any{1.0, 2.0, []any{"c", nil}}},
		history(object{"hist_access_type": "range", "start": 2, "stop": 3, "output": true}))
}
