package jupyter

import (
	"net"
	"os"
	"path/filepath"
	"testing"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"
)

func TestAConnectionFileLeavesNothingOpen(t *testing.T) {
	const ports = `"shell_port": 1, "control_port": 2, "iopub_port": 3, "stdin_port": 4, "hb_port": 5`
	for fields, reason := range map[string]string{
		ports + `, "key": "k"`:                                            "no ip",
		ports + `, "ip": "127.0.0.1"`:                                     "no key",
		ports + `, "ip": "127.0.0.1", "key": "k", "transport": "udp"`:     "tcp or ipc",
		ports + `, "ip": "127.0.0.1", "key": "k", "signature_scheme": ""`: "scheme",
		ports + `, "ip": "127.0.0.1", "key": "k", "hb_port": 0`:           "hb_port",
		ports + `,`: "invalid character",
	} {
		path := filepath.Join(t.TempDir(), "kernel.json")
		require.NoError(t, os.WriteFile(path, []byte("{"+fields+"}"), 0o600))
		_, err := ReadConnection(path)
		assert.ErrorContains(t, err, reason)
	}
}

func TestASocketIsBoundToTheGivenAddressAlone(t *testing.T) {
	listener, err := Connection{Transport: "tcp", IP: "127.0.0.1"}.listen(0)
	require.NoError(t, err)
	defer listener.Close()
	assert.Equal(t, "127.0.0.1", listener.Addr().(*net.TCPAddr).IP.String())
}

func TestOnlyAnAbandonedSocketIsReplaced(t *testing.T) {
	t.Chdir(t.TempDir())
	c := Connection{Transport: "ipc", IP: "k"}
	first, err := c.listen(1)
	require.NoError(t, err)
	_, err = c.listen(1)
	assert.Error(t, err)

	first.(*net.UnixListener).SetUnlinkOnClose(false)
	first.Close()
	second, err := c.listen(1)
	require.NoError(t, err)
	second.Close()

	require.NoError(t, os.WriteFile("k-2", nil, 0o600))
	_, err = c.listen(2)
	assert.Error(t, err)
	assert.FileExists(t, "k-2")
}

func TestTheUsersFolderIsJupyters(t *testing.T) {
	check := func(system, want string) {
		got, err := userData(system)
		require.NoError(t, err)
		assert.Equal(t, want, filepath.ToSlash(got))
	}
	for name, text := range map[string]string{
		"HOME": "h", "USERPROFILE": "h", "APPDATA": "a", "XDG_DATA_HOME": "", "JUPYTER_DATA_DIR": "",
	} {
		t.Setenv(name, text)
	}
	check("linux", "h/.local/share/jupyter")
	t.Setenv("XDG_DATA_HOME", "x")
	check("linux", "x/jupyter")
	check("darwin", "h/Library/Jupyter")
	check("windows", "a/jupyter")
	t.Setenv("JUPYTER_DATA_DIR", "j")
	check("windows", "j")
}
