package jupyter

import (
	"crypto/sha256"
	"crypto/sha512"
	"encoding/json"
	"errors"
	"fmt"
	"hash"
	"io/fs"
	"math"
	"net"
	"os"
	"strconv"
)

// Connection is what a front end tells a kernel in its connection file.
type Connection struct {
	Transport string `json:"transport"`
	// IP is an address or, for ipc, the start of the paths of the sockets.
	IP        string `json:"ip"`
	Shell     int    `json:"shell_port"`
	Control   int    `json:"control_port"`
	IOPub     int    `json:"iopub_port"`
	Stdin     int    `json:"stdin_port"`
	Heartbeat int    `json:"hb_port"`
	Scheme    string `json:"signature_scheme"`
	// Key must be given. By the specification, an empty one turns signatures off.
	Key *string `json:"key"`
}

var schemes = map[string]func() hash.Hash{"hmac-sha256": sha256.New, "hmac-sha512": sha512.New}

// ReadConnection reads a connection file, and refuses one that leaves an address or the key open.
func ReadConnection(path string) (Connection, error) {
	c := Connection{Transport: "tcp", Scheme: "hmac-sha256"}
	data, err := os.ReadFile(path)
	if err != nil {
		return c, err
	}
	err = json.Unmarshal(data, &c)
	if err == nil {
		err = c.check()
	}
	if err != nil {
		return c, fmt.Errorf("the connection file %s: %w", path, err)
	}
	return c, nil
}

func (c Connection) check() error {
	switch {
	case c.Transport != "tcp" && c.Transport != "ipc":
		return fmt.Errorf("the transport is tcp or ipc, not %q", c.Transport)
	case c.IP == "":
		return errors.New("it has no ip")
	case c.Key == nil:
		return errors.New("it has no key")
	case schemes[c.Scheme] == nil:
		return fmt.Errorf("the signature scheme is hmac-sha256 or hmac-sha512, not %q", c.Scheme)
	}
	for _, port := range []int{c.Shell, c.Control, c.IOPub, c.Stdin, c.Heartbeat} {
		if port < 1 || port > math.MaxUint16 {
			return fmt.Errorf("it needs shell_port, control_port, iopub_port, stdin_port and hb_port, from 1 to %d",
				math.MaxUint16)
		}
	}
	return nil
}

func (c Connection) listen(port int) (net.Listener, error) {
	if c.Transport == "ipc" {
		path := c.IP + "-" + strconv.Itoa(port)
		removeIfAbandoned(path)
		return net.Listen("unix", path)
	}
	host := c.IP
	if host == "*" {
		host = net.IPv4zero.String()
	}
	// Under "tcp", Go would take 0.0.0.0 for every address of IPv6 as well.
	network := "tcp"
	if net.ParseIP(host).To4() != nil {
		network = "tcp4"
	}
	return net.Listen(network, net.JoinHostPort(host, strconv.Itoa(port)))
}

// removeIfAbandoned clears away the socket of a kernel that was killed, since a restart gets the same paths.
func removeIfAbandoned(path string) {
	info, err := os.Lstat(path)
	if err != nil || info.Mode().Type() != fs.ModeSocket {
		return
	}
	if living, err := net.Dial("unix", path); err == nil {
		living.Close()
		return
	}
	os.Remove(path)
}
