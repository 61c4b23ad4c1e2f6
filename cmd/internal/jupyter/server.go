package jupyter

import (
	"context"
	"encoding/json"
	"errors"
	"fmt"
	"io"
	"runtime/debug"
	"strings"
	"sync"

	"github.com/go-zeromq/zmq4"
)

// ErrInterrupted is the cause with which the context of a cell ends at an interrupt.
var ErrInterrupted = errors.New("interrupted")

// Server is a kernel. One goroutine takes the requests of the shell
// channel in turn. Those of the control channel and the heartbeat never wait for it.
type Server struct {
	interpreter Interpreter
	info        Info
	codec       *codec
	log         io.Writer
	sockets     []*socket
	iopub       *socket
	queue       chan request

	// life ends at a shutdown.
	life context.Context
	end  context.CancelFunc

	mu     sync.Mutex
	cancel context.CancelCauseFunc // that of the cell that ran last

	// These belong to the goroutine of the shell channel.
	history history
	// overtaken holds the requests that were waiting when a cell failed.
	overtaken []request
}

// Listen opens the sockets of a connection, and no others. The log is told of the messages that are dropped.
func Listen(c Connection, interpreter Interpreter, log io.Writer) (*Server, error) {
	if err := c.check(); err != nil {
		return nil, err
	}
	s := &Server{interpreter: interpreter, info: interpreter.Info(), codec: newCodec(c), log: log}
	s.queue = make(chan request, backlog)
	ignore := func(*peer, frames) {}
	s.iopub = &socket{kind: zmq4.Pub, receive: ignore}
	for _, channel := range []struct {
		port   int
		socket *socket
	}{
		{c.Shell, &socket{kind: zmq4.Router, receive: s.checked(s.enqueue)}},
		{c.Control, &socket{kind: zmq4.Router, receive: s.checked(s.control)}},
		{c.IOPub, s.iopub},
		{c.Stdin, &socket{kind: zmq4.Router, receive: ignore}},
		{c.Heartbeat, &socket{kind: zmq4.Rep, receive: (*peer).reply}},
	} {
		listener, err := c.listen(channel.port)
		if err != nil {
			s.close()
			return nil, err
		}
		channel.socket.listener = listener
		s.sockets = append(s.sockets, channel.socket)
	}
	return s, nil
}

func (s *Server) close() {
	for _, socket := range s.sockets {
		socket.close()
	}
}

// Serve answers requests until one asks for a shutdown, or the context ends. Then it closes the sockets.
func (s *Server) Serve(ctx context.Context) {
	s.life, s.end = context.WithCancel(ctx)
	defer s.close()
	s.publish(request{header: []byte(emptyObject)}, "status", state{"starting"})
	for _, socket := range s.sockets {
		go socket.accept()
	}
	for s.life.Err() == nil {
		select {
		case r := <-s.queue:
			s.handle(r, s.answer)
			s.abortOvertaken()
		case <-s.life.Done():
		}
	}
}

// Interrupt stops the cell that is running, if any is.
func (s *Server) Interrupt() {
	s.mu.Lock()
	defer s.mu.Unlock()
	if s.cancel != nil {
		s.cancel(ErrInterrupted)
	}
}

// checked lets only genuine messages through. The others get no answer.
func (s *Server) checked(take func(request)) func(*peer, frames) {
	return func(from *peer, message frames) {
		r, err := s.codec.decode(message)
		if err != nil {
			fmt.Fprintf(s.log, "pbw: a message was dropped, since %v\n", err)
			return
		}
		r.from = from
		take(r)
	}
}

func (s *Server) enqueue(r request) {
	select {
	case s.queue <- r:
	case <-s.life.Done():
	}
}

// control answers at once what does not need the interpreter.
func (s *Server) control(r request) {
	switch r.kind {
	case "kernel_info_request", "interrupt_request", "shutdown_request":
		s.handle(r, s.answer)
	default:
		s.enqueue(r)
	}
}

type state struct {
	State string `json:"execution_state"`
}

// status begins every reply.
type status struct {
	Status string `json:"status"`
}

var ok = status{"ok"}

type errorReply struct {
	status
	*Failure
}

func failed(f *Failure) errorReply { return errorReply{status{"error"}, f} }

// handle brackets an answer by busy and idle. If there is none, the front end gets an error and need not wait.
func (s *Server) handle(r request, answer func(request) error) {
	s.publish(r, "status", state{"busy"})
	err := guarded(answer, r)
	if err != nil && strings.HasSuffix(r.kind, "_request") {
		s.reply(r, failed(&Failure{"RequestError", err.Error(), []string{err.Error()}}))
	}
	s.publish(r, "status", state{"idle"})
	if err == nil && r.kind == "shutdown_request" {
		s.end()
	}
}

// guarded keeps a bug in one answer from costing the user every definition.
func guarded(answer func(request) error, r request) (err error) {
	defer func() {
		if thrown := recover(); thrown != nil {
			err = fmt.Errorf("internal error; please report it: %v\n%s", thrown, debug.Stack())
		}
	}()
	return answer(r)
}

func (s *Server) answer(r request) error {
	switch r.kind {
	case "execute_request":
		return withContent(r, executeRequest{StoreHistory: true, StopOnError: true}, s.execute)
	case "complete_request":
		return withContent(r, codeRequest{}, s.complete)
	case "inspect_request":
		return withContent(r, codeRequest{}, s.inspect)
	case "is_complete_request":
		return withContent(r, codeRequest{}, s.isComplete)
	case "history_request":
		return withContent(r, historyRequest{}, s.recall)
	case "comm_open":
		return withContent(r, comm{}, s.refuseComm)
	case "shutdown_request":
		return withContent(r, shutdown{}, s.shutDown)
	case "kernel_info_request":
		s.reply(r, infoReply{status: ok, Protocol: protocolVersion, Info: s.info, Links: []string{}})
	case "comm_info_request":
		s.reply(r, commInfoReply{status: ok})
	case "interrupt_request":
		s.Interrupt()
		s.reply(r, ok)
	default:
		return fmt.Errorf("this kernel does not know %q", r.kind)
	}
	return nil
}

// withContent reads the content of a request over its defaults, and answers it.
func withContent[C any](r request, content C, answer func(request, C)) error {
	if err := json.Unmarshal(r.content, &content); err != nil {
		return fmt.Errorf("a malformed %s: %w", r.kind, err)
	}
	answer(r, content)
	return nil
}

func (s *Server) reply(r request, content any) {
	kind := strings.TrimSuffix(r.kind, "_request") + "_reply"
	r.from.reply(s.codec.encode(r.route, kind, r.header, content))
}

func (s *Server) publish(parent request, kind string, content any) {
	s.iopub.broadcast(s.codec.encode(frames{[]byte(kind)}, kind, parent.header, content))
}
