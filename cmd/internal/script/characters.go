package script

import (
	"runtime"
	"slices"
	"sync"
	"weak"

	"pbwkit/cmd/internal/value"
	"pbwkit/pbw"
)

// drawnRank is the highest rank of a character that has a picture.
const drawnRank = 2

// characters remembers which lists are characters that can be drawn, with the weights of the variables.
//
// A character is an ordinary list, which no function or operator has to tell from another. Lists never change,
// so one is known by where its items lie: under any name, and as an item of another. A list that is
// computed from it is a new one. The clones of a session share this, and it keeps no list alive.
type characters struct {
	mu        sync.Mutex
	variables map[listIdentity][][]int
}

type listIdentity struct {
	first  weak.Pointer[value.Value]
	length int
}

func identityOf(list value.List) listIdentity { return listIdentity{weak.Make(&list[0]), len(list)} }

func (c *characters) add(character value.List, variables [][]int) {
	identity := identityOf(character)
	c.mu.Lock()
	defer c.mu.Unlock()
	if c.variables == nil {
		c.variables = map[listIdentity][][]int{}
	}
	c.variables[identity] = variables
	runtime.AddCleanup(&character[0], c.forget, identity)
}

func (c *characters) forget(identity listIdentity) {
	c.mu.Lock()
	defer c.mu.Unlock()
	delete(c.variables, identity)
}

// PlaneCharacter reports whether a list is a character of rank one or two, and not empty.
// It returns the weights of the variables that act on its module, as far as they are known.
func (s *Session) PlaneCharacter(list value.List) (variables [][]int, is bool) {
	s.characters.mu.Lock()
	defer s.characters.mu.Unlock()
	if len(list) == 0 || len(s.characters.variables) == 0 {
		return nil, false
	}
	variables, is = s.characters.variables[identityOf(list)]
	return variables, is
}

func character(c *call) value.Value {
	m := c.weighed(0)
	spaces := must(m.Character(c.ctx))
	pairs := value.Each(spaces, func(space pbw.Multiplicity) value.List {
		return value.List{must(value.OfWeight(c.ctx, space.Weight, m.Home)), value.Integer(space.Dimension)}
	})
	if len(spaces) > 0 && spaces[0].Weight.Len() > 0 && spaces[0].Weight.Len() <= drawnRank {
		c.characters.add(pairs, variableWeights(m))
	}
	return pairs
}

// variableWeights returns those of the variables in the grading of a module. Most often they are the ring's.
// But a highest-weight module has roots even if its ring has none, and a restriction may keep another ring's.
func variableWeights(m value.Module) [][]int {
	// Asking homology for its grading would cost a presentation. That of a Tor or an Ext is its arguments'.
	for m.Group != nil {
		m = m.Arguments[0]
	}
	inRing, isGraded := m.Home.Multidegrees()
	if m.Side() == value.Neither {
		return inRing
	}
	var variables [][]pbw.Poly
	var expected [][]int
	for i, name := range m.Home.Variables() {
		x := must(m.Algebra().Var(name))
		if x.IsZero() {
			continue // in a quotient; it has no weight to tell
		}
		variables = append(variables, []pbw.Poly{x})
		if isGraded {
			expected = append(expected, inRing[i])
		}
	}
	own := weightsAdded(must(m.Algebra().Matrix(variables)), m.Grading().Select(0))
	if own == nil || slices.EqualFunc(own, expected, slices.Equal) {
		return inRing
	}
	return own
}

// weightsAdded returns what each element of a column adds to the weight of a generator, or nil.
func weightsAdded(column pbw.Matrix, generator pbw.Grading) (added [][]int) {
	before, _ := generator.Weights()
	if len(before) != 1 || column.Rows() == 0 {
		return nil
	}
	after, _ := generator.Rows(column).Weights()
	for _, w := range after {
		coordinates, _ := must(w.Sub(before[0])).Ints()
		added = append(added, coordinates)
	}
	return added
}
