package progress

import (
	"os"
	"testing"

	"github.com/stretchr/testify/assert"
)

func TestATerminalMustAgreeToEscapes(t *testing.T) {
	terminal, err := os.OpenFile("/dev/ptmx", os.O_RDWR, 0)
	if err != nil {
		t.Skip("there is no pseudoterminal: ", err)
	}
	defer terminal.Close()
	t.Setenv("TERM", "xterm")
	assert.NotNil(t, New(terminal).terminal)
	assert.Nil(t, newLine(terminal, func(*os.File) bool { return false }).terminal)
}
