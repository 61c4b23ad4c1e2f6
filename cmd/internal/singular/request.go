package singular

import (
	"context"
	"errors"
	"fmt"
	"io"
	"math/big"

	"pbwkit/pbw"
	"pbwkit/pbw/formula"
)

// protocol opens each request. It changes whenever a library that was written earlier would be misread.
const protocol = "pbw.lib 1"

var errRequest = errors.New("the request cannot be read; write the library again with pbw library singular")

// request is what pbwCall of the library writes.
type request struct {
	job       string
	degrees   []int
	ring      ring
	arguments []vectors
}

// vectors is a module of Singular, or an ideal as one of rank 1.
type vectors struct {
	rank int
	// generators holds the terms of each, by their component, counted from 0.
	generators []map[int][]formula.Formula
}

func readRequest(in io.Reader) (*request, error) {
	text, err := io.ReadAll(in)
	if err != nil {
		return nil, err
	}
	s := &scanner{rest: string(text)}
	if s.stringRecord() != protocol {
		return nil, errRequest
	}
	q := new(request)
	q.job = s.stringRecord()
	q.degrees = s.intvecRecord()
	q.ring = readRing(s)
	for s.peek() == moduleTag {
		q.arguments = append(q.arguments, s.moduleRecord(q.ring.polynomials()))
	}
	if s.stringRecord() != "end" {
		s.fail("its end")
	}
	return q, s.err
}

func readRing(s *scanner) (r ring) {
	r.overIntegers = s.stringRecord() == "integer"
	r.characteristic = s.decimalRecord()
	r.maxExponent = s.boundRecord()
	counts := s.intvecRecord()
	if len(counts) != 3 {
		s.fail("the sizes of the ring")
		return r
	}
	for range s.bounded(counts[0]) {
		r.variables = append(r.variables, s.stringRecord())
	}
	for range s.bounded(counts[1]) {
		r.parameters = append(r.parameters, s.stringRecord())
	}
	for range s.bounded(counts[2]) {
		name := s.stringRecord()
		r.order = append(r.order, block{name, s.intvecRecord()})
	}
	isGAlgebra := s.intRecord() != 0
	if len(r.parameters) > 0 {
		r.maxParameterExponent = s.boundRecord()
		r.minpoly = s.moduleRecord(r.parameterPolynomials())
	}
	r.ideal = s.moduleRecord(r.polynomials())
	if isGAlgebra {
		r.factors = s.moduleRecord(r.polynomials())
		r.tails = s.moduleRecord(r.polynomials())
	}
	return r
}

// decimalRecord reads an integer of any size that was sent as a string.
func (s *scanner) decimalRecord() *big.Int {
	n, isInteger := new(big.Int).SetString(s.stringRecord(), 10)
	if !isInteger {
		s.fail("a decimal number")
		return new(big.Int)
	}
	return n
}

// boundRecord reads the largest exponent of a ring. Singular prints only its low 32 bits, with a sign.
func (s *scanner) boundRecord() int64 { return int64(uint32(s.decimalRecord().Int64())) }

func (v vectors) entry(component, generator int) formula.Formula {
	return formula.Sum(v.generators[generator][component]...)
}

// nonzero counts the generators that are.
func (v vectors) nonzero() (count int) {
	for _, generator := range v.generators {
		if len(generator) > 0 {
			count++
		}
	}
	return count
}

// matrix returns the generators as rows.
func (v vectors) matrix(ctx context.Context, algebra *pbw.Algebra) (pbw.Matrix, error) {
	var entries []pbw.Entry
	for i, generator := range v.generators {
		for j := range generator {
			entry, err := algebra.Eval(ctx, v.entry(j, i))
			if err != nil {
				return pbw.Matrix{}, fmt.Errorf("in generator %d: %w", i+1, err)
			}
			entries = append(entries, pbw.Entry{Row: i, Col: j, Value: entry})
		}
	}
	return algebra.Sparse(len(v.generators), v.rank, entries)
}
