//go:build !unix

package prompt

import "github.com/peterh/liner"

// editor reads lines. Here the library takes its keys from the console, so they cannot be filtered.
type editor struct{ *liner.State }

func newEditor() *editor { return &editor{liner.NewLiner()} }

func (e *editor) readLine(mark string) (string, error) { return e.Prompt(mark) }
