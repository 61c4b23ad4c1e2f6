package jupyter

import (
	"errors"
	"fmt"
	"net"
	"slices"
	"sync"
	"time"

	"github.com/go-zeromq/zmq4"
	"github.com/go-zeromq/zmq4/security/null"
)

// The library speaks ZeroMQ's protocol on each connection, but its sockets are not used. They greet one peer at
// a time, so a silent one locks out all others, and they panic on a bad greeting where nothing can recover.

// frames are the parts of one message of ZeroMQ.
type frames [][]byte

// backlog is how many messages wait for a peer that does not read. Further ones are dropped, as in ZeroMQ.
const backlog = 1 << 14

// socket is one of the five on which a kernel listens.
type socket struct {
	kind     zmq4.SocketType
	listener net.Listener
	// receive is called by the goroutine of each peer.
	receive func(*peer, frames)
	writers sync.WaitGroup

	mu     sync.Mutex
	peers  []*peer
	unsent []frames // what was broadcast while nobody listened
	closed bool
}

// peer is a connection whose greeting has succeeded.
type peer struct {
	socket   *socket
	stream   net.Conn
	identity string
	outbox   chan frames // closed when the peer leaves socket.peers
}

func (s *socket) accept() {
	const afterFailure = 100 * time.Millisecond
	for {
		stream, err := s.listener.Accept()
		switch {
		case errors.Is(err, net.ErrClosed):
			return
		case err != nil:
			time.Sleep(afterFailure)
		default:
			go s.serve(stream)
		}
	}
}

// greet turns the library's panics on a malformed greeting into errors.
func (s *socket) greet(stream net.Conn) (conn *zmq4.Conn, err error) {
	const patience = 30 * time.Second // as ZeroMQ has
	defer func() {
		if thrown := recover(); thrown != nil {
			err = fmt.Errorf("a malformed greeting: %v", thrown)
		}
	}()
	stream.SetDeadline(time.Now().Add(patience))
	defer stream.SetDeadline(time.Time{})
	return zmq4.Open(newBoundedStream(stream), null.Security(), s.kind, nil, true, nil)
}

func (s *socket) serve(stream net.Conn) {
	defer stream.Close()
	conn, err := s.greet(stream)
	if err != nil {
		return
	}
	p := &peer{socket: s, stream: stream, identity: conn.Peer.Meta["Identity"], outbox: make(chan frames, backlog)}
	s.add(p, conn)
	defer s.remove(p)
	for {
		received, err := conn.RecvMsg()
		if err != nil {
			return
		}
		if received.Type == zmq4.UsrMsg {
			s.receive(p, received.Frames)
		}
	}
}

func (s *socket) add(p *peer, conn *zmq4.Conn) {
	s.mu.Lock()
	defer s.mu.Unlock()
	if s.closed {
		p.stream.Close()
		return
	}
	s.peers = append(s.peers, p)
	for _, message := range s.unsent {
		p.post(message)
	}
	s.unsent = nil
	s.writers.Go(func() {
		defer p.stream.Close()
		for message := range p.outbox {
			if conn.SendMsg(zmq4.NewMsgFrom(message...)) != nil {
				return
			}
		}
	})
}

func (s *socket) remove(p *peer) {
	s.mu.Lock()
	defer s.mu.Unlock()
	if i := slices.Index(s.peers, p); i >= 0 {
		s.peers = slices.Delete(s.peers, i, i+1)
		close(p.outbox)
	}
}

// post needs the lock of the socket.
func (p *peer) post(message frames) {
	select {
	case p.outbox <- message:
	default:
	}
}

// reply sends to a peer or, if that has gone, to one that has connected again under its identity.
func (p *peer) reply(message frames) {
	s := p.socket
	s.mu.Lock()
	defer s.mu.Unlock()
	i := slices.Index(s.peers, p)
	if i < 0 && p.identity != "" {
		i = slices.IndexFunc(s.peers, func(other *peer) bool { return other.identity == p.identity })
	}
	if i >= 0 {
		s.peers[i].post(message)
	}
}

// broadcast sends to every peer, since front ends subscribe to all topics. A front end
// may send a request before its subscription has arrived, so a little is kept for it.
func (s *socket) broadcast(message frames) {
	const kept = 100
	s.mu.Lock()
	defer s.mu.Unlock()
	if len(s.peers) == 0 && len(s.unsent) < kept {
		s.unsent = append(s.unsent, message)
	}
	for _, p := range s.peers {
		p.post(message)
	}
}

// close gives what was sent a moment to leave.
func (s *socket) close() {
	const linger = time.Second
	s.listener.Close()
	s.mu.Lock()
	s.closed = true
	for _, p := range s.peers {
		p.stream.SetWriteDeadline(time.Now().Add(linger))
		close(p.outbox)
	}
	s.peers = nil
	s.mu.Unlock()
	s.writers.Wait()
}
