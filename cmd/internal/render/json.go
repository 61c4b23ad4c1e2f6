package render

import (
	"encoding/json"
	"fmt"

	"pbwkit/cmd/internal/source"
	"pbwkit/cmd/internal/value"
	"pbwkit/pbw"
)

// jsonLines writes one object a line. docs/command-line.md promises these shapes.
type jsonLines struct{}

type (
	jsonLine struct {
		File  string          `json:"file"`
		Line  int             `json:"line"`
		Ring  string          `json:"ring,omitempty"`
		Value json.RawMessage `json:"value"`
	}
	jsonMatrix struct {
		Type    string     `json:"type"`
		Rows    int        `json:"rows"`
		Cols    int        `json:"cols"`
		Entries [][]string `json:"entries"`
	}
	jsonModule struct {
		Type         string          `json:"type"`
		Side         value.Side      `json:"side"`
		Zero         bool            `json:"zero"`
		Dim          json.RawMessage `json:"dim,omitempty"`
		Degree       json.RawMessage `json:"degree,omitempty"`
		VectorDim    json.RawMessage `json:"vdim,omitempty"`
		Invariants   json.RawMessage `json:"invariants,omitempty"`
		Length       json.RawMessage `json:"length,omitempty"`
		Group        string          `json:"group,omitempty"`
		Trivial      bool            `json:"trivial,omitempty"`
		Relations    jsonMatrix      `json:"relations"`
		Multidegrees json.RawMessage `json:"multidegrees,omitempty"`
	}
	jsonMap struct {
		Type   string     `json:"type"`
		Source jsonModule `json:"source"`
		Target jsonModule `json:"target"`
		Matrix jsonMatrix `json:"matrix"`
	}
	jsonResolution struct {
		Type     string          `json:"type"`
		Ranks    []int           `json:"ranks"`
		Complete bool            `json:"complete"`
		Maps     json.RawMessage `json:"maps"`
	}
	jsonBetti struct {
		Type    string        `json:"type"`
		Numbers []map[int]int `json:"numbers"`
	}
	jsonPrinted struct {
		Type  string          `json:"type"`
		Text  string          `json:"text"`
		Items json.RawMessage `json:"items"`
	}
	jsonTable struct {
		Type     string          `json:"type"`
		Headings json.RawMessage `json:"headings,omitempty"`
		Rows     json.RawMessage `json:"rows"`
	}
	jsonRing struct {
		Type         string  `json:"type"`
		Text         string  `json:"text"`
		Multidegrees [][]int `json:"multidegrees,omitempty"`
	}
	jsonText struct {
		Type string `json:"type"`
		Text string `json:"text"`
	}
)

func encoded[T any](v T) json.RawMessage { return must(json.Marshal(v)) }

func (jsonLines) closing() string { return "" }

func (jsonLines) value(r renderer, at Place, v value.Value) string {
	line := jsonLine{at.File.Name, at.Line, r.RingName(value.AlgebraOf(v)), r.json(v)}
	return source.VisibleJSON(string(encoded(line)))
}

func (r renderer) matrixJSON(a pbw.Matrix) jsonMatrix {
	return jsonMatrix{"matrix", a.Rows(), a.Cols(), cells(a, r.stoppable(pbw.Poly.String))}
}

func (r renderer) moduleJSON(m value.Module) jsonModule {
	s := r.summarize(m)
	return jsonModule{
		Type: "module", Side: m.Side(), Zero: s.zero,
		Dim: r.json(s.dim), Degree: r.json(s.degree), VectorDim: r.json(s.vdim),
		Invariants: r.json(s.invariants()), Length: r.json(s.length),
		Group: s.groupText(), Trivial: s.trivial,
		Relations: r.matrixJSON(r.relations(m)), Multidegrees: r.multidegreesJSON(m),
	}
}

func (r renderer) tableJSON(t value.Table) jsonTable {
	table := jsonTable{Type: "table", Rows: r.json(tableRows(t.Rows))}
	if t.Headings != nil {
		table.Headings = r.json(t.Headings)
	}
	return table
}

func (r renderer) json(v value.Value) json.RawMessage {
	switch v := v.(type) {
	case nil:
		return nil
	case value.Int, value.Bool:
		return json.RawMessage(fmt.Sprint(v))
	case value.List:
		items := make([]json.RawMessage, len(v))
		for i, item := range v {
			items[i] = r.json(item)
		}
		return encoded(items)
	case value.Matrix:
		return encoded(r.matrixJSON(v.Matrix))
	case value.Vector:
		return encoded(r.matrixJSON(v.Matrix))
	case value.Module:
		return encoded(r.moduleJSON(v))
	case value.Map:
		return encoded(jsonMap{"map", r.moduleJSON(v.From), r.moduleJSON(v.To), r.matrixJSON(r.mapMatrix(v))})
	case value.RingMap:
		return encoded(r.ringMapJSON(v))
	case value.Resolution:
		ranks := append([]int{}, v.Ranks()...)
		return encoded(jsonResolution{"resolution", ranks, v.IsComplete(), r.json(r.differentials(v))})
	case value.Betti:
		return encoded(jsonBetti{"betti", v.Betti})
	case value.String:
		return encoded(string(v))
	case value.Line:
		return encoded(jsonPrinted{"line", r.text(v), r.json(v.Items)})
	case value.Table:
		return encoded(r.tableJSON(v))
	case value.Function:
		return encoded(jsonText{"function", v.Signature()})
	case value.Series:
		return encoded(jsonText{"series", r.text(v)})
	case value.Ring:
		return encoded(r.ringJSON(v))
	case value.Coefficients:
		return encoded(jsonText{"ring", r.text(v)})
	}
	return encoded(r.text(v))
}
