package jupyter

import (
	"bufio"
	"encoding/binary"
	"errors"
	"net"
)

// The limits of one message.
const (
	mostBytes  = 64 << 20
	mostFrames = 1 << 10
)

var errTooLarge = errors.New("the message is too large")

// boundedStream ends a connection that announces too large a message. The library would allocate
// whatever a frame announces before any signature is seen, and no Go program survives a failed allocation.
//
// After a greeting of 64 bytes, each frame has a byte of flags, its length in one byte or in eight, and its body.
type boundedStream struct {
	net.Conn
	in *bufio.Reader
	// admitted counts the bytes that come before the next frame.
	admitted int
	// bytes and frames count the message so far.
	bytes, frames int
}

func newBoundedStream(stream net.Conn) *boundedStream {
	const greeting = 64
	return &boundedStream{Conn: stream, in: bufio.NewReader(stream), admitted: greeting}
}

func (b *boundedStream) Read(data []byte) (int, error) {
	if b.admitted == 0 {
		if err := b.admitFrame(); err != nil {
			return 0, err
		}
	}
	n, err := b.in.Read(data[:min(len(data), b.admitted)])
	b.admitted -= n
	return n, err
}

func (b *boundedStream) admitFrame() error {
	const (
		moreFlag, longFlag      = 1, 2
		shortHeader, longHeader = 2, 9
	)
	header, err := b.in.Peek(shortHeader)
	if err != nil {
		return err
	}
	length := uint64(header[1])
	if header[0]&longFlag != 0 {
		header, err = b.in.Peek(longHeader)
		if err != nil {
			return err
		}
		length = binary.BigEndian.Uint64(header[1:])
	}
	if length > uint64(mostBytes-b.bytes) || b.frames == mostFrames {
		return errTooLarge
	}
	b.admitted = len(header) + int(length)
	b.bytes += int(length)
	b.frames++
	if header[0]&moreFlag == 0 {
		b.bytes = 0
		b.frames = 0
	}
	return nil
}
