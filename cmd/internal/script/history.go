package script

import (
	"maps"
	"weak"

	"pbwkit/pbw"
)

// ringHistory remembers the name that each ring had last, for messages. It keeps no ring alive.
type ringHistory struct {
	names map[weak.Pointer[pbw.Algebra]]string
	// alive is how many were left at the last sweep. The next comes at twice as many, so sweeps cost little.
	alive int
}

func (h *ringHistory) add(r *pbw.Algebra, name string) {
	if h.names == nil {
		h.names = map[weak.Pointer[pbw.Algebra]]string{}
	}
	h.names[weak.Make(r)] = name
	if len(h.names) > 2*h.alive {
		maps.DeleteFunc(h.names, func(ring weak.Pointer[pbw.Algebra], _ string) bool { return ring.Value() == nil })
		h.alive = len(h.names)
	}
}

// name returns "" for a ring that never had one.
func (h *ringHistory) name(r *pbw.Algebra) string { return h.names[weak.Make(r)] }

func (h *ringHistory) clone() ringHistory { return ringHistory{maps.Clone(h.names), h.alive} }
