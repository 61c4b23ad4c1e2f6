package singular

import (
	"fmt"
	"math/big"
	"strconv"
	"strings"

	"pbwkit/pbw/formula"
)

// An ssi file is a list of records, each a tag and then words. A polynomial is the number of its terms and,
// for each, the coefficient, the component and all the exponents.
const (
	intTag        = 1
	stringTag     = 2
	moduleTag     = 10
	listTag       = 14
	intvecTag     = 17
	ringTag       = 15 // of the records that follow
	attributesTag = 21 // of the next record
	versionTag    = 98
)

// A rational number starts with its form. Only a small integer is decimal.
const (
	smallInteger    = 4
	rawFraction     = 5
	reducedFraction = 6
	largeInteger    = 8
	hexadecimal     = 16
)

// scanner reads an ssi file. After its first fault it reads zeros.
type scanner struct {
	rest string
	err  error
}

// polynomials says how those of some ring are written.
type polynomials struct {
	names       []string
	coefficient func(*scanner) formula.Formula
}

func (s *scanner) fail(expected string) {
	if s.err == nil {
		s.err = fmt.Errorf("%w: expected %s before %.20q", errRequest, expected, s.rest)
	}
	s.rest = ""
}

func (s *scanner) word() string {
	s.rest = strings.TrimLeft(s.rest, " \n")
	end := strings.IndexAny(s.rest, " \n")
	if end < 0 {
		end = len(s.rest)
	}
	word := s.rest[:end]
	s.rest = s.rest[end:]
	return word
}

func (s *scanner) int() int {
	n, err := strconv.Atoi(s.word())
	if err != nil {
		s.fail("an integer")
		return 0
	}
	return n
}

// bounded checks a number of items, each of which takes a byte at least.
func (s *scanner) bounded(count int) int {
	if count < 0 || count > len(s.rest) {
		s.fail("a length")
		return 0
	}
	return count
}

// peek returns the tag of the next record that holds data. The request describes its ring in records of its own.
func (s *scanner) peek() int {
	for {
		start := s.rest
		switch tag := s.int(); tag {
		case versionTag, ringTag:
			_, s.rest, _ = strings.Cut(s.rest, "\n")
		case attributesTag:
			s.int() // the flags, such as isSB
			if s.int() != 0 {
				s.fail("no attributes")
			}
		default:
			s.rest = start
			return tag
		}
	}
}

func (s *scanner) begin(tag int) {
	if s.peek() != tag {
		s.fail(fmt.Sprint("a record of type ", tag))
	}
	s.word()
}

func (s *scanner) intRecord() int {
	s.begin(intTag)
	return s.int()
}

func (s *scanner) stringRecord() string {
	s.begin(stringTag)
	length := s.int()
	s.rest = strings.TrimPrefix(s.rest, " ")
	length = s.bounded(length)
	text := s.rest[:length]
	s.rest = s.rest[length:]
	return text
}

func (s *scanner) intvecRecord() []int {
	s.begin(intvecTag)
	numbers := make([]int, s.bounded(s.int()))
	for i := range numbers {
		numbers[i] = s.int()
	}
	return numbers
}

func (s *scanner) moduleRecord(ring polynomials) vectors {
	s.begin(moduleTag)
	v := vectors{rank: max(1, s.int())}
	for range s.bounded(s.int()) {
		generator := map[int][]formula.Formula{}
		for range s.bounded(s.int()) {
			term, component := s.term(ring)
			component = max(1, component)
			generator[component-1] = append(generator[component-1], term)
			v.rank = max(v.rank, component)
		}
		v.generators = append(v.generators, generator)
	}
	return v
}

func (s *scanner) term(ring polynomials) (term formula.Formula, component int) {
	factors := []formula.Formula{ring.coefficient(s)}
	component = s.int()
	for _, name := range ring.names {
		if exponent := s.int(); exponent != 0 {
			factors = append(factors, formula.Power(formula.Name(name), exponent))
		}
	}
	return formula.Product(factors...), component
}

func (s *scanner) terms(ring polynomials) []formula.Formula {
	terms := make([]formula.Formula, s.bounded(s.int()))
	for i := range terms {
		terms[i], _ = s.term(ring)
	}
	return terms
}

// residue reads an element of a prime field.
func (s *scanner) residue() formula.Formula { return formula.Int64(int64(s.int())) }

func (s *scanner) integer() formula.Formula {
	n, isInteger := new(big.Int).SetString(s.word(), hexadecimal)
	if !isInteger {
		s.fail("a hexadecimal integer")
	}
	return formula.Int(n)
}

func (s *scanner) rational() formula.Formula {
	switch s.int() {
	case smallInteger:
		return formula.Int64(int64(s.int()))
	case largeInteger:
		return s.integer()
	case rawFraction, reducedFraction:
		numerator := s.integer()
		return formula.Quotient(numerator, s.integer())
	}
	s.fail("a rational number")
	return formula.Formula{}
}

// rationalFunction reads a numerator and a denominator. One without terms stands for 1.
func (s *scanner) rationalFunction(parameters polynomials) formula.Formula {
	numerator := formula.Sum(s.terms(parameters)...)
	denominator := s.terms(parameters)
	if len(denominator) == 0 {
		return numerator
	}
	return formula.Quotient(numerator, formula.Sum(denominator...))
}
