package render

import (
	"cmp"
	"context"
	"errors"
	"fmt"
	"math/big"
	"slices"
	"strings"

	"pbwkit/cmd/internal/value"
	"pbwkit/pbw"
	"pbwkit/pbw/coeff"
)

// summary is what a module shows at a glance. An invariant that its ring does not define is nil.
type summary struct {
	coefficients              coeff.Ring
	zero                      bool
	dim, degree, vdim, length value.Value
	group                     *abelianGroup
	// trivial says that the module is not zero, has variables to act on it, and all act as zero.
	trivial bool
	// bare says that only the coefficients act, or that the variables do so as zero.
	bare bool
}

// defined reports whether an invariant came without an error. It throws those that are no mere refusal.
func (r renderer) defined(err error) bool {
	must(0, context.Cause(r.ctx))
	if errors.Is(err, pbw.ErrVerification) {
		must(0, err)
	}
	return err == nil
}

func (r renderer) count(n *big.Int, err error) value.Value {
	if !r.defined(err) {
		return nil
	}
	return value.Count(n)
}

func (r renderer) summarize(m value.Module) summary {
	s := summary{coefficients: m.Algebra().Coefficients()}
	if dim, err := m.Dim(r.ctx); r.defined(err) {
		s.dim = value.Integer(dim)
		s.zero = dim < 0
	} else {
		s.zero = must(m.IsZero(r.ctx))
	}
	s.degree = r.count(m.Degree(r.ctx))
	s.vdim = r.count(m.VectorDim(r.ctx))
	s.length = r.count(m.Length(r.ctx))
	if !s.coefficients.IsField() {
		if factors, err := m.Invariants(r.ctx); r.defined(err) {
			s.group = newAbelianGroup(factors)
		}
	}
	_, isFinite := s.vdim.(value.Int)
	hasVariables := len(m.Algebra().Variables()) > 0
	s.trivial = hasVariables && !s.zero && (isFinite || s.group != nil) && r.variablesVanish(m)
	s.bare = s.trivial || !hasVariables
	return s
}

// variablesVanish reports whether every variable is known to act as zero, on each side where it acts.
// It is enough that they kill the generators, provided that they commute with the coefficients
// and that, in a bimodule, the generators commute with the ring.
func (r renderer) variablesVanish(m value.Module) bool {
	if m.Group != nil && r.actsThroughZero(m) {
		return true
	}
	must(0, m.Present(r.ctx))
	ring := m.Algebra()
	if ring.ActsOnCoefficients() || m.Side() == value.Both && !r.hasCentralGenerators(m) {
		return false
	}
	var variables [][]pbw.Poly
	for _, name := range ring.Variables() {
		variables = append(variables, []pbw.Poly{must(ring.Var(name))})
	}
	images, err := must(ring.Matrix(variables)).Spread(m.Generators())
	if !r.defined(err) {
		return false
	}
	killed, err := pbw.Contains(r.ctx, m.Relations(), images)
	return r.defined(err) && killed
}

// actsThroughZero spares a large Tor or Ext its presentation. The ring acts on it through
// the bimodule among its arguments, and so as zero if it does so there.
func (r renderer) actsThroughZero(group value.Module) bool {
	acting := group.Arguments[0]
	if isExt(group) {
		acting = group.Arguments[1]
	}
	if group.Home.IsCommutative() {
		return slices.ContainsFunc(group.Arguments, r.variablesVanish)
	}
	return acting.Side() == value.Both && r.variablesVanish(acting)
}

// generators returns a lower bound on the number of those of a bare module.
func (s summary) generators() int {
	if s.group != nil {
		return len(s.group.invariants)
	}
	if dimension, isFinite := s.vdim.(value.Int); isFinite && dimension.IsInt64() {
		return int(dimension.Int64())
	}
	return 0
}

// hasCentralGenerators reports whether a bimodule is given as a quotient of a free one.
func (r renderer) hasCentralGenerators(m value.Module) bool {
	generators, _, _ := m.Bimodule.Generators()
	return must(generators.Equal(r.ctx, must(m.Home.Identity(generators.Rows()))))
}

func (s summary) invariants() value.Value {
	if s.group == nil {
		return nil
	}
	return value.Integers(s.group.invariants)
}

// groupText returns the abelian group, or "" if the module is not known as one.
func (s summary) groupText() string {
	if s.group == nil {
		return ""
	}
	return s.group.text()
}

// facts lists the group and the invariants that are defined.
func (s summary) facts() string {
	var facts []string
	if s.group != nil {
		facts = append(facts, s.group.text())
	}
	names := []string{"dim", "degree", "vdim", "length"}
	for i, v := range []value.Value{s.dim, s.degree, s.vdim, s.length} {
		if v != nil {
			facts = append(facts, names[i]+" "+renderer{}.text(v))
		}
	}
	return cmp.Or(strings.Join(facts, ", "), "not zero")
}

// brief describes the module within a line: as a group or a space if it is no more, and else by its size.
func (s summary) brief() string {
	switch {
	case s.zero:
		return "0"
	case s.bare && s.group != nil:
		return s.group.text()
	case s.bare && s.vdim != nil:
		return fmt.Sprintf("%s^%s", s.coefficients, s.vdim)
	}
	return "module(" + s.facts() + ")"
}
