package render

import (
	"encoding/json"
	"fmt"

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
		Type       string          `json:"type"`
		Side       value.Side      `json:"side"`
		Zero       bool            `json:"zero"`
		Dim        json.RawMessage `json:"dim,omitempty"`
		Degree     json.RawMessage `json:"degree,omitempty"`
		VectorDim  json.RawMessage `json:"vdim,omitempty"`
		Invariants json.RawMessage `json:"invariants,omitempty"`
		Length     json.RawMessage `json:"length,omitempty"`
		Relations  jsonMatrix      `json:"relations"`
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
	jsonText struct {
		Type string `json:"type"`
		Text string `json:"text"`
	}
)

func encoded[T any](v T) json.RawMessage { return must(json.Marshal(v)) }

func (jsonLines) closing() string { return "" }

func (jsonLines) value(r renderer, at Place, v value.Value) string {
	return string(encoded(jsonLine{at.File.Name, at.Line, r.RingName(value.AlgebraOf(v)), r.json(v)}))
}

func matrixJSON(a pbw.Matrix) jsonMatrix {
	return jsonMatrix{"matrix", a.Rows(), a.Cols(), cells(a, pbw.Poly.String)}
}

func (r renderer) moduleJSON(m value.Module) jsonModule {
	s := r.summarize(m)
	return jsonModule{"module", m.Side(), s.zero, r.json(s.dim), r.json(s.degree), r.json(s.vdim), r.json(s.invariants), r.json(s.length), matrixJSON(r.relations(m))}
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
		return encoded(matrixJSON(v.Matrix))
	case value.Vector:
		return encoded(matrixJSON(v.Matrix))
	case value.Module:
		return encoded(r.moduleJSON(v))
	case value.Map:
		return encoded(jsonMap{"map", r.moduleJSON(v.From), r.moduleJSON(v.To), matrixJSON(must(v.To.Outward(r.ctx, v.Matrix())))})
	case value.Resolution:
		return encoded(jsonResolution{"resolution", append([]int{}, v.Ranks()...), v.IsComplete(), r.json(r.differentials(v))})
	case value.Betti:
		return encoded(jsonBetti{"betti", v.Betti})
	case value.Series:
		return encoded(jsonText{"series", r.text(v)})
	case value.Ring, value.Coefficients:
		return encoded(jsonText{"ring", r.text(v)})
	}
	return encoded(r.text(v))
}
