package render

import (
	"fmt"
	"strings"

	"pbwkit/cmd/internal/value"
	"pbwkit/pbw"
)

// Maps of rings, in every format.

// ringMapText names each ring, or else spells it out.
func (r renderer) ringMapText(f value.RingMap) string {
	ends := each([]*pbw.Algebra{f.Source(), f.Target()}, func(ring *pbw.Algebra) string {
		if name := r.RingName(ring); name != "" {
			return name
		}
		return ring.String()
	})
	return listed("ringmap(", append(ends, r.matrixText(f.Images())), ")")
}

type jsonRingMap struct {
	Type   string   `json:"type"`
	Source jsonRing `json:"source"`
	Target jsonRing `json:"target"`
	Images []string `json:"images"`
}

func (r renderer) ringMapJSON(f value.RingMap) jsonRingMap {
	images := append([]string{}, entries(f.Images(), pbw.Poly.String)...)
	return jsonRingMap{"ringmap", r.ringJSON(f.From), r.ringJSON(f.To), images}
}

func ringMapLaTeX(f value.RingMap) string {
	rows := [][]string{{ringLaTeX(f.Source()), `\longrightarrow`, ringLaTeX(f.Target())}}
	source := letteringOf(f.Source())
	for v, name := range f.Source().Variables() {
		rows = append(rows, []string{source.name(name), `\longmapsto`, polyLaTeX(f.Images().At(v, 0))})
	}
	return array("rcl", rows)
}

// sourcesOf lists those of the maps of rings in a value, which a peer must know before their targets.
func sourcesOf(v value.Value) (sources []*pbw.Algebra) {
	if f, isRingMap := v.(value.RingMap); isRingMap {
		return []*pbw.Algebra{f.Source()}
	}
	items, _ := value.Items(v)
	for _, item := range items {
		sources = append(sources, sourcesOf(item)...)
	}
	return sources
}

func (singular) ringMap(name, source, _ string, f value.RingMap) string {
	return fmt.Sprintf("map %s = %s, ideal(%s);", name, source, strings.Join(entries(f.Images(), peerPoly), ", "))
}

// ringMap lists the parameters after the variables, as Macaulay2 does.
func (macaulay2) ringMap(name, source, target string, f value.RingMap) string {
	images := append(entries(f.Images(), peerPoly), each(f.From.Coefficients().Parameters(), peerName)...)
	promoted := each(images, func(image string) string { return fmt.Sprintf("promote(%s, %s)", image, target) })
	return fmt.Sprintf("%s = map(%s, %s, {%s});", name, target, source, strings.Join(promoted, ", "))
}
