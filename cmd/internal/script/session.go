// Package script is the interpreter. Its functions stand in one table, which
// also feeds the help, completion and the reference page.
package script

import (
	"cmp"
	"context"
	"io"
	"slices"
	"sync"

	"pbwkit/cmd/internal/source"
	"pbwkit/cmd/internal/syntax"
	"pbwkit/cmd/internal/value"
	"pbwkit/pbw"
	"pbwkit/pbw/coeff"
)

// Session holds the names that statements have bound.
type Session struct {
	// Computed, if not nil, is told of every Tor and Ext.
	Computed func(ctx context.Context, group value.Module) error
	// Warn, if not nil, is told of text that runs, but may have been meant otherwise.
	Warn func(*source.Error)
	// Loading, if not nil, is told the path of each script before load reads it.
	Loading func(path string)
	// KeepsLast makes _ stand for the value that was printed last.
	KeepsLast bool

	binding sync.Mutex // held while the next four fields change
	top     *frame
	current *scope
	history ringHistory
	last    value.Value

	// rationals is current before any ring is. Its constants enter every other ring.
	rationals  *pbw.Algebra
	listing    listing
	bases      *sharedBases
	characters *characters
	settings   []*setting
	// showing is the evaluator whose value is being shown, or nil.
	showing *evaluator
}

// constants is the frame around the top level.
var constants = &frame{slots: []slot{
	{name: "true", value: value.Bool(true)},
	{name: "false", value: value.Bool(false)},
	{name: "infinity", value: value.Infinity{}},
	{name: "QQ", value: value.Coefficients{Ring: coeff.QQ()}},
	{name: "ZZ", value: value.Coefficients{Ring: coeff.ZZ()}},
	{name: "ZZi", value: value.Coefficients{Ring: coeff.ZZi()}},
	{name: "top", value: value.ModuleOrder{ModuleOrder: pbw.TermOverPosition()}},
	{name: "pot", value: value.ModuleOrder{ModuleOrder: pbw.PositionOverTerm()}},
}}

// NewSession returns a session without names.
func NewSession() *Session {
	rationals, _ := pbw.New(context.Background(), pbw.Definition{})
	return &Session{
		top:        &frame{},
		current:    newScope(value.Ring{Algebra: rationals}),
		rationals:  rationals,
		bases:      &sharedBases{},
		characters: &characters{},
	}
}

// Clone returns a session with the same names. It may be called while a cancelled statement is still running.
func (s *Session) Clone() *Session {
	s.binding.Lock()
	defer s.binding.Unlock()
	return &Session{
		Computed:   s.Computed,
		Warn:       s.Warn,
		Loading:    s.Loading,
		KeepsLast:  s.KeepsLast,
		top:        s.top.clone(),
		current:    s.current,
		history:    s.history.clone(),
		last:       s.last,
		rationals:  s.rationals,
		bases:      s.bases,
		characters: s.characters,
	}
}

// viewpoint returns the place from which names are seen: where a value is being shown, or else the top level.
func (s *Session) viewpoint() *evaluator {
	if s.showing != nil {
		return s.showing
	}
	return s.atTop()
}

func (s *Session) atTop() *evaluator {
	return &evaluator{Session: s, frame: s.top, ringFrame: s.top, scope: s.current}
}

// IsForeign reports whether the values of a ring need a move before they can meet those of the current one.
func (s *Session) IsForeign(r *pbw.Algebra) bool {
	return r != nil && r != s.viewpoint().scope.Algebra && r != s.rationals
}

// RingName returns the name that reaches a ring, or "" if none does.
func (s *Session) RingName(r *pbw.Algebra) string { return s.viewpoint().nameOfRing(r) }

// Names lists every name that means something now.
func (s *Session) Names() []string { return s.atTop().visibleNames() }

// Binding is a name, and in a few words what it stands for.
type Binding struct{ Name, Meaning string }

// Bindings lists what statements have bound at the top level, by name.
func (s *Session) Bindings() (bindings []Binding) {
	e := s.atTop()
	for _, bound := range s.top.slots {
		if _, isRing := bound.value.(value.Ring); bound.ring != nil && !isRing {
			bindings = append(bindings, Binding{bound.name, e.meaning(bound.name, *bound.ring)})
		}
		bindings = append(bindings, Binding{bound.name, e.meaning(bound.name, bound.value)})
	}
	slices.SortStableFunc(bindings, func(a, b Binding) int { return cmp.Compare(a.Name, b.Name) })
	return bindings
}

// Statements reads a file for this session.
type Statements struct {
	parser *syntax.Parser
	warn   func(*source.Error)
}

// Read starts to read a file. Each statement is to be executed before the next is asked for.
func (s *Session) Read(file *source.File) Statements {
	return s.read(file, s.atTop().isBound)
}

func (s *Session) read(file *source.File, isBound func(name string) bool) Statements {
	parser := syntax.NewParser(file)
	parser.IsBound = isBound
	return Statements{parser, s.warn}
}

// Next returns the next statement, or io.EOF.
func (s Statements) Next() (*syntax.Statement, error) {
	statement, err := s.parser.Next()
	for _, warning := range s.parser.Warnings() {
		s.warn(warning)
	}
	return statement, err
}

func (s *Session) warn(warning *source.Error) {
	if s.Warn != nil {
		s.Warn(warning)
	}
}

// Show takes a value that a script prints, with the innermost statement that prints it.
type Show func(*syntax.Statement, value.Value) error

// Run executes a file up to its first fault. It calls begin before each statement of the top level.
func (s *Session) Run(ctx context.Context, file *source.File, begin func(*syntax.Statement), show Show) error {
	statements := s.Read(file)
	statements.parser.Context = ctx
	for {
		statement, err := statements.Next()
		if err == io.EOF {
			return nil
		} else if err != nil {
			return err
		}
		begin(statement)
		if err := s.Execute(ctx, statement, show); err != nil {
			return err
		}
	}
}

// Execute runs one statement. An assignment that fails binds nothing. A block keeps what it bound before the fault.
func (s *Session) Execute(ctx context.Context, statement *syntax.Statement, show Show) (err error) {
	defer source.Catch(&err)
	e := s.atTop()
	e.ctx = ctx
	e.show = show
	e.file = statement.File
	e.execute(statement)
	return nil
}
