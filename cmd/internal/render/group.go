package render

import (
	"cmp"
	"fmt"
	"math/big"
	"strings"
)

// abelianGroup is a finitely generated one.
type abelianGroup struct {
	invariants []*big.Int
	rank       int
	torsion    []cyclicPower // by ascending order
}

// cyclicPower is the sum of count copies of Z/order.
type cyclicPower struct {
	order *big.Int
	count int
}

// newAbelianGroup takes ascending invariant factors, and a 0 for each free summand.
func newAbelianGroup(invariants []*big.Int) *abelianGroup {
	g := &abelianGroup{invariants: invariants}
	for _, d := range invariants {
		switch last := len(g.torsion) - 1; {
		case d.Sign() == 0:
			g.rank++
		case last >= 0 && g.torsion[last].order.Cmp(d) == 0:
			g.torsion[last].count++
		default:
			g.torsion = append(g.torsion, cyclicPower{d, 1})
		}
	}
	return g
}

// text writes the group as in Z^6 + (Z/2)^35 + Z/4.
func (g *abelianGroup) text() string { return g.written("Z", "%s^%d", " + ") }

func (g *abelianGroup) latex() string { return g.written(`\mathbb{Z}`, "%s^{%d}", ` \oplus `) }

func (g *abelianGroup) written(integers, power, plus string) string {
	var summands []string
	if g.rank == 1 {
		summands = append(summands, integers)
	} else if g.rank > 1 {
		summands = append(summands, fmt.Sprintf(power, integers, g.rank))
	}
	for _, part := range g.torsion {
		summand := integers + "/" + part.order.String()
		if part.count > 1 {
			summand = fmt.Sprintf(power, "("+summand+")", part.count)
		}
		summands = append(summands, summand)
	}
	return cmp.Or(strings.Join(summands, plus), "0")
}

// arguments writes those of the script's abeliangroup and trivialaction.
func (g *abelianGroup) arguments() string {
	if len(g.torsion) == 0 {
		return fmt.Sprint(g.rank)
	}
	pairs := each(g.torsion, func(part cyclicPower) string { return fmt.Sprintf("[%s, %d]", part.order, part.count) })
	return fmt.Sprintf("%d, [%s]", g.rank, strings.Join(pairs, ", "))
}
