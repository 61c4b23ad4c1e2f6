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
	// The grading of a Tor or an Ext is that of its arguments, and its own would cost a presentation.
	for m.Group != nil {
		m = m.Arguments[0]
	}
	inRing, _ := m.Home.Multidegrees()
	generator := m.Grading().Select(0)
	var own [][]int
	agrees := inRing != nil
	for i, name := range m.Algebra().Variables() {
		weight, known := weightAdded(must(m.Algebra().Var(name)), generator)
		if known {
			own = append(own, weight)
			agrees = agrees && slices.Equal(weight, inRing[i])
		}
	}
	if agrees {
		return inRing
	}
	return own
}

// weightAdded returns what x adds to the weight of a generator.
func weightAdded(x pbw.Poly, generator pbw.Grading) (weight []int, known bool) {
	before, _ := generator.Weights()
	after, _ := generator.Rows(x.Matrix()).Weights()
	if x.IsZero() || len(before) != 1 || len(after) != 1 {
		return nil, false
	}
	difference, err := after[0].Sub(before[0])
	if err != nil {
		return nil, false
	}
	return difference.Ints()
}
