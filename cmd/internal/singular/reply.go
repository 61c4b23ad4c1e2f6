package singular

import (
	"cmp"
	"context"
	"fmt"
	"slices"
	"strconv"
	"strings"

	"pbwkit/pbw"
)

// reply returns the number of the answers and then each as a module, in the ring that the library has written.
// Singular takes the terms as they come, so they must be in the order of that ring, which is (c, dp).
func (r ring) reply(ctx context.Context, answers []pbw.Matrix) ([]byte, error) {
	w, err := newWriter(ctx, r)
	if err != nil {
		return nil, err
	}
	w.ints(intTag, len(answers))
	for _, answer := range answers {
		if err := w.module(answer); err != nil {
			return nil, err
		}
	}
	if w.largestExponent > maxPortableExponent {
		return textReply(answers), nil
	}
	return append(w.text, '\n'), nil
}

// maxPortableExponent fits every ring that Singular reads from an ssi file. It forgets any wider bound there.
const maxPortableExponent = 1<<16 - 1

var standInNumber = strings.NewReplacer(variableStem, "var(", parameterStem, "par(")

// textReply gives each module as a list of its text and its rank, for Singular's slower parser.
func textReply(answers []pbw.Matrix) []byte {
	reply := fmt.Appendf(nil, "%d %d\n", intTag, len(answers))
	for _, a := range answers {
		generators := []string{"0"}
		for k, i := range nonzeroRows(a) {
			var summands []string
			for j, entry := range a.Row(i) {
				summands = append(summands, fmt.Sprintf("(%s)*gen(%d)", entry, j+1))
			}
			generators = append(generators[:k], strings.Join(summands, "+"))
		}
		text := standIn.ReplaceAllStringFunc(strings.Join(generators, ","), func(name string) string {
			return standInNumber.Replace(name) + ")"
		})
		reply = fmt.Appendf(reply, "%d 2 %d %d %s %d %d\n", listTag, stringTag, len(text), text, intTag, a.Cols())
	}
	return reply
}

// writer builds an ssi file.
type writer struct {
	ctx  context.Context
	ring ring
	// ground is the polynomial ring in the parameters, if there are any. Its order is lex, as in Singular.
	ground          *pbw.Algebra
	text            []byte
	largestExponent int
}

func newWriter(ctx context.Context, r ring) (*writer, error) {
	w := &writer{ctx: ctx, ring: r}
	if len(r.parameters) == 0 {
		return w, nil
	}
	base, err := r.primeRing()
	if err != nil {
		return nil, err
	}
	w.ground, err = pbw.New(ctx, pbw.Definition{Coefficients: base, Variables: r.parameterNames(), Order: pbw.Lex()})
	return w, err
}

func (w *writer) ints(numbers ...int) {
	for _, n := range numbers {
		w.text = strconv.AppendInt(w.text, int64(n), 10)
		w.text = append(w.text, ' ')
	}
}

// exponents writes those of a term, unless one passes the bound of its ring.
func (w *writer) exponents(exponents []int, bound int64) error {
	largest := slices.Max(exponents)
	w.largestExponent = max(w.largestExponent, largest)
	// Singular's parser keeps a bit free.
	if most := max(bound/2, min(bound, maxPortableExponent)); int64(largest) > most {
		return fmt.Errorf("the answer has the exponent %d, and this ring of Singular takes at most %d", largest, most)
	}
	w.ints(exponents...)
	return nil
}

// module leaves out zero rows, but for the one by which Singular writes the zero module.
func (w *writer) module(a pbw.Matrix) error {
	rows := nonzeroRows(a)
	w.ints(moduleTag, a.Cols(), max(1, len(rows)))
	if len(rows) == 0 {
		w.ints(0)
	}
	for _, i := range rows {
		w.ints(countTerms(a, i))
		for j, entry := range a.Row(i) {
			if err := w.entry(entry, j+1); err != nil {
				return err
			}
		}
	}
	return nil
}

func nonzeroRows(a pbw.Matrix) (rows []int) {
	for i := range a.Rows() {
		if countTerms(a, i) > 0 {
			rows = append(rows, i)
		}
	}
	return rows
}

func countTerms(a pbw.Matrix, row int) (count int) {
	for _, entry := range a.Row(row) {
		count += entry.Terms()
	}
	return count
}

type term struct {
	coefficient pbw.Poly
	exponents   []int
	degree      int
}

func (w *writer) entry(p pbw.Poly, component int) error {
	terms := make([]term, 0, p.Terms())
	for coefficient, exponents := range p.All() {
		t := term{coefficient: coefficient, exponents: exponents}
		for _, e := range exponents {
			t.degree += e
		}
		terms = append(terms, t)
	}
	slices.SortFunc(terms, descendingDegRevLex)
	for _, t := range terms {
		if err := w.coefficient(t.coefficient); err != nil {
			return err
		}
		w.ints(component)
		if err := w.exponents(t.exponents, w.ring.maxExponent); err != nil {
			return err
		}
	}
	return nil
}

func descendingDegRevLex(s, t term) int {
	if s.degree != t.degree {
		return cmp.Compare(t.degree, s.degree)
	}
	for v, e := range slices.Backward(s.exponents) {
		if e != t.exponents[v] {
			return cmp.Compare(e, t.exponents[v])
		}
	}
	return 0
}
