// Package render writes values as text, JSON, LaTeX, or input for Singular and Macaulay2.
package render

import (
	"context"
	"fmt"
	"io"
	"slices"

	"pbwkit/cmd/internal/source"
	"pbwkit/cmd/internal/value"
	"pbwkit/pbw"
)

// Formats lists the names that New takes.
var Formats = []string{"text", "json", "latex", "singular", "macaulay2"}

// Rings is what a format needs to know of the session.
type Rings interface {
	// IsForeign reports whether a ring is another than the current one.
	IsForeign(r *pbw.Algebra) bool
	// RingName returns "" for a ring without a name.
	RingName(r *pbw.Algebra) string
	// PlaneCharacter reports whether a list is a character that can be drawn, with the weights of the variables.
	PlaneCharacter(list value.List) (variables [][]int, is bool)
}

// Place is where a value was printed.
type Place struct {
	File *source.File
	Line int
}

// format turns one value after another into text. It throws its errors with must.
type format interface {
	value(r renderer, at Place, v value.Value) string
	closing() string
}

// statefulFormat remembers what it has written, such as a preamble or a ring. A value that is refused or stopped
// writes nothing, so each is tried on a clone.
type statefulFormat interface{ clone() format }

// Writer writes each value whole, as soon as it is known.
type Writer struct {
	out    io.Writer
	format format
}

// New returns a writer for one of the Formats.
func New(name string, out io.Writer) (*Writer, error) {
	formats := []format{text{}, jsonLines{}, &latex{}, newPeer(singular{}), newPeer(macaulay2{})}
	for i, known := range Formats {
		if name == known {
			return &Writer{out, formats[i]}, nil
		}
	}
	return nil, fmt.Errorf("unknown format %q: the formats are %v", name, Formats)
}

// Write renders a value. For a module that includes computing its invariants.
func (w *Writer) Write(ctx context.Context, rings Rings, at Place, v value.Value) (err error) {
	defer catch(&err)
	next := w.format
	if remembering, remembers := next.(statefulFormat); remembers {
		next = remembering.clone()
	}
	written := next.value(renderer{ctx: ctx, Rings: rings}, at, v)
	if err := context.Cause(ctx); err != nil {
		return err
	}
	w.format = next
	_, err = io.WriteString(w.out, written+"\n")
	return err
}

// Close ends the output, which some formats need to be complete.
func (w *Writer) Close() error {
	_, err := io.WriteString(w.out, w.format.closing())
	return err
}

type renderer struct {
	ctx context.Context
	Rings
	// inFull spells every module out, even one that has a short form.
	inFull bool
}

// checkStop ends the writing of a value that a limit or an interrupt has stopped.
func (r renderer) checkStop() {
	if r.ctx != nil && r.ctx.Err() != nil {
		panic(thrown{context.Cause(r.ctx)})
	}
}

// stoppable is for the entries of a matrix, which may be millions.
func (r renderer) stoppable(write func(pbw.Poly) string) func(pbw.Poly) string {
	return func(f pbw.Poly) string {
		r.checkStop()
		return write(f)
	}
}

type thrown struct{ error }

func must[T any](result T, err error) T {
	if err != nil {
		panic(thrown{err})
	}
	return result
}

func refuse(format string, args ...any) { panic(thrown{fmt.Errorf(format, args...)}) }

func catch(err *error) {
	switch p := recover().(type) {
	case nil:
	case thrown:
		*err = p.error
	default:
		panic(p)
	}
}

// maxEntries bounds a matrix that is written out, zeros and all.
const maxEntries = 1 << 24

func each[T any](list []T, write func(T) string) []string {
	items := make([]string, len(list))
	for i, item := range list {
		items[i] = write(item)
	}
	return items
}

// entries writes those of a matrix, row by row.
func entries(a pbw.Matrix, write func(pbw.Poly) string) []string {
	return slices.Concat(cells(a, write)...)
}

func checkSize(a pbw.Matrix) {
	if a.Rows()*a.Cols() > maxEntries {
		refuse("%w: a printed matrix has at most %d entries, and this one is %d×%d",
			pbw.ErrLimit, maxEntries, a.Rows(), a.Cols())
	}
}

func cells(a pbw.Matrix, write func(pbw.Poly) string) [][]string {
	checkSize(a)
	rows := make([][]string, a.Rows())
	for i := range rows {
		rows[i] = make([]string, a.Cols())
		for j := range rows[i] {
			rows[i][j] = write(a.At(i, j))
		}
	}
	return rows
}

// relations returns those of a module, over its home ring.
func (r renderer) relations(m value.Module) pbw.Matrix {
	must(0, m.Present(r.ctx))
	return must(m.Outward(r.ctx, m.Relations()))
}

// mapMatrix returns that of a map, over its home ring.
func (r renderer) mapMatrix(f value.Map) pbw.Matrix { return must(f.To.Outward(r.ctx, f.Matrix())) }

func (r renderer) differentials(f value.Resolution) value.List {
	must(0, f.Build(r.ctx))
	maps := make(value.List, f.Length())
	for k := range maps {
		maps[k] = value.Matrix{Matrix: must(f.Of.Outward(r.ctx, must(f.Map(k+1))))}
	}
	return maps
}
