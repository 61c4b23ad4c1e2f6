package script

import (
	"context"
	"errors"
	"strings"
	"sync/atomic"

	"pbwkit/cmd/internal/syntax"
	"pbwkit/cmd/internal/value"
)

// A setting is a name that is bound from outside. One that is mistyped, or that the
// script binds again, would have a whole family of jobs give one answer under many labels.
type setting struct {
	statement *syntax.Statement
	isRead    atomic.Bool
}

func (s *setting) noteRead() {
	if s != nil {
		s.isRead.Store(true)
	}
}

// Set executes an assignment that comes before the script.
func (s *Session) Set(ctx context.Context, assignment *syntax.Statement) error {
	refusePrinting := func(*syntax.Statement, value.Value) error { return errors.New("--set prints nothing") }
	if err := s.Execute(ctx, assignment, refusePrinting); err != nil {
		return err
	}
	added := &setting{statement: assignment}
	s.settings = append(s.settings, added)
	s.top.find(assignment.Name.Text).setting = added
	return nil
}

// WarnOfUnreadSettings is for the end of a script. It gives one warning, at the first of them.
func (s *Session) WarnOfUnreadSettings() {
	var unread []*syntax.Statement
	var names []string
	for _, each := range s.settings {
		if !each.isRead.Load() {
			unread = append(unread, each.statement)
			names = append(names, each.statement.Name.Text)
		}
	}
	if len(unread) > 0 {
		s.warn(unread[0].File.Errorf(unread[0].Name.At, "the script never read the value that was set for %s",
			strings.Join(names, ", ")))
	}
}
