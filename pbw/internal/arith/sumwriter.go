package arith

import "strings"

// sumWriter writes a sum of terms, such as 2*q^2 - q + 1.
type sumWriter struct{ text strings.Builder }

// term appends coefficient*monomial. The empty monomial is 1.
func (s *sumWriter) term(coefficient, monomial string) {
	coefficient, negative := strings.CutPrefix(coefficient, "-")
	switch started := s.text.Len() > 0; {
	case coefficient == "0":
		return
	case started && negative:
		s.text.WriteString(" - ")
	case started:
		s.text.WriteString(" + ")
	case negative:
		s.text.WriteString("-")
	}
	switch {
	case monomial == "":
		s.text.WriteString(coefficient)
	case coefficient == "1":
		s.text.WriteString(monomial)
	default:
		s.text.WriteString(coefficient + "*" + monomial)
	}
}

func (s *sumWriter) String() string {
	if s.text.Len() == 0 {
		return "0"
	}
	return s.text.String()
}
