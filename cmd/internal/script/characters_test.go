package script

import (
	"runtime"
	"testing"
	"time"

	"github.com/stretchr/testify/assert"

	"pbwkit/cmd/internal/value"
)

func TestACharacterIsForgottenWithItsList(t *testing.T) {
	s := NewSession()
	kept := value.List{value.Integer(1), value.Integer(2)}
	s.characters.add(kept, nil)
	s.characters.add(value.List{value.Integer(1)}, nil)
	assert.Eventually(t, func() bool {
		runtime.GC()
		s.characters.mu.Lock()
		defer s.characters.mu.Unlock()
		return len(s.characters.variables) == 1
	}, time.Minute, time.Millisecond)
	_, is := s.Clone().PlaneCharacter(kept)
	assert.True(t, is)
	_, is = s.PlaneCharacter(kept[:1])
	assert.False(t, is)
}
